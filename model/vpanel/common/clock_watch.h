/* clock_watch.h: follows a clock period by period, and its rate in short stretches. */
#pragma once
#include "tally.h"

#define PNL_STRETCH_PERIODS 64

struct pnl_stretch {
    int64_t length_ps, at_ps;
};

struct pnl_clock_watch {
    int64_t last_ps, shortest_ps; /* A period from the second up to `spread_ps` more is as usual. */
    uint64_t spread_ps;
    int64_t left; /* Periods to the stretch's end. */

    int64_t slack_ps;     /* By which rounding may bend the time between two edges. */
    int64_t stop_periods; /* A pause this long is a stop. */
    int64_t usual_ps, first_ps[16];
    unsigned first_count;

    int64_t learnt_ps; /* The last usual period; it outlasts a restart. */
    int64_t stretch_from_ps, previous_length_ps;
    struct pnl_stretch fastest, slowest;
    int64_t largest_step_ps; /* From one stretch's length to the next's. */
    struct pnl_repeat strays;
    int64_t stray_ps; /* The first one's length. */
    bool stray_is_runt;
};

void pnl_clock_watch_init(struct pnl_clock_watch *watch, int64_t slack_ps, int64_t stop_periods);

/* The next edge is the first of a clock that has started anew. */
void pnl_clock_watch_restart(struct pnl_clock_watch *watch);

bool pnl_clock_watch_unusual(struct pnl_clock_watch *watch, int64_t time_ps);

/* Takes an edge, whose time may be PNL_NO_TIME. False if the clock had stopped before it. */
static inline bool pnl_clock_watch_edge(struct pnl_clock_watch *watch, int64_t time_ps)
{
    if ((uint64_t)(time_ps - watch->last_ps - watch->shortest_ps) >= watch->spread_ps ||
        watch->left == 1)
        return pnl_clock_watch_unusual(watch, time_ps);
    watch->left--;
    watch->last_ps = time_ps;
    return true;
}

/* The clock was high or low for only this long. */
void pnl_clock_watch_runt(struct pnl_clock_watch *watch, int64_t time_ps, int64_t width_ps);

/* The period that ends at this time is known to be wrong, however near to the usual one. */
void pnl_clock_watch_jump(struct pnl_clock_watch *watch, int64_t time_ps);

/* Whether the clock has stopped, if it has had no edge by this time. */
bool pnl_clock_watch_has_stopped(const struct pnl_clock_watch *watch, int64_t time_ps);

/* How far apart the rates of its stretches lie, as a share of the rate, beyond rounding. */
double pnl_clock_watch_swing(const struct pnl_clock_watch *watch);
