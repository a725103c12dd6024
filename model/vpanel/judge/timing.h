/* timing.h: compares a measured timing with a panel's. What the panel would reject is an error. */
#pragma once
#include "vpanel/common/types.h"

/* Whether width and height are both so far from the mode's that this is another mode altogether. */
bool pnl_is_other_mode(const struct pnl_measured *timing, const struct pnl_mode *mode);

/* Returns the mode that it judged against, or NULL where there is no panel. */
const struct pnl_mode *pnl_judge_timing(const struct pnl_vpanel_setup *setup,
                                        const struct pnl_measured *timing,
                                        struct pnl_findings *findings);
