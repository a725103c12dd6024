/* find_lvds_words.c: LVDS before its serializers, as an on-chip analyser sees it: a word of seven
 * bits for each lane, with DE, VS and HS at one end of the third. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"

enum {
    CLOCK_WORD = 0x63,
    MAX_WORDS = 12,
    MAX_WORDS_IN_A_NET = 8,
    CONTROL_LANE = 2,
    FEW_LINES = 3,        /* Too few to show a period. */
    MAX_BLANK_LINES = 64, /* In a capture of so few active ones. */
    SAME_PERIOD_ONE_IN = 16
};

/* What a word shows of DE, VS and HS. */
enum evidence { NO_CONTROLS, SOME_PULSES, REGULAR_LINES };

struct words {
    struct tap lanes[MAX_WORDS];
    unsigned count;
    bool says_lvds, has_controls;
    int score;
};

struct search {
    struct words best, tie;
    struct words idle; /* The outermost that are named for LVDS and never move. */
};

static const struct signal_stats *slot_of(const struct scan *scan, struct tap word, unsigned bit)
{
    return scan_stats(scan, (struct tap){word.net, word.low + bit, 1});
}

static enum evidence control_evidence(const struct scan *scan, struct tap word, bool mirrored)
{
    const struct signal_stats *de = slot_of(scan, word, mirrored ? 0 : 6),
                              *vs = slot_of(scan, word, mirrored ? 1 : 5),
                              *hs = slot_of(scan, word, mirrored ? 2 : 4);
    const int64_t period = de->pulses.best.period_ps;
    if (!scan_has_bits(scan, word.net) || de->changes < 2 || vs->changes > de->changes / 2 + 2)
        return NO_CONTROLS;
    if (de->rises <= FEW_LINES)
        return hs->rises <= de->rises + MAX_BLANK_LINES ? SOME_PULSES : NO_CONTROLS;
    const bool hs_fits = stats_is_idle(hs) ||
                         llabs(hs->pulses.best.period_ps - period) <= period / SAME_PERIOD_ONE_IN;
    return hs_fits && 2 * de->pulses.even + 4 >= de->rises ? REGULAR_LINES : NO_CONTROLS;
}

static void consider(const struct scan *scan, struct words words, struct search *s)
{
    const struct net *net = words.lanes[0].net;
    const struct name name = name_split(net->name);
    const struct signal_stats *last = scan_stats(scan, words.lanes[words.count - 1]);
    words.count -= net->width == LVDS_SLOTS && last->changes <= 1 && last->value == CLOCK_WORD;
    const unsigned lanes = lvds_lanes_per_link(words.count);
    if (lanes < LVDS_LEAST_LANES || lanes > LVDS_MAX_LANES || words.count % lanes ||
        name_has(&name, "seg segment hex digit"))
        return;
    words.says_lvds = strcasestr(net->name, "lvds") || strcasestr(net->scope, "lvds");
    const bool named = words.says_lvds || name_has(&name, "lane lanes ch channel tx txin word ser");
    enum evidence evidence = NO_CONTROLS;
    /* With clear names, accept crossed or mirrored lanes too, so that the virtual panel reports
     * them. */
    for (unsigned way = 0; way < 2 * lanes; way++) {
        const enum evidence own = way == 2 * CONTROL_LANE || named
                                      ? control_evidence(scan, words.lanes[way / 2], way % 2)
                                      : NO_CONTROLS;
        evidence = own > evidence ? own : evidence;
    }
    const bool claimed = text_mentions(net->name, "lvds") && !name_is_input(net->name) &&
                         !name_rules_out_lane(net->name);
    if (claimed && taps_are_idle(scan, words.lanes, words.count) &&
        (!s->idle.count || net->depth < s->idle.lanes[0].net->depth))
        s->idle = words;
    if (!claimed && evidence < (named ? SOME_PULSES : REGULAR_LINES))
        return;
    words.has_controls = evidence > NO_CONTROLS;
    words.score = LVDS_WORDS_PER_EVIDENCE * (int)evidence + LVDS_WORDS_LANE_NAME * named +
                  LVDS_WORDS_LINK_NAME * words.says_lvds + finder_proximity(net, NULL);
    if (words.score > s->best.score)
        s->best = words;
    else if (words.score == s->best.score && scan_stats(scan, words.lanes[0])->fingerprint !=
                                                 scan_stats(scan, s->best.lanes[0])->fingerprint)
        s->tie = words;
}

