/* scrambler.h: scrambles all lanes, or sends a training pattern instead. Twin of scrambler.sv. */
#pragma once
#include "framer.h"

/* One field per register. The first clock must be in reset. */
struct pnl_edp_scrambler {
    uint16_t lfsr; /* Bit-reversed, so that the next key byte is the low one. */
    uint8_t step, training;
    struct pnl_edp_pair out;
};

/* The state after an SR, bit-reversed like `lfsr`. */
static inline uint16_t pnl_edp_seed(bool assr)
{
    return assr ? 0x7fff : 0xffff;
}

/* Gives the key byte for one symbol, and advances. */
static inline uint8_t pnl_edp_next_key(uint16_t *lfsr)
{
    const unsigned key = *lfsr & 0xffU;
    *lfsr = (uint16_t)(*lfsr >> 8 ^ key << 8 ^ key << 5 ^ key << 4 ^ key << 3);
    return (uint8_t)key;
}

/* One rising edge of the link clock. `training` is 0, or the number of a training pattern. */
void pnl_edp_scrambler_tick(struct pnl_edp_scrambler *scrambler, bool rst, bool assr,
                            unsigned training, const struct pnl_edp_pair *in);
