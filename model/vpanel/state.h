/* state.h: the virtual panel's state, shared by vpanel.c and verdict.c. */
#pragma once
#include "vpanel.h"
#include "vpanel/edp/rx.h"
#include "vpanel/judge/picture.h"
#include "vpanel/lvds/sampler.h"
#include "vpanel/lvds/word_rx.h"
#include "vpanel/tmds/rx.h"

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
    uint64_t samples;
    unsigned lvds_wires;
    bool ended, lvds_off, unwatched, data_outlasted_clock;
    int64_t end_ps;
};
