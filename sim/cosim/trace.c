#include "trace.h"

#include "base/text.h"

static void declare(struct trace *t, struct trace_group *group, const struct pin *pin)
{
    group->fresh = true;
    group->signals[group->count++] = (struct trace_signal){
        vcd_writer_declare(t->vcd, pin->name, pin->width), ((1ULL << pin->width) - 1) << pin->shift,
        pin->word, pin->shift, pin->width};
}

/* In the words that put_symbols() makes: a lane's symbol in word 0, and its role in word 1. */
static struct pin symbol_pin(unsigned lane, bool role)
{
    struct pin pin = {.word = role, .shift = 16 * lane, .width = role ? 4 : 9};
    pnl_append(pin.name, sizeof pin.name, role ? "role%u" : "symbol%u", lane);
    return pin;
}

void trace_declare(struct trace *trace, struct vcd_writer *vcd, const struct pnl_link *link,
                   bool with_model)
{
    const struct pin_list pins = pins_of(link);
    *trace = (struct trace){.vcd = vcd, .link = *link, .with_model = with_model};
    trace->clock_ids[PIXEL_DOMAIN] = vcd_writer_declare(vcd, "pix_clk", 1);
    if (link->kind != PNL_LINK_PARALLEL)
        trace->clock_ids[LINK_DOMAIN] = vcd_writer_declare(vcd, link_clock_name(link->kind), 1);
    for (unsigned i = 0; i < pins.count; i++)
        declare(trace, &trace->rtl[pins.items[i].domain], &pins.items[i]);
    if (with_model)
        vcd_writer_scope(vcd, true, "model");
    for (unsigned i = 0; with_model && i < pins.count; i++)
        declare(trace, &trace->model[pins.items[i].domain], &pins.items[i]);
    if (link->kind == PNL_LINK_EDP)
        vcd_writer_scope(vcd, true, "decoded");
    for (unsigned i = 0; link->kind == PNL_LINK_EDP && i < 2 * link->edp.lanes; i++) {
        const struct pin pin = symbol_pin(i / 2, i % 2);
        declare(trace, &trace->symbols, &pin);
    }
}

static inline char *put_changes(const struct vcd_writer *vcd, char *at, struct trace_group *group,
                                const uint64_t *words, unsigned word_count)
{
    uint64_t changed[PIXEL_WORDS] = {0}, any = 0;
    for (unsigned i = 0; i < word_count; i++) {
        changed[i] = group->fresh ? UINT64_MAX : words[i] ^ group->last[i];
        group->last[i] = words[i];
        any |= changed[i];
    }
    group->fresh = false;
    for (unsigned i = any ? group->count : 0; i--;) {
        const struct trace_signal *s = &group->signals[i];
        if (changed[s->word] & s->mask)
            at = vcd_put_value(vcd, at, &s->id, s->width, (words[s->word] & s->mask) >> s->shift);
    }
    return at;
}

static char *put_symbols(struct trace *t, char *at, unsigned second)
{
    uint64_t words[2] = {pins_edp_symbols(t->link_sample, second), 0};
    for (unsigned lane = 0; lane < t->link.edp.lanes; lane++)
        words[1] |= (t->link_sample[lane] >> (PIN_AT(roles_o) + 4 * second) & 15) << 16 * lane;
    return put_changes(t->vcd, at, &t->symbols, words, 2);
}

/* One clock's way through a block. */
struct cursor {
    struct pnl_clock_walk walk;
    struct spread spread;
    int64_t time_ps;
    uint64_t edge, end, first_sample;
};

static inline void cursor_next(struct cursor *c)
{
    pnl_clock_walk_next(&c->walk);
    c->time_ps = ++c->edge == c->end ? INT64_MAX : spread_time(&c->spread, c->walk.time_ps);
}

static struct cursor cursor_at(const struct pnl_clock *clock, struct spread spread, uint64_t edge,
                               uint64_t end, int64_t from_ps)
{
    struct cursor c = {.spread = spread,
                       .time_ps = INT64_MAX,
                       .edge = edge,
                       .end = end,
                       .first_sample = (edge + 1) / 2};
    if (edge < end) {
        c.walk = pnl_clock_walk_from(clock, edge, 1);
        c.time_ps = spread_time(&spread, c.walk.time_ps);
    }
    while (c.time_ps < from_ps)
        cursor_next(&c);
    return c;
}

/* The order of lines under one timestamp means nothing, so it is the one that compresses best. */
__attribute__((always_inline)) static inline char *
put_edge(struct trace *t, char *at, enum domain domain, unsigned words, struct cursor *c,
         const struct block *block, const struct block *model)
{
    const bool rises = c->edge % 2 == 0;
    if (domain == PIXEL_DOMAIN)
        at = vcd_put_value(t->vcd, at, &t->clock_ids[domain], 1, rises);
    if (rises) {
        const size_t offset = (c->edge / 2 - c->first_sample) * words;
        at = put_changes(t->vcd, at, &t->rtl[domain], block->samples[domain] + offset, words);
        if (t->with_model)
            at = put_changes(t->vcd, at, &t->model[domain], model->samples[domain] + offset, words);
        if (domain == LINK_DOMAIN && words > 1)
            memcpy(t->link_sample, block->samples[domain] + offset, sizeof t->link_sample);
    }
    if (domain == LINK_DOMAIN && words > 1 && !t->rtl[domain].fresh)
        at = put_symbols(t, at, !rises);
    if (domain == LINK_DOMAIN)
        at = vcd_put_value(t->vcd, at, &t->clock_ids[domain], 1, rises);
    cursor_next(c);
    return at;
}

