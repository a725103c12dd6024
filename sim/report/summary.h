/* summary.h: a verdict in plain words, for the line that follows PASS or FAIL. */
#pragma once
#include "vpanel/common/types.h"

/* The worst effect, and what was waived. Empty for a plain pass. Free it with free(). */
char *summary_of(const struct pnl_verdict *verdict);

/* What to do about a run that fails only for being off-nominal; else NULL. Free it with free(). */
char *summary_advice(const struct pnl_verdict *verdict);
