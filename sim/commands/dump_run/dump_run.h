/* dump_run.h: signals to pin map to verdict, shared by `check` and by `sim --dut` with a board's
 * top. */
#pragma once
#include "judge/judge.h"
#include "pinfind/pinfind.h"
#include "report/report.h"

/* All but DUMP_JUDGED set the error. */
enum dump_outcome { DUMP_JUDGED, DUMP_NO_VIDEO, DUMP_FAILED };

/* Finds the pin map, and feeds the whole dump to the judge. Adds the pins' names and the AUX or I2C
 * log to the report. */
enum dump_outcome dump_run(struct dump *dump, const struct pnl_request *request,
                           const struct pin_hints *hints, struct pin_map *pin_map,
                           struct judge *judge, struct report *report, struct pnl_error *error);

/* Fails if the signals only looked like a link or power pins. That is bad input rather than a
 * failing design, so no verdict should be reported. `verdict` is not read if the map is empty. */
bool dump_has_video(const struct dump *dump, const struct pin_map *pin_map,
                    const struct pnl_verdict *verdict, struct pnl_error *error);
