#include "replay.h"

#include <string.h>

#include "design/paths/paths.h"
#include "keys.h"
#include "overrides.h"
#include "places.h"
#include "support/written.h"

static struct replay current;

struct reader {
    struct pool *pool;
    const struct pnl_options *given;
    uint64_t groups;
    const char *path, *here;
    const char *folder;     /* The file's. */
    const char *started_in; /* As the file says, or NULL. */
};

const struct replay *replay_current(void)
{
    return &current;
}

void replay_close(void)
{
    pool_free(&current.pool);
    current = (struct replay){0};
}

static bool is_for_command(const struct reader *r, const struct entries *entries,
                           struct pnl_error *error)
{
    const struct entry *entry = entries_find(entries, KEY_COMMAND);
    const char *command = r->given->command;
    if (!entry)
        return PNL_FAIL(error, "%s has no line 'command = %s'", r->path, command);
    return pnl_same_name(entry->value, command) ||
           PNL_FAIL(error, "%s: line %u: the file is for 'panelsim %.40s', not for '%s'", r->path,
                    entry->line, entry->value, command);
}

static bool parses_as_option(const struct reader *r, const struct entry *entry,
                             struct pnl_error *error)
{
    const char *const words[] = {r->given->command,
                                 pool_format(r->pool, "--%s=%s", entry->key, entry->value), NULL};
    struct pnl_options unused;
    return pnl_options_parse(words, r->groups, &unused, error);
}

/* Also respells the key as options.def has it. */
static bool is_valid(const struct reader *r, struct entry *entry, struct pnl_error *error)
{
    const char *const own_keys[] = {KEY_FORMAT, KEY_COMMAND, KEY_STARTED_IN,
                                    key_of_operand(r->given->command), NULL};
    const struct pnl_option *option = key_option(entry->key, r->groups);
    int index = 0;
    bool unused = false;
    if (pnl_choose("key", entry->key, own_keys, &index, NULL))
        entry->key = own_keys[index];
    else if (option)
        entry->key = option->name;
    else /* The parser names the nearest option. */
        return parses_as_option(r, entry, error) &&
               PNL_FAIL(error, "unknown key '%.80s'", entry->key);

    if (strcmp(entry->key, KEY_FORMAT) == 0)
        return PNL_FAIL(error, "'format' is given twice");
    if (option && !key_is_stored(option))
        return PNL_FAIL(error, "--%s belongs on the command line", entry->key);
    if (!*entry->value)
        return PNL_FAIL(error, "'%s' has no value", entry->key);
    if (option && option->type == PNL_OPTION_FLAG)
        return pnl_parse_switch(entry->value, &unused, error) ||
               pnl_option_refused(entry->key, error);
    return !option || parses_as_option(r, entry, error);
}

static bool is_new(const struct reader *r, const struct entries *earlier, const struct entry *entry,
                   struct pnl_error *error)
{
    const struct pnl_option *option = key_option(entry->key, r->groups);
    const bool is_list = option && option->type == PNL_OPTION_LIST;
    size_t count = 0;
    for (size_t i = 0; i < earlier->count; i++) {
        const struct entry *other = &earlier->items[i];
        if (strcmp(other->key, entry->key) != 0)
            continue;
        if (!is_list)
            return PNL_FAIL(error, "'%s' is given in line %u too", entry->key, other->line);
        if (key_items_collide(r->pool, entry->key, entry->value, other->value))
            return PNL_FAIL(error, "the %s %.80s is given in line %u too", entry->key,
                            key_target(r->pool, entry->value), other->line);
        count++;
    }
    return count < PNL_COUNT(r->given->duts.items) ||
           PNL_FAIL(error, "'%s' is given more than %zu times", entry->key, count);
}

