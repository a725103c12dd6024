/* scan.h: how each of a dump's signals behaves, from a first look at its values. */
#pragma once
#include "formats/dump/dump.h"
#include "tmds_stats.h"

enum { RECENT_EDGES = 32, RECENT_ZEROS = 8, WIDEST_BUS_OF_PINS = 12 };

/* A run of pulses that are alike and evenly spaced. */
struct pulse_run {
    uint64_t count;              /* Of periods. */
    int64_t from_ps, to_ps;      /* Its first and last pulse begin here. */
    int64_t period_ps, width_ps; /* Of its last. */
};

/* Measures a train of pulses. */
struct pulse_meter {
    uint64_t even;    /* The pulses that are like the one before, and as far from it. */
    uint64_t inexact; /* Those of them that are not exactly so. */
    struct pulse_run now, best;
};

struct signal_stats {
    uint64_t changes;
    uint64_t fingerprint; /* Equal for copies of one signal. */
    uint64_t value, toggled;
    int64_t shortest_ps;
    uint32_t recent_zero; /* Bit n: the value was 0 from the change in recent_ps[n] on. */

    uint64_t balanced; /* Of a vector: the values that could be 8b/10b codes. */
    int64_t counted;   /* Its steps of one up, less those of one down. */
    struct tmds_stats tmds;

    /* Of one bit. A period is steady if it and its high time are near those before. */
    uint64_t rises, steady, run;
    int64_t first_rise_ps, rise_ps, high_ps, period_ps, last_high_ps, run_from_ps, all_high_ps;
    int64_t least_period_ps, most_period_ps, steady_high_ps; /* Of the steady ones. */
    double mean_period_ps;
    struct pulse_meter pulses; /* Holds them to a much closer match. */
    struct pulse_meter bursts; /* Of pulses, as the lines of a DE that is gated by its clock. */
    uint64_t pauses;           /* Between such bursts. */
    int64_t burst_from_ps;

    int64_t recent_ps[RECENT_EDGES];

    /* The last long stretches in which it was 0. They reach further back in a busy signal. */
    uint64_t zero_interval_count;
    struct interval {
        int64_t from_ps, to_ps;
    } zero_intervals[RECENT_ZEROS],
        longest_zero; /* The last of those that are nearly the longest. */
};

struct scan {
    const struct dump *dump;
    const struct signals *signals;
    struct changes changes;
    bool has_row_per_clock;
    int64_t start_ps;           /* Of the first step, whose values are no edges; -1 before it. */
    int64_t jitter_ps;          /* By how much an analyser may have moved an edge. */
    bool complete;              /* No more will be read. */
    uint32_t *place_of_net;     /* Among the watched, plus one; else 0. */
    const struct net **watched; /* The likeliest first. */
    struct scanned *scanned;
    size_t watched_count;
    struct scanned *of_channel;
    size_t channel_count;
    unsigned top_depth; /* Of the outermost nets. */
    struct signal_stats *all_stats;

    /* If not NULL, it is called after each stretch of the survey's own measure, which goes by what
     * the signals do and not by how a file spells it. It may narrow the survey. */
    void (*on_chunk)(void *context);
    void *context;
    uint64_t size, chunk_size; /* Of this stretch so far, and of a whole one. */
    uint64_t steps;
    bool ended; /* Set it to leave the behaviours as they are. */
};

/* Watches the likeliest nets. Read the dump into `changes`. */
void scan_init(struct scan *scan, const struct dump *dump);
void scan_free(struct scan *scan);

/* In a large dump: stops following what can no longer be a pin, and forgets how it behaved. */
void scan_narrow(struct scan *scan);

/* The same by any rule. Nets that have hardly moved stay whatever it says. */
void scan_keep_only(struct scan *scan, bool (*keep_net)(const void *rule, const struct net *net),
                    const void *rule);

/* Whether each bit of the net has a behaviour of its own. */
bool scan_has_bits(const struct scan *scan, const struct net *net);

/* Of such a bit, or else of the whole net. All zero if it was not watched. */
const struct signal_stats *scan_stats(const struct scan *scan, struct tap tap);

/* How many of the last changes are remembered, and when the nth of those came. */
static inline unsigned stats_history_length(const struct signal_stats *stats)
{
    return stats->changes < RECENT_EDGES ? (unsigned)stats->changes : RECENT_EDGES;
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

bool stats_is_clock(const struct signal_stats *stats);

/* Whether a vector mostly steps by one. */
bool stats_is_counter(const struct signal_stats *stats);

/* The share of its period that a clock is high, in sevenths. */
double stats_high_sevenths(const struct signal_stats *stats);

/* Whether the signal's changes lie whole periods apart, give or take `slack` of one. */
bool stats_is_on_grid(const struct signal_stats *stats, double period_ps, double slack);

/* Whether the signal's last changes are those of `source`, at most `most_ps` later or earlier. */
bool stats_follows(const struct signal_stats *stats, const struct signal_stats *source,
                   int64_t most_ps, int64_t *delay_ps);
