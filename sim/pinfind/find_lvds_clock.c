/* find_lvds_clock.c: finds the clock lane of serial LVDS, by its name or its duty. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lvds.h"
#include "names.h"
#include "weights.h"

enum {
    LEAST_SERIAL_CHANGES = 16,
    UNSTEADY_ONE_IN = 4096, /* A lane with fewer irregular periods is a clock. */
    LEAST_BIT_CLOCKS = 3,   /* In a period of the clock lane: 7, or 3.5 at double rate. */
    SHARED_LETTERS = 4      /* At the start of a clock lane's name and its data lanes'. */
};

/* Tolerances in slots: of a clock lane's high time, and of a data edge. */
static const double duty_slack = 0.3;
static const double slot_slack = 0.3;

/* In clock periods: a serial lane has a pulse shorter than the first, and edges further from the
 * clock's than the second. */
static const double longest_short_pulse = 0.9;
static const double clock_edge_slack = 0.05;

bool lvds_is_clock_lane(const struct signal_stats *b)
{
    return stats_is_clock(b) && fabs(stats_high_sevenths(b) - CLOCK_HIGH_SLOTS) < duty_slack;
}

bool lvds_is_clock_name(const char *text)
{
    return name_says_clock(text) || name_has_word(text, "eck ock txc rxc rxoc rxec ckn");
}

void lvds_gather_clocks(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < scan->watched_count; i++) {
            const struct net *net = scan->watched[i];
            for (unsigned bit = 0;
                 bit < net->width && scan_has_bits(scan, net) && net->width != LVDS_SLOTS; bit++) {
                const struct tap tap = {net, bit, 1};
                const bool shaped = lvds_is_clock_lane(stats_of(s, tap));
                if ((pass ? !shaped && net->width <= 2 && lvds_is_clock_name(net->name) : shaped) &&
                    s->clock_count < MAX_CLOCKS)
                    s->clocks[s->clock_count++] = tap;
            }
        }
}

bool lvds_is_serial_to(const struct signal_stats *lane, const struct signal_stats *clock)
{
    const double period = clock->mean_period_ps;
    return stats_is_clock(clock) && lane->changes > LEAST_SERIAL_CHANGES &&
           lane->steady + 4 < lane->rises - lane->rises / UNSTEADY_ONE_IN &&
           (double)lane->shortest_ps < longest_short_pulse * period &&
           stats_is_on_grid(lane, period / LVDS_SLOTS, slot_slack) &&
           !stats_is_on_grid(lane, period, clock_edge_slack);
}

bool lvds_bus_is_serial_to(const struct search *s, const struct bus *bus, struct tap clock)
{
    for (unsigned i = 0; i < bus->count; i++)
        if (lvds_is_serial_to(stats_of(s, bus->lanes[i]), stats_of(s, clock)))
            return true;
    return false;
}

static bool may_be_clock_pin(const struct net *net)
{
    return lvds_is_clock_name(net->name) && !name_rules_out_lane(net->name) &&
           net->vars->direction != PORT_INPUT;
}

/* Whether its name makes the net the clock lane of `lane`, dead or alive. */
static bool claims_clock_lane(const struct net *clock, const struct net *lane)
{
    if (clock == lane || clock->scope != lane->scope || !may_be_clock_pin(clock))
        return false;
    const bool same_side =
        (strncasecmp(clock->name, "tx", 2) == 0 || strncasecmp(clock->name, "rx", 2) == 0) &&
        strncasecmp(clock->name, lane->name, 2) == 0;
    return strncmp(clock->name, lane->name, SHARED_LETTERS) == 0 || same_side ||
           (name_has_word(clock->name, "p") && name_has_word(lane->name, "p")) ||
           text_mentions(clock->name, "lvds|lane") ||
           (text_mentions(clock->name, "out") && text_mentions(lane->name, "out"));
}

bool lvds_has_named_clock(const struct search *s, const struct bus *bus)
{
    double lane_ps = 0;
    for (unsigned i = 0; i < bus->count; i++)
        if (lvds_is_clock_lane(stats_of(s, bus->lanes[i])))
            lane_ps = stats_of(s, bus->lanes[i])->mean_period_ps;
    for (const struct tap *clock = s->clocks; clock < s->clocks + s->clock_count; clock++) {
        const struct signal_stats *stats = stats_of(s, *clock);
        const bool feeds_serializer =
            lane_ps > 0 && stats_is_clock(stats) &&
            (LEAST_BIT_CLOCKS * stats->mean_period_ps < lane_ps ||
             text_mentions(clock->net->name, "pix|pclk|inclock|coreclock|ref|sys"));
        if (claims_clock_lane(clock->net, bus->lanes[0].net) && !feeds_serializer)
            return true;
    }
    return false;
}

bool lvds_has_idle_clock(const struct search *s, const struct bus *bus)
{
    for (const struct tap *clock = s->clocks; clock < s->clocks + s->clock_count; clock++)
        if (claims_clock_lane(clock->net, bus->lanes[0].net) &&
            taps_are_idle(s->finder->scan, clock, 1))
            return true;
    return false;
}

