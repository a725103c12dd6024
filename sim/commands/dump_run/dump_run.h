/* dump_run.h: what `check` and a board's top share: signals, then a pin map, then a verdict. */
#pragma once
#include "judge/judge.h"
#include "pinfind/pinfind.h"
#include "report/report.h"

/* With the last two, the error is set. */
enum dump_outcome { DUMP_JUDGED, DUMP_NO_VIDEO, DUMP_FAILED };

/* Sets the pin map, and feeds the judge to the end of the dump. The report gets the pins' names and
 * the log of AUX or I2C. */
enum dump_outcome dump_run(struct dump *dump, const struct pnl_request *request,
                           const struct pin_hints *hints, struct pin_map *pin_map,
                           struct judge *judge, struct report *report, struct pnl_error *error);

/* Signals that only looked like a link or like power pins are no design that failed, so their
 * verdict is not reported. Sets the error for those. `verdict` is not used with an empty map. */
bool dump_has_video(const struct dump *dump, const struct pin_map *pin_map,
                    const struct pnl_verdict *verdict, struct pnl_error *error);
