#include "map.h"

#include <stddef.h>

#include "vpanel/common/types.h"

/* Slots 0 to 6 of each lane. DE, VS and HS are D, V and H. */
static const char *const maps[PNL_MAPPINGS][PNL_LVDS_MAX_LANES] = {
    [PNL_JEIDA_18] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "D- V- H- B5 B4 B3 B2"},
    [PNL_JEIDA_24] = {"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "D- V- H- B7 B6 B5 B4",
                      "-- B1 B0 G1 G0 R1 R0"},
    [PNL_VESA_24] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "D- V- H- B5 B4 B3 B2",
                     "-- B7 B6 G7 G6 R7 R6"},
    [PNL_JEIDA_30] = {"G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "D- V- H- B9 B8 B7 B6",
                      "-- B3 B2 G3 G2 R3 R2", "-- B1 B0 G1 G0 R1 R0"},
    [PNL_VESA_30] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "D- V- H- B5 B4 B3 B2",
                     "-- B7 B6 G7 G6 R7 R6", "-- B9 B8 G9 G8 R9 R8"},
};

uint64_t pnl_lvds_slot_bit(enum pnl_mapping mapping, unsigned lane, unsigned slot)
{
    const char *name = maps[mapping][lane] ? maps[mapping][lane] + (size_t)3 * slot : "--";
    switch (name[0]) {
    case 'R':
        return pnl_rgb(1U << (name[1] - '0'), 0, 0);
    case 'G':
        return pnl_rgb(0, 1U << (name[1] - '0'), 0);
    case 'B':
        return pnl_rgb(0, 0, 1U << (name[1] - '0'));
    case 'D':
        return (uint64_t)PNL_PIN_DE << PNL_LEVELS_SHIFT;
    case 'H':
        return (uint64_t)PNL_PIN_HS << PNL_LEVELS_SHIFT;
    case 'V':
        return (uint64_t)PNL_PIN_VS << PNL_LEVELS_SHIFT;
    default:
        return 0;
    }
}

void pnl_lvds_decoder_init(struct pnl_lvds_decoder *decoder, enum pnl_mapping mapping,
                           const struct pnl_lvds_wiring *wiring)
{
    decoder->late = wiring->late;
    decoder->de_flip = wiring->de_low ? (uint64_t)PNL_PIN_DE << PNL_LEVELS_SHIFT : 0;
    for (unsigned wire = 0; wire < PNL_LVDS_MAX_LANES; wire++) {
        const unsigned lane = wire == wiring->control_lane ? 2
                              : wire == 2                  ? wiring->control_lane
                                                           : wire;
        for (unsigned word = 0; word < 128; word++) {
            uint64_t pixel = 0;
            for (unsigned slot = 0; slot < 7; slot++)
                if ((word >> (wiring->mirror ? slot : 6 - slot) ^ wiring->inverted >> wire) & 1)
                    pixel |= pnl_lvds_slot_bit(mapping, lane, slot);
            decoder->lanes[wire][word] = pixel;
        }
    }
}
