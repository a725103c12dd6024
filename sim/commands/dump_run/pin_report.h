/* pin_report.h: what a report says of the pin map. */
#pragma once
#include "pinfind/pinfind.h"
#include "report/report.h"

/* Each pin, with the reason for its role. */
void pin_report_map(struct report *report, const struct pin_map *pin_map);

/* The outputs that moved and the readings that were tried. */
void pin_report_survey(struct report *report, const struct survey *survey);

/* The options that give the same pin map with no guessing. */
void pin_report_guesses(struct guesses *guesses, const struct pin_map *pin_map,
                        const struct pnl_request *request, const struct pin_hints *hints);
