/* clock_monitor.h: checks each period of a clock, and measures its rate over short windows. */
#pragma once
#include "histogram.h"

#define PNL_WINDOW_PERIODS 64

struct pnl_clock_window {
    int64_t length_ps, at_ps;
};

struct pnl_clock_monitor {
    /* Periods from shortest_ps to shortest_ps + spread_ps are normal. */
    int64_t last_ps, shortest_ps;
    uint64_t spread_ps;
    int64_t left; /* Periods left in this window. */

    int64_t slack_ps;     /* The error that rounding can add to a period. */
    int64_t stop_periods; /* A pause this long is a stop. */
    int64_t nominal_ps, first_ps[16];
    unsigned first_count;

    int64_t learnt_ps; /* The last nominal period, kept across a restart. */
    int64_t window_from_ps, previous_length_ps;
    struct pnl_clock_window fastest, slowest;
    int64_t largest_step_ps; /* The largest change in length between two windows. */
    struct pnl_occurrences outliers;
    int64_t outlier_ps; /* The first outlier's length. */
    struct pnl_occurrences runts;
    int64_t runt_ps; /* The first runt's width. */
};

void pnl_clock_monitor_init(struct pnl_clock_monitor *monitor, int64_t slack_ps,
                            int64_t stop_periods);

/* Treats the next edge as the first of a new clock. */
void pnl_clock_monitor_restart(struct pnl_clock_monitor *monitor);

bool pnl_clock_monitor_slow_edge(struct pnl_clock_monitor *monitor, int64_t time_ps);

/* Takes an edge, whose time may be PNL_NO_TIME. False if the clock had stopped before it. */
static inline bool pnl_clock_monitor_edge(struct pnl_clock_monitor *monitor, int64_t time_ps)
{
    if ((uint64_t)(time_ps - monitor->last_ps - monitor->shortest_ps) >= monitor->spread_ps ||
        monitor->left == 1)
        return pnl_clock_monitor_slow_edge(monitor, time_ps);
    monitor->left--;
    monitor->last_ps = time_ps;
    return true;
}

/* The clock was high or low for only this long. */
void pnl_clock_monitor_runt(struct pnl_clock_monitor *monitor, int64_t time_ps, int64_t width_ps);

/* Counts the period that ends at this time as an outlier, even if it is within tolerance. */
void pnl_clock_monitor_jump(struct pnl_clock_monitor *monitor, int64_t time_ps);

/* Whether the clock has stopped, if it has had no edge by this time. */
bool pnl_clock_monitor_has_stopped(const struct pnl_clock_monitor *monitor, int64_t time_ps);

/* The range of its rate over all windows, as a fraction of the rate, less the rounding error. */
double pnl_clock_monitor_variation(const struct pnl_clock_monitor *monitor);
