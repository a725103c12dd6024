/* stops.h: reports each interruption of the video, unless it was intended. */
#pragma once
#include "vpanel/common/types.h"

/* `power` is NULL or finished. Marks the intended stops in the timeline. */
void pnl_judge_stops(const struct pnl_stops *stops, const struct pnl_power_monitor *power,
                     bool data_outlasted_clock, struct pnl_verdict *verdict);
