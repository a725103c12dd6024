/* periods.h: what a signal's behaviour says about lines and frames. */
#pragma once
#include "scan.h"

/* A pulse that comes once in each line. */
struct line_timing {
    bool regular; /* Else the rest is at best from a single period. */
    bool gated;   /* Each pulse is a burst of clock pulses. */
    bool pauses;  /* It has left out lines. */
    bool exact;   /* No pulse of several differs from the others by as much as a sample. */
    uint64_t pulses;
    double period_ps;
    int64_t rise_ps, high_ps; /* Of one of them. */
    int64_t first_rise_ps;    /* Of those that are evenly spaced. */
};

struct line_timing line_timing_of(const struct signal_stats *stats);
struct line_timing line_timing_of_bursts(const struct signal_stats *stats);

static inline double line_timing_high_share(const struct line_timing *timing)
{
    return timing->period_ps > 0 ? (double)timing->high_ps / timing->period_ps : 0;
}

/* Whether both are regular, with one period. */
bool line_timings_agree(const struct line_timing *a, const struct line_timing *b);

/* The same part of every line. */
struct line_part {
    double from_ps, length_ps, period_ps;
};

struct line_part line_part_at_level(const struct line_timing *timing, bool high);

struct line_part line_part_rest(struct line_part part);

/* The shorter of its two levels. */
struct line_part line_part_of_sync(const struct line_timing *timing);

/* Whether one lies within the other, give or take `slack_ps`. */
bool line_part_is_within(struct line_part inner, struct line_part outer, double slack_ps);

/* Whether a signal is 0 whenever this part of a line comes, and something else at other times. */
bool stats_is_zero_in(const struct signal_stats *stats, struct line_part part, double slack_ps);

/* A pulse of a few whole lines that comes rarely. */
struct frame_timing {
    bool found, active_high;
    int32_t sync_lines, total_lines; /* The total is 0 until a second pulse has come. */
    int64_t first_ps;                /* When the first pulse that is remembered began. */
};

struct frame_timing frame_timing_of(const struct scan *scan, const struct signal_stats *stats,
                                    double line_ps);

/* Whether the longest time that a signal was 0, or the time since it last became so, has a VS pulse
 * in it. */
bool stats_is_zero_in_vs(const struct scan *scan, const struct signal_stats *stats,
                         const struct frame_timing *frame, double line_ps);
