/* find_lvds.c: a clock lane is high for four sevenths, and data lanes change at sevenths of it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"
#include "support/process.h"

enum {
    MAX_BUSES = 64,
    MAX_CLOCKS = 64,
    CLOCK_HIGH_SLOTS = 4,
    LEAST_SERIAL_CHANGES = 16,
    UNSTEADY_ONE_IN = 4096, /* A lane with fewer irregular periods is a clock. */
    LEAST_BIT_CLOCKS = 3,   /* In a period of the clock lane: 7, or 3.5 at double rate. */
    SHARED_LETTERS = 4      /* At the start of a clock lane's name and its data lanes'. */
};

/* Tolerances in slots: of a clock lane's high time, of a faulty one's, and of a data edge. */
static const double duty_slack = 0.3;
static const double wrong_duty_slack = 1.2;
static const double slot_slack = 0.3;

/* In clock periods: a serial lane has a pulse shorter than the first, and edges further from the
 * clock's than the second. */
static const double longest_short_pulse = 0.9;
static const double clock_edge_slack = 0.05;

static const char lane_words[] =
    "lvds lane lanes channel ch rxin txout rx tx ser serial rxo rxe ldi odd even";

/* Pins that could be the data lanes of one link, or of two. */
struct bus {
    struct tap lanes[12];
    unsigned count;
    struct tap clock, second_clock; /* If the clock lanes are in the same vector. */
    char path[400];                 /* With '#' for the lane's number. */
    bool serial, says_lvds, named, unnamed;
    int score;
};

struct search {
    struct finder *finder;
    struct tap clocks[MAX_CLOCKS];
    size_t clock_count, bus_count;
    struct bus buses[MAX_BUSES];
};

static const struct signal_stats *stats_of(const struct search *s, struct tap tap)
{
    return scan_stats(s->finder->scan, tap);
}

static bool is_clock_lane(const struct signal_stats *b)
{
    return stats_is_clock(b) && fabs(stats_high_sevenths(b) - CLOCK_HIGH_SLOTS) < duty_slack;
}

static bool is_clock_name(const char *text)
{
    const struct name name = name_split(text);
    return strcasestr(text, "clk") || strcasestr(text, "clock") ||
           name_has(&name, "ck eck ock txc rxc ckp ckn");
}

/* First the bits with a clock lane's duty, then those that only have a clock's name. */
static void gather_clocks(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < scan->watched_count; i++) {
            const struct net *net = scan->watched[i];
            for (unsigned bit = 0;
                 bit < net->width && scan_has_bits(scan, net) && net->width != LVDS_SLOTS; bit++) {
                const struct tap tap = {net, bit, 1};
                const bool shaped = is_clock_lane(stats_of(s, tap));
                if ((pass ? !shaped && net->width <= 2 && is_clock_name(net->name) : shaped) &&
                    s->clock_count < MAX_CLOCKS)
                    s->clocks[s->clock_count++] = tap;
            }
        }
}

/* Whether the lane is faster than the clock, changes at sevenths of it, and is not itself a clock.
 */
static bool is_serial_to(const struct signal_stats *lane, const struct signal_stats *clock)
{
    const double period = clock->mean_period_ps;
    return stats_is_clock(clock) && lane->changes > LEAST_SERIAL_CHANGES &&
           lane->steady + 4 < lane->rises - lane->rises / UNSTEADY_ONE_IN &&
           (double)lane->shortest_ps < longest_short_pulse * period &&
           stats_is_on_grid(lane, period / LVDS_SLOTS, slot_slack) &&
           !stats_is_on_grid(lane, period, clock_edge_slack);
}

static bool bus_is_serial_to(const struct search *s, const struct bus *bus, struct tap clock)
{
    for (unsigned i = 0; i < bus->count; i++)
        if (is_serial_to(stats_of(s, bus->lanes[i]), stats_of(s, clock)))
            return true;
    return false;
}

/* A clock lane with the wrong duty looks like steady data, but the other lanes are timed by it. */
static bool clocks_other_lanes(const struct search *s, const struct bus *bus, unsigned at)
{
    const struct signal_stats *b = stats_of(s, bus->lanes[at]);
    return stats_is_clock(b) && b->pauses <= STARTUP_PAUSES &&
           fabs(stats_high_sevenths(b) - CLOCK_HIGH_SLOTS) < wrong_duty_slack &&
           bus_is_serial_to(s, bus, bus->lanes[at]);
}

