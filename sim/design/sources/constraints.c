#include "constraints.h"

#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "board_clock.h"
#include "design/projects/tcl.h"

static const struct {
    const char *name;
    double scale;
    bool is_period;
} units[] = {{"ps", 1e-12, true}, {"ns", 1e-9, true},  {"us", 1e-6, true},  {"ms", 1e-3, true},
             {"hz", 1, false},    {"khz", 1e3, false}, {"mhz", 1e6, false}, {"ghz", 1e9, false}};

/* The frequency of a text that is one number and perhaps its unit, or 0. */
static int64_t plain_value(const char *text, const char *usual_unit)
{
    char *end = NULL;
    text = pnl_skip_spaces(text);
    const double number = strtod(text, &end);
    const char *dot = memchr(text, '.', (size_t)(end - text));
    const char *unit = *pnl_skip_spaces(end) ? pnl_skip_spaces(end) : usual_unit;
    for (size_t i = 0; (pnl_is_digit(*text) || *text == '.') && i < PNL_COUNT(units); i++) {
        if (!phrase_is_in(unit, pnl_trimmed_length(unit, strlen(unit)), units[i].name))
            continue;
        const double hz =
            units[i].is_period ? 1 / (number * units[i].scale) : number * units[i].scale;
        const double last_digit = pow(10, dot ? (double)(dot + 1 - end) : 0);
        if (!(hz >= 1e3 && hz <= 2e9))
            return 0;
        /* A period is rounded: 37.04 ns means 27 MHz. */
        return units[i].is_period ? clock_rounded(hz, fmin(5e-4, last_digit / number))
                                  : llround(hz);
    }
    return 0;
}

static struct constraint stated(int64_t hz, unsigned line)
{
    return (struct constraint){hz, hz ? 0 : line, false};
}

/* A pattern may have wildcards, Synplify's p: or n:, and the index of a one-bit vector. */
static bool matches(struct pool *pool, const char *pattern, const char *port, int flags)
{
    pattern += pnl_starts_with(pattern, "p:") || pnl_starts_with(pattern, "n:") ? 2 : 0;
    pattern = pool_format(pool, "%.*s", (int)strcspn(pattern, "[<\\"), pattern);
    return fnmatch(pattern, port, flags) == 0;
}

static bool names_port(struct pool *pool, const char *pattern, const char *port)
{
    return matches(pool, pattern, port, FNM_CASEFOLD);
}

/* Tcl */

/* MATCH_LIKELY is by the clock's own name, or by a port's name in another letter case. */
enum match { MATCH_NO, MATCH_UNKNOWN, MATCH_LIKELY, MATCH_YES };

/* Tools take any unique start of an option's name. */
static bool is_option(const char *word, const char *option)
{
    return strlen(word) > 1 && pnl_starts_with(option, word);
}

static enum match match_target(struct pool *pool, const struct tcl_word *word, const char *port);

/* What a filter, a regular expression or another object selects is not worked out. */
static enum match match_query(struct pool *pool, const struct tcl_command *query, const char *port)
{
    enum match best = MATCH_NO;
    bool has_pattern = false;
    bool is_narrowed = false;
    bool is_regexp = false;
    for (size_t i = 1; i < query->count; i++) {
        const char *word = query->words[i].text;
        if (is_option(word, "-filter") || is_option(word, "-of_objects")) {
            is_narrowed = true;
            i++;
        } else if (*word == '-') {
            is_regexp |= is_option(word, "-regexp");
        } else {
            const enum match match = match_target(pool, &query->words[i], port);
            best = match > best ? match : best;
            has_pattern = true;
        }
    }
    if (is_narrowed && (best != MATCH_NO || !has_pattern))
        return MATCH_UNKNOWN;
    return is_regexp && best == MATCH_NO ? MATCH_UNKNOWN : best;
}

