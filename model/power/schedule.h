/* schedule.h: picks times that meet a panel's power rules, and turns them into control settings. */
#pragma once
#include "control_core.h"
#include "panel/panel.h"

/* For each event, the picoseconds since the one before it. */
struct pnl_power_schedule {
    int64_t gaps[PNL_EVENTS];
};

/* A time to use for an interval of the panel's, whether or not it is within the limits. */
struct pnl_delay {
    const struct pnl_interval_rule *rule;
    int64_t time_ps;
};

/* Each interval gets a time a little inside its limits, unless a delay names it. */
bool pnl_power_schedule(const struct pnl_panel *panel, enum pnl_link_kind kind,
                        const struct pnl_delay *delays, size_t delay_count,
                        struct pnl_power_schedule *schedule, struct pnl_error *error);

/* The settings for pnl_control_core, with the supplies taken to ramp linearly. `pwm_hz` may be 0
 * for the panel's typical frequency. The duty and the brightness are left to the caller. On eDP it
 * allows the link's rate and the lower ones that fit, with no spread or variable refresh. */
struct pnl_control_settings pnl_control_settings_for(const struct pnl_panel *panel,
                                                     const struct pnl_mode *mode,
                                                     const struct pnl_link *link,
                                                     const struct pnl_power_schedule *schedule,
                                                     int64_t pwm_hz);

/* The rates that carry the mode on that link's lanes, as pnl_control_core takes them. */
uint32_t pnl_control_rates_for(const struct pnl_mode *mode, const struct pnl_link *link,
                               int64_t spread_ppm);

/* From the default clock to one of `per_us` MHz, as the RTL's tops do it. */
void pnl_control_settings_rescale(struct pnl_control_settings *settings, unsigned per_us);
