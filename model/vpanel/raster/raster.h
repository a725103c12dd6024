/* raster.h: follows DE, HS and VS pixel by pixel. It collects frames and counts every length. */
#pragma once
#include "sync_meter.h"
#include "vpanel/common/histogram.h"
#include "vpanel/common/types.h"

/* What the link's receiver learnt from the start of the stream. */
struct pnl_raster_hints {
    int32_t width;
    int64_t line_clocks; /* DE low for half a line more than usual ends a frame. */
    unsigned bpc;
};

/* A run of lines with no vertical blanking between them. */
struct pnl_field {
    struct pnl_picture picture; /* Its height is the number of rows allocated. */
    int64_t lines, start_at, start_ps, end_ps;
    int64_t since_vs; /* Clocks from the last edge of VS to its start, or -1. */
    bool after_blanking;
    bool from_top; /* That was a vertical blanking, and no start-up. */
};

/* Where in its frame a run of lines lies. */
enum pnl_part_place { PNL_PART_TOP, PNL_PART_BOTTOM, PNL_PART_ANYWHERE };

/* Lines of a frame that the start or the end of video has cut. */
struct pnl_part {
    struct pnl_picture lines;
    int32_t more_pixels; /* Pixels of an unfinished line, stored after `lines`. */
    enum pnl_part_place place;
    int64_t frame; /* The index that its frame would have had. */
    int64_t time_ps;
};

/* Callbacks for pictures. `frame` returns whether the frame is as expected. */
struct pnl_frame_callbacks {
    bool (*frame)(void *context, const struct pnl_picture *frame, int64_t time_ps);
    void (*part)(void *context, const struct pnl_part *part);
    /* The last frame that counts has ended, or may have. The last call holds. */
    void (*limit)(void *context, int64_t time_ps, bool by_stop);
    void *context;
};

/* What came before the first line of the right width. */
struct pnl_start_up {
    uint64_t pulses;                    /* DE pulses. */
    int64_t width, period, equal_lines; /* For the latest pulses. */
    struct pnl_occurrences wrong_lines; /* Too many and too regular to be start-up noise. */
    int64_t wrong_width;                /* The width of those lines. */
    struct pnl_sync_meter hs;           /* For a capture that is shorter than a line. */
    int64_t hs_to_de;                   /* Clocks from the last edge of HS to DE, or 0. */
    int64_t blanking;                   /* Clocks from the first fall of DE to its rise, or 0. */
    int64_t last_pulse; /* Clocks for which DE has been active when the samples end. */
    bool de_fell;
    int64_t clocks, end_ps; /* When the first start-up ended. */
};

/* The samples after a gap in the dump. Video that ran before it has no start-up there. */
struct pnl_resumption {
    bool in_gap, after_gap;
    bool awaits_line, de_stuck;
    int64_t at, time_ps;
    bool awaits_edge[2]; /* Of HS and VS, until their meters take over. */
    int64_t edge_at[2];
    int64_t hs_left_out, hs_left_out_ps; /* The longest pause of HS, if no blanking is known. */
    uint64_t gaps, too_short;            /* Stretches with no line, that prove nothing. */
};

enum pnl_limit_state { PNL_LIMIT_AHEAD, PNL_LIMIT_IF_FIRST_IS_WHOLE, PNL_LIMIT_PASSED };

struct pnl_raster {
    const struct pnl_vpanel_setup *setup;
    struct pnl_frame_callbacks callbacks;
    const struct pnl_link_status *status;
    struct pnl_raster_hints hints;
    struct pnl_error failure; /* Set when a limit is passed or memory runs out. */

    unsigned levels; /* PNL_PIN_DE is set while DE is active, whatever its polarity. */
    int64_t now, locked_at, changed_at, vs_changed_at, last_ps;
    unsigned early_vs_edges; /* In this start-up. */
    uint32_t *row;           /* NULL outside DE. */
    int64_t rise_at, fall_at, rise_ps, fall_ps;
    bool started; /* Start-up is over: a line of the right width has been seen. */

    struct pnl_field field, first; /* `first` is kept until the second shows if it is whole. */
    uint64_t fields, frames, later_frames; /* later_frames are past the setup's limit. */

    struct pnl_histogram width, line_clocks, lines, gap;
    struct pnl_sync_meter hs, vs;
    struct pnl_histogram hs_left_out; /* Pulses, in each vertical blanking. */

    enum pnl_limit_state limit;
    struct pnl_histogram lines_at_limit;

    struct pnl_start_up start_up;
    struct pnl_resumption resumed;
    struct pnl_stops stops;
    struct pnl_timeline timeline;
    int64_t unwatched_ps;            /* The start of the first $dumpoff, or PNL_NO_TIME. */
    int64_t span_from, span_from_ps; /* The pixel clock is measured from DE rise to DE rise. */
    int64_t span_clocks, span_ps;    /* The longest such run without a pause. */
    int64_t missing_clocks;          /* Clocks still needed for a first whole frame, or -1. */
};

void pnl_raster_init(struct pnl_raster *raster, const struct pnl_vpanel_setup *setup,
                     struct pnl_frame_callbacks callbacks, const struct pnl_link_status *status);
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

/* The stream ends, or stops for a while, and its last sample was at this time. What follows is a
 * new start-up. PNL_STOP_UNWATCHED comes at both ends of a gap. */
void pnl_raster_stop(struct pnl_raster *raster, enum pnl_stop_kind why, int64_t time_ps);

/* The most clocks allowed from the start of a frame's last line to the next frame. */
int64_t pnl_raster_longest_gap(const struct pnl_raster *raster);

/* Records that video, which was due after a gap in the dump, has not come since this time. */
void pnl_raster_lose_after_gap(struct pnl_raster *raster, enum pnl_stop_kind why, int64_t time_ps);

/* Forgets all that was measured since `earlier`, a copy made in the `limit` callback. Returns
 * whether there was anything. */
bool pnl_raster_rewind(struct pnl_raster *raster, const struct pnl_raster *earlier);

/* For a capture with no whole DE pulse: whether it holds only one horizontal blanking, or some
 * lines of a vertical one. */
bool pnl_raster_has_only_blanking(const struct pnl_raster *raster,
                                  const struct pnl_measured *timing);

/* Derives the timing from the histograms. Adds findings for unstable lengths and missing syncs. */
void pnl_raster_measure(const struct pnl_raster *raster, struct pnl_measured *timing,
                        struct pnl_findings *findings);
