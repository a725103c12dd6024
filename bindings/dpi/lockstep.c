/* lockstep.c: compares an instance's outputs with a model that gets the same inputs. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "imports.h"
#include "panelsim/model.h"
#include "support/process.h"
#include "support/text.h"

enum { HISTORY = 64, WORDS = 12, MAX_PORTS = 64, FIND_LATENCY = -1 };

struct port {
    const struct pnl_port *row;
    unsigned at; /* Its lowest bit in the module's vector. */
    bool ignored;
    int leader; /* The first port of its group. */
    /* In the leader. Bit n: every edge so far fits a latency of n. */
    uint64_t latencies;
    uint32_t history[HISTORY][WORDS]; /* The model's values, by edge. */
};

struct domain {
    uint64_t edges;        /* Compared so far. */
    uint64_t out_of_reset; /* How many of those were out of reset. */
    uint64_t since_reset;  /* Edges since the last reset. */
};

struct lockstep {
    char *name;
    struct pnl_model *model;
    struct port ports[MAX_PORTS];
    int port_count;
    struct domain domains[2];
    unsigned pending; /* Clocks that rose at `pending_ps` and have not yet ticked the model. */
    long long pending_ps;
    bool failed;
};

static bool fail(struct lockstep *l, const struct pnl_error *error)
{
    text_print_message("%s: %s", l->name, error->message);
    l->failed = true;
    return false;
}

static bool lay_out(struct lockstep *l, int width, int latency, struct pnl_error *error)
{
    unsigned at = (unsigned)width;
    if (latency < FIND_LATENCY || latency >= HISTORY)
        return PNL_FAIL(error, "LATENCY is 0 to %d, or -1 to find it", HISTORY - 1);
    for (const struct pnl_port *row; (row = pnl_model_port(l->model, l->port_count));) {
        struct port *port = &l->ports[l->port_count];
        const struct port *before = l->port_count ? port - 1 : NULL;
        const bool follows =
            row->group && before && before->row->group && !strcmp(row->group, before->row->group);
        port->row = row;
        port->at = at -= row->width;
        port->leader = follows ? before->leader : l->port_count;
        port->latencies = latency == FIND_LATENCY ? ~0ULL : 1ULL << latency;
        l->port_count++;
    }
    return !at || PNL_FAIL(error, "the module and libpanelsim-dpi are of different releases");
}

static bool ignore(struct lockstep *l, const char *names, struct pnl_error *error)
{
    for (const char *at = names + strspn(names, ", "); *at; at += strspn(at, ", ")) {
        char name[64] = "";
        pnl_append(name, sizeof name, "%.*s", (int)strcspn(at, ", "), at);
        const int port = pnl_model_find(l->model, name);
        if (port < 0 || !l->ports[port].row->clock)
            return PNL_FAIL(error, "IGNORE: '%s' is no output", name);
        l->ports[port].ignored = true;
        at += strlen(name);
    }
    for (int port = 0; port < l->port_count; port++)
        if (l->ports[port].row->clock && !l->ports[port].ignored)
            return true;
    return PNL_FAIL(error, "IGNORE leaves no output to compare");
}

static void lockstep_free(struct lockstep *l)
{
    pnl_model_free(l->model);
    free(l->name);
    free(l);
}

struct lockstep *pnl_dpi_lockstep_open(const char *name, const char *module, const char *parameters,
                                       const char *ignored, int width, int latency)
{
    struct lockstep *l = must_allocate(1, sizeof *l);
    struct pnl_error error;
    l->name = text_printable(name);
    l->model = pnl_model_new(module, parameters, &error);
    if (l->model && lay_out(l, width, latency, &error) && ignore(l, ignored, &error))
        return l;
    fail(l, &error);
    lockstep_free(l);
    return NULL;
}

static void slice(const uint32_t *vector, const struct port *port, uint32_t words[WORDS])
{
    memset(words, 0, WORDS * sizeof *words);
    for (unsigned bit = 0; bit < port->row->width; bit += 32) {
        const unsigned at = port->at + bit, left = port->row->width - bit;
        const uint64_t two = vector[at / 32] | (uint64_t)vector[at / 32 + 1] << 32;
        words[bit / 32] = (uint32_t)(two >> at % 32) & (left < 32 ? (1U << left) - 1 : ~0U);
    }
}

/* A digit with an unknown bit is an x. */
static void append_value(char *text, size_t size, unsigned width, const uint32_t *words,
                         const uint32_t *unknown)
{
    pnl_append(text, size, "%u'h", width);
    for (unsigned digit = (width + 3) / 4; digit--;) {
        const unsigned word = digit / 8, shift = digit % 8 * 4;
        pnl_append(text, size, "%c",
                   unknown && unknown[word] >> shift & 15
                       ? 'x'
                       : "0123456789abcdef"[words[word] >> shift & 15]);
    }
}

