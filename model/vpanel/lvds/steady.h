/* steady.h: the sampler's fast path, for one evenly timed sample per bit while the clock lanes
 * repeat 1111000. Its words and final state equal those of the general path. */
#pragma once
#include <stddef.h>

#include "base/clock.h"
#include "sampler.h"

/* The fast path looks back over the samples of two periods. */
#define PNL_STEADY_LOOK_BACK 14

struct pnl_steady_samples {
    const uint64_t *pins; /* The sampler has just taken the PNL_STEADY_LOOK_BACK before these. */
    size_t count;
    struct pnl_clock_walk time; /* The first sample's time. */
    unsigned wires;             /* The pins that the link has. */
};

/* Consumes up to `room` whole periods from `samples`, and outputs a word for each. Returns how
 * many, or 0 if the fast path does not apply. */
size_t pnl_lvds_take_steady(struct pnl_lvds_sampler *sampler, struct pnl_steady_samples *samples,
                            struct pnl_word *words, size_t room);
