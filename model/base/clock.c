#include "clock.h"

#include "quantity.h"

int64_t pnl_clock_time(const struct pnl_clock *clock, uint64_t edge)
{
    return pnl_clock_walk_from(clock, edge, 1).time_ps;
}

struct pnl_clock_walk pnl_clock_walk_from(const struct pnl_clock *clock, uint64_t edge,
                                          unsigned stride)
{
    const uint64_t rate = clock->edges_per_second, second = PNL_PS_PER_SECOND;
    const uint64_t whole = pnl_scale(edge, second, rate);
    /* Both products may wrap, but their difference is below `rate`. Adding rate / 2 rounds. */
    const uint64_t remainder = edge * second - whole * rate + rate / 2;
    return (struct pnl_clock_walk){
        .time_ps = clock->start_ps + (int64_t)(whole + remainder / rate),
        .step_ps = (int64_t)(stride * second / rate),
        .remainder = remainder % rate,
        .step_remainder = stride * second % rate,
        .divisor = rate,
    };
}

struct pnl_clock_pair pnl_clock_pair_start(const struct pnl_clock *pixel,
                                           const struct pnl_clock *link)
{
    const uint64_t delay_ps = (uint64_t)(link->start_ps - pixel->start_ps);
    return (struct pnl_clock_pair){
        .lead = (int64_t)pnl_scale(delay_ps * link->edges_per_second, pixel->edges_per_second,
                                   PNL_PS_PER_SECOND),
        .pixel_step = (int64_t)link->edges_per_second,
        .link_step = (int64_t)pixel->edges_per_second,
    };
}
