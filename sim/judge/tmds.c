/* tmds.c: feeds TMDS, as serial pins or as some bits of each lane for each clock. */
#include "feed.h"

enum { LANES = 3, WORD_BITS = 10 };

static void take_pins(struct feed *f, int64_t time_ps, const struct channel *pins)
{
    pnl_vpanel_tmds_pins(f->testbed->vpanel, time_ps, (unsigned)pins->value,
                         (unsigned)pins->unknown);
}

/* The lowest bit is the first. The receiver finds where the words begin. */
static void sample_bits(struct feed *f, int64_t time_ps)
{
    struct feed_gearbox *gearbox = &f->gearbox;
    for (unsigned lane = 0; lane < LANES; lane++) {
        const struct channel *bits = &f->before[ROLE_D0 + lane];
        gearbox->bits |= bits->value << (WORD_BITS * lane + gearbox->count);
        gearbox->unknown |= (unsigned)(bits->unknown != 0) << lane;
    }
    gearbox->count += f->pin_map->roles.pins[ROLE_D0].width;
    if (gearbox->count < WORD_BITS)
        return;
    pnl_vpanel_tmds_words(f->testbed->vpanel, time_ps, (uint32_t)gearbox->bits, gearbox->unknown);
    *gearbox = (struct feed_gearbox){0};
}

bool feed_connect_tmds(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->pin_map->roles;
    const unsigned lanes = roles_run(roles, ROLE_D0, PNL_LVDS_MAX_LANES),
                   width = roles->pins[ROLE_D0].width;
    if (lanes != LANES)
        return PNL_FAIL(error, "a TMDS link has the three lanes d0, d1 and d2, and this has %u",
                        lanes);
    for (int lane = 0; lane < LANES; lane++)
        if (WORD_BITS % width || roles->pins[ROLE_D0 + lane].width != width)
            return PNL_FAIL(error, "TMDS lanes have 1, 2, 5 or 10 bits, all alike, and d%d has %u",
                            lane, roles->pins[ROLE_D0 + lane].width);
    if (width > 1 || !roles_have(roles, ROLE_CLK)) {
        feed_sample_with(feed, sample_bits);
        return true;
    }
    feed->step = take_pins;
    feed_watch_serial(feed, ROLE_CLK, SERIAL_CLOCK_BIT);
    for (unsigned lane = 0; lane < LANES; lane++)
        feed_watch_serial(feed, ROLE_D0 + (int)lane, lane);
    return true;
}
