/* pwm.h: backlight PWM with no runt pulse, twin of pwm.sv. Not modelled: fades, dithering. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* In clocks: 1 <= least <= most <= period. */
struct pnl_pwm_in {
    bool rst, enable;
    uint32_t period, high, least, most;
};

/* One field per register; zero is reset. */
struct pnl_pwm {
    uint32_t left, high;
    bool level, busy;
};

/* The duty is sampled once per period. Switched off, it ends with the fall of a whole pulse. */
void pnl_pwm_tick(struct pnl_pwm *pwm, const struct pnl_pwm_in *in);
