#include "options.h"

#include <string.h>

#include "base/text.h"

static const char *const names[OPT_LINK] = {
    "mode",  "pick", "vs-phase", "frames",   "pattern", "image",   "out",    "waves",   "ppm",
    "phase", "seed", "stream",   "source",   "output",  "panel",   "signal", "edge",    "strict",
    "junit", "as",   "vectors",  "shard",    "only",    "jobs",    "bless",  "dry-run", "delay",
    "sink",  "duty", "pwm",      "withdraw", "dut",     "timeout", "json",   "help"};

static const uint64_t flags = OPTION(OPT_STRICT) | OPTION(OPT_BLESS) | OPTION(OPT_DRY_RUN) |
                              OPTION(OPT_JSON) | OPTION(OPT_HELP);

/* Our own options, then the link's settings. */
enum { ALL_NAMES = OPT_LINK + PNL_LINK_KEYS };

static const char *name_at(int index)
{
    return index < OPT_LINK ? names[index] : pnl_link_keys()[index - OPT_LINK];
}

static enum option_id id_at(int index)
{
    return index < OPT_LINK ? (enum option_id)index : OPT_LINK;
}

static bool find_option(const char *command, const char *word, uint64_t allowed, int *index,
                        struct pnl_error *error)
{
    char name[64] = "";
    pnl_append(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const char *bare = !strcmp(name, "-o")   ? "output"
                       : !strcmp(name, "-h") ? "help"
                                             : name + strspn(name, "-");
    int nearest = OPT_HELP;
    for (*index = 0; *index < ALL_NAMES; ++*index) {
        const bool takes = allowed & OPTION(id_at(*index));
        if (strcmp(bare, name_at(*index)) == 0)
            return takes || PNL_FAIL(error, "'%s' does not take the option %s", command, name);
        if (takes &&
            pnl_name_distance(bare, name_at(*index)) < pnl_name_distance(bare, name_at(nearest)))
            nearest = *index;
    }
    return PNL_FAIL(error, "unknown option '%s'; the nearest is --%s", name, name_at(nearest));
}

/* Finds the option's value, which may be the next word. */
static bool take_value(const char *const **argv, int index, const char **value,
                       struct pnl_error *error)
{
    const char *equals = strchr(**argv, '='), *next = (*argv)[1];
    const bool is_switch = index == OPT_LINK + PNL_KEY_MIRROR || index == OPT_LINK + PNL_KEY_DUAL;
    bool unused = false;
    if (flags & OPTION(id_at(index))) {
        *value = "";
        return !equals || PNL_FAIL(error, "--%s takes no value", name_at(index));
    }
    if (equals)
        *value = equals + 1;
    else if (is_switch && !(next && pnl_parse_switch(next, &unused, NULL)))
        *value = "on";
    else if (next && strncmp(next, "--", 2) != 0)
        *value = *++*argv;
    else
        *value = "";
    return **value || PNL_FAIL(error, "--%s needs a value", name_at(index));
}

static bool store(struct options *options, int index, const char *value, struct pnl_error *error)
{
    if (index >= OPT_LINK)
        return pnl_link_request_set(&options->link, (enum pnl_link_key)(index - OPT_LINK), value,
                                    error) ||
               PNL_FAIL(error, "--%s: %s", name_at(index), error->message);
    if (options->given_count == PNL_COUNT(options->given))
        return PNL_FAIL(error, "there are more than %zu options", PNL_COUNT(options->given));
    options->values[index] = value;
    options->given[options->given_count].id = (enum option_id)index;
    options->given[options->given_count++].value = value;
    return true;
}

bool options_parse(const char *const *argv, uint64_t allowed, struct options *options,
                   struct pnl_error *error)
{
    *options = (struct options){.words = argv, .command = *argv};
    for (bool only_operands = false; *++argv;) {
        const char *word = *argv, *value = NULL;
        int index = 0;
        if (!only_operands && strcmp(word, "--") == 0) {
            only_operands = true;
        } else if (only_operands || word[0] != '-' || !word[1] || pnl_is_digit(word[1])) {
            if (options->operand)
                return PNL_FAIL(
                    error,
                    "unexpected argument '%.80s'; a name or modeline with spaces goes in quotes",
                    word);
            options->operand = word;
        } else if (!find_option(options->command, word, allowed | OPTION(OPT_HELP), &index,
                                error) ||
                   !take_value(&argv, index, &value, error) ||
                   !store(options, index, value, error)) {
            return false;
        }
    }
    return true;
}

bool option_refused(enum option_id id, struct pnl_error *error)
{
    return PNL_FAIL(error, "--%s: %s", name_at((int)id), error->message);
}

bool option_integer(const struct options *options, enum option_id id, int64_t min, int64_t max,
                    int64_t *value, struct pnl_error *error)
{
    const char *text = options->values[id];
    return !text || pnl_parse_integer(text, min, max, value, error) || option_refused(id, error);
}

bool option_quantity(const struct options *options, enum option_id id, enum pnl_unit unit,
                     int64_t *value, struct pnl_error *error)
{
    const char *text = options->values[id];
    return !text || pnl_parse_quantity(text, unit, value, error) || option_refused(id, error);
}

bool option_choice(const struct options *options, enum option_id id, const char *const *choices,
                   int *value, struct pnl_error *error)
{
    const char *text = options->values[id];
    return !text || pnl_choose("value", text, choices, value, error) || option_refused(id, error);
}
