/* board_clock.h: what a design's own files say of the frequency at a port. Each gives 0 for none.
 */
#pragma once
#include "design.h"

/* As in clk_25m, CLK100MHZ, clk27, CLOCK_50 or clk_25_175. */
int64_t clock_of_name(struct pool *pool, const char *port);

/* From a constraint on the port in a file beside the design, which `source` then names. */
int64_t clock_of_constraints(struct design *design, const char *port, const char **source);

/* From an ECP5 PLL's FREQUENCY_PIN_CLKI attribute. */
int64_t clock_of_attribute(struct design *design, const char **source);

/* From a comment at the port's pin or declaration, icepll's header, or nextpnr's --freq. */
int64_t clock_of_remarks(struct design *design, const char *port, const char **source);

/* The roundest frequency within this share of `hz`. */
int64_t clock_rounded(double hz, double tolerance);
