/* log.h: the power monitor's state, shared by the parts that fill it and judge it. */
#pragma once
#include "monitor.h"

enum { PNL_MAX_POWER_EVENTS = 8192, PNL_MAX_SUPPLY_SAMPLES = 1 << 17 };

/* Besides enum pnl_event and PNL_LINK_ASLEEP: an input of the panel has risen. */
#define PNL_INPUT_HIGH (PNL_EVENTS + 1)

/* These are in the log only until it is judged. */
enum { PNL_LINES_ON = PNL_INPUT_HIGH + 1, PNL_LINES_OFF };

struct pnl_supply_sample {
    int64_t time_ps;
    double volts;
};

struct pnl_supply_trace {
    size_t count;
    double peak;
    struct pnl_supply_sample samples[PNL_MAX_SUPPLY_SAMPLES];
    bool ramps; /* Known after pnl_supply_events(). */
};

struct pnl_pwm_state {
    bool running, dimmed;
    int64_t rise_ps, fall_ps, periods_ps[2];
};

/* The slow pins, then the two supplies. */
enum { PNL_SUPPLY_PIN = PNL_SLOW_OTHER + 1, PNL_POWER_PINS = PNL_SUPPLY_PIN + 2 };

/* A time during which a pin is x or z. */
struct pnl_unknown_span {
    unsigned pin;
    bool from_start;        /* The pin had no value before. */
    int64_t from_ps, to_ps; /* The end is INT64_MAX while it lasts. */
};

struct pnl_power_monitor {
    struct pnl_power_rules no_rules;
    const struct pnl_power_rules *rules;
    struct pnl_findings findings;
    bool given[PNL_SLOW_OTHER + 1], levels[PNL_SLOW_OTHER + 1];
    int64_t led_on_ps, input_ps;
    struct pnl_pwm_state pwm;
    bool was_known[PNL_POWER_PINS];
    size_t unknown_count;
    struct pnl_unknown_span unknown[256];

    bool overflowed;
    size_t event_count;
    struct pnl_power_event events[PNL_MAX_POWER_EVENTS];
    struct pnl_supply_trace supplies[2];
};

/* Logs where a supply crosses 10 % and 90 %, and where it moves between two levels. */
void pnl_supply_events(struct pnl_power_monitor *monitor, enum pnl_supply supply, int64_t end_ps);

/* No input may be driven while VDD is off. A clock alone counts as that. */
void pnl_power_judge_inputs(const struct pnl_power_monitor *monitor, struct pnl_findings *findings);

/* The name of the first step whose pin was seen and never came on, or NULL. */
const char *pnl_power_missing_step(const struct pnl_power_monitor *monitor);

/* Checks the rules for every panel: the order of steps, missing steps, and x or z. */
void pnl_power_judge_order(const struct pnl_power_monitor *monitor, int64_t end_ps,
                           struct pnl_findings *findings);

/* Logs the PWM as off if it has had no pulse for long enough by this time. */
void pnl_pwm_check_timeout(struct pnl_power_monitor *monitor, int64_t time_ps, bool supply_is_off);
