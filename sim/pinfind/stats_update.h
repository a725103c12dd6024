/* stats_update.h: adds one change to a signal's statistics. Inlined into the scan's loop. */
#pragma once
#include <stdlib.h>

#include "scan.h"

enum {
    LONG_ZERO_PULSES = 12, /* A long interval at 0, in the signal's shortest pulses. */
    EVEN_ONE_IN = 128,     /* The tolerance of an even pulse, as a share of its period. */
    STEADY_ONE_IN = 12,    /* That of a steady period. */
    EXACT_PS = 4           /* Rounding of a period and a width together. */
};

/* `was_zero` describes the previous value, which the callers for single bits know without a test.
 */
static inline void record_change(struct signal_stats *stats, int64_t time_ps, uint64_t value,
                                 bool was_zero)
{
    const unsigned slot = stats->changes % RECENT_EDGES;
    const int64_t gap = time_ps - stats->recent_ps[(slot + RECENT_EDGES - 1) % RECENT_EDGES];
    if (stats->changes++ > 1 && gap > 0 && (!stats->shortest_ps || gap < stats->shortest_ps))
        stats->shortest_ps = gap;
    if (was_zero && stats->changes > RESET_CHANGES + 1 &&
        gap >= LONG_ZERO_PULSES * stats->shortest_ps)
        stats->zero_intervals[stats->zero_interval_count++ % RECENT_ZEROS] =
            (struct interval){time_ps - gap, time_ps};
    if (was_zero && stats->changes > RESET_CHANGES + 1 &&
        4 * gap >= 3 * (stats->longest_zero.to_ps - stats->longest_zero.from_ps))
        stats->longest_zero = (struct interval){time_ps - gap, time_ps};
    stats->recent_ps[slot] = time_ps;
    stats->recent_zero = (stats->recent_zero & ~(1U << slot)) | (uint32_t)!value << slot;
    stats->fingerprint =
        (stats->fingerprint ^ (uint64_t)time_ps ^ value << 40 ^ value >> 24) * 0x9e3779b97f4a7c15;
    stats->toggled |= value ^ stats->value;
    stats->value = value;
}

/* A pulse began at `from_ps`, and the next one begins at `to_ps`. */
static inline void meter_pulse(struct pulse_meter *meter, int64_t from_ps, int64_t to_ps,
                               int64_t width_ps, int64_t jitter_ps)
{
    const int64_t period = to_ps - from_ps, slack = period / EVEN_ONE_IN + 2 * jitter_ps;
    const bool even = meter->now.count && llabs(period - meter->now.period_ps) <= slack &&
                      llabs(width_ps - meter->now.width_ps) <= slack;
    meter->even += even;
    meter->inexact +=
        even &&
        llabs(period - meter->now.period_ps) + llabs(width_ps - meter->now.width_ps) > EXACT_PS;
    meter->now = (struct pulse_run){even ? meter->now.count + 1 : 1,
                                    even ? meter->now.from_ps : from_ps, to_ps, period, width_ps};
    if (meter->now.count >= meter->best.count)
        meter->best = meter->now;
}

static inline void record_steady_period(struct signal_stats *stats, int64_t time_ps, int64_t period)
{
    if (!stats->steady++ || period < stats->least_period_ps)
        stats->least_period_ps = period;
    if (period > stats->most_period_ps)
        stats->most_period_ps = period;
    stats->steady_high_ps = stats->high_ps;
    stats->mean_period_ps = (double)(time_ps - stats->run_from_ps) / (double)++stats->run;
}

static inline void record_fall(struct signal_stats *stats, int64_t time_ps)
{
    record_change(stats, time_ps, 0, false);
    stats->high_ps = time_ps - stats->rise_ps;
    stats->all_high_ps += stats->high_ps;
}

static inline void record_rise(struct signal_stats *stats, int64_t time_ps, const struct scan *scan)
{
    const int64_t jitter_ps = scan->jitter_ps;
    record_change(stats, time_ps, 1, true);
    const int64_t period = time_ps - stats->rise_ps,
                  slack = period / STEADY_ONE_IN + 1 + 2 * jitter_ps;
    if (stats->rises++ && stats->rise_ps != scan->start_ps)
        meter_pulse(&stats->pulses, stats->rise_ps, time_ps, stats->high_ps, jitter_ps);
    if (stats->rises > 2 && period > 0 && llabs(period - stats->period_ps) <= slack &&
        llabs(stats->high_ps - stats->last_high_ps) <= slack) {
        record_steady_period(stats, time_ps, period);
    } else {
        stats->run = 0;
        stats->run_from_ps = time_ps;
        if (stats->rises > 3 && period > stats->period_ps + stats->period_ps / 2) {
            stats->pauses++;
            meter_pulse(&stats->bursts, stats->burst_from_ps, time_ps,
                        stats->rise_ps + stats->period_ps - stats->burst_from_ps, jitter_ps);
            stats->burst_from_ps = time_ps;
        }
    }
    if (stats->rises == 1)
        stats->burst_from_ps = stats->first_rise_ps = time_ps;
    stats->period_ps = period;
    stats->last_high_ps = stats->high_ps;
    stats->rise_ps = time_ps;
}
