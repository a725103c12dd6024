/* trials.h: short runs of the design that find out what port names do not say. */
#pragma once
#include "inputs.h"

/* Finds the input frequency that a PLL on this input is configured for, or 0. */
bool trial_of_pll_input(const struct inputs *inputs, unsigned bit, int64_t *hz,
                        struct pnl_error *error);

/* Counts the output bits that are active during `length_ps` after reset. Periodic bits, such as a
 * clock or a lane that repeats one word, do not count. Gives -1 if the design hangs. */
bool trial_of_life(const struct inputs *inputs, int64_t length_ps, int *living,
                   struct pnl_error *error);
