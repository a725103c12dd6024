/* edp_budget.h: whether a mode fits an eDP link, and the settings that the source needs for it. */
#pragma once
#include "edp_format.h"
#include "mode/mode.h"

#define PNL_EDP_NVID 32768
#define PNL_EDP_LONGEST_LINE (1 << 20) /* Symbols. */

struct pnl_edp_budget {
    int64_t payload_bps, capacity_bps;
    uint32_t tu_valid;      /* Mean pixel bytes per transfer unit, times 2^16, rounded down. */
    uint32_t mvid;          /* For an Nvid of PNL_EDP_NVID. */
    uint32_t line_bytes;    /* Per lane. */
    int64_t active_symbols; /* From BE up to BS. */
    int64_t line_symbols;   /* The line period, rounded down. */
    int64_t least_symbols;  /* The line period that the source needs. */
};

/* Fills in the budget whether or not the mode fits; if it does not, the error has the numbers. */
bool pnl_edp_budget(const struct pnl_mode *mode, const struct pnl_edp_format *format, unsigned bpc,
                    struct pnl_edp_budget *budget, struct pnl_error *error);

/* The same with a down-spread link clock. The mode must fit at the slowest rate. tu_valid is for
 * the mean rate, and mvid for the nominal one. */
bool pnl_edp_spread_budget(const struct pnl_mode *mode, const struct pnl_edp_format *format,
                           unsigned bpc, int64_t spread_ppm, struct pnl_edp_budget *budget,
                           struct pnl_error *error);
