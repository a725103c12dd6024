#include "record.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "design/paths/paths.h"
#include "keys.h"
#include "places.h"
#include "replay.h"
#include "request_guesses.h"
#include "support/inputs.h"
#include "support/process.h"
#include "support/text.h"

#define RUN_INI "run.ini"
#define RERUN_INI "rerun.ini"

struct writer {
    struct pool pool;
    struct report *report;
    const char *here, *started_in, *folder; /* Real folders. The last is the run's. */
    struct entries entries;
};

static void add(struct writer *w, const char *key, const char *value, const char *comment)
{
    POOL_APPEND(&w->pool, w->entries.items, w->entries.count,
                ((struct entry){.key = key, .value = value, .comment = comment}));
}

/* The options' values, and then the guesses for which there is room. */
static void add_option(struct writer *w, const struct pnl_options *options,
                       const struct pnl_option *option)
{
    const struct guesses *guesses = &w->report->guesses;
    const size_t room = option->type == PNL_OPTION_LIST ? PNL_COUNT(options->duts.items) : 1;
    struct names values = key_values(&w->pool, options, option);
    for (size_t i = 0; i < values.count; i++) {
        bool is_last = true;
        for (size_t later = i + 1; later < values.count; later++)
            is_last &=
                !key_items_collide(&w->pool, option->name, values.items[i], values.items[later]);
        if (is_last)
            add(w, option->name, values.items[i], NULL);
    }
    for (size_t i = 0; i < guesses->count && values.count < room; i++) {
        const struct guess *guess = &guesses->items[i];
        bool is_new = strcmp(guess->option, option->name) == 0;
        for (size_t v = 0; is_new && v < values.count; v++)
            is_new = !key_items_collide(&w->pool, option->name, values.items[v], guess->value);
        if (!is_new)
            continue;
        names_add(&w->pool, &values, guess->value);
        add(w, option->name, guess->value, pool_format(&w->pool, "Guessed: %s", guess->reason));
    }
}

static void add_options(struct writer *w, const struct pnl_options *options, uint64_t groups,
                        bool lists)
{
    for (const struct pnl_option *option = pnl_option_table(); option->name; option++)
        if (groups >> option->group & 1 && key_is_stored(option) &&
            (option->type == PNL_OPTION_LIST) == lists)
            add_option(w, options, option);
}

static bool is_path(const struct entry *entry)
{
    if (strcmp(entry->value, "-") == 0)
        return false;
    if (strcmp(entry->key, "panel") != 0)
        return key_is_path(entry->key);
    return !panel_is_builtin(entry->value) && access(entry->value, F_OK) == 0;
}

/* An absolute path stays as it is, unless it leads into the starting folder. */
static const char *relative_to_start(struct writer *w, const struct entry *entry)
{
    struct pool *pool = &w->pool;
    const char *path = entry->value;
    const char *way = place_between(pool, w->started_in, place_from(pool, w->here, path));
    if (*path == '/' && pnl_starts_with(way, "..")) {
        const char *folder = path_real(pool, path_folder(pool, path));
        if (folder)
            way = place_between(pool, w->started_in, place_from(pool, folder, path_base(path)));
        if (pnl_starts_with(way, ".."))
            return path;
    }
    const bool needs_mark =
        strcmp(way, "-") == 0 || (strcmp(entry->key, "panel") == 0 && !panel_is_path(way));
    return needs_mark ? pool_format(pool, "./%s", way) : way;
}

static const char *without_mark(const char *path)
{
    return pnl_starts_with(path, "./") ? path + 2 : path;
}

/* Whether this run is about to put files of all these names into its own folder. */
static bool run_writes_all(struct writer *w, const struct names *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = path_in(&w->pool, w->report->folder, without_mark(paths->items[i]));
        if (access(outputs_current_name(&w->report->outputs, path), F_OK) != 0)
            return false;
    }
    return true;
}

