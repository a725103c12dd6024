#include "build.h"

#include <stdlib.h>
#include <string.h>

#include "build_log.h"
#include "child.h"
#include "design/sources/data_files.h"
#include "support/text.h"
#include "tools.h"

const char *build_simulator_name(const struct build *build)
{
    return (const char *[]){"Verilator", "Icarus", "GHDL"}[build->simulator];
}

static bool has_language(const struct design *design, bool vhdl)
{
    for (size_t i = 0; i < design->order_count; i++)
        if (design->order[i]->is_vhdl == vhdl)
            return true;
    return false;
}

static bool is_number(const char *text)
{
    text += *text == '-';
    return (pnl_is_digit(*text) || *text == '\'') &&
           (!text[strspn(text, "0123456789_.eE")] ||
            (strchr(text, '\'') && !text[strspn(text, "0123456789_'abcdefABCDEFhHoOsSxXzZ")]));
}

/* Converts a --param value to a Verilog literal. Anything but a number becomes an escaped
 * string. */
static const char *verilog_value(struct pool *pool, const char *text)
{
    size_t length = strlen(text);
    if (is_number(text))
        return text;
    if (pnl_starts_with(text, "0x") && text[2] &&
        !text[2 + strspn(text + 2, "0123456789abcdefABCDEF")])
        return pool_format(pool, "%zu'h%s", length > 10 ? 4 * length - 8 : 32, text + 2);
    const bool quoted = length >= 2 && text[0] == '"' && text[length - 1] == '"';
    struct names parts = {0};
    for (size_t i = quoted; i < length - quoted; i++)
        names_add(pool, &parts,
                  strchr("\"\\`", text[i]) || (unsigned char)text[i] < ' '
                      ? pool_format(pool, "\\%03o", text[i])
                      : pool_format(pool, "%c", text[i]));
    return pool_format(pool, "\"%s\"", names_joined(pool, &parts, ""));
}

static bool check_parameters(const struct build *build, struct pnl_error *error)
{
    const struct hdl_unit *top = build->design->top;
    struct pool *pool = &build->workspace->pool;
    for (size_t i = 0; i < build->design->parameters.count; i++) {
        const char *setting = build->design->parameters.items[i];
        const char *name = pool_format(pool, "%.*s", (int)strcspn(setting, "="), setting);
        struct names known = {0};
        bool found = false;
        for (size_t p = 0; p < top->parameter_count; p++) {
            names_add(pool, &known, top->parameters[p].name);
            found |= !(top->file->is_vhdl ? strcasecmp : strcmp)(top->parameters[p].name, name);
        }
        if (!strchr(setting, '='))
            return PNL_FAIL(error, "--param: '%.80s' is not NAME=VALUE", setting);
        if (!found)
            return PNL_FAIL(error, "--param: %s has no parameter '%.80s'; it has %s", top->name,
                            name, known.count ? names_joined(pool, &known, ", ") : "none");
    }
    return true;
}

static void add_include_folders(struct build *build, const struct names *folders, struct verilog *v)
{
    struct pool *pool = &build->workspace->pool;
    for (size_t i = 0; i < folders->count; i++)
        names_add_once(
            pool, &v->options,
            pool_format(pool, "-I%s", workspace_link(build->workspace, folders->items[i])));
}

static void put_in_bench(struct build *build, struct verilog *v)
{
    struct pool *pool = &build->workspace->pool;
    const struct names values = tool_parameter_overrides(pool, v);
    names_add(pool, &v->options,
              pool_format(pool, values.count ? "-DPNL_DUT=%s #(%s)" : "-DPNL_DUT=%s%s", v->top,
                          names_joined(pool, &values, ",")));
    names_add(pool, &v->files, tool_data(build, "dpi", "pnl_dut_bench.sv"));
    v->parameters = (struct names){0};
    v->top = "pnl_dut_bench";
}

