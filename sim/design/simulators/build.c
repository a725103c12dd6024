#include "build.h"

#include <string.h>

#include "build_log.h"
#include "cell_parameters.h"
#include "child.h"
#include "design/sources/data_files.h"
#include "design/sources/directives.h"
#include "left_out.h"
#include "support/process.h"
#include "support/text.h"
#include "verilog_list.h"
#include "yosys.h"

const char *build_simulator_name(const struct build *build)
{
    return (const char *[]){"Verilator", "Icarus", "GHDL"}[build->simulator];
}

static bool check_parameters(const struct build *build, struct pnl_error *error)
{
    const struct hdl_unit *top = build->design->top;
    struct pool *pool = &build->workspace->pool;
    for (size_t i = 0; i < build->design->parameters.count; i++) {
        const char *setting = build->design->parameters.items[i];
        const char *name = pool_format(pool, "%.*s", (int)strcspn(setting, "="), setting);
        struct names known = {0};
        for (size_t p = 0; p < top->parameter_count; p++)
            names_add(pool, &known, top->parameters[p].name);
        if (!strchr(setting, '='))
            return PNL_FAIL(error, "--param: '%.80s' is not NAME=VALUE", setting);
        if (!unit_declared_parameter(top, name))
            return PNL_FAIL(error, "--param: %s has no parameter '%.80s'; it has %s", top->name,
                            name, known.count ? names_joined(pool, &known, ", ") : "none");
    }
    return true;
}

/* Lists the undefined modules that the tool's log complains about, or NULL if there are none. */
static const char *unknown_modules(struct build *build, const char *log)
{
    static const char *const forms[] = {"containing module: '%s'", "Unknown module type: %s\n",
                                        "component \"%s\" is not bound", "\"%s\" not found",
                                        "no declaration for \"%s\""};
    struct pool *pool = &build->workspace->pool;
    const struct names *unknown = &build->design->unknown;
    struct names missed = {0};
    for (size_t i = 0; i < unknown->count; i++)
        for (size_t f = 0; f < PNL_COUNT(forms); f++)
            if (strcasestr(log, pool_format(pool, forms[f], unknown->items[i])))
                names_add_once(pool, &missed, unknown->items[i]);
    return missed.count ? names_joined(pool, &missed, ", ") : NULL;
}

static const char *cause_of(struct build *build, const char *log)
{
    return build_log_cause(build->workspace, log);
}

static bool refuse(struct build *build, const char *log, const char *advice,
                   struct pnl_error *error)
{
    const char *unknown = unknown_modules(build, log);
    if (unknown)
        return left_out_refuse_untraced(build, unknown, error);
    for (size_t i = 0; i < build->design->order_count; i++)
        if (strstr(build->design->order[i]->text, "begin_protected"))
            return PNL_FAIL(error,
                            "the design does not build: %s is encrypted; leave its module out with "
                            "--stub, or give a model of it with another --dut",
                            path_shown(&build->workspace->pool, build->design->order[i]->path));
    build_log_show(build->workspace, log);
    return PNL_FAIL(error, "the design does not build: %.300s%s", cause_of(build, log), advice);
}

static bool has_vhdl_only(const struct build *build)
{
    return !design_has_language(build->design, false) && !build->settings.in_bench;
}

/* Each tool defines macros of its own, which may select other modules. */
static bool gather_for(struct build *build, const char *macros, struct pnl_error *error)
{
    struct design *design = build->design;
    const struct design_settings *settings = design->settings;
    if (strcmp(design->tool_macros, macros) != 0) {
        design_free(design);
        if (!design_gather(design, settings, macros, error))
            return false;
    }
    const char *library = design->unknown.count ? yosys_data_folder(build) : NULL;
    return !library || design_use_library(design, library, error);
}

static bool choose_folder(struct build *build, struct pnl_error *error)
{
    const struct names values = verilog_parameter_values(build);
    build->folder = data_files_folder(build->design, &values, build->workspace->folder, error);
    return build->folder;
}

static bool simulate(struct build *build, enum simulator simulator, struct verilog *verilog,
                     const char **refusal, struct pnl_error *error)
{
    if (build->settings.in_bench)
        verilog_put_in_bench(build, verilog);
    return (simulator == SIMULATOR_ICARUS ? icarus_build : verilator_build)(build, verilog, refusal,
                                                                            error);
}

