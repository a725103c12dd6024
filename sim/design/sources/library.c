#include "library.h"

#include "choice.h"
#include "search.h"
#include "tokens.h"

/* Within Yosys's data folder. No version has all of these. */
static const struct {
    const char *models, *shells;
} families[] = {
    {"xilinx/cells_sim.v", "xilinx/cells_xtra.v"},         {"ecp5/cells_sim.v", "ecp5/cells_bb.v"},
    {"gowin/cells_sim.v", "gowin/cells_xtra_gw2a.v"},      {"ice40/cells_sim.v", NULL},
    {"lattice/cells_sim_xo2.v", "lattice/cells_bb_xo2.v"}, {"machxo2/cells_sim.v", NULL},
    {"nexus/cells_sim.v", "nexus/cells_xtra.v"},           {"efinix/cells_sim.v", NULL},
    {"anlogic/cells_sim.v", "anlogic/eagle_bb.v"},
};

/* The file stays out of design->files, so that no search finds it before a user's module. */
static struct hdl_file *read_library(struct design *design, const char *folder, const char *name)
{
    struct pool *pool = &design->pool;
    const char *path = name ? path_real(pool, path_in(pool, folder, name)) : NULL;
    const char *text = path ? path_text(pool, path, NULL) : NULL;
    if (!text)
        return NULL;
    struct hdl_file *file = pool_zeroed(pool, sizeof *file);
    *file = (struct hdl_file){.path = path,
                              .folder = path_folder(pool, path),
                              .text = text,
                              .origin = ORIGIN_OURS,
                              .is_cell = true,
                              .is_library = true};
    search_scan(design, file);
    return file;
}

static struct hdl_unit *cell_named(const struct hdl_file *file, const struct query *q)
{
    for (size_t u = 0; u < file->unit_count; u++)
        if (choice_is_candidate(q, file->units[u]))
            return file->units[u];
    return NULL;
}

/* Yosys does not keep the vendors' order of ports, so pins must be connected by name. */
static bool fits(const struct query *q, const struct hdl_unit *cell)
{
    return choice_has_pins(q, cell) &&
           (!q->instance->all_pins_used || q->instance->pins.count || cell->port_count == 1);
}

/* Vendors use the same names with other ports, and the tools take the first module of a name. So a
 * later family can add only a cell that has a new name, and is not built from others. */
struct hdl_unit *library_cell(const struct library *library, const struct hdl_file *from,
                              const struct hdl_instance *instance)
{
    const struct query q = {.from = from, .name = instance->unit, .instance = instance};
    for (size_t i = 0; i < library->count; i++) {
        struct hdl_unit *cell = cell_named(library->files[i], &q);
        if (cell)
            return fits(&q, cell) && (i == 0 || !cell->instance_count) ? cell : NULL;
    }
    return NULL;
}

bool library_has_model(const struct hdl_unit *cell)
{
    return !cell->is_empty && !cell->marked_black_box;
}

static size_t count_fitting(const struct hdl_uses *uses, struct hdl_file *file)
{
    const struct library library = {&file, 1};
    size_t count = 0;
    for (const struct hdl_use *use = uses->items; use < uses->items + uses->count; use++)
        count += !use->instance->bound && library_cell(&library, use->file, use->instance);
    return count;
}

struct library library_choose(struct design *design, const char *folder)
{
    const struct hdl_uses uses = design_uses(design);
    struct library library = {0};
    size_t counts[PNL_COUNT(families)];
    for (size_t f = 0; f < PNL_COUNT(families); f++) {
        struct hdl_file *file = read_library(design, folder, families[f].models);
        const size_t count = file ? count_fitting(&uses, file) : 0;
        if (!count)
            continue;
        size_t place = library.count;
        POOL_APPEND(&design->pool, library.files, library.count, file);
        for (; place && counts[place - 1] < count; place--) {
            library.files[place] = library.files[place - 1];
            counts[place] = counts[place - 1];
        }
        library.files[place] = file;
        counts[place] = count;
    }
    /* Only VHDL needs the ports of a cell that has no model, to declare it. */
    for (size_t f = 0; design_has_language(design, true) && f < PNL_COUNT(families); f++) {
        struct hdl_file *file = read_library(design, folder, families[f].shells);
        if (file && count_fitting(&uses, file))
            POOL_APPEND(&design->pool, library.files, library.count, file);
    }
    return library;
}
