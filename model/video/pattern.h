/* pattern.h: test pictures and the pixel port, twin of pattern.sv. */
#pragma once
#include "picture/content.h"
#include "ramp.h"
#include "timing.h"

struct pnl_pattern_in {
    enum pnl_pattern_kind pattern; /* Sampled at the start of each frame, like the seed. */
    unsigned bpc;                  /* 6, 8 or 10. */
    uint32_t seed;
    uint32_t colour; /* Of the solid pattern, at `bpc`. */
    uint32_t pixel;  /* For the position that the timing generator gave a clock ago. */
};

/* One field per register; zero is reset. */
struct pnl_pattern {
    uint8_t kind, frame;
    bool started, active, border, dark_square;
    struct pnl_ramp bar, shade, band;
    uint32_t walk, noise;
    uint16_t x, y; /* Their low 10 bits. */

    uint32_t rgb; /* Output, two clocks behind the timing generator; 0 in blanking. */
};

/* One rising edge. `timing` is as it was before that edge. */
void pnl_pattern_tick(struct pnl_pattern *pattern, bool rst, const struct pnl_timing *timing,
                      const struct pnl_pattern_in *in);
