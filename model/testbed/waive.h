/* waive.h: applies a request's waivers to a verdict, and says which findings then fail it. */
#pragma once
#include "vpanel/common/types.h"

/* What a run covered, which decides whether a waiver is safe. */
struct pnl_coverage {
    bool whole; /* It saw enough to pass, and no error has ended it early. */
    bool compares_picture;
};

/* Call it once, when the findings are complete and folded. It sets the verdict's `waived` and
 * `incomplete`, and notes each waiver that it leaves out. */
void pnl_verdict_waive(struct pnl_verdict *verdict, const struct pnl_code_set *waivers,
                       struct pnl_coverage coverage);

bool pnl_verdict_waives(const struct pnl_verdict *verdict, const struct pnl_finding *finding);

/* Whether a finding is severe enough to fail the run, and not waived. */
bool pnl_verdict_fails_on(const struct pnl_verdict *verdict, const struct pnl_finding *finding);

/* Whether any finding or consequence does. */
bool pnl_verdict_has_failure(const struct pnl_verdict *verdict);

/* The findings, and then their consequences. NULL past the last. */
const struct pnl_finding *pnl_verdict_nth(const struct pnl_verdict *verdict, size_t n);

/* Whether the finding says that the picture is not of the mode's size. */
bool pnl_verdict_size_differs(const struct pnl_verdict *verdict, const struct pnl_finding *finding);
