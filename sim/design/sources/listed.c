#include "listed.h"

#include <string.h>
#include <strings.h>

#include "design/projects/project.h"
#include "files.h"
#include "same_names.h"

enum { MOST_NAMES = 6 };

/* Whether one of these NAME=VALUE settings is for `name`. */
static bool sets(const struct pnl_texts *settings, const char *name)
{
    for (size_t i = 0; i < settings->count; i++)
        if (strcspn(settings->items[i], "=") == strlen(name) &&
            pnl_starts_with(settings->items[i], name))
            return true;
    return false;
}

static const char *name_of(struct pool *pool, const char *setting)
{
    return pool_format(pool, "%.*s", (int)strcspn(setting, "="), setting);
}

static bool settle_doubts(const struct design_settings *settings, const struct project *project,
                          struct pnl_error *error)
{
    for (size_t i = 0; i < project->doubt_count; i++) {
        const struct project_doubt *d = &project->doubts[i];
        const struct pnl_texts *given =
            strcmp(d->option, "define") == 0 ? &settings->defines : &settings->parameters;
        if (strcmp(d->option, "top") == 0) {
            if (!settings->top)
                return PNL_FAIL(error,
                                "%s: Tcl chooses the top, and panelsim runs no Tcl; give it with "
                                "--top NAME",
                                d->place);
        } else if (*d->name ? !sets(given, d->name) : !given->count) {
            return PNL_FAIL(error,
                            "%s: Tcl computes this setting, and panelsim runs no Tcl; give it "
                            "with --%s %.80s=VALUE",
                            d->place, d->option, *d->name ? d->name : "NAME");
        }
    }
    return true;
}

static bool is_source(const struct project_entry *entry)
{
    return entry->path && (entry->role == ENTRY_SOURCE || entry->role == ENTRY_SPARE);
}

/* The base names of the files that the project's sources include. */
static struct names included_names(struct design *design, const struct project *project)
{
    struct pool *pool = &design->pool;
    struct names names = {0};
    for (size_t i = 0; i < project->entry_count; i++) {
        const struct project_entry *entry = &project->entries[i];
        const char *text = is_source(entry) ? files_text(design, entry->path) : NULL;
        for (const char *at = text; at; at = pnl_next_line(at)) {
            const char *word = at + strspn(at, " \t");
            const char *quote =
                pnl_starts_with(word, "`include") ? pnl_skip_spaces(word + strlen("`include")) : "";
            if (*quote == '"')
                names_add_once(pool, &names,
                               path_base(pool_format(pool, "%.*s", (int)strcspn(quote + 1, "\"\n"),
                                                     quote + 1)));
        }
    }
    return names;
}

static bool add_source(struct design *design, const char *path, const char *library,
                       enum origin origin, struct pnl_error *error)
{
    const size_t known = design->file_count;
    /* A folder's file of macros would be read first, though the project does not use it. */
    const char *text = origin == ORIGIN_FOLDER ? files_text(design, path) : NULL;
    if (text && !path_has_extension(path, VHDL_EXTENSIONS) && !strstr(text, "endmodule") &&
        !strstr(text, "endpackage"))
        return true;
    struct hdl_file *file = files_read(design, path, origin, error);
    if (design->file_count > known) {
        file->is_listed = true;
        file->library = library;
    }
    return file;
}

static bool add_source_folder(struct design *design, const struct project *project,
                              const char *folder, struct pnl_error *error)
{
    struct names paths = {0};
    path_list(&design->pool, folder, 0, &paths);
    for (size_t i = 0; i < paths.count; i++)
        if (path_has_extension(paths.items[i], SOURCE_EXTENSIONS) &&
            !project_uses(project, paths.items[i]) &&
            !project_leaves_out(project, paths.items[i]) &&
            !add_source(design, paths.items[i], "", ORIGIN_FOLDER, error))
            return false;
    return true;
}

/* A listed file that another includes would be read twice, which only macros can bear. */
static bool is_only_included(struct design *design, const char *path, const struct names *included)
{
    const char *text = files_text(design, path);
    return text && names_have(included, path_base(path)) &&
           (strstr(text, ";\n") || !strstr(text, "`define"));
}

