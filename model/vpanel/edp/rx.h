/* rx.h: the main-link receiver: 8b/10b, deskew and descrambling, in front of the parser. */
#pragma once
#include "base/clock.h"
#include "parser.h"
#include "slips.h"
#include "training.h"
#include "vpanel/common/clock_monitor.h"
#include "vpanel/common/slip.h"

#define PNL_DESKEW_HISTORY 64

enum pnl_edp_scrambling { PNL_SEED_FFFF, PNL_SEED_FFFE, PNL_UNSCRAMBLED, PNL_UNDECODABLE };

struct pnl_edp_rx {
    const struct pnl_vpanel_setup *setup;
    struct pnl_findings *findings;
    struct pnl_edp_parser parser;
    unsigned lanes;

    uint16_t codes[1024];
    uint64_t disparity; /* By lane: PNL_CODE_AT_NEGATIVE, _POSITIVE, or both if unknown. */
    uint64_t commas, reversed_commas;

    uint64_t history[PNL_DESKEW_HISTORY];
    int64_t now, reset_at[PNL_EDP_MAX_LANES];
    unsigned delay[PNL_EDP_MAX_LANES];
    bool aligned, ever_aligned;
    uint64_t starts_unaligned;
    unsigned training_run;
    bool training;
    struct pnl_edp_training patterns;
    int64_t previous_ps; /* The previous symbol's time, while not aligned. */
    /* For the symbol rate since the last alignment. */
    int64_t first_ps, last_ps, first_at, last_at;

    /* Symbols are buffered until the seed is known, and while they may come from a slip. */
    bool holding, knows_seed;
    struct pnl_edp_held *held;
    size_t held_count, held_starts;
    unsigned false_alarms;
    enum pnl_edp_scrambling scrambling;
    uint16_t lfsr;
    uint16_t feedback[256];
    uint8_t keys[256];

    uint64_t code_history[PNL_CODE_HISTORY];
    /* The latest run of bad codes, and the state before it. */
    struct pnl_edp_bad_run {
        int64_t from, from_ps, last;
        size_t findings;
        bool garbled;
    } bad_run;
    struct pnl_slip slip;

    struct pnl_clock_monitor clock;
    struct pnl_occurrences unknown;
    unsigned unknown_pins;
};

bool pnl_edp_rx_init(struct pnl_edp_rx *rx, const struct pnl_vpanel_setup *setup,
                     struct pnl_raster *raster, struct pnl_findings *findings,
                     struct pnl_link_tracker *tracker);
void pnl_edp_rx_free(struct pnl_edp_rx *rx);

void pnl_edp_rx_codes(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t codes, unsigned unknown);
/* Known codes, one row at each step of `time`, which moves on. */
void pnl_edp_rx_code_rows(struct pnl_edp_rx *rx, struct pnl_clock_walk *time, const uint64_t *codes,
                          size_t count);
void pnl_edp_rx_symbols(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols, unsigned unknown);

/* The link is lost until the next SR. */
void pnl_edp_rx_stop(struct pnl_edp_rx *rx, enum pnl_stop_kind why);

/* Checks the link's settings and stores them in the verdict. Observation ended at `end_ps`. Returns
 * the pixel clock, or 0. */
int64_t pnl_edp_rx_finish(struct pnl_edp_rx *rx, int64_t end_ps, struct pnl_verdict *verdict);
