#include <stdlib.h>
#include <string.h>

#include "io/process.h"
#include "side.h"

struct rtl_side {
    struct side side;
    struct shim shim;
    struct block *block;
    uint64_t *out[2];
    uint64_t held[2][PIXEL_WORDS]; /* Each domain's outputs since its last rising edge. */
};

static void note_stray(struct rtl_side *r, enum domain domain, unsigned edges, const uint64_t *pins)
{
    const struct schedule *schedule = &r->side.schedule;
    struct stray *stray = &r->block->stray;
    /* Outputs are random until their clock's first edge, and from then on in reset. */
    if (!stray->seen && (domain == PIXEL_DOMAIN || schedule->link_edges)) {
        *stray = (struct stray){.seen = true,
                                .domain = domain,
                                .clock = edges & PIXEL_EDGE ? PIXEL_DOMAIN : LINK_DOMAIN,
                                .edge = edges & PIXEL_EDGE ? schedule->pixel_edges
                                                           : schedule->link_edges - 1};
        memcpy(stray->before, r->held[domain], sizeof stray->before);
        memcpy(stray->after, pins, sizeof stray->after);
    }
    memcpy(r->held[domain], pins, sizeof r->held[domain]);
}

/* After a rising edge the outputs go to the block, to be compared with the model's. After any
 * other edge the model's are unchanged, so they are compared with what they were. */
__attribute__((always_inline)) static inline void watch(struct rtl_side *r, enum domain domain,
                                                        bool rose, unsigned edges,
                                                        const uint64_t *pins, unsigned words)
{
    uint64_t changed = 0;
    if (rose) {
        for (unsigned i = 0; i < words; i++)
            r->out[domain][i] = r->held[domain][i] = pins[i];
        r->out[domain] += words;
        /* The other core read this memory last, and each evaluation waits for all stores. */
        __builtin_prefetch(r->out[domain] + BLOCK_SPARE_WORDS, 1);
        return;
    }
    for (unsigned i = 0; i < words; i++)
        changed |= pins[i] ^ r->held[domain][i];
    if (changed)
        note_stray(r, domain, edges, pins);
}

__attribute__((always_inline)) static inline void evaluate(struct rtl_side *r, unsigned edges,
                                                           unsigned pixel_words, unsigned words)
{
    const struct shim *shim = &r->shim;
    *shim->pix_clk = (edges & PIXEL_HIGH) != 0;
    *shim->link_clk = (edges & LINK_HIGH) != 0;
    shim->eval(shim->bench);
    watch(r, LINK_DOMAIN, link_rises(edges), edges, shim->link_pins, words);
    watch(r, PIXEL_DOMAIN, pixel_rises(edges), edges, shim->pixel_pins, pixel_words);
    if (pixel_rises(edges))
        *shim->input = pixel_feed_step(&r->side.feed, shim->pixel_pins[1]);
}

__attribute__((always_inline)) static inline void lvds_edge(void *context, unsigned edges)
{
    evaluate(context, edges, PIXEL_WORDS, 1);
}

__attribute__((always_inline)) static inline void edp_edge(void *context, unsigned edges)
{
    evaluate(context, edges, PIXEL_WORDS, MOST_LINK_WORDS);
}

static void run(struct side *side, struct block *block)
{
    struct rtl_side *r = (struct rtl_side *)side;
    if (!side->schedule.pixel_edges) /* Clocks that start again begin low. */
        *r->shim.pix_clk = *r->shim.link_clk = 0;
    settings_apply(block->settings, &r->shim);
    r->block = block;
    r->out[PIXEL_DOMAIN] = block->samples[PIXEL_DOMAIN];
    r->out[LINK_DOMAIN] = block->samples[LINK_DOMAIN];
    block->start = side->schedule;
    block->stray.seen = false;
    if (side->kind == PNL_LINK_EDP)
        walk_edges(&side->schedule, block->counts[PIXEL_DOMAIN], edp_edge, r);
    else
        walk_edges(&side->schedule, block->counts[PIXEL_DOMAIN], lvds_edge, r);
    block->end = side->schedule;
    block->counts[LINK_DOMAIN] =
        (size_t)(r->out[LINK_DOMAIN] - block->samples[LINK_DOMAIN]) / link_words(side->kind);
}

static void close_side(struct side *side)
{
    struct rtl_side *r = (struct rtl_side *)side;
    r->shim.close(r->shim.bench);
    free(r);
}

struct side *rtl_side_open(enum pnl_link_kind kind, int seed, const struct shim *top)
{
    struct rtl_side *r = must_allocate(1, sizeof *r);
    r->side = (struct side){.kind = kind, .run = run, .close = close_side};
    r->shim = top ? *top : shim_open(kind == PNL_LINK_EDP ? SHIM_EDP : SHIM_LVDS, seed);
    return &r->side;
}
