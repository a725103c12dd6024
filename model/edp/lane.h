/* lane.h: one main-link lane: its skew, then 8b/10b. Twin of lane.sv. */
#pragma once
#include "encoder.h"
#include "framer.h"

struct pnl_edp_lane_pair {
    uint16_t bytes; /* First symbol low, in each field. */
    uint8_t roles;
    uint8_t k_and_negative; /* K flags in bits 1:0; bit 2 forces negative disparity. */
};

/* One field per register; zero is reset. */
struct pnl_edp_lane {
    struct pnl_edp_lane_pair line[3];
    bool positive;

    struct pnl_edp_lane_pair out; /* Outputs. */
    uint32_t code;
};

/* One rising edge of the link clock, out of reset. Lane `number` is that many clocks late. */
static inline void pnl_edp_lane_tick(struct pnl_edp_lane *lane, unsigned number,
                                     const struct pnl_edp_code_table *table,
                                     const struct pnl_edp_pair *in)
{
    const struct pnl_edp_lane_pair entering = {(uint16_t)(in->bytes >> 16 * number), in->roles,
                                               (uint8_t)(in->k | in->negative << 2)};
    const struct pnl_edp_lane_pair out = number ? lane->line[number - 1] : entering;
    const unsigned flags = out.k_and_negative;
    const unsigned first =
        table->codes[lane->positive & !(flags & 4)][(out.bytes & 0xffU) | (flags & 1) << 8];
    const unsigned second = table->codes[first >> 10][(unsigned)out.bytes >> 8 | (flags & 2) << 7];
    lane->line[2] = lane->line[1];
    lane->line[1] = lane->line[0];
    lane->line[0] = entering;
    lane->out = out;
    lane->code = (first & 0x3ff) | (second & 0x3ff) << 10;
    lane->positive = second >> 10;
}
