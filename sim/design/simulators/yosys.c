#include "yosys.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cell_parameters.h"
#include "design/sources/data_files.h"
#include "reach.h"
#include "support/process.h"
#include "verilog_list.h"

#define HERE WORKSPACE_LINK "/"
#define NETLIST "pnl_netlist.v"
#define WARNINGS "pnl_warnings"

/* Yosys unrolls every loop, so one that fills a large memory can take hours. The shell gets the
 * limit in seconds as $0, and keeps the warnings of a run that succeeds. */
#define LIMITED_RUN                                                                                \
    "ulimit -c 0; ulimit -S -t $0; yosys \"$@\" 2>" HERE WARNINGS "; status=$?; "                  \
    "cat " HERE WARNINGS "; "                                                                      \
    "[ $status != 152 ] || echo \"ERROR: it needs more than $0 s\"; exit $status"

/* Warnings after which the netlist would differ from the source: a name such as top.core.x becomes
 * a new wire, and a port that is declared again as wor loses that type. */
#define FATAL_WARNINGS                                                                             \
    "Identifier [^ ]*[.][^ ]* is implicitly declared|multiple conflicting drivers|Driver-driver "  \
    "conflict"

/* Selects the modules that have no inout. Elsewhere Yosys would give a constant z to those who read
 * the pad, in place of what drives it from outside. */
#define WITHOUT_PADS "i:* o:* %i %m %n"

static const struct tool yosys = {"yosys", "-V", "0.23", "yosys"};

struct job {
    struct build *build;
    struct pool *pool;
    const struct verilog *verilog;
    const char *folder;
    unsigned seconds;
    const char *commands;     /* What follows the reading of the design. */
    bool keeps_port_widths;   /* Every cell then has a black box, of any width. */
    struct names plain_files; /* Those to read as Verilog-2005. */
};

bool yosys_is_usable(struct build *build, struct pnl_error *error)
{
    struct tool_version version;
    return tool_version(build, &yosys, &version, error);
}

const char *yosys_data_folder(struct build *build)
{
    struct pool *pool = &build->workspace->pool;
    struct pnl_error unused;
    /* -E lists the files that were read as a rule for make, with a backslash before a space. */
    if (build->yosys_folder || !yosys_is_usable(build, &unused) ||
        !tool_query(build, "yosys",
                    (const char *[]){"yosys", "-q", "-E", "read", "-p",
                                     "read_verilog -defer +/adff2dff.v", NULL},
                    &unused))
        return build->yosys_folder;
    const char *rule = path_text(pool, workspace_path(build->workspace, "read"), &unused);
    const char *start = rule ? strchr(rule, '/') : NULL;
    if (!start)
        return NULL;
    char *path = pool_zeroed(pool, strlen(start) + 1);
    for (char *end = path; *start && *start != '\n'; start++)
        if (start[0] != '\\' || start[1] != ' ')
            *end++ = *start;
    return build->yosys_folder = path_folder(pool, path);
}

static bool has_fixed_widths(const struct hdl_unit *cell)
{
    for (size_t i = 0; i < cell->port_count; i++)
        if (!cell->ports[i].width)
            return false;
    return true;
}

static void put_black_box(FILE *file, struct design *design, const struct hdl_unit *cell)
{
    const struct names lacking = cell_parameters_lacking(design, cell);
    fprintf(file, "(* blackbox, keep *) module \\%s (", cell->name);
    for (size_t i = 0; i < cell->port_count; i++) {
        const struct hdl_port *port = &cell->ports[i];
        fprintf(file, "%s%s [%u:0] \\%s ", i ? ", " : "",
                (const char *[]){"input", "output", "inout"}[port->direction],
                port->width ? port->width - 1 : 0, port->name);
    }
    fputs(");\n", file);
    for (size_t i = 0; i < cell->parameter_count; i++)
        fprintf(file, "  parameter \\%s = 0;\n", cell->parameters[i].name);
    for (size_t i = 0; i < lacking.count; i++)
        fprintf(file, "  parameter \\%s = 0;\n", lacking.items[i]);
    fputs("endmodule\n", file);
}

/* The user's macros, and our cells as black boxes. Yosys would cut a connection to the width of a
 * black box's port, so a cell whose widths are parameters stays unknown to it. */
