/* survey.h: how each of a dump's signals behaves, from a first look at its values. */
#pragma once
#include "formats/dump/dump.h"
#include "tmds_habits.h"

enum { RECENT_EDGES = 32, RECENT_DARKS = 8, WIDEST_BUS_OF_PINS = 12 };

/* A run of pulses that are alike and evenly spaced. */
struct rhythm {
    uint64_t count;              /* Of periods. */
    int64_t from_ps, to_ps;      /* Its first and last pulse begin here. */
    int64_t period_ps, width_ps; /* Of its last. */
};

/* Measures a train of pulses. */
struct pulse_meter {
    uint64_t even;    /* The pulses that are like the one before, and as far from it. */
    uint64_t wobbles; /* Those of them that are not exactly so. */
    struct rhythm now, best;
};

struct behaviour {
    uint64_t changes;
    uint64_t fingerprint; /* Equal for copies of one signal. */
    uint64_t value, toggled;
    int64_t shortest_ps;
    uint32_t recent_zero; /* Bit n: the value was 0 from the change in recent_ps[n] on. */

    uint64_t balanced; /* Of a vector: the values that could be 8b/10b codes. */
    int64_t counted;   /* Its steps of one up, less those of one down. */
    struct tmds_habits tmds;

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
    uint64_t dark_count;
    struct stretch {
        int64_t from_ps, to_ps;
    } darks[RECENT_DARKS], longest_dark; /* The last of those that are nearly the longest. */
};

struct survey {
    const struct dump *dump;
    const struct signals *signals;
    struct changes changes;
    bool has_row_per_clock;
    int64_t start_ps;           /* Of the first step, whose values are no edges; -1 before it. */
    int64_t jitter_ps;          /* By how much an analyser may have moved an edge. */
    bool complete;              /* No more will be read. */
    uint32_t *place_of_net;     /* Among the watched, plus one; else 0. */
    const struct net **watched; /* The likeliest first. */
    struct surveyed *surveyed;
    size_t watched_count;
    struct surveyed *of_channel;
    size_t channel_count;
    unsigned top_depth; /* Of the outermost nets. */
    struct behaviour *behaviours;

    /* If not NULL, it is called after each stretch of the survey's own measure, which goes by what
     * the signals do and not by how a file spells it. It may narrow the survey. */
    void (*on_stretch)(void *context);
    void *context;
    uint64_t weight, stretch_weight; /* Of this stretch so far, and of a whole one. */
    uint64_t steps;
    bool ended; /* Set it to leave the behaviours as they are. */
};

/* Watches the likeliest nets. Read the dump into `changes`. */
void survey_init(struct survey *survey, const struct dump *dump);
void survey_free(struct survey *survey);

/* In a large dump: stops following what can no longer be a pin, and forgets how it behaved. */
void survey_narrow(struct survey *survey);

/* The same by any rule. Nets that have hardly moved stay whatever it says. */
void survey_keep_only(struct survey *survey, bool (*stays)(const void *rule, const struct net *net),
                      const void *rule);

/* Whether each bit of the net has a behaviour of its own. */
bool survey_has_bits(const struct survey *survey, const struct net *net);

/* Of such a bit, or else of the whole net. All zero if it was not watched. */
const struct behaviour *survey_of(const struct survey *survey, struct tap tap);

/* How many of the last changes are remembered, and when the nth of those came. */
static inline unsigned behaviour_remembered(const struct behaviour *behaviour)
{
    return behaviour->changes < RECENT_EDGES ? (unsigned)behaviour->changes : RECENT_EDGES;
}

static inline unsigned behaviour_slot(const struct behaviour *behaviour, unsigned n)
{
    return (unsigned)((behaviour->changes - behaviour_remembered(behaviour) + n) % RECENT_EDGES);
}

static inline int64_t behaviour_change_ps(const struct behaviour *behaviour, unsigned n)
{
    return behaviour->recent_ps[behaviour_slot(behaviour, n)];
}

static inline bool behaviour_became_zero(const struct behaviour *behaviour, unsigned n)
{
    return behaviour->recent_zero >> behaviour_slot(behaviour, n) & 1;
}

bool behaviour_is_clock(const struct behaviour *behaviour);

/* Whether a vector mostly steps by one. */
bool behaviour_counts(const struct behaviour *behaviour);

/* The share of its period that a clock is high, in sevenths. */
double behaviour_high_sevenths(const struct behaviour *behaviour);

/* Whether the signal's changes lie whole periods apart, give or take `slack` of one. */
bool behaviour_keeps_time(const struct behaviour *behaviour, double period_ps, double slack);

/* Whether the signal's last changes are those of `source`, at most `most_ps` later or earlier. */
bool behaviour_follows(const struct behaviour *behaviour, const struct behaviour *source,
                       int64_t most_ps, int64_t *delay_ps);
