/* tmds_stats.h: how much a vector's values look like TMDS words, by its lowest ten bits. */
#pragma once
#include "vpanel/tmds/codes.h"

struct tmds_stats {
    uint64_t controls, invalid; /* Control words, and words that are neither control nor pixel. */
};

/* Counts the ones in the lowest ten bits. The builtin would be a library call without -mpopcnt. */
static inline int ones_in_ten(uint64_t bits)
{
    static const uint8_t ones[32] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,
                                     1, 2, 2, 3, 2, 3, 3, 4, 2, 3, 3, 4, 3, 4, 4, 5};
    return ones[bits & 31] + ones[bits >> 5 & 31];
}

/* Pixels, guard bands and islands have few transitions, in either bit order. */
static inline void tmds_stats_add(struct tmds_stats *stats, uint64_t value)
{
    const unsigned word = value & PNL_TMDS_MASK, steps = word ^ word >> 1;
    const bool control = pnl_tmds_control(word) >= 0;
    stats->controls += control;
    stats->invalid += !control && ones_in_ten(steps & 0x7f) > 4 && ones_in_ten(steps & 0x1fc) > 4;
}
