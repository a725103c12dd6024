#include <stdlib.h>
#include <string.h>

#include "side.h"
#include "support/process.h"

_Static_assert(PIXEL_WORDS == (int)SHIM_WORDS, "a sample is all of a bench's words");

struct rtl_side {
    struct side side;
    struct shim shim;
    struct shim_batch batch;
    struct block *block;
    uint64_t edges_before[2]; /* Edges played before this batch, by domain. */
    uint8_t steps[SHIM_LAG + SHIM_MAX_STEPS];
};

static void note_glitch(struct shim_batch *batch, enum domain domain, const uint8_t *step,
                        const uint64_t *pins)
{
    struct rtl_side *r = batch->context;
    struct glitch *glitch = &r->block->glitch;
    uint64_t edges[2] = {r->edges_before[PIXEL_DOMAIN], r->edges_before[LINK_DOMAIN]};
    for (const uint8_t *at = r->steps; !glitch->seen && at <= step; at++) {
        edges[PIXEL_DOMAIN] += (*at & PIXEL_EDGE) != 0;
        edges[LINK_DOMAIN] += (*at & LINK_EDGE) != 0;
    }
    /* Outputs are random until their clock's first edge resets them. */
    if (!glitch->seen && edges[domain]) {
        const enum domain clock = *step & PIXEL_EDGE ? PIXEL_DOMAIN : LINK_DOMAIN;
        *glitch = (struct glitch){
            .seen = true, .domain = domain, .clock = clock, .edge = edges[clock] - 1};
        memcpy(glitch->before, batch->held[domain], sizeof glitch->before);
        memcpy(glitch->after, pins, sizeof glitch->after);
    }
    memcpy(batch->held[domain], pins, sizeof batch->held[domain]);
}

static uint32_t image_pixel(struct shim_batch *batch, uint64_t position)
{
    return pixel_at(((struct rtl_side *)batch->context)->side.feed.image, position);
}

/* Plays the steps before `end`, and returns where the next batch starts. With no steps, it drives
 * both clocks low. */
static uint8_t *play(struct rtl_side *r, uint8_t *end)
{
    uint8_t *const first = r->steps + SHIM_LAG;
    memset(end, end[-1] & (PIXEL_HIGH | LINK_HIGH), SHIM_LAG);
    r->batch.step = first;
    r->batch.end = end;
    r->shim.play(r->shim.bench, &r->batch);
    unsigned pixel_edges = 0, link_edges = 0;
    for (const uint8_t *step = first; step < end; step++) {
        pixel_edges += (*step & PIXEL_EDGE) != 0;
        link_edges += (*step & LINK_EDGE) != 0;
    }
    r->edges_before[PIXEL_DOMAIN] += pixel_edges;
    r->edges_before[LINK_DOMAIN] += link_edges;
    return first;
}

struct listing {
    struct rtl_side *r;
    uint8_t *next;
};

ALWAYS_INLINE void list_step(void *context, unsigned edges)
{
    struct listing *listing = context;
    *listing->next++ = (uint8_t)edges;
    if (listing->next == listing->r->steps + SHIM_MAX_STEPS)
        listing->next = play(listing->r, listing->next);
}

static void run(struct side *side, struct block *block)
{
    struct rtl_side *r = (struct rtl_side *)side;
    struct shim_batch *batch = &r->batch;
    struct listing listing = {r, r->steps + SHIM_LAG};
    struct schedule schedule = block->start = side->schedule;
    settings_apply(block->settings, &r->shim);
    r->block = block;
    r->edges_before[PIXEL_DOMAIN] = schedule.pixel_edges;
    r->edges_before[LINK_DOMAIN] = schedule.link_edges;
    batch->out[PIXEL_DOMAIN] = block->samples[PIXEL_DOMAIN];
    batch->out[LINK_DOMAIN] = block->samples[LINK_DOMAIN];
    batch->pixel_at = side->feed.image ? image_pixel : NULL;
    block->glitch.seen = false;
    if (!schedule.pixel_edges) /* Restarted clocks begin low. */
        play(r, listing.next);
    walk_edges(&schedule, block->counts[PIXEL_DOMAIN], list_step, &listing);
    if (listing.next > r->steps + SHIM_LAG)
        play(r, listing.next);
    block->end = side->schedule = schedule;
    block->counts[LINK_DOMAIN] =
        (size_t)(batch->out[LINK_DOMAIN] - block->samples[LINK_DOMAIN]) / link_words(side->kind);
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
    r->batch = (struct shim_batch){
        .link_words = (int)link_words(kind), .on_glitch = note_glitch, .context = r};
    return &r->side;
}
