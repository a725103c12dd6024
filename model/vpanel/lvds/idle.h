/* idle.h: finds LVDS data lanes that carry nothing, whatever the picture is meant to be. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* Lanes are given as pins. */
struct pnl_idle_lanes {
    unsigned low, high, undriven;
    int64_t time_ps;
};

/* Zero is the state before the first word. */
struct pnl_lane_activity {
    uint64_t ones[2], zeros[2]; /* Each link's slots that have had that level. */
};

static inline void pnl_lane_activity_add(struct pnl_lane_activity *activity, unsigned link,
                                         uint64_t word)
{
    activity->ones[link] |= word;
    activity->zeros[link] |= ~word;
}

/* The lanes, as pins, that have had this level and never the other. */
static inline unsigned pnl_lanes_at_level(const struct pnl_lane_activity *activity, bool level)
{
    const uint64_t *own = level ? activity->ones : activity->zeros,
                   *other = level ? activity->zeros : activity->ones;
    unsigned pins = 0;
    for (unsigned pin = 0; pin < 16; pin++) {
        const uint64_t slots = pin % 8 < 5 ? 0x7fULL << 8 * (pin % 8) : 0;
        pins |= (unsigned)(own[pin / 8] & slots && !(other[pin / 8] & slots)) << pin;
    }
    return pins;
}