/* Whether its name makes the net the clock lane of `lane`, dead or alive. */
static bool claims_clock_lane(const struct net *clock, const struct net *lane)
{
    if (clock == lane || clock->scope != lane->scope || !is_clock_name(clock->name) ||
        clock->vars->direction == PORT_INPUT)
        return false;
    const bool same_side =
        (strncasecmp(clock->name, "tx", 2) == 0 || strncasecmp(clock->name, "rx", 2) == 0) &&
        strncasecmp(clock->name, lane->name, 2) == 0;
    return strncmp(clock->name, lane->name, SHARED_LETTERS) == 0 || same_side ||
           (name_has_word(clock->name, "p") && name_has_word(lane->name, "p")) ||
           text_mentions(clock->name, "lvds|lane") ||
           (text_mentions(clock->name, "out") && text_mentions(lane->name, "out"));
}

/* Whether a net outside the bus is named as its clock lane. One that is much faster than a
 * clock-shaped lane is the bit clock. */
static bool has_named_clock(const struct search *s, const struct bus *bus)
{
    double lane_ps = 0;
    for (unsigned i = 0; i < bus->count; i++)
        if (is_clock_lane(stats_of(s, bus->lanes[i])))
            lane_ps = stats_of(s, bus->lanes[i])->mean_period_ps;
    for (const struct tap *clock = s->clocks; clock < s->clocks + s->clock_count; clock++) {
        const struct signal_stats *stats = stats_of(s, *clock);
        if (claims_clock_lane(clock->net, bus->lanes[0].net) &&
            !(stats_is_clock(stats) && LEAST_BIT_CLOCKS * stats->mean_period_ps < lane_ps))
            return true;
    }
    return false;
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
    for (unsigned i = 0; i < bus->count; i++)
        if (is_clock_lane(stats_of(s, bus->lanes[i])) && count++ < 2)
            places[count - 1] = i;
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
        if (end < 2 ? !is_clock_lane(stats_of(s, bus->lanes[at])) : !clocks_other_lanes(s, bus, at))
            continue;
        bus->clock = take_lane(bus, at);
    }
}

static void consider_bus(struct search *s, struct bus bus, const char *stem)
{
    const struct net *net = bus.lanes[0].net;
    const struct name name = name_split(net->name);
    const bool clock_is_apart = roles_have(&s->finder->roles, ROLE_CLK)
                                    ? s->finder->roles.pins[ROLE_CLK].taps[0].net != net
                                    : has_named_clock(s, &bus);
    if (!clock_is_apart && !bus.clock.net) {
        split_off_dual_clocks(s, &bus);
        split_off_clock(s, &bus);
    }
    if (bus.count < LVDS_LEAST_LANES || bus.count > 2 * LVDS_MAX_LANES ||
        bus.count % lvds_lanes_per_link(bus.count) || is_clock_name(net->name) ||
        (net->width > 1 && stats_is_counter(stats_of(s, tap_whole(net)))))
        return;
    for (unsigned i = 0; i < bus.count && !clock_is_apart; i++)
        if (is_clock_lane(stats_of(s, bus.lanes[i])) &&
            stats_of(s, bus.lanes[i])->pauses <= STARTUP_PAUSES && !strcasestr(net->name, "lvds"))
            return;
    bool shaped_clock = bus.serial = bus.clock.net && bus_is_serial_to(s, &bus, bus.clock);
    for (size_t i = 0; i < s->clock_count; i++) {
        const bool serial = bus_is_serial_to(s, &bus, s->clocks[i]);
        bus.serial |= serial;
        shaped_clock |= serial && is_clock_lane(stats_of(s, s->clocks[i]));
    }
    const bool says_lvds = strcasestr(net->name, "lvds") != NULL,
               named = says_lvds || name_has(&name, lane_words);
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
            if (is_serial_to(stats_of(s, (struct tap){net, bit, 1}), stats_of(s, clock)))
                wires[count++] = (struct tap){net, bit, 1};
    }
    /* Data on a wire that is named as a clock means crossed lanes, not one more lane. */
    for (unsigned i = 0; i < count && clock.net->width == 1; i++)
        if (is_clock_name(wires[i].net->name) && !is_clock_name(clock.net->name))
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

