/* probes.h: short runs of the design that find out what port names do not say. */
#pragma once
#include "top_inputs.h"

/* Finds the input frequency that a PLL on this input is configured for, or 0. */
bool probe_pll_input(const struct top_inputs *inputs, unsigned bit, int64_t *hz,
                     struct pnl_error *error);

/* The output bits that are active in a probe. A clock, or a lane that repeats one word, is not. */
struct activity {
    int count; /* -1 if the design hangs, or reports an error while outputs are awaited. */
    uint32_t bits[WIRE_OUTPUT_WORDS];
};

/* Watches the outputs for `length_ps` after reset. Unless `awaited` is NULL, only its bits count,
 * and the probe ends as soon as one of them is active. */
bool probe_reset(const struct top_inputs *inputs, int64_t length_ps, const struct activity *awaited,
                 struct activity *activity, struct pnl_error *error);
