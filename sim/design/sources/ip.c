#include "ip.h"

#include <string.h>
#include <strings.h>

#include "design/projects/clock_wizard.h"
#include "design/projects/locate.h"
#include "design/projects/memory_generator.h"
#include "files.h"
#include "listed.h"
#include "search.h"

struct core {
    const char *path;
    const char *verilog;  /* Or NULL. */
    const char *obstacle; /* If there is no Verilog, a clause that says why. */
    bool is_clock;
    const char *note; /* Or NULL. */
};

/* A .coe is relative to its .xci. One that is not there is replaced by the .mif that Vivado made of
 * it, or else by the nearest file of its name. */
static const char *contents_of(struct design *design, struct core *core, const struct xci *xci,
                               const char *written)
{
    struct pool *pool = &design->pool;
    const char *folder = path_folder(pool, core->path);
    const char *path = locate_in(pool, folder, written);
    const char *backslash = strrchr(written, '\\');
    const char *tie = NULL;
    if (path && path_is_file(path))
        return path;
    path = locate_in(pool, folder, pool_format(pool, "%s.mif", xci->module));
    if (!path && *written)
        path = files_nearest(design, folder, path_base(backslash ? backslash + 1 : written), &tie);
    if (!path || tie)
        return NULL;
    core->note = pool_format(pool, "%s is filled from %s, since %.200s is not there.", xci->module,
                             path_shown(pool, path), written);
    return path_real(pool, path);
}

static void generate_memory(struct design *design, struct core *core, const struct xci *xci)
{
    struct pool *pool = &design->pool;
    const char *written = memory_generator_coe(xci);
    const char *contents = written ? contents_of(design, core, xci, written) : "";
    const char *why = NULL;
    if (contents)
        core->verilog = memory_generator_verilog(pool, xci, contents, &why);
    else
        why = pool_format(pool, "its contents, %.200s, cannot be found", written);
    if (why)
        core->obstacle =
            pool_format(pool, "%s is a memory, but %s", path_shown(pool, core->path), why);
}

static struct core core_at(struct design *design, const char *path)
{
    struct pool *pool = &design->pool;
    struct core core = {.path = path};
    struct pnl_error fault;
    struct xci xci;
    const char *shown = path_shown(pool, path);
    const char *why = NULL;
    if (!xci_read(pool, path, &xci, &fault))
        core.obstacle = pool_format(pool, "%s", fault.message);
    else if (memory_generator_is_core(&xci))
        generate_memory(design, &core, &xci);
    else if (strcmp(xci.core, "clk_wiz") != 0)
        core.obstacle =
            pool_format(pool, "%s is the IP core %.40s, which is not modelled", shown, xci.core);
    else if (!(core.verilog = clock_wizard_verilog(pool, &xci, &why)))
        core.obstacle = pool_format(pool, "%s is a clock wizard, but %s", shown, why);
    core.is_clock = core.verilog && strcmp(xci.core, "clk_wiz") == 0;
    return core;
}

/* The .xci files of this name among `paths` that are nearest to the top. */
static struct names nearest_named(struct design *design, const struct names *paths,
                                  const char *name)
{
    const char *base = pool_format(&design->pool, "%s.xci", name);
    struct names found = {0};
    unsigned least = 0;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (strcasecmp(path_base(path), base) != 0 ||
            (paths != &design->ip_files && listed_leaves_out(design, path)))
            continue;
        const unsigned distance = path_distance(design->top->file->folder, path);
        if (!found.count || distance < least) {
            found = (struct names){0};
            least = distance;
        }
        if (distance == least)
            names_add(&design->pool, &found, path);
    }
    return found;
}

/* Those that the user or a project file names come first, then those in a folder that was given. */
static struct names candidates(struct design *design, const char *name)
{
    struct names found = nearest_named(design, &design->ip_files, name);
    if (!found.count)
        found = nearest_named(design, &design->folder_ip_files, name);
    return found.count ? found : nearest_named(design, files_of_project(design), name);
}

static bool names_memory_model(const struct design *design)
{
    for (size_t i = 0; i < design->file_count; i++)
        if (design->files[i]->origin == ORIGIN_NAMED &&
            strstr(path_base(design->files[i]->path), "_mem_gen_v"))
            return true;
    return false;
}

