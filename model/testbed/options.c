#include "options.h"

#include <stdlib.h>
#include <string.h>

#include "words.h"

static const struct pnl_option table[] = {
#define OPTION(group_, type_, member, name_, value_, ...)                                          \
    {.name = (name_),                                                                              \
     .value = (value_),                                                                            \
     .group = PNL_GROUP_##group_,                                                                  \
     .type = PNL_OPTION_##type_,                                                                   \
     .offset = offsetof(struct pnl_options, member),                                               \
     .help = __VA_ARGS__},
#define LINK_OPTION(name_, value_, help_)                                                          \
    {.name = (name_),                                                                              \
     .value = (value_),                                                                            \
     .help = (help_),                                                                              \
     .group = PNL_GROUP_MODE,                                                                      \
     .type = PNL_OPTION_LINK},
#include "options.def"
#undef LINK_OPTION
#undef OPTION
    {0}};

const struct pnl_option *pnl_option_table(void)
{
    return table;
}

bool pnl_option_refused(const char *name, struct pnl_error *error)
{
    return error && PNL_FAIL(error, "--%s: %s", name, error->message);
}

static const struct pnl_option *find(const char *command, const char *word, uint64_t groups,
                                     struct pnl_error *error)
{
    char name[64] = "";
    pnl_append(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const char *bare = !strcmp(name, "-o")   ? "output"
                       : !strcmp(name, "-h") ? "help"
                                             : name + strspn(name, "-");
    const char *nearest = NULL;
    bool known = false; /* Two groups may each have an option of one name. */
    for (const struct pnl_option *option = table; option->name; option++) {
        const bool taken = groups >> option->group & 1;
        const bool named = pnl_same_name(bare, option->name);
        if (named && taken)
            return option;
        known |= named;
        if (taken &&
            (!nearest || pnl_name_distance(bare, option->name) < pnl_name_distance(bare, nearest)))
            nearest = option->name;
    }
    if (known)
        pnl_error_set(error, "'%s' does not take the option %s", command, name);
    else
        pnl_error_set(error, "unknown option '%s'; the nearest is --%s", name,
                      nearest ? nearest : "help");
    return NULL;
}

/* Finds the option's value, which may be the next word. */
static bool take_value(const char *const **words, const struct pnl_option *option,
                       const char **value, struct pnl_error *error)
{
    const char *equals = strchr(**words, '='), *next = (*words)[1];
    bool unused = false;
    *value = "";
    if (option->type == PNL_OPTION_FLAG)
        return !equals || PNL_FAIL(error, "--%s takes no value", option->name);
    if (equals)
        *value = equals + 1;
    else if (!*option->value && !(next && pnl_parse_switch(next, &unused, NULL)))
        *value = "on";
    else if (next && strncmp(next, "--", 2) != 0)
        *value = *++*words;
    return **value || PNL_FAIL(error, "--%s needs a value", option->name);
}

/* `choices` has '|' between its names. */
static bool choose(const char *choices, const char *text, int64_t *value, struct pnl_error *error)
{
    char copy[96] = "";
    const char *names[sizeof copy] = {copy};
    int index = 0;
    pnl_append(copy, sizeof copy, "%s", choices);
    for (char *bar = copy; (bar = strchr(bar, '|')); names[++index] = bar)
        *bar++ = '\0';
    const bool known = pnl_choose("value", text, names, &index, error);
    *value = index;
    return known;
}

static bool store(struct pnl_options *options, const struct pnl_option *option, const char *text,
                  struct pnl_error *error)
{
    void *member = (char *)options + option->offset;
    struct pnl_texts *list = member;
    struct pnl_number *number = member;
    int key = 0;
    options->groups |= 1ULL << option->group;
    switch (option->type) {
    case PNL_OPTION_FLAG:
        *(bool *)member = true;
        return true;
    case PNL_OPTION_TEXT:
        *(const char **)member = text;
        return true;
    case PNL_OPTION_LIST:
        if (list->count == PNL_COUNT(list->items))
            return PNL_FAIL(error, "it is given more than %zu times", list->count);
        list->items[list->count++] = text;
        return true;
    case PNL_OPTION_LINK:
        return pnl_choose("setting", option->name, pnl_link_keys(), &key, error) &&
               pnl_link_request_set(&options->link, (enum pnl_link_key)key, text, error);
    default:
        number->given = true;
        return option->type == PNL_OPTION_INTEGER
                   ? pnl_parse_integer(text, option->min, option->max, &number->value, error)
               : option->type == PNL_OPTION_CHOICE
                   ? choose(option->value, text, &number->value, error)
                   : pnl_parse_quantity(text, option->unit, &number->value, error);
    }
}

bool pnl_options_parse(const char *const *words, uint64_t groups, struct pnl_options *options,
                       struct pnl_error *error)
{
    *options = (struct pnl_options){.words = words, .command = *words};
    const struct pnl_option *option = NULL;
    const char *const *unknown = NULL; /* The last option that was not found. */
    bool ok = true, only_operands = false, operand_is_ambiguous = false;
    while (*++words) {
        const char *word = *words, *value = NULL;
        struct pnl_error later, *cause = ok ? error : &later;
        if (!only_operands && strcmp(word, "--") == 0) {
            only_operands = true;
        } else if (options->operand && word[0] != '-' && option &&
                   strstr(option->value, "FILE...")) {
            ok &= store(options, option, word, cause) || pnl_option_refused(option->name, cause);
        } else if (only_operands || word[0] != '-' || !word[1] || pnl_is_digit(word[1])) {
            if (options->operand && !operand_is_ambiguous) {
                ok = PNL_FAIL(
                    cause,
                    "unexpected argument '%.80s'; a name or modeline with spaces goes in quotes",
                    word);
            } else if (!options->operand || unknown != words - 1) {
                options->operand = word;
                operand_is_ambiguous = unknown == words - 1; /* It may be that option's value. */
            }
        } else {
            option = find(options->command, word, groups, cause);
            unknown = option ? unknown : words;
            ok &= option && take_value(&words, option, &value, cause) &&
                  (store(options, option, value, cause) || pnl_option_refused(option->name, cause));
        }
    }
    return ok;
}

bool pnl_options_parse_line(const char *command, const char *line, uint64_t groups,
                            struct pnl_options *options, struct pnl_error *error)
{
    const char **words = pnl_split_words(command, line ? line : "", error);
    *options = (struct pnl_options){0};
    if (!words || !pnl_options_parse(words, groups, options, error))
        return false;
    return !options->operand ||
           PNL_FAIL(
               error,
               "'%.80s' is no option; each starts with --, and a name with spaces goes in quotes",
               options->operand);
}

void pnl_options_free(struct pnl_options *options)
{
    free((void *)options->words);
}