/* Keeps the valid entries, and reports the first of the others. */
static bool validate(const struct reader *r, struct entries *entries, struct pnl_error *error)
{
    struct entries valid = {entries->items, 0};
    bool ok = true;
    for (size_t i = 0; i < entries->count; i++) {
        struct entry entry = entries->items[i];
        struct pnl_error cause;
        if (is_valid(r, &entry, &cause) && is_new(r, &valid, &entry, &cause))
            valid.items[valid.count++] = entry;
        else if (ok)
            ok = PNL_FAIL(error, "%s: line %u: %s", r->path, entry.line, cause.message);
    }
    *entries = valid;
    return ok;
}

/* The entries that are options or the operand. */
static struct entries settings_of(struct pool *pool, const struct entries *entries)
{
    struct entries settings = {0};
    for (size_t i = 0; i < entries->count; i++)
        if (!word_is_in(entries->items[i].key, KEY_COMMAND " " KEY_STARTED_IN))
            POOL_APPEND(pool, settings.items, settings.count, entries->items[i]);
    return settings;
}

/* The folder that has all these paths, or NULL. */
static const char *find_start(const struct reader *r, const struct names *paths)
{
    const char *above = place_above(r->pool, r->folder, paths);
    if (above)
        return above;
    if (r->started_in && !place_missing(r->pool, r->started_in, paths))
        return r->started_in;
    return place_missing(r->pool, r->here, paths) ? NULL : r->here;
}

static bool is_relative_path(const struct reader *r, const struct entry *entry)
{
    const char *value = entry->value;
    if (place_is_fixed(value))
        return false;
    if (strcmp(entry->key, "panel") != 0)
        return key_is_path(entry->key);
    if (panel_is_path(value))
        return true;
    const char *folder = panel_is_builtin(value) ? NULL : find_start(r, &(struct names){&value, 1});
    return folder && path_is_file(place_from(r->pool, folder, value));
}

static const char *seen_from_here(const struct reader *r, const char *folder,
                                  const struct entry *entry)
{
    const char *path = place_between(r->pool, r->here, place_from(r->pool, folder, entry->value));
    const bool looks_like_a_name =
        strcmp(path, "-") == 0 || (strcmp(entry->key, "panel") == 0 && panel_is_builtin(path));
    return looks_like_a_name ? pool_format(r->pool, "./%s", path) : path;
}

static bool refuse_paths(const struct reader *r, const struct entries *settings,
                         struct pnl_error *error)
{
    for (size_t i = 0; i < settings->count; i++) {
        struct entry *entry = &settings->items[i];
        if (is_relative_path(r, entry) && !find_start(r, &(struct names){&entry->value, 1}))
            return PNL_FAIL(
                error,
                "%s: line %u: %.200s is not in that file's folder, one above it, or the "
                "current one; put the file in the folder that its run started in",
                r->path, entry->line, entry->value);
    }
    return PNL_FAIL(error, "%s: no one folder has all of its files; make its paths relative to one",
                    r->path);
}

static bool resolve_paths(const struct reader *r, struct entries *settings, struct pnl_error *error)
{
    struct names paths = {0};
    for (size_t i = 0; i < settings->count; i++)
        if (is_relative_path(r, &settings->items[i]))
            names_add(r->pool, &paths, settings->items[i].value);
    if (!paths.count)
        return true;
    current.started_in = find_start(r, &paths);
    if (!current.started_in)
        return refuse_paths(r, settings, error);
    for (size_t i = 0; i < settings->count; i++)
        if (is_relative_path(r, &settings->items[i]))
            settings->items[i].value = seen_from_here(r, current.started_in, &settings->items[i]);
    return true;
}

static bool is_same_panel(const struct reader *r, const struct entry *entry, const char *given)
{
    const char *value = entry->value;
    const char *folder =
        is_relative_path(r, entry) ? find_start(r, &(struct names){&value, 1}) : NULL;
    const char *own = path_real(r->pool, folder ? place_from(r->pool, folder, value) : value);
    const char *other = path_real(r->pool, given);
    return own && other ? strcmp(own, other) == 0 : pnl_same_name(value, given);
}

