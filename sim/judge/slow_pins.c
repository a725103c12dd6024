/* slow_pins.c: feeds supplies, backlight pins, HPD, AUX and DDC. */
#include "feed.h"

/* A wire that nothing drives is pulled up. */
static bool i2c_level(const struct changes *changes, enum role role)
{
    return changes->channels[role].value || changes->channels[role].unknown;
}

void feed_slow_pin(struct feed *feed, const struct changes *changes, uint32_t role)
{
    static const enum pnl_slow_pin pins[] = {PNL_SLOW_PWM, PNL_SLOW_LED_ENABLE, PNL_SLOW_HPD,
                                             PNL_SLOW_OTHER, PNL_SLOW_VIDEO};
    struct pnl_power_monitor *monitor = feed->testbed->power;
    const struct channel *channel = &changes->channels[role];
    const enum pnl_supply supply = role == ROLE_VDD ? PNL_SUPPLY_VDD : PNL_SUPPLY_VLED;
    if (role == ROLE_AUX_IN) { /* Both AUX wires feed one line, so the last change wins. */
        pnl_sideband_aux(&feed->testbed->sideband, changes->time_ps, channel->value);
        return;
    }
    if (role > ROLE_VIDEO) {
        pnl_sideband_i2c(&feed->testbed->sideband, changes->time_ps, i2c_level(changes, ROLE_SCL),
                         i2c_level(changes, ROLE_SDA));
        return;
    }
    if (role == ROLE_HPD)
        pnl_sideband_hpd(&feed->testbed->sideband, changes->time_ps, channel->value);
    if (role == ROLE_AUX)
        pnl_sideband_aux(&feed->testbed->sideband, changes->time_ps, channel->value);
    if (monitor && channel->unknown && role <= ROLE_VLED)
        pnl_power_monitor_supply_unknown(monitor, changes->time_ps, supply);
    else if (monitor && channel->unknown && role != ROLE_AUX) /* That pair floats when idle. */
        pnl_power_monitor_pin_unknown(monitor, changes->time_ps, pins[role - ROLE_PWM]);
    else if (monitor && role <= ROLE_VLED)
        pnl_power_monitor_supply(
            monitor, changes->time_ps, supply,
            feed->pin_map->roles.pins[role].width > 1 ? channel->real : (double)channel->value);
    else if (monitor)
        pnl_power_monitor_pin(monitor, changes->time_ps, pins[role - ROLE_PWM], channel->value);
}
