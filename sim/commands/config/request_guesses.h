/* request_guesses.h: what a run worked out about its panel, mode and link. */
#pragma once
#include "report/report.h"

/* Adds those to the finished report's guesses. Also removes any guess of a mode or a link setting
 * that would change the result if it were stated. */
void request_guesses_add(struct report *report, const struct pnl_request *request,
                         const struct pnl_options *options);
