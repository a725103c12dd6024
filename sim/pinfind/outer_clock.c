/* outer_clock.c: a serial link's clock pin lies beside its lanes. A healthy clock further inside
 * says nothing of it. */
#include <strings.h>

#include "finder.h"
#include "names.h"

enum { SHARED_LETTERS = 2 /* At the start of a running clock's name and the lanes'. */ };

/* 0 unless the net may be the clock pin of `lane`. An idle one scores highest. */
static int pin_score(const struct finder *finder, const struct net *net, const struct net *lane)
{
    if (net->scope != lane->scope || net->width != 1 || net->vars->direction == PORT_INPUT ||
        !(name_says_clock(net->name) || name_has_word(net->name, "c txc")) ||
        name_is_negative(net->name) || name_is_input(net->name) || name_rules_out_lane(net->name) ||
        finder_uses(finder, tap_whole(net)))
        return 0;
    const bool idle = stats_is_idle(scan_net_stats(finder->scan, net)),
               like_lanes = strncasecmp(net->name, lane->name, SHARED_LETTERS) == 0 &&
                            !name_has_word(net->name, "bit ser serial fast x pix pixel");
    return OUTER_CLOCK_IDLE * idle + OUTER_CLOCK_LIKE_LANES * like_lanes;
}

void claim_outer_clock(struct finder *finder)
{
    struct tap *clock = finder->roles.pins[ROLE_CLK].taps;
    const struct tap lane = finder->roles.pins[ROLE_D0].taps[0];
    if (!clock->net || lane.width != 1 || roles_have(finder->given, ROLE_CLK) ||
        finder->scan->dump->clocking != DUMP_SIMULATED || !net_is_inside(clock->net, lane.net))
        return;
    struct ranking ranking = {0};
    for (size_t i = 0; i < finder->scan->watched_count; i++)
        ranking_add(&ranking, finder->scan, tap_whole(finder->scan->watched[i]),
                    pin_score(finder, finder->scan->watched[i], lane.net));
    if (ranking.best.net) {
        finder->inner[ROLE_CLK] = *clock;
        *clock = ranking.best;
        finder_mark_named(finder, ROLE_CLK, ROLE_CLK, true);
        finder->unproven = false; /* The lanes are timed by the inner clock. */
        return;
    }
    finder->judges_inside = true;
    finder_doubt(finder, ROLE_CLK,
                 "No clock lane runs beside %.60s, so a clock from inside the design is judged. "
                 "Name the pin with --signal clk=NAME, or say %s.",
                 lane.net->name, signal_option_of(ROLE_CLK, *clock).text);
}
