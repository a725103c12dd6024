/* notes.h: adds a change of one signal to its behaviour. Inlined into the survey's loop. */
#pragma once
#include <stdlib.h>

#include "survey.h"

/* `was_dark` is whether the value before was 0, which a caller may know without a test. */
static inline void note_change(struct behaviour *b, int64_t time_ps, uint64_t value, bool was_dark)
{
    const unsigned slot = b->changes % RECENT_EDGES;
    const int64_t gap = time_ps - b->recent_ps[(slot + RECENT_EDGES - 1) % RECENT_EDGES];
    if (b->changes++ > 1 && gap > 0 && (!b->shortest_ps || gap < b->shortest_ps))
        b->shortest_ps = gap;
    if (was_dark && b->changes > 3 && gap >= 12 * b->shortest_ps)
        b->darks[b->dark_count++ % RECENT_DARKS] = (struct stretch){time_ps - gap, time_ps};
    if (was_dark && b->changes > 3 &&
        4 * gap >= 3 * (b->longest_dark.to_ps - b->longest_dark.from_ps))
        b->longest_dark = (struct stretch){time_ps - gap, time_ps};
    b->recent_ps[slot] = time_ps;
    b->recent_zero = (b->recent_zero & ~(1U << slot)) | (uint32_t)!value << slot;
    b->fingerprint =
        (b->fingerprint ^ (uint64_t)time_ps ^ value << 40 ^ value >> 24) * 0x9e3779b97f4a7c15;
    b->toggled |= value ^ b->value;
    b->value = value;
}

/* A pulse began at `from_ps`, and the next one begins at `to_ps`. */
static inline void meter_pulse(struct pulse_meter *meter, int64_t from_ps, int64_t to_ps,
                               int64_t width_ps, int64_t jitter_ps)
{
    const int64_t period = to_ps - from_ps, slack = period / 128 + 2 * jitter_ps;
    const bool even = meter->now.count && llabs(period - meter->now.period_ps) <= slack &&
                      llabs(width_ps - meter->now.width_ps) <= slack;
    meter->even += even;
    meter->wobbles +=
        even && llabs(period - meter->now.period_ps) + llabs(width_ps - meter->now.width_ps) > 4;
    meter->now = (struct rhythm){even ? meter->now.count + 1 : 1,
                                 even ? meter->now.from_ps : from_ps, to_ps, period, width_ps};
    if (meter->now.count >= meter->best.count)
        meter->best = meter->now;
}

static inline void note_steady_period(struct behaviour *b, int64_t time_ps, int64_t period)
{
    if (!b->steady++ || period < b->least_period_ps)
        b->least_period_ps = period;
    if (period > b->most_period_ps)
        b->most_period_ps = period;
    b->steady_high_ps = b->high_ps;
    b->mean_period_ps = (double)(time_ps - b->run_from_ps) / (double)++b->run;
}

static inline void note_fall(struct behaviour *b, int64_t time_ps)
{
    note_change(b, time_ps, 0, false);
    b->high_ps = time_ps - b->rise_ps;
    b->all_high_ps += b->high_ps;
}

static inline void note_rise(struct behaviour *b, int64_t time_ps, const struct survey *survey)
{
    const int64_t jitter_ps = survey->jitter_ps;
    note_change(b, time_ps, 1, true);
    const int64_t period = time_ps - b->rise_ps, slack = period / 12 + 1 + 2 * jitter_ps;
    if (b->rises++ && b->rise_ps != survey->start_ps)
        meter_pulse(&b->pulses, b->rise_ps, time_ps, b->high_ps, jitter_ps);
    if (b->rises > 2 && period > 0 && llabs(period - b->period_ps) <= slack &&
        llabs(b->high_ps - b->last_high_ps) <= slack) {
        note_steady_period(b, time_ps, period);
    } else {
        b->run = 0;
        b->run_from_ps = time_ps;
        if (b->rises > 3 && period > b->period_ps + b->period_ps / 2) {
            b->pauses++;
            meter_pulse(&b->bursts, b->burst_from_ps, time_ps,
                        b->rise_ps + b->period_ps - b->burst_from_ps, jitter_ps);
            b->burst_from_ps = time_ps;
        }
    }
    if (b->rises == 1)
        b->burst_from_ps = b->first_rise_ps = time_ps;
    b->period_ps = period;
    b->last_high_ps = b->high_ps;
    b->rise_ps = time_ps;
}
