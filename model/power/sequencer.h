/* sequencer.h: switches a panel on and off in order, twin of sequencer.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* On each rung, the outputs of that rung and of all below it are high. */
enum pnl_rung {
    PNL_RUNG_OFF,
    PNL_RUNG_VDD,
    PNL_RUNG_LINK,
    PNL_RUNG_VLED,
    PNL_RUNG_PWM,
    PNL_RUNG_LED,
    PNL_RUNG_DIM
};

/* In clocks. */
struct pnl_sequencer_times {
    uint32_t up[6];   /* On rung n, before the next. */
    uint32_t down[4]; /* On rung n + 1, before the one below. */
};

struct pnl_sequencer_in {
    bool rst, request, video_ok, link_quiet, pwm_quiet;
};

/* One field per register; zero is reset. */
struct pnl_sequencer {
    uint8_t rung;
    uint32_t waited;
    bool leaving, darkening;
};

void pnl_sequencer_tick(struct pnl_sequencer *sequencer, const struct pnl_sequencer_times *times,
                        struct pnl_sequencer_in in);
