#include "yosys.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "design/sources/data_files.h"
#include "support/process.h"
#include "verilog_list.h"

#define HERE WORKSPACE_LINK "/"
#define NETLIST "pnl_netlist.v"

/* Yosys unrolls every loop, so one that fills a large memory can take hours. */
#define CPU_SECONDS "120"

/* Warnings after which the netlist would differ from the source: a name such as top.core.x becomes
 * a new wire, and a port that is declared again as wor loses that type. */
#define FATAL_WARNINGS                                                                             \
    "Identifier [^ ]*[.][^ ]* is implicitly declared|multiple conflicting drivers"

static const struct tool yosys = {"yosys", "-V", "0.23", "yosys"};

struct job {
    struct build *build;
    struct pool *pool;
    const struct verilog *verilog;
    const char *folder;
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
    const struct names lacking = adapt_lacking_parameters(design, cell);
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

/* A Verilog literal as a word of a script. A string becomes its bytes, so none of it is syntax. */
static const char *script_value(struct pool *pool, const char *literal)
{
    if (*literal == '-')
        return pool_format(pool, "32'sh%x", (unsigned)strtol(literal, NULL, 10));
    if (*literal != '"')
        return literal;
    struct names bytes = {0};
    for (const char *at = literal + 1; at[1]; at += *at == '\\' ? 4 : 1) {
        const unsigned long byte =
            *at == '\\' ? strtoul(pool_format(pool, "%.3s", at + 1), NULL, 8) : (unsigned char)*at;
        names_add(pool, &bytes, pool_format(pool, "%02lx", byte));
    }
    return bytes.count
               ? pool_format(pool, "%zu'h%s", 8 * bytes.count, names_joined(pool, &bytes, ""))
               : "8'h0";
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
    fprintf(file, "hierarchy -top \\%s%s", verilog->top,
            job->keeps_port_widths ? " -keep_portwidths" : "");
    for (size_t i = 0; i < verilog->parameters.count; i++) {
        const char *setting = verilog->parameters.items[i], *value = strchr(setting, '=');
        fprintf(file, " -chparam %.*s %s", (int)(value - setting), setting,
                script_value(job->pool, value + 1));
    }
    fprintf(file, "\nrename -top \\%s\nproc\n%s", verilog->top, job->commands);
    fclose(file);
    return workspace_write(job->build->workspace, "pnl_read.ys", pool_keep(job->pool, text), error);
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
    names_add_all(
        job->pool, &words,
        (const char *[]){"sh", "-c",
                         "ulimit -c 0; ulimit -S -t " CPU_SECONDS "; yosys \"$@\"; status=$?; "
                         "[ $status != 152 ] || echo 'ERROR: it needs more than " CPU_SECONDS
                         " s'; exit $status",
                         "sh", "-q", "-e", FATAL_WARNINGS, "-s", HERE "pnl_read.ys", NULL});
    if (!open_folder(job, error) || !write_prelude(job, error))
        return false;
    for (const char *plain = NULL;; names_add(job->pool, &job->plain_files, plain)) {
        if (!write_script(job, error) ||
            !tool_run_in(job->build, job->folder, &words, NULL, refusal, error))
            return false;
        if (!*refusal || !(plain = file_to_read_plain(job, *refusal)))
            return true;
    }
}

bool yosys_convert(struct build *build, struct verilog *verilog, const char **refusal,
                   struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct job job = {.build = build, .pool = pool, .verilog = verilog};
    /* After tribuf, a z that is left means "don't care". A board's registers start at zero, but a
     * transmitter in the bench must reset its own. */
    job.commands = pool_format(pool,
                               "delete t:$assert t:$assume t:$cover t:$check t:$print\n"
                               "tribuf -merge\nopt_clean\ncheck\nmemory_collect\n"
                               "setundef -zero -undriven%s\nopt_expr\nopt_clean\n"
                               "write_verilog -noattr -extmem " HERE NETLIST "\n",
                               build->settings.in_bench ? "" : " -init");
    if (!run(&job, refusal, error))
        return false;
    struct names files = {0};
    names_add(pool, &files, NETLIST);
    for (size_t i = 0; i < verilog->files.count; i++)
        if (!names_have(&verilog->own_files, verilog->files.items[i]))
            names_add(pool, &files, verilog->files.items[i]);
    *verilog = (struct verilog){
        .top = verilog->top, .options = verilog->options, .files = files, .stubs = verilog->stubs};
    build->folder = job.folder;
    return true;
}

bool yosys_write_json(struct build *build, const struct verilog *verilog, const char **refusal,
                      struct pnl_error *error)
{
    struct job job = {.build = build,
                      .pool = &build->workspace->pool,
                      .verilog = verilog,
                      .commands =
                          "setattr -unset keep_hierarchy\nsetattr -mod -unset keep_hierarchy\n"
                          "flatten -wb\ntribuf\nopt_expr -keepdc\nopt_clean\nmemory_collect\n"
                          "simplemap\nwrite_json " HERE YOSYS_JSON "\n",
                      .keeps_port_widths = true};
    return run(&job, refusal, error);
}
