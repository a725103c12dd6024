/* side.h: one transmitter, the model or the RTL, run for a block of clocks at a time. */
#pragma once
#include "pins.h"
#include "schedule.h"
#include "settings.h"

/* An output that changed on an edge other than its clock's rising edge. */
struct glitch {
    bool seen;
    enum domain domain, clock; /* The output's domain, and the edge's. */
    uint64_t edge;
    uint64_t before[PIXEL_WORDS], after[PIXEL_WORDS];
};

/* The outputs after each rising edge, for a whole number of pixel clocks. */
struct block {
    const struct settings *settings;
    struct schedule start, end;
    size_t counts[2];     /* By domain. */
    uint64_t *samples[2]; /* PIXEL_WORDS or link_words() words each. */
    struct glitch glitch;
};

/* The number of a block's first sample in a domain. */
static inline uint64_t block_first(const struct block *block, enum domain domain)
{
    return ((domain == PIXEL_DOMAIN ? block->start.pixel_edges : block->start.link_edges) + 1) / 2;
}

/* The image's pixel at `position`, which is word 1 of the pixel clock's pins. Black outside the
 * image. */
static inline uint32_t pixel_at(const struct pnl_picture *image, uint64_t position)
{
    const int32_t x = (uint16_t)position, y = (uint16_t)(position >> PIN_AT(y_o));
    return x < image->width && y < image->height ? pnl_picture_row(image, y)[x] : 0;
}

/* Answers the pixel port as a block RAM would. */
struct pixel_feed {
    const struct pnl_picture *image; /* May be NULL. */
    uint32_t next;
};

/* Call it after each rising edge. Returns the pixel input for the next one. */
static inline uint32_t pixel_feed_step(struct pixel_feed *feed, uint64_t position)
{
    const uint32_t due = feed->next;
    if (feed->image)
        feed->next = pixel_at(feed->image, position);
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
/* If `top` is not NULL, the side uses that bench and closes it. */
struct side *rtl_side_open(enum pnl_link_kind kind, int seed, const struct shim *top);
