/* survey.h: how each of a dump's signals behaves, from a first look at its values. */
#pragma once
#include "dump/dump.h"
#include "tmds_habits.h"

enum { RECENT_EDGES = 32, WIDEST_BUS_OF_PINS = 12 };

struct behaviour {
    uint64_t changes;
    uint64_t fingerprint; /* Equal for copies of one signal. */
    int64_t recent_ps[RECENT_EDGES];
    int64_t shortest_ps;

    /* Of one bit. A period is steady if it and its high time equal those before. */
    uint64_t rises, steady, run;
    int64_t rise_ps, high_ps, period_ps, last_high_ps, run_from_ps;
    double mean_period_ps;

    uint64_t balanced; /* Of a vector: the values that could be 8b/10b codes. */
    struct tmds_habits tmds;
    uint64_t value, toggled;
};

struct survey {
    const struct signals *signals;
    struct changes changes;
    bool has_row_per_clock;
    uint32_t *first_of_net; /* Its behaviour, plus one; those of its bits follow. 0: not watched. */
    const struct net **watched;
    uint32_t *first_of_channel;
    size_t watched_count;
    struct behaviour *behaviours;
};

/* Watches the likeliest nets. Read through `changes`, which must stand after the definitions. */
void survey_init(struct survey *survey, const struct dump *dump);
void survey_free(struct survey *survey);

/* Of a single bit of a narrow net, or else of the whole net. All zero if it was not watched. */
const struct behaviour *survey_of(const struct survey *survey, struct tap tap);

bool behaviour_is_clock(const struct behaviour *behaviour);

/* The share of its period that a clock is high, in sevenths. */
double behaviour_high_sevenths(const struct behaviour *behaviour);

/* Whether the signal's changes lie whole periods apart, give or take `slack` of one. */
bool behaviour_keeps_time(const struct behaviour *behaviour, double period_ps, double slack);
