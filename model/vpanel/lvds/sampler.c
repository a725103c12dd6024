#include "sampler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "map.h"
#include "unknown.h"

enum {
    SETTLING_RISES = 4,
    STEADY_PERIODS = 16,
    DATA_PINS = 0x1f,
    SECOND_CLOCK = PNL_LVDS_CLOCK << PNL_LVDS_SECOND_LINK
};

void pnl_lvds_sampler_init(struct pnl_lvds_sampler *sampler, const struct pnl_vpanel_setup *setup)
{
    const bool dual = setup->link.lvds.dual;
    *sampler = (struct pnl_lvds_sampler){.format = setup->link.lvds,
                                         .dual = dual,
                                         .second_clock = dual && setup->second_clock,
                                         .slack_ps = setup->period_slack_ps,

                                         .word_ps = PNL_NO_TIME};
}

/* Moves bit n of a link's data pins to bit 8n. */
static inline uint64_t spread(uint32_t pins, int link)
{
    return (pins >> link * PNL_LVDS_SECOND_LINK & DATA_PINS) * 0x10204081ULL & PNL_EACH_LANE;
}

/* Samples the middle of each seventh of the pending period: slots 5, 6, then 0 to 4. It sets the
 * word's slots that are x or z, and adds the clock lanes that are. */
static uint64_t sample_link(struct pnl_lvds_sampler *s, int link, uint64_t *unknown_slots,
                            uint32_t *unknown_clocks)
{
    struct pnl_lvds_clock_lane *lane = &s->lanes[link];
    const uint64_t kept = PNL_SAMPLER_HISTORY - 1,
                   oldest = s->changes > kept ? s->changes - kept : 0;
    uint64_t cursor = lane->cursor > oldest ? lane->cursor : oldest, samples = 0, unknown = 0;
    const unsigned own = DATA_PINS << link * PNL_LVDS_SECOND_LINK;
    const int64_t half_bit = s->pending_period_ps / 14;
    const bool steady = s->steady_run >= STEADY_PERIODS;
    uint32_t moved = 0, pins = s->history[cursor % PNL_SAMPLER_HISTORY].pins;
    for (uint64_t slot = 0; slot < 7; slot++) {
        const int64_t at = s->pending_ps + lane->offset_ps +
                           (int64_t)((2 * slot + 1) * (uint64_t)s->pending_period_ps / 14);
        while (cursor + 1 < s->changes &&
               s->history[(cursor + 1) % PNL_SAMPLER_HISTORY].time_ps <= at) {
            const int64_t time_ps = s->history[++cursor % PNL_SAMPLER_HISTORY].time_ps,
                          offset = time_ps - (at - half_bit);
            const uint32_t changed = pins ^ s->history[cursor % PNL_SAMPLER_HISTORY].pins;
            if ((uint64_t)(offset + PNL_SKEW_FLOOR_PS) > 2 * (uint64_t)PNL_SKEW_FLOOR_PS && steady)
                pnl_skew_meter_take(&s->skew, changed & own, offset, time_ps);
            pins ^= changed;
            moved |= changed;
        }
        samples = samples << 1 | spread(pins, link);
        if (pins >> 16) {
            unknown |= spread(pins >> 16, link) << (6 - slot);
            *unknown_clocks |= pins >> 16 & (PNL_LVDS_CLOCK | SECOND_CLOCK);
        }
    }
    *unknown_slots = pnl_lvds_realign(lane->previous_unknown, unknown, 2);
    lane->previous_unknown = unknown;
    s->skew.moved |= moved;
    lane->cursor = cursor;
    const uint64_t word = pnl_lvds_realign(lane->previous, samples, 2);
    lane->previous = samples;
    return word;
}

bool pnl_lvds_sampler_flush(struct pnl_lvds_sampler *sampler, struct pnl_word *word)
{
    struct pnl_lvds_sampler *s = sampler;
    if (!s->pending_period_ps)
        return false;
    uint64_t slots[2] = {0, 0};
    uint32_t clocks = 0;
    word->bits[0] = sample_link(s, 0, &slots[0], &clocks) | s->word_flags;
    word->bits[1] = s->dual ? sample_link(s, 1, &slots[1], &clocks) : 0;
    if (slots[0] | slots[1] | clocks)
        pnl_word_set_unknown(word, pnl_lvds_unknown_of(&s->format, slots) | clocks);
    word->time_ps = s->word_ps;
    /* A clock that starts in mid-word has a short first period. */
    s->word_ps = s->lanes[0].rises > 2 ? s->pending_ps + 2 * s->pending_period_ps / 7 : PNL_NO_TIME;
    s->word_flags = s->pending_flags;
    s->pending_period_ps = 0;
    return word->time_ps != PNL_NO_TIME;
}

