/* edp.c: feeds eDP lanes of one, two or four symbols a clock. */
#include "base/text.h"
#include "feed.h"

/* The lowest bits are the first symbol. */
static void sample(struct feed *f, int64_t time_ps)
{
    const unsigned width = f->pin_map->roles.pins[ROLE_LANE0].width,
                   count = width == 40 ? 4 : width / 8, bits = width / count;
    for (unsigned symbol = 0; symbol < count; symbol++) {
        const int64_t early_ps = time_ps < 0 ? 0 : f->period_ps * (count - 1 - symbol) / count;
        uint64_t symbols = 0;
        unsigned unknown = f->before[ROLE_CLK].unknown ? PNL_LVDS_CLOCK : 0;
        for (unsigned lane = 0; lane < f->testbed->link.edp.lanes; lane++) {
            const struct channel *data = &f->before[ROLE_LANE0 + lane],
                                 *k = &f->before[ROLE_K0 + lane];
            const uint64_t flag = bits == 8 ? (k->value >> symbol & 1) << 8 : 0;
            symbols |= ((data->value >> bits * symbol & ((1U << bits) - 1)) | flag) << 16 * lane;
            unknown |= (unsigned)(data->unknown || k->unknown) << lane;
        }
        (bits == 10 ? pnl_vpanel_edp_codes : pnl_vpanel_edp_symbols)(
            f->testbed->vpanel, time_ps - early_ps, symbols, unknown);
    }
}

bool feed_connect_edp(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->pin_map->roles;
    const unsigned lanes = roles_run(roles, ROLE_LANE0, 4), width = roles->pins[ROLE_LANE0].width;
    char missing[200] = "";
    for (unsigned lane = 0; lane < (lanes == 3 ? 4 : lanes); lane++) {
        if (lane == lanes)
            pnl_append(missing, sizeof missing, " --signal lane3=NAME");
        else if (roles->pins[ROLE_LANE0 + lane].width != width)
            return PNL_FAIL(error, "lane%u is not as wide as lane0", lane);
        if (width % 8 == 0 && width != 40 && roles->pins[ROLE_K0 + lane].width != width / 8)
            pnl_append(missing, sizeof missing, " --signal k%u=NAME", lane);
    }
    if (*missing)
        return PNL_FAIL(
            error, "an eDP link has 1, 2 or 4 lanes, and each byte needs a K flag; add%s", missing);
    feed->pinout.width = lanes;
    feed_sample_with(feed, sample);
    return true;
}
