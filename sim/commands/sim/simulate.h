/* simulate.h: co-simulates a plan, and judges the pins. */
#pragma once
#include "cosim/plan.h"
#include "report/report.h"

/* `waves` is window, full, none or FROM:TO. NULL means window. */
bool simulate(const struct pnl_request *request, const struct plan *plan, const char *waves,
              struct report *report, struct pnl_error *error);
