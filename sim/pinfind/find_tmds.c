/* find_tmds.c: finds three lanes that change at tenths of a clock, or three 10-bit words that carry
 * TMDS control words. */
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"
#include "support/process.h"

enum {
    LANES = 3,
    WORD_BITS = 10,
    MAX_CLOCKS = 64,
    MAX_MEMBERS = 16,
    WIDEST_VECTOR = 8,    /* Four pairs. */
    LEAST_GOOD_LANES = 2, /* The third may be the fault. */
    LEAST_SERIAL_CHANGES = 64,
    MAX_CLOCKS_PER_CHANGE = 4,
    INVALID_ONE_IN = 16, /* A lane has less than this share of invalid words. */
    SHARED_LETTERS = 4   /* At the start of a clock lane's name and its data lanes'. */
};

/* How far a clock lane may be from half duty. */
static const double duty_slack = 0.25;

/* In bits: the longest pulse that is one bit, and the tolerance of an edge. */
static const double longest_bit = 1.2;
static const double bit_slack = 0.22;

struct bus {
    struct tap lanes[MAX_MEMBERS];
    unsigned count;
    struct tap clock; /* If the clock lane is in the same vector, or numbered with the lanes. */
    bool carries_tmds;
    int score;
};

struct search {
    struct finder *finder;
    struct tap clocks[MAX_CLOCKS];
    size_t clock_count;
    struct bus best, tie;
    struct bus outermost; /* Of the serial wires that are named for TMDS. */
    struct bus inner;     /* The running lanes, if outer wires have replaced them. */
};

static const struct signal_stats *stats_of(const struct search *s, struct tap tap)
{
    return scan_stats(s->finder->scan, tap);
}

static bool is_clock_name(const char *text)
{
    const struct name name = name_split(text);
    return text_mentions(text, "clk|clock") || name_has(&name, "ck c ckp cp txc");
}

static bool is_clock_lane(const struct signal_stats *b)
{
    const double high = stats_high_sevenths(b) / 7;
    return stats_is_clock(b) && high > 0.5 - duty_slack && high < 0.5 + duty_slack;
}

static void gather_clocks(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        for (unsigned bit = 0; bit < net->width && net->width <= WIDEST_VECTOR; bit++) {
            const struct tap tap = {net, bit, 1};
            if (s->clock_count < MAX_CLOCKS &&
                (is_clock_lane(stats_of(s, tap)) || (net->width == 1 && is_clock_name(net->name))))
                s->clocks[s->clock_count++] = tap;
        }
    }
}

/* Control words have pulses of one bit, and no word leaves a lane idle for long. */
static bool is_serial_to(const struct signal_stats *lane, const struct signal_stats *clock)
{
    const double bit_ps = clock->mean_period_ps / WORD_BITS;
    return is_clock_lane(clock) && !stats_is_clock(lane) && lane->changes > LEAST_SERIAL_CHANGES &&
           MAX_CLOCKS_PER_CHANGE * lane->changes > clock->rises &&
           (double)lane->shortest_ps < longest_bit * bit_ps &&
           stats_is_on_grid(lane, bit_ps, bit_slack);
}

static unsigned serial_lanes(const struct search *s, const struct bus *bus, struct tap clock)
{
    unsigned lanes = 0;
    for (unsigned i = 0; i < bus->count; i++)
        lanes |= (unsigned)is_serial_to(stats_of(s, bus->lanes[i]), stats_of(s, clock)) << i;
    return lanes;
}

/* Leaves the three data lanes, where it is clear which they are. */
static void classify_wires(const struct search *s, struct bus *bus)
{
    unsigned serial = 0, kept = 0;
    for (size_t i = 0; i < s->clock_count; i++) {
        const unsigned lanes = serial_lanes(s, bus, s->clocks[i]);
        serial = __builtin_popcount(lanes) > __builtin_popcount(serial) ? lanes : serial;
    }
    bus->carries_tmds = __builtin_popcount(serial) >= LEAST_GOOD_LANES;
    /* Of four wires with a faulty lane, the clock is the first or the last. */
    if (bus->count == LANES + 1 && __builtin_popcount(serial) < LANES)
        serial = serial & 1U << LANES || is_clock_lane(stats_of(s, bus->lanes[0])) ? 0xe : 0x7;
    if (bus->count <= LANES || __builtin_popcount(serial) != LANES)
        return;
    for (unsigned i = 0; i < bus->count; i++)
        if (serial >> i & 1)
            bus->lanes[kept++] = bus->lanes[i];
        else if (bus->count == LANES + 1)
            bus->clock = bus->lanes[i];
    bus->count = kept;
}

/* A short capture may have only one blanking. */
static bool holds_words(const struct signal_stats *b, const char *name)
{
    return b->tmds.controls >= (text_mentions(name, "tmds|hdmi") ? 1 : 2) &&
           INVALID_ONE_IN * b->tmds.invalid < b->changes;
}

