#include "backlight.h"

#include "dpcd_registers.h"

enum { BITS = 1, DIVIDER = 2, SOURCE = 4, LEVEL = 8, ENABLE = 16 };
enum { LEAST_DIVIDER = 8, BRIGHTNESS_BY_AUX = 2, FREQUENCY_BY_AUX = 8 };

static bool sets_frequency(const struct pnl_edp_backlight_in *in)
{
    return in->caps->brightness && in->caps->frequency && in->caps->most_bits && in->cycles;
}

static unsigned todo_of(const struct pnl_edp_backlight *light,
                        const struct pnl_edp_backlight_in *in)
{
    return light->todo | (in->caps->brightness && in->brightness != light->level ? LEVEL : 0U);
}

bool pnl_edp_backlight_due(const struct pnl_edp_backlight *light,
                           const struct pnl_edp_backlight_in *in)
{
    return in->on ? todo_of(light, in) != 0 : light->lit;
}

/* The most bits that leave a divider large enough to come near the wanted frequency. */
static unsigned bits_for(const struct pnl_edp_backlight_in *in)
{
    const struct pnl_light_caps *caps = in->caps;
    const unsigned room = caps->two_bytes ? 16 : 8;
    unsigned bits = caps->most_bits ? caps->least_bits : caps->bits ? caps->bits : room;
    for (unsigned n = caps->least_bits ? caps->least_bits : 1; n <= caps->most_bits && n <= 16; n++)
        if (!sets_frequency(in) || in->cycles >> n >= LEAST_DIVIDER)
            bits = n;
    return bits > room ? room : bits ? bits : 1;
}

static struct pnl_aux_request write_byte(uint32_t address, unsigned value)
{
    return (struct pnl_aux_request){true, PNL_AUX_WRITE, address, 1, {(uint8_t)value}};
}

static struct pnl_aux_request write_for(unsigned job, const struct pnl_edp_backlight_in *in)
{
    const unsigned bits = bits_for(in), divider = in->cycles >> bits,
                   value = (unsigned)in->brightness >> (16 - bits);
    switch (job) {
    case BITS:
        return write_byte(DPCD_PWM_BIT_COUNT, bits);
    case DIVIDER:
        return write_byte(DPCD_BACKLIGHT_FREQ_SET, divider > 255 ? 255 : divider ? divider : 1);
    case SOURCE:
        return write_byte(DPCD_BACKLIGHT_MODE_SET,
                          BRIGHTNESS_BY_AUX | (sets_frequency(in) ? FREQUENCY_BY_AUX : 0));
    case LEVEL:
        return in->caps->two_bytes
                   ? (struct pnl_aux_request){true,
                                              PNL_AUX_WRITE,
                                              DPCD_BRIGHTNESS_MSB,
                                              2,
                                              {(uint8_t)(value >> 8), (uint8_t)value}}
                   : write_byte(DPCD_BRIGHTNESS_MSB, value);
    default:
        return write_byte(DPCD_DISPLAY_CONTROL, job == ENABLE);
    }
}

void pnl_edp_backlight_tick(struct pnl_edp_backlight *light, const struct pnl_edp_backlight_in *in)
{
    const struct pnl_light_caps *caps = in->caps;
    if (in->clear) {
        light->lit = false;
        light->level = 0;
    } else if (in->start) {
        const unsigned todo = in->on ? todo_of(light, in) : 0, job = todo & -todo;
        light->request = write_for(job, in);
        light->todo = (uint8_t)(todo - job);
        light->level = job == LEVEL ? in->brightness : light->level;
        light->lit = job % ENABLE ? light->lit : in->on;
    }
    if (in->clear || !in->on)
        light->todo =
            (uint8_t)((caps->enable ? ENABLE : 0) | (caps->brightness ? SOURCE | LEVEL : 0) |
                      (sets_frequency(in) ? DIVIDER : 0) |
                      (caps->brightness && caps->most_bits ? BITS : 0));
}
