#include "check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands/dump_run/dump_run.h"
#include "report/view.h"
#include "support/process.h"

struct check {
    struct dump dump;
    struct pin_map pin_map;
    struct judge judge;
    struct report *report;
};

/* GTKWave names a net by its path and full range, even if its bits were dumped separately. */
static void view_net(struct gtkw *view, const struct net *net)
{
    char *path = must_format("%s%s%s", net->scope, *net->scope ? "." : "", net->name), *name = NULL;
    if (net->split && net->width == 1)
        name = must_format("%s[%d]", path, net->vars->left);
    else if ((net->width > 1 || net->vars->has_range) && !net->vars->is_real &&
             (net->split || net->vars->has_range))
        name =
            must_format("%s[%d:%d]", path, net_index_at(net, net->width - 1), net_index_at(net, 0));
    gtkw_signal(view, name ? name : path,
                net->vars->is_real ? GTKW_ANALOG
                : net->width > 5   ? GTKW_HEX
                                   : GTKW_BINARY);
    free(name);
    free(path);
}

static struct view_span span_at_first_fault(const struct check *c)
{
    const struct pnl_verdict *verdict = &c->judge.verdict;
    const struct pnl_finding *first = NULL;
    for (const struct pnl_finding *f = verdict->findings.items;
         f < verdict->findings.items + verdict->findings.count; f++)
        if (f->time_ps >= 0 && (!first || f->severity > first->severity ||
                                (f->severity == first->severity && f->time_ps < first->time_ps)))
            first = f;
    const int64_t at = first                             ? first->time_ps
                       : verdict->timing.h.active_ps > 0 ? verdict->timing.h.active_ps
                                                         : 0;
    const int64_t half =
        verdict->timing.clock_hz ? 20 * PNL_PS_PER_SECOND / verdict->timing.clock_hz : 500000;
    const double ticks_per_ps = 1000.0 / (double)c->dump.vcd_tick_fs;
    if ((double)(at + half) * ticks_per_ps > 9e18)
        return (struct view_span){0, 1, -1};
    return (struct view_span){(int64_t)((double)(at > half ? at - half : 0) * ticks_per_ps),
                              (int64_t)((double)(at + half) * ticks_per_ps),
                              first ? (int64_t)((double)at * ticks_per_ps + 0.5) : -1};
}

static bool write_view(struct check *c, struct pnl_error *error)
{
    const struct net *shown[ROLE_COUNT * PNL_COUNT(c->pin_map.roles.pins[0].taps)];
    size_t count = 0;
    struct gtkw view;
    if (!view_open(&view, c->report, c->dump.input.path, span_at_first_fault(c), error))
        return false;
    gtkw_group(&view, "Pins");
    for (const struct pin_taps *pin = c->pin_map.roles.pins;
         pin < c->pin_map.roles.pins + ROLE_COUNT; pin++)
        for (unsigned t = 0; t < pin->count; t++) {
            size_t i = 0;
            while (i < count && shown[i] != pin->taps[t].net)
                i++;
            if (i == count)
                view_net(&view, shown[count++] = pin->taps[t].net);
        }
    return view_close(&view, c->report, error);
}

/* A rate below the pixel clock is left unstated: the finder corrects only a guessed one. */
static void guess_sample_rate(const struct check *c)
{
    if (!pnl_findings_find(&c->dump.findings, PNL_CODE_SAMPLE_RATE_GUESSED))
        return;
    const int64_t hz = llround(1e15 / (double)c->dump.unit_fs);
    if (hz >= c->judge.verdict.timing.clock_hz)
        guesses_add(&c->report->guesses, "sample-rate", pnl_format_quantity(hz, PNL_UNIT_HZ).text,
                    "the capture states no rate, and its times fit this one");
}

bool check_dump(const struct pnl_request *request, const struct check_settings *settings,
                struct report *report, struct pnl_error *error)
{
    struct check *c = must_allocate(1, sizeof *c);
    c->report = report;
    c->judge = (struct judge){.on_frame = report_take_frame, .context = report};
    const struct dump_hints hints = {
        .stream = request->has_stream ? pnl_stream_names()[request->stream] : NULL,
        .bpc = pnl_link_stated(&request->link, PNL_KEY_BPC) ? request->link.link.bpc : 0,
        .sample_hz = settings->sample_hz};
    bool ok = dump_open_file(&c->dump, settings->path, hints, error) &&
              dump_run(&c->dump, request, &settings->pins, &c->pin_map, &c->judge, report, error) ==
                  DUMP_JUDGED;
    if (ok)
        guess_sample_rate(c);
    ok = ok && (!c->dump.vcd_tick_fs || !c->dump.input.seekable || write_view(c, error)) &&
         report_finish(report, request, &c->judge.verdict, error);
    judge_free(&c->judge);
    dump_close(&c->dump);
    free(c);
    return ok;
}