void pnl_lvds_sampler_pause(struct pnl_lvds_sampler *sampler)
{
    for (int link = 0; link < 2; link++)
        sampler->lanes[link] = (struct pnl_lvds_clock_lane){.cursor = sampler->lanes[link].cursor};
    sampler->word_ps = PNL_NO_TIME;
    sampler->steady_run = 0;
}

static bool is_near(const struct pnl_lvds_sampler *s, int64_t period, int64_t other)
{
    return llabs(period - other) <= period / 14 + s->slack_ps;
}

static void describe_shape(const struct pnl_lvds_clock_lane *lane, const char *name, char *text,
                           size_t size)
{
    const double high =
        7.0 * (double)lane->high_ps / (double)(lane->period_ps ? lane->period_ps : 1);
    snprintf(text, size, "%s is high for %.1f of 7 bit times, not 4%s", name, high,
             high > 2.6 && high < 3.4 ? " (or its two wires are exchanged)" : "");
}

/* A receiver locks to the rising edge, so a high time of 3 to 5 bits is accepted (inferred). */
static bool duty_is_acceptable(struct pnl_lvds_sampler *s, const struct pnl_lvds_clock_lane *lane,
                               const char *name)
{
    const int64_t off = llabs(7 * lane->high_ps - 4 * lane->period_ps) - 7 * s->slack_ps;
    if (off <= lane->period_ps * 2 / 5)
        return true;
    if (off > lane->period_ps * 21 / 20) {
        describe_shape(lane, name, s->last_fault, sizeof s->last_fault);
        return false;
    }
    if (s->odd_duty.count <= STEADY_PERIODS)
        describe_shape(lane, name, s->odd_shape, sizeof s->odd_shape);
    pnl_occurrences_add(&s->odd_duty, lane->rise_ps);
    return true;
}

/* Judges the period that has just ended; says what is wrong in `last_fault`. */
static bool clock_is_valid(struct pnl_lvds_sampler *s)
{
    const struct pnl_lvds_clock_lane *first = &s->lanes[0], *second = &s->lanes[1];
    char *text = s->last_fault;
    const size_t size = sizeof s->last_fault;
    if (!duty_is_acceptable(s, first, "The clock lane"))
        return false;
    if (!s->second_clock || first->rises < SETTLING_RISES)
        return true;
    if (second->rises < 2 ||
        first->rise_ps - second->rise_ps > 3 * (first->period_ps + second->period_ps) / 2)
        snprintf(text, size, "The second link's clock lane is dead");
    else if (!is_near(s, first->period_ps, second->period_ps))
        snprintf(text, size, "The second link's clock runs at %.2f times the rate of the first's",
                 (double)first->period_ps / (double)(second->period_ps ? second->period_ps : 1));
    else
        return duty_is_acceptable(s, second, "The second link's clock lane");
    return false;
}

void pnl_lvds_clock_edge(struct pnl_lvds_clock_lane *lane, bool rises, int64_t time_ps)
{
    if (!rises) {
        lane->fall_ps = time_ps;
        return;
    }
    lane->period_ps = lane->rises++ ? time_ps - lane->rise_ps : 0;
    lane->high_ps = lane->fall_ps - lane->rise_ps;
    lane->rise_ps = time_ps;
}

static bool first_clock_rises(struct pnl_lvds_sampler *s, int64_t time_ps, struct pnl_word *word)
{
    struct pnl_lvds_clock_lane *first = &s->lanes[0], *second = &s->lanes[1];
    const int64_t period_before = first->period_ps;
    const bool filled = pnl_lvds_sampler_flush(s, word);
    pnl_lvds_clock_edge(first, true, time_ps);
    if (first->period_ps <= 0)
        return filled;

    const bool valid = clock_is_valid(s);
    const bool jumps = !is_near(s, first->period_ps, period_before);
    s->steady_run = valid && !jumps ? s->steady_run + 1 : 0;
    if (s->steady_run == STEADY_PERIODS)
        s->skew.bit_ps = (first->period_ps + 3) / 7;
    s->skew.period_varies |=
        s->steady_run >= STEADY_PERIODS && first->period_ps != 7 * s->skew.bit_ps;
    s->periods++;
    if (!valid && !s->bad_periods++)
        s->first_fault_ps = time_ps;
    s->pending_flags = !valid ? PNL_WORD_BAD_CLOCK : jumps ? PNL_WORD_JUMP : 0;
    s->pending_period_ps = first->period_ps;
    s->pending_ps = time_ps - first->period_ps;
    if (valid && s->second_clock && first->rises >= SETTLING_RISES) {
        const int64_t lead = (time_ps - second->rise_ps) % first->period_ps;
        second->offset_ps = 2 * lead > first->period_ps ? first->period_ps - lead : -lead;
    }
    return filled;
}

