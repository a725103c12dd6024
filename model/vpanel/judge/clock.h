/* clock.h: judges how steady a clock was. Its mean rate is judged with the timing. */
#pragma once
#include "vpanel/common/clock_monitor.h"
#include "vpanel/common/types.h"

/* A pixel clock, or a link clock with `pixels_per_period` pixels in each period. */
void pnl_judge_pixel_clock(const struct pnl_clock_monitor *monitor, int pixels_per_period,
                           const struct pnl_vpanel_setup *setup, const struct pnl_mode *mode,
                           struct pnl_findings *findings);

/* The symbol clock of an eDP link, which may be spread by 0.5 %. */
void pnl_judge_symbol_clock(const struct pnl_clock_monitor *monitor, struct pnl_findings *findings);
