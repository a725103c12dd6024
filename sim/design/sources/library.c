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

/* Yosys does not keep the vendors' order of ports, so pins must be connected by name. */
static struct hdl_unit *cell_in(const struct hdl_file *file, const struct query *q)
{
    for (size_t u = 0; file && u < file->unit_count; u++) {
        struct hdl_unit *cell = file->units[u];
        if (choice_is_candidate(q, cell) && choice_has_pins(q, cell) &&
            (!q->instance->all_pins_used || q->instance->pins.count || cell->port_count == 1))
            return cell;
    }
    return NULL;
}

struct hdl_unit *library_cell(const struct library *library, const struct hdl_file *from,
                              const struct hdl_instance *instance)
{
    const struct query q = {.from = from, .name = instance->unit, .instance = instance};
    struct hdl_unit *cell = cell_in(library->models, &q);
    return cell ? cell : cell_in(library->shells, &q);
}

bool library_has_model(const struct hdl_unit *cell)
{
    return !cell->is_empty && !cell->marked_black_box;
}

struct library library_choose(struct design *design, const char *folder)
{
    const struct hdl_uses uses = design_uses(design);
    struct library best = {0};
    size_t best_count = 0;
    size_t best_family = 0;
    for (size_t f = 0; f < PNL_COUNT(families); f++) {
        const struct library library = {.models = read_library(design, folder, families[f].models)};
        size_t count = 0;
        for (const struct hdl_use *use = uses.items; use < uses.items + uses.count; use++)
            count += !use->instance->bound && library_cell(&library, use->file, use->instance);
        if (count > best_count) {
            best = library;
            best_count = count;
            best_family = f;
        }
    }
    /* Only VHDL needs the ports of a cell that has no model, to declare it. */
    bool has_vhdl = false;
    for (size_t i = 0; i < uses.count; i++)
        has_vhdl |= uses.items[i].file->is_vhdl;
    if (has_vhdl)
        best.shells = read_library(design, folder, families[best_family].shells);
    return best;
}
