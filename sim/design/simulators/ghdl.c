/* ghdl.c: runs VHDL in one of two ways. Synthesis gives Verilog, which runs fast, can use vendor
 * cells, and starts at zero like an FPGA. Simulation is slower, but accepts the whole language. */
#include <stdlib.h>
#include <string.h>

#include "components.h"
#include "generics.h"
#include "ghdl_bugs.h"
#include "ghdl_netlist.h"
#include "one_library.h"
#include "simulation.h"
#include "tools.h"

enum { LISTING_MS = 60000 };

static const struct tool ghdl = {"ghdl", "--version", "2.0", "ghdl"};

struct job {
    struct build *build;
    struct pool *pool;
    struct tool_version version;
    struct names options, files;
};

static struct names command(const struct job *job, const char *verb)
{
    struct names words = {0};
    names_add_all(job->pool, &words, (const char *[]){"ghdl", verb, NULL});
    names_add_all(job->pool, &words, job->options.items);
    return words;
}

/* Runs in the folder of the memory files, because VHDL reads them during elaboration. */
static bool run(const struct job *job, const struct names *words, const char *output,
                const char **refusal, struct pnl_error *error)
{
    return tool_run_in(job->build, job->build->folder, words, output, refusal, error);
}

static bool write_sources(struct job *job, struct pnl_error *error)
{
    struct workspace *workspace = job->build->workspace;
    struct design *design = job->build->design;
    names_add(job->pool, &job->files, workspace_path(workspace, "pnl_packages.vhd"));
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (!file->is_vhdl)
            continue;
        const char *text = one_library_text(job->pool, design, file);
        const char *name = text == file->text ? workspace_source(workspace, file)
                                              : workspace_copy(workspace, file->path, text);
        names_add(job->pool, &job->files, workspace_path(workspace, name));
    }
    return workspace_write(workspace, "pnl_packages.vhd", components_packages(job->pool, design),
                           error);
}

static bool analyse_as(struct job *job, const char *standard, const char **refusal,
                       struct pnl_error *error)
{
    const char *folder = job->build->workspace->folder;
    const char *work = "--work=" ONE_LIBRARY;
    job->options = (struct names){0};
    names_add_all(job->pool, &job->options,
                  (const char *[]){standard, "-fsynopsys", "-fexplicit", "-frelaxed",
                                   "--mb-comments", "-fno-caret-diagnostics", work,
                                   pool_format(job->pool, "--workdir=%s", folder), NULL});
    struct names words = command(job, "-a");
    names_add_all(job->pool, &words, job->files.items);
    *refusal = NULL;
    return run(job, &words, NULL, refusal, error);
}

static bool analyse(struct job *job, const char **refusal, struct pnl_error *error)
{
    const char *again = NULL;
    if (!tool_version(job->build, &ghdl, &job->version, error) || !write_sources(job, error) ||
        !analyse_as(job, "--std=08", refusal, error) ||
        (*refusal && !analyse_as(job, "--std=93c", &again, error)))
        return false;
    *refusal = again ? *refusal : NULL;
    return true;
}

static struct names given_generics(const struct job *job)
{
    const struct design *design = job->build->design;
    struct names generics = {0};
    for (size_t i = 0; i < design->parameters.count; i++) {
        const char *setting = design->parameters.items[i];
        const int length = (int)strcspn(setting, "=");
        const char *name = pool_format(job->pool, "%.*s", length, setting);
        names_add(job->pool, &generics,
                  generics_option(job->pool, design->top, name, setting + length + 1));
    }
    return generics;
}

static bool write_form(const struct job *job, const char *entity, const struct names *generics,
                       const char *form, const char **text, const char **refusal,
                       struct pnl_error *error)
{
    struct names words = command(job, "--synth");
    names_add(job->pool, &words, pool_format(job->pool, "--out=%s", form));
    names_add_all(job->pool, &words, generics->items);
    names_add(job->pool, &words, entity);
    if (!run(job, &words, "netlist", refusal, error))
        return false;
    return *refusal ||
           (*text = path_text(job->pool, workspace_path(job->build->workspace, "netlist"), error));
}

static bool synthesize(const struct job *job, struct netlist *netlist, const struct names *generics,
                       struct verilog *verilog, const char **refusal, struct pnl_error *error)
{
    struct workspace *workspace = job->build->workspace;
    const char *entity = netlist->entity;
    /* A development build has the number of the next release, but may lack its fixes. */
    netlist->ghdl_version = job->version.number - (strstr(job->version.text, "-dev") != NULL);
    if (!write_form(job, entity, generics, "verilog", &netlist->verilog, refusal, error) ||
        (!*refusal && netlist->ghdl_version < GHDL_FIXED_CASE_DEFAULT &&
         !write_form(job, entity, generics, "raw-vhdl", &netlist->vhdl, refusal, error)) ||
        (!*refusal && netlist_needs_gates(netlist) &&
         !write_form(job, entity, generics, "raw", &netlist->gates, refusal, error)))
        return false;
    if (*refusal)
        return true;
    const char *text = netlist_adapt(netlist, refusal),
               *name = pool_format(job->pool, "pnl_from_%s.sv", netlist->entity);
    names_add(job->pool, &verilog->files, name);
    return !text || workspace_write(workspace, name, text, error);
}

