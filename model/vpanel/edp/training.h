/* training.h: tells which training pattern the lanes carry, from their symbols before deskew. */
#pragma once
#include "link/edp_format.h"

enum { PNL_TPS4_DATA = 248 };

/* Zero-initialize it, and fill in `keys`. */
struct pnl_edp_training {
    uint8_t keys[2][PNL_TPS4_DATA]; /* The scrambler's first bytes, from each seed. */
    struct pnl_training_window {
        int64_t from_ps;
        unsigned symbols, counts[3];
    } window;
    struct pnl_tps4_lane {
        uint64_t recent; /* The last four symbols, the newest lowest. */
        unsigned next,
            seeds; /* The place in the period, and a bit for each seed that fits so far. */
        unsigned whole_periods; /* In a row. */
    } lanes[PNL_EDP_MAX_LANES];

    /* Results of the last window. */
    unsigned pattern; /* On all lanes, or 0. */
    bool steady;      /* It looks like a link, and matches the previous window. */
    int64_t from_ps, symbol_hz;
};

/* Returns whether a window of symbols has just ended. */
bool pnl_edp_training_take(struct pnl_edp_training *training, unsigned lanes, int64_t time_ps,
                           uint64_t symbols);

/* The next symbol starts a window, and follows no other. */
void pnl_edp_training_restart(struct pnl_edp_training *training);
