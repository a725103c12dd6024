/* sampler.h: recovers words from the serial pins, by the clock lane's rising edges. */
#pragma once
#include "skew.h"
#include "vpanel/common/histogram.h"
#include "vpanel/common/types.h"
#include "word.h"

#define PNL_SAMPLER_HISTORY 256
#define PNL_SAMPLER_CHANGES_TIMED 20000

struct pnl_lvds_clock_lane {
    int64_t rise_ps, period_ps, high_ps, fall_ps;
    uint64_t rises;
    uint64_t cursor;   /* The history entry in force at the last sample. */
    uint64_t previous; /* The seven samples of the period before. */
    uint64_t previous_unknown;
    int64_t offset_ps; /* From the first link's clock. */
};

void pnl_lvds_clock_edge(struct pnl_lvds_clock_lane *lane, bool rises, int64_t time_ps);

struct pnl_lvds_sampler {
    struct pnl_lvds_format format;
    bool dual, second_clock;
    int64_t slack_ps;
    struct {
        int64_t time_ps;
        uint32_t pins; /* With the unknown ones 16 bits higher. */
    } history[PNL_SAMPLER_HISTORY];
    uint64_t changes;
    uint32_t pins;
    struct pnl_lvds_clock_lane lanes[2];
    /* The period that is sampled next, once late lanes have arrived. */
    int64_t pending_ps, pending_period_ps;
    uint64_t pending_flags;
    int64_t word_ps;
    uint64_t word_flags;

    uint64_t periods, bad_periods;
    uint64_t steady_run; /* Periods since the clock's last fault or change of rate. */
    struct pnl_occurrences odd_duty;
    char odd_shape[160];
    struct pnl_skew_meter skew;
    char last_fault[160];
    int64_t first_fault_ps;
    int64_t data_change_ps;
    uint64_t data_changes, odd_gaps;
};

void pnl_lvds_sampler_init(struct pnl_lvds_sampler *sampler, const struct pnl_vpanel_setup *setup);

/* Returns whether `word` was filled; words come two clock periods late. */
bool pnl_lvds_sampler_pins(struct pnl_lvds_sampler *sampler, int64_t time_ps, uint32_t pins,
                           struct pnl_word *word);

static inline void pnl_lvds_sampler_record(struct pnl_lvds_sampler *s, int64_t time_ps,
                                           uint32_t pins)
{
    s->pins = pins;
    s->history[s->changes % PNL_SAMPLER_HISTORY].time_ps = time_ps;
    s->history[s->changes++ % PNL_SAMPLER_HISTORY].pins = pins;
}

/* Returns the buffered word, if there is one. */
bool pnl_lvds_sampler_flush(struct pnl_lvds_sampler *sampler, struct pnl_word *word);

/* The next clock edges are a new start-up. */
void pnl_lvds_sampler_pause(struct pnl_lvds_sampler *sampler);

/* Whether a data lane kept toggling for many periods after the clock lane stopped. */
bool pnl_lvds_sampler_outlasted_clock(const struct pnl_lvds_sampler *sampler);

/* Whether start-up is over, and the clock lanes are stable and in phase. */
bool pnl_lvds_sampler_is_settled(const struct pnl_lvds_sampler *sampler);

bool pnl_lvds_sampler_is_doubled(const struct pnl_lvds_sampler *sampler);

/* `late_faults` counts the words with a bad clock after start-up, the first at `late_ps`.
 * `misplaced` means that the words are not aligned with the clock. */
void pnl_lvds_sampler_judge(const struct pnl_lvds_sampler *sampler, bool saw_video, bool misplaced,
                            uint64_t late_faults, int64_t late_ps, struct pnl_findings *findings);