static enum match match_target(struct pool *pool, const struct tcl_word *word, const char *port)
{
    const struct tcl_command *query = tcl_inner(pool, word);
    enum match best = MATCH_NO;
    if (query && pnl_starts_with(query->words[0].text, "get_"))
        return word_is_in(query->words[0].text, "get_ports get_port get_nets get_net get_keepers")
                   ? match_query(pool, query, port)
                   : MATCH_NO;
    if (word->is_computed && (*word->text == '[' || strchr(word->text, '$')))
        return MATCH_UNKNOWN;
    for (const char *at = word->text; *(at += strspn(at, " \t\n{}\""));) {
        const int length = (int)strcspn(at, " \t\n{}\"");
        const char *pattern = pool_format(pool, "%.*s", length, at);
        if (matches(pool, pattern, port, 0))
            return MATCH_YES;
        if (names_port(pool, pattern, port))
            best = MATCH_LIKELY;
        at += length;
    }
    return best;
}

struct clock_command {
    enum match match;
    int64_t hz;
    bool adds;
};

static struct clock_command read_create_clock(struct pool *pool, const struct tcl_command *command,
                                              const char *port, const char *time_unit)
{
    struct clock_command clock = {0};
    const char *name = "";
    bool has_target = false;
    for (size_t i = 1; i < command->count; i++) {
        const char *word = command->words[i].text;
        const char *value = i + 1 < command->count ? command->words[i + 1].text : "";
        if (word_is_in(word, "-add -quiet -verbose -virtual")) {
            clock.adds |= strcmp(word, "-add") == 0;
        } else if (is_option(word, "-period") || strcmp(word, "-freq") == 0) {
            const char *after = ++i + 1 < command->count ? command->words[i + 1].text : "";
            const bool unit_follows = phrase_is_in(after, strlen(after), "ps|ns|us|khz|mhz");
            /* As in `1000 / 40`, which Tcl would not compute either. */
            const bool goes_on = word_is_in(after, "/ * + -");
            clock.hz = goes_on ? 0
                               : plain_value(value, unit_follows     ? after
                                                    : word[1] == 'f' ? "mhz"
                                                                     : time_unit);
            i += unit_follows;
        } else if (*word == '-') {
            name = is_option(word, "-name") ? value : name;
            i++;
        } else {
            const enum match match = match_target(pool, &command->words[i], port);
            clock.match = match > clock.match ? match : clock.match;
            has_target = true;
        }
    }
    if ((!has_target || clock.match == MATCH_UNKNOWN) && strcasecmp(name, port) == 0)
        clock.match = MATCH_LIKELY;
    return clock;
}

/* A later clock replaces an earlier one, unless it has -add. */
static struct constraint in_tcl(struct pool *pool, const char *text, const char *port)
{
    const struct tcl_script script = tcl_split(pool, text);
    struct constraint found = {0};
    enum match best = MATCH_LIKELY;
    unsigned unknown_target = 0;
    const char *time_unit = "ns";
    for (const struct tcl_command *c = script.commands; c < script.commands + script.count; c++) {
        const char *verb = c->words[0].text;
        const struct tcl_word *unit = !strcmp(verb, "set_units")         ? tcl_option(c, "-time")
                                      : !strcmp(verb, "set_time_format") ? tcl_option(c, "-unit")
                                                                         : NULL;
        struct clock_command clock = {0};
        time_unit = unit ? unit->text : time_unit;
        if (word_is_in(verb, "create_clock define_clock")) {
            clock = read_create_clock(pool, c, port, time_unit);
        } else if (strcmp(verb, "set_frequency") == 0 && c->count > 2) {
            const char *more = c->count > 3 ? c->words[3].text : "";
            clock.match = match_target(pool, &c->words[1], port);
            clock.hz = plain_value(pool_format(pool, "%s %s", c->words[2].text, more), "mhz");
        }
        if (clock.match == MATCH_UNKNOWN && !unknown_target)
            unknown_target = c->line;
        if (clock.match < best ||
            (clock.match == best && clock.adds && (found.hz || found.doubt_line)))
            continue;
        best = clock.match;
        found = stated(c->is_conditional ? 0 : clock.hz, c->line);
        found.may_be_other = best != MATCH_YES;
    }
    return found.hz || found.doubt_line ? found : (struct constraint){0, unknown_target, true};
}