/* Counts data edges that are an odd number of bits apart. With a doubled clock there are none. */
static void time_data_change(struct pnl_lvds_sampler *s, int64_t time_ps)
{
    const int64_t period = s->lanes[0].period_ps, gap = time_ps - s->data_change_ps;
    s->data_change_ps = time_ps;
    if (period > 0 && gap < 4 * period) {
        s->data_changes++;
        s->odd_gaps += (uint64_t)((14 * gap + period) / (2 * period) % 2);
    }
}

bool pnl_lvds_sampler_outlasted_clock(const struct pnl_lvds_sampler *sampler)
{
    const struct pnl_lvds_clock_lane *lane = &sampler->lanes[0];
    const int64_t last_ps = sampler->history[(sampler->changes - 1) % PNL_SAMPLER_HISTORY].time_ps;
    return lane->period_ps && (last_ps - lane->rise_ps) / STEADY_PERIODS > lane->period_ps;
}

bool pnl_lvds_sampler_is_settled(const struct pnl_lvds_sampler *sampler)
{
    const struct pnl_lvds_sampler *s = sampler;
    return s->steady_run > STEADY_PERIODS && s->pending_period_ps && !s->lanes[1].offset_ps &&
           s->data_changes >= PNL_SAMPLER_CHANGES_TIMED;
}

bool pnl_lvds_sampler_is_doubled(const struct pnl_lvds_sampler *sampler)
{
    return sampler->data_changes > 1000 && sampler->odd_gaps < sampler->data_changes / 100;
}

bool pnl_lvds_sampler_pins(struct pnl_lvds_sampler *sampler, int64_t time_ps, uint32_t pins,
                           struct pnl_word *word)
{
    struct pnl_lvds_sampler *s = sampler;
    const uint32_t changed = s->changes ? pins ^ s->pins : 0;
    if (!changed && s->changes)
        return false;
    pnl_lvds_sampler_record(s, time_ps, pins);
    if (changed & DATA_PINS && s->data_changes < PNL_SAMPLER_CHANGES_TIMED)
        time_data_change(s, time_ps);
    if (changed & SECOND_CLOCK)
        pnl_lvds_clock_edge(&s->lanes[1], pins & SECOND_CLOCK, time_ps);
    if (changed & pins & PNL_LVDS_CLOCK)
        return first_clock_rises(s, time_ps, word);
    if (changed & PNL_LVDS_CLOCK)
        pnl_lvds_clock_edge(&s->lanes[0], false, time_ps);
    return false;
}

void pnl_lvds_sampler_judge(const struct pnl_lvds_sampler *sampler, bool saw_video, bool misplaced,
                            uint64_t late_faults, int64_t late_ps, struct pnl_findings *findings)
{
    const struct pnl_lvds_sampler *s = sampler;
    const char *fault = s->last_fault;
    uint64_t count = late_faults;
    if (!s->periods && s->changes > 64) {
        fault = "The clock lane is dead while other lanes toggle";
        count = 1;
    } else if (2 * s->bad_periods > s->periods && (late_faults || !saw_video) && s->periods > 16) {
        count = s->bad_periods;
        late_ps = s->first_fault_ps;
    } else if (pnl_lvds_sampler_is_doubled(s)) {
        fault = "The clock lane runs at twice the rate that the data's bit time calls for";
        count = s->periods;
    } else if (2 * s->odd_duty.count > s->periods && (misplaced || !saw_video) &&
               s->periods > STEADY_PERIODS) {
        fault = s->odd_shape;
        count = s->odd_duty.count;
        late_ps = s->odd_duty.first_ps;
    }
    if (!count && s->odd_duty.count > STEADY_PERIODS && 16 * s->odd_duty.count > s->periods)
        pnl_findings_add_as(findings, PNL_CODE_LVDS_CLOCK_WORD, PNL_WARNING, s->odd_duty.first_ps,
                            "%s. It rises in the right place, which receivers are thought to need "
                            "alone. To be sure, serialize the word 1100011.",
                            s->odd_shape);
    if (count)
        pnl_findings_add(
            findings, PNL_CODE_LVDS_CLOCK_WORD, late_ps,
            "%s, so the panel would not lock. Serialize the word 1100011 on each clock "
            "lane, like the data.",
            fault)
            ->count = count;
}
