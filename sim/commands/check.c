/* check.c: `panelsim check`. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "check/dump.h"
#include "cli/target.h"
#include "commands.h"
#include "io/process.h"
#include "report/json.h"
#include "report/judging.h"
#include "waves/view.h"

struct check {
    struct target *target;
    struct dump dump;
    struct report *report;
    struct pnl_vpanel *vpanel;
    struct pnl_power_verdict power;
};

static void report_signals(struct report *report, const struct roles *roles)
{
    json_t *signals = json_object();
    char text[2000] = "";
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (!roles_have(roles, role))
            continue;
        char *name = roles_pin_name(&roles->pins[role]);
        json_object_set_new(signals, role_names()[role], json_of_text(name));
        pnl_append(text, sizeof text, "%s%s=%s", *text ? " " : "", role_names()[role], name);
        free(name);
    }
    json_object_set_new(report->extra, "signals", signals);
    report_add_fact(report, "Signals", "%s", text);
}

/* GTKWave knows a net by its path and whole range, and joins bits that were dumped one by one. */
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
    const struct pnl_verdict *verdict = &c->report->verdict;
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
    const double ticks_per_ps = 1000.0 / (double)c->dump.header.unit_fs;
    if ((double)(at + half) * ticks_per_ps > 9e18)
        return (struct view_span){0, 1, -1};
    return (struct view_span){(int64_t)((double)(at > half ? at - half : 0) * ticks_per_ps),
                              (int64_t)((double)(at + half) * ticks_per_ps),
                              first ? (int64_t)((double)at * ticks_per_ps + 0.5) : -1};
}

static bool write_view(struct check *c, struct pnl_error *error)
{
    const struct net *shown[ROLE_COUNT * PNL_COUNT(c->dump.roles.pins[0].taps)];
    size_t count = 0;
    struct gtkw view;
    if (!view_open(&view, c->report, c->dump.input.path, span_at_first_fault(c), error))
        return false;
    gtkw_group(&view, "Pins");
    for (const struct pin_taps *pin = c->dump.roles.pins; pin < c->dump.roles.pins + ROLE_COUNT;
         pin++)
        for (unsigned t = 0; t < pin->count; t++) {
            size_t i = 0;
            while (i < count && shown[i] != pin->taps[t].net)
                i++;
            if (i == count)
                view_net(&view, shown[count++] = pin->taps[t].net);
        }
    return view_close(&view, c->report, error);
}

static void judge_slow_pins(struct check *c)
{
    struct pnl_verdict *verdict = &c->report->verdict;
    if (!c->dump.has_link) {
        verdict->findings.count = 0;
        pnl_findings_add(&verdict->findings, "no-link", PNL_NOTE, PNL_NO_TIME,
                         "The dump has no video pins, so only power and AUX are judged.");
    }
    if (c->dump.setup.power) {
        pnl_power_monitor_finish(c->dump.setup.power, c->dump.end_ps, &c->power,
                                 &verdict->findings);
        c->report->power = &c->power;
    }
    pnl_findings_append(&verdict->findings, &c->dump.aux.findings);
    if (c->dump.has_link)
        return;
    verdict->passed = c->dump.aux.request.count > 0;
    for (unsigned i = 0; i < c->power.interval_count; i++)
        verdict->passed |= c->power.intervals[i].measured;
    if (!verdict->passed)
        pnl_findings_add(
            &verdict->findings, "no-frame", PNL_ERROR, PNL_NO_TIME,
            "There is nothing to judge: no frame, no AUX request and none of a panel's intervals.");
}

static bool judge(struct check *c, struct pnl_error *error)
{
    const struct target *target = c->target;
    if (dump_has_power(&c->dump))
        c->dump.setup.power = pnl_power_monitor_new(&target->panel.power);
    c->vpanel = judging_start(c->report, target, c->dump.setup, error);
    if (!c->vpanel || !dump_feed(&c->dump, c->vpanel, error))
        return false;
    struct pnl_verdict *verdict = &c->report->verdict;
    if (!pnl_vpanel_finish(c->vpanel, verdict, error))
        return input_fail(&c->dump.input, c->dump.input.at, error, "%s", error->message);
    if (target->has_picture && c->dump.setup.no_colour)
        pnl_findings_add(&verdict->findings, "no-colour", PNL_ERROR, PNL_NO_TIME,
                         "No colour pins were found, so the picture cannot be compared. Name them "
                         "with --signal r=NAME and so on, or rgb=NAME.");
    judge_slow_pins(c);
    pnl_findings_append(&verdict->findings, &c->dump.findings);
    pnl_findings_append(&verdict->findings, &target->notes);
    if (!c->dump.is_stream)
        report_signals(c->report, &c->dump.roles);
    return c->dump.is_stream || !c->dump.input.seekable || write_view(c, error);
}

enum status command_check(const struct options *options, struct pnl_error *error)
{
    struct check *c = must_allocate(1, sizeof *c);
    const char *path = options->operand, *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char *stem = must_format("check-%.*s", strcmp(path, "-") == 0 ? 5 : (int)strcspn(base, "."),
                             strcmp(path, "-") == 0 ? "stdin" : base);
    enum status status = EXIT_REFUSED;
    c->report = report_new(options, report_folder(options, stem, ""), path);
    c->target = target_open(options->values[OPT_PANEL], options, error);
    if (c->target && dump_open(&c->dump, options, &c->target->request, error) && judge(c, error) &&
        report_finish(c->report, error))
        status = c->report->verdict.passed ? EXIT_PASSED : EXIT_FAILED;
    report_free(c->report);
    pnl_vpanel_free(c->vpanel);
    pnl_power_monitor_free(c->dump.setup.power);
    dump_close(&c->dump);
    target_free(c->target);
    free(stem);
    free(c);
    return status;
}
