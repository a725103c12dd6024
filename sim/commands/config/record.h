/* record.h: writes a run's run.ini. */
#pragma once
#include "report/report.h"

/* Adds the file to a finished report's outputs. `groups` is what the command takes. If the folder's
 * run.ini is the one being replayed, it stays, and a run that differs from it writes rerun.ini. */
bool config_record(struct report *report, const struct pnl_request *request,
                   const struct pnl_options *options, uint64_t groups, struct pnl_error *error);