/* An entity is synthesized once, so all its instances must set the same literal generics. */
static bool convert_instance(const struct job *job, const struct hdl_instance *instance,
                             struct names *done, struct verilog *verilog, const char **refusal,
                             struct pnl_error *error)
{
    struct netlist netlist = {job->build->workspace, job->build->design,
                              .entity = instance->bound->name, .name = instance->unit};
    struct names generics = {0};
    for (size_t i = 0; i < instance->parameter_count; i++) {
        if (!instance->parameters[i].value)
            return PNL_FAIL(error,
                            "Verilog sets the generic %s of the VHDL entity %s to an expression; "
                            "only a number or a string can be passed",
                            instance->parameters[i].name, instance->unit);
        names_add(job->pool, &netlist.parameters, instance->parameters[i].name);
        names_add(job->pool, &generics,
                  generics_option(job->pool, instance->bound, instance->parameters[i].name,
                                  instance->parameters[i].value));
    }
    const char *setting =
        pool_format(job->pool, "%s %s", instance->unit, names_joined(job->pool, &generics, " "));
    if (names_have(done, setting))
        return true;
    if (names_have(done, instance->unit))
        return PNL_FAIL(error,
                        "Verilog instantiates the VHDL entity %s with different generics, and only "
                        "one set can be passed",
                        instance->unit);
    names_add_all(job->pool, done, (const char *[]){instance->unit, setting, NULL});
    return synthesize(job, &netlist, &generics, verilog, refusal, error);
}

bool ghdl_convert(struct build *build, struct verilog *verilog, const char **refusal,
                  struct pnl_error *error)
{
    struct job job = {.build = build, .pool = &build->workspace->pool};
    const struct design *design = build->design;
    struct netlist top = {build->workspace, design, .entity = design->top->name,
                          .name = design->top->name};
    const struct names generics = given_generics(&job);
    struct names done = {0};
    build->through_ghdl = true;
    if (!analyse(&job, refusal, error) ||
        (!*refusal && design->top->file->is_vhdl &&
         !synthesize(&job, &top, &generics, verilog, refusal, error)))
        return false;
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; !design->order[f]->is_vhdl && u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->order[f]->units[u];
            for (const struct hdl_instance *i = unit->instances;
                 !*refusal && i < unit->instances + unit->instance_count; i++)
                if (i->bound && i->bound->file->is_vhdl &&
                    !convert_instance(&job, i, &done, verilog, refusal, error))
                    return false;
        }
    return true;
}

struct listing {
    struct build *build;
    struct pnl_error *error;
    bool failed;
};

static void take_signal(void *context, const char *line)
{
    static const char prefix[] = "panelsim: signal: ";
    struct listing *listing = context;
    struct build *build = listing->build;
    struct pool *pool = &build->workspace->pool;
    const struct hdl_unit *top = build->design->top;
    for (size_t i = 0; pnl_starts_with(line, prefix) && i < top->port_count; i++) {
        const char *name = pool_format(pool, "%s ", top->ports[i].name);
        char *end = NULL;
        if (!pnl_starts_with(line + strlen(prefix), name))
            continue;
        /* VPI cannot drive an inout beside the design. */
        struct port port = {.name = top->ports[i].name,
                            .direction =
                                top->ports[i].direction == HDL_INPUT ? HDL_INPUT : HDL_OUTPUT};
        port.bits.left = (int)strtol(line + strlen(prefix) + strlen(name), &end, 10);
        port.bits.right = (int)strtol(end, NULL, 10);
        listing->failed |= !ports_add(pool, &build->ports, port, listing->error);
    }
}

static bool list_ports(struct build *build, const char **refusal, struct pnl_error *error)
{
    struct pool *pool = &build->workspace->pool;
    struct listing listing = {build, error, false};
    struct simulation *s = pool_zeroed(pool, sizeof *s);
    const struct wire_record *records = NULL;
    size_t count = 0;
    build->ports = (struct ports){0};
    bool ok =
        simulation_start(s, build, &(struct stimulus){0},
                         (struct simulation_settings){LISTING_MS, .quiet = true,
                                                      .on_line = take_signal, .context = &listing},
                         error);
    while (ok && !s->ended)
        ok = simulation_read(s, &records, &count, error);
    simulation_stop(s, false);
    *refusal =
        build->ports.count ? NULL : pool_format(pool, "error: %s", s->findings.items[0].message);
    for (const struct port *port = build->ports.items;
         port < build->ports.items + build->ports.count; port++)
        tool_add_signal(build, pool_format(pool, "%s.%s", build->design->top->name, port->name),
                        port->direction == HDL_INPUT,
                        port->direction == HDL_INPUT ? port->in_bit : port->out_bit, port->width);
    return ok && !listing.failed;
}

static bool compile_harness(const struct job *job, const char **refusal, struct pnl_error *error)
{
    const struct names compile = {(const char *[]){"ghdl", "--vpi-compile", "cc", "-O2", "-c",
                                                   "harness.c", NULL},
                                  6},
                       link = {(const char *[]){"ghdl", "--vpi-link", "cc", "-o", "harness.vpi",
                                                "harness.o", NULL},
                               6};
    return tool_write_vpi_source(job->build, error) &&
           tool_run(job->build, &compile, NULL, refusal, error) &&
           (*refusal || tool_run(job->build, &link, NULL, refusal, error));
}

bool ghdl_build(struct build *build, const char **refusal, struct pnl_error *error)
{
    struct job job = {.build = build, .pool = &build->workspace->pool};
    if (!analyse(&job, refusal, error) || (!*refusal && !compile_harness(&job, refusal, error)))
        return false;
    if (*refusal)
        return true;
    build->simulator = SIMULATOR_GHDL;
    build->through_ghdl = false;
    build->top_scope = build->design->top->name;
    build->command = command(&job, "-r");
    names_add(job.pool, &build->command, build->design->top->name);
    names_add_all(job.pool, &build->command, given_generics(&job).items);
    names_add_all(job.pool, &build->command,
                  (const char *[]){pool_format(job.pool, "--vpi=%s",
                                               workspace_path(build->workspace, "harness.vpi")),
                                   "--ieee-asserts=disable", "--unbuffered", NULL});
    return list_ports(build, refusal, error);
}
