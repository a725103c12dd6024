/* finder.c: what the finders share. */
#include "finder.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "names.h"
#include "support/process.h"
#include "support/text.h"

/* How far a word's change may be from a clock edge, in periods. */
static const double word_slack = 0.3;

PNL_PRINTF(3, 0)
static void add_note(struct finder *finder, enum pnl_code code, const char *format,
                     va_list arguments)
{
    if (finder->notes.count == PNL_COUNT(finder->notes.items))
        return;
    finder->notes.items[finder->notes.count].code = code;
    vsnprintf(finder->notes.items[finder->notes.count++].message,
              sizeof finder->notes.items[0].message, format, arguments);
}

void finder_note(struct finder *finder, enum pnl_code code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(finder, code, format, arguments);
    va_end(arguments);
}

void finder_doubt(struct finder *finder, int role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(finder, PNL_CODE_PINS_DOUBTFUL, format, arguments);
    va_end(arguments);
    finder->doubted |= 1ULL << role;
}

void finder_mark_named(struct finder *finder, int first, int last, bool named)
{
    for (int role = first; role <= last && named; role++)
        finder->named |= 1ULL << role;
}

struct signal_option signal_option_of(int role, struct tap tap)
{
    struct signal_option option = {""};
    char *name = tap.net ? tap_name(tap) : must_format("none"), *word = text_shell_word(name);
    pnl_append(option.text, sizeof option.text, "--signal %s=%s", role_names()[role], word);
    free(word);
    free(name);
    return option;
}

const struct net *finder_first_pin(const struct finder *finder)
{
    for (int role = ROLE_DE; role < ROLE_VDD; role++)
        if (roles_have(&finder->roles, role))
            return finder->roles.pins[role].taps[0].net;
    return NULL;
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

bool taps_are_idle(const struct scan *scan, const struct tap *taps, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (!stats_is_idle(scan_stats(scan, taps[i])))
            return false;
    return true;
}

bool net_is_inside(const struct net *net, const struct net *outer)
{
    const size_t length = strlen(outer->scope);
    return net->depth > outer->depth && strncmp(net->scope, outer->scope, length) == 0 &&
           (!length || net->scope[length] == '.');
}

bool nets_are_pair(const struct net *a, const struct net *b)
{
    return a->scope == b->scope &&
           (name_is_pair(a->name, b->name) || name_is_pair(b->name, a->name));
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
    for (unsigned i = 0; i <= ranking->tie_count; i++)
        pnl_append(choices, sizeof choices, "%s%s", i ? " or " : "",
                   signal_option_of(role, i ? ranking->ties[i - 1] : ranking->best).text);
    char *ambiguity = finder->ambiguity.message;
    pnl_append(ambiguity, sizeof finder->ambiguity.message,
               "%sseveral signals could be %s; say which with %s", *ambiguity ? "; and " : "",
               role_names()[role], choices);
    return false;
}

int finder_proximity(const struct net *net, const struct net *anchor)
{
    const int levels_up = net->depth < NEAR_LEVELS ? NEAR_LEVELS - net->depth : 0;
    if (!anchor)
        return NEAR_TOP_PER_LEVEL * levels_up;
    const size_t common = name_common_length(net->name, anchor->name);
    return (net->scope == anchor->scope ? NEAR_SAME_SCOPE : NEAR_OTHER_PER_LEVEL * levels_up) +
           NEAR_PER_LETTER * (int)(common < NEAR_MAX_LETTERS ? common : NEAR_MAX_LETTERS);
}

static bool is_idle_clock_pin(const struct finder *finder, const struct net *net,
                              const struct net *anchor, const char *words)
{
    return net->scope == anchor->scope && net->vars->direction != PORT_INPUT &&
           name_score(net->name, words) >= CLEARLY_NAMED && !name_is_input(net->name) &&
           !name_is_negative(net->name) && stats_is_idle(scan_net_stats(finder->scan, net));
}

static int word_clock_score(const struct finder *finder, const struct net *net, int first,
                            unsigned count, const char *words)
{
    const struct pin_taps *pins = &finder->roles.pins[first];
    const struct net *anchor = pins->taps[0].net;
    const struct signal_stats *clock = scan_net_stats(finder->scan, net);
    const struct name name = name_split(net->name);
    const bool says_clock = name_has(&name, "clk clock ck") || strcasestr(net->name, "clk");
    const int named =
        name_score(net->name, words) > 0 ? WORD_CLOCK_LINK_NAME : WORD_CLOCK_NAME * says_clock;
    bool fits = stats_is_clock(clock), same_rate = false;
    if (net->width != 1 || net == anchor || (!fits && !named))
        return 0;
    for (const struct pin_taps *pin = pins; pin < pins + count; pin++)
        for (const struct tap *tap = pin->taps; tap < pin->taps + pin->count; tap++) {
            const struct signal_stats *word = scan_stats(finder->scan, *tap);
            fits &= stats_is_on_grid(word, clock->mean_period_ps, word_slack) && net != tap->net;
            same_rate |= word->shortest_ps &&
                         (double)word->shortest_ps < ONE_PERIOD_AT_MOST * clock->mean_period_ps;
        }
    if (!fits && (!named || finder->scan->has_row_per_clock))
        return 0;
    /* Such a pin beats any clock that only fits, but not a running one that is named as well. */
    if (says_clock && is_idle_clock_pin(finder, net, anchor, words))
        fits = same_rate = true;
    return WORD_CLOCK_BASE + WORD_CLOCK_FITS * fits + WORD_CLOCK_SAME_RATE * (fits && same_rate) +
           named + WORD_CLOCK_ACTIVE * (clock->rises > RESET_CHANGES) +
           WORD_CLOCK_SAME_SCOPE * (net->scope == anchor->scope) - net->depth % CLOCK_LEVELS +
           CLOCK_MINUS_WIRE * name_is_negative(net->name);
}

bool finder_clock(struct finder *finder, int first, unsigned count, const char *words)
{
    const struct scan *scan = finder->scan;
    const struct net *anchor = finder->roles.pins[first].taps[0].net;
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count && roles_want(&finder->roles, ROLE_CLK); i++)
        ranking_add(&ranking, scan, tap_whole(scan->watched[i]),
                    word_clock_score(finder, scan->watched[i], first, count, words));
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
                              struct tap *members, unsigned room)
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
            members[count++] = tap_whole(by_number[i]);
    return count;
}

int tap_compare_declared(const void *left, const void *right)
{
    const struct tap *a = left, *other = right;
    const uint32_t own_name = a->net->vars->name, other_name = other->net->vars->name;
    if (own_name != other_name)
        return own_name > other_name ? 1 : -1;
    return (a->low > other->low) - (a->low < other->low);
}

void finder_add_lanes(struct finder *finder, int first, const struct tap *lanes, unsigned count)
{
    const unsigned per_link = lvds_lanes_per_link(count);
    for (unsigned i = 0; i < count; i++) {
        const int role = i < per_link ? first + (int)i : ROLE_D0B + (int)(i - per_link);
        if (!roles_have(&finder->roles, role))
            roles_add(&finder->roles, role, lanes[i]);
    }
}

void append_lane_options(char *text, size_t size, const struct tap *lanes, unsigned count,
                         const char *suffix)
{
    for (unsigned i = 0; i < count && i < LVDS_MAX_LANES; i++) {
        char *name = tap_name(lanes[i]);
        pnl_append(text, size, " --signal 'd%u%s=%s'", i, suffix, name);
        free(name);
    }
}