static void classify_words(const struct search *s, struct bus *bus)
{
    unsigned like_words = 0;
    /* A fourth word is the clock lane's. */
    bus->count -= bus->count == LANES + 1 && stats_is_idle(stats_of(s, bus->lanes[LANES]));
    for (unsigned i = 0; i < bus->count; i++)
        like_words += holds_words(stats_of(s, bus->lanes[i]), bus->lanes[i].net->name);
    bus->carries_tmds = like_words >= LEAST_GOOD_LANES;
}

static bool same_data(const struct search *s, const struct bus *a, const struct bus *b)
{
    for (unsigned i = 0; i < LANES; i++)
        if (stats_of(s, a->lanes[i])->changes != stats_of(s, b->lanes[i])->changes)
            return false;
    return true;
}

static void consider(struct search *s, struct bus bus)
{
    const struct net *net = bus.lanes[0].net;
    const struct name name = name_split(net->name);
    const bool words = bus.lanes[0].width == WORD_BITS,
               named = text_mentions(net->name, "tmds|gpdi");
    (words ? classify_words : classify_wires)(s, &bus);
    const bool hinted = named || (text_mentions(net->name, "hdmi|dvi") &&
                                  (net->width == 1 || name_has(&name, "p d dp tx data out")));
    if (bus.count != LANES || !(bus.carries_tmds || hinted))
        return;
    bus.score = TMDS_TRAFFIC * bus.carries_tmds + TMDS_SERIAL * !words + TMDS_LINK_NAME * named +
                TMDS_PORT_NAME * hinted + finder_proximity(net, NULL) +
                TMDS_OUTPUT_NAME * name_has(&name, "p dp o out") +
                TMDS_MINUS_WIRES * name_is_negative(net->name);
    if (bus.score == s->best.score && !same_data(s, &bus, &s->best) &&
        !nets_are_pair(net, s->best.lanes[0].net))
        s->tie = bus;
    if (bus.score > s->best.score)
        s->best = bus;
    if (named && !words && !name_is_negative(net->name) && !name_is_input(net->name) &&
        !name_rules_out_lane(net->name) &&
        (!s->outermost.count || net->depth < s->outermost.lanes[0].net->depth))
        s->outermost = bus;
}

/* Wires that are named for TMDS, outside the running lanes, are the real pins whatever they do.
 * Words stay, since many benches leave the vendor's serializer out. */
static void prefer_outer_pins(struct search *s)
{
    if (!s->outermost.count ||
        (s->best.carries_tmds && !net_is_inside(s->best.lanes[0].net, s->outermost.lanes[0].net)))
        return;
    if (!s->best.carries_tmds || s->best.lanes[0].width > 1) {
        s->finder->unread_lane = s->outermost.lanes[0].net;
        return;
    }
    for (unsigned lane = 0; lane < LANES; lane++)
        s->finder->inner[ROLE_D0 + lane] = s->best.lanes[lane];
    s->inner = s->best;
    s->best = s->outermost;
    s->best.carries_tmds = true;
}

/* The net that is named like `blue`, but with a word of `colour`. */
static const struct net *sibling_of_colour(const struct scan *scan, const struct net *blue,
                                           const char *colour)
{
    const struct name own = name_split(blue->name);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->scope != blue->scope || net->width != blue->width || net == blue)
            continue;
        const struct name name = name_split(net->name);
        size_t alike = 0;
        for (size_t w = 0; w < name.count && name.count == own.count; w++)
            alike += strcmp(name.words[w], own.words[w]) == 0;
        if (alike + 1 == own.count && name.count == own.count && name_has(&name, colour))
            return net;
    }
    return NULL;
}

static void consider_siblings(struct search *s, const struct net *net)
{
    const struct scan *scan = s->finder->scan;
    const struct name name = name_split(net->name);
    struct numbered_name numbered_name;
    for (int which = 0; which < 2 && name_split_number(net->name, which, &numbered_name); which++) {
        struct bus bus = {0};
        if (numbered_name.number <= 1)
            bus.count = finder_numbered_nets(scan, net, which, bus.lanes, MAX_MEMBERS);
        if (bus.count >= LANES && bus.lanes[0].net == net)
            consider(s, bus);
    }
    const bool is_blue = name_has(&name, "b blue blu");
    const struct net *green = is_blue ? sibling_of_colour(scan, net, "g green grn") : NULL,
                     *red = green ? sibling_of_colour(scan, net, "r red") : NULL;
    if (!red)
        return;
    struct bus bus = {.count = LANES};
    bus.lanes[0] = tap_whole(net);
    bus.lanes[1] = tap_whole(green);
    bus.lanes[2] = tap_whole(red);
    consider(s, bus);
}

static void gather_buses(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        struct bus bus = {0};
        if (net->width == 1 || net->width == WORD_BITS)
            consider_siblings(s, net);
        for (; net->width >= LANES && net->width <= WIDEST_VECTOR && bus.count < net->width;
             bus.count++)
            bus.lanes[bus.count] = tap_nth_bit(net, bus.count);
        for (; (net->width == 30 || net->width == 40) && bus.count < LANES; bus.count++)
            bus.lanes[bus.count] = (struct tap){net, WORD_BITS * bus.count, WORD_BITS};
        if (bus.count)
            consider(s, bus);
    }
}

