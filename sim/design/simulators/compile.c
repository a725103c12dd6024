#include "compile.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cache.h"
#include "support/platform.h"
#include "tools.h"

static const char *const harness_files[] = {"wire.h", "stage.h", "under_verilator.h"};

/* Verilator's runtime takes longer to compile than most designs, and is the same for all of
 * them. */
static const char *const runtime_files[] = {"verilated.o", "verilated_threads.o",
                                            "verilated_timing.o", "verilated_vcd_c.o"};

/* Verilator's makefile and the environment choose the compiler and flags, so ask make for them. */
static const char toolchain_makefile[] =
    "include Vboard.mk\n"
    "toolchain:\n"
    "\t$(info $(VERILATOR_ROOT) $(CXX) $(CPPFLAGS) $(CXXFLAGS) $(OPT) $(OPT_SLOW))\n"
    "\t$(info $(LINK) $(LDFLAGS) $(LDLIBS))\n"
    "\t@$(CXX) --version\n";

static const char *describe_toolchain(struct build *build, struct pnl_error *error)
{
    static const char *const command[] = {"make", "-s",           "-C",        "obj",
                                          "-f",   "toolchain.mk", "toolchain", NULL};
    return workspace_write(build->workspace, "obj/toolchain.mk", toolchain_makefile, error)
               ? tool_query(build, "the C++ compiler that Verilator uses", command, error)
               : NULL;
}

/* A design can embed C++ that includes a header which the cache key does not cover. */
static bool includes_other_headers(const char *text)
{
    for (const char *at = text; (at = strstr(at, "include")); at++) {
        const char *name = at + strlen("include");
        name += strspn(name, " \t");
        if ((*name == '"' || *name == '<') && !pnl_starts_with(name + 1, "Vboard") &&
            !pnl_starts_with(name + 1, "verilated") && !pnl_starts_with(name + 1, "svdpi.h"))
            return true;
    }
    return false;
}

/* Adds every file that the compiler reads to the key. False if they cannot all be known. */
static bool add_sources(struct build *build, struct cache_key *key)
{
    struct workspace *workspace = build->workspace;
    struct pool *pool = &workspace->pool;
    struct names files = {0};
    bool known = path_list(pool, workspace_path(workspace, "obj"), 0, &files);
    for (size_t i = 0; known && i < files.count; i++) {
        if (!path_has_extension(files.items[i], "cpp h mk"))
            continue;
        struct pool scratch = {0};
        const char *text = path_text(&scratch, files.items[i], NULL);
        known = text && !includes_other_headers(text);
        cache_key_add(key, path_base(files.items[i]));
        cache_key_add_file(key, files.items[i]);
        pool_free(&scratch);
    }
    for (size_t i = 0; i < PNL_COUNT(harness_files); i++)
        cache_key_add_file(
            key, workspace_path(workspace, tool_data(build, HARNESS_FOLDER, harness_files[i])));
    return known;
}

/* The environment can give the compiler and linker files that the cache key does not cover. A
 * design with DPI imports needs such files. */
static bool may_read_other_files(struct build *build, const char *toolchain)
{
    return strstr(toolchain, " -include") || strstr(toolchain, " -imacros") || getenv("LDLIBS") ||
           access(workspace_path(build->workspace, "obj/Vboard__Dpi.h"), F_OK) == 0;
}

static bool run_make(struct build *build, struct names *words, struct cache_key toolchain,
                     const char **refusal, struct pnl_error *error)
{
    struct workspace *workspace = build->workspace;
    struct pool *pool = &workspace->pool;
    const char *folder = workspace_path(workspace, "obj"),
               *source = pool_format(pool, "#include \"%s\"\n",
                                     tool_data(build, HARNESS_FOLDER, "under_verilator.h"));
    struct names missing = {0};
    if (isatty(STDERR_FILENO))
        fputs("Building the design with Verilator.\n", stderr);
    for (size_t i = 0; i < PNL_COUNT(runtime_files); i++)
        if (!cache_fetch(pool, toolchain, runtime_files[i],
                         path_in(pool, folder, runtime_files[i])))
            names_add(pool, &missing, runtime_files[i]);
    names_add(pool, words, pool_format(pool, "-j%d", platform_core_count()));
    if (!workspace_write(workspace, "main.cpp", source, error) ||
        !tool_run(build, words, NULL, refusal, error))
        return false;
    for (size_t i = 0; !*refusal && i < missing.count; i++)
        cache_store(pool, toolchain, missing.items[i], path_in(pool, folder, missing.items[i]));
    return true;
}

bool compile_verilated(struct build *build, const char *verilator_version, const char **refusal,
                       struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    const char *program = workspace_path(build->workspace, "board"),
               *described = describe_toolchain(build, error);
    if (!described)
        return false;
    struct cache_key toolchain = {0};
    cache_key_add(&toolchain, verilator_version);
    cache_key_add(&toolchain, described);

    struct names words = {0};
    names_add_all(pool, &words,
                  (const char *[]){"make", "-s", "-C", "obj", "-f", "Vboard.mk",
                                   pool_format(pool, "OPT_FAST=-O%d -fno-finite-loops",
                                               build->settings.in_bench ? 1 : 2),
                                   "OPT_GLOBAL=-O1", NULL});
    struct cache_key key = toolchain;
    cache_key_add(&key, names_joined(pool, &words, " "));
    const bool may_keep = !may_read_other_files(build, described) && add_sources(build, &key);
    build->from_cache = may_keep && cache_fetch(pool, key, "board", program);
    if (build->from_cache)
        return true;
    if (!run_make(build, &words, toolchain, refusal, error))
        return false;
    if (may_keep && !*refusal)
        cache_store(pool, key, "board", program);
    return true;
}
