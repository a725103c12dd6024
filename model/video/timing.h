/* timing.h: DE/HS/VS generator, twin of timing.sv. Not modelled: interlace. */
#pragma once
#include "mode/mode.h"

/* One field per register. The first clock must be in reset. */
struct pnl_timing {
    /* The mode as counter values, held for a frame. */
    uint16_t hactive, x_before_front, x_before_sync, x_before_back, x_before_last, x_before_vs;
    uint16_t vactive, y_before_front, vs_start, vs_end, y_before_last;
    bool de_low, hs_low, vs_low;

    bool counting;
    uint16_t x_count, y_count;
    bool x_active, x_sync, x_last, y_active, y_last;
    bool vs_due, vs_line, vs_on;

    /* Outputs, one clock behind the counters. */
    bool running, active, line_start, frame_start;
    uint16_t x, y, width, height;
    bool de, hs, vs; /* At pin level. */
};

/* One rising edge. `run` and `mode` are sampled between frames, and on every clock while idle. */
void pnl_timing_tick(struct pnl_timing *timing, bool rst, bool run, const struct pnl_mode *mode);