/* A wrapper counts as the user's own only if its inner module was named with it. */
static bool is_generated(const struct design *design, const struct hdl_unit *unit)
{
    const struct hdl_file *file = unit->file;
    if (text_mentions(path_base(file->path), "_stub.|_sim_netlist.|_funcsim."))
        return true;
    if (!pnl_starts_with(path_base(file->path), unit->name))
        return false;
    if (strstr(file->text, "xilinx.com:ip:blk_mem_gen:") ||
        strstr(file->text, "xilinx.com:ip:dist_mem_gen:"))
        return file->origin != ORIGIN_NAMED || !names_memory_model(design);
    if (!strcasestr(file->text, "_clk_wiz") || !strcasestr(file->text, "xilinx"))
        return false;
    for (size_t i = 0; file->origin == ORIGIN_NAMED && i < design->file_count; i++)
        if (design->files[i]->origin == ORIGIN_NAMED &&
            pnl_starts_with(path_base(design->files[i]->path), unit->name) &&
            strcasestr(path_base(design->files[i]->path), "_clk_wiz."))
            return false;
    return true;
}

/* Whether the unit is only the outside of another module, which no source declares. */
static bool is_hollow_wrapper(const struct query *q, const struct hdl_unit *unit)
{
    const char *inner = unit->instance_count == 1 ? unit->instances[0].unit : "";
    struct hdl_unit *found = NULL;
    if (strcmp(inner, pool_format(&q->design->pool, "%s_clk_wiz", unit->name)) != 0 &&
        !pnl_starts_with(inner, "blk_mem_gen_v") && !pnl_starts_with(inner, "dist_mem_gen_v"))
        return false;
    return !search_unit(q->design, unit->file, inner, unit->instances, &found, NULL) || !found;
}

static bool stands(const struct query *q, const struct hdl_unit *unit)
{
    if (!unit || choice_is_last_resort(unit) || is_generated(q->design, unit) ||
        is_hollow_wrapper(q, unit))
        return false;
    /* The .xci of a project file beats a source that the project does not list. */
    if (unit->file->origin > ORIGIN_NAMED && !unit->file->is_cell &&
        nearest_named(q->design, &q->design->ip_files, q->name).count)
        return false;
    return unit->file->origin == ORIGIN_NAMED || unit->file->is_cell || choice_fits(q, unit);
}

static struct hdl_unit *unit_of(struct design *design, const struct core *core)
{
    struct pool *pool = &design->pool;
    for (size_t i = 0; i < design->file_count; i++)
        if (strcmp(design->files[i]->path, core->path) == 0)
            return design->files[i]->units[0];
    struct hdl_file *file = pool_zeroed(pool, sizeof *file);
    *file = (struct hdl_file){.path = core->path,
                              .folder = path_folder(pool, core->path),
                              .text = core->verilog,
                              .origin = names_have(&design->ip_files, core->path) ? ORIGIN_NAMED
                                                                                  : ORIGIN_PROJECT,
                              .is_rewritten = true};
    POOL_APPEND(pool, design->files, design->file_count, file);
    if (core->note)
        names_add_once(pool, &design->notes, core->note);
    search_scan(design, file);
    return file->unit_count ? file->units[0] : NULL;
}

bool ip_search(const struct query *q, struct hdl_unit **found, bool *decided,
               struct pnl_error *error)
{
    struct design *design = q->design;
    struct pool *pool = &design->pool;
    *decided = false;
    if (!q->instance || stands(q, *found))
        return true;
    const struct names paths = candidates(design, q->name);
    if (!paths.count)
        return true;
    const struct core core = core_at(design, paths.items[0]);
    for (size_t i = 1; core.verilog && i < paths.count; i++) {
        const char *other = core_at(design, paths.items[i]).verilog;
        if (!other || strcmp(other, core.verilog) != 0)
            return PNL_FAIL(error, "%s is in %s and in %s; name the right file with another --dut",
                            q->name, path_shown(pool, core.path), path_shown(pool, paths.items[i]));
    }
    if (core.verilog && core.is_clock && q->instance->pins_by_place)
        return PNL_FAIL(error,
                        "%s connects %s by position, and the order of its ports depends on "
                        "Vivado's version; connect them by name",
                        path_shown(pool, q->from->path), q->name);
    *decided = core.verilog || (*found && ((*found)->is_empty || is_hollow_wrapper(q, *found)));
    if (*decided)
        *found = core.verilog ? unit_of(design, &core) : NULL;
    return true;
}

const char *ip_why_unknown(struct design *design, const char *name)
{
    const struct names paths = candidates(design, name);
    return paths.count ? core_at(design, paths.items[0]).obstacle : NULL;
}
