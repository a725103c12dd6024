#include "steady.h"

#include "map.h"

/* Within these bit times, rounding cannot look like skew, and a period cannot look like a pause. */
enum { SLOTS = 7, SHORTEST_BIT_PS = 100, LONGEST_BIT_PS = 1000000 };
enum { CLOCK_PIN = 5, CLOCK_FROM_RISE = 0x78 };

/* One period of a link: pin n in byte n, with the first slot in bit 6. */
static inline uint64_t by_pin(const uint64_t *pins, unsigned shift)
{
    uint64_t bits = 0;
    for (unsigned slot = 0; slot < SLOTS; slot++)
        bits = bits << 8 | (pins[slot] >> shift & 0xff);
    /* Transposes eight by eight bits. */
    uint64_t swap = (bits ^ bits >> 7) & 0x00aa00aa00aa00aaULL;
    bits ^= swap ^ swap << 7;
    swap = (bits ^ bits >> 14) & 0x0000cccc0000ccccULL;
    bits ^= swap ^ swap << 14;
    swap = (bits ^ bits >> 28) & 0x00000000f0f0f0f0ULL;
    return bits ^ swap ^ swap << 28;
}

struct period {
    uint64_t links[2]; /* As by_pin() gives them. */
};

/* False unless each clock lane has the pattern 1111000, and all unused pins are low. */
static inline bool read_period(const uint64_t *pins, unsigned wires, bool dual,
                               struct period *period)
{
    uint64_t high = 0;
    for (unsigned slot = 0; slot < SLOTS; slot++)
        high |= pins[slot];
    period->links[0] = by_pin(pins, 0);
    period->links[1] = dual ? by_pin(pins, PNL_LVDS_SECOND_LINK) : 0;
    return !(high & ~(uint64_t)wires) && period->links[0] >> 8 * CLOCK_PIN == CLOCK_FROM_RISE &&
           (!dual || period->links[1] >> 8 * CLOCK_PIN == CLOCK_FROM_RISE);
}

/* The pins that are high in any slot of these periods, which are ORed together. */
static unsigned any_slot(const struct period *periods)
{
    unsigned pins = 0;
    for (unsigned pin = 0; pin < 2 * PNL_LVDS_SECOND_LINK; pin++)
        pins |= (unsigned)((periods->links[pin / 8] >> 8 * (pin % 8) & 0x7f) != 0) << pin;
    return pins;
}

static struct pnl_clock_walk by_periods(struct pnl_clock_walk bits)
{
    bits.step_ps = SLOTS * bits.step_ps + (int64_t)(SLOTS * bits.step_remainder / bits.divisor);
    bits.step_remainder = SLOTS * bits.step_remainder % bits.divisor;
    return bits;
}

/* Records the last two periods' changes and clock edges, as the general path would have. */
static void record_history(struct pnl_lvds_sampler *s, const uint64_t *pins,
                           struct pnl_clock_walk *time)
{
    pnl_lvds_sampler_record(s, time->time_ps - time->step_ps, (uint32_t)pins[-1]);
    s->lanes[0].cursor = s->lanes[1].cursor = s->changes - 1;
    for (unsigned i = 0; i < PNL_STEADY_LOOK_BACK; i++, pnl_clock_walk_next(time)) {
        if (pins[i] != s->pins)
            pnl_lvds_sampler_record(s, time->time_ps, (uint32_t)pins[i]);
        for (int link = 0; link <= s->dual && (i % SLOTS == 0 || i % SLOTS == 4); link++)
            pnl_lvds_clock_edge(&s->lanes[link], i % SLOTS == 0, time->time_ps);
    }
}

static inline size_t take(struct pnl_lvds_sampler *s, struct pnl_steady_samples *samples,
                          struct pnl_word *words, size_t most, bool dual)
{
    /* A period's word is output two rising edges later, so two are always in flight. */
    struct period pending, current, next, high = {{0}}, low = {{0}};
    const uint64_t *pins = samples->pins;
    if (!read_period(pins - 2 * SLOTS, samples->wires, dual, &pending) ||
        !read_period(pins - SLOTS, samples->wires, dual, &current) ||
        !read_period(pins, samples->wires, dual, &next) ||
        !read_period(pins + SLOTS, samples->wires, dual, &next))
        return 0;

    struct pnl_clock_walk rise = by_periods(samples->time), last_rise = rise, rise_before = rise;
    uint64_t previous[2] = {s->lanes[0].previous, s->lanes[1].previous};
    int64_t word_ps = s->word_ps, pending_ps = s->pending_ps, current_ps = s->lanes[0].rise_ps;
    const int64_t plain_period_ps = SLOTS * s->skew.bit_ps;
    bool period_varies = false;
    size_t count = 0;
    for (; count < most && read_period(pins, samples->wires, dual, &next); count++, pins += SLOTS) {
        words[count] = (struct pnl_word){.time_ps = word_ps};
        for (int link = 0; link <= dual; link++) {
            const uint64_t data = pending.links[link] & PNL_EACH_LANE * 0x7f;
            words[count].bits[link] = pnl_lvds_realign(previous[link], data, 2);
            previous[link] = data;
            high.links[link] |= pending.links[link];
            low.links[link] |= ~pending.links[link];
        }
        word_ps = pending_ps + (int64_t)(2 * (uint64_t)(current_ps - pending_ps) / SLOTS);
        period_varies |= rise.time_ps - current_ps != plain_period_ps;
        pending = current;
        current = next;
        pending_ps = current_ps;
        current_ps = rise.time_ps;
        rise_before = last_rise;
        last_rise = rise;
        pnl_clock_walk_next(&rise);
    }

    const unsigned before = s->history[s->lanes[0].cursor % PNL_SAMPLER_HISTORY].pins;
    s->skew.moved |= (any_slot(&high) | before) & (any_slot(&low) | ~before);
    s->skew.period_varies |= period_varies;
    s->word_ps = word_ps;
    s->pending_ps = pending_ps;
    s->pending_period_ps = current_ps - pending_ps;
    s->periods += count;
    s->steady_run += count;
    for (int link = 0; link <= dual; link++) {
        s->lanes[link].previous = previous[link];
        s->lanes[link].rises += count - 2;
    }
    samples->time.time_ps = rise_before.time_ps;
    samples->time.remainder = rise_before.remainder;
    record_history(s, pins - PNL_STEADY_LOOK_BACK, &samples->time);
    samples->pins = pins;
    samples->count -= SLOTS * count;
    return count;
}

size_t pnl_lvds_take_steady(struct pnl_lvds_sampler *sampler, struct pnl_steady_samples *samples,
                            struct pnl_word *words, size_t room)
{
    struct pnl_lvds_sampler *s = sampler;
    const size_t most = samples->count / SLOTS < room ? samples->count / SLOTS : room;
    if (most < 2 || !pnl_lvds_sampler_is_settled(s) || s->dual != s->second_clock ||
        samples->time.step_ps < SHORTEST_BIT_PS || samples->time.step_ps > LONGEST_BIT_PS)
        return 0;
    return s->dual ? take(s, samples, words, most, true) : take(s, samples, words, most, false);
}
