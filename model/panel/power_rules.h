/* power_rules.h: what a datasheet demands of supplies and backlight. */
#pragma once
#include "base/quantity.h"

#define PNL_MAX_INTERVALS 32

/* The events that can start or end an interval, in the order of pnl_event_names(). */
enum pnl_event {
    PNL_VDD_RISE_10,
    PNL_VDD_RISE_90,
    PNL_BLACK_SHOWN,
    PNL_HPD_HIGH,
    PNL_TRAINING_START,
    PNL_TRAINING_END,
    PNL_VIDEO_ON,
    PNL_VIDEO_SHOWN,
    PNL_VLED_RISE_10,
    PNL_VLED_RISE_90,
    PNL_PWM_ON,
    PNL_LED_ON,
    PNL_DUTY_LOW,
    PNL_VLED_BOOST_START,
    PNL_VLED_BOOST_END,
    PNL_VLED_SAG_START,
    PNL_VLED_SAG_END,
    PNL_LED_OFF,
    PNL_PWM_OFF,
    PNL_VLED_FALL_90,
    PNL_VLED_FALL_10,
    PNL_VIDEO_OFF,
    PNL_VDD_FALL_90,
    PNL_VDD_FALL_10,
    PNL_EVENTS
};

/* NULL-terminated. */
const char *const *pnl_event_names(void);

struct pnl_interval_rule {
    char name[16]; /* The datasheet's, as "T5" or "LED.T1". */
    enum pnl_event from, to;
    struct pnl_range limits, advised; /* Picoseconds. */
    int64_t advised_pwm_periods;      /* At least this many; 0 for no such advice. */
    bool inferred; /* Its start and end events are not confirmed by any source. */
};

/* Duties are in parts per million. */
struct pnl_backlight_rules {
    struct pnl_range frequency, duty;
    int64_t typical_hz;
    int64_t start_duty;            /* The duty must be above this when the LEDs come on. */
    int64_t low_duty, low_duty_hz; /* A duty below low_duty needs a frequency below low_duty_hz. */
};

enum pnl_supply { PNL_SUPPLY_VDD, PNL_SUPPLY_VLED, PNL_SUPPLIES };

/* "vdd" or "vled", as in panel files. */
const char *pnl_supply_name(enum pnl_supply supply);

/* In millivolts. */
struct pnl_supply_rule {
    struct pnl_range limits;
    int64_t typical; /* 0 where unknown. */
};

static inline bool pnl_supply_is_stated(const struct pnl_supply_rule *rule)
{
    return rule->limits.stated || rule->typical;
}

struct pnl_power_rules {
    struct pnl_supply_rule supplies[PNL_SUPPLIES];
    struct pnl_backlight_rules backlight;
    unsigned interval_count;
    struct pnl_interval_rule intervals[PNL_MAX_INTERVALS];
};
