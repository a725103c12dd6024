#include "design_guesses.h"

#include <string.h>

/* Whether a folder of the sources has another file with one of this file's units. */
static bool has_rival(const struct design *design, const struct hdl_file *file)
{
    for (size_t f = 0; f < design->file_count; f++) {
        const struct hdl_file *other = design->files[f];
        for (size_t i = 0; other != file && i < other->unit_count; i++)
            for (size_t u = 0; u < file->unit_count; u++)
                if (other->units[i]->kind == file->units[u]->kind &&
                    unit_is_named(other->units[i], file->units[u]->name, file->is_vhdl))
                    return true;
    }
    return false;
}

/* Why the file is in the design, or NULL if that is no guess. */
static const char *reason_for(const struct design *design, const struct hdl_file *file)
{
    if (file->origin == ORIGIN_BESIDE)
        return "the design needs it, and it is beside the sources";
    if (file->origin == ORIGIN_PROJECT)
        return "the design needs it, and it is in the project";
    if (file->origin == ORIGIN_FOLDER && file != design->top->file && has_rival(design, file))
        return "of the files that have this module, it fits best";
    return NULL;
}

/* A named file is read earlier than one that was found, and its folder is searched too, so naming
 * it could give another design. */
static bool gives_same_design(const struct session *s, const struct design_settings *settings)
{
    const struct design *built = &s->design;
    struct design design;
    struct pnl_error unused;
    bool same = design_gather(&design, settings, built->tool_macros, &unused) &&
                (!design.unknown.count || !s->build.yosys_folder ||
                 design_use_library(&design, s->build.yosys_folder, &unused)) &&
                design.order_count == built->order_count &&
                strcmp(design.top->file->path, built->top->file->path) == 0;
    for (size_t i = 0; same && i < design.order_count; i++)
        same = strcmp(design.order[i]->path, built->order[i]->path) == 0;
    design_free(&design);
    return same;
}

/* Names the files that were found, where the design stays the same. */
static bool guess_sources(struct session *s, struct design_settings settings, bool with_macros)
{
    const struct design *design = &s->design;
    struct pnl_texts *sources = &settings.sources;
    const size_t given = sources->count;
    const struct hdl_file *found[PNL_COUNT(sources->items)];
    for (size_t i = 0; i < design->order_count && sources->count < PNL_COUNT(found); i++) {
        const struct hdl_file *file = design->order[i];
        if (reason_for(design, file) && (with_macros || !strstr(file->text, "`define"))) {
            found[sources->count] = file;
            sources->items[sources->count++] = file->path;
        }
    }
    if (sources->count > given && !gives_same_design(s, &settings))
        return false;
    for (size_t i = given; i < sources->count; i++)
        guesses_add(&s->report->guesses, "dut", path_shown(&s->pool, found[i]->path),
                    reason_for(design, found[i]));
    return true;
}

void design_guesses_add(struct session *session)
{
    static const char *const simulators[] = {"verilator", "icarus", "ghdl"};
    struct session *s = session;
    struct guesses *guesses = &s->report->guesses;
    struct design_settings settings = s->sources;
    if (!s->design.top_name) {
        settings.top = s->design.top->name;
        if (gives_same_design(s, &settings))
            guesses_add(guesses, "top", settings.top, "the likeliest top among the sources");
        else
            settings.top = NULL;
    }
    if (!guess_sources(s, settings, true))
        guess_sources(s, settings, false);
    if (s->settings->netlist == NETLIST_AUTO && s->build.through_yosys)
        guesses_add(guesses, "netlist", "on", "the source has a race, or the simulator refuses it");
    if (s->settings->simulator == SIMULATOR_ANY)
        guesses_add(guesses, "simulator", simulators[s->build.simulator],
                    s->build.simulator == SIMULATOR_VERILATOR
                        ? "the fastest one, and it takes the design"
                        : "the usual one refuses the design");
}
