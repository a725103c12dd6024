/* clock_wizard.h: writes the module that Vivado's Clocking Wizard would generate. */
#pragma once
#include "xci.h"

/* Verilog on the MMCM and PLL cells. NULL if a setting is missing or not modelled; `obstacle` then
 * says which, as a clause. */
const char *clock_wizard_verilog(struct pool *pool, const struct xci *xci, const char **obstacle);
