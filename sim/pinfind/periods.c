#include "periods.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEAST_REGULAR_PERIODS = 2,
    UNEVEN_AT_START = 3,   /* Pulses that pass before one can be even. */
    EVEN_PERCENT = 60,     /* Of the pulses. Each pause costs a few. */
    PERIODS_FOR_MEAN = 16, /* With fewer, the first may be the reset's and spoil the mean. */
    LEAST_CLOCKS_IN_A_BURST = 4,
    SAME_PERIOD_ONE_IN = 50,
    LONGEST_VS_LINES = 64,
    USUAL_VS_LINES = 8, /* A longer pulse needs a longer dump before it counts as VS. */
    LEAST_FRAME_LINES = 8,
    MAX_FRAME_LINES = 1000000
};

/* How far a VS pulse may be from whole lines: in lines, and more for each line of its length. */
static const double vs_slack_lines = 0.02;
enum { PULSE_DRIFT_ONE_IN = 250, FRAME_DRIFT_ONE_IN = 1000 };

/* A single VS pulse counts only in a dump that is this many times as long. */
static const double least_dump_per_pulse = 1.5;

static struct line_timing timing_of(const struct pulse_meter *meter, uint64_t pulses)
{
    const struct pulse_run *run = &meter->best;
    const double mean = run->count ? (double)(run->to_ps - run->from_ps) / (double)run->count : 0;
    const bool mostly_even = 100 * (meter->even + UNEVEN_AT_START) >= EVEN_PERCENT * pulses;
    return (struct line_timing){
        .regular = run->count >= LEAST_REGULAR_PERIODS && mean > 0 && mostly_even,
        .exact = meter->even && !meter->inexact,
        .pulses = pulses,
        .period_ps = run->count < PERIODS_FOR_MEAN ? (double)run->period_ps : mean,
        .rise_ps = run->to_ps,
        .first_rise_ps = run->from_ps,
        .high_ps = run->width_ps};
}

struct line_timing line_timing_of(const struct signal_stats *stats)
{
    struct line_timing timing = timing_of(&stats->pulses, stats->rises);
    timing.pauses = stats->pauses > 0;
    return timing;
}

struct line_timing line_timing_of_bursts(const struct signal_stats *stats)
{
    struct line_timing timing = timing_of(&stats->bursts, stats->pauses + 1);
    timing.gated = true;
    timing.regular &= stats->steady >= LEAST_CLOCKS_IN_A_BURST * stats->pauses &&
                      stats->steady > stats->rises / 2;
    timing.pauses = stats->bursts.even + UNEVEN_AT_START < stats->pauses;
    return timing;
}

bool line_timings_agree(const struct line_timing *a, const struct line_timing *b)
{
    return a->regular && b->regular &&
           fabs(a->period_ps - b->period_ps) < a->period_ps / SAME_PERIOD_ONE_IN;
}

struct line_part line_part_at_level(const struct line_timing *timing, bool high)
{
    const double high_ps = (double)timing->high_ps;
    return (struct line_part){(double)timing->rise_ps + (high ? 0 : high_ps),
                              high ? high_ps : timing->period_ps - high_ps, timing->period_ps};
}

struct line_part line_part_rest(struct line_part part)
{
    return (struct line_part){part.from_ps + part.length_ps, part.period_ps - part.length_ps,
                              part.period_ps};
}

struct line_part line_part_of_sync(const struct line_timing *timing)
{
    return line_part_at_level(timing, line_timing_high_share(timing) < 0.5);
}

/* The time since the part last began. */
static double since_part(struct line_part part, double time_ps)
{
    const double since = fmod(time_ps - part.from_ps, part.period_ps);
    return since < 0 ? since + part.period_ps : since;
}

bool line_part_is_within(struct line_part inner, struct line_part outer, double slack_ps)
{
    return since_part(outer, inner.from_ps + slack_ps) + inner.length_ps <=
           outer.length_ps + 2 * slack_ps;
}

static struct line_part part_of(struct interval interval, double period_ps)
{
    return (struct line_part){(double)interval.from_ps, (double)(interval.to_ps - interval.from_ps),
                              period_ps};
}

