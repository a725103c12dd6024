#include "tools.h"

#include <string.h>

#include "child.h"

bool tool_run(struct build *build, const struct names *words, const char *output,
              const char **refusal, struct pnl_error *error)
{
    struct workspace *workspace = build->workspace;
    const char *log = NULL;
    bool succeeded = false;
    if (!child_run(&workspace->pool, words->items, workspace->folder,
                   output ? workspace_path(workspace, output) : NULL, &succeeded, &log, error))
        return false;
    *refusal = succeeded ? NULL : log;
    return true;
}

bool tool_is_there(struct build *build, const char *program, const char *package,
                   struct pnl_error *error)
{
    return child_find(&build->workspace->pool, program) ||
           PNL_FAIL(error, "cannot find %s; this design needs the package%s %s", program,
                    strchr(package, ' ') ? "s" : "", package);
}

struct names tool_parameter_overrides(struct pool *pool, const struct verilog *verilog)
{
    struct names values = {0};
    for (size_t i = 0; i < verilog->parameters.count; i++) {
        const char *setting = verilog->parameters.items[i], *value = strchr(setting, '=') + 1;
        names_add(pool, &values,
                  pool_format(pool, ".%.*s(%s)", (int)(value - 1 - setting), setting, value));
    }
    return values;
}

bool tool_write_wrapper(struct build *build, const struct verilog *verilog, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    const struct names values = tool_parameter_overrides(pool, verilog);
    const char *list =
        values.count ? pool_format(pool, "#(%s)", names_joined(pool, &values, ", ")) : "";
    return workspace_write(build->workspace, "pnl_board.sv",
                           ports_wrapper(pool, &build->ports, verilog->top, list), error);
}

const char *tool_data(struct build *build, const char *folder, const char *name)
{
    struct workspace *w = build->workspace;
    const char *path = path_in(&w->pool, w->data_folder, folder), *real = path_real(&w->pool, path);
    return path_in(&w->pool, workspace_link(w, real ? real : path), name);
}

bool tool_write_vpi_source(struct build *build, struct pnl_error *error)
{
    const char *header = tool_data(build, "stage", "under_vpi.h");
    return workspace_write(build->workspace, "stage.c",
                           pool_format(&build->workspace->pool, "#include \"%s\"\n", header),
                           error);
}

void tool_add_signal(struct build *build, const char *name, bool is_input, unsigned first_bit,
                     unsigned width)
{
    struct wire_signal signal = {.is_input = is_input, .first_bit = first_bit, .width = width};
    pnl_append(signal.name, sizeof signal.name, "%s", name);
    POOL_APPEND(&build->workspace->pool, build->signals, build->signal_count, signal);
}
