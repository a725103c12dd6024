/* slips.h: tells whether faults on a main link come from lanes that have slipped. */
#pragma once
#include <stddef.h>

#include "link/edp_format.h"

#define PNL_CODE_HISTORY 64

/* Deskewed symbols, still scrambled. */
struct pnl_edp_held {
    int64_t time_ps;
    uint64_t symbols;
};

/* Zero is none. */
struct pnl_edp_shift {
    unsigned lanes; /* Bit n: lane n. */
    int by;         /* Late is positive. */
};

/* Finds lanes that are some symbols off, against the others or the scrambler. `lfsr` is the
 * scrambler's state for the first row, and 0 if the link is not scrambled. */
struct pnl_edp_shift pnl_edp_symbol_shift(const struct pnl_edp_held *rows, size_t count,
                                          unsigned lanes, uint16_t lfsr);

/* Finds lanes whose codes are valid only when cut at another bit. `codes` is a ring whose oldest
 * row is at `oldest`, and `table` is that of codes.h. */
struct pnl_edp_shift pnl_edp_bit_shift(const uint64_t codes[PNL_CODE_HISTORY], uint64_t oldest,
                                       unsigned lanes, const uint16_t table[1024]);

/* The scrambler's next byte. */
uint8_t pnl_edp_step_key(uint16_t *lfsr);
