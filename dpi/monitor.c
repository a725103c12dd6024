#include "monitor.h"

#include <stdlib.h>

#include "check/dump.h"
#include "commands/commands.h"
#include "imports.h"
#include "io/process.h"
#include "report/judging.h"
#include "report/terminal.h"

#define MONITOR_OPTIONS                                                                            \
    (PANEL_OPTIONS | PICTURE_OPTIONS | OPTION(OPT_FRAMES) | OPTION(OPT_OUT) | OPTION(OPT_STRICT) | \
     OPTION(OPT_JUNIT) | OPTION(OPT_JSON))

static void monitor_free(struct monitor *m)
{
    if (m->report)
        report_free(m->report);
    pnl_vpanel_free(m->vpanel);
    instance_close(&m->instance);
    free(m);
}

/* The link is settled as for a dump with these pins. */
static struct pnl_vpanel_setup wire(struct monitor *m, int stream, unsigned width, int wiring)
{
    struct dump *dump = must_allocate(1, sizeof *dump);
    dump_settle_link(dump, &m->instance.target->request,
                     stream == PNL_STREAM_PIXEL  ? PNL_LINK_PARALLEL
                     : stream == PNL_STREAM_LVDS ? PNL_LINK_LVDS
                                                 : PNL_LINK_EDP,
                     width, wiring & WIRING_DUAL);
    struct pnl_vpanel_setup setup = dump->setup;
    m->findings = dump->findings;
    free(dump);
    setup.no_hs = wiring & WIRING_NO_HS;
    setup.no_vs = wiring & WIRING_NO_VS;
    setup.second_clock = wiring & WIRING_SECOND_CLOCK;
    m->coded = stream == PNL_STREAM_EDP10;
    if (stream == PNL_STREAM_LVDS) {
        const unsigned data = (1U << width) - 1,
                       second = data | (setup.second_clock ? PNL_LVDS_CLOCK : 0);
        m->lvds.wired =
            data | PNL_LVDS_CLOCK | (setup.link.lvds.dual ? second << PNL_LVDS_SECOND_LINK : 0);
    }
    return setup;
}

static bool start(struct monitor *m, int stream, int width, int wiring, struct pnl_error *error)
{
    struct instance *instance = &m->instance;
    if (stream == PNL_STREAM_LVDS && (width < 3 || width > PNL_LVDS_MAX_LANES))
        return PNL_FAIL(error, "an LVDS link has three to five lanes, not %d", width);
    char *stem = must_format("check-%s", instance->name);
    instance->options.command = "check";
    m->report =
        report_new(&instance->options, report_folder(&instance->options, stem, ""), instance->name);
    free(stem);
    m->vpanel =
        judging_start(m->report, instance->target, wire(m, stream, (unsigned)width, wiring), error);
    return m->vpanel;
}

struct monitor *pnl_dpi_monitor_open(const char *name, const char *panel, const char *options,
                                     int stream, int width, int wiring)
{
    struct monitor *m = must_allocate(1, sizeof *m);
    struct pnl_error error;
    if (instance_open(&m->instance, name, panel, options, MONITOR_OPTIONS, &error) &&
        start(m, stream, width, wiring, &error))
        return m;
    instance_complain(&m->instance, &error);
    monitor_free(m);
    return NULL;
}

int pnl_dpi_monitor_rgb(struct monitor *monitor, long long time_ps, int levels, int rgb,
                        int unknown)
{
    pnl_vpanel_rgb(monitor->vpanel, time_ps, (unsigned)levels, (uint32_t)rgb, (unsigned)unknown);
    return (int)monitor->report->frame_count;
}

/* Clock and data unknown together are a link that is off, and no fault. */
static void pass_on_lvds(struct monitor *m)
{
    const bool off = m->lvds.unknown == m->lvds.wired;
    if (!off)
        pnl_vpanel_lvds_pins(m->vpanel, m->lvds.time_ps, m->lvds.pins, m->lvds.unknown);
    else if (!m->lvds.paused)
        pnl_vpanel_pause(m->vpanel);
    m->lvds.paused = off;
}

/* As in a dump, only the last levels at one time count. */
int pnl_dpi_monitor_lvds(struct monitor *monitor, long long time_ps, int pins, int unknown)
{
    struct monitor *m = monitor;
    if (m->lvds.pending && time_ps != m->lvds.time_ps)
        pass_on_lvds(m);
    m->lvds.pending = true;
    m->lvds.time_ps = time_ps;
    m->lvds.pins = (unsigned)pins & m->lvds.wired;
    m->lvds.unknown = (unsigned)unknown & m->lvds.wired;
    return (int)m->report->frame_count;
}

int pnl_dpi_monitor_edp(struct monitor *monitor, long long time_ps, int index, int count,
                        long long symbols, int unknown)
{
    struct monitor *m = monitor;
    if (!index) {
        m->period_ps =
            m->edge_ps && time_ps - m->edge_ps < PNL_PS_PER_MS ? time_ps - m->edge_ps : 0;
        m->edge_ps = time_ps;
    }
    (m->coded ? pnl_vpanel_edp_codes : pnl_vpanel_edp_symbols)(
        m->vpanel, time_ps - m->period_ps * (count - 1 - index) / count, (uint64_t)symbols,
        (unsigned)unknown);
    return (int)m->report->frame_count;
}

bool monitor_judge(struct monitor *monitor, int64_t time_ps, struct pnl_error *error)
{
    const struct pnl_link_status *status = pnl_vpanel_status(monitor->vpanel);
    if (monitor->lvds.pending)
        pass_on_lvds(monitor);
    if (status->video && time_ps - status->last_line_ps >= PNL_PS_PER_MS)
        pnl_vpanel_pause(monitor->vpanel); /* The link was switched off before the end. */
    return pnl_vpanel_finish(monitor->vpanel, &monitor->report->verdict, error);
}

int pnl_dpi_monitor_close(struct monitor *monitor, long long time_ps)
{
    struct pnl_verdict *verdict = &monitor->report->verdict;
    struct pnl_error error;
    bool ok = monitor_judge(monitor, time_ps, &error);
    if (ok) {
        pnl_findings_append(&verdict->findings, &monitor->findings);
        pnl_findings_append(&verdict->findings, &monitor->instance.target->notes);
        if (!monitor->instance.options.values[OPT_JSON])
            terminal_print_fact("Monitor", "%s", monitor->instance.name);
        ok = report_finish(monitor->report, &error);
    }
    if (!ok)
        instance_complain(&monitor->instance, &error);
    fflush(stdout);
    const enum status status = !ok ? EXIT_REFUSED : verdict->passed ? EXIT_PASSED : EXIT_FAILED;
    monitor_free(monitor);
    return (int)status;
}