/* UCF and LPF */

struct word {
    const char *text;
    unsigned line;
};

/* Without comments, quotes and equals signs. The list ends with words whose line is 0. */
static const struct word *split_words(struct pool *pool, const char *at)
{
    struct word *words = NULL;
    size_t count = 0;
    unsigned line = 1;
    for (const char *end; *at; at = end) {
        const bool quoted = *at == '"';
        if (*at == '#' || pnl_starts_with(at, "//")) {
            end = at + strcspn(at, "\n");
        } else if (pnl_starts_with(at, "/*")) {
            end = strstr(at, "*/") ? strstr(at, "*/") + 2 : at + strlen(at);
        } else if (pnl_is_space(*at) || *at == '=') {
            end = at + 1;
        } else {
            const size_t length =
                strchr(";|", *at) ? 1 : strcspn(at + quoted, quoted ? "\"\n" : " \t\r\n=;|#\"");
            const struct word word = {pool_format(pool, "%.*s", (int)length, at + quoted), line};
            POOL_APPEND(pool, words, count, word);
            end = at + quoted + length + (quoted && at[length + 1] == '"');
        }
        for (; at < end; at++)
            line += *at == '\n';
    }
    for (int i = 0; i < 8; i++)
        POOL_APPEND(pool, words, count, ((struct word){";", 0}));
    return words;
}

static bool is(const struct word *word, const char *list)
{
    return phrase_is_in(word->text, strlen(word->text), list);
}

static struct constraint value_at(const struct word *word, const char *usual_unit, unsigned line)
{
    const bool has_unit = is(word + 1, "ps|ns|us|ms|hz|khz|mhz|ghz");
    const bool goes_on = strchr("*/+-,0123456789", *word[1 + has_unit].text);
    return stated(goes_on ? 0 : plain_value(word->text, has_unit ? word[1].text : usual_unit),
                  line);
}

/* NET "clk" PERIOD = 20 ns, or NET "clk" TNM_NET = "group" with TIMESPEC TS = PERIOD "group" 20 ns.
 */
static struct constraint in_ucf(struct pool *pool, const struct word *first, const char *port)
{
    struct constraint found = {0};
    struct names groups = {0};
    bool of_port = false;
    names_add(pool, &groups, port);
    for (const struct word *w = first; w->line; w++) {
        if (is(w, "net|inst|pin|timespec|timegrp|;"))
            of_port = is(w, "net") && names_port(pool, w[1].text, port);
        else if (of_port && is(w, "tnm_net|tnm"))
            names_add(pool, &groups, w[1].text);
        else if (of_port && is(w, "period"))
            found = value_at(w + 1, "ns", w->line);
    }
    const char *list = names_joined(pool, &groups, "|");
    for (const struct word *w = first; w->line; w++) {
        const struct word *group = is(w, "timespec") ? w + 3 : w + 1;
        if (is(w, "timespec|timegrp") && is(w + 2, "period") && is(group, list))
            found = value_at(is(w, "timespec") ? w + 4 : w + 3, "ns", w->line);
    }
    return found;
}

/* FREQUENCY PORT "clk" 25 MHz. Diamond names the net behind that port clk_c. */
static struct constraint in_lpf(struct pool *pool, const struct word *first, const char *port)
{
    struct constraint found = {0};
    const char *net = pool_format(pool, "%s_c", port);
    for (const struct word *w = first; w->line; w++)
        if (is(w, "frequency|period") && is(w + 1, "port|net") &&
            (names_port(pool, w[2].text, port) || (is(w + 1, "net") && is(w + 2, net))))
            found = value_at(w + 3, is(w, "period") ? "ns" : "mhz", w->line);
    return found;
}

struct constraint constraint_on(struct pool *pool, const char *path, const char *text,
                                const char *port)
{
    if (path_has_extension(path, "ucf"))
        return in_ucf(pool, split_words(pool, text), port);
    if (path_has_extension(path, "lpf"))
        return in_lpf(pool, split_words(pool, text), port);
    return in_tcl(pool, text, port);
}
