/* control_clock.h: the clock of the control blocks, as with their RTL's default CLOCKS_PER_US. */
#pragma once

#define PNL_CLOCKS_PER_US 8
#define PNL_CONTROL_CLOCK_PS (1000000 / PNL_CLOCKS_PER_US)
