/* verilator.c: one pass for the top's ports, one for the wrapper, and the C++ compiler. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cache.h"
#include "child.h"
#include "io/platform.h"
#include "tools.h"

#define PACKAGES "verilator, g++ and make"

/* The later warnings are errors by default, for code that synthesizers take. */
static const char *const usual_options[] = {"verilator",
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

static const char *const stage_files[] = {"wire.h", "stage.h", "under_verilator.h"};
static const char *const runtime_files[] = {"verilated.o", "verilated_threads.o",
                                            "verilated_timing.o", "verilated_vcd_c.o"};

struct job {
    struct build *build;
    struct pool *pool;
    const struct verilog *verilog;
    struct names options;
    struct cache_key tools;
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
    names_add_all(job->pool, &words, job->verilog->files.items);
    return words;
}

static bool read_ports(const struct job *job, struct pnl_error *error)
{
    const char *xml = path_text(job->pool, path_of(job, "ports.xml"), error);
    return xml && ports_from_xml(job->pool, xml, &job->build->ports, error);
}

static bool elaborate(const struct job *job, const char **refusal, struct pnl_error *error)
{
    const struct verilog *verilog = job->verilog;
    struct names words =
        command_with(job, (const char *[]){"--xml-only", "--xml-output", "ports.xml",
                                           "--top-module", verilog->top, NULL});
    for (size_t i = 0; i < verilog->parameters.count; i++)
        names_add(job->pool, &words, pool_format(job->pool, "-G%s", verilog->parameters.items[i]));
    return tool_run(job->build, &words, NULL, refusal, error);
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

/* Verilator's own library takes longer to compile than most designs, and is the same for all. */
static bool compile(const struct job *job, const char **refusal, struct pnl_error *error)
{
    struct pool *pool = job->pool;
    const char *classes = path_text(pool, path_of(job, "obj/Vboard_classes.mk"), error);
    if (!classes)
        return false;
    const bool timing = strstr(classes, "verilated_timing");
    struct cache_key key = job->tools;
    struct names words = {0}, missing = {0};
    cache_key_add(&key, pool_format(pool, "%d %d", timing, job->build->settings.traced));
    for (size_t i = 0; i < PNL_COUNT(runtime_files); i++)
        if (!cache_fetch(pool, key, runtime_files[i],
                         path_in(pool, path_of(job, "obj"), runtime_files[i])))
            names_add(pool, &missing, runtime_files[i]);
    names_add_all(pool, &words,
                  (const char *[]){"make", "-s", "-C", "obj", "-f", "Vboard.mk",
                                   pool_format(pool, "OPT_FAST=-O%d -fno-finite-loops",
                                               job->build->settings.in_bench ? 1 : 2),
                                   "OPT_GLOBAL=-O1",
                                   pool_format(pool, "-j%d", platform_core_count()), NULL});
    const char *source = pool_format(pool, "#define PNL_TIMING %d\n#include \"%s\"\n", timing,
                                     tool_data(job->build, "stage", "under_verilator.h"));
    if (!workspace_write(job->build->workspace, "main.cpp", source, error) ||
        !tool_run(job->build, &words, NULL, refusal, error))
        return false;
    for (size_t i = 0; !*refusal && i < missing.count; i++)
        cache_store(pool, key, missing.items[i],
                    path_in(pool, path_of(job, "obj"), missing.items[i]));
    return true;
}

/* Adds every file that Verilator says it has read, includes among them. */
static struct cache_key with_files_read(const struct job *job, struct cache_key key,
                                        const char *list)
{
    for (const char *line = path_text(job->pool, path_of(job, list), NULL); line;
         line = pnl_next_line(line)) {
        const char *name = line + strcspn(line, "\"\n");
        if (*line == 'S' && *name == '"' && name[1] != '/' &&
            !pnl_starts_with(name, "\"pnl_board.sv"))
            cache_key_add_file(&key,
                               path_of(job, pool_format(job->pool, "%.*s",
                                                        (int)strcspn(name + 1, "\"\n"), name + 1)));
    }
    return key;
}

static struct cache_key key_of(const struct job *job)
{
    struct cache_key key = job->tools;
    const struct names words = command_with(job, job->verilog->parameters.items);
    cache_key_add(&key, job->verilog->top);
    for (size_t i = 0; i < words.count; i++)
        cache_key_add(&key, words.items[i]);
    for (size_t i = 0; i < job->verilog->files.count; i++)
        cache_key_add_file(&key, path_of(job, job->verilog->files.items[i]));
    for (size_t i = 0; i < PNL_COUNT(stage_files); i++)
        cache_key_add_file(&key, path_of(job, tool_data(job->build, "stage", stage_files[i])));
    const char *home = pool_keep(job->pool, platform_program_folder());
    cache_key_add_identity(&key, home ? path_in(job->pool, home, "panelsim") : NULL);
    return key;
}

static bool fetch(const struct job *job, struct cache_key key)
{
    if (!cache_fetch(job->pool, key, "files", path_of(job, "files")))
        return false;
    key = with_files_read(job, key, "files");
    return cache_fetch(job->pool, key, "ports", path_of(job, "ports.xml")) &&
           cache_fetch(job->pool, key, "board", path_of(job, "board"));
}

static void store(const struct job *job, struct cache_key key)
{
    static const char list[] = "obj/Vboard__verFiles.dat";
    cache_store(job->pool, key, "files", path_of(job, list));
    key = with_files_read(job, key, list);
    cache_store(job->pool, key, "ports", path_of(job, "ports.xml"));
    cache_store(job->pool, key, "board", path_of(job, "board"));
}

static void choose_options(struct job *job)
{
    const struct build_settings *settings = &job->build->settings;
    struct pool *pool = job->pool;
    names_add_all(pool, &job->options, usual_options);
    names_add_all(pool, &job->options, job->verilog->options.items);
    /* An FPGA's registers start at zero. A transmitter with our port names must reset its own. */
    names_add_all(pool, &job->options,
                  settings->in_bench
                      ? (const char *[]){"--x-initial", "unique", "-DPNL_RANDOM_START", NULL}
                      : (const char *[]){"--x-initial", "0", "--x-assign", "0", NULL});
    const struct names tied = design_tied_cell_inputs(job->build->design);
    for (size_t i = 0; i < tied.count; i++)
        names_add(pool, &job->options, pool_format(pool, "-DPNL_TIED_%s", tied.items[i]));
    if (settings->traced)
        names_add(pool, &job->options, "--trace");
    if (job->verilog->has_assertions)
        names_add(pool, &job->options, "--assert");
    /* In Verilator 5.006 the delays of an inlined module take its parent's time unit. This must
     * come after -O3, which undoes it. */
    if (job->verilog->has_delays)
        names_add(pool, &job->options, "-fno-inline");
}

static bool build_anew(struct job *job, const char **refusal, struct pnl_error *error)
{
    const char *again = NULL;
    if (!tool_is_there(job->build, "make", PACKAGES, error) ||
        !tool_is_there(job->build, "g++", PACKAGES, error) || !elaborate(job, refusal, error))
        return false;
    if (*refusal && strstr(*refusal, "syntax error")) {
        /* Older Verilog may use SystemVerilog's keywords as names. */
        names_add(job->pool, &job->options, "+1364-2005ext+v");
        if (!elaborate(job, &again, error))
            return false;
        *refusal = again ? *refusal : NULL;
    }
    if (!*refusal && isatty(STDERR_FILENO))
        fputs("Building the design with Verilator.\n", stderr);
    return *refusal ||
           (translate(job, refusal, error) && (*refusal || compile(job, refusal, error)));
}

bool verilator_build(struct build *build, const struct verilog *verilog, const char **refusal,
                     struct pnl_error *error)
{
    struct job job = {.build = build, .pool = &build->workspace->pool, .verilog = verilog};
    if (!tool_is_there(build, "verilator", PACKAGES, error))
        return false;
    cache_key_add_identity(&job.tools, child_find(job.pool, "verilator"));
    cache_key_add_identity(&job.tools, child_find(job.pool, "g++"));
    cache_key_add(&job.tools, getenv("VERILATOR_ROOT"));
    cache_key_add(&job.tools, getenv("CXXFLAGS"));
    choose_options(&job);
    const struct cache_key key = key_of(&job);
    build->from_cache = fetch(&job, key);
    if (build->from_cache ? !read_ports(&job, error) : !build_anew(&job, refusal, error))
        return false;
    if (*refusal)
        return true;
    if (!build->from_cache)
        store(&job, key);
    build->simulator = SIMULATOR_VERILATOR;
    build->top_scope = pool_format(job.pool, "TOP.pnl_board.%s", verilog->top);
    names_add(job.pool, &build->command, path_of(&job, "board"));
    return true;
}
