/* monitor.c: feeds the pins of a running simulation to a judge, and writes its report. */
#include <stdlib.h>

#include "imports.h"
#include "instance.h"
#include "judge/judge.h"
#include "report/terminal.h"
#include "report/withdraw.h"
#include "support/process.h"
#include "support/text.h"

#define MONITOR_GROUPS                                                                             \
    (PANEL_GROUPS | PICTURE_GROUPS | REPORT_GROUPS | PNL_GROUP(FRAMES) | PNL_GROUP(PARTIAL) |      \
     PNL_GROUP(VRR))

struct monitor {
    struct instance instance;
    struct judge judge;
    struct report *report;
    bool coded;                 /* eDP: 10-bit codes. */
    int64_t edge_ps, period_ps; /* eDP: the clock's last edge and its period. */
    struct {
        unsigned pins, unknown;
        int64_t time_ps;
        bool pending;
    } lvds;
};

static enum status monitor_free(struct monitor *m, bool succeeded)
{
    const enum status status = front_conclude(m->report, succeeded);
    judge_free(&m->judge);
    instance_close(&m->instance);
    free(m);
    return status;
}

static char *stem_of(const struct instance *instance)
{
    return must_format("check-%s", instance->name);
}

/* Reports why there is no verdict, and removes the verdict of an earlier run. */
static void refuse(const struct instance *instance, const struct pnl_error *error)
{
    char *stem = stem_of(instance), *folder = report_folder(instance->options.out, stem, "");
    front_withdraw(&instance->options, folder);
    withdraw_with_error(folder, instance->options.junit, instance->name, error->message);
    text_print_message("%s: %s", instance->name, error->message);
    free(folder);
    free(stem);
}

static bool start(struct monitor *m, int stream, int width, int wiring, struct pnl_error *error)
{
    struct instance *instance = &m->instance;
    const struct pnl_pinout pinout = {.kind = stream == PNL_STREAM_PIXEL  ? PNL_LINK_PARALLEL
                                              : stream == PNL_STREAM_LVDS ? PNL_LINK_LVDS
                                                                          : PNL_LINK_EDP,
                                      .width = (unsigned)width,
                                      .dual = wiring & WIRING_DUAL,
                                      .second_clock = wiring & WIRING_SECOND_CLOCK,
                                      .no_hs = wiring & WIRING_NO_HS,
                                      .no_vs = wiring & WIRING_NO_VS};
    if (stream == PNL_STREAM_LVDS && (width < 3 || width > PNL_LVDS_MAX_LANES))
        return PNL_FAIL(error, "an LVDS link has three to five lanes, not %d", width);
    char *stem = stem_of(instance);
    instance->options.command = "check";
    m->report = front_report(&instance->options, stem, "", instance->name);
    m->report->setup.command_line = instance->option_text;
    m->coded = stream == PNL_STREAM_EDP10;
    free(stem);
    m->judge = (struct judge){.on_frame = report_take_frame, .context = m->report};
    if (!judge_start(&m->judge, instance->request, &pinout, error))
        return false;
    if (stream == PNL_STREAM_LVDS)
        pnl_unchecked_add(
            &m->judge.testbed->unchecked, "minus-wires",
            "A monitor sees one wire of each pair; check a dump with the _n wires too.");
    return true;
}

struct monitor *pnl_dpi_monitor_open(const char *name, const char *panel, const char *options,
                                     int stream, int width, int wiring)
{
    struct monitor *m = must_allocate(1, sizeof *m);
    struct pnl_error error;
    if (instance_open(&m->instance, name, panel, options, MONITOR_GROUPS, &error) &&
        start(m, stream, width, wiring, &error))
        return m;
    refuse(&m->instance, &error);
    monitor_free(m, false);
    return NULL;
}

int pnl_dpi_monitor_rgb(struct monitor *monitor, long long time_ps, int levels, int rgb,
                        int unknown)
{
    pnl_vpanel_rgb(monitor->judge.testbed->vpanel, time_ps, (unsigned)levels, (uint32_t)rgb,
                   (unsigned)unknown);
    return (int)monitor->report->frame_count;
}

static void feed_lvds(const struct monitor *m)
{
    pnl_vpanel_lvds_pins(m->judge.testbed->vpanel, m->lvds.time_ps, m->lvds.pins, m->lvds.unknown);
}

/* As in a dump, only the last levels at one time count. */
int pnl_dpi_monitor_lvds(struct monitor *monitor, long long time_ps, int pins, int unknown)
{
    struct monitor *m = monitor;
    if (m->lvds.pending && time_ps != m->lvds.time_ps)
        feed_lvds(m);
    m->lvds.pending = true;
    m->lvds.time_ps = time_ps;
    m->lvds.pins = (unsigned)pins;
    m->lvds.unknown = (unsigned)unknown;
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
        m->judge.testbed->vpanel, time_ps - m->period_ps * (count - 1 - index) / count,
        (uint64_t)symbols, (unsigned)unknown);
    return (int)m->report->frame_count;
}

int pnl_dpi_monitor_close(struct monitor *monitor, long long time_ps)
{
    struct pnl_error error;
    if (monitor->lvds.pending)
        feed_lvds(monitor);
    bool ok = judge_finish(&monitor->judge, time_ps, &error);
    if (ok && !monitor->instance.options.json)
        terminal_print_fact("Monitor", "%s", monitor->instance.name);
    ok = ok &&
         report_finish(monitor->report, monitor->instance.request, &monitor->judge.verdict, &error);
    if (!ok)
        refuse(&monitor->instance, &error);
    fflush(stdout);
    return (int)monitor_free(monitor, ok);
}