static int clock_score(const struct search *s, const struct bus *bus, struct tap clock)
{
    const struct net *anchor = bus->lanes[0].net;
    const struct name name = name_split(clock.net->name), lane = name_split(anchor->name);
    const bool like_lanes = is_clock_name(clock.net->name) && clock.net->scope == anchor->scope &&
                            strncasecmp(clock.net->name, anchor->name, SHARED_LETTERS) == 0;
    const bool paired = name_has(&name, "p") && name_has(&lane, "p");
    const bool fits = serial_lanes(s, bus, clock);
    if (!like_lanes && !fits)
        return 0;
    int score = TMDS_CLOCK_BASE + TMDS_CLOCK_FITS * fits + finder_proximity(clock.net, anchor);
    if (like_lanes)
        score += TMDS_CLOCK_LIKE_LANES + TMDS_CLOCK_PAIRED * paired +
                 TMDS_CLOCK_IDLE * (stats_of(s, clock)->rises < 2) +
                 TMDS_CLOCK_MINUS_WIRE * name_is_negative(clock.net->name);
    return score + TMDS_CLOCK_SCALAR * (clock.net->width == 1);
}

static struct ranking rank_clocks(const struct search *s, const struct bus *bus)
{
    struct ranking ranking = {.best = bus->clock, .score = bus->clock.net ? TMDS_CLOCK_IN_BUS : 0};
    for (size_t i = 0; i < s->clock_count; i++)
        ranking_add(&ranking, s->finder->scan, s->clocks[i], clock_score(s, bus, s->clocks[i]));
    return ranking;
}

static bool choose_clock(struct search *s, const struct bus *bus)
{
    struct finder *finder = s->finder;
    if (roles_have(&finder->roles, ROLE_CLK))
        return true;
    if (bus->lanes[0].width > 1)
        return finder_clock(finder, ROLE_D0, LANES, "pix pixel pclk") ||
               finder->scan->has_row_per_clock;
    struct ranking ranking = rank_clocks(s, bus);
    /* Outer wires with no clock wire beside them take that of the lanes inside. */
    if (!ranking.best.net && s->inner.count)
        ranking = rank_clocks(s, &s->inner);
    if (ranking.best.net)
        roles_add(&finder->roles, ROLE_CLK, ranking.best);
    /* Idle lanes can be judged with no clock. */
    return ranking.best.net || finder->scan->has_row_per_clock ||
           taps_are_idle(finder->scan, bus->lanes, bus->count) ||
           PNL_FAIL(&finder->ambiguity,
                    "no clock lane goes with %s; name it with --signal clk=NAME",
                    bus->lanes[0].net->name);
}

static enum search_result refuse_tie(const struct search *s)
{
    char choices[600] = "";
    append_lane_options(choices, sizeof choices, s->best.lanes, LANES, "");
    pnl_append(choices, sizeof choices, " or");
    append_lane_options(choices, sizeof choices, s->tie.lanes, LANES, "");
    pnl_error_set(&s->finder->ambiguity,
                  "several sets of signals could be the TMDS lanes; say which with --link tmds%s",
                  choices);
    return FOUND_SEVERAL;
}

enum search_result find_tmds(struct finder *finder)
{
    struct search s = {.finder = finder};
    const bool wanted = pnl_link_stated(finder->link_request, PNL_KEY_LINK) &&
                        finder->link_request->link.kind == PNL_LINK_TMDS,
               given = roles_have(&finder->roles, ROLE_D0);
    gather_clocks(&s);
    if (!given) {
        gather_buses(&s);
        prefer_outer_pins(&s);
    }
    for (; given && s.best.count < roles_run(&finder->roles, ROLE_D0, LANES); s.best.count++)
        s.best.lanes[s.best.count] = finder->roles.pins[ROLE_D0 + s.best.count].taps[0];
    if (!s.best.count || !(given || wanted || s.best.carries_tmds))
        return FOUND_NOTHING;
    const bool named = text_mentions(s.best.lanes[0].net->name, "tmds|gpdi|hdmi|dvi");
    finder->unproven = !given && s.best.lanes[0].width == 1 && !named;
    finder_mark_named(finder, ROLE_D0, ROLE_D0 + LANES - 1, named);
    if (s.best.carries_tmds && s.tie.score == s.best.score)
        return refuse_tie(&s);
    if (!given)
        finder_add_lanes(finder, ROLE_D0, s.best.lanes, LANES);
    if (!choose_clock(&s, &s.best))
        return FOUND_SEVERAL;
    claim_outer_clock(finder);
    /* Prefer the parallel video that 10-bit words encode, unless TMDS is asked for. */
    const bool sure = given ? stats_of(&s, s.best.lanes[0])->changes > LEAST_SERIAL_CHANGES
                            : s.best.carries_tmds && (wanted || s.best.lanes[0].width == 1);
    return sure ? FOUND : FOUND_BY_NAME;
}