/* Whether `longer` is `shorter` with a word that marks a second link, as in X and X_even. */
static bool marks_second_link(const char *shorter, const char *longer)
{
    char own[LONGEST_WORD], other[LONGEST_WORD];
    unsigned extra = 0;
    bool more = name_next_word(&shorter, own);
    while (name_next_word(&longer, other)) {
        if (more && strcmp(own, other) == 0)
            more = name_next_word(&shorter, own);
        else if (extra++ || !word_is_in(other, "even odd second sec"))
            return false;
    }
    return extra && !more;
}

/* The two links' names differ by a letter or a digit, or by "odd" and "even". */
static bool are_two_links(const char *a, const char *b)
{
    const size_t shared = name_common_length(a, b), only_a = strlen(a) - shared,
                 only_b = strlen(b) - shared;
    if (name_is_negative(a) != name_is_negative(b) || !(only_a + only_b))
        return false;
    if (marks_second_link(a, b) || marks_second_link(b, a))
        return true;
    if ((strcasestr(a, "odd") && strcasestr(b, "even")) ||
        (strcasestr(a, "even") && strcasestr(b, "odd")))
        return only_a + only_b <= strlen("odd") + strlen("even");
    size_t at = 0;
    while (a[at] == b[at])
        at++;
    const char *longer = only_a > only_b ? a : b;
    if (only_a + only_b == 2 && only_a != 1) /* A suffix such as _b. */
        return strchr("bB12", longer[at + (longer[at] == '_')]) && strchr(longer + at, '_');
    return only_a <= 1 && only_b <= 1 &&
           (only_a + only_b == 1 ? strchr("bBeE12", longer[at]) != NULL
                                 : strchr("abABoeOE012", a[at]) && strchr("abABoeOE012", b[at]));
}

