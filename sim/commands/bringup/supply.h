/* supply.h: a switched supply that ramps linearly. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct supply {
    double nominal;
    int64_t rise_ps, fall_ps; /* Between 10 % and 90 %. */

    bool on;
    double volts, from, to;
    int64_t start_ps, span_ps;
    int step, steps;
};

void supply_switch(struct supply *supply, int64_t time_ps, bool on);

/* Ramps to another voltage, as when a mains adapter is plugged in or out. */
void supply_move(struct supply *supply, int64_t time_ps, double volts, int64_t span_ps);

/* Takes the next step of a ramp if it is due by `now_ps`, and gives its time. */
bool supply_step(struct supply *supply, int64_t now_ps, int64_t *time_ps);