__attribute__((always_inline)) static inline void
put_edges(struct trace *t, struct cursor pixel, struct cursor link, unsigned words,
          const struct block *block, const struct block *model, int64_t to_ps)
{
    struct writer *out = &t->vcd->out;
    for (;;) {
        const int64_t now = pixel.time_ps < link.time_ps ? pixel.time_ps : link.time_ps;
        if (now >= to_ps)
            return;
        writer_make_room(out);
        char *at = vcd_put_time(t->vcd, out->at, now);
        if (pixel.time_ps == now)
            at = put_edge(t, at, PIXEL_DOMAIN, PIXEL_WORDS, &pixel, block, model);
        if (link.time_ps == now)
            at = put_edge(t, at, LINK_DOMAIN, words, &link, block, model);
        out->at = at;
    }
}

void trace_block(struct trace *trace, const struct clocks *clocks, const struct block *block,
                 const struct block *model, int64_t from_ps, int64_t to_ps)
{
    if (pnl_clock_time(&clocks->pixel, block->end.pixel_edges) < from_ps - SPREAD_MOST_SHIFT_PS ||
        pnl_clock_time(&clocks->pixel, block->start.pixel_edges) - SPREAD_MOST_SHIFT_PS >= to_ps)
        return;
    const struct cursor pixel =
        cursor_at(&clocks->pixel, clocks->spreads[PIXEL_DOMAIN], block->start.pixel_edges,
                  block->end.pixel_edges, from_ps);
    const struct cursor link = cursor_at(&clocks->link, clocks->spreads[LINK_DOMAIN],
                                         block->start.link_edges, block->end.link_edges, from_ps);
    if (trace->link.kind == PNL_LINK_EDP)
        put_edges(trace, pixel, link, MOST_LINK_WORDS, block, model, to_ps);
    else
        put_edges(trace, pixel, link, 1, block, model, to_ps);
}

static char *put_blank(const struct trace *t, char *at, const struct vcd_id *id, unsigned width,
                       bool unknown)
{
    return unknown ? vcd_put_unknown(at, id, width) : vcd_put_value(t->vcd, at, id, width, 0);
}

void trace_blank(struct trace *trace, bool unknown)
{
    struct trace_group *groups[] = {&trace->rtl[0], &trace->rtl[1], &trace->model[0],
                                    &trace->model[1], &trace->symbols};
    struct writer *out = &trace->vcd->out;
    writer_make_room(out);
    for (int domain = 0; domain < (trace->link.kind == PNL_LINK_PARALLEL ? 1 : 2); domain++)
        out->at = put_blank(trace, out->at, &trace->clock_ids[domain], 1, unknown);
    for (size_t g = 0; g < PNL_COUNT(groups); g++) {
        groups[g]->fresh = true;
        for (const struct trace_signal *s = groups[g]->signals;
             s < groups[g]->signals + groups[g]->count; s++)
            out->at = put_blank(trace, out->at, &s->id, s->width, unknown);
    }
}

static void view_pin(struct gtkw *view, const char *scope, const struct pin *pin,
                     const char *filter)
{
    char name[96] = "";
    pnl_append(name, sizeof name, "%s.%s", scope, pin->name);
    if (pin->width > 1)
        pnl_append(name, sizeof name, "[%u:0]", pin->width - 1);
    const bool lanes = pnl_starts_with(pin->name, "lvds_d");
    if (filter)
        gtkw_filtered(view, name, filter);
    else if (lanes)
        gtkw_bits(view, name, pin->width);
    else
        gtkw_signal(view, name,
                    pin->decimal                                            ? GTKW_DECIMAL
                    : pin->width <= 2 || pnl_starts_with(pin->name, "word") ? GTKW_BINARY
                                                                            : GTKW_HEX);
}

static void view_symbols(struct gtkw *view, unsigned lanes)
{
    gtkw_group(view, "eDP symbols");
    for (unsigned i = 0; i < 2 * lanes; i++) {
        const struct pin pin = symbol_pin(i / 2, i % 2 == 0);
        view_pin(view, "decoded", &pin, i % 2 ? TRACE_SYMBOL_FILTER : TRACE_ROLE_FILTER);
    }
}

void trace_view(struct gtkw *view, const struct pnl_link *link, bool with_model)
{
    const struct pin_list pins = pins_of(link);
    for (unsigned i = 0; i < pins.count; i++) {
        const struct pin *pin = &pins.items[i];
        const bool opens = !i || strcmp(pin->group, pin[-1].group) != 0;
        const bool first_link_pin = opens && pin->domain == LINK_DOMAIN &&
                                    pin[-1].domain == PIXEL_DOMAIN && pin[-1].word == 0;
        if (first_link_pin && link->kind == PNL_LINK_EDP)
            view_symbols(view, link->edp.lanes);
        if (opens)
            gtkw_group(view, pin->group);
        if (!i || first_link_pin) {
            struct pin clock = {.width = 1};
            pnl_append(clock.name, sizeof clock.name, "%s",
                       i ? link_clock_name(link->kind) : "pix_clk");
            view_pin(view, "rtl", &clock, NULL);
        }
        view_pin(view, "rtl", pin, NULL);
        if (with_model)
            view_pin(view, "model", pin, NULL);
    }
}
