#include "report.h"

#include <stdlib.h>

#include "base/text.h"
#include "judge/judge.h"
#include "report/json.h"
#include "report/log_file.h"
#include "report/view.h"
#include "support/process.h"
#include "waves.h"

struct bringup {
    const struct pnl_request *request;
    struct report *report;
    struct judge judge;
    struct bringup_setup setup;
    struct bringup_result result;
};

static void report_screens(struct report *report, const struct bringup_result *result)
{
    json_t *screens = json_array();
    char text[1024] = "";
    for (unsigned i = 0; i < result->screen_count; i++) {
        const char *name = pnl_screen_names()[result->screens[i].screen];
        pnl_append(text, sizeof text, "%s%s %.1f", i ? ", " : "", name,
                   (double)result->screens[i].time_ps / PNL_PS_PER_MS);
        json_array_append_new(screens, json_pack("{ss sI}", "shows", name, "time_ps",
                                                 (json_int_t)result->screens[i].time_ps));
    }
    json_object_set_new(report->extra, "screen", screens);
    report_add_fact(report, "Screen", "%s (ms)", text);
}

static void report_training(struct report *report, const struct bringup_result *r)
{
    const struct pnl_control_out *agreed = &r->agreed;
    const enum pnl_edp_rate rate = pnl_edp_rate_of_code(agreed->rate);
    char text[160] = "";
    if (agreed->run)
        pnl_append(text, sizeof text, "; video at %s after TPS%u, %s framing, seed %s%s%s",
                   pnl_edp_rate_name(rate), r->last_pattern,
                   agreed->enhanced ? "enhanced" : "default", agreed->assr ? "FFFE" : "FFFF",
                   agreed->spread ? ", spread" : "", agreed->vrr ? ", variable refresh" : "");
    report_add_fact(report, "Training", "%u run%s%s", r->trainings, r->trainings == 1 ? "" : "s",
                    text);
    json_object_set_new(
        report->extra, "negotiated",
        !agreed->run ? json_null()
                     : json_pack("{ss si si ss sb sb sb}", "rate", pnl_edp_rate_name(rate), "lanes",
                                 (int)r->verdict.link.edp.lanes, "pattern", (int)r->last_pattern,
                                 "framing", agreed->enhanced ? "enhanced" : "default", "assr",
                                 agreed->assr, "spread", agreed->spread, "vrr", agreed->vrr));
}

static void report_backlight(struct report *report, const struct pnl_dpcd *registers)
{
    const struct pnl_sink_caps caps = pnl_sink_caps_of(registers);
    const unsigned first = pnl_dpcd_get(registers, 0x722);
    char brightness[48] = "by PWM";
    if (caps.brightness_by_aux)
        snprintf(brightness, sizeof brightness, "over AUX (%u)",
                 caps.wide_brightness ? first << 8 | pnl_dpcd_get(registers, 0x723) : first);
    if (caps.enable_by_aux || caps.brightness_by_aux)
        report_add_fact(report, "Backlight", "enabled %s, brightness %s",
                        caps.enable_by_aux ? "over AUX" : "by its pin", brightness);
}

static void report_bringup(struct bringup *b)
{
    const struct bringup_result *r = &b->result;
    const struct pnl_panel *panel = &b->request->panel;
    struct report *report = b->report;
    const bool edp = b->request->signal.link.kind == PNL_LINK_EDP;
    report_add_fact(report, "Compared", "%.1f ms: %llu control and %llu transmitter clocks, %s",
                    (double)r->end_ps / PNL_PS_PER_MS, (unsigned long long)r->control_cycles,
                    (unsigned long long)r->link_cycles,
                    r->mismatched ? "up to a mismatch" : "model and RTL equal on every edge");
    char blocks[32] = "";
    if (r->edid_blocks > 1)
        pnl_append(blocks, sizeof blocks, ", %u blocks", r->edid_blocks);
    report_add_fact(report, "EDID", "%s over %s%s%s",
                    r->edid_read ? "read and checked" : "not read", edp ? "AUX" : "DDC", blocks,
                    panel->edid_size ? "" : " (a generated one)");
    json_object_set_new(report->extra, "edid_blocks", json_integer(r->edid_blocks));
    if (edp) {
        report_training(report, r);
        report_backlight(report, &r->registers);
    }
    if (r->stored_ps)
        report_add_fact(
            report, "PSR", "the stored frame (CRC %08x) was shown %lld times in %.1f ms",
            r->stored_crc, (long long)r->stored_frames, (double)r->stored_ps / PNL_PS_PER_MS);
    json_object_update_new(
        report->extra,
        json_pack(
            "{sI si sb si so}", "cycles",
            (json_int_t)r->control_cycles + (json_int_t)r->link_cycles, "mismatches", r->mismatched,
            "edid_read", r->edid_read, "trainings", (int)r->trainings, "self_refresh",
            !r->stored_ps ? json_null()
                          : json_pack("{so sI sf}", "crc32", json_sprintf("%08x", r->stored_crc),
                                      "frames", (json_int_t)r->stored_frames, "ms",
                                      (double)r->stored_ps / PNL_PS_PER_MS)));
    report_screens(report, r);
}

static bool run(struct bringup *b, struct pnl_error *error)
{
    const struct pnl_panel *panel = &b->request->panel;
    const struct pnl_link *link = &b->request->signal.link;
    FILE *file = report_open_waves(b->report, error);
    struct pnl_log log;
    if (!file || !log_file_open(b->report, link->kind == PNL_LINK_EDP, &log, error))
        return false;
    b->setup.waves = bringup_waves_start(file, b->report->setup.wave_format, panel, link, error);
    if (!b->setup.waves)
        return false;
    b->setup.threaded = true;

    b->setup.log = log.take;
    b->setup.context = log.context;
    const bool ran = bringup_run(&b->setup, b->judge.testbed, &b->result, error);
    char *name = must_format("%s/%s", b->report->folder, b->report->waves);
    const bool written = bringup_waves_finish(b->setup.waves, b->result.end_ps, name, error);
    free(name);

    const struct pnl_power_verdict *power = &b->judge.testbed->power_verdict;
    const int64_t first_ps = power->event_count ? power->events[0].time_ps : 0;
    const int64_t margin = (b->result.end_ps - first_ps) / 40;
    struct gtkw view;
    if (!ran || !written ||
        !view_open(&view, b->report, NULL,
                   (struct view_span){first_ps > margin ? first_ps - margin : 0,
                                      b->result.end_ps + margin, -1},
                   error))
        return false;
    bringup_waves_view(&view, panel, link);
    report_bringup(b);
    return view_close(&view, b->report, error) &&
           report_finish(b->report, b->request, &b->result.verdict, error);
}

bool bringup_with_report(const struct pnl_request *request, const struct bringup_settings *settings,
                         struct report *report, struct pnl_error *error)
{
    const struct pnl_pinout pinout = bringup_pinout(request);
    struct bringup *b = must_allocate(1, sizeof *b);
    b->request = request;
    b->report = report;
    b->judge = (struct judge){.on_frame = report_take_frame, .context = report};
    report->first_frame_only = true;
    const bool ok = bringup_prepare(&b->setup, request, settings, error) &&
                    judge_start(&b->judge, request, &pinout, error) && run(b, error);
    judge_free(&b->judge);
    free(b);
    return ok;
}
