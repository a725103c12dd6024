/* log.h: the power monitor's state, shared by the parts that fill it and judge it. */
#pragma once
#include "monitor.h"
#include "vpanel/common/types.h"

enum { PNL_MAX_POWER_EVENTS = 8192, PNL_MAX_SUPPLY_SAMPLES = 1 << 17 };

/* Clocks and synchronizers blur an interval by about this much. */
#define PNL_POWER_RESOLUTION_PS (5 * PNL_PS_PER_US)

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
    bool is_switch;

    /* Known after pnl_supply_events(). */
    double nominal;
    bool ramps;
};

/* At or below this, the supply is off: 10 %, with room for rounding. */
static inline double pnl_supply_off_volts(const struct pnl_supply_trace *trace)
{
    return trace->nominal * (0.1 + 1e-6);
}

/* What the link did while one sample of VDD held. */
struct pnl_link_activity {
    const char *pin;        /* The first that was high, or NULL. */
    int64_t from_ps, to_ps; /* The first and the last time that any was. */
    int64_t video_ps;       /* The last video so far, or PNL_NO_TIME. */
};

struct pnl_pwm_state {
    bool running, dimmed;
    int64_t rise_ps, fall_ps, periods_ps[2];
};

/* The slow pins, then the two supplies. */
enum { PNL_SUPPLY_PIN = PNL_SLOW_OTHER + 1, PNL_POWER_PINS = PNL_SUPPLY_PIN + PNL_SUPPLIES };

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
    /* A pulse that outlasted its period; 0 long for none. It is a duty of
     * 100 %, unless the next is as long: then the frequency has dropped. */
    int64_t long_pulse_ps, long_pulse_at_ps;
    bool long_pulse_lit;
    int64_t video_rose_ps, self_refresh_ps;
    bool was_known[PNL_POWER_PINS];
    size_t unknown_count;
    struct pnl_unknown_span unknown[256];

    bool overflowed;
    size_t event_count;
    struct pnl_power_event events[PNL_MAX_POWER_EVENTS];
    struct pnl_supply_trace supplies[PNL_SUPPLIES];

    const struct pnl_link_status *link; /* May be NULL. */
    const char *high_pin;
    int64_t high_since_ps;
    struct pnl_link_activity activity[PNL_MAX_SUPPLY_SAMPLES];
};

/* Brings the activity of VDD's present sample up to this time. */
void pnl_power_note_activity(struct pnl_power_monitor *monitor, int64_t time_ps);

/* A receiver takes a millisecond to see that its link has stopped. Where VDD is off for less than
 * that, or the run ends, this logs the stop in its place. */
void pnl_power_log_link_stops(struct pnl_power_monitor *monitor);

/* No pin of the link may be high while VDD is off. */
void pnl_power_judge_link_pins(const struct pnl_power_monitor *monitor, int64_t end_ps,
                               struct pnl_findings *findings);

/* Whether the log has the link running at this time. */
bool pnl_power_link_is_on(const struct pnl_power_monitor *monitor, int64_t time_ps);

/* Whether the panel needs the supply at some time in this span. */
bool pnl_power_is_in_use(const struct pnl_power_monitor *monitor, enum pnl_supply supply,
                         int64_t from_ps, int64_t to_ps);

void pnl_power_judge_levels(const struct pnl_power_monitor *monitor, int64_t end_ps,
                            struct pnl_findings *findings);
void pnl_power_list_unchecked_levels(const struct pnl_power_monitor *monitor,
                                     struct pnl_unchecked *list);

/* Logs where a supply crosses 10 % and 90 %, and where it moves between two levels. */
void pnl_supply_events(struct pnl_power_monitor *monitor, enum pnl_supply supply, int64_t end_ps);

/* No input may be driven while VDD is off. A clock alone counts as that. */
void pnl_power_judge_inputs(const struct pnl_power_monitor *monitor, struct pnl_findings *findings);

/* The name of the first step whose pin was seen and never came on, or NULL. Video must come
 * again if VDD is on at the end. */
const char *pnl_power_missing_step(const struct pnl_power_monitor *monitor);

/* Checks the rules for every panel: the order of steps, missing steps, dropouts, and x or z. */
void pnl_power_judge_order(const struct pnl_power_monitor *monitor,
                           const struct pnl_power_verdict *verdict, int64_t end_ps,
                           struct pnl_findings *findings);

/* No further pulse will explain a long one. */
void pnl_pwm_settle_long_pulse(struct pnl_power_monitor *monitor);

/* Logs the PWM as off if it has had no pulse for long enough by this time. */
void pnl_pwm_check_timeout(struct pnl_power_monitor *monitor, int64_t time_ps, bool supply_is_off);
