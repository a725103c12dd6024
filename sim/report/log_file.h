/* log_file.h: a run's aux.log or i2c.log. */
#pragma once
#include "report.h"
#include "vpanel/sideband/log.h"

/* Opens the file in the report's folder, and gives a log that writes to it. */
bool log_file_open(struct report *report, bool of_aux, struct pnl_log *log,
                   struct pnl_error *error);