static bool write_prelude(const struct job *job, struct pnl_error *error)
{
    struct design *design = job->build->design;
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (size_t i = 0; i < job->verilog->options.count; i++) {
        const char *option = job->verilog->options.items[i], *value = strchr(option, '=');
        if (!strncmp(option, "-D", 2) && value)
            fprintf(file, "`define %.*s %s\n", (int)(value - option - 2), option + 2, value + 1);
    }
    if (strcmp(design->tool_macros, YOSYS_MACROS) != 0)
        fprintf(file, "`define %s 1\n", design->tool_macros);
    fputs("(* blackbox *) module " REACH_PROCESS_CELL " (input A, output Y);\nendmodule\n", file);
    for (size_t f = 0; f < design->order_count; f++) {
        const struct hdl_file *source = design->order[f];
        for (size_t u = 0; source->is_cell && !source->is_library && u < source->unit_count; u++)
            if (job->keeps_port_widths || has_fixed_widths(source->units[u]))
                put_black_box(file, design, source->units[u]);
    }
    fclose(file);
    return workspace_write(job->build->workspace, "pnl_prelude.v", pool_keep(job->pool, text),
                           error);
}

static void put_reads(FILE *file, const struct job *job, const struct names *names,
                      const char *options)
{
    for (size_t i = 0; i < names->count; i++)
        fprintf(file, "read_verilog -defer -nooverwrite%s%s " HERE "%s\n", options,
                names_have(&job->plain_files, names->items[i]) ? "" : " -sv", names->items[i]);
}

static bool write_script(const struct job *job, struct pnl_error *error)
{
    const struct verilog *verilog = job->verilog;
    const char *options =
        strcmp(job->build->design->tool_macros, YOSYS_MACROS) == 0 ? "" : " -nosynthesis";
    for (size_t i = 0; i < verilog->options.count; i++)
        if (!strncmp(verilog->options.items[i], "-I", 2))
            options =
                pool_format(job->pool, "%s -I" HERE "%s", options, verilog->options.items[i] + 2);
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    fputs("read_verilog " HERE "pnl_prelude.v\n", file);
    if (verilog->stubs)
        fprintf(file, "read_verilog -lib " HERE "%s\n", verilog->stubs);
    put_reads(file, job, &verilog->own_files, options);
    put_reads(file, job, &verilog->libraries, options);
    fprintf(file, "read_verilog -defer " HERE "pnl_caller.v\nhierarchy -top pnl_caller%s\n",
            job->keeps_port_widths ? " -keep_portwidths" : "");
    fprintf(file,
            "setattr -mod -set top 1 pnl_caller/dut %%M\ndelete pnl_caller\nrename -top \\%s\n%s",
            verilog->top, job->commands);
    fclose(file);
    return workspace_write(job->build->workspace, "pnl_read.ys", pool_keep(job->pool, text), error);
}

/* An instance gives the parameters their sign and type, and keeps them out of the script. */
static bool write_caller(const struct job *job, struct pnl_error *error)
{
    const struct names values = tool_parameter_overrides(job->pool, job->verilog);
    return workspace_write(job->build->workspace, "pnl_caller.v",
                           pool_format(job->pool,
                                       "module pnl_caller;\n  \\%s #(%s) dut ();\nendmodule\n",
                                       job->verilog->top, names_joined(job->pool, &values, ", ")),
                           error);
}

/* Yosys reads memory files itself, so it runs among links to them. */
static bool open_folder(struct job *job, struct pnl_error *error)
{
    struct workspace *workspace = job->build->workspace;
    const struct names values = verilog_parameter_values(job->build);
    const char *folder = data_files_mirror(job->build->design, &values, workspace->folder, error);
    if (!folder)
        return false;
    job->folder = pool_format(job->pool, "%s", folder);
    const char *link = path_in(job->pool, folder, WORKSPACE_LINK);
    unlink(link);
    return symlink(workspace->folder, link) == 0 ||
           PNL_FAIL(error, "cannot make %s: %s", link, strerror(errno));
}

/* The file with a syntax error that may come from a SystemVerilog keyword used as a name. */
static const char *file_to_read_plain(const struct job *job, const char *log)
{
    const struct names *files = &job->verilog->own_files;
    for (size_t i = 0; strstr(log, "syntax error") && i < files->count; i++)
        if (strstr(log, pool_format(job->pool, HERE "%s:", files->items[i])) &&
            !path_has_extension(files->items[i], "sv") &&
            !names_have(&job->plain_files, files->items[i]))
            return files->items[i];
    return NULL;
}

