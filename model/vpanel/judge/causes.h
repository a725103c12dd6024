/* causes.h: one cause, one finding. What follows from a finding is folded under it, and never under
 * one that is less severe, so that folding changes no verdict. */
#pragma once
#include "vpanel/common/types.h"

/* The link garbles its data for the reason in this finding, so timing and picture say nothing. */
void pnl_causes_fold_garbled(struct pnl_verdict *verdict, size_t finding);

/* The size in this finding is that of another mode, which has other porches and another clock too.
 */
void pnl_causes_fold_other_mode(struct pnl_verdict *verdict, size_t finding);

/* Folds by the table of causes, and puts the findings that explain others first. */
void pnl_causes_fold(struct pnl_verdict *verdict);
