/* find_lvds.c: finds the data lanes of serial LVDS, which change at sevenths of a clock lane. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lvds.h"
#include "names.h"
#include "support/process.h"

/* In slots: how far the high time of a faulty clock lane may be off. */
static const double wrong_duty_slack = 1.2;

#define LANE_WORDS "lvds lane lanes channel ch rxin txout rx tx ser serial rxo rxe ldi odd even"

/* A clock lane with the wrong duty looks like steady data, but the other lanes are timed by it. */
static bool clocks_other_lanes(const struct search *s, const struct bus *bus, unsigned at)
{
    const struct signal_stats *b = stats_of(s, bus->lanes[at]);
    return stats_is_clock(b) && b->pauses <= STARTUP_PAUSES &&
           fabs(stats_high_sevenths(b) - CLOCK_HIGH_SLOTS) < wrong_duty_slack &&
           lvds_bus_is_serial_to(s, bus, bus->lanes[at]);
}

static struct tap take_lane(struct bus *bus, unsigned at)
{
    const struct tap lane = bus->lanes[at];
    memmove(bus->lanes + at, bus->lanes + at + 1, (--bus->count - at) * sizeof *bus->lanes);
    return lane;
}

/* A dual link in one vector has one clock lane anywhere, or two. */
static void split_off_dual_clocks(const struct search *s, struct bus *bus)
{
    unsigned places[2], count = 0;
    if (bus->count <= 2 * LVDS_LEAST_LANES)
        return;
    for (unsigned i = 0; i < bus->count; i++)
        if (lvds_is_clock_lane(stats_of(s, bus->lanes[i])) && count++ < 2)
            places[count - 1] = i;
    /* Where each link has its clock at the same end, one of the two may be broken. */
    const unsigned half = bus->count / 2;
    if (count == 1 && bus->count % 2 == 0 &&
        (places[0] % half == 0 || places[0] % half == half - 1) &&
        !taps_are_idle(s->finder->scan, &bus->lanes[places[0] < half ? half + 1 : 1], 1)) {
        places[0] %= half;
        places[1] = places[0] + half;
        count = 2;
    }
    if (!count || count > 2 || (bus->count - count) % 2 ||
        bus->count - count < 2 * LVDS_LEAST_LANES)
        return;
    if (count == 2)
        bus->second_clock = take_lane(bus, places[1]);
    bus->clock = take_lane(bus, places[0]);
}

/* A single link's vector may have its clock lane at either end. */
static void split_off_clock(const struct search *s, struct bus *bus)
{
    for (unsigned end = 0; end < 4 && !bus->clock.net && bus->count > LVDS_LEAST_LANES &&
                           bus->count <= LVDS_MAX_LANES + 1;
         end++) {
        const unsigned at = end % 2 ? 0 : bus->count - 1;
        if (end < 2 ? !lvds_is_clock_lane(stats_of(s, bus->lanes[at]))
                    : !clocks_other_lanes(s, bus, at))
            continue;
        bus->clock = take_lane(bus, at);
    }
}

/* A vector with one wire more than the mapping has lanes, and no clock lane beside it, has a broken
 * one: the end that carries no data. */
static void split_off_broken_clock(const struct search *s, struct bus *bus)
{
    const struct pnl_link_request *link = s->finder->link_request;
    const struct net *net = bus->lanes[0].net;
    if (bus->clock.net || !text_mentions(net->name, "lvds") ||
        !pnl_link_stated(link, PNL_KEY_MAPPING) ||
        bus->count != pnl_mapping_lanes(link->link.lvds.mapping) + 1)
        return;
    for (const struct tap *clock = s->clocks; clock < s->clocks + s->clock_count; clock++)
        if (clock->net->scope == net->scope && lvds_is_clock_lane(stats_of(s, *clock)))
            return;
    for (unsigned end = 0; end < 2 && !bus->clock.net; end++) {
        const unsigned at = end ? 0 : bus->count - 1;
        if (taps_are_idle(s->finder->scan, &bus->lanes[at], 1) ||
            stats_is_clock(stats_of(s, bus->lanes[at])))
            bus->clock = take_lane(bus, at);
    }
}

/* Numbers do not count. */
static bool has_only_words(const char *text, const char *words)
{
    const struct name name = name_split(text);
    for (size_t i = 0; i < name.count; i++)
        if (!pnl_is_digit(*name.words[i]) && !word_is_in(name.words[i], words))
            return false;
    return true;
}

/* Whether lanes that are only called d or data have an LVDS clock beside them. Beside DE or HS they
 * may be any bus, and that clock may go to a serializer chip. */
