#include "probes.h"

#include <stdlib.h>
#include <string.h>

#include "design/sources/board_clock.h"
#include "source.h"
#include "support/process.h"

enum {
    PROBE_HZ = 1000000,  /* No PLL expects this, so each prints the input that it does expect. */
    LONGEST_PERIOD = 10, /* The longest pattern, in changes, that counts as periodic. */
    LONGEST_GAP_PS = 1000000, /* Or a part of a line, so that a sync never passes for a clock. */
    GAPS_IN_A_LINE = 4,
    ROUNDING_PS = 4,
    MAX_WAIT_MS = 3000
};

struct bit_history {
    int64_t last_ps, gaps_ps[16];
    unsigned changes, aperiodic; /* Bit n - 1: the gaps are not periodic with period n. */
};

struct probe {
    struct simulation simulation;
    double declared_over_given;
    struct bit_history bits[32 * WIRE_OUTPUT_WORDS];
    uint32_t words[WIRE_OUTPUT_WORDS];
    int64_t now_ps, from_ps, longest_gap_ps;
    const struct activity *awaited; /* Or NULL. */
    bool has_video;                 /* Our source runs, if there is one. */
};

static void note_change(struct bit_history *h, int64_t now_ps, int64_t longest_gap_ps)
{
    const int64_t gap_ps = now_ps - h->last_ps;
    for (unsigned n = 1; n <= LONGEST_PERIOD && n < h->changes; n++)
        if (llabs(gap_ps - h->gaps_ps[(h->changes - n) % 16]) > ROUNDING_PS)
            h->aperiodic |= 1U << (n - 1);
    if (h->changes && gap_ps > longest_gap_ps)
        h->aperiodic = ~0U;
    h->gaps_ps[h->changes++ % 16] = gap_ps;
    h->last_ps = now_ps;
}

static void follow(struct probe *p, struct wire_record record)
{
    const uint32_t word = wire_word(record);
    p->now_ps += wire_delay_ps(record);
    if (word >= WIRE_OUTPUT_WORDS)
        return;
    for (uint32_t changed = p->words[word] ^ record.value; changed && p->now_ps >= p->from_ps;
         changed &= changed - 1)
        note_change(&p->bits[32 * word + (unsigned)__builtin_ctz(changed)], p->now_ps,
                    p->longest_gap_ps);
    p->words[word] = record.value;
}

static void take_line(void *context, const char *line)
{
    struct probe *p = context;
    const char *declared =
        pnl_starts_with(line, "panelsim: pll-input") ? strstr(line, "set up for ") : NULL;
    const char *given = declared ? strstr(declared, "gets ") : NULL;
    if (given && p->declared_over_given == 0)
        p->declared_over_given =
            strtod(declared + strlen("set up for "), NULL) / strtod(given + strlen("gets "), NULL);
}

static struct activity activity_of(const struct probe *p)
{
    const unsigned all = (1U << LONGEST_PERIOD) - 1;
    struct activity activity = {0};
    for (size_t i = 0; i < PNL_COUNT(p->bits); i++) {
        const uint32_t mask = 1U << i % 32;
        if (p->bits[i].changes > 2 && (p->bits[i].aperiodic & all) == all &&
            (!p->awaited || p->awaited->bits[i / 32] & mask)) {
            activity.bits[i / 32] |= mask;
            activity.count++;
        }
    }
    return activity;
}

static bool has_answer(const struct probe *p)
{
    return p->declared_over_given != 0 || (p->awaited && activity_of(p).count);
}

static bool run(struct probe *p, const struct top_inputs *inputs, int64_t end_ps,
                struct pnl_error *error)
{
    struct session *s = inputs->session;
    struct stimulus stimulus = top_inputs_stimulus(inputs);
    const int64_t limit_ms = session_hang_limit_ms(s);
    struct simulation_settings settings = {.hang_limit_ms =
                                               limit_ms < MAX_WAIT_MS ? limit_ms : MAX_WAIT_MS,
                                           .quiet = true,
                                           .on_line = take_line,
                                           .context = p};
    stimulus.plan.end_ps = end_ps;
    bool ok = (!p->has_video || source_connect(inputs, &stimulus, &settings, error)) &&
              simulation_start(&p->simulation, &s->build, &stimulus, settings, error);
    while (ok && !p->simulation.ended && !has_answer(p)) {
        const struct wire_record *records = NULL;
        size_t count = 0;
        ok = simulation_read(&p->simulation, &records, &count, error);
        for (size_t i = 0; i < count; i++)
            follow(p, records[i]);
    }
    simulation_stop(&p->simulation, false);
    return ok;
}

bool probe_pll_input(const struct top_inputs *inputs, unsigned bit, int64_t *hz,
                     struct pnl_error *error)
{
    struct probe *p = pool_zeroed(&inputs->session->pool, sizeof *p);
    struct top_inputs slow = *inputs;
    slow.clocks[0] = (struct board_clock){bit, bit, PROBE_HZ};
    slow.clock_count = 1;
    /* Run for twice the reset's length, so that the PLL starts whatever the reset's polarity is. */
    if (!run(p, &slow, 2 * top_inputs_reset_end_ps(&slow), error))
        return false;
    *hz = clock_rounded(p->declared_over_given * PROBE_HZ, 1e-4);
    return true;
}

bool probe_reset(const struct top_inputs *inputs, int64_t length_ps, const struct activity *awaited,
                 struct activity *activity, struct pnl_error *error)
{
    struct probe *p = must_allocate(1, sizeof *p);
    const int64_t gap_ps = session_lines_ps(inputs->session, 1) / GAPS_IN_A_LINE;
    p->from_ps = 2 * top_inputs_reset_end_ps(inputs);
    p->longest_gap_ps = gap_ps < LONGEST_GAP_PS ? gap_ps : LONGEST_GAP_PS;
    p->awaited = awaited;
    p->has_video = true;
    const bool ok = run(p, inputs, p->from_ps + length_ps, error);
    *activity = activity_of(p);
    if (pnl_findings_find(&p->simulation.findings, PNL_CODE_DESIGN_HUNG) ||
        (awaited && p->simulation.failed))
        activity->count = -1;
    free(p);
    return ok;
}