/* Whether the net is an idle LVDS clock pin, further out than the lanes. */
static bool is_idle_outer_clock(const struct search *s, struct tap clock, const struct net *lane)
{
    const char *name = clock.net->name;
    return net_is_inside(lane, clock.net) && stats_is_idle(stats_of(s, clock)) &&
           may_be_clock_pin(clock.net) && text_mentions(name, "lvds") && !name_is_input(name) &&
           !name_is_negative(name);
}

static int clock_score(const struct search *s, const struct bus *lanes, struct tap clock)
{
    const struct name name = name_split(clock.net->name);
    const struct net *anchor = lanes->lanes[0].net;
    for (unsigned i = 0; i < lanes->count; i++)
        if (lanes->lanes[i].net == clock.net && lanes->lanes[i].low == clock.low)
            return 0;
    const bool too_fast = stats_is_clock(stats_of(s, clock)) &&
                          !lvds_bus_is_serial_to(s, lanes, clock) &&
                          name_has(&name, "bit ser serial fast x");
    const bool minus_wire = name_is_negative(clock.net->name) && !name_is_negative(anchor->name);
    int score = LVDS_CLOCK_BASE + finder_proximity(clock.net, anchor);
    score += LVDS_CLOCK_CLAIMED * (claims_clock_lane(clock.net, anchor) && !too_fast);
    score += LVDS_CLOCK_IDLE_OUTSIDE * is_idle_outer_clock(s, clock, anchor);
    score += LVDS_CLOCK_MINUS_WIRE * minus_wire;
    score += LVDS_CLOCK_DUTY * lvds_is_clock_lane(stats_of(s, clock));
    score += LVDS_CLOCK_FITS * lvds_bus_is_serial_to(s, lanes, clock);
    score += LVDS_CLOCK_LINK_NAME * (strcasestr(clock.net->name, "lvds") != NULL);
    score += LVDS_CLOCK_INTERNAL_NAME * name_has(&name, "pix pixel sys bit ref");
    return score + LVDS_CLOCK_SCALAR * (clock.net->width == 1);
}

/* A running clock with the name of the clock lane may be the serializer's own clock. */
static void doubt_named_clock(struct search *s, const struct bus *lanes, struct tap clock)
{
    if (!stats_is_clock(stats_of(s, clock)) || lvds_is_clock_lane(stats_of(s, clock)))
        return;
    for (const struct tap *other = s->clocks; other < s->clocks + s->clock_count; other++) {
        if (other->net->scope != clock.net->scope || name_is_negative(other->net->name) ||
            name_is_negative(clock.net->name) || !lvds_is_clock_lane(stats_of(s, *other)) ||
            !lvds_bus_is_serial_to(s, lanes, *other))
            continue;
        finder_doubt(s->finder, ROLE_CLK,
                     "The clock lane is chosen by its name, though another signal has the duty of "
                     "one. Say %s, or for the other %s.",
                     signal_option_of(ROLE_CLK, clock).text,
                     signal_option_of(ROLE_CLK, *other).text);
        return;
    }
}

void lvds_choose_clocks(struct search *s)
{
    struct roles *roles = &s->finder->roles;
    struct bus lanes = {.count = roles_run(roles, ROLE_D0, LVDS_MAX_LANES)};
    struct ranking ranking = {0};
    for (unsigned i = 0; i < lanes.count; i++)
        lanes.lanes[i] = roles->pins[ROLE_D0 + i].taps[0];
    if (!lanes.count || roles_have(roles, ROLE_CLK))
        return;
    for (size_t i = 0; i < s->clock_count; i++)
        ranking_add(&ranking, s->finder->scan, s->clocks[i], clock_score(s, &lanes, s->clocks[i]));
    if (!ranking.best.net)
        return;
    struct tap first = ranking.best, second = {0};
    char *name = tap_name(first);
    for (size_t i = 0; i < s->clock_count && !second.net && roles_have(roles, ROLE_D0B) &&
                       !roles_have(roles, ROLE_CLKB);
         i++) {
        char *other = tap_name(s->clocks[i]);
        if (names_are_two_links(name, other)) {
            second = name_is_first_link(name, other) ? s->clocks[i] : first;
            first = name_is_first_link(name, other) ? first : s->clocks[i];
        }
        free(other);
    }
    free(name);
    const bool claimed = claims_clock_lane(first.net, lanes.lanes[0].net) ||
                         is_idle_outer_clock(s, first, lanes.lanes[0].net);
    if (claimed && !second.net)
        doubt_named_clock(s, &lanes, first);
    finder_mark_named(s->finder, ROLE_CLK, ROLE_CLK, claimed);
    finder_mark_named(s->finder, ROLE_CLKB, ROLE_CLKB, second.net);
    /* With lanes that behave like LVDS, the clock's name is proof enough. A colour bus may share
     * its prefix with a pixel clock, and an analyser's samples may look like slots. */
    const bool proves = claimed && s->finder->scan->dump->clocking == DUMP_SIMULATED &&
                        !label_is_other(s->finder->labels, lanes.lanes[0].net, LABEL_CLOCK);
    s->finder->unproven &=
        !(s->buses[0].serial && (proves || text_mentions(first.net->name, "lvds")));
    roles_add(roles, ROLE_CLK, first);
    if (second.net)
        roles_add(roles, ROLE_CLKB, second);
}
