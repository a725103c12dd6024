/* gearbox.h: 14:2 gearbox for DDR output cells, twin of gearbox.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define PNL_GEARBOX_MAX_LANES 9

/* One field per register. The outputs are valid after six word clocks in reset. */
struct pnl_lvds_gearbox {
    bool odd, empty;
    uint64_t even, pair[2]; /* Lane n in bits 7n+6:7n; the earlier words are pair[0]. */
    uint8_t idle, turn;
    bool load;
    uint16_t shift[PNL_GEARBOX_MAX_LANES];
};

/* One rising edge of the word clock. */
void pnl_lvds_gearbox_word_tick(struct pnl_lvds_gearbox *gearbox, bool rst, uint64_t words);

/* One rising edge of the fast clock. Where both clocks rise together, call this one first. */
void pnl_lvds_gearbox_fast_tick(struct pnl_lvds_gearbox *gearbox);

/* Bit n is lane n. `half` is 0 for first_o and 1 for second_o. */
unsigned pnl_lvds_gearbox_bits(const struct pnl_lvds_gearbox *gearbox, unsigned half);
