/* timeline.h: the time steps of a VCD or an FST. */
#pragma once
#include "changes.h"

struct timeline {
    uint64_t tick_fs;
    /* The ids of a Vivado ILA's _WINDOW, which toggles with each window, and _GAP; else 0. */
    uint64_t window_id, gap_id;
    struct ila_marks {
        char window;
        bool new_window, in_gap;
    } ila; /* Zero at the start of a pass. */
};

/* Converts ticks to picoseconds. On overflow, the result is past LATEST_DUMP_PS. */
static inline uint64_t timeline_ps(const struct timeline *timeline, uint64_t ticks)
{
    const uint64_t unit = timeline->tick_fs, rest = ticks % 1000;
    uint64_t time_ps = 0;
    if (unit == 1000)
        return ticks;
    if (__builtin_mul_overflow(ticks / 1000, unit, &time_ps) ||
        __builtin_add_overflow(time_ps, rest * (unit / 1000) + (rest * (unit % 1000) + 500) / 1000,
                               &time_ps))
        return UINT64_MAX;
    return time_ps;
}

static inline bool timeline_has_marks(const struct timeline *timeline)
{
    return timeline->window_id || timeline->gap_id;
}

/* Call it for each change of a one-bit signal. It ignores all but _WINDOW and _GAP. */
void timeline_take_mark(struct timeline *timeline, struct changes *changes, uint64_t id,
                        char level);

void timeline_deliver_marked(struct timeline *timeline, struct changes *changes);

/* Delivers the pending step, at changes->time_ps. */
static inline void timeline_deliver(struct timeline *timeline, struct changes *changes)
{
    if (timeline_has_marks(timeline))
        timeline_deliver_marked(timeline, changes);
    else
        changes_deliver(changes);
}