static bool add_entry(struct design *design, const struct project *project,
                      const struct project_entry *entry, const struct names *included,
                      struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const char *path = entry->path;
    if (entry->role == ENTRY_HEADER ||
        (is_source(entry) && is_only_included(design, path, included)))
        names_add_once(pool, &design->include_folders, path_folder(pool, path));
    else if (is_source(entry))
        return add_source(design, path, entry->library,
                          entry->role == ENTRY_SPARE ? ORIGIN_FOLDER : ORIGIN_NAMED, error);
    else if (entry->role == ENTRY_IP)
        names_add_once(pool, &design->ip_files, path);
    else if (entry->role == ENTRY_SOURCE_FOLDER)
        return add_source_folder(design, project, path, error);
    return true;
}

bool listed_add(struct design *design, const char *path, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    struct project *project = project_read(pool, path, error);
    if (!project || !settle_doubts(design->settings, project, error))
        return false;
    POOL_APPEND(pool, design->projects, design->project_count, project);
    for (size_t i = 0; i < project->defines.count; i++)
        if (!sets(&design->settings->defines, name_of(pool, project->defines.items[i])))
            names_add(pool, &design->defines, project->defines.items[i]);
    const struct names included = included_names(design, project);
    const struct project_entry *const end = project->entries + project->entry_count;
    for (const struct project_entry *e = project->entries; e < end; e++) {
        if (e->path && (e->role == ENTRY_INCLUDE_FOLDER || e->role == ENTRY_SOURCE_FOLDER))
            names_add_once(pool, &design->include_folders, e->path);
        if (e->path && e->role == ENTRY_GLOBAL &&
            !add_source(design, e->path, "", ORIGIN_NAMED, error))
            return false;
    }
    for (const struct project_entry *e = project->entries; e < end; e++)
        if (e->path && !add_entry(design, project, e, &included, error))
            return false;
    same_names_tell_apart(design, project->top);
    return true;
}

void listed_take_hint(struct design *design, const struct names *paths)
{
    const char *path = NULL;
    unsigned count = 0;
    for (size_t i = 0; i < paths->count; i++)
        if (project_is_file(paths->items[i]) && !path_has_extension(paths->items[i], "qpf qip")) {
            path = paths->items[i];
            count++;
        }
    if (count == 1 && !design->folder_project)
        design->folder_project = project_read(&design->pool, path, NULL);
}

bool listed_leaves_out(const struct design *design, const char *path)
{
    for (size_t i = 0; i < design->project_count; i++)
        if (project_leaves_out(design->projects[i], path))
            return true;
    return false;
}

struct names listed_constraints(struct design *design)
{
    struct names paths = {0};
    for (size_t p = 0; p < design->project_count; p++)
        for (size_t i = 0; i < design->projects[p]->entry_count; i++) {
            const struct project_entry *entry = &design->projects[p]->entries[i];
            if (entry->path && entry->role == ENTRY_CONSTRAINTS)
                names_add_once(&design->pool, &paths, entry->path);
        }
    return paths;
}