static bool try_source(struct build *build, enum simulator simulator, const char **refusal,
                       struct pnl_error *error)
{
    const bool is_icarus = simulator == SIMULATOR_ICARUS;
    struct verilog verilog;
    *refusal = NULL;
    build->through_yosys = false;
    if (!gather_for(build, is_icarus ? "__ICARUS__" : "VERILATOR", error) ||
        !choose_folder(build, error) ||
        !verilog_list(
            build, is_icarus || build->settings.in_bench ? READER_PLAIN : READER_ZEROED_VERILATOR,
            &verilog, refusal, error))
        return false;
    return *refusal || (left_out_write_stubs(build, &verilog, error) &&
                        left_out_trace(build, &verilog, &(struct names){0}, error) &&
                        simulate(build, simulator, &verilog, refusal, error));
}

/* The design's first pitfall, in words, or NULL. */
static const char *first_pitfall(struct build *build)
{
    struct pool *pool = &build->workspace->pool;
    for (size_t i = 0; i < build->design->order_count; i++) {
        const struct hdl_file *file = build->design->order[i];
        if (file->pitfall && file->origin != ORIGIN_OURS)
            return pool_format(pool, "%s has %s, which Yosys may read differently",
                               path_shown(pool, file->path), file->pitfall);
    }
    return NULL;
}

/* A module that matters, and that only the macros for synthesis ask for, in words; or NULL. */
static const char *newly_missing(struct build *build, const struct names *missing_before)
{
    for (size_t i = 0; i < build->left_out.count; i++) {
        const struct left_out *item = &build->left_out.items[i];
        if (item->why == LEFT_OUT_MISSING && item->reached_count &&
            !names_have(missing_before, item->name))
            return pool_format(&build->workspace->pool, "it needs %s, which no source has",
                               item->name);
    }
    return NULL;
}

static bool try_netlist(struct build *build, enum simulator simulator, unsigned seconds,
                        const char **refusal, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    const bool is_forced = build->settings.netlist == NETLIST_ON;
    struct names missing = {0};
    struct verilog verilog;
    struct pnl_error cause;
    for (size_t i = 0; i < build->design->unknown.count; i++)
        names_add(pool, &missing, pool_format(pool, "%s", build->design->unknown.items[i]));
    if (!yosys_is_usable(build, &cause) || !gather_for(build, YOSYS_MACROS, &cause)) {
        *refusal = pool_format(pool, "%s", cause.message);
        return process_may_continue(error);
    }
    const char *pitfall = first_pitfall(build);
    if (pitfall && is_forced)
        pnl_findings_add(build->findings, PNL_CODE_DESIGN_NETLIST, PNL_NO_TIME, "%s.", pitfall);
    if ((*refusal = is_forced ? NULL : pitfall))
        return true;

    if (!choose_folder(build, error) ||
        !verilog_list(build, READER_YOSYS, &verilog, refusal, error) ||
        (!*refusal && !left_out_write_stubs(build, &verilog, error)) ||
        (!*refusal && !yosys_convert(build, &verilog, seconds, refusal, error)))
        return false;
    if (*refusal)
        return true;
    const struct names implicit = yosys_implicit_names(build);
    build->through_yosys = true;
    if (!left_out_trace(build, &verilog, &implicit, error))
        return false;
    *refusal = build->untraced || is_forced ? build->untraced : newly_missing(build, &missing);
    return *refusal || simulate(build, simulator, &verilog, refusal, error);
}

static bool try_ghdl(struct build *build, const char **refusal, struct pnl_error *error)
{
    build->through_yosys = false;
    build->left_out = (struct left_outs){0};
    return choose_folder(build, error) && ghdl_build(build, refusal, error);
}

/* The first race in the design, in words, or NULL. Nothing but the panel reads the top's outputs.
 */
static const char *first_race(struct build *build)
{
    const struct design *design = build->design;
    struct pool *pool = &build->workspace->pool;
    for (size_t f = 0; f < design->order_count; f++) {
        const struct hdl_file *file = design->order[f];
        for (size_t u = 0; file->origin != ORIGIN_OURS && u < file->unit_count; u++) {
            const struct hdl_unit *unit = file->units[u];
            if (unit->needed && unit->race.variable &&
                !(unit == design->top && unit->race.only_at_port))
                return pool_format(pool, "%s:%u: %s %s", path_shown(pool, file->path),
                                   unit->race.line, unit->race.variable, unit->race.fault);
        }
    }
    return NULL;
}

