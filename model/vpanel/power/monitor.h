/* monitor.h: checks the supplies and backlight pins against a panel's rules. */
#pragma once
#include "findings/unchecked.h"
#include "panel/panel.h"

/* PNL_SLOW_OTHER stands for any other input, which must be low while VDD is off. */
enum pnl_slow_pin {
    PNL_SLOW_PWM,
    PNL_SLOW_LED_ENABLE,
    PNL_SLOW_HPD,
    PNL_SLOW_VIDEO,
    PNL_SLOW_OTHER
};

/* Besides enum pnl_event: the link has stopped, but the panel refreshes itself. */
#define PNL_LINK_ASLEEP PNL_EVENTS

struct pnl_power_event {
    int event;
    int64_t time_ps;
};

/* If an interval occurred more than once, this is the one with the least margin. */
struct pnl_interval {
    const struct pnl_interval_rule *rule;
    bool measured, ok;
    int64_t from_ps, to_ps;
};

struct pnl_power_verdict {
    unsigned interval_count, event_count;
    struct pnl_interval intervals[PNL_MAX_INTERVALS];
    struct pnl_power_event events[64]; /* The first ones, in order of time. */
};

struct pnl_link_status;
struct pnl_power_monitor;

/* `rules` may be NULL, and must outlive the monitor. NULL where memory runs out. */
struct pnl_power_monitor *pnl_power_monitor_new(const struct pnl_power_rules *rules);
void pnl_power_monitor_free(struct pnl_power_monitor *monitor);

/* `link` shows when video was last on the link. It must stay valid until the run has ended. */
void pnl_power_monitor_follow(struct pnl_power_monitor *monitor,
                              const struct pnl_link_status *link);

/* A supply's nominal voltage is the one that it holds longest. */
void pnl_power_monitor_supply(struct pnl_power_monitor *monitor, int64_t time_ps,
                              enum pnl_supply supply, double volts);

/* For a supply that is known only as on or off. Its level and its ramps are not judged. */
void pnl_power_monitor_switch(struct pnl_power_monitor *monitor, int64_t time_ps,
                              enum pnl_supply supply, bool on);

/* From now on this pin of the link is high, perhaps among others; NULL if none is. The name must
 * outlive the monitor. Calls come in time order with those for VDD. */
void pnl_power_monitor_link_pins(struct pnl_power_monitor *monitor, int64_t time_ps,
                                 const char *high_pin);

/* The panel last said at this time that it refreshes itself; PNL_NO_TIME if it has since denied it.
 * If PNL_SLOW_VIDEO was high then, its next fall is no loss of video. */
void pnl_power_monitor_self_refresh(struct pnl_power_monitor *monitor, int64_t time_ps);

/* Each pin's calls come in time order. If PNL_SLOW_VIDEO is used, other video events are
 * ignored. */
void pnl_power_monitor_pin(struct pnl_power_monitor *monitor, int64_t time_ps,
                           enum pnl_slow_pin pin, bool level);

/* The supply or pin is x or z from now until its next value. It keeps its last level meanwhile. */
void pnl_power_monitor_supply_unknown(struct pnl_power_monitor *monitor, int64_t time_ps,
                                      enum pnl_supply supply);
void pnl_power_monitor_pin_unknown(struct pnl_power_monitor *monitor, int64_t time_ps,
                                   enum pnl_slow_pin pin);

/* Logs an event from the link's receiver or the panel's own logic. */
void pnl_power_monitor_event(struct pnl_power_monitor *monitor, int64_t time_ps, int event);

/* Active lines begin or end, which may be long after the link's clock starts or before it stops. */
void pnl_power_monitor_lines(struct pnl_power_monitor *monitor, int64_t time_ps, bool on);

/* Ends the run at `end_ps`; call it once. */
void pnl_power_monitor_finish(struct pnl_power_monitor *monitor, int64_t end_ps,
                              struct pnl_power_verdict *verdict, struct pnl_findings *findings);

/* After the end: the pins and intervals that it did not see. */
void pnl_power_monitor_list_unchecked(const struct pnl_power_monitor *monitor,
                                      const struct pnl_power_verdict *verdict,
                                      struct pnl_unchecked *list);

/* After the end: whether a gap in the video between these times was intended, because the backlight
 * was off or VDD went off. */
bool pnl_power_monitor_explains_stop(const struct pnl_power_monitor *monitor, int64_t from_ps,
                                     int64_t to_ps);