/* "Odd" counts pixels from one, so it is the first link. */
static bool comes_first(const char *a, const char *b)
{
    if (marks_second_link(a, b) || marks_second_link(b, a))
        return marks_second_link(a, b);
    size_t at = 0;
    while (a[at] && a[at] == b[at])
        at++;
    if (pnl_lower(a[at]) + pnl_lower(b[at]) == 'o' + 'e' &&
        (pnl_lower(a[at]) == 'o' || pnl_lower(b[at]) == 'o'))
        return pnl_lower(a[at]) == 'o';
    return strlen(a) != strlen(b) ? strlen(a) < strlen(b) : strcmp(a, b) < 0;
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

/* Whether the bus is named for LVDS lanes. One such as lvds_red must be idle to count. */
static bool claims_lanes(const struct search *s, const struct bus *bus)
{
    const char *text = bus->lanes[0].net->name;
    const struct name name = name_split(text);
    bool idle = true, plain = true;
    for (unsigned i = 0; i < bus->count; i++)
        idle &= stats_of(s, bus->lanes[i])->changes <= RESET_CHANGES;
    for (size_t i = 0; i < name.count; i++)
        plain &= pnl_is_digit(*name.words[i]) || word_is_in(name.words[i], lane_words) ||
                 word_is_in(name.words[i], "a d dp dat data dout p o out pin pins pad");
    return bus->says_lvds && (idle || plain) && !name_is_negative(text) && !name_is_input(text);
}

/* Such lanes in a scope outside the running lanes are the real pins, whatever they do. */
static void prefer_outer_pins(struct search *s)
{
    const struct bus live = s->buses[0];
    for (size_t i = 1; i < s->bus_count && live.serial; i++) {
        const struct bus outer = s->buses[i];
        if (!claims_lanes(s, &outer) || !net_is_inside(live.lanes[0].net, outer.lanes[0].net))
            continue;
        for (unsigned lane = 0; lane < outer.count && lane < live.count && lane < LVDS_MAX_LANES;
             lane++)
            s->finder->inner[ROLE_D0 + lane] = live.lanes[lane];
        s->buses[0] = outer;
        s->buses[i] = live;
        return;
    }
}

static bool choose_lanes(struct search *s)
{
    const struct bus *first = s->buses, *second = NULL;
    for (const struct bus *other = first + 1;
         other < s->buses + s->bus_count && !second && first->count <= LVDS_MAX_LANES; other++)
        if (other->count == first->count && are_two_links(first->path, other->path) &&
            other->lanes[0].net->vars->id != first->lanes[0].net->vars->id)
            second = other;
    for (const struct bus *other = first + 1;
         other < s->buses + s->bus_count && other->score == first->score; other++)
        if (other != second && !same_data(s, first, other) &&
            !(second && same_data(s, second, other)))
            return refuse_buses(s, first, other);
    const bool swapped = second && !comes_first(first->path, second->path);
    take_bus(s->finder, swapped ? second : first, ROLE_D0, ROLE_CLK);
    if (second)
        take_bus(s->finder, swapped ? first : second, ROLE_D0B, ROLE_CLKB);
    return true;
}

static int clock_score(const struct search *s, const struct bus *lanes, struct tap clock)
{
    const struct name name = name_split(clock.net->name);
    const struct net *anchor = lanes->lanes[0].net;
    if (!anchor)
        return 0;
    for (unsigned i = 0; i < lanes->count; i++)
        if (lanes->lanes[i].net == clock.net && lanes->lanes[i].low == clock.low)
            return 0;
    const bool too_fast = stats_is_clock(stats_of(s, clock)) &&
                          !bus_is_serial_to(s, lanes, clock) &&
                          name_has(&name, "bit ser serial fast x");
    const bool minus_wire = name_is_negative(clock.net->name) && !name_is_negative(anchor->name);
    int score = LVDS_CLOCK_BASE + finder_proximity(clock.net, anchor);
    score += LVDS_CLOCK_CLAIMED * (claims_clock_lane(clock.net, anchor) && !too_fast);
    score += LVDS_CLOCK_MINUS_WIRE * minus_wire;
    score += LVDS_CLOCK_DUTY * is_clock_lane(stats_of(s, clock));
    score += LVDS_CLOCK_FITS * bus_is_serial_to(s, lanes, clock);
    score += LVDS_CLOCK_LINK_NAME * (strcasestr(clock.net->name, "lvds") != NULL);
    score += LVDS_CLOCK_INTERNAL_NAME * name_has(&name, "pix pixel sys bit ref");
    return score + LVDS_CLOCK_SCALAR * (clock.net->width == 1);
}

static void choose_clocks(struct search *s)
{
    struct roles *roles = &s->finder->roles;
    struct bus lanes = {.count = roles_run(roles, ROLE_D0, LVDS_MAX_LANES)};
    struct ranking ranking = {0};
    for (unsigned i = 0; i < lanes.count; i++)
        lanes.lanes[i] = roles->pins[ROLE_D0 + i].taps[0];
    const bool named = roles_have(roles, ROLE_CLK);
    for (size_t i = 0; i < s->clock_count; i++)
        ranking_add(&ranking, s->finder->scan, s->clocks[i], clock_score(s, &lanes, s->clocks[i]));
    if (named || !ranking.best.net)
        return;
    struct tap first = ranking.best, second = {0};
    char *name = tap_name(first);
    for (size_t i = 0; i < s->clock_count && !second.net && roles_have(roles, ROLE_D0B) &&
                       !roles_have(roles, ROLE_CLKB);
         i++) {
        char *other = tap_name(s->clocks[i]);
        if (are_two_links(name, other)) {
            second = comes_first(name, other) ? s->clocks[i] : first;
            first = comes_first(name, other) ? first : s->clocks[i];
        }
        free(other);
    }
    free(name);
    const bool claimed = claims_clock_lane(first.net, lanes.lanes[0].net);
    finder_mark_named(s->finder, ROLE_CLK, ROLE_CLK, claimed);
    finder_mark_named(s->finder, ROLE_CLKB, ROLE_CLKB, second.net);
    /* With lanes that behave like LVDS, the clock's name is proof enough. */
    s->finder->unproven &= !(s->buses[0].serial && text_mentions(first.net->name, "lvds"));
    roles_add(roles, ROLE_CLK, first);
    if (second.net)
        roles_add(roles, ROLE_CLKB, second);
}

static enum search_result search_lvds(struct search *s)
{
    struct finder *finder = s->finder;
    const bool named = roles_have(&finder->roles, ROLE_D0);
    gather_clocks(s);
    if (!named)
        gather_buses(s);
    for (size_t i = 0; !named && i < s->clock_count && !(s->bus_count && s->buses[0].serial); i++)
        if (is_clock_lane(stats_of(s, s->clocks[i])))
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
    choose_clocks(s);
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