static void gather(const struct scan *scan, struct search *s)
{
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        struct words words = {0};
        struct numbered_name numbered_name;
        if (net->width % LVDS_SLOTS || net->width > MAX_WORDS_IN_A_NET * LVDS_SLOTS)
            continue;
        for (; words.count < net->width / LVDS_SLOTS; words.count++)
            words.lanes[words.count] = (struct tap){net, LVDS_SLOTS * words.count, LVDS_SLOTS};
        if (words.count >= LVDS_LEAST_LANES)
            consider(scan, words, s);
        for (int which = 0;
             net->width == LVDS_SLOTS && which < 2 &&
             name_split_number(net->name, which, &numbered_name) && numbered_name.number <= 1;
             which++) {
            words.count = finder_numbered_nets(scan, net, which, words.lanes, MAX_WORDS);
            if (words.count >= LVDS_LEAST_LANES && words.lanes[0].net == net)
                consider(scan, words, s);
        }
    }
}

static enum search_result refuse_tie(struct finder *finder, const struct search *s)
{
    char options[600] = "";
    append_lane_options(options, sizeof options, s->best.lanes, s->best.count, "");
    append_lane_options(options, sizeof options, s->tie.lanes, s->tie.count, "b");
    pnl_error_set(&finder->ambiguity,
                  "two sets of signals could be LVDS words; name one, or for a dual link both, the "
                  "one with the first pixel first:%s",
                  options);
    return FOUND_SEVERAL;
}

/* Idle words outside the running ones are not connected to them. */
static void prefer_outer_words(struct finder *finder, struct search *s)
{
    if (!s->best.has_controls || !s->idle.count ||
        !net_is_inside(s->best.lanes[0].net, s->idle.lanes[0].net))
        return;
    for (unsigned lane = 0; lane < LVDS_LEAST_LANES; lane++)
        finder->inner[ROLE_D0 + lane] = s->best.lanes[lane];
    s->idle.score = s->best.score + 1;
    s->idle.has_controls = true;
    s->best = s->idle;
}

enum search_result find_lvds_words(struct finder *finder)
{
    struct search s = {0};
    const bool given = roles_have(&finder->roles, ROLE_D0);
    if (given && finder->roles.pins[ROLE_D0].width != LVDS_SLOTS)
        return FOUND_NOTHING;
    if (!given)
        gather(finder->scan, &s);
    if (!given && !s.best.count)
        return FOUND_NOTHING;
    if (!given)
        prefer_outer_words(finder, &s);
    if (!given && s.tie.score == s.best.score)
        return s.best.has_controls ? refuse_tie(finder, &s) : FOUND_NOTHING;
    finder_add_lanes(finder, ROLE_D0, s.best.lanes, s.best.count);
    finder_mark_named(finder, ROLE_D0, ROLE_CLKB - 1, s.best.says_lvds);
    finder->unproven = !given && !s.best.says_lvds;
    const bool has_clock = finder_clock(
        finder, ROLE_D0, roles_run(&finder->roles, ROLE_D0, LVDS_LEAST_LANES), "pix pixel pclk");
    if (!has_clock && !finder->scan->has_row_per_clock)
        return given || s.best.has_controls ? FOUND_SEVERAL : FOUND_NOTHING;
    return given || s.best.has_controls ? FOUND : FOUND_BY_NAME;
}
