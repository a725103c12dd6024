/* map.h: the receiver's view of where each bit sits in an LVDS word.
 * Here a word has lane n in byte n, with slot 0 in bit 6. */
#pragma once
#include <stdint.h>

#include "link/lvds_format.h"

#define PNL_EACH_LANE 0x0101010101ULL

/* The lane that carries DE, VS and HS, in slots 0, 1 and 2. */
#define PNL_LVDS_CONTROL_LANE 2

/* A slot's bit in its lane's word. */
static inline unsigned pnl_lvds_slot_mask(unsigned slot, bool mirror)
{
    return 1U << (mirror ? slot : 6 - slot);
}

/* A decoded pixel has its colour in bits 29:0, and PNL_PIN_DE, _HS and _VS above this shift. */
#define PNL_LEVELS_SHIFT 32

/* The bit of a decoded pixel that this slot carries; 0 for a spare slot or an unused lane. */
uint64_t pnl_lvds_slot_bit(enum pnl_mapping mapping, unsigned lane, unsigned slot);

/* How one link's wires differ from the plain mapping. */
struct pnl_lvds_wiring {
    unsigned late; /* Words begin this many slots after the clock says. */
    bool mirror;
    unsigned control_lane; /* Carries DE, HS and VS; exchanged with lane 2. */
    unsigned inverted;     /* Bit n: wire n. */
    bool de_low;
};

struct pnl_lvds_decoder {
    unsigned late;
    uint64_t de_flip;
    uint64_t lanes[PNL_LVDS_MAX_LANES][128];
};

void pnl_lvds_decoder_init(struct pnl_lvds_decoder *decoder, enum pnl_mapping mapping,
                           const struct pnl_lvds_wiring *wiring);

/* The word that begins `late` slots into `previous`; with 0, `word` itself. */
static inline uint64_t pnl_lvds_realign(uint64_t previous, uint64_t word, unsigned late)
{
    const uint64_t low = PNL_EACH_LANE * ((1U << late) - 1);
    return late ? (previous << late & ~low & PNL_EACH_LANE * 0x7f) | (word >> (7 - late) & low)
                : word;
}

static inline uint64_t pnl_lvds_decode(const struct pnl_lvds_decoder *d, uint64_t previous,
                                       uint64_t word)
{
    word = pnl_lvds_realign(previous, word, d->late);
    return (d->lanes[0][word & 127] | d->lanes[1][word >> 8 & 127] | d->lanes[2][word >> 16 & 127] |
            d->lanes[3][word >> 24 & 127] | d->lanes[4][word >> 32 & 127]) ^
           d->de_flip;
}
