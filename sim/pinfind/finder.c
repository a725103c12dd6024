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

void ranking_offer(struct ranking *ranking, const struct survey *survey, struct tap tap, int score)
{
    if (score > ranking->score) {
        *ranking = (struct ranking){.score = score, .best = tap};
        return;
    }
    if (score < ranking->score || !ranking->best.net ||
        ranking->rival_count == PNL_COUNT(ranking->rivals))
        return;
    if (survey_of(survey, tap)->fingerprint != survey_of(survey, ranking->best)->fingerprint)
        ranking->rivals[ranking->rival_count++] = tap;
}

bool ranking_settle(const struct ranking *ranking, struct finder *finder, int role)
{
    if (ranking->best.net && !ranking->rival_count)
        roles_add(&finder->roles, role, ranking->best);
    if (!ranking->rival_count)
        return true;
    char choices[600] = "";
    for (unsigned i = 0; i <= ranking->rival_count; i++) {
        char *name = tap_name(i ? ranking->rivals[i - 1] : ranking->best),
             *word = text_shell_word(name);
        pnl_append(choices, sizeof choices, "%s--signal %s=%s", i ? " or " : "", role_names()[role],
                   word);
        free(word);
        free(name);
    }
    char *doubt = finder->doubt.message;
    pnl_append(doubt, sizeof finder->doubt.message,
               "%sseveral signals could be %s; say which with %s", *doubt ? "; and " : "",
               role_names()[role], choices);
    return false;
}

int finder_nearness(const struct net *net, const struct net *anchor)
{
    if (!anchor)
        return net->depth < 10 ? 80 - 8 * net->depth : 0;
    const size_t likeness = name_likeness(net->name, anchor->name);
    return (net->scope == anchor->scope ? 70
            : net->depth < 10           ? 20 - 2 * net->depth
                                        : 0) +
           2 * (int)(likeness < 8 ? likeness : 8);
}

bool finder_clock(struct finder *finder, const int *roles, size_t count, const char *words)
{
    const struct survey *survey = finder->survey;
    const struct net *anchor = finder->roles.pins[roles[0]].taps[0].net;
    struct ranking ranking = {0};
    for (size_t i = 0; i < survey->watched_count && !roles_have(&finder->roles, ROLE_CLK); i++) {
        const struct net *net = survey->watched[i];
        const struct behaviour *clock = survey_of(survey, tap_whole(net));
        const struct name name = name_split(net->name);
        const int named = name_score(net->name, words) > 0                                  ? 200
                          : name_has(&name, "clk clock ck") || strcasestr(net->name, "clk") ? 100
                                                                                            : 0;
        if (net->width != 1 || net == anchor || (!behaviour_is_clock(clock) && !named))
            continue;
        /* A multiple of the right clock keeps time too, but nothing changes that quickly. */
        bool fits = behaviour_is_clock(clock), quickest = false;
        for (size_t r = 0; r < count; r++)
            for (unsigned t = 0; t < finder->roles.pins[roles[r]].count; t++) {
                const struct behaviour *pin =
                    survey_of(survey, finder->roles.pins[roles[r]].taps[t]);
                fits &= behaviour_keeps_time(pin, clock->mean_period_ps, 0.3) &&
                        net != finder->roles.pins[roles[r]].taps[t].net;
                quickest |=
                    pin->shortest_ps && (double)pin->shortest_ps < 1.5 * clock->mean_period_ps;
            }
        if (fits || (named && !survey->has_row_per_clock))
            ranking_offer(&ranking, survey, tap_whole(net),
                          1 + 1000 * fits + 300 * (fits && quickest) + named +
                              (clock->rises > 2 ? 50 : 0) + (net->scope == anchor->scope ? 20 : 0) -
                              net->depth % 16 - 4 * name_is_negative(net->name));
    }
    /* Clocks of one period and phase serve equally well, even if one starts later. */
    unsigned rivals = 0;
    for (unsigned i = 0; i < ranking.rival_count; i++)
        if (survey_of(survey, ranking.rivals[i])->period_ps !=
            survey_of(survey, ranking.best)->period_ps)
            ranking.rivals[rivals++] = ranking.rivals[i];
    ranking.rival_count = rivals;
    if (!ranking_settle(&ranking, finder, ROLE_CLK))
        return false;
    return roles_have(&finder->roles, ROLE_CLK) || survey->has_row_per_clock ||
           PNL_FAIL(&finder->doubt,
                    "no clock goes with %s; dump it, or name it with --signal clk=NAME",
                    anchor->name);
}

unsigned finder_family(const struct survey *survey, const struct net *net, int which,
                       const struct net **members, unsigned room)
{
    const struct net *by_number[40] = {0};
    struct member own, other;
    unsigned count = 0;
    if (!name_as_member(net->name, which, &own))
        return 0;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *sibling = survey->watched[i];
        if (sibling->scope == net->scope && sibling->width == net->width &&
            *sibling->name == *net->name && name_as_member(sibling->name, which, &other) &&
            !strcmp(other.stem, own.stem) && other.number < (int)PNL_COUNT(by_number))
            by_number[other.number] = sibling;
    }
    for (size_t i = 0; i < PNL_COUNT(by_number) && count < room; i++)
        if (by_number[i])
            members[count++] = by_number[i];
    return count;
}

void finder_describe_candidates(const struct survey *survey, char *text, size_t size)
{
    char lists[3][130] = {"", "", ""};
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const struct behaviour *b = survey_of(survey, tap_whole(net));
        char *list = lists[net->width > 1                                    ? 2
                           : behaviour_is_clock(b) && b->period_ps < 1000000 ? 0
                                                                             : 1],
             *name = tap_name(tap_whole(net));
        if (b->changes > 1 && strlen(list) + strlen(name) < 125)
            pnl_append(list, sizeof lists[0], " %s", name);
        free(name);
    }
    pnl_append(text, size, "clocks:%s; other bits that change:%s; vectors:%s",
               *lists[0] ? lists[0] : " none", *lists[1] ? lists[1] : " none",
               *lists[2] ? lists[2] : " none");
}
