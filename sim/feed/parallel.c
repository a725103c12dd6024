/* parallel.c: feeds parallel RGB. */
#include "feed.h"

/* With --bpc, a wider signal holds its value in the low bits; else depths are converted. */
static unsigned colour_of(const struct feed *f, uint64_t bits, unsigned width)
{
    const unsigned bpc = f->testbed->link.bpc, value = (unsigned)bits & ((1U << width) - 1);
    if (!width || width == bpc ||
        (width > bpc && pnl_link_stated(&f->request->given_link, PNL_KEY_BPC) && width == 10))
        return value & ((1U << bpc) - 1);
    return pnl_change_depth(value, width, bpc);
}

static void sample(struct feed *f, int64_t time_ps)
{
    const struct channel *at = f->before;
    const struct pin_taps *pins = f->wiring->roles.pins;
    const unsigned bus = pins[ROLE_RGB].width, side = bus / 3, middle = bus - 2 * side;
    const uint64_t rgb = at[ROLE_RGB].value;
    const uint32_t pixel = bus ? pnl_rgb(colour_of(f, rgb >> (side + middle), side),
                                         colour_of(f, rgb >> side, middle), colour_of(f, rgb, side))
                               : pnl_rgb(colour_of(f, at[ROLE_R].value, pins[ROLE_R].width),
                                         colour_of(f, at[ROLE_G].value, pins[ROLE_G].width),
                                         colour_of(f, at[ROLE_B].value, pins[ROLE_B].width));
    unsigned unknown =
        (unsigned)(at[ROLE_DE].unknown | at[ROLE_HS].unknown << 1 | at[ROLE_VS].unknown << 2) |
        (at[ROLE_CLK].unknown ? PNL_PIN_CLOCK : 0);
    if (at[ROLE_R].unknown | at[ROLE_G].unknown | at[ROLE_B].unknown | at[ROLE_RGB].unknown)
        unknown |= PNL_PIN_COLOUR;
    pnl_vpanel_rgb(f->testbed->vpanel, time_ps,
                   (unsigned)(at[ROLE_DE].value | at[ROLE_HS].value << 1 | at[ROLE_VS].value << 2),
                   pixel, unknown);
}

bool feed_connect_parallel(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->wiring->roles;
    unsigned width = (roles->pins[ROLE_RGB].width + 2) / 3;
    (void)error;
    for (int role = ROLE_R; role <= ROLE_B; role++)
        width = roles->pins[role].width > width ? roles->pins[role].width : width;
    if (width &&
        (feed->dump->names_are_roles || !pnl_link_stated(&feed->request->given_link, PNL_KEY_BPC)))
        feed->pinout.width = width > 10 ? 10 : width;
    feed->pinout.no_hs = !roles_have(roles, ROLE_HS);
    feed->pinout.no_vs = !roles_have(roles, ROLE_VS);
    feed->pinout.no_colour = !width;
    feed->pinout.pixel_stream = feed->dump->names_are_roles;
    feed_sample_with(feed, sample);
    return true;
}
