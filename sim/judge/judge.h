/* judge.h: from a dump, or a running simulator, to a verdict. */
#pragma once
#include "pinfind/wiring.h"
#include "report/report.h"

/* Finds the pins, starts the report's testbed, feeds it to the end of the dump, and finishes it
 * into report->verdict. `wiring` is set also after a failure. */
bool judge_dump(struct dump *dump, const struct pnl_request *request, const struct pin_hints *hints,
                struct wiring *wiring, struct report *report, struct pnl_error *error);

/* Its last step. Signals that only looked like a link, or like power pins, are no design that
 * failed: that is wiring_refuse(). */
bool judge_was_video(struct wiring *wiring, const struct dump *dump,
                     const struct pnl_verdict *verdict, struct pnl_error *error);