static bool is_named_by_clock(const struct search *s, const struct bus *bus)
{
    const struct scan *scan = s->finder->scan;
    const struct net *lane = bus->lanes[0].net;
    bool has_clock = false;
    if (bus->count > LVDS_MAX_LANES || !has_only_words(lane->name, "d dp dat data p o out"))
        return false;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->scope != lane->scope || net->width != 1)
            continue;
        if (label_score(s->finder->labels, net, LABEL_DE) >= CLEARLY_NAMED ||
            label_score(s->finder->labels, net, LABEL_HS) >= CLEARLY_NAMED)
            return false;
        has_clock |= lvds_is_clock_name(net->name) && text_mentions(net->name, "lvds");
    }
    return has_clock;
}

/* Whether wires such as dataout_p are busy, while the clock pin that is named like them is idle. */
static bool has_dead_clock(const struct search *s, const struct bus *bus)
{
    const char *text = bus->lanes[0].net->name;
    return name_has_word(text, "p txout rxin") && !text_mentions(text, "tmds|gpdi|hdmi|dvi") &&
           !taps_are_idle(s->finder->scan, bus->lanes, bus->count) && lvds_has_idle_clock(s, bus);
}

static void consider_bus(struct search *s, struct bus bus, const char *stem)
{
    const struct net *net = bus.lanes[0].net;
    const struct name name = name_split(net->name);
    /* Two links have an even number of lanes, so an odd wire is their clock lane, whatever else is
     * named like one. */
    const bool has_odd_wire = bus.count > LVDS_MAX_LANES && bus.count % 2;
    const bool clock_is_apart = roles_have(&s->finder->roles, ROLE_CLK)
                                    ? s->finder->roles.pins[ROLE_CLK].taps[0].net != net
                                    : !has_odd_wire && lvds_has_named_clock(s, &bus);
    if (!clock_is_apart && !bus.clock.net) {
        split_off_dual_clocks(s, &bus);
        split_off_clock(s, &bus);
        split_off_broken_clock(s, &bus);
    }
    if (bus.count < LVDS_LEAST_LANES || bus.count > 2 * LVDS_MAX_LANES ||
        bus.count % lvds_lanes_per_link(bus.count) || lvds_is_clock_name(net->name) ||
        (net->width > 1 && stats_is_counter(stats_of(s, tap_whole(net)))))
        return;
    for (unsigned i = 0; i < bus.count && !clock_is_apart; i++)
        if (lvds_is_clock_lane(stats_of(s, bus.lanes[i])) &&
            stats_of(s, bus.lanes[i])->pauses <= STARTUP_PAUSES && !strcasestr(net->name, "lvds"))
            return;
    bool shaped_clock = bus.serial = bus.clock.net && lvds_bus_is_serial_to(s, &bus, bus.clock);
    for (size_t i = 0; i < s->clock_count; i++) {
        const bool serial = lvds_bus_is_serial_to(s, &bus, s->clocks[i]);
        bus.serial |= serial;
        shaped_clock |= serial && lvds_is_clock_lane(stats_of(s, s->clocks[i]));
    }
    if (!bus.serial && name_rules_out_lane(net->name))
        return;
    const bool says_lvds = text_mentions(net->name, "lvds") ||
                           (!bus.serial && (is_named_by_clock(s, &bus) || has_dead_clock(s, &bus)));
    const bool named = says_lvds || name_has(&name, LANE_WORDS);
    if (bus.serial ? !shaped_clock && !named && !name_has(&name, "p n") : !named)
        return;
    bus.says_lvds = says_lvds;
    bus.named = named && !bus.unnamed;
    bus.score = LVDS_SERIAL * bus.serial + finder_proximity(net, NULL);
    bus.score += LVDS_PER_LEVEL * (net->depth < LVDS_MAX_LEVELS ? net->depth : LVDS_MAX_LEVELS);
    bus.score += LVDS_COUNTER_NAME *
                 name_has(&name, "cnt count counter slot phase state idx index shift word");
    bus.score += LVDS_MINUS_WIRES * name_is_negative(net->name);
    bus.score += LVDS_LINK_NAME * says_lvds + LVDS_LANE_NAME * named;
    bus.score += LVDS_DUAL_IN_ONE * (bus.count > LVDS_MAX_LANES);
    bus.score += LVDS_OUTPUT_NAME * name_has(&name, "p o out");
    pnl_append(bus.path, sizeof bus.path, "%.200s.%s", net->scope, stem);
    size_t at = s->bus_count < MAX_BUSES ? s->bus_count++ : MAX_BUSES - 1;
    for (; at && s->buses[at - 1].score < bus.score; at--)
        s->buses[at] = s->buses[at - 1];
    s->buses[at] = bus;
}

