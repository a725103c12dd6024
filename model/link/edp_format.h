/* edp_format.h: the settings of an eDP main link, which source and panel must agree on. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define PNL_EDP_MAX_LANES 4
#define PNL_EDP_K 0x100 /* The K flag of a 9-bit symbol. */

enum pnl_edp_rate { PNL_RBR, PNL_HBR, PNL_HBR2 };

struct pnl_edp_format {
    unsigned lanes; /* 1, 2 or 4. */
    enum pnl_edp_rate rate;
    unsigned tu;        /* Symbols per transfer unit, 32 to 64. */
    bool enhanced;      /* Enhanced framing. */
    bool assr;          /* The alternate scrambler seed. */
    bool measured_mvid; /* Else source and link clock are declared synchronous. */
};

/* Symbols per second on each lane. */
static inline int64_t pnl_edp_symbol_hz(enum pnl_edp_rate rate)
{
    return rate == PNL_RBR ? 162000000 : rate == PNL_HBR ? 270000000 : 540000000;
}
