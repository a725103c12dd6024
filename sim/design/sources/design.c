#include "design.h"

#include <string.h>
#include <strings.h>

#include "files.h"
#include "library.h"
#include "search.h"
#include "tokens.h"

bool unit_is_named(const struct hdl_unit *unit, const char *name, bool from_vhdl)
{
    return (from_vhdl || unit->file->is_vhdl ? strcasecmp : strcmp)(unit->name, name) == 0;
}

const struct hdl_parameter *unit_parameter(const struct hdl_unit *unit, const char *name)
{
    const struct hdl_parameter *near = NULL;
    for (size_t i = 0; i < unit->parameter_count; i++) {
        if (strcmp(unit->parameters[i].name, name) == 0)
            return &unit->parameters[i];
        if (strcasecmp(unit->parameters[i].name, name) == 0)
            near = &unit->parameters[i];
    }
    return near;
}

const struct hdl_parameter *unit_declared_parameter(const struct hdl_unit *unit, const char *name)
{
    const struct hdl_parameter *found = unit_parameter(unit, name);
    return found && (unit->file->is_vhdl || strcmp(found->name, name) == 0) ? found : NULL;
}

const struct hdl_port *unit_port(const struct hdl_unit *unit, const char *name)
{
    for (size_t i = 0; i < unit->port_count; i++)
        if (strcmp(unit->ports[i].name, name) == 0)
            return &unit->ports[i];
    return NULL;
}

bool design_has_stub(const struct design *design, const char *name)
{
    const struct pnl_texts *stubs = &design->settings->stubs;
    for (size_t i = 0; i < stubs->count; i++)
        if (strcasecmp(stubs->items[i], name) == 0)
            return true;
    return names_have(&design->given_stubs, name);
}

static void put_in_order(struct design *design, struct hdl_file *file)
{
    for (size_t i = 0; i < design->order_count; i++)
        if (design->order[i] == file)
            return;
    POOL_APPEND(&design->pool, design->order, design->order_count, file);
}

static bool need_unit(struct design *design, struct hdl_unit *unit, struct pnl_error *error);

static bool need_file(struct design *design, struct hdl_file *file, struct pnl_error *error)
{
    if (file->needed)
        return true;
    file->needed = true;
    for (size_t i = 0; i < file->packages.count; i++) {
        struct hdl_unit *package = NULL;
        if (!word_is_in(file->packages.items[i], "std all") &&
            (!search_unit(design, file, file->packages.items[i], NULL, &package, error) ||
             (package && !need_unit(design, package, error))))
            return false;
    }
    /* Verilog macros carry over to later files, so a file precedes what it uses. VHDL needs the
     * opposite order. */
    if (!file->is_vhdl)
        put_in_order(design, file);
    return true;
}

/* A black box, as a tool writes one for a netlist or a core. It is as good as missing. */
static bool is_hollow(const struct hdl_unit *unit)
{
    for (size_t i = 0; unit->is_empty && !unit->file->is_cell && i < unit->port_count; i++)
        if (unit->ports[i].direction != HDL_INPUT)
            return true;
    return false;
}

static void drop_hollow(struct design *design, struct hdl_instance *instance)
{
    const struct hdl_file *file = instance->bound->file;
    names_add(&design->pool, &design->hollow, instance->unit);
    if (file->origin == ORIGIN_NAMED && !file->is_listed && file != design->top->file)
        names_add(&design->pool, &design->given_stubs, instance->unit);
    instance->bound = NULL;
}

static bool need_instances(struct design *design, struct hdl_unit *unit, struct pnl_error *error)
{
    for (size_t i = 0; i < unit->instance_count; i++) {
        struct hdl_instance *instance = &unit->instances[i];
        if (names_have(&design->unknown, instance->unit))
            continue;
        if (!design_has_stub(design, instance->unit) &&
            !search_unit(design, unit->file, instance->unit, instance, &instance->bound, error))
            return false;
        if (instance->bound && !unit->file->is_vhdl && is_hollow(instance->bound))
            drop_hollow(design, instance);
        if (instance->bound && !need_unit(design, instance->bound, error))
            return false;
        if (!instance->bound)
            names_add(&design->pool, &design->unknown, instance->unit);
    }
    return true;
}

/* Adds a unit's architectures or package body, preferring those in its own file. */
static bool need_parts(struct design *design, const struct hdl_unit *whole, struct pnl_error *error)
{
    bool found = false;
    for (size_t f = 0; !found && f <= design->file_count; f++) {
        struct hdl_file *file = f ? design->files[f - 1] : whole->file;
        for (size_t u = 0; u < file->unit_count; u++) {
            struct hdl_unit *part = file->units[u];
            if (part->kind != UNIT_PART || strcmp(part->name, whole->name) != 0)
                continue;
            found = true;
            if (f)
                put_in_order(design, whole->file);
            if (!need_unit(design, part, error))
                return false;
        }
    }
    return true;
}

