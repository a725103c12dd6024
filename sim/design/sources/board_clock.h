/* board_clock.h: finds a port's clock frequency in the design's own files. Each function returns 0
 * if it finds none. */
#pragma once
#include "design.h"

/* From a name such as clk_25m, CLK100MHZ, clk27, CLOCK_50 or clk_25_175. */
int64_t clock_of_name(struct pool *pool, const char *port);

/* A constraint that only Tcl could tell. */
struct clock_doubt {
    const char *place; /* FILE:LINE, or NULL if there is none. */
    bool may_be_other; /* It may be for another port. */
};

/* From a constraint file of the design. Sets `source` to that file. */
int64_t clock_of_constraints(struct design *design, const char *port, const char **source,
                             struct clock_doubt *doubt);

/* From an ECP5 PLL's FREQUENCY_PIN_CLKI attribute. */
int64_t clock_of_attribute(struct design *design, const char **source);

/* From a comment at the port's pin or declaration, icepll's header, or nextpnr's --freq. */
int64_t clock_of_comments(struct design *design, const char *port, const char **source);

/* The roundest frequency within the relative `tolerance` of `hz`. */
int64_t clock_rounded(double hz, double tolerance);
