/* ramp.h: spreads `steps` levels over `length` positions without a divider, twin of ramp.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct pnl_ramp {
    uint16_t level; /* At position p: the smaller of p and floor(p * steps / length). */
    int32_t error;  /* Not negative when the next position is a level higher. */
};

/* One rising edge: go to position 0, to the next position, or stay. */
static inline void pnl_ramp_tick(struct pnl_ramp *ramp, bool restart, bool advance, int32_t steps,
                                 int32_t length)
{
    if (restart) {
        ramp->level = 0;
        ramp->error = steps - length;
    } else if (advance && ramp->error < 0) {
        ramp->error += steps;
    } else if (advance) {
        ramp->level = (ramp->level + 1) & 0x3ff;
        if (steps < length)
            ramp->error += steps - length;
    }
}
