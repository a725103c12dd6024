/* raster.h: follows DE, HS and VS pixel by pixel. It gathers frames and tallies every length. */
#pragma once
#include "vpanel/common/tally.h"
#include "vpanel/common/types.h"

/* What the link's receiver learnt from a first look at the stream. */
struct pnl_raster_hints {
    int32_t width;
    int64_t line_clocks; /* DE low for half a line more than usual ends a frame. */
    unsigned bpc;
};

/* The polarity is known only at the end, so each array has an entry for both active levels. */
struct pnl_sync_meter {
    int64_t edge_at[2];  /* The last edge to that level; -1 for none. */
    int64_t leads_at[2]; /* The first such edge in this line or frame. */
    int64_t leads_ps[2];
    uint64_t de_clocks[2];
    struct pnl_tally width[2], period[2];
    struct pnl_tally offset[2]; /* From the fall of DE to the leading edge. */
};

/* A run of lines with no vertical blanking between them. */
struct pnl_field {
    struct pnl_picture picture; /* Its height is the number of rows allocated. */
    int64_t lines, start_at, end_ps;
    bool after_blanking;
};

typedef void pnl_raster_fn(void *context, const struct pnl_picture *frame, int64_t time_ps);

struct pnl_raster {
    const struct pnl_vpanel_setup *setup;
    pnl_raster_fn *on_frame;
    void *context;
    struct pnl_raster_hints hints;
    struct pnl_error failure; /* Set when a limit is passed or memory runs out. */

    unsigned levels; /* PNL_PIN_DE is set while DE is active, whatever its polarity. */
    int64_t now, changed_at, last_ps;
    uint32_t *row; /* NULL outside DE. */
    int64_t rise_at, fall_at;
    bool started; /* Start-up is over: a line of the right width has been seen. */

    struct pnl_field field, first; /* The first waits for the second, which shows if it is whole. */
    uint64_t fields, frames;

    struct pnl_tally width, line_clocks, lines, gap;
    struct pnl_sync_meter hs, vs;
    int64_t span_from, span_from_ps; /* The pixel clock is measured from DE rise to DE rise. */
    int64_t span_clocks, span_ps;    /* The longest such stretch with no pause in it. */
    int64_t missing_clocks;          /* With no whole frame: how far from one, or -1. */
};

void pnl_raster_init(struct pnl_raster *raster, const struct pnl_vpanel_setup *setup,
                     pnl_raster_fn *on_frame, void *context);
void pnl_raster_free(struct pnl_raster *raster);

/* Sets the hints, before the first sample. `skipped` clocks of blanking have already gone by. */
void pnl_raster_lock(struct pnl_raster *raster, struct pnl_raster_hints hints, int64_t skipped);

void pnl_raster_change(struct pnl_raster *raster, int64_t time_ps, unsigned levels);

/* One pixel clock. */
static inline void pnl_raster_pixel(struct pnl_raster *raster, int64_t time_ps, unsigned levels,
                                    uint32_t rgb)
{
    if (levels != raster->levels)
        pnl_raster_change(raster, time_ps, levels);
    if (raster->row && raster->now - raster->rise_at < raster->hints.width)
        raster->row[raster->now - raster->rise_at] = rgb;
    raster->now++;
}

/* `count` clocks at the same levels. `pixels` may be NULL outside DE. */
void pnl_raster_run(struct pnl_raster *raster, int64_t time_ps, unsigned levels, int64_t count,
                    const uint32_t *pixels);

/* The stream ends, or stops for a while. What follows is a new start-up. */
void pnl_raster_pause(struct pnl_raster *raster);

/* The timing that the tallies amount to; where they disagree, an `unstable-timing` finding. */
void pnl_raster_measure(const struct pnl_raster *raster, struct pnl_measured *timing,
                        struct pnl_findings *findings);
