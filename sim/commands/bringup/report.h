/* report.h: runs a bring-up, and writes its waves, log and report. */
#pragma once
#include "bringup.h"
#include "report/report.h"

bool bringup_with_report(const struct pnl_request *request, const struct bringup_settings *settings,
                         struct report *report, struct pnl_error *error);
