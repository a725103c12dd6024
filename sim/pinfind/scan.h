/* scan.h: a first pass over a dump, which gathers statistics of each signal. */
#pragma once
#include <math.h>

#include "formats/dump/dump.h"
#include "thresholds.h"
#include "tmds_stats.h"

enum { RECENT_EDGES = 32, RECENT_ZEROS = 8, WIDEST_BUS_OF_PINS = 12 };

/* A run of pulses that are alike and evenly spaced. */
struct pulse_run {
    uint64_t count;              /* Of periods. */
    int64_t from_ps, to_ps;      /* Its first and last pulse begin here. */
    int64_t period_ps, width_ps; /* Of its last pulse. */
};

/* Measures a train of pulses. */
struct pulse_meter {
    uint64_t even;    /* Pulses with the width and period of the one before. */
    uint64_t inexact; /* Even pulses that differ by more than rounding. */
    struct pulse_run now, best;
};

struct signal_stats {
    uint64_t changes;
    uint64_t fingerprint; /* Equal for copies of one signal. */
    uint64_t value, toggled;
    int64_t shortest_ps;
    uint32_t recent_zero; /* Bit n: the value was 0 from the change in recent_ps[n] on. */

    uint64_t balanced; /* Of a vector: the values that could be 8b/10b codes. */
    int64_t counted;   /* Increments, less decrements. */
    struct tmds_stats tmds;

    /* Of one bit. A period is steady if it and its high time are near those before. */
    uint64_t rises, steady, run;
    int64_t first_rise_ps, rise_ps, high_ps, period_ps, last_high_ps, run_from_ps, all_high_ps;
    int64_t least_period_ps, most_period_ps, steady_high_ps; /* Of the steady ones. */
    double mean_period_ps;
    struct pulse_meter pulses; /* Has a much tighter tolerance than `steady`. */
    struct pulse_meter
        bursts;      /* Bursts of pulses, such as the lines of a DE that is gated by its clock. */
    uint64_t pauses; /* Between such bursts. */
    int64_t burst_from_ps;

    int64_t recent_ps[RECENT_EDGES]; /* The history: a ring of the last changes. */

    /* The last long intervals at 0. In a busy signal they reach further back than the history. */
    uint64_t zero_interval_count;
    struct interval {
        int64_t from_ps, to_ps;
    } zero_intervals[RECENT_ZEROS], longest_zero; /* The latest that is nearly the longest. */
};

struct scan {
    const struct dump *dump;
    const struct signals *signals;
    struct changes changes;
    bool has_row_per_clock;
    int64_t start_ps;           /* Of the first step, whose values are no edges; -1 before it. */
    int64_t jitter_ps;          /* By how much an analyser may have moved an edge. */
    bool complete;              /* No more will be read. */
    uint32_t *place_of_net;     /* Its index in `watched` plus one, or 0. */
    const struct net **watched; /* The likeliest first. */
    struct scanned *scanned;
    size_t watched_count;
    struct scanned *of_channel;
    size_t channel_count;
    unsigned top_depth; /* Of the outermost nets. */
    struct signal_stats *all_stats;

    /* May be NULL. Called after each chunk, and may narrow the scan. Chunks are measured by the
     * changes in them, so they do not depend on the file's format. */
    void (*on_chunk)(void *context);
    void *context;
    uint64_t size, chunk_size; /* Of the current chunk so far, and of a whole one. */
    uint64_t steps;
    bool ended; /* Set it to freeze the statistics. */
};

/* Watches the likeliest nets. Read the dump into `changes`. */
void scan_init(struct scan *scan, const struct dump *dump);
void scan_free(struct scan *scan);

/* In a large dump, drops the nets that can no longer be pins, with their statistics. */
void scan_narrow(struct scan *scan);

/* Drops the nets that `keep_net` rejects, unless they have hardly changed. */
void scan_keep_only(struct scan *scan, bool (*keep_net)(const void *rule, const struct net *net),
                    const void *rule);

/* Whether each bit of the net has its own statistics. */
bool scan_has_bits(const struct scan *scan, const struct net *net);

/* The statistics of such a bit, or else of the whole net. All zero if it is not watched. */
const struct signal_stats *scan_stats(const struct scan *scan, struct tap tap);

static inline const struct signal_stats *scan_net_stats(const struct scan *scan,
                                                        const struct net *net)
{
    return scan_stats(scan, tap_whole(net));
}

/* The dump's time unit, which for an analyser is its sample period. */
static inline double scan_unit_ps(const struct scan *scan)
{
    return (double)scan->dump->unit_fs / 1000;
}

/* Below, `n` counts through the history from its oldest change. */
static inline unsigned stats_history_length(const struct signal_stats *stats)
{
    return stats->changes < RECENT_EDGES ? (unsigned)stats->changes : RECENT_EDGES;
}

static inline unsigned stats_first_after_reset(const struct signal_stats *stats)
{
    return stats->changes > RECENT_EDGES + RESET_CHANGES ? 0 : RESET_CHANGES;
}

static inline unsigned stats_slot(const struct signal_stats *stats, unsigned n)
{
    return (unsigned)((stats->changes - stats_history_length(stats) + n) % RECENT_EDGES);
}

static inline int64_t stats_change_ps(const struct signal_stats *stats, unsigned n)
{
    return stats->recent_ps[stats_slot(stats, n)];
}

static inline bool stats_became_zero(const struct signal_stats *stats, unsigned n)
{
    return stats->recent_zero >> stats_slot(stats, n) & 1;
}

/* Whether the signal has changed no more often than a reset explains. */
static inline bool stats_is_idle(const struct signal_stats *stats)
{
    return stats->changes <= RESET_CHANGES;
}

bool stats_is_clock(const struct signal_stats *stats);

/* Whether a vector mostly steps by one. */
bool stats_is_counter(const struct signal_stats *stats);

/* The share of its period that a clock is high, in sevenths. */
double stats_high_sevenths(const struct signal_stats *stats);

/* How far that is from half of the period, in sevenths. */
static inline double stats_off_half_duty(const struct signal_stats *stats)
{
    return fabs(stats_high_sevenths(stats) - 3.5);
}

/* Whether the signal's changes lie whole periods apart, give or take `slack` periods. */
bool stats_is_on_grid(const struct signal_stats *stats, double period_ps, double slack);

/* Whether the signal's last changes are those of `source`, at most `most_ps` later or earlier. */
bool stats_follows(const struct signal_stats *stats, const struct signal_stats *source,
                   int64_t most_ps, int64_t *delay_ps);
