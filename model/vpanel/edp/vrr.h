/* vrr.h: variable refresh. The panel ignores the MSA's timing, and accepts a vertical blanking of
 * any length within its range. */
#pragma once
#include "msa.h"
#include "vpanel/common/types.h"

static inline bool pnl_edp_vrr_enabled(const struct pnl_vpanel_setup *setup)
{
    return setup->variable_refresh || (setup->negotiated && setup->negotiated->variable);
}

/* Sets the timing that the panel uses: that of `held` if not NULL, else the MSA's if it is
 * consistent, else a mode's. Returns whether the H total is the MSA's. */
bool pnl_edp_resolve_timing(struct pnl_edp_msa *msa, const struct pnl_edp_msa *held,
                            const struct pnl_vpanel_setup *setup);

/* The allowed frame length in lines; `stated` if the panel sets a maximum. `line_hz` is 0 if
 * unknown. */
struct pnl_range pnl_edp_frame_range(const struct pnl_edp_msa *msa,
                                     const struct pnl_vpanel_setup *setup, int64_t line_hz);
