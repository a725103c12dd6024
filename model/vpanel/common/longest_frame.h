/* longest_frame.h: how far variable refresh may stretch a frame. */
#pragma once
#include "panel/panel.h"

/* The most lines that a frame may last, by the panel's limits; 0 where it states none. */
static inline int64_t pnl_longest_frame(const struct pnl_limits *limits, int64_t line_hz)
{
    const int64_t by_total =
        limits->v.total.stated && limits->v.total.max < PNL_UNBOUNDED ? limits->v.total.max : 0;
    const int64_t by_rate =
        limits->refresh.stated && limits->refresh.min ? line_hz / limits->refresh.min : 0;
    return by_total && (!by_rate || by_total < by_rate) ? by_total : by_rate;
}
