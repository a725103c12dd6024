/* causes.h: groups findings under their cause. A cause is never less severe than its consequences,
 * so grouping cannot change a verdict. */
#pragma once
#include "vpanel/common/types.h"

/* This finding corrupts the link's data, so timing and picture findings follow from it. */
void pnl_causes_fold_garbled(struct pnl_verdict *verdict, size_t finding);

/* This finding's size belongs to another mode, so porch and clock findings follow from it. */
void pnl_causes_fold_other_mode(struct pnl_verdict *verdict, size_t finding);

/* The findings whose bit is set in `caused` follow from this one. */
void pnl_causes_fold_these(struct pnl_verdict *verdict, size_t finding, uint64_t caused);

/* Folds by the table of causes, and puts the findings that explain others first. */
void pnl_causes_fold(struct pnl_verdict *verdict);