static void gather_buses(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        struct bus bus = {0};
        struct numbered_name numbered_name;
        if (net->width > 1 && net->width <= PNL_COUNT(bus.lanes)) {
            for (; bus.count < net->width; bus.count++)
                bus.lanes[bus.count] = tap_nth_bit(net, bus.count);
            consider_bus(s, bus, net->name);
        }
        for (int which = 0;
             net->width == 1 && which < 2 && name_split_number(net->name, which, &numbered_name) &&
             numbered_name.number <= 1;
             which++) {
            bus.count = finder_numbered_nets(scan, net, which, bus.lanes, PNL_COUNT(bus.lanes));
            if (bus.count && bus.lanes[0].net == net)
                consider_bus(s, bus, numbered_name.stem);
        }
    }
}

static bool is_inverse(const struct signal_stats *a, const struct signal_stats *b)
{
    int64_t delay_ps = 0;
    return a->value != b->value && stats_follows(a, b, 0, &delay_ps);
}

/* For unnamed pins, or some bits of a wide connector: takes the wires beside a clock lane that are
 * timed by it, in the order of declaration. The first wire of a pair is taken for its + wire. */
static void gather_unnamed_lanes(struct search *s, struct tap clock)
{
    const struct scan *scan = s->finder->scan;
    struct tap wires[24];
    struct bus bus = {.clock = clock, .unnamed = true};
    unsigned count = 0;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const bool beside = clock.net->width > 1
                                ? net == clock.net
                                : net->width == 1 && net->scope == clock.net->scope;
        for (unsigned bit = 0; beside && bit < net->width && count < PNL_COUNT(wires); bit++)
            if (lvds_is_serial_to(stats_of(s, (struct tap){net, bit, 1}), stats_of(s, clock)))
                wires[count++] = (struct tap){net, bit, 1};
    }
    /* Data on a wire that is named as a clock means crossed lanes, not one more lane. */
    for (unsigned i = 0; i < count && clock.net->width == 1; i++)
        if (lvds_is_clock_name(wires[i].net->name) && !lvds_is_clock_name(clock.net->name))
            return;
    qsort(wires, count, sizeof *wires, tap_compare_declared);
    for (unsigned i = 0; i < count && bus.count < PNL_COUNT(bus.lanes); i++) {
        bool is_minus = false;
        for (unsigned lane = 0; lane < bus.count; lane++)
            is_minus |= is_inverse(stats_of(s, wires[i]), stats_of(s, bus.lanes[lane]));
        if (!is_minus)
            bus.lanes[bus.count++] = wires[i];
    }
    if (bus.count)
        consider_bus(s, bus, "");
}

static bool same_data(const struct search *s, const struct bus *a, const struct bus *b)
{
    for (unsigned i = 0; i < a->count && i < b->count; i++)
        if (stats_of(s, a->lanes[i])->fingerprint != stats_of(s, b->lanes[i])->fingerprint)
            return false;
    return true;
}

static bool refuse_buses(struct search *s, const struct bus *a, const struct bus *b)
{
    const bool dual = s->finder->link_request->link.lvds.dual && a->count <= LVDS_MAX_LANES;
    char choices[600] = "";
    append_lane_options(choices, sizeof choices, a->lanes, a->count, "");
    pnl_append(choices, sizeof choices, "%s", dual ? "" : " or");
    append_lane_options(choices, sizeof choices, b->lanes, b->count, dual ? "b" : "");
    return PNL_FAIL(&s->finder->ambiguity, "%s with%s",
                    dual ? "the names do not say which LVDS link has the first pixel; say it, as"
                         : "several sets of signals could be the LVDS lanes; say which",
                    choices);
}

static void take_bus(struct finder *finder, const struct bus *bus, int first_role, int clock_role)
{
    finder_add_lanes(finder, first_role, bus->lanes, bus->count);
    if (bus->clock.net && !roles_have(&finder->roles, clock_role))
        roles_add(&finder->roles, clock_role, bus->clock);
    if (bus->second_clock.net && !roles_have(&finder->roles, ROLE_CLKB))
        roles_add(&finder->roles, ROLE_CLKB, bus->second_clock);
    finder_mark_named(finder, ROLE_D0, ROLE_CLKB - 1, bus->named);
}

/* Whether the bus is named for LVDS lanes. One such as lvds_red must be idle to count, and one such
 * as txout_p must have its clock lane. */
static bool claims_lanes(const struct search *s, const struct bus *bus)
{
    const char *text = bus->lanes[0].net->name;
    const bool plain =
        has_only_words(text, LANE_WORDS " a d dp dat data dout p o out pin pins pad");
    if (name_is_negative(text) || name_is_input(text))
        return false;
    if (bus->says_lvds)
        return plain || taps_are_idle(s->finder->scan, bus->lanes, bus->count);
    return plain && name_has_word(text, "p txout rxin") && lvds_has_named_clock(s, bus);
}

