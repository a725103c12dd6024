#include "dut.h"

#include <ctype.h>
#include <stdlib.h>

#include "bench.h"
#include "board.h"
#include "design_guesses.h"
#include "formats/fst/from_vcd.h"
#include "inner_colours.h"
#include "live.h"
#include "omissions.h"
#include "report/json.h"
#include "report/view.h"
#include "support/process.h"

static bool has_outputs(struct session *s, struct pnl_error *error)
{
    const struct hdl_unit *top = s->design.top;
    struct names ports = {0};
    for (size_t i = 0; i < top->port_count; i++) {
        if (top->ports[i].direction != HDL_INPUT)
            return true;
        names_add(&s->pool, &ports, top->ports[i].name);
    }
    return PNL_FAIL(error,
                    "the design does not build into a board: its top, %s, has no outputs%s%s; "
                    "--top chooses another",
                    top->name, ports.count ? ", only " : "", names_joined(&s->pool, &ports, ", "));
}

static bool build(struct session *s, struct pnl_error *error)
{
    const struct dut_settings *settings = s->settings;
    bool in_bench = false;
    s->sources = (struct design_settings){.sources = *settings->sources,
                                          .defines = *settings->defines,
                                          .parameters = *settings->parameters,
                                          .top = settings->top,
                                          .data_folder = s->workspace.data_folder,
                                          .stubs = *settings->stubs,
                                          .as_simulator = settings->netlist == NETLIST_OFF ||
                                                          settings->simulator == SIMULATOR_GHDL};
    if (!design_gather(&s->design, &s->sources, "VERILATOR", error) || !has_outputs(s, error))
        return false;
    const bool as_board = settings->clocks->count || settings->drives->count ||
                          settings->keys->count || settings->pins.signals->count;
    if (!as_board && !bench_suits(&s->pool, s->design.top, &in_bench, error))
        return false;
    if (in_bench && !bench_has_panel(s, error))
        return false;
    s->follows_colours = !in_bench && inner_colours_are_needed(s);
    s->build = (struct build){
        &s->workspace,
        &s->design,
        {settings->simulator, settings->netlist, in_bench, settings->waves || s->follows_colours},
        &s->findings,
        .simulator = SIMULATOR_ANY};
    if (!build_design(&s->build, error))
        return false;
    for (size_t i = 0; i < s->design.notes.count; i++)
        session_note(s, "%s", s->design.notes.items[i]);
    design_guesses_add(s);
    return omissions_check_names(s, error);
}

static void describe(struct session *s)
{
    const struct pnl_texts *sources = s->settings->sources;
    struct names given = {0};
    for (size_t i = 0; i < sources->count; i++)
        names_add(&s->pool, &given, sources->items[i]);
    report_add_fact(s->report, "Design", "%s", names_joined(&s->pool, &given, ", "));
    report_add_fact(s->report, "Top", "%s, %s%sunder %s", s->design.top->name,
                    s->build.through_ghdl ? "through GHDL's synthesis, " : "",
                    s->build.through_yosys ? "through Yosys, " : "",
                    build_simulator_name(&s->build));
    json_object_set_new(s->report->extra, "design",
                        json_pack("{so ss sb sb}", "top", json_of_text(s->design.top->name),
                                  "simulator", build_simulator_name(&s->build), "cached",
                                  s->build.from_cache, "netlist", s->build.through_yosys));
}

/* GHDL writes every name in lower case. */
static const char *as_dumped(struct session *s, const char *name)
{
    char *copy = pool_keep(&s->pool, must_format("%s", name));
    for (char *at = copy; s->build.simulator == SIMULATOR_GHDL && *at; at++)
        *at = (char)tolower((uint8_t)*at);
    return copy;
}

/* Writes a GTKWave view of the top's ports during the first lines of video. */
static bool write_view(struct session *s, struct pnl_error *error)
{
    const struct ports *ports = &s->build.ports;
    const char *folder = path_real(&s->pool, s->report->folder),
               *top = as_dumped(s, s->build.top_scope);
    const int64_t unit = s->build.simulator == SIMULATOR_GHDL ? 1000 : 1;
    struct gtkw view;
    if (!view_open(&view, s->report,
                   path_in(&s->pool, folder ? folder : s->report->folder, s->report->waves),
                   (struct view_span){0, unit * session_lines_ps(s, 4), -1}, error))
        return false;
    for (const struct port *port = ports->items; port < ports->items + ports->count; port++)
        if (!port->is_array && !s->bench)
            gtkw_signal(&view,
                        pool_format(&s->pool, port->width > 1 ? "%s.%s[%d:%d]" : "%s.%s", top,
                                    as_dumped(s, port->name), port->bits.left, port->bits.right),
                        port->width > 1 ? GTKW_HEX : GTKW_BINARY);
    for (size_t i = 0; s->bench && i < s->design.top->port_count; i++)
        gtkw_signal(&view, pool_format(&s->pool, "%s.dut.%s", top, s->design.top->ports[i].name),
                    GTKW_HEX);
    return view_close(&view, s->report, error);
}

bool dut_run(const struct pnl_request *request, const struct plan *plan,
             const struct dut_settings *settings, struct report *report, struct pnl_error *error)
{
    struct session *s = must_allocate(1, sizeof *s);
    *s = (struct session){.request = request, .plan = plan, .settings = settings, .report = report};
    s->judge = (struct judge){.on_frame = report_take_frame, .context = report};
    bool ok = (!settings->live || (s->live = live_open(s, error))) &&
              workspace_open(&s->workspace, error) && build(s, error);
    if (ok)
        describe(s);
    ok = ok && (s->build.settings.in_bench ? bench_run : board_run)(s, error) &&
         (!settings->waves || write_view(s, error));
    progress_clear();
    simulation_stop(&s->simulation, false);
    ok = fst_pipe_finish(s->fst, ok ? error : NULL) && ok;
    live_close(s->live);
    design_free(&s->design);
    workspace_close(&s->workspace);
    pool_free(&s->pool);
    ok = ok && report_finish(report, request, &s->judge.verdict, error);
    judge_free(&s->judge);
    free(s);
    return ok;
}
