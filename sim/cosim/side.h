/* side.h: one transmitter, the model or the RTL, run for a block of clocks at a time. */
#pragma once
#include "base/clock.h"
#include "pins.h"
#include "settings.h"
#include "spread.h"

struct clocks {
    struct pnl_clock pixel, link; /* The link clock's rate is 0 on a parallel link. */
    struct spread spreads[2];     /* By domain. */
};

/* Where in the edges of both clocks a side is. */
struct schedule {
    struct pnl_clock_pair pair;
    uint64_t pixel_edges, link_edges;

    /* Where the link's clock alone is spread, `pair` counts in picoseconds, and these give its
     * steps. */
    struct spread spread;
    struct pnl_clock_walk walks[2];
};

struct schedule schedule_start(const struct clocks *clocks);

/* From the domain's present edge to its next. */
int64_t schedule_spread_step(struct schedule *schedule, enum domain domain);

/* An output that changed on an edge where it must hold. */
struct stray {
    bool seen;
    enum domain domain, clock; /* Of the output, and of the edge. */
    uint64_t edge;
    uint64_t before[PIXEL_WORDS], after[PIXEL_WORDS];
};

/* Room after a block's samples, for the writer to prefetch. */
enum { BLOCK_SPARE_WORDS = 128 };

/* The outputs after each rising edge, from one pixel clock's up to another's. */
struct block {
    const struct settings *settings;
    struct schedule start, end;
    size_t counts[2];     /* By domain. */
    uint64_t *samples[2]; /* PIXEL_WORDS or link_words() words each. */
    struct stray stray;
};

/* The number of a block's first sample in a domain. */
static inline uint64_t block_first(const struct block *block, enum domain domain)
{
    return ((domain == PIXEL_DOMAIN ? block->start.pixel_edges : block->start.link_edges) + 1) / 2;
}

/* Answers the pixel port as a block RAM would. */
struct pixel_feed {
    const struct pnl_picture *image; /* May be NULL. */
    uint32_t next;
};

/* Call it after each rising edge; it gives the pixel input for the one that follows. */
static inline uint32_t pixel_feed_step(struct pixel_feed *feed, uint64_t position)
{
    const struct pnl_picture *image = feed->image;
    const uint32_t due = feed->next;
    const int32_t x = (uint16_t)position, y = (uint16_t)(position >> PIN_AT(y_o));
    if (image)
        feed->next = x < image->width && y < image->height ? pnl_picture_row(image, y)[x] : 0;
    return due;
}

struct side {
    enum pnl_link_kind kind;
    struct schedule schedule;
    struct pixel_feed feed;
    /* Runs block->counts[PIXEL_DOMAIN] clocks with block->settings, and fills in the rest. */
    void (*run)(struct side *side, struct block *block);
    void (*close)(struct side *side);
};

struct side *model_side_open(enum pnl_link_kind kind, bool in_top);
/* With a `top`, it takes that bench over. */
struct side *rtl_side_open(enum pnl_link_kind kind, int seed, const struct shim *top);

/* Bits for walk_edges(): which clocks have an edge, and their levels after it. */
enum { PIXEL_EDGE = 1, LINK_EDGE = 2, PIXEL_HIGH = 4, LINK_HIGH = 8 };

/* Calls `edge` for each moment at which a clock changes, in order. Inlined, along with `edge`. */
__attribute__((always_inline)) static inline void walk_edges(struct schedule *schedule,
                                                             size_t pixel_clocks,
                                                             void (*edge)(void *, unsigned),
                                                             void *context)
{
    const int64_t pixel_step = schedule->pair.pixel_step, link_step = schedule->pair.link_step;
    const bool spread = schedule->spread.ppm;
    int64_t lead = schedule->pair.lead;
    for (size_t i = 0; i < 2 * pixel_clocks; i++) {
        const unsigned pixel = i % 2 ? 0 : PIXEL_HIGH;
        if (lead == 0) {
            edge(context,
                 PIXEL_EDGE | LINK_EDGE | pixel | (schedule->link_edges++ % 2 ? 0 : LINK_HIGH));
            lead = spread ? schedule_spread_step(schedule, LINK_DOMAIN) : link_step;
        } else {
            edge(context, PIXEL_EDGE | pixel | (schedule->link_edges % 2 ? LINK_HIGH : 0));
        }
        schedule->pixel_edges++;
        lead -= spread ? schedule_spread_step(schedule, PIXEL_DOMAIN) : pixel_step;
        for (; lead < 0; lead += spread ? schedule_spread_step(schedule, LINK_DOMAIN) : link_step)
            edge(context, LINK_EDGE | pixel | (schedule->link_edges++ % 2 ? 0 : LINK_HIGH));
    }
    schedule->pair.lead = lead;
}

static inline bool pixel_rises(unsigned edges)
{
    return (edges & (PIXEL_EDGE | PIXEL_HIGH)) == (PIXEL_EDGE | PIXEL_HIGH);
}

static inline bool link_rises(unsigned edges)
{
    return (edges & (LINK_EDGE | LINK_HIGH)) == (LINK_EDGE | LINK_HIGH);
}
