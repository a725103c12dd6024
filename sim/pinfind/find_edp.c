/* find_edp.c: a lane is words of balanced 10-bit codes, or bytes with K flags beside them. */
#include <string.h>

#include "finder.h"
#include "names.h"

enum {
    MAX_LANES = 4,
    MAX_SYMBOLS = 4, /* On a lane in one clock. */
    BUSY_CHANGES = 1000,
    BALANCED_PERCENT = 90, /* Of the values of a lane of 10-bit codes. */
    UNUSED_ONE_IN = 16     /* An unused lane has less than this share of the first one's changes. */
};

static const char lane_words[] =
    "edp dp lane lanes ml txdata sym symbol symbols code codes link tx";
static const char flag_words[] =
    "k isk charisk txcharisk kchar kflag datak txdatak ctrl control iskchar";

/* How many lanes a net carries, and how many symbols on each. */
struct shape {
    unsigned lanes, symbols, bits;
};

static struct shape shape_of(const struct finder *finder, const struct net *net, unsigned bits,
                             bool numbered)
{
    const unsigned symbols = net->width / bits;
    const unsigned stated = pnl_link_stated(finder->link_request, PNL_KEY_LANES)
                                ? finder->link_request->link.edp.lanes
                                : 0;
    if (net->width % bits || symbols & (symbols - 1) ||
        symbols > (numbered ? 1U : MAX_LANES) * MAX_SYMBOLS)
        return (struct shape){0};
    /* A bus that is too wide for one lane is taken to have four. */
    unsigned lanes = numbered                      ? 1
                     : symbols > MAX_SYMBOLS       ? MAX_LANES
                     : stated && stated <= symbols ? stated
                                                   : 1;
    return (struct shape){lanes, symbols / lanes, bits};
}

/* The K flags that go with a net of bytes. */
static const struct net *flags_for(const struct finder *finder, const struct net *bytes)
{
    struct ranking ranking = {0};
    struct numbered_name own, other;
    const bool numbered = name_split_number(bytes->name, 0, &own);
    for (size_t i = 0; i < finder->scan->watched_count; i++) {
        const struct net *net = finder->scan->watched[i];
        if (net->scope != bytes->scope || net->width != bytes->width / 8)
            continue;
        const struct name name = name_split(net->name);
        if (name_has(&name, flag_words) &&
            (!numbered || !name_split_number(net->name, 0, &other) || other.number == own.number))
            ranking_add(&ranking, finder->scan, tap_whole(net),
                        EDP_BASE + finder_proximity(net, bytes));
    }
    return ranking.best.net;
}

/* 0 unless the net could be the first lane, or all lanes. */
static int lane_score(const struct finder *finder, const struct net *net, struct shape *shape)
{
    const struct signal_stats *stats = scan_net_stats(finder->scan, net);
    const struct name name = name_split(net->name);
    struct tap members[MAX_LANES];
    if (net->width < 8 || net->vars->is_real)
        return 0;
    const unsigned numbered_nets = finder_numbered_nets(finder->scan, net, 0, members, MAX_LANES);
    const bool named = name_has(&name, lane_words), says_edp = name_has(&name, "edp dp"),
               busy = stats->changes > BUSY_CHANGES;
    const bool numbered = numbered_nets > 1 || (numbered_nets == 1 && name_has(&name, "lane"));
    const bool coded = net->width % 10 == 0 &&
                       100 * stats->balanced >= BALANCED_PERCENT * stats->changes &&
                       (busy || named);
    if (numbered_nets > 1 && members[0].net != net)
        return 0;
    *shape = shape_of(finder, net, coded ? 10 : net->width % 9 == 0 ? 9 : 8, numbered);
    if (!shape->lanes || (shape->bits == 9 && !says_edp && !name_has(&name, "lane sym symbol")) ||
        (shape->bits == 8 && !flags_for(finder, net)))
        return 0;
    return EDP_BASE + EDP_BUSY * busy + EDP_CODED * coded + EDP_LANE_NAME * named +
           EDP_LINK_NAME * says_edp + finder_proximity(net, NULL) +
           EDP_OUTPUT_NAME * name_has(&name, "o out tx");
}