static bool list_verilog(struct build *build, struct verilog *v, const char **refusal,
                         struct pnl_error *error)
{
    const struct design *design = build->design;
    const struct names *parameters = &design->parameters;
    struct pool *pool = &build->workspace->pool;
    *v = (struct verilog){.top = pool_format(pool, "%s", design->top->name)};
    for (size_t i = 0; i < design->defines.count; i++)
        names_add(pool, &v->options,
                  pool_format(pool, strchr(design->defines.items[i], '=') ? "-D%s" : "-D%s=1",
                              design->defines.items[i]));
    if (build->settings.traced)
        names_add(pool, &v->options, "-DPNL_WAVES");
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (file->is_vhdl)
            continue;
        names_add(pool, &v->files, workspace_source(build->workspace, file));
        add_include_folders(build, &file->include_folders, v);
        v->has_delays |= file->has_delays && !file->is_cell;
        v->has_assertions |= file->has_assertions;
    }
    for (size_t i = 0; !design->top->file->is_vhdl && i < parameters->count; i++) {
        const char *setting = parameters->items[i], *value = strchr(setting, '=') + 1;
        names_add(pool, &v->parameters,
                  pool_format(pool, "%.*s%s", (int)(value - setting), setting,
                              verilog_value(pool, value)));
    }
    if (has_language(design, true) && !ghdl_convert(build, v, refusal, error))
        return false;
    if (build->settings.in_bench)
        put_in_bench(build, v);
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

static bool refuse(struct build *build, const char *log, const char *advice,
                   struct pnl_error *error)
{
    const char *unknown = unknown_modules(build, log);
    if (unknown)
        return PNL_FAIL(
            error,
            "no source has %s, and it is not a cell that panelsim models; give its file, "
            "or a stub of that name, with another --dut",
            unknown);
    build_log_show(build->workspace, log);
    return PNL_FAIL(error, "the design does not build: %.300s%s",
                    build_log_cause(build->workspace, log), advice);
}

static bool choose_folder(struct build *build, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct names values = {0};
    for (size_t i = 0; i < build->design->parameters.count; i++)
        names_add(pool, &values, strchr(build->design->parameters.items[i], '=') + 1);
    build->folder = data_files_folder(build->design, &values, build->workspace->folder, error);
    return build->folder;
}

static bool try_icarus(struct build *build, const char **refusal, struct pnl_error *error)
{
    const struct design_settings *settings = build->design->settings;
    struct verilog verilog;
    *refusal = NULL;
    design_free(build->design);
    if (!design_gather(build->design, settings, "__ICARUS__", error) ||
        !choose_folder(build, error))
        return false;
    return list_verilog(build, &verilog, refusal, error) &&
           (*refusal || icarus_build(build, &verilog, refusal, error));
}

static bool try_first(struct build *build, const char **refusal, struct pnl_error *error)
{
    struct verilog verilog;
    if (!choose_folder(build, error))
        return false;
    if (build->settings.simulator == SIMULATOR_GHDL)
        return has_language(build->design, false) || build->settings.in_bench
                   ? PNL_FAIL(error, "--simulator ghdl is for a board's top that is all VHDL, with "
                                     "no vendor cells")
                   : ghdl_build(build, refusal, error);
    if (build->settings.simulator == SIMULATOR_ICARUS)
        return try_icarus(build, refusal, error);
    return list_verilog(build, &verilog, refusal, error) &&
           (*refusal || verilator_build(build, &verilog, refusal, error));
}

static bool build_with_any_simulator(struct build *build, struct pnl_error *error)
{
    const char *refusal = NULL, *second = NULL;
    if (!try_first(build, &refusal, error))
        return false;
    if (!refusal)
        return true;
    if (build->settings.simulator != SIMULATOR_ANY || unknown_modules(build, refusal))
        return refuse(build, refusal, "", error);
    const bool all_vhdl = !has_language(build->design, false) && !build->settings.in_bench;
    if (!all_vhdl && !child_find(&build->workspace->pool, "iverilog"))
        return refuse(build, refusal, "; Icarus might take it, from the package iverilog", error);
    if (!(all_vhdl ? ghdl_build : try_icarus)(build, &second, error))
        return false;
    if (second)
        return refuse(build, all_vhdl ? second : refusal, "", error);
    const char *note = pool_format(
        &build->workspace->pool, "%s refuses the design, so %s simulates it, more slowly: %s",
        all_vhdl ? "Synthesis" : "Verilator", build_simulator_name(build),
        build_log_cause(build->workspace, refusal));
    pnl_findings_add(build->findings, PNL_CODE_OTHER_SIMULATOR, PNL_NO_TIME, "%s", note);
    /* Say so now, because the report may be minutes away. */
    text_print_message("%s", note);
    text_print_message("This is slow: a full-size frame can take minutes.");
    return true;
}

bool build_design(struct build *build, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    if (!check_parameters(build, error) || !build_with_any_simulator(build, error))
        return false;
    const struct names unused = design_unused_cell_outputs(build->design);
    for (size_t i = 0; i < unused.count; i++)
        names_add(pool, &build->command, pool_format(pool, "+pnl_unused=%s,", unused.items[i]));
    return true;
}