static bool need_unit(struct design *design, struct hdl_unit *unit, struct pnl_error *error)
{
    if (unit->needed)
        return true;
    unit->needed = true;
    if (!need_file(design, unit->file, error) || !need_instances(design, unit, error) ||
        (unit->file->is_vhdl && unit->kind != UNIT_PART && !need_parts(design, unit, error)))
        return false;
    put_in_order(design, unit->file);
    return true;
}

static void read_all(struct design *design, const struct names *first)
{
    map_free(&design->macros);
    for (const char *at = design->tool_macros; *at; at = pnl_skip_spaces(at + strcspn(at, " ")))
        verilog_define(design, pool_format(&design->pool, "%.*s", (int)strcspn(at, " "), at));
    for (size_t i = 0; i < design->defines.count; i++)
        verilog_define(design, design->defines.items[i]);
    design->order_count = design->unknown.count = design->notes.count = 0;
    design->hollow = design->given_stubs = (struct names){0};
    design->top = NULL;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < design->file_count; i++) {
            struct hdl_file *file = design->files[i];
            const bool early = names_have(first, file->path);
            if (early == (pass == 0)) {
                file->needed = false;
                file->shares_macros = early || file->origin == ORIGIN_NAMED;
                search_scan(design, file);
            }
        }
}

static bool holds_only_macros(const struct hdl_file *file)
{
    return !file->is_vhdl && !file->unit_count && file->origin == ORIGIN_FOLDER &&
           strstr(file->text, "`define") && !strstr(file->text, ";\n");
}

/* Finds a file that must be read first for its macros, and is not yet in `first`. */
static struct hdl_file *late_macros(struct design *design, const struct names *first)
{
    for (size_t i = 0; i < design->file_count; i++) {
        struct hdl_file *file = design->files[i];
        struct names others = {0};
        struct hdl_file *wanted = NULL;
        if (holds_only_macros(file))
            wanted = file;
        else if (file->needed && file->undefined_macro)
            wanted = search_macro(design, file, file->undefined_macro, &others);
        if (wanted && !names_have(first, wanted->path))
            return wanted;
    }
    return NULL;
}

static bool need_all(struct design *design, const struct names *first, struct pnl_error *error)
{
    if (!search_top(design, error))
        return false;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < design->file_count; i++) {
            struct hdl_file *file = design->files[i];
            const bool has_macros = file->origin == ORIGIN_NAMED && !file->is_vhdl &&
                                    (!file->unit_count || strstr(file->text, "`define"));
            if ((pass ? has_macros : names_have(first, file->path)) &&
                !need_file(design, file, error))
                return false;
        }
    return need_unit(design, design->top, error);
}

static bool is_complete(struct design *design, const struct hdl_file *file, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    struct names others = {0};
    if (file->missing_include)
        return PNL_FAIL(error,
                        "%s includes %s, which is not there; give its folder with another --dut",
                        path_shown(pool, file->path), file->missing_include);
    if (file->ambiguity)
        return PNL_FAIL(error, "%s; give the right folder with another --dut", file->ambiguity);
    if (!file->undefined_macro)
        return true;
    search_macro(design, file, file->undefined_macro, &others);
    for (size_t i = 0; i < others.count; i++)
        others.items[i] = path_shown(pool, others.items[i]);
    return PNL_FAIL(error, "%s uses the macro `%s; set it with --define %s=VALUE%s%s",
                    path_shown(pool, file->path), file->undefined_macro, file->undefined_macro,
                    others.count ? ", or give one of these first with --dut: " : "",
                    names_joined(pool, &others, ", "));
}

static void note_what_was_found(struct design *design)
{
    struct pool *pool = &design->pool;
    struct names found = {0};
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (file->origin == ORIGIN_PROJECT)
            names_add(pool, &found, path_shown(pool, file->path));
        for (size_t n = 0; n < file->found_includes.count; n++)
            names_add_once(pool, &found, path_shown(pool, file->found_includes.items[n]));
    }
    if (found.count)
        names_add(pool, &design->notes,
                  pool_format(pool, "Found in the project: %s.", names_joined(pool, &found, ", ")));
    if (design->ignored_options.count)
        names_add(pool, &design->notes,
                  pool_format(pool, "These options of file lists are ignored: %s.",
                              names_joined(pool, &design->ignored_options, " ")));
}

