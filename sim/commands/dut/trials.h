/* trials.h: short runs that ask the design itself what names do not tell. */
#pragma once
#include "inputs.h"

/* The frequency that a PLL behind this input is set up for, or 0. */
bool trial_of_pll_input(const struct inputs *inputs, unsigned bit, int64_t *hz,
                        struct pnl_error *error);

/* How many output bits do more than tick, between the end of reset and `length_ps` later. A clock
 * ticks, and so does a serial lane that repeats one word. -1 if the design hangs. */
bool trial_of_life(const struct inputs *inputs, int64_t length_ps, int *living,
                   struct pnl_error *error);
