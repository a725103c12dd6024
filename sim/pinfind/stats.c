/* stats.c: classifies a signal by its statistics. */
#include <math.h>
#include <stdlib.h>

#include "scan.h"

enum {
    COUNTING_PERCENT = 75, /* Of a counter's changes. */
    LEAST_CLOCK_RISES = 12,
    STEADY_PERCENT = 80,  /* Of a clock's periods. */
    MAX_CHANGES_AHEAD = 8 /* Of a signal over its delayed copy. */
};

bool stats_is_counter(const struct signal_stats *stats)
{
    return stats->changes > RARE_CHANGES &&
           100 * (uint64_t)llabs(stats->counted) > COUNTING_PERCENT * stats->changes;
}

bool stats_is_clock(const struct signal_stats *stats)
{
    return stats->rises >= LEAST_CLOCK_RISES &&
           100 * stats->steady >= STEADY_PERCENT * stats->rises;
}

double stats_high_sevenths(const struct signal_stats *stats)
{
    return stats->steady ? 7.0 * (double)stats->steady_high_ps / stats->mean_period_ps : 0;
}

bool stats_is_on_grid(const struct signal_stats *stats, double period_ps, double slack)
{
    const uint64_t from = stats->changes > RECENT_EDGES + RESET_CHANGES
                              ? stats->changes - RECENT_EDGES
                              : RESET_CHANGES;
    unsigned misses = 0, gaps = 0;
    for (uint64_t i = from + 1; i < stats->changes && period_ps > 0; i++, gaps++) {
        const double periods = (double)(stats->recent_ps[i % RECENT_EDGES] -
                                        stats->recent_ps[(i - 1) % RECENT_EDGES]) /
                               period_ps;
        misses += periods < 0.5 || fabs(periods - round(periods)) > slack;
    }
    return MISSED_EDGES_ONE_IN * misses <= gaps;
}

bool stats_follows(const struct signal_stats *stats, const struct signal_stats *source,
                   int64_t most_ps, int64_t *delay_ps)
{
    const int own = (int)stats_history_length(stats), others = (int)stats_history_length(source);
    if (own < 2 || others < 2 ||
        llabs((int64_t)(stats->changes - source->changes)) > MAX_CHANGES_AHEAD)
        return false;
    /* Try each alignment of the two histories, the nearest first. */
    for (int ahead = 0; ahead <= 2 * MAX_CHANGES_AHEAD; ahead++) {
        const int at = own - 1 - (ahead % 2 ? (ahead + 1) / 2 : 0),
                  from = others - 1 - (ahead % 2 ? 0 : ahead / 2), both = at < from ? at : from;
        if (both < 1)
            continue;
        const int64_t delay =
            stats_change_ps(stats, (unsigned)at) - stats_change_ps(source, (unsigned)from);
        bool alike = llabs(delay) <= most_ps;
        for (int back = 1; alike && back <= (both > RESET_CHANGES + 1 ? both - RESET_CHANGES : 1);
             back++)
            alike = llabs(stats_change_ps(stats, (unsigned)(at - back)) -
                          stats_change_ps(source, (unsigned)(from - back)) - delay) <= ROUNDING_PS;
        if (alike) {
            *delay_ps = delay;
            return true;
        }
    }
    return false;
}
