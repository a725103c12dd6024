/* find_lvds_words.c: LVDS before its serializers, as an on-chip analyser sees it: a word of seven
 * bits for each lane, with DE, VS and HS at one end of the third. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"

enum { SLOTS = 7, CLOCK_WORD = 0x63, MOST_WORDS = 12, CONTROL_LANE = 2 };

struct words {
    struct tap lanes[MOST_WORDS];
    unsigned count;
    bool says_lvds;
    int score;
};

static const struct signal_stats *slot_of(const struct scan *scan, struct tap word, unsigned bit)
{
    return scan_stats(scan, (struct tap){word.net, word.low + bit, 1});
}

/* 0 for no sign of control bits, 1 for a pulse or two, 2 for a train of lines. */
static int control_evidence(const struct scan *scan, struct tap word, bool mirrored)
{
    const struct signal_stats *de = slot_of(scan, word, mirrored ? 0 : 6),
                              *vs = slot_of(scan, word, mirrored ? 1 : 5),
                              *hs = slot_of(scan, word, mirrored ? 2 : 4);
    const int64_t period = de->pulses.best.period_ps;
    if (!scan_has_bits(scan, word.net) || de->changes < 2 || vs->changes > de->changes / 2 + 2)
        return 0;
    if (de->rises <= 3)
        return hs->rises <= de->rises + 64;
    const bool hs_fits =
        hs->changes <= 2 || llabs(hs->pulses.best.period_ps - period) <= period / 16;
    return 2 * (hs_fits && 2 * de->pulses.even + 4 >= de->rises);
}

static void consider(const struct scan *scan, struct words words, struct words best[2])
{
    const struct net *net = words.lanes[0].net;
    const struct name name = name_split(net->name);
    const struct signal_stats *last = scan_stats(scan, words.lanes[words.count - 1]);
    words.count -= net->width == SLOTS && last->changes <= 1 && last->value == CLOCK_WORD;
    const unsigned lanes = words.count > 5 ? words.count / 2 : words.count;
    if (lanes < 3 || lanes > 5 || words.count % lanes || name_has(&name, "seg segment hex digit"))
        return;
    words.says_lvds = strcasestr(net->name, "lvds") || strcasestr(net->scope, "lvds");
    const bool named = words.says_lvds || name_has(&name, "lane lanes ch channel tx txin word ser");
    int evidence = 0;
    /* Crossed or mirrored lanes are for the virtual panel to name, where the names are clear. */
    for (unsigned way = 0; way < 2 * lanes; way++) {
        const int own = way == 2 * CONTROL_LANE || named
                            ? control_evidence(scan, words.lanes[way / 2], way % 2)
                            : 0;
        evidence = own > evidence ? own : evidence;
    }
    if (evidence + named < 2)
        return;
    words.score =
        200 * evidence + 100 * named + 100 * words.says_lvds + finder_proximity(net, NULL);
    if (words.score > best[0].score)
        best[0] = words;
    else if (words.score == best[0].score && scan_stats(scan, words.lanes[0])->fingerprint !=
                                                 scan_stats(scan, best[0].lanes[0])->fingerprint)
        best[1] = words;
}

static void gather(const struct scan *scan, struct words best[2])
{
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i], *members[MOST_WORDS];
        struct words words = {0};
        struct numbered_name numbered_name;
        if (net->width % SLOTS || net->width > 8 * SLOTS)
            continue;
        for (; words.count < net->width / SLOTS; words.count++)
            words.lanes[words.count] = (struct tap){net, SLOTS * words.count, SLOTS};
        if (words.count >= 3)
            consider(scan, words, best);
        for (int which = 0;
             net->width == SLOTS && which < 2 &&
             name_split_number(net->name, which, &numbered_name) && numbered_name.number <= 1;
             which++) {
            words.count = finder_numbered_nets(scan, net, which, members, PNL_COUNT(members));
            for (unsigned n = 0; n < words.count; n++)
                words.lanes[n] = tap_whole(members[n]);
            if (words.count >= 3 && members[0] == net)
                consider(scan, words, best);
        }
    }
}

static enum search_result refuse_tie(struct finder *finder, const struct words best[2])
{
    char options[600] = "";
    for (unsigned link = 0; link < 2; link++)
        for (unsigned lane = 0; lane < best[link].count && lane < 5; lane++) {
            char *name = tap_name(best[link].lanes[lane]);
            pnl_append(options, sizeof options, " --signal 'd%u%s=%s'", lane, link ? "b" : "",
                       name);
            free(name);
        }
    pnl_error_set(&finder->ambiguity,
                  "two sets of signals could be LVDS words; name one, or for a dual link both, the "
                  "one with the first pixel first:%s",
                  options);
    return FOUND_SEVERAL;
}

enum search_result find_lvds_words(struct finder *finder)
{
    struct words best[2] = {0};
    const bool given = roles_have(&finder->roles, ROLE_D0);
    if (given && finder->roles.pins[ROLE_D0].width != SLOTS)
        return FOUND_NOTHING;
    if (!given)
        gather(finder->scan, best);
    if (!given && !best[0].count)
        return FOUND_NOTHING;
    if (!given && best[1].score == best[0].score)
        return refuse_tie(finder, best);
    const unsigned lanes = best->count > 5 ? best->count / 2 : best->count;
    for (unsigned i = 0; i < best->count; i++)
        roles_add(&finder->roles, i < lanes ? ROLE_D0 + (int)i : ROLE_D0B + (int)(i - lanes),
                  best->lanes[i]);
    finder->unproven = !given && !best->says_lvds;
    const bool has_clock =
        finder_clock(finder, (const int[]){ROLE_D0, ROLE_D0 + 1, ROLE_D0 + CONTROL_LANE},
                     roles_run(&finder->roles, ROLE_D0, 3), "pix pixel pclk");
    return has_clock || finder->scan->has_row_per_clock ? FOUND : FOUND_SEVERAL;
}
