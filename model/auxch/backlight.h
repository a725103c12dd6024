/* backlight.h: the AUX writes that switch and dim a backlight, twin of backlight.sv. */
#pragma once
#include "capabilities.h"

/* One field per register. The first clock must clear it. */
struct pnl_edp_backlight {
    uint8_t todo;
    uint16_t level;
    bool lit;
    struct pnl_aux_request request; /* Output: the write that was last started. */
};

struct pnl_edp_backlight_in {
    bool clear, on, start;
    uint16_t brightness;
    uint32_t cycles; /* 27 MHz over the PWM frequency; 0 leaves that to the panel. */
    const struct pnl_light_caps *caps;
};

/* Whether a write is wanted. It does not depend on `start`. */
bool pnl_edp_backlight_due(const struct pnl_edp_backlight *light,
                           const struct pnl_edp_backlight_in *in);
void pnl_edp_backlight_tick(struct pnl_edp_backlight *light, const struct pnl_edp_backlight_in *in);
