/* icarus.c: compiles once to find the top's ports and again with the wrapper, then builds the
 * harness as a VPI module. */
#include <string.h>

#include "cache.h"
#include "tools.h"

static const struct tool icarus = {"iverilog", "-V", "11.0", "iverilog"};

static bool compile(struct build *build, const struct verilog *verilog, const char *language,
                    bool wrapped, const char **refusal, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct names words = {0};
    names_add_all(pool, &words,
                  (const char *[]){"iverilog", language, "-grelative-include", "-c", "timescale.f",
                                   "-o", "board.vvp", "-s", wrapped ? "pnl_board" : verilog->top,
                                   NULL});
    names_add_all(pool, &words, verilog->options.items);
    for (size_t i = 0; !wrapped && i < verilog->parameters.count; i++)
        names_add(pool, &words,
                  pool_format(pool, "-P%s.%s", verilog->top, verilog->parameters.items[i]));
    if (wrapped)
        names_add(pool, &words, "pnl_board.sv");
    tool_add_files(pool, verilog, "-l", &words);
    return tool_run(build, &words, NULL, refusal, error);
}

static bool compile_harness(struct build *build, const char *version, const char **refusal,
                            struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct names words = {0};
    /* iverilog-vpi itself would call the compiler that Icarus was built with, which may be absent.
     */
    names_add_all(pool, &words,
                  (const char *[]){"sh", "-c",
                                   "${CC:-cc} $(iverilog-vpi --cflags) -DPNL_ICARUS harness.c -o "
                                   "harness.vpi $(iverilog-vpi --ldflags) $(iverilog-vpi --ldlibs)",
                                   NULL});
    struct cache_key key = {0};
    const char *module = workspace_path(build->workspace, "harness.vpi");
    cache_key_add(&key, version);
    for (const char *const *name = (const char *[]){"wire.h", "stage.h", "under_vpi.h", NULL};
         *name; name++)
        cache_key_add_file(
            &key, workspace_path(build->workspace, tool_data(build, HARNESS_FOLDER, *name)));
    if (cache_fetch(pool, key, "vpi", module))
        return true;
    const bool ok =
        tool_write_vpi_source(build, error) && tool_run(build, &words, NULL, refusal, error);
    if (ok && !*refusal)
        cache_store(pool, key, "vpi", module);
    return ok;
}

/* Before version 13, Icarus connects the elements of unpacked arrays in the wrong order. */
static bool takes_ports(const struct ports *ports, struct tool_version version,
                        struct pnl_error *error)
{
    enum { JOINS_ARRAYS = 13000 };
    for (size_t i = 0; i < ports->count; i++)
        if (ports->items[i].is_array && version.number < JOINS_ARRAYS)
            return PNL_FAIL(error,
                            "the top's port %s is an unpacked array, for which iverilog must be "
                            "version 13.0 or newer",
                            ports->items[i].name);
    return true;
}

bool icarus_build(struct build *build, const struct verilog *verilog, const char **refusal,
                  struct pnl_error *error)
{
    struct workspace *workspace = build->workspace;
    struct pool *pool = &workspace->pool;
    const char *language = "-g2012", *again = NULL;
    struct tool_version version;
    if (!tool_version(build, &icarus, &version, error) ||
        !workspace_write(workspace, "timescale.f", "+timescale+1ps/1ps\n", error) ||
        !compile(build, verilog, language, false, refusal, error) ||
        (*refusal && !compile(build, verilog, language = "-g2005", false, &again, error)))
        return false;
    if (again)
        return true;
    const char *vvp = path_text(pool, workspace_path(workspace, "board.vvp"), error);
    if (!vvp || !ports_from_vvp(pool, vvp, verilog->top, &build->ports, error) ||
        !takes_ports(&build->ports, version, error) || !tool_write_wrapper(build, verilog, error) ||
        !compile(build, verilog, language, true, refusal, error) ||
        (!*refusal && !compile_harness(build, version.text, refusal, error)))
        return false;
    build->simulator = SIMULATOR_ICARUS;
    build->top_scope = pool_format(pool, "pnl_board.%s", verilog->top);
    tool_add_signal(build, "pnl_board.in_i", true, 0, padded_bits(build->ports.in_bits));
    tool_add_signal(build, "pnl_board.out_o", false, 0, padded_bits(build->ports.out_bits));
    names_add_all(pool, &build->command,
                  (const char *[]){"vvp", "-N", "-M", workspace->folder, "-m", "harness",
                                   workspace_path(workspace, "board.vvp"),
                                   build->settings.traced ? NULL : "-none", NULL});
    return true;
}
