/* probes.h: short runs of the design that find out what port names do not say. */
#pragma once
#include "top_inputs.h"

/* Finds the input frequency that a PLL on this input is configured for, or 0. */
bool probe_pll_input(const struct top_inputs *inputs, unsigned bit, int64_t *hz,
                     struct pnl_error *error);

/* Counts the output bits that are active during `length_ps` after reset. Periodic bits, such as a
 * clock or a lane that repeats one word, do not count. Gives -1 if the design hangs. */
bool probe_reset(const struct top_inputs *inputs, int64_t length_ps, int *active_bits,
                 struct pnl_error *error);