static void take_lanes(struct finder *finder, const struct net *first)
{
    const struct signal_stats *first_stats = scan_net_stats(finder->scan, first);
    struct tap members[MAX_LANES];
    struct shape shape = {0};
    lane_score(finder, first, &shape);
    const unsigned numbered_nets =
        shape.lanes == 1 ? finder_numbered_nets(finder->scan, first, 0, members, MAX_LANES) : 0;
    const unsigned width = shape.symbols * shape.bits,
                   count = numbered_nets > 1 ? numbered_nets : shape.lanes;
    const unsigned stated = pnl_link_stated(finder->link_request, PNL_KEY_LANES)
                                ? finder->link_request->link.edp.lanes
                                : MAX_LANES;
    for (unsigned lane = 0; lane < count; lane++) {
        const struct net *net = numbered_nets > 1 ? members[lane].net : first,
                         *flags = shape.bits == 8 ? flags_for(finder, net) : NULL;
        const unsigned part = numbered_nets > 1 ? 0 : lane;
        const struct signal_stats *stats = scan_net_stats(finder->scan, net);
        const bool part_is_idle =
            part * width < 64 && stats->changes && !(stats->toggled >> part * width);
        /* Lanes that the link does not use are idle. Three lanes are no link, so the fourth stays.
         */
        const bool idle = numbered_nets > 1 ? UNUSED_ONE_IN * stats->changes < first_stats->changes
                                            : lane >= stated || part_is_idle;
        if (lane && lane != 3 && idle)
            return;
        if (roles_have(&finder->roles, ROLE_LANE0 + (int)lane))
            continue;
        roles_add(&finder->roles, ROLE_LANE0 + (int)lane, (struct tap){net, part * width, width});
        if (flags && !roles_have(&finder->roles, ROLE_K0 + (int)lane))
            roles_add(&finder->roles, ROLE_K0 + (int)lane,
                      (struct tap){flags, part * shape.symbols, shape.symbols});
    }
}

/* For lanes that the user named. */
static void take_missing_flags(struct finder *finder)
{
    for (int lane = 0; lane < MAX_LANES; lane++) {
        const struct pin_taps *pin = &finder->roles.pins[ROLE_LANE0 + lane];
        if (!pin->count || pin->width % 8 || pin->width == 40 ||
            roles_have(&finder->roles, ROLE_K0 + lane))
            continue;
        const struct net *flags = flags_for(finder, pin->taps[0].net);
        if (flags)
            roles_add(&finder->roles, ROLE_K0 + lane,
                      (struct tap){flags, pin->taps[0].low / 8, pin->width / 8});
    }
}

/* A lane that is named for eDP, outside the busy one, is the real pin whatever it does. */
static const struct net *outer_lane(const struct finder *finder, const struct net *busy)
{
    const struct net *best = busy;
    for (size_t i = 0; i < finder->scan->watched_count; i++) {
        const struct net *net = finder->scan->watched[i];
        struct shape shape;
        if (net_is_inside(best, net) && name_has_word(net->name, "edp dp") &&
            name_has_word(net->name, "lane lanes ml txdata sym symbol symbols") &&
            !name_is_input(net->name) && lane_score(finder, net, &shape))
            best = net;
    }
    return best;
}

enum search_result find_edp(struct finder *finder)
{
    const struct scan *scan = finder->scan;
    const bool named = roles_have(&finder->roles, ROLE_LANE0);
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count && !named; i++) {
        struct shape shape;
        ranking_add(&ranking, scan, tap_whole(scan->watched[i]),
                    lane_score(finder, scan->watched[i], &shape));
    }
    if (!named && !ranking.best.net)
        return FOUND_NOTHING;
    const struct net *busy = ranking.best.net, *outer = named ? NULL : outer_lane(finder, busy);
    if (outer != busy) {
        finder->inner[ROLE_LANE0] = tap_whole(busy);
        ranking = (struct ranking){.score = ranking.score, .best = tap_whole(outer)};
    }
    const struct name name = name_split(named ? "edp" : ranking.best.net->name);
    finder->unproven = !name_has(&name, "edp dp lane lanes ml");
    finder_mark_named(finder, ROLE_LANE0, ROLE_K0 - 1, !finder->unproven);
    finder_mark_named(finder, ROLE_K0, ROLE_VDD - 1, true);
    if (ranking.tie_count)
        return ranking.score > EDP_BUSY && !ranking_assign(&ranking, finder, ROLE_LANE0)
                   ? FOUND_SEVERAL
                   : FOUND_NOTHING;
    if (!named)
        take_lanes(finder, ranking.best.net);
    take_missing_flags(finder);
    if (!finder_clock(finder, ROLE_LANE0, 1,
                      "linkclk linkclock clklink symclk symbolclk lsclk txclk txusrclk usrclk "
                      "dpclk edpclk laneclk"))
        return FOUND_SEVERAL;
    return named || ranking.score > EDP_BUSY ? FOUND : FOUND_BY_NAME;
}