bool design_gather(struct design *design, const struct design_settings *settings,
                   const char *tool_macros, struct pnl_error *error)
{
    *design = (struct design){.settings = settings, .tool_macros = tool_macros};
    struct pool *pool = &design->pool;
    struct names first = {0};
    for (size_t i = 0; i < settings->sources.count; i++)
        if (!files_add(design, settings->sources.items[i], ORIGIN_NAMED, error))
            return false;
    for (size_t i = 0; i < settings->defines.count; i++)
        names_add(pool, &design->defines, settings->defines.items[i]);
    for (const struct hdl_file *late = NULL;; names_add(pool, &first, late->path)) {
        read_all(design, &first);
        if (!need_all(design, &first, error))
            return false;
        if (!(late = late_macros(design, &first)))
            break;
    }
    for (size_t i = 0; i < design->order_count; i++)
        if (!is_complete(design, design->order[i], error))
            return false;
    if (!search_top_parameters(design, error))
        return false;
    note_what_was_found(design);
    search_add_notes(design);
    return true;
}

/* A library's cell may be built from others, and our own model of one of those comes first. */
static bool need_library_cell(struct design *design, const struct library *library,
                              struct hdl_unit *cell, struct pnl_error *error)
{
    if (cell->needed)
        return true;
    cell->needed = cell->file->needed = true;
    for (size_t i = 0; i < cell->instance_count; i++) {
        struct hdl_instance *part = &cell->instances[i];
        if (!search_unit(design, cell->file, part->unit, part, &part->bound, error) ||
            (part->bound && !need_unit(design, part->bound, error)))
            return false;
        if (!part->bound && (part->bound = library_cell(library, cell->file, part)) &&
            !need_library_cell(design, library, part->bound, error))
            return false;
    }
    return true;
}

bool design_use_library(struct design *design, const char *folder, struct pnl_error *error)
{
    const struct library library = library_choose(design, folder);
    const struct hdl_uses uses = design_uses(design);
    design->unknown.count = 0;
    for (const struct hdl_use *use = uses.items; use < uses.items + uses.count; use++) {
        struct hdl_instance *instance = use->instance;
        if (instance->bound)
            continue;
        if (!design_has_stub(design, instance->unit))
            instance->bound = library_cell(&library, use->file, instance);
        if (!instance->bound || !library_has_model(instance->bound))
            names_add_once(&design->pool, &design->unknown, instance->unit);
        else if (!need_library_cell(design, &library, instance->bound, error))
            return false;
    }
    for (size_t i = 0; i < library.count; i++)
        if (library.files[i]->needed)
            put_in_order(design, library.files[i]);
    return true;
}

struct hdl_uses design_uses(struct design *design)
{
    struct hdl_uses uses = {0};
    for (size_t f = 0; f < design->order_count; f++) {
        struct hdl_file *file = design->order[f];
        for (size_t u = 0; u < file->unit_count; u++)
            for (size_t i = 0; file->units[u]->needed && i < file->units[u]->instance_count; i++)
                POOL_APPEND(&design->pool, uses.items, uses.count,
                            ((struct hdl_use){file, &file->units[u]->instances[i]}));
    }
    return uses;
}

void design_free(struct design *design)
{
    map_free(&design->macros);
    map_free(&design->texts);
    pool_free(&design->pool);
    *design = (struct design){0};
}

bool instance_uses_pin(const struct hdl_instance *instance, const char *pin)
{
    for (size_t i = 0; i < instance->used_pins.count; i++)
        if (strcasecmp(instance->used_pins.items[i], pin) == 0)
            return true;
    return instance->all_pins_used;
}

/* The names of cell pins that every instance uses, or that none does. Of the inputs, only those
 * with a pull-up count. */
static struct names cell_pins(struct design *design, enum hdl_direction direction, bool used)
{
    struct names pins[2] = {0}, agreed = {0};
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->order[f]->units[u];
            for (size_t i = 0; i < unit->instance_count; i++) {
                const struct hdl_unit *cell = unit->instances[i].bound;
                for (size_t p = 0; cell && cell->file->is_cell && p < cell->port_count; p++) {
                    const struct hdl_port *port = &cell->ports[p];
                    if (port->direction == direction &&
                        (direction == HDL_OUTPUT || port->pulled_up))
                        names_add_once(&design->pool,
                                       &pins[instance_uses_pin(&unit->instances[i], port->name)],
                                       port->name);
                }
            }
        }
    for (size_t i = 0; i < pins[used].count; i++)
        if (!names_have(&pins[!used], pins[used].items[i]))
            names_add(&design->pool, &agreed, pins[used].items[i]);
    return agreed;
}

struct names design_unused_cell_outputs(struct design *design)
{
    return cell_pins(design, HDL_OUTPUT, false);
}

struct names design_tied_cell_inputs(struct design *design)
{
    return cell_pins(design, HDL_INPUT, true);
}

bool design_has_language(const struct design *design, bool vhdl)
{
    for (size_t i = 0; i < design->order_count; i++)
        if (design->order[i]->is_vhdl == vhdl)
            return true;
    return false;
}

bool design_has_pll(const struct design *design)
{
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (file->is_cell && !file->is_library &&
            (strstr(file->text, "_pll") || strstr(file->text, "oscillator")))
            return true;
    }
    return false;
}
