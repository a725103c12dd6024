/* edge_meter.h: the shape of a clock, and where in its period the other pins change. Only a caller
 * that sees both of the clock's edges can feed it. */
#pragma once
#include "histogram.h"

enum { PNL_EDGE_PINS = 4 }; /* DE, HS, VS and the colours. */

/* Zero is empty. */
struct pnl_edge_meter {
    /* The long runs of periods in which one phase was too short, and the present run. Where there
     * are too many, the last stands for all later ones. */
    struct pnl_narrow_run {
        uint64_t count;
        int64_t first_ps, last_ps, width_ps, period_ps;
        bool high;
        unsigned one_in; /* The limit, as a share of the period. */
    } narrow[8], run;
    unsigned narrow_count;

    bool sees_changes, too_coarse, sampled;
    uint64_t changes[PNL_EDGE_PINS];
    /* The changes near the falling edge, and near the rising one. */
    struct pnl_occurrences near[2][PNL_EDGE_PINS];
    int64_t offset_ps[2][PNL_EDGE_PINS]; /* Of the first of them. */
};

/* A phase of the clock, and what the dump can tell of it. */
struct pnl_clock_phase {
    bool high;
    int64_t length_ps, resolution_ps;
};

/* A phase has ended that lasted less than one in `one_in` of its period. */
void pnl_edge_meter_narrow(struct pnl_edge_meter *meter, int64_t time_ps,
                           struct pnl_clock_phase phase, int64_t period_ps, unsigned one_in);

/* Pins change `since_ps` into a phase. Bit n of `pins` is pin n. */
void pnl_edge_meter_change(struct pnl_edge_meter *meter, int64_t time_ps, unsigned pins,
                           struct pnl_clock_phase phase, int64_t since_ps);
