/* state.h: the virtual panel's state, shared by the files of this folder. */
#pragma once
#include "vpanel.h"
#include "vpanel/edp/rx.h"
#include "vpanel/judge/picture.h"
#include "vpanel/lvds/sampler.h"
#include "vpanel/lvds/word_rx.h"
#include "vpanel/tmds/rx.h"

/* What is followed from the first gap in the dump on. */
struct pnl_gaps {
    int64_t clock_ps;   /* The last clock, or the end of the gap; PNL_NO_TIME in a gap. */
    int64_t notable_ps; /* A shorter pause is not among the longest. */
    struct pnl_pause {
        int64_t from_ps, length_ps;
        bool ended_by_clock;
    } pauses[8]; /* The clock's longest. Its period may be known only later. */

    bool awaits_edp_line;
    int64_t from_ps, from_at, blanking_start_at, pixels_at; /* The last three count symbols. */
    uint64_t patterns;                                      /* Of training, before the gap. */
};

/* The receivers as they were at the end of the last frame that counts. Their pointers are stale. */
struct pnl_frame_limit {
    int64_t time_ps;
    struct pnl_findings findings;
    struct pnl_raster raster;
    struct pnl_lvds_sampler sampler;
    struct pnl_word_rx words;
    struct pnl_edp_rx edp;
};

struct pnl_vpanel {
    struct pnl_vpanel_setup setup;
    struct pnl_findings findings; /* From the link's receiver. */
    struct pnl_link_tracker tracker;
    struct pnl_raster raster;
    struct pnl_picture_judge pictures;
    struct pnl_lvds_sampler sampler;
    struct pnl_word_rx words;
    struct pnl_edp_rx edp;
    struct pnl_tmds_rx *tmds; /* It hands its pixels to `words`. */
    struct pnl_edge_meter edges;
    struct pnl_gaps gaps;
    struct pnl_frame_limit *limit; /* NULL unless the setup ends with its frames. */
    uint64_t samples;
    unsigned lvds_wires;
    bool ended, lvds_off, unwatched, data_outlasted_clock;
    int64_t end_ps;
};

/* The clock has had no edge from `clock_ps` to this time. */
void pnl_gaps_pause(struct pnl_gaps *gaps, int64_t time_ps, bool ended_by_clock);

/* The pins are observed until, or from, this time. */
void pnl_gaps_end_stretch(struct pnl_vpanel *vpanel, int64_t time_ps);
void pnl_gaps_begin_stretch(struct pnl_vpanel *vpanel, int64_t time_ps);

/* Call it after each symbol while `awaits_edp_line` is set. */
void pnl_gaps_follow_edp(struct pnl_vpanel *vpanel, int64_t time_ps);

/* Adds a stop for each pause before this time that no receiver has recorded. */
void pnl_gaps_add_stops(struct pnl_vpanel *vpanel, int64_t until_ps);

/* The raster's `limit` callback. */
void pnl_frame_limit_mark(void *vpanel, int64_t time_ps, bool by_stop);

/* Whether a slip came after that mark, where no time tells. */
bool pnl_frame_limit_excludes(const struct pnl_vpanel *vpanel, const struct pnl_slip *slip);

/* After the last sample: goes back to that mark, if there is one, and sets `judged_to_ps`. */
void pnl_frame_limit_rewind(struct pnl_vpanel *vpanel, struct pnl_verdict *verdict);
