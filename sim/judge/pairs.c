/* pairs.c: checks that the - wire of each serial pair is the inverse of its + wire. */
#include <stdlib.h>

#include "base/text.h"
#include "feed.h"
#include "vpanel/judge/lane_faults.h"

enum {
    LEAST_STUCK_PERIODS = 64,
    PAUSE_PERIODS = 4, /* A clock period this many times the one before is a pause. */
    HALF_SLOTS = 14    /* In a clock period. The wires of a pair may be skewed by one of them. */
};

void feed_watch_serial(struct feed *feed, int role, unsigned bit)
{
    feed->pinout.untimed = feed->dump->untimed; /* The receiver still gets the dump's times. */
    feed_watch(feed, role, ROLE_CLK, bit);
    if (!feed->pin_map->minus[role].net) {
        feed->pairs.unseen |= (unsigned)roles_have(&feed->pin_map->roles, role) << bit;
        return;
    }
    changes_watch(&feed->changes, feed->pin_map->minus[role], CHANNEL_MINUS, bit);
    feed->pairs.present |= 1U << bit;
    feed->pairs.of[bit].role = role;
}

static void count_fault(struct pair *pair)
{
    if (!pair->faults++)
        pair->fault_ps = pair->same_ps;
}

/* Both wires may rest at one level while the link is off, and one may be a little late. */
static void follow_pair(struct pairs *p, struct pair *pair, int64_t time_ps, bool same,
                        bool was_same, bool both_moved)
{
    const bool running = p->period_ps && time_ps - p->rise_ps <= 2 * p->period_ps;
    const bool lasted =
        HALF_SLOTS * (time_ps - pair->same_ps) > p->period_ps + HALF_SLOTS * p->slack_ps;
    if (was_same && running && lasted && (same ? both_moved : pair->broke_while_running))
        count_fault(pair);
    if (same && !was_same) {
        pair->same_ps = time_ps;
        pair->same_at_rise = p->rises;
        pair->broke_while_running = running && pair->was_opposite;
    }
    pair->was_opposite |= !same;
    pair->together += same && was_same && both_moved;
}

void feed_follow_pairs(struct feed *feed, const struct changes *changes)
{
    struct pairs *p = &feed->pairs;
    const struct channel *plus = &changes->channels[ROLE_CLK],
                         *minus = &changes->channels[CHANNEL_MINUS];
    const unsigned same = (unsigned)((~(plus->value ^ minus->value) | minus->unknown) &
                                     ~plus->unknown) &
                          p->present,
                   plus_moved = (unsigned)plus->value ^ p->plus,
                   minus_moved = (unsigned)minus->value ^ p->minus;
    p->moved |= p->rises > 1 ? plus_moved | minus_moved : 0;
    if (plus_moved & plus->value & 1U << SERIAL_CLOCK_BIT) {
        const int64_t period = changes->time_ps - p->rise_ps;
        p->period_ps =
            p->rises++ > 1 && (!p->period_ps || period < PAUSE_PERIODS * p->period_ps) ? period : 0;
        p->rise_ps = changes->time_ps;
    }
    for (unsigned todo = same | p->same | (p->present & ~p->begun & ~(unsigned)plus->unknown); todo;
         todo &= todo - 1) {
        const unsigned bit = (unsigned)__builtin_ctz(todo), mask = 1U << bit;
        follow_pair(p, &p->of[bit], changes->time_ps, same & mask, p->same & mask,
                    plus_moved & minus_moved & mask);
        p->of[bit].was_opposite |= !(p->same & mask) && p->begun & mask;
        p->begun |= mask;
    }
    p->same = same;
    p->plus = (unsigned)plus->value;
    p->minus = (unsigned)minus->value;
}

static void report_idle(struct feed *feed, unsigned pins, int64_t time_ps)
{
    char lanes[96] = "";
    pnl_append_lanes(lanes, sizeof lanes, &feed->testbed->link, pins);
    pnl_findings_add(&feed->testbed->findings, PNL_CODE_PIN_DEAD, time_ps,
                     "Neither wire of %s ever moves, and the receiver sees no difference between "
                     "them. Look for a missing connection.",
                     lanes);
}

void feed_judge_pairs(struct feed *feed)
{
    struct pairs *p = &feed->pairs;
    const struct pnl_link *link = &feed->testbed->link;
    const unsigned spare = link->kind == PNL_LINK_LVDS
                               ? 0x101 * (0x1fU & ~0U << pnl_mapping_lanes(link->lvds.mapping))
                               : 0;
    const unsigned data =
        p->present & ~spare &
        ~(1U << SERIAL_CLOCK_BIT | 1U << (SERIAL_CLOCK_BIT + PNL_LVDS_SECOND_LINK));
    const struct pair *first = NULL;
    unsigned count = 0, faulty = 0;
    for (unsigned bit = 0; bit < PNL_COUNT(p->of); bit++) {
        struct pair *pair = &p->of[bit];
        if (spare >> bit & 1)
            continue;
        /* A stuck pair has no edge at which to count its fault. If all data pairs went to one
         * level, the link is off. */
        if (p->same >> bit & 1 && p->rises - pair->same_at_rise > LEAST_STUCK_PERIODS &&
            ((p->same & data) != data || !pair->was_opposite))
            count_fault(pair);
        count += pair->faults > 0;
        faulty |= (unsigned)(pair->faults > 0) << bit;
        first = pair->faults && (!first || pair->fault_ps < first->fault_ps) ? pair : first;
    }
    if (p->unseen)
        pnl_unchecked_add(&feed->testbed->unchecked, "minus-wires",
                          "Only one wire of %s was seen; dump the _n wires too.",
                          p->present ? "some pairs" : "each pair");
    if (!first)
        return;
    if (link->kind == PNL_LINK_LVDS && !(faulty & (p->moved | ~data))) {
        report_idle(feed, faulty, first->fault_ps);
        return;
    }
    char *minus = tap_name(feed->pin_map->minus[first->role]),
         *plus = roles_pin_name(&feed->pin_map->roles.pins[first->role]), others[48] = "";
    if (count > 1)
        pnl_append(others, sizeof others, " %u more pairs do likewise.", count - 1);
    pnl_findings_add(
        &feed->testbed->findings, PNL_CODE_LVDS_PAIR, first->fault_ps,
        "%.150s is not the inverse of %.150s: %s.%s The receiver sees no difference between them.",
        minus, plus,
        2 * first->together > first->faults ? "both wires carry the same signal; invert one"
                                            : "one wire stands still; drive both",
        others)
        ->count = first->faults;
    free(minus);
    free(plus);
}
