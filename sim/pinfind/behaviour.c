/* behaviour.c: what a signal's behaviour in the survey says of it. */
#include <math.h>
#include <stdlib.h>

#include "survey.h"

bool behaviour_counts(const struct behaviour *behaviour)
{
    return behaviour->changes > 8 &&
           4 * (uint64_t)llabs(behaviour->counted) > 3 * behaviour->changes;
}

bool behaviour_is_clock(const struct behaviour *behaviour)
{
    return behaviour->rises >= 12 && 10 * behaviour->steady >= 8 * behaviour->rises;
}

double behaviour_high_sevenths(const struct behaviour *behaviour)
{
    return behaviour->steady ? 7.0 * (double)behaviour->steady_high_ps / behaviour->mean_period_ps
                             : 0;
}

bool behaviour_keeps_time(const struct behaviour *behaviour, double period_ps, double slack)
{
    /* The first two changes may be the reset's. */
    const uint64_t from =
        behaviour->changes > RECENT_EDGES + 2 ? behaviour->changes - RECENT_EDGES : 2;
    unsigned misses = 0, gaps = 0;
    for (uint64_t i = from + 1; i < behaviour->changes && period_ps > 0; i++, gaps++) {
        const double periods = (double)(behaviour->recent_ps[i % RECENT_EDGES] -
                                        behaviour->recent_ps[(i - 1) % RECENT_EDGES]) /
                               period_ps;
        misses += periods < 0.5 || fabs(periods - round(periods)) > slack;
    }
    return 8 * misses <= gaps;
}

bool behaviour_follows(const struct behaviour *behaviour, const struct behaviour *source,
                       int64_t most_ps, int64_t *delay_ps)
{
    const int own = (int)behaviour_remembered(behaviour),
              others = (int)behaviour_remembered(source);
    if (own < 2 || others < 2 || llabs((int64_t)(behaviour->changes - source->changes)) > 8)
        return false;
    /* Either may be some changes ahead. The first two changes may be the reset's. */
    for (int ahead = 0; ahead <= 16; ahead++) {
        const int at = own - 1 - (ahead % 2 ? (ahead + 1) / 2 : 0),
                  from = others - 1 - (ahead % 2 ? 0 : ahead / 2), both = at < from ? at : from;
        if (both < 1)
            continue;
        const int64_t delay = behaviour_change_ps(behaviour, (unsigned)at) -
                              behaviour_change_ps(source, (unsigned)from);
        bool alike = llabs(delay) <= most_ps;
        for (int back = 1; alike && back <= (both > 3 ? both - 2 : 1); back++)
            alike = llabs(behaviour_change_ps(behaviour, (unsigned)(at - back)) -
                          behaviour_change_ps(source, (unsigned)(from - back)) - delay) <= 2;
        if (alike) {
            *delay_ps = delay;
            return true;
        }
    }
    return false;
}