/* The last resort, after `refusal` by Verilator and `netlist_refusal`, which may be NULL. */
static bool try_slow_simulator(struct build *build, const char *refusal,
                               const char *netlist_refusal, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    const char *second = NULL;
    const char *advice =
        netlist_refusal && strcmp(cause_of(build, netlist_refusal), cause_of(build, refusal)) != 0
            ? pool_format(pool, "; nor through Yosys: %.200s", cause_of(build, netlist_refusal))
            : "";
    if (netlist_refusal && !gather_for(build, "VERILATOR", error))
        return false;
    const bool all_vhdl = has_vhdl_only(build);
    if (build->settings.simulator != SIMULATOR_ANY || unknown_modules(build, refusal))
        return refuse(build, refusal, advice, error);
    if (!all_vhdl && !child_find(pool, "iverilog"))
        return refuse(build, refusal, "; Icarus might take it, from the package iverilog", error);
    if (!(all_vhdl ? try_ghdl(build, &second, error)
                   : try_source(build, SIMULATOR_ICARUS, &second, error)))
        return false;
    if (second)
        return refuse(build, all_vhdl ? second : refusal, all_vhdl ? "" : advice, error);
    const char *note =
        pool_format(pool, "%s refuses the design, so %s simulates it, more slowly: %s",
                    all_vhdl ? "Synthesis" : "Verilator", build_simulator_name(build),
                    cause_of(build, refusal));
    pnl_findings_add(build->findings, PNL_CODE_OTHER_SIMULATOR, PNL_NO_TIME, "%s", note);
    /* Say so now, because the report may be minutes away. */
    text_print_message("%s", note);
    text_print_message("This is slow: a full-size frame can take minutes.");
    return true;
}

static bool build_source_or_netlist(struct build *build, enum simulator simulator,
                                    struct pnl_error *error)
{
    const bool may_synthesize = build->settings.netlist == NETLIST_AUTO;
    const char *race = first_race(build);
    const char *refusal = NULL;
    const char *netlist_refusal = NULL;
    if (race && may_synthesize) {
        if (!try_netlist(build, simulator, YOSYS_SECONDS_FOR_RACE, &netlist_refusal, error))
            return false;
        if (!netlist_refusal) {
            pnl_findings_add(build->findings, PNL_CODE_DESIGN_NETLIST, PNL_NO_TIME,
                             "The source has a race, so Yosys reads it: %s.", race);
            return true;
        }
    }
    if (!try_source(build, simulator, &refusal, error))
        return false;
    if (refusal && may_synthesize && !netlist_refusal) {
        if (!try_netlist(build, simulator, YOSYS_SECONDS, &netlist_refusal, error))
            return false;
        if (!netlist_refusal) {
            pnl_findings_add(build->findings, PNL_CODE_DESIGN_NETLIST, PNL_NO_TIME,
                             "%s refuses the source, so Yosys reads it: %s",
                             build_simulator_name(build), cause_of(build, refusal));
            return true;
        }
    }
    if (refusal && !try_slow_simulator(build, refusal, netlist_refusal, error))
        return false;
    if (race)
        pnl_findings_add(build->findings, PNL_CODE_DESIGN_RACE, PNL_NO_TIME,
                         "%s, so the simulation may differ from the board. %s%s", race,
                         netlist_refusal ? "Yosys could not settle it: " : "--netlist is off.",
                         netlist_refusal ? cause_of(build, netlist_refusal) : "");
    return true;
}

static bool build_as_asked(struct build *build, struct pnl_error *error)
{
    const struct build_settings *settings = &build->settings;
    const enum simulator simulator =
        settings->simulator == SIMULATOR_ANY ? SIMULATOR_VERILATOR : settings->simulator;
    const char *refusal = NULL;
    if (simulator != SIMULATOR_GHDL && settings->netlist != NETLIST_ON)
        return build_source_or_netlist(build, simulator, error);
    if (simulator == SIMULATOR_GHDL &&
        (settings->netlist == NETLIST_ON || build->design->settings->stubs.count))
        return PNL_FAIL(error, "--simulator ghdl runs the VHDL as it is, with no --netlist on and "
                               "no --stub");
    if (simulator == SIMULATOR_GHDL && !has_vhdl_only(build))
        return PNL_FAIL(error, "--simulator ghdl is for a board's top that is all VHDL, with "
                               "no vendor cells");
    if (!(simulator == SIMULATOR_GHDL
              ? try_ghdl(build, &refusal, error)
              : try_netlist(build, simulator, YOSYS_SECONDS, &refusal, error)))
        return false;
    return !refusal || refuse(build, refusal, "", error);
}

bool build_design(struct build *build, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    if (!check_parameters(build, error) || !build_as_asked(build, error))
        return false;
    cell_parameters_note(build->design);
    directives_report(build->design, build->findings);
    const struct names unused = design_unused_cell_outputs(build->design);
    for (size_t i = 0; i < unused.count; i++)
        names_add(pool, &build->command, pool_format(pool, "+pnl_unused=%s,", unused.items[i]));
    return true;
}
