/* register_names.h: what DPCD registers are called in a log. */
#pragma once
#include <stdint.h>

/* "DPCD" where it has no name. */
const char *pnl_register_name(uint32_t address);
