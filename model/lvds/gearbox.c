#include "gearbox.h"

void pnl_lvds_gearbox_word_tick(struct pnl_lvds_gearbox *gearbox, bool rst, uint64_t words)
{
    struct pnl_lvds_gearbox *g = gearbox;
    if (g->odd) {
        g->pair[0] = g->even;
        g->pair[1] = words;
    }
    g->even = words;
    g->empty = rst || (g->empty && !g->odd);
    g->odd = !rst && !g->odd;
}

void pnl_lvds_gearbox_fast_tick(struct pnl_lvds_gearbox *gearbox)
{
    struct pnl_lvds_gearbox *g = gearbox;
    const bool idle = g->idle & 2;
    for (unsigned n = 0; n < PNL_GEARBOX_MAX_LANES; n++) {
        const uint64_t bits = (g->pair[0] >> 7 * n & 0x7f) << 7 | (g->pair[1] >> 7 * n & 0x7f);
        g->shift[n] = (uint16_t)((g->load ? bits : 0) | (g->shift[n] & 0xfffU) << 2);
    }
    g->load = !idle && g->turn == 0;
    g->turn = (uint8_t)(idle ? 0 : (g->turn + 1) % 7);
    g->idle = (uint8_t)((g->idle << 1 | g->empty) & 3);
}

unsigned pnl_lvds_gearbox_bits(const struct pnl_lvds_gearbox *gearbox, unsigned half)
{
    unsigned bits = 0;
    for (unsigned n = 0; n < PNL_GEARBOX_MAX_LANES; n++)
        bits |= (gearbox->shift[n] >> (13 - half) & 1U) << n;
    return bits;
}
