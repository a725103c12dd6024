/* control_clock.h: the parameters of the control blocks' RTL. */
#pragma once

/* The default clock. Settings are computed for it, and rescaled for any other. */
#define PNL_CLOCKS_PER_US 8
#define PNL_CONTROL_CLOCK_PS (1000000 / PNL_CLOCKS_PER_US)

struct pnl_control_parameters {
    unsigned per_us;          /* Clocks in a microsecond. */
    unsigned edid_extensions; /* The most blocks after the first that are read. */
};

/* The defaults of pnl_control_core. */
#define PNL_CONTROL_DEFAULTS ((struct pnl_control_parameters){PNL_CLOCKS_PER_US, 15})
