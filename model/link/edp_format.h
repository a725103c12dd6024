/* edp_format.h: the settings of an eDP main link, which source and panel must agree on. */
#pragma once
#include "edp_rates.h"

#define PNL_EDP_MAX_LANES 4
#define PNL_EDP_K 0x100 /* The K flag of a 9-bit symbol. */

struct pnl_edp_format {
    unsigned lanes; /* 1, 2 or 4. */
    enum pnl_edp_rate rate;
    unsigned tu;        /* Symbols per transfer unit, 32 to 64. */
    bool enhanced;      /* Enhanced framing. */
    bool assr;          /* The alternate scrambler seed. */
    bool measured_mvid; /* Else source and link clock are declared synchronous. */
};
