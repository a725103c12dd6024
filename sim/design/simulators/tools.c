#include "tools.h"

#include <stdlib.h>
#include <string.h>

#include "build_log.h"
#include "child.h"

bool tool_run_in(struct build *build, const char *folder, const struct names *words,
                 const char *output, const char **refusal, struct pnl_error *error)
{
    struct workspace *workspace = build->workspace;
    struct pool *pool = &workspace->pool;
    struct names command = {0};
    const char *log = NULL;
    bool succeeded = false;
    /* TMPDIR: a killed compiler leaves temporary files behind. LC_ALL: we parse its messages, so
     * they must be in English. */
    names_add_all(pool, &command,
                  (const char *[]){"/usr/bin/env",
                                   pool_format(pool, "TMPDIR=%s", workspace->folder), "LC_ALL=C",
                                   NULL});
    names_add_all(pool, &command, words->items);
    if (!child_run(pool, command.items, folder, output ? workspace_path(workspace, output) : NULL,
                   &succeeded, &log, error))
        return false;
    *refusal = succeeded ? NULL : log;
    return true;
}

bool tool_run(struct build *build, const struct names *words, const char *output,
              const char **refusal, struct pnl_error *error)
{
    return tool_run_in(build, build->workspace->folder, words, output, refusal, error);
}

const char *tool_query(struct build *build, const char *who, const char *const *command,
                       struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct names words = {0};
    const char *refusal = NULL;
    names_add_all(pool, &words, command);
    if (!tool_run(build, &words, "answer", &refusal, error))
        return NULL;
    if (!refusal)
        return path_text(pool, workspace_path(build->workspace, "answer"), error);
    pnl_error_set(error, "%s does not run: %.300s", who,
                  build_log_cause(build->workspace, refusal));
    return NULL;
}

bool tool_is_installed(struct build *build, const char *program, const char *package,
                       struct pnl_error *error)
{
    return child_find(&build->workspace->pool, program) ||
           PNL_FAIL(error, "cannot find %s; this design needs the package%s %s", program,
                    strchr(package, ' ') ? "s" : "", package);
}

/* The first MAJOR.MINOR in the text, or 0. */
static unsigned version_in(const char *text)
{
    char *end = NULL;
    for (; *(text += strcspn(text, "0123456789")); text = end) {
        const unsigned long major = strtoul(text, &end, 10);
        if (*end == '.' && pnl_is_digit(end[1]))
            return (unsigned)(1000 * major + strtoul(end + 1, NULL, 10));
    }
    return 0;
}

bool tool_version(struct build *build, const struct tool *tool, struct tool_version *version,
                  struct pnl_error *error)
{
    if (!tool_is_installed(build, tool->program, tool->packages, error))
        return false;
    version->text = tool_query(build, tool->program,
                               (const char *[]){tool->program, tool->version_option, NULL}, error);
    if (!version->text)
        return false;
    version->number = version_in(version->text);
    return version->number >= version_in(tool->oldest) ||
           PNL_FAIL(error, "%s must be version %s or newer, and %s is '%.*s'", tool->program,
                    tool->oldest, child_find(&build->workspace->pool, tool->program),
                    (int)strcspn(version->text, "\n"), version->text);
}

void tool_add_files(struct pool *pool, const struct verilog *verilog, const char *library_option,
                    struct names *words)
{
    if (verilog->stubs)
        names_add(pool, words, verilog->stubs);
    names_add_all(pool, words, verilog->files.items);
    /* The macro takes the default values, which simulators refuse, off the iCE40 cells' inputs. */
    for (size_t i = 0; i < verilog->libraries.count; i++)
        names_add_all(pool, words,
                      (const char *[]){"-DNO_ICE40_DEFAULT_ASSIGNMENTS", library_option,
                                       verilog->libraries.items[i], NULL});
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
    const char *header = tool_data(build, HARNESS_FOLDER, "under_vpi.h");
    return workspace_write(build->workspace, "harness.c",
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