bool stats_is_zero_in(const struct signal_stats *stats, struct line_part part, double slack_ps)
{
    const struct line_part middle = {part.from_ps + part.length_ps / 2, 0, part.period_ps};
    unsigned covered = 0;
    for (unsigned n = stats_first_after_reset(stats); n + 1 < stats_history_length(stats); n++) {
        const struct line_part own =
            part_of((struct interval){stats_change_ps(stats, n), stats_change_ps(stats, n + 1)},
                    part.period_ps);
        if (stats_became_zero(stats, n))
            covered += line_part_is_within(part, own, slack_ps);
        else if (!line_part_is_within(own, line_part_rest(part), slack_ps))
            return false;
    }
    for (unsigned n = 0; n < RECENT_ZEROS && n < stats->zero_interval_count; n++) {
        const struct line_part own = part_of(stats->zero_intervals[n], part.period_ps);
        if (line_part_is_within(part, own, slack_ps))
            covered++;
        else if (line_part_is_within(middle, own, 0))
            return false;
    }
    return covered > 0 ||
           line_part_is_within(part, part_of(stats->longest_zero, part.period_ps), slack_ps);
}

static bool contains_vs(struct interval dark, const struct frame_timing *frame, double line_ps)
{
    const double frame_ps = frame->total_lines * line_ps;
    const struct line_part sync = {(double)frame->first_ps, frame->sync_lines * line_ps, frame_ps};
    return frame->total_lines
               ? line_part_is_within(sync, part_of(dark, frame_ps), line_ps / PIPELINE_ONE_IN)
               : dark.from_ps <= frame->first_ps &&
                     (double)dark.to_ps >= sync.from_ps + sync.length_ps;
}

bool stats_is_zero_in_vs(const struct scan *scan, const struct signal_stats *stats,
                         const struct frame_timing *frame, double line_ps)
{
    const unsigned count = stats_history_length(stats);
    if (contains_vs(stats->longest_zero, frame, line_ps))
        return true;
    if (count <= RESET_CHANGES || stats->value)
        return false;
    const struct interval current = {stats_change_ps(stats, count - 1),
                                     scan->changes.time_ps +
                                         (int64_t)(frame->sync_lines * line_ps)};
    return contains_vs(current, frame, line_ps);
}

static double lines_after_change(const struct signal_stats *stats, unsigned n, double line_ps)
{
    return (double)(stats_change_ps(stats, n + 1) - stats_change_ps(stats, n)) / line_ps;
}

static bool is_pulse(double lines, double slack)
{
    return lines > 0.5 && lines < LONGEST_VS_LINES &&
           fabs(lines - round(lines)) <= slack + lines / PULSE_DRIFT_ONE_IN;
}

struct frame_timing frame_timing_of(const struct scan *scan, const struct signal_stats *stats,
                                    double line_ps)
{
    const unsigned count = stats_history_length(stats);
    const double slack = vs_slack_lines + 2 * (double)scan->jitter_ps / line_ps,
                 all_lines = (double)scan->changes.time_ps / line_ps;
    struct frame_timing timing = {0};
    unsigned pulse = 0;
    /* Take the last of the shortest pulses. One that starts at time 0 is incomplete. */
    for (unsigned n = 0; n + 1 < count; n++) {
        const double lines = lines_after_change(stats, n, line_ps);
        if (stats_change_ps(stats, n) && is_pulse(lines, slack) &&
            (!timing.sync_lines || lround(lines) <= timing.sync_lines)) {
            timing.sync_lines = (int32_t)lround(lines);
            pulse = n;
        }
    }
    if (!timing.sync_lines)
        return timing;
    timing.active_high = !stats_became_zero(stats, pulse);
    unsigned first = pulse;
    while (first >= 2 && stats_change_ps(stats, first - 2) &&
           lround(lines_after_change(stats, first - 2, line_ps)) == timing.sync_lines)
        first -= 2;
    timing.first_ps = stats_change_ps(stats, first);
    const unsigned earlier = first < pulse ? pulse - 2 : pulse;
    const double total = earlier + 2 < count ? lines_after_change(stats, earlier, line_ps) +
                                                   lines_after_change(stats, earlier + 1, line_ps)
                                             : 0;
    timing.total_lines = total < MAX_FRAME_LINES ? (int32_t)lround(total) : 0;
    /* The pulses must fill the history, but for the reset before and one period after. */
    if (first > RESET_CHANGES + 1 || pulse + 4 <= count)
        return timing;
    if (timing.total_lines)
        timing.found = timing.total_lines >= LEAST_FRAME_LINES &&
                       timing.total_lines >= 3 * timing.sync_lines &&
                       fabs(total - round(total)) <= slack + total / FRAME_DRIFT_ONE_IN;
    else
        timing.found = all_lines >= least_dump_per_pulse * timing.sync_lines &&
                       (timing.sync_lines <= USUAL_VS_LINES ||
                        all_lines >= LEAST_FRAME_LINES * timing.sync_lines);
    return timing;
}