static bool run(struct job *job, const char **refusal, struct pnl_error *error)
{
    struct names words = {0};
    names_add_all(job->pool, &words,
                  (const char *[]){"sh", "-c", LIMITED_RUN,
                                   pool_format(job->pool, "%u", job->seconds), "-q", "-e",
                                   FATAL_WARNINGS, "-s", HERE "pnl_read.ys", NULL});
    if (!open_folder(job, error) || !write_prelude(job, error) || !write_caller(job, error))
        return false;
    for (const char *plain = NULL;; names_add(job->pool, &job->plain_files, plain)) {
        if (!write_script(job, error) ||
            !tool_run_in(job->build, job->folder, &words, NULL, refusal, error))
            return false;
        if (!*refusal || !(plain = file_to_read_plain(job, *refusal)))
            return true;
    }
}

/* Only a continuous assignment can leave a net floating. Anywhere else a z means "don't care", and
 * Verilator would refuse it. */
static void clear_idle_z(char *line)
{
    const size_t length = strcspn(line, "\n");
    if (pnl_starts_with(line, "  assign ") && !memmem(line, length, "==", 2))
        return;
    for (char *at = line; at < line + length; at++)
        if (*at == '\\' || *at == '"')
            at += 1 + strcspn(at + 1, *at == '"' ? "\"\n" : " \n");
        else if (*at == '\'')
            for (at += strspn(at + 1, "s") + 1; is_identifier_char(at[1]); at++)
                at[1] = (char)(at[1] == 'z' ? '0' : at[1]);
}

static bool finish_netlist(struct workspace *workspace, struct pnl_error *error)
{
    const char *text = path_text(&workspace->pool, workspace_path(workspace, NETLIST), error);
    char *copy = text ? pool_format(&workspace->pool, "%s", text) : NULL;
    for (const char *line = copy; line; line = pnl_next_line(line))
        clear_idle_z(copy + (line - copy));
    return copy && workspace_write(workspace, NETLIST, copy, error);
}

struct names yosys_implicit_names(struct build *build)
{
    static const char before[] = "Identifier `\\";
    struct pool *pool = &build->workspace->pool;
    struct names names = {0};
    const char *at = path_text(pool, workspace_path(build->workspace, WARNINGS), NULL);
    while (at && (at = strstr(at, before))) {
        at += strlen(before);
        names_add_once(pool, &names, pool_format(pool, "%.*s", (int)strcspn(at, "'\n"), at));
    }
    return names;
}

bool yosys_convert(struct build *build, struct verilog *verilog, unsigned seconds,
                   const char **refusal, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct job job = {
        .build = build,
        .pool = pool,
        .verilog = verilog,
        .seconds = seconds,
        .commands =
            "proc -noopt\ndelete t:$assert t:$assume t:$cover t:$check t:$print\ntribuf -merge\n"
            "opt_merge\nopt_expr -keepdc " WITHOUT_PADS "\nopt_clean " WITHOUT_PADS "\ncheck\n"
            "write_verilog -noattr -extmem " HERE NETLIST "\n"};
    if (!run(&job, refusal, error))
        return false;
    if (*refusal)
        return true;
    struct names files = {0};
    names_add(pool, &files, NETLIST);
    for (size_t i = 0; i < verilog->files.count; i++)
        if (!names_have(&verilog->own_files, verilog->files.items[i]))
            names_add(pool, &files, verilog->files.items[i]);
    *verilog = (struct verilog){
        .top = verilog->top, .options = verilog->options, .files = files, .stubs = verilog->stubs};
    build->folder = job.folder;
    return finish_netlist(build->workspace, error);
}

bool yosys_write_json(struct build *build, const struct verilog *verilog, const char **refusal,
                      struct pnl_error *error)
{
    struct job job = {.build = build,
                      .pool = &build->workspace->pool,
                      .verilog = verilog,
                      .seconds = YOSYS_SECONDS,
                      .commands =
                          "insbuf\nproc -noopt\ninsbuf -buf " REACH_PROCESS_CELL " A Y\n"
                          "setattr -unset keep_hierarchy\nsetattr -mod -unset keep_hierarchy\n"
                          "flatten -wb\ntribuf\nopt_expr -keepdc\nopt_clean\nmemory_collect\n"
                          "simplemap\nwrite_json " HERE YOSYS_JSON "\n",
                      .keeps_port_widths = true};
    return run(&job, refusal, error);
}
