/* slow_pins.c: feeds supplies, backlight pins, HPD, AUX and DDC, and tells the power monitor when
 * the link's pins are high. */
#include "feed.h"

/* No panel runs on this little. */
#define DEAD_VOLTS 0.5

/* A wire that nothing drives is pulled up. */
static bool i2c_level(const struct changes *changes, enum role role)
{
    return changes->channels[role].value || changes->channels[role].unknown;
}

static void feed_supply(struct feed *feed, const struct changes *changes, uint32_t role)
{
    struct pnl_power_monitor *monitor = feed->testbed->power;
    const struct channel *channel = &changes->channels[role];
    const enum pnl_supply supply = role == ROLE_VDD ? PNL_SUPPLY_VDD : PNL_SUPPLY_VLED;
    const bool is_real = feed->pin_map->roles.pins[role].width > 1;
    if (channel->unknown) {
        pnl_power_monitor_supply_unknown(monitor, changes->time_ps, supply);
        return;
    }
    if (is_real)
        pnl_power_monitor_supply(monitor, changes->time_ps, supply, channel->real);
    else
        pnl_power_monitor_switch(monitor, changes->time_ps, supply, channel->value);
    if (role == ROLE_VDD && (is_real ? channel->real < DEAD_VOLTS : !channel->value))
        pnl_sideband_unpowered(&feed->testbed->sideband);
}

/* The role of a serial pin that is high, or -1. */
static int high_serial_pin(uint64_t levels)
{
    for (int bit = 0; levels >> bit; bit++) {
        const bool second = bit >= PNL_LVDS_SECOND_LINK;
        const int lane = bit % PNL_LVDS_SECOND_LINK;
        if (levels >> bit & 1 && lane == SERIAL_CLOCK_BIT)
            return second ? ROLE_CLKB : ROLE_CLK;
        if (levels >> bit & 1)
            return (second ? ROLE_D0B : ROLE_D0) + lane;
    }
    return -1;
}

/* A clock enable does not go to the panel, and nor does the clock of a serializer's words. */
static int high_pin(const struct feed *feed, const struct changes *changes)
{
    if (feed->step)
        return high_serial_pin(changes->channels[ROLE_CLK].value);
    for (int role = feed->pin_map->kind == PNL_LINK_PARALLEL ? ROLE_CLK : ROLE_DE; role < ROLE_VDD;
         role++)
        if (changes->channels[role].value && role != ROLE_CE)
            return role;
    return -1;
}

void feed_link_levels(struct feed *feed, const struct changes *changes)
{
    const bool seen = changes->dumping && !feed->pin_map->judges_inside;
    const int role = seen ? high_pin(feed, changes) : -1;
    pnl_power_monitor_link_pins(feed->testbed->power, changes->time_ps,
                                role < 0 ? NULL : role_names()[role]);
}

void feed_slow_pin(struct feed *feed, const struct changes *changes, uint32_t role)
{
    static const enum pnl_slow_pin pins[] = {PNL_SLOW_PWM, PNL_SLOW_LED_ENABLE, PNL_SLOW_HPD,
                                             PNL_SLOW_OTHER, PNL_SLOW_VIDEO};
    struct pnl_power_monitor *monitor = feed->testbed->power;
    const struct channel *channel = &changes->channels[role];
    if (role <= ROLE_VLED) {
        feed_supply(feed, changes, role);
        return;
    }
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
    if (monitor && role == ROLE_VIDEO)
        pnl_power_monitor_self_refresh(monitor,
                                       pnl_sideband_self_refresh_ps(&feed->testbed->sideband));
    if (monitor && channel->unknown && role != ROLE_AUX) /* That pair floats when idle. */
        pnl_power_monitor_pin_unknown(monitor, changes->time_ps, pins[role - ROLE_PWM]);
    else if (monitor)
        pnl_power_monitor_pin(monitor, changes->time_ps, pins[role - ROLE_PWM], channel->value);
}