static bool has_top_module(const struct design *design, const char *name)
{
    for (size_t f = 0; f < design->file_count; f++)
        for (size_t u = 0; u < design->files[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->files[f]->units[u];
            if (unit->port_count && unit->file->origin <= ORIGIN_FOLDER &&
                unit_is_named(unit, name, false))
                return true;
        }
    return false;
}

const char *listed_top(const struct design *design, const struct project **project)
{
    for (size_t i = 0; i < design->project_count; i++) {
        *project = design->projects[i];
        if (*(*project)->top)
            return (*project)->top;
        if (has_top_module(design, (*project)->default_top))
            return (*project)->default_top;
    }
    *project = NULL;
    return NULL;
}

static bool has_parameter(const struct hdl_unit *unit, const char *name)
{
    for (size_t i = 0; i < unit->parameter_count; i++)
        if ((unit->file->is_vhdl ? strcasecmp : strcmp)(unit->parameters[i].name, name) == 0)
            return true;
    return false;
}

/* Projects write values as Verilog does, but GHDL takes a string without its quotes. */
static const char *for_top(struct design *design, const char *setting)
{
    const char *value = strchr(setting, '=') + 1;
    const size_t length = strlen(value);
    if (!design->top->file->is_vhdl || length < 2 || *value != '"' || value[length - 1] != '"')
        return setting;
    return pool_format(&design->pool, "%.*s%.*s", (int)(value - setting), setting, (int)length - 2,
                       value + 1);
}

struct names listed_parameters(struct design *design)
{
    struct pool *pool = &design->pool;
    struct names settings = {0};
    for (size_t p = 0; p < design->project_count; p++) {
        const struct project *project = design->projects[p];
        const bool is_its_top = !*project->top || unit_is_named(design->top, project->top, false);
        for (size_t i = 0; i < project->parameters.count; i++) {
            const char *setting = project->parameters.items[i];
            if (is_its_top && strchr(setting, '=') &&
                has_parameter(design->top, name_of(pool, setting)))
                names_add(pool, &settings, for_top(design, setting));
            else
                names_add(pool, &design->notes,
                          pool_format(pool, "%s sets %s, which does not apply to %s.",
                                      path_shown(pool, project->path), setting, design->top->name));
        }
    }
    return settings;
}

static const char *first_few(struct pool *pool, struct names names)
{
    const size_t count = names.count;
    names.count = count > MOST_NAMES ? MOST_NAMES : count;
    const char *text = names_joined(pool, &names, ", ");
    return count > MOST_NAMES ? pool_format(pool, "%s and %zu more", text, count - MOST_NAMES)
                              : text;
}

static struct names named_like(struct pool *pool, const struct names *paths, const char *module)
{
    struct names found = {0};
    for (size_t i = 0; i < paths->count; i++) {
        const char *at = strcasestr(paths->items[i], pool_format(pool, "%s.", module));
        if (at && (at == paths->items[i] || strchr("/\\", at[-1])))
            names_add(pool, &found, paths->items[i]);
    }
    return found;
}

static const char *gaps_of(struct pool *pool, const struct project *project, const char *module)
{
    struct names missing = project->missing;
    struct names unread = {0};
    for (size_t i = 0; i < project->entry_count; i++)
        if (project->entries[i].role == ENTRY_UNREAD)
            names_add(pool, &unread, project->entries[i].written);
    if (module &&
        named_like(pool, &missing, module).count + named_like(pool, &unread, module).count) {
        missing = named_like(pool, &missing, module);
        unread = named_like(pool, &unread, module);
    }
    struct names clauses = {0};
    if (missing.count)
        names_add(pool, &clauses,
                  pool_format(pool, "%s, which cannot be found", first_few(pool, missing)));
    if (unread.count)
        names_add(pool, &clauses,
                  pool_format(pool, "%s, which panelsim does not read", first_few(pool, unread)));
    return clauses.count ? pool_format(pool, "%s lists %s", path_shown(pool, project->path),
                                       names_joined(pool, &clauses, ", and "))
                         : NULL;
}

const char *listed_gaps(struct design *design, const char *module)
{
    const char *gaps = NULL;
    for (size_t i = 0; !gaps && i < design->project_count; i++)
        gaps = gaps_of(&design->pool, design->projects[i], module);
    return gaps;
}

void listed_add_notes(struct design *design)
{
    struct pool *pool = &design->pool;
    for (size_t p = 0; p < design->project_count; p++) {
        const struct project *project = design->projects[p];
        const char *gaps = gaps_of(pool, project, NULL);
        struct names moved = {0};
        for (size_t i = 0; i < project->moved.count; i++)
            names_add(pool, &moved, path_shown(pool, project->moved.items[i]));
        if (gaps)
            names_add(pool, &design->notes, pool_format(pool, "%s.", gaps));
        if (moved.count)
            names_add(pool, &design->notes,
                      pool_format(pool, "Found under another path than %s gives: %s.",
                                  path_shown(pool, project->path), first_few(pool, moved)));
    }
    const struct project *hint = design->folder_project;
    if (hint && !design->project_count && hint->defines.count + hint->parameters.count)
        names_add(pool, &design->notes,
                  pool_format(pool,
                              "The macros and parameters in %s are not set; give that file with "
                              "--dut to set them.",
                              path_shown(pool, hint->path)));
}
