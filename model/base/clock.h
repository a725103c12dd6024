/* clock.h: exact edge times of one clock, and the exact order of the edges of two. */
#pragma once
#include <stdint.h>

/* Edge 0 rises at `start_ps`; even edges rise and odd ones fall. */
struct pnl_clock {
    /* Twice the frequency, so that 3.5 times an odd frequency is an integer. */
    uint64_t edges_per_second;
    int64_t start_ps;
};

/* The time of an edge, to the nearest picosecond. */
int64_t pnl_clock_time(const struct pnl_clock *clock, uint64_t edge);

/* Walks through every `stride`-th edge, with the times of pnl_clock_time() but no division. */
struct pnl_clock_walk {
    int64_t time_ps, step_ps;
    uint64_t remainder, step_remainder, divisor;
};

struct pnl_clock_walk pnl_clock_walk_from(const struct pnl_clock *clock, uint64_t edge,
                                          unsigned stride);

static inline void pnl_clock_walk_next(struct pnl_clock_walk *walk)
{
    walk->remainder += walk->step_remainder;
    const int carry = walk->remainder >= walk->divisor;
    walk->remainder -= carry ? walk->divisor : 0;
    walk->time_ps += walk->step_ps + carry;
}

/* Two clocks, in a unit of time that divides both half periods. */
struct pnl_clock_pair {
    int64_t lead; /* From the next pixel clock edge to the next link clock edge; 0: together. */
    int64_t pixel_step, link_step;
};

/* The link clock starts with the pixel clock, or less than one of its own periods later. */
struct pnl_clock_pair pnl_clock_pair_start(const struct pnl_clock *pixel,
                                           const struct pnl_clock *link);