static void drop_overridden(const struct reader *r, struct entries *settings)
{
    const struct pnl_options *given = r->given;
    const char *panel = key_option("panel", r->groups) ? given->panel : given->operand;
    const struct entry *own = entries_find(settings, "panel");
    if (panel && !(own && is_same_panel(r, own, panel)))
        overrides_change_panel(settings, panel, (unsigned)pnl_number_or(given->pick, 0));
    overrides_apply(r->pool, settings, given, r->groups);
}

/* With no PANEL before them, the parser takes the second of --dut's files for it. */
static bool operand_is_a_source(const struct pnl_options *options)
{
    const char *const *words = options->words;
    for (size_t i = 2; words[i]; i++)
        if (words[i] == options->operand)
            return pnl_starts_with(words[i - 1], "--dut=") || !strcmp(words[i - 2], "--dut");
    return false;
}

/* Parses the file's settings and then the command line's words. */
static bool merge(const struct reader *r, const struct entries *settings,
                  struct pnl_options *options, struct pnl_error *error)
{
    const char *const *given_words = r->given->words;
    const char *operand = NULL;
    struct names words = {0};
    names_add(r->pool, &words, *given_words);
    for (size_t i = 0; i < settings->count; i++) {
        const struct entry *entry = &settings->items[i];
        const struct pnl_option *option = key_option(entry->key, r->groups);
        bool on = false;
        if (!option)
            operand = entry->value;
        else if (option->type != PNL_OPTION_FLAG)
            names_add(r->pool, &words, pool_format(r->pool, "--%s=%s", entry->key, entry->value));
        else if (pnl_parse_switch(entry->value, &on, NULL) && on)
            names_add(r->pool, &words, pool_format(r->pool, "--%s", entry->key));
    }
    /* After this option, a bare word is neither a switch's value nor one more source. */
    names_add(r->pool, &words, pool_format(r->pool, "--config=%s", r->path));
    /* The operand itself might look like an option. */
    if (operand)
        names_add(r->pool, &words, "OPERAND");
    names_add_all(r->pool, &words, given_words + 1);

    const bool ok = pnl_options_parse(words.items, r->groups, options, error);
    options->words = given_words;
    if (operand)
        options->operand = operand;
    return ok;
}

static void find_folders(struct reader *r)
{
    const char *real = path_is_file(r->path) ? path_real(r->pool, r->path) : NULL;
    const struct entry *started_in = entries_find(&current.entries, KEY_STARTED_IN);
    r->folder = real ? path_folder(r->pool, real) : r->here;
    /* In a copy, that way would lead elsewhere, or back to another checkout. */
    if (started_in && path_is_file(path_in(r->pool, r->folder, WRITTEN_RECORD)))
        r->started_in = path_real(r->pool, place_from(r->pool, r->folder, started_in->value));
}

bool replay_open(struct pnl_options *options, uint64_t groups, struct pnl_error *error)
{
    struct pool *pool = &current.pool;
    struct pnl_options given = *options;
    struct reader r = {.pool = pool,
                       .given = &given,
                       .groups = groups,
                       .path = options->config,
                       .here = path_real(pool, ".")};
    struct pnl_error later;
    if (!r.here)
        return PNL_FAIL(error, "the current folder is gone");
    if (operand_is_a_source(options))
        given.operand = NULL;

    bool ok = entries_read(pool, r.path, &current.entries, error);
    if (!is_for_command(&r, &current.entries, ok ? error : &later))
        return false;
    ok = validate(&r, &current.entries, ok ? error : &later) && ok;
    find_folders(&r);
    struct entries settings = settings_of(pool, &current.entries);
    drop_overridden(&r, &settings);
    ok = resolve_paths(&r, &settings, ok ? error : &later) && ok;
    return merge(&r, &settings, options, ok ? error : &later) && ok;
}