/* Whether `other` is further out than the running lanes, or beside them with the better name. */
static bool is_nearer_the_panel(const struct bus *other, const struct bus *live)
{
    const struct net *net = other->lanes[0].net, *running = live->lanes[0].net;
    return net_is_inside(running, net) ||
           (net->scope == running->scope && !live->says_lvds && text_mentions(net->name, "lvds"));
}

/* Lanes that claim their role and are nearer the panel are the real pins, whatever they do. */
static void prefer_outer_pins(struct search *s)
{
    const struct bus live = s->buses[0];
    for (size_t i = 1; i < s->bus_count && live.serial; i++) {
        const struct bus outer = s->buses[i];
        if (!claims_lanes(s, &outer) || !is_nearer_the_panel(&outer, &live))
            continue;
        for (unsigned lane = 0; lane < outer.count && lane < live.count && lane < LVDS_MAX_LANES;
             lane++)
            s->finder->inner[ROLE_D0 + lane] = live.lanes[lane];
        s->buses[0] = outer;
        s->buses[0].says_lvds = true; /* The running lanes prove the link. */
        s->buses[i] = live;
        return;
    }
}

static bool choose_lanes(struct search *s)
{
    const struct bus *first = s->buses, *second = NULL;
    for (const struct bus *other = first + 1;
         other < s->buses + s->bus_count && !second && first->count <= LVDS_MAX_LANES; other++)
        if (other->count == first->count && names_are_two_links(first->path, other->path) &&
            other->lanes[0].net->vars->id != first->lanes[0].net->vars->id)
            second = other;
    for (const struct bus *other = first + 1;
         other < s->buses + s->bus_count && other->score == first->score; other++)
        if (other != second && !same_data(s, first, other) &&
            !nets_are_pair(first->lanes[0].net, other->lanes[0].net) &&
            !(second && same_data(s, second, other)))
            return refuse_buses(s, first, other);
    const bool swapped = second && !name_is_first_link(first->path, second->path);
    take_bus(s->finder, swapped ? second : first, ROLE_D0, ROLE_CLK);
    if (second)
        take_bus(s->finder, swapped ? first : second, ROLE_D0B, ROLE_CLKB);
    return true;
}

static enum search_result search_lvds(struct search *s)
{
    struct finder *finder = s->finder;
    const bool named = roles_have(&finder->roles, ROLE_D0);
    lvds_gather_clocks(s);
    if (!named)
        gather_buses(s);
    for (size_t i = 0; !named && i < s->clock_count; i++)
        if (lvds_is_clock_lane(stats_of(s, s->clocks[i])) &&
            (!s->bus_count || !s->buses[0].serial ||
             net_is_inside(s->buses[0].lanes[0].net, s->clocks[i].net) ||
             (!s->buses[0].clock.net && nets_are_pair(s->buses[0].lanes[0].net, s->clocks[i].net))))
            gather_unnamed_lanes(s, s->clocks[i]);
    if (!named && !s->bus_count)
        return FOUND_NOTHING;
    if (!named)
        prefer_outer_pins(s);
    finder->unproven = !named && !s->buses[0].says_lvds;
    if (!named && !choose_lanes(s))
        return s->buses[0].serial ? FOUND_SEVERAL : FOUND_NOTHING;
    if (!named && s->buses[0].unnamed)
        finder_note(finder, PNL_CODE_PINS_ASSUMED,
                    "The lanes' names do not give their order, so they are taken as the dump "
                    "declares them. If that is wrong, name them with --signal d0=NAME and so on.");
    else if (!named && s->buses[0].count > LVDS_MAX_LANES && !s->buses[0].named)
        finder_note(finder, PNL_CODE_PINS_ASSUMED,
                    "The lanes' names do not say which link has the first pixel, so the lower "
                    "lanes are taken for it. If that is wrong, name them with --signal d0=NAME, "
                    "d0b=NAME and so on.");
    lvds_choose_clocks(s);
    if (named || s->buses[0].serial)
        claim_outer_clock(finder);
    if (!named && !s->buses[0].serial && roles_have(&finder->roles, ROLE_CLK))
        finder->unread_lane = s->buses[0].lanes[0].net;
    if (roles_have(&finder->roles, ROLE_CLK))
        return named || s->buses[0].serial ? FOUND : FOUND_BY_NAME;
    pnl_error_set(&finder->ambiguity,
                  "no clock lane goes with the LVDS lanes; name it with --signal clk=NAME");
    return named ? FOUND_SEVERAL : FOUND_NOTHING;
}

enum search_result find_lvds(struct finder *finder)
{
    struct search *s = must_allocate(1, sizeof *s);
    s->finder = finder;
    const enum search_result state = search_lvds(s);
    free(s);
    return state;
}
