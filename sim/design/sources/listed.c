#include "listed.h"

#include <string.h>
#include <strings.h>

#include "black_boxes.h"
#include "design/projects/locate.h"
#include "design/projects/readers.h"
#include "files.h"
#include "same_names.h"
#include "tokens.h"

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
        const char *top = settings->top ? settings->top : project->top;
        if (d->entity && *top && strcasecmp(d->entity, top) != 0)
            continue;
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
        black_boxes_blank(design, file);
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

static bool add_entry(struct design *design, const struct project *project,
                      const struct project_entry *entry, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const char *path = entry->path;
    if (entry->role == ENTRY_HEADER)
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

static void reset_macros(struct design *design)
{
    const struct names of_tool = project_split(&design->pool, design->tool_macros, " ");
    map_free(&design->macros);
    for (size_t i = 0; i < of_tool.count; i++)
        verilog_define(design, of_tool.items[i]);
    for (size_t i = 0; i < design->defines.count; i++)
        verilog_define(design, design->defines.items[i]);
    for (size_t i = 0; i < design->settings->defines.count; i++)
        verilog_define(design, design->settings->defines.items[i]);
}

/* The base names of what the files from `first` on include. */
static struct names included_names(struct design *design, const struct project *project,
                                   size_t first)
{
    struct pool *pool = &design->pool;
    struct names names = {0};
    reset_macros(design);
    for (size_t f = first; f < design->file_count; f++) {
        struct hdl_file file = *design->files[f];
        if (file.is_vhdl || !project_uses(project, file.path) ||
            !text_mentions(file.text, "`include|`define|`undef"))
            continue;
        file.shares_macros = file.origin == ORIGIN_NAMED;
        verilog_tokens(design, &file);
        for (size_t i = 0; i < file.include_count; i++)
            names_add_once(pool, &names, path_base(path_with_slashes(pool, file.includes[i].name)));
    }
    return names;
}

static bool has_only_macros(struct design *design, struct hdl_file file)
{
    reset_macros(design);
    return strstr(file.text, "`define") && verilog_tokens(design, &file)->kind == TOKEN_END;
}

/* A listed file that another includes would be read twice, which only macros can bear. */
static void drop_included(struct design *design, const struct project *project, size_t first)
{
    struct pool *pool = &design->pool;
    const struct names included = included_names(design, project, first);
    for (size_t e = 0; e < project->entry_count; e++) {
        const char *path = project->entries[e].path;
        bool is_included = false;
        for (size_t i = 0; is_source(&project->entries[e]) && i < included.count; i++)
            is_included |= path_ends_in_any_case(path, included.items[i]);
        if (is_included)
            names_add_once(pool, &design->include_folders, path_folder(pool, path));
        for (size_t f = first; is_included && f < design->file_count && design->file_count > 1; f++)
            if (!strcmp(design->files[f]->path, path) &&
                !has_only_macros(design, *design->files[f]))
                for (design->file_count--; f < design->file_count; f++)
                    design->files[f] = design->files[f + 1];
    }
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
    if (project_macro(path) && !design->settings->as_simulator)
        names_add(pool, &design->defines, project_macro(path));
    const size_t first = design->file_count;
    const struct project_entry *const end = project->entries + project->entry_count;
    for (const struct project_entry *e = project->entries; e < end; e++) {
        if (e->path && (e->role == ENTRY_INCLUDE_FOLDER || e->role == ENTRY_SOURCE_FOLDER))
            names_add_once(pool, &design->include_folders, e->path);
        if (e->path && e->role == ENTRY_GLOBAL &&
            !add_source(design, e->path, "", ORIGIN_NAMED, error))
            return false;
    }
    for (const struct project_entry *e = project->entries; e < end; e++)
        if (e->path && !add_entry(design, project, e, error))
            return false;
    drop_included(design, project, first);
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

const char *listed_data_file(struct design *design, const char *name, const char *usual,
                             const char **tie)
{
    struct pool *pool = &design->pool;
    const char *found = NULL;
    *tie = NULL;
    for (size_t p = 0; p < design->project_count; p++) {
        const struct project *project = design->projects[p];
        const struct project_entry *const end = project->entries + project->entry_count;
        const char *at_home = locate_in(pool, project->folder, name);
        struct names listed = {0};
        for (const struct project_entry *e = project->entries; e < end; e++)
            if (e->path && e->role == ENTRY_DATA &&
                (path_ends_in_any_case(e->path, path_without_dots(name)) ||
                 (strchr(name, ':') && path_ends_in_any_case(e->path, path_base(name)))))
                names_add_once(pool, &listed, e->path);
        if (at_home && (listed.count ? names_have(&listed, at_home) : project->reads_data_at_home))
            return at_home;
        if (usual && names_have(&listed, usual))
            return usual;
        if (listed.count) {
            *tie = listed.items[1];
            return listed.items[0];
        }
        for (const struct project_entry *e = project->entries; !found && e < end; e++)
            if (e->path && e->role == ENTRY_SOURCE_FOLDER)
                found = locate_in(pool, e->path, name);
    }
    return found;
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

/* A number as AHDL and VHDL write it, such as B"0101" or H"1F", as a Verilog literal; or NULL. */
static const char *based_number(struct pool *pool, const char *value)
{
    static const char digits[] = "0123456789abcdef";
    const size_t length = strlen(value);
    const char base = pnl_lower(*value);
    if (length < 4 || !strchr("bodhxq", base) || value[1] != '"' || value[length - 1] != '"')
        return NULL;
    if (base == 'd')
        return strspn(value + 2, "0123456789") == length - 3
                   ? pool_format(pool, "%.*s", (int)length - 3, value + 2)
                   : NULL;
    const int step = base == 'b' ? 1 : strchr("oq", base) ? 3 : 4;
    char *bits = pool_zeroed(pool, 4 * length);
    size_t count = 0;
    for (const char *at = value + 2; at[1]; at++) {
        const char *digit = strchr(digits, pnl_lower(*at));
        if (*at != '_' && (!digit || (digit - digits) >> step))
            return NULL;
        for (int bit = step; digit && bit--;)
            bits[count++] = (digit - digits) >> bit & 1 ? '1' : '0';
    }
    return count ? pool_format(pool, "%zu'b%s", count, bits) : NULL;
}

/* A project's value as --param takes it. Tcl drops the quotes of "TRUE", so the parameter's default
 * tells whether that is a string. */
static const char *for_top(struct design *design, const struct hdl_parameter *parameter,
                           const char *value)
{
    struct pool *pool = &design->pool;
    const size_t length = strlen(value);
    const char *number = based_number(pool, value);
    if (number)
        return number;
    if (design->top->file->is_vhdl)
        return length < 2 || *value != '"' || value[length - 1] != '"'
                   ? value
                   : pool_format(pool, "%.*s", (int)length - 2, value + 1);
    if (parameter->value && *parameter->value == '"')
        return value;
    if (phrase_is_in(value, length, "true|'1'"))
        return "1";
    return phrase_is_in(value, length, "false|'0'") ? "0" : value;
}

static void add_parameter(struct design *design, const struct project *project, bool applies,
                          const char *setting, struct names *settings)
{
    struct pool *pool = &design->pool;
    const char *name = name_of(pool, setting);
    const char *equals = strchr(setting, '=');
    const struct hdl_parameter *parameter = unit_declared_parameter(design->top, name);
    if (applies && equals && parameter)
        names_add(pool, settings,
                  pool_format(pool, "%s=%s", name, for_top(design, parameter, equals + 1)));
    else
        names_add(pool, &design->notes,
                  pool_format(pool, "%s sets %s, which does not apply to %s.",
                              path_shown(pool, project->path), setting, design->top->name));
}

struct names listed_parameters(struct design *design)
{
    struct names settings = {0};
    for (size_t p = 0; p < design->project_count; p++) {
        const struct project *project = design->projects[p];
        const bool is_its_top = !*project->top || unit_is_named(design->top, project->top, false);
        for (size_t i = 0; i < project->parameters.count; i++) {
            const char *entity = project->entities.count ? project->entities.items[i] : "";
            add_parameter(design, project,
                          *entity ? unit_is_named(design->top, entity, true) : is_its_top,
                          project->parameters.items[i], &settings);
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
