/* tmds_habits.h: how much a vector's values look like TMDS words, by its lowest ten bits. */
#pragma once
#include "vpanel/tmds/codes.h"

struct tmds_habits {
    uint64_t controls, strays; /* Control words; words that are not those, nor pixels. */
};

/* Pixels, guard bands and islands have few transitions, in either bit order. */
static inline void tmds_habits_add(struct tmds_habits *habits, uint64_t value)
{
    const unsigned word = value & PNL_TMDS_MASK, steps = word ^ word >> 1;
    const bool control = pnl_tmds_control(word) >= 0;
    habits->controls += control;
    habits->strays +=
        !control && __builtin_popcount(steps & 0x7f) > 4 && __builtin_popcount(steps & 0x1fc) > 4;
}