static bool report_mismatch(struct lockstep *l, const struct port *port, long long time_ps,
                            const uint32_t *seen, const uint32_t *unknown)
{
    const uint64_t edge = l->domains[port->row->clock - 1].edges;
    const unsigned latency = (unsigned)__builtin_ctzll(l->ports[port->leader].latencies);
    struct pnl_error error = {""};
    char *text = error.message;
    pnl_append(text, sizeof error.message, "mismatch at %lld ps, edge %llu: %s is ", time_ps,
               (unsigned long long)edge, port->row->name);
    append_value(text, sizeof error.message, port->row->width, seen, unknown);
    pnl_append(text, sizeof error.message, ", and the model has ");
    append_value(text, sizeof error.message, port->row->width,
                 port->history[(edge - latency) % HISTORY], NULL);
    if (latency)
        pnl_append(text, sizeof error.message, " (at a latency of %u)", latency);
    return fail(l, &error);
}

/* A reset may not clear the pipeline stages that a design adds, so a latency of n is not checked
 * for n edges after a reset. */
static bool compare(struct lockstep *l, struct port *port, long long time_ps,
                    const uint32_t *vector, const uint32_t *unknown_vector)
{
    static const uint32_t none[WORDS];
    const struct domain *domain = &l->domains[port->row->clock - 1];
    const size_t size = (port->row->width + 31) / 32 * sizeof(uint32_t);
    uint64_t *latencies = &l->ports[port->leader].latencies, left = *latencies;
    uint32_t seen[WORDS], unknown[WORDS];
    slice(vector, port, seen);
    slice(unknown_vector, port, unknown);
    memcpy(port->history[domain->edges % HISTORY],
           pnl_model_get_words(l->model, (int)(port - l->ports)), size);
    for (uint64_t rest = left; rest; rest &= rest - 1) {
        const unsigned latency = (unsigned)__builtin_ctzll(rest);
        if (latency <= domain->since_reset && latency <= domain->edges &&
            (memcmp(seen, port->history[(domain->edges - latency) % HISTORY], size) != 0 ||
             memcmp(unknown, none, size) != 0))
            left &= ~(1ULL << latency);
    }
    if (!left)
        return report_mismatch(l, port, time_ps, seen, unknown);
    *latencies = left;
    return true;
}

/* Ticks the model with the pending clocks. Illegal settings are no error before its first reset,
 * because they may not be driven yet. */
static bool tick_model(struct lockstep *l)
{
    struct pnl_error error;
    const unsigned clocks = l->pending;
    l->pending = 0;
    return !clocks || pnl_model_tick(l->model, clocks, &error) || !pnl_model_ready(l->model, 1) ||
           fail(l, &error);
}

int pnl_dpi_lockstep_edge(struct lockstep *lockstep, long long time_ps, int clock,
                          const uint32_t *ports, const uint32_t *unknown)
{
    struct lockstep *l = lockstep;
    struct domain *domain = &l->domains[clock - 1];
    /* Simultaneous edges must tick the model together, so it is ticked only when a later edge
     * arrives. */
    if (l->failed || ((time_ps != l->pending_ps || l->pending & (unsigned)clock) && !tick_model(l)))
        return false;
    const bool ready = pnl_model_ready(l->model, (unsigned)clock);
    for (struct port *port = l->ports; port < l->ports + l->port_count; port++) {
        uint32_t words[WORDS];
        if (!port->row->clock && !l->pending) {
            slice(ports, port, words);
            pnl_model_set_words(l->model, (int)(port - l->ports), words);
        } else if (ready && port->row->clock == (unsigned)clock && !port->ignored &&
                   !compare(l, port, time_ps, ports, unknown)) {
            return false;
        }
    }
    const bool in_reset = pnl_model_in_reset(l->model, (unsigned)clock);
    domain->edges += ready;
    domain->out_of_reset += ready && !in_reset;
    domain->since_reset = in_reset ? 0 : domain->since_reset + 1;
    l->pending |= (unsigned)clock;
    l->pending_ps = time_ps;
    return true;
}

/* Lists the smallest latency that fits each group, and the groups that were never compared. */
static void print_summary(const struct lockstep *l)
{
    printf("panelsim: %s: PASS, equal to the model on %llu edges", l->name,
           (unsigned long long)l->domains[0].edges + l->domains[1].edges);
    for (int i = 0; i < l->port_count; i++) {
        const struct port *port = &l->ports[i];
        if (!port->row->clock || port->leader != i)
            continue;
        if (!l->domains[port->row->clock - 1].out_of_reset)
            printf("; %s not compared, because it has no clock", port->row->group);
        else if (!(port->latencies & 1))
            printf("; %s %d late", port->row->group, __builtin_ctzll(port->latencies));
    }
    printf("\n");
}

int pnl_dpi_lockstep_close(struct lockstep *lockstep)
{
    struct lockstep *l = lockstep;
    bool compared = false;
    for (const struct port *port = l->ports; port < l->ports + l->port_count; port++)
        compared |= port->row->clock && !port->ignored &&
                    l->domains[port->row->clock - 1].out_of_reset >
                        (uint64_t)__builtin_ctzll(l->ports[port->leader].latencies);
    if (!l->failed && !compared)
        fail(l, &(struct pnl_error){"nothing was compared: the design needs a whole reset with "
                                    "legal settings, and clocks after it"});
    const bool passed = !l->failed;
    if (passed)
        print_summary(l);
    lockstep_free(l);
    return passed;
}
