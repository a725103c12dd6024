/* verilator.c: runs Verilator once to find the top's ports and again with the wrapper, then the C++
 * compiler. Both passes always run, so that the cache key reflects the current sources. */
#include <string.h>

#include "compile.h"
#include "tools.h"

static const struct tool verilator = {"verilator", "--version", "5.006", "verilator, g++ and make"};

/* The first version with each feature or fix. */
enum {
    HAS_CORRECT_DELAYS = 5022, /* Before, an inlined module's delays used its parent's time unit. */
    HAS_COMPLETE_JSON =
        5034, /* The JSON of 5.022 to 5.032 lacks the types of a struct's members. */
    HAS_TRACE_VCD = 5036
};

/* The warnings at the end are errors by default, but synthesis tools accept such code. */
static const char *const common_options[] = {"verilator",
                                             "-O3",
                                             "--timing",
                                             "--timescale",
                                             "1ps/1ps",
                                             "--no-MMD",
                                             "--Mdir",
                                             "obj",
                                             "--relative-includes",
                                             "-Wno-fatal",
                                             "-Wno-lint",
                                             "-Wno-style",
                                             "-Wno-MODDUP",
                                             "-Wno-TIMESCALEMOD",
                                             "-Wno-PROCASSWIRE",
                                             "-Wno-BLKANDNBLK",
                                             "-Wno-ASSIGNIN",
                                             "-Wno-CONTASSREG",
                                             "-Wno-ENUMVALUE",
                                             "-Wno-ZERODLY",
                                             NULL};

struct job {
    struct build *build;
    struct pool *pool;
    const struct verilog *verilog;
    struct names options;
    struct tool_version version;
};

static const char *path_of(const struct job *job, const char *name)
{
    return workspace_path(job->build->workspace, name);
}

static struct names command_with(const struct job *job, const char *const *more)
{
    struct names words = {0};
    names_add_all(job->pool, &words, job->options.items);
    names_add_all(job->pool, &words, more);
    tool_add_files(job->pool, job->verilog, "-v", &words);
    return words;
}

static bool uses_json(const struct job *job)
{
    return job->version.number >= HAS_COMPLETE_JSON;
}

static bool read_ports(const struct job *job, struct pnl_error *error)
{
    struct ports *ports = &job->build->ports;
    if (uses_json(job))
        return ports_from_json(job->pool, path_of(job, "ports"), job->verilog->top, ports, error);
    const char *xml = path_text(job->pool, path_of(job, "ports"), error);
    return xml && ports_from_xml(job->pool, xml, ports, error);
}

static bool elaborate(const struct job *job, const char **refusal, struct pnl_error *error)
{
    const struct verilog *verilog = job->verilog;
    struct names words =
        command_with(job, (const char *[]){uses_json(job) ? "--json-only" : "--xml-only",
                                           uses_json(job) ? "--json-only-output" : "--xml-output",
                                           "ports", "--top-module", verilog->top, NULL});
    for (size_t i = 0; i < verilog->parameters.count; i++)
        names_add(job->pool, &words, pool_format(job->pool, "-G%s", verilog->parameters.items[i]));
    return tool_run(job->build, &words, NULL, refusal, error);
}

/* Older Verilog may use SystemVerilog's keywords as names. */
static bool elaborate_in_any_language(struct job *job, const char **refusal,
                                      struct pnl_error *error)
{
    const char *again = NULL;
    if (!elaborate(job, refusal, error))
        return false;
    if (!*refusal || !strstr(*refusal, "syntax error"))
        return true;
    names_add(job->pool, &job->options, "+1364-2005ext+v");
    if (!elaborate(job, &again, error))
        return false;
    *refusal = again ? *refusal : NULL;
    return true;
}

static bool translate(const struct job *job, const char **refusal, struct pnl_error *error)
{
    const struct names words =
        command_with(job, (const char *[]){"--cc", "--exe", "--prefix", "Vboard", "--top-module",
                                           "pnl_board", "-o", "../board", "-CFLAGS",
                                           "-DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL",
                                           "main.cpp", "pnl_board.sv", NULL});
    return read_ports(job, error) && tool_write_wrapper(job->build, job->verilog, error) &&
           tool_run(job->build, &words, NULL, refusal, error);
}

static void choose_options(struct job *job)
{
    const struct build_settings *settings = &job->build->settings;
    struct pool *pool = job->pool;
    names_add_all(pool, &job->options, common_options);
    names_add_all(pool, &job->options, job->verilog->options.items);
    /* An FPGA's registers start at zero, but a transmitter in the bench must reset its own. */
    names_add_all(pool, &job->options,
                  settings->in_bench
                      ? (const char *[]){"--x-initial", "unique", "-DPNL_RANDOM_START", NULL}
                      : (const char *[]){"--x-initial", "0", "--x-assign", "0", NULL});
    const struct names tied = design_tied_cell_inputs(job->build->design);
    for (size_t i = 0; i < tied.count; i++)
        names_add(pool, &job->options, pool_format(pool, "-DPNL_TIED_%s", tied.items[i]));
    if (settings->traced)
        names_add(pool, &job->options,
                  job->version.number >= HAS_TRACE_VCD ? "--trace-vcd" : "--trace");
    if (job->verilog->has_assertions)
        names_add(pool, &job->options, "--assert");
    /* This must come after -O3, which undoes it. */
    if (job->verilog->has_delays && job->version.number < HAS_CORRECT_DELAYS)
        names_add(pool, &job->options, "-fno-inline");
}

bool verilator_build(struct build *build, const struct verilog *verilog, const char **refusal,
                     struct pnl_error *error)
{
    struct job job = {.build = build, .pool = &build->workspace->pool, .verilog = verilog};
    if (!tool_version(build, &verilator, &job.version, error) ||
        !tool_is_installed(build, "make", verilator.packages, error))
        return false;
    choose_options(&job);
    if (!elaborate_in_any_language(&job, refusal, error) ||
        (!*refusal && !translate(&job, refusal, error)) ||
        (!*refusal && !compile_verilated(build, job.version.text, refusal, error)))
        return false;
    if (*refusal)
        return true;
    build->simulator = SIMULATOR_VERILATOR;
    build->top_scope = pool_format(job.pool, "TOP.pnl_board.%s", verilog->top);
    names_add(job.pool, &build->command, path_of(&job, "board"));
    return true;
}
