/* effects.h: what a verdict's findings would do to a real panel. findings.def gives the usual
 * effect; the measured timing, the panel's limits and what came of the video refine it. */
#pragma once
#include "vpanel/common/types.h"

/* For a finding or a consequence of this verdict. A cause is as bad as the worst that follows from
 * it. */
enum pnl_effect pnl_verdict_effect(const struct pnl_verdict *verdict,
                                   const struct pnl_finding *finding);

/* The worst effect of the findings that fail the run. */
enum pnl_effect pnl_verdict_worst_effect(const struct pnl_verdict *verdict);
