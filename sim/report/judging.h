/* judging.h: how a user's pins are judged, whether they come from a dump or live from a bench. */
#pragma once
#include "cli/target.h"
#include "report.h"

/* A virtual panel for the pins that `setup` describes. It expects what the target and the report's
 * options ask for, and hands its frames to the report. NULL on failure. */
struct pnl_vpanel *judging_start(struct report *report, const struct target *target,
                                 struct pnl_vpanel_setup setup, struct pnl_error *error);
