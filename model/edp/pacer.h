/* pacer.h: times each line on the link and cuts it into transfer units, twin of pacer.sv. */
#pragma once
#include "roles.h"
#include "steer.h"

struct pnl_edp_pacer_in {
    bool rst, running;
    uint32_t tu_size, tu_valid, line_bytes;
    const struct pnl_edp_steer *steer; /* Its outputs announce each line. */
};

/* One field per register. The first clock must be in reset. */
struct pnl_edp_pacer {
    uint8_t toggle, running; /* Synchronizers; the newest sample is bit 0. */
    uint8_t wait;
    bool next_visible, next_last, busy, visible;
    uint32_t left, position, valid, fraction;

    uint8_t roles[2]; /* Outputs. PNL_ROLE_BS marks the end of a line. */
    bool vblank, last, idle;
};

/* Link clocks from the one that sees a line announced to the one that starts it. */
static inline unsigned pnl_edp_start_delay(unsigned tu_size)
{
    return tu_size / 2 + 8;
}

/* One rising edge of the link clock. */
void pnl_edp_pacer_tick(struct pnl_edp_pacer *pacer, const struct pnl_edp_pacer_in *in);
