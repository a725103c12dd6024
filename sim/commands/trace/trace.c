#include "trace.h"

#include "base/text.h"
#include "trace_edges.h"

/* Differs from every real event, so the signal's next value counts as a change. */
#define NO_EVENT UINT32_MAX

static void declare(struct trace *t, struct trace_group *group, const struct pin *pin)
{
    const unsigned i = group->count++;
    group->places[i] = 64 * pin->word + pin->shift;
    group->masks[i] = (1U << pin->width) - 1;
    group->signals[i] = wave_file_declare(t->waves, pin->name, pin->width);
    group->last[i] = NO_EVENT;
}

struct pin trace_symbol_pin(unsigned lane, bool role)
{
    struct pin pin = {.word = lane, .shift = role ? 32 : 0, .width = role ? 4 : 9};
    pnl_append(pin.name, sizeof pin.name, role ? "role%u" : "symbol%u", lane);
    return pin;
}

static void choose_path(struct trace *t)
{
    t->vector_path = pnl_cpu_takes_vector_paths();
    for (unsigned byte = 0; byte < 256; byte++)
        for (unsigned rest = byte, i = 0; rest; rest &= rest - 1)
            t->set_bits[byte][i++] = (uint8_t)__builtin_ctz(rest);
}

void trace_declare(struct trace *trace, struct wave_file *waves, const struct pnl_link *link,
                   bool with_model)
{
    const struct pin_list pins = pins_of(link);
    *trace = (struct trace){.waves = waves, .link = *link, .with_model = with_model};
    choose_path(trace);
    trace->clocks[PIXEL_DOMAIN] = wave_file_declare(waves, "pix_clk", 1);
    if (link->kind != PNL_LINK_PARALLEL)
        trace->clocks[LINK_DOMAIN] = wave_file_declare(waves, link_clock_name(link->kind), 1);
    for (unsigned i = 0; i < pins.count; i++)
        declare(trace, &trace->rtl[pins.items[i].domain], &pins.items[i]);
    if (with_model)
        wave_file_scope(waves, true, "model");
    for (unsigned i = 0; with_model && i < pins.count; i++)
        declare(trace, &trace->model[pins.items[i].domain], &pins.items[i]);
    if (link->kind == PNL_LINK_EDP)
        wave_file_scope(waves, true, "decoded");
    for (unsigned i = 0; link->kind == PNL_LINK_EDP && i < 2 * link->edp.lanes; i++) {
        const struct pin pin = trace_symbol_pin(i / 2, i % 2);
        declare(trace, &trace->symbols, &pin);
    }
}

static inline uint32_t *changes(const struct trace *t, uint32_t *at, struct trace_group *group,
                                const uint64_t *sample, unsigned words)
{
    (void)t;
    for (unsigned i = 0, count = group->count; i < count; i++) {
        const uint32_t place = group->places[i];
        const uint32_t bits = (uint32_t)(sample[place / 64 % words] >> place % 64);
        const uint32_t event = wave_event(group->signals[i], bits & group->masks[i]);
        *at = event;
        at += event != group->last[i];
        group->last[i] = event;
    }
    return at;
}

static inline uint32_t *symbols(struct trace *t, uint32_t *at, const uint64_t *sample,
                                unsigned second)
{
    const uint64_t row = pins_edp_symbols(sample, second);
    uint64_t words[MAX_LINK_WORDS];
    for (unsigned lane = 0; lane < MAX_LINK_WORDS; lane++)
        words[lane] = (uint16_t)(row >> 16 * lane) | sample[lane] >> (PIN_AT(roles_o) + 4 * second)
                                                                         << 32;
    return changes(t, at, &t->symbols, words, MAX_LINK_WORDS);
}

/* A cursor on the domain's first edge at or after `from_ps`. */
static struct cursor cursor_at(const struct trace *t, const struct clocks *clocks,
                               enum domain domain, const struct block *block,
                               const struct block *model, int64_t from_ps)
{
    const bool pixel = domain == PIXEL_DOMAIN;
    struct cursor c = {.spread = clocks->spreads[domain],
                       .time_ps = INT64_MAX,
                       .edge = pixel ? block->start.pixel_edges : block->start.link_edges,
                       .end = pixel ? block->end.pixel_edges : block->end.link_edges,
                       .held = !pixel && t->has_link_sample ? t->link_sample : NULL};
    if (c.edge == c.end)
        return c;
    c.walk = pnl_clock_walk_from(pixel ? &clocks->pixel : &clocks->link, c.edge, 1);
    c.time_ps = spread_time(&c.spread, c.walk.time_ps);
    while (c.time_ps < from_ps)
        cursor_next(&c, true);
    const size_t offset = ((c.edge + 1) / 2 - block_first(block, domain)) *
                          (pixel ? PIXEL_WORDS : link_words(t->link.kind));
    c.rtl = block->samples[domain] + offset;
    c.model = t->with_model ? model->samples[domain] + offset : NULL;
    return c;
}

void trace_block(struct trace *trace, const struct clocks *clocks, const struct block *block,
                 const struct block *model, int64_t from_ps, int64_t to_ps)
{
    if (pnl_clock_time(&clocks->pixel, block->end.pixel_edges) < from_ps - SPREAD_MAX_SHIFT_PS ||
        pnl_clock_time(&clocks->pixel, block->start.pixel_edges) - SPREAD_MAX_SHIFT_PS >= to_ps)
        return;
    const struct edges edges = {cursor_at(trace, clocks, PIXEL_DOMAIN, block, model, from_ps),
                                cursor_at(trace, clocks, LINK_DOMAIN, block, model, from_ps),
                                to_ps};
#if PNL_HAS_VECTOR_PATHS
    if (trace->vector_path) {
        trace_edges_vector(trace, &edges);
        return;
    }
#endif
    trace_edges_by(trace, &edges, (struct trace_path){changes, symbols});
}

static void put_blank(const struct trace *t, unsigned signal, bool unknown)
{
    if (unknown)
        wave_file_unknown(t->waves, signal);
    else
        wave_file_value(t->waves, signal, 0);
}

void trace_blank(struct trace *trace, bool unknown)
{
    struct trace_group *groups[] = {&trace->rtl[0], &trace->rtl[1], &trace->model[0],
                                    &trace->model[1], &trace->symbols};
    trace->has_link_sample = false;
    for (int domain = 0; domain < (trace->link.kind == PNL_LINK_PARALLEL ? 1 : 2); domain++)
        put_blank(trace, trace->clocks[domain], unknown);
    for (size_t g = 0; g < PNL_COUNT(groups); g++)
        for (unsigned i = 0; i < groups[g]->count; i++) {
            put_blank(trace, groups[g]->signals[i], unknown);
            groups[g]->last[i] = NO_EVENT;
        }
}
