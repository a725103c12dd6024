#include <stdlib.h>
#include <string.h>

#include "io/process.h"
#include "side.h"

_Static_assert(PIXEL_WORDS == (int)SHIM_WORDS, "a sample is all of a bench's words");

struct rtl_side {
    struct side side;
    struct shim shim;
    struct shim_capture capture;
    struct block *block;
};

static void note_stray(struct shim_capture *capture, enum domain domain, unsigned edges,
                       const uint64_t *pins)
{
    struct rtl_side *r = capture->context;
    const struct schedule *schedule = &r->side.schedule;
    struct stray *stray = &r->block->stray;
    /* Outputs are random until their clock's first edge, and from then on in reset. */
    if (!stray->seen && (domain == PIXEL_DOMAIN || schedule->link_edges)) {
        *stray = (struct stray){.seen = true,
                                .domain = domain,
                                .clock = edges & PIXEL_EDGE ? PIXEL_DOMAIN : LINK_DOMAIN,
                                .edge = edges & PIXEL_EDGE ? schedule->pixel_edges
                                                           : schedule->link_edges - 1};
        memcpy(stray->before, capture->held[domain], sizeof stray->before);
        memcpy(stray->after, pins, sizeof stray->after);
    }
    memcpy(capture->held[domain], pins, sizeof capture->held[domain]);
}

static uint32_t next_pixel(struct shim_capture *capture, uint64_t position)
{
    return pixel_feed_step(&((struct rtl_side *)capture->context)->side.feed, position);
}

static void run(struct side *side, struct block *block)
{
    struct rtl_side *r = (struct rtl_side *)side;
    struct shim_capture *capture = &r->capture;
    if (!side->schedule.pixel_edges) /* Clocks that start again begin low. */
        *r->shim.pix_clk = *r->shim.link_clk = 0;
    settings_apply(block->settings, &r->shim);
    r->block = block;
    capture->out[PIXEL_DOMAIN] = block->samples[PIXEL_DOMAIN];
    capture->out[LINK_DOMAIN] = block->samples[LINK_DOMAIN];
    capture->next_input = side->feed.image ? next_pixel : NULL;
    block->start = side->schedule;
    block->stray.seen = false;
    r->shim.run(r->shim.bench, &side->schedule, block->counts[PIXEL_DOMAIN], capture);
    block->end = side->schedule;
    block->counts[LINK_DOMAIN] =
        (size_t)(capture->out[LINK_DOMAIN] - block->samples[LINK_DOMAIN]) / link_words(side->kind);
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
    r->capture = (struct shim_capture){.on_stray = note_stray, .context = r};
    return &r->side;
}