/* Makes the paths relative, unless a replay would then find other files of the same names first. */
static void convert_paths(struct writer *w)
{
    struct pool *pool = &w->pool;
    struct entries *entries = &w->entries;
    struct names paths = {0};
    for (size_t i = 0; i < entries->count; i++) {
        const char *way =
            is_path(&entries->items[i]) ? relative_to_start(w, &entries->items[i]) : "/";
        if (*way != '/')
            names_add(pool, &paths, way);
    }
    if (!paths.count)
        return;
    const char *found =
        run_writes_all(w, &paths) ? w->folder : place_above(pool, w->folder, &paths);
    bool misleads = false;
    for (size_t i = 0; found && i < paths.count; i++)
        misleads |= strcmp(place_from(pool, found, paths.items[i]),
                           place_from(pool, w->started_in, paths.items[i])) != 0;

    for (struct entry *entry = entries->items; entry < entries->items + entries->count; entry++)
        if (is_path(entry))
            entry->value =
                misleads ? place_from(pool, w->here, entry->value) : relative_to_start(w, entry);
    if (!found)
        add(w, KEY_STARTED_IN, place_between(pool, w->folder, w->started_in),
            "The way from here to that folder. A copy of this file does not use it.");
}

/* A value that a replay leaves as it was keeps its comment. */
static void keep_comments(struct entries *entries, const struct entries *replayed)
{
    for (struct entry *entry = entries->items; entry < entries->items + entries->count; entry++)
        for (size_t i = 0; i < replayed->count && !entry->comment; i++)
            if (strcmp(entry->key, replayed->items[i].key) == 0 &&
                strcmp(entry->value, replayed->items[i].value) == 0)
                entry->comment = replayed->items[i].comment;
}

/* An input and an output may have one role, and the file has one line for each key and role. */
static const struct pnl_options *with_inputs_marked(struct writer *w,
                                                    const struct pnl_options *options)
{
    struct pnl_options *marked = pool_zeroed(&w->pool, sizeof *marked);
    *marked = *options;
    for (size_t i = 0; i < options->signals.count; i++)
        if (w->report->guesses.signal_is_input[i])
            marked->signals.items[i] =
                pool_format(&w->pool, SOURCE_ROLE_PREFIX "%s", options->signals.items[i]);
    return marked;
}

static void list_entries(struct writer *w, const struct pnl_options *options, uint64_t groups)
{
    add(w, KEY_COMMAND, options->command, NULL);
    if (options->operand)
        add(w, key_of_operand(options->command), options->operand,
            strcmp(options->operand, "-") == 0 ? "Standard input. Pipe it in again, or name a file."
                                               : NULL);
    add_options(w, options, groups, false);
    add_options(w, options, groups, true);
    convert_paths(w);
    keep_comments(&w->entries, &replay_current()->entries);
}

static bool file_holds(const char *path, const char *text)
{
    struct bytes bytes = {0};
    const bool same =
        bytes_read(path, strlen(text), &bytes, NULL) && strcmp((char *)bytes.data, text) == 0;
    free(bytes.data);
    return same;
}

static bool is_rerun_ini(const void *context, const char *name)
{
    (void)context;
    return strcmp(name, RERUN_INI) == 0;
}

static bool store(struct writer *w, const char *text, struct pnl_error *error)
{
    struct report *report = w->report;
    const char *path = path_in(&w->pool, report->folder, RUN_INI);
    const bool is_input = inputs_include(path);
    FILE *file = NULL;
    if (!is_input || !file_holds(path, text)) {
        file = report_open(report, is_input ? RERUN_INI : RUN_INI, error);
        if (!file)
            return false;
        fputs(text, file);
    }
    outputs_remove_stale(&report->outputs, is_rerun_ini, NULL);
    return true;
}

bool config_record(struct report *report, const struct pnl_request *request,
                   const struct pnl_options *options, uint64_t groups, struct pnl_error *error)
{
    struct writer w = {.report = report};
    w.here = path_real(&w.pool, ".");
    w.folder = path_real(&w.pool, report->folder);
    w.started_in = replay_current()->started_in ? replay_current()->started_in : w.here;
    bool ok = (w.here && w.folder) || PNL_FAIL(error, "the current folder or the run's is gone");
    if (ok) {
        char *text = NULL;
        size_t size = 0;
        FILE *file = must_open_text(&text, &size);
        request_guesses_add(report, request, options);
        list_entries(&w, with_inputs_marked(&w, options), groups);
        entries_write(file, &w.entries);
        fclose(file);
        ok = store(&w, text, error);
        free(text);
    }
    pool_free(&w.pool);
    return ok;
}
