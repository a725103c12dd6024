/* lvds.c: feeds LVDS, as serial pins or as a word of seven bits for each lane. */
#include "feed.h"

static void take_pins(struct feed *f, int64_t time_ps, const struct channel *pins)
{
    pnl_vpanel_lvds_pins(f->testbed->vpanel, time_ps, (unsigned)pins->value,
                         (unsigned)pins->unknown);
}

static void sample_words(struct feed *f, int64_t time_ps)
{
    uint64_t links[2] = {0, 0};
    unsigned unknown = 0;
    for (unsigned link = 0; link <= f->testbed->link.lvds.dual; link++)
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++) {
            const struct channel *word = &f->before[(link ? ROLE_D0B : ROLE_D0) + lane];
            links[link] |= word->value << 7 * lane;
            unknown |= (unsigned)(word->unknown != 0) << (lane + link * PNL_LVDS_SECOND_LINK);
        }
    pnl_vpanel_lvds_words(f->testbed->vpanel, time_ps, links[0], links[1], unknown);
}

bool feed_connect_lvds(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->wiring->roles;
    const unsigned lanes = roles_run(roles, ROLE_D0, 5), second = roles_run(roles, ROLE_D0B, 5);
    if (lanes < 3 || (second && second != lanes))
        return PNL_FAIL(error, "an LVDS link has three to five lanes; add --signal d%u%s=NAME",
                        lanes < 3 || lanes < second ? lanes : second,
                        lanes < 3 || lanes < second ? "" : "b");
    feed->pinout.width = lanes;
    feed->pinout.dual = second;
    feed->pinout.second_clock = roles_have(roles, ROLE_CLKB);
    if (roles->pins[ROLE_D0].width == 7) {
        feed_sample_with(feed, sample_words);
        return true;
    }
    feed->step = take_pins;
    /* Where one link is stated, a second in the dump is not connected. */
    const struct pnl_link_request *wanted = &feed->request->link;
    const bool dual = second && (wanted->link.lvds.dual || !pnl_link_stated(wanted, PNL_KEY_DUAL));
    for (unsigned link = 0; link <= dual; link++) {
        const unsigned shift = link * PNL_LVDS_SECOND_LINK;
        feed_watch(feed, link ? ROLE_CLKB : ROLE_CLK, ROLE_CLK, 5 + shift);
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
            feed_watch(feed, (link ? ROLE_D0B : ROLE_D0) + (int)lane, ROLE_CLK, lane + shift);
    }
    return true;
}
