/* periods.h: the line and frame periods that a signal's statistics show. */
#pragma once
#include "scan.h"

/* A pulse that comes once in each line. */
struct line_timing {
    bool regular; /* If not, the other fields come from one period at best. */
    bool gated;   /* Each pulse is a burst of clock pulses. */
    bool pauses;  /* It skips some lines, as DE does between frames. */
    bool exact;   /* All pulses are equal to the sample. */
    uint64_t pulses;
    double period_ps;
    int64_t rise_ps, high_ps; /* Of the last evenly spaced pulse. */
    int64_t first_rise_ps;    /* Of the first evenly spaced pulse. */
};

struct line_timing line_timing_of(const struct signal_stats *stats);
struct line_timing line_timing_of_bursts(const struct signal_stats *stats);

static inline double line_timing_high_share(const struct line_timing *timing)
{
    return timing->period_ps > 0 ? (double)timing->high_ps / timing->period_ps : 0;
}

/* Whether both are regular and have the same period. */
bool line_timings_agree(const struct line_timing *a, const struct line_timing *b);

/* The same part of every line. */
struct line_part {
    double from_ps, length_ps, period_ps;
};

struct line_part line_part_at_level(const struct line_timing *timing, bool high);

struct line_part line_part_rest(struct line_part part);

/* The part at the shorter of the two levels. */
struct line_part line_part_of_sync(const struct line_timing *timing);

/* Whether one lies within the other, give or take `slack_ps`. */
bool line_part_is_within(struct line_part inner, struct line_part outer, double slack_ps);

/* Whether a signal is 0 in this part of every line, but not all the time. */
bool stats_is_zero_in(const struct signal_stats *stats, struct line_part part, double slack_ps);

/* A pulse of a few whole lines that comes rarely. */
struct frame_timing {
    bool found, active_high;
    int32_t sync_lines, total_lines; /* The total is 0 until a second pulse has come. */
    int64_t first_ps;                /* When the first pulse in the history began. */
};

struct frame_timing frame_timing_of(const struct scan *scan, const struct signal_stats *stats,
                                    double line_ps);

/* Whether a VS pulse lies within the signal's longest or current interval at 0. */
bool stats_is_zero_in_vs(const struct scan *scan, const struct signal_stats *stats,
                         const struct frame_timing *frame, double line_ps);
