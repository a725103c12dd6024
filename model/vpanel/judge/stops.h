/* stops.h: judges each time that video went away: a loss, unless it was meant. */
#pragma once
#include "vpanel/common/types.h"

/* `power` may be NULL, and else has ended. Marks the stops that were meant in the timeline. */
void pnl_judge_stops(const struct pnl_stops *stops, const struct pnl_power_monitor *power,
                     bool data_outlasted_clock, struct pnl_verdict *verdict);
