/* pll.h: finds PLL settings for each FPGA family, within the ranges common to all its speed
 * grades. */
#pragma once
#include <stdbool.h>

enum family { FAMILY_ICE40, FAMILY_ECP5, FAMILY_XILINX7, FAMILY_GOWIN };

/* In hertz. */
struct hz_range {
    double least, wanted, most;
};

/* VCO = input / reference x multiply x feedback, and output = VCO / divide. */
struct pll {
    int reference, feedback, divide;
    double multiply; /* An integer, or a multiple of 1/8 on xilinx7. */
    double input_hz, vco_hz, output_hz;
};

static inline bool hz_range_contains(struct hz_range allowed, double hz)
{
    return hz >= allowed.least && hz <= allowed.most;
}

/* Finds the legal setting nearest to the wanted output, preferring those within its range. False if
 * the PLL cannot take that input. */
bool pll_solve(enum family family, double input_hz, struct hz_range output, struct pll *pll);
