/* lvds.c: feeds LVDS, as serial pins or as a word of seven bits for each lane. */
#include "base/text.h"
#include "feed.h"
#include "vpanel/lvds/unknown.h"

static void take_pins(struct feed *f, int64_t time_ps, const struct channel *pins)
{
    pnl_vpanel_lvds_pins(f->testbed->vpanel, time_ps, (unsigned)pins->value,
                         (unsigned)pins->unknown);
}

static void sample_words(struct feed *f, int64_t time_ps)
{
    uint64_t links[2] = {0, 0}, slots[2] = {0, 0};
    for (unsigned link = 0; link <= f->testbed->link.lvds.dual; link++)
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++) {
            const struct channel *word = &f->before[(link ? ROLE_D0B : ROLE_D0) + lane];
            links[link] |= word->value << 7 * lane;
            slots[link] |= (word->unknown & 0x7f) << 8 * lane;
        }
    const unsigned unknown =
        slots[0] | slots[1] ? pnl_lvds_unknown_of(&f->testbed->link.lvds, slots) : 0;
    pnl_vpanel_lvds_words(f->testbed->vpanel, time_ps, links[0], links[1], unknown);
}

static bool has_all_lanes(const struct roles *roles, struct pnl_error *error)
{
    char missing[200] = "";
    int lanes = 3, links = 1;
    for (int i = 0; i < 2 * PNL_LVDS_MAX_LANES; i++)
        if (roles_have(roles, ROLE_D0 + i)) {
            lanes = i % PNL_LVDS_MAX_LANES < lanes ? lanes : i % PNL_LVDS_MAX_LANES + 1;
            links = 1 + i / PNL_LVDS_MAX_LANES;
            if (roles->pins[ROLE_D0 + i].width != roles->pins[ROLE_D0].width &&
                roles_have(roles, ROLE_D0))
                return PNL_FAIL(error, "%s is not as wide as d0", role_names()[ROLE_D0 + i]);
        }
    for (int i = 0; i < links * PNL_LVDS_MAX_LANES; i++)
        if (i % PNL_LVDS_MAX_LANES < lanes && !roles_have(roles, ROLE_D0 + i))
            pnl_append(missing, sizeof missing, " --signal %s=NAME", role_names()[ROLE_D0 + i]);
    return !*missing || PNL_FAIL(error, "an LVDS link has three to five lanes; add%s", missing);
}

static void finish(struct feed *f)
{
    const struct pnl_lvds_format *format = &f->testbed->link.lvds;
    if (f->pinout.dual && !format->dual)
        pnl_unchecked_add(&f->testbed->unchecked, "second-link",
                          "The dump has a second link that the panel does not; --dual judges it.");
    if (f->pinout.width > pnl_mapping_lanes(format->mapping))
        pnl_unchecked_add(&f->testbed->unchecked, "spare-lanes",
                          "The mapping %s does not use all %u lanes; another --mapping does.",
                          pnl_mapping_name(format->mapping), f->pinout.width);
}

bool feed_connect_lvds(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->pin_map->roles;
    const unsigned lanes = roles_run(roles, ROLE_D0, PNL_LVDS_MAX_LANES),
                   second = roles_run(roles, ROLE_D0B, PNL_LVDS_MAX_LANES);
    if (!has_all_lanes(roles, error))
        return false;
    feed->finish = finish;
    feed->pinout.width = lanes;
    feed->pinout.dual = second;
    feed->pinout.second_clock = roles_have(roles, ROLE_CLKB);
    if (roles->pins[ROLE_D0].width == 7) {
        feed_sample_with(feed, sample_words);
        return true;
    }
    feed->step = take_pins;
    /* If a single link is stated, a second one in the dump is ignored. */
    const struct pnl_link_request *wanted = &feed->request->link;
    const bool dual = second && (wanted->link.lvds.dual || !pnl_link_stated(wanted, PNL_KEY_DUAL));
    for (unsigned link = 0; link <= dual; link++) {
        const unsigned shift = link * PNL_LVDS_SECOND_LINK;
        feed_watch_serial(feed, link ? ROLE_CLKB : ROLE_CLK, SERIAL_CLOCK_BIT + shift);
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
            feed_watch_serial(feed, (link ? ROLE_D0B : ROLE_D0) + (int)lane, lane + shift);
    }
    return true;
}
