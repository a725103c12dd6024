/* finder.c: what the finders share. */
#include "finder.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "names.h"
#include "support/text.h"

void finder_note(struct finder *finder, enum pnl_code code, const char *format, ...)
{
    if (finder->notes.count == PNL_COUNT(finder->notes.items))
        return;
    va_list arguments;
    va_start(arguments, format);
    finder->notes.items[finder->notes.count].code = code;
    vsnprintf(finder->notes.items[finder->notes.count++].message,
              sizeof finder->notes.items[0].message, format, arguments);
    va_end(arguments);
}

bool finder_uses(const struct finder *finder, struct tap tap)
{
    for (const struct pin_taps *pin = finder->roles.pins; pin < finder->roles.pins + ROLE_COUNT;
         pin++)
        for (const struct tap *used = pin->taps; used < pin->taps + pin->count; used++)
            if (used->net == tap.net && used->low < tap.low + tap.width &&
                tap.low < used->low + used->width)
                return true;
    return false;
}

bool net_is_inside(const struct net *net, const struct net *outer)
{
    const size_t length = strlen(outer->scope);
    return net->depth > outer->depth && strncmp(net->scope, outer->scope, length) == 0 &&
           (!length || net->scope[length] == '.');
}

void ranking_add(struct ranking *ranking, const struct scan *scan, struct tap tap, int score)
{
    if (score > ranking->score) {
        *ranking = (struct ranking){.score = score, .best = tap};
        return;
    }
    if (score < ranking->score || !ranking->best.net ||
        ranking->tie_count == PNL_COUNT(ranking->ties))
        return;
    if (scan_stats(scan, tap)->fingerprint != scan_stats(scan, ranking->best)->fingerprint)
        ranking->ties[ranking->tie_count++] = tap;
}

bool ranking_assign(const struct ranking *ranking, struct finder *finder, int role)
{
    if (ranking->best.net && !ranking->tie_count)
        roles_add(&finder->roles, role, ranking->best);
    if (!ranking->tie_count)
        return true;
    char choices[600] = "";
    for (unsigned i = 0; i <= ranking->tie_count; i++) {
        char *name = tap_name(i ? ranking->ties[i - 1] : ranking->best),
             *word = text_shell_word(name);
        pnl_append(choices, sizeof choices, "%s--signal %s=%s", i ? " or " : "", role_names()[role],
                   word);
        free(word);
        free(name);
    }
    char *ambiguity = finder->ambiguity.message;
    pnl_append(ambiguity, sizeof finder->ambiguity.message,
               "%sseveral signals could be %s; say which with %s", *ambiguity ? "; and " : "",
               role_names()[role], choices);
    return false;
}

int finder_proximity(const struct net *net, const struct net *anchor)
{
    if (!anchor)
        return net->depth < 10 ? 80 - 8 * net->depth : 0;
    const size_t common = name_common_length(net->name, anchor->name);
    return (net->scope == anchor->scope ? 70
            : net->depth < 10           ? 20 - 2 * net->depth
                                        : 0) +
           2 * (int)(common < 8 ? common : 8);
}

bool finder_clock(struct finder *finder, const int *roles, size_t count, const char *words)
{
    const struct scan *scan = finder->scan;
    const struct net *anchor = finder->roles.pins[roles[0]].taps[0].net;
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count && !roles_have(&finder->roles, ROLE_CLK); i++) {
        const struct net *net = scan->watched[i];
        const struct signal_stats *clock = scan_stats(scan, tap_whole(net));
        const struct name name = name_split(net->name);
        const int named = name_score(net->name, words) > 0                                  ? 200
                          : name_has(&name, "clk clock ck") || strcasestr(net->name, "clk") ? 100
                                                                                            : 0;
        if (net->width != 1 || net == anchor || (!stats_is_clock(clock) && !named))
            continue;
        /* A multiple of the right clock keeps time too, but nothing changes that quickly. */
        bool fits = stats_is_clock(clock), shortest = false;
        for (size_t r = 0; r < count; r++)
            for (unsigned t = 0; t < finder->roles.pins[roles[r]].count; t++) {
                const struct signal_stats *pin =
                    scan_stats(scan, finder->roles.pins[roles[r]].taps[t]);
                fits &= stats_is_on_grid(pin, clock->mean_period_ps, 0.3) &&
                        net != finder->roles.pins[roles[r]].taps[t].net;
                shortest |=
                    pin->shortest_ps && (double)pin->shortest_ps < 1.5 * clock->mean_period_ps;
            }
        if (fits || (named && !scan->has_row_per_clock))
            ranking_add(&ranking, scan, tap_whole(net),
                        1 + 1000 * fits + 300 * (fits && shortest) + named +
                            (clock->rises > 2 ? 50 : 0) + (net->scope == anchor->scope ? 20 : 0) -
                            net->depth % 16 - 4 * name_is_negative(net->name));
    }
    /* Clocks of one period and phase serve equally well, even if one starts later. */
    unsigned ties = 0;
    for (unsigned i = 0; i < ranking.tie_count; i++)
        if (scan_stats(scan, ranking.ties[i])->period_ps !=
            scan_stats(scan, ranking.best)->period_ps)
            ranking.ties[ties++] = ranking.ties[i];
    ranking.tie_count = ties;
    if (!ranking_assign(&ranking, finder, ROLE_CLK))
        return false;
    return roles_have(&finder->roles, ROLE_CLK) || scan->has_row_per_clock ||
           PNL_FAIL(&finder->ambiguity,
                    "no clock goes with %s; dump it, or name it with --signal clk=NAME",
                    anchor->name);
}

unsigned finder_numbered_nets(const struct scan *scan, const struct net *net, int which,
                              const struct net **members, unsigned room)
{
    const struct net *by_number[40] = {0};
    struct numbered_name own, other;
    unsigned count = 0;
    if (!name_split_number(net->name, which, &own))
        return 0;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *sibling = scan->watched[i];
        if (sibling->scope == net->scope && sibling->width == net->width &&
            *sibling->name == *net->name && name_split_number(sibling->name, which, &other) &&
            !strcmp(other.stem, own.stem) && other.number < (int)PNL_COUNT(by_number))
            by_number[other.number] = sibling;
    }
    for (size_t i = 0; i < PNL_COUNT(by_number) && count < room; i++)
        if (by_number[i])
            members[count++] = by_number[i];
    return count;
}

void finder_describe_candidates(const struct scan *scan, char *text, size_t size)
{
    char lists[3][130] = {"", "", ""};
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const struct signal_stats *stats = scan_stats(scan, tap_whole(net));
        char *list = lists[net->width > 1                                        ? 2
                           : stats_is_clock(stats) && stats->period_ps < 1000000 ? 0
                                                                                 : 1],
             *name = tap_name(tap_whole(net));
        if (stats->changes > 1 && strlen(list) + strlen(name) < 125)
            pnl_append(list, sizeof lists[0], " %s", name);
        free(name);
    }
    pnl_append(text, size, "clocks:%s; other bits that change:%s; vectors:%s",
               *lists[0] ? lists[0] : " none", *lists[1] ? lists[1] : " none",
               *lists[2] ? lists[2] : " none");
}
