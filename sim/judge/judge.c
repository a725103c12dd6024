#include "judge.h"

#include <stdlib.h>

#include "base/text.h"
#include "feed.h"
#include "report/json.h"
#include "report/log_file.h"
#include "support/process.h"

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

static bool open_log(struct report *report, const struct roles *roles, struct pnl_error *error)
{
    const bool aux = roles_have(roles, ROLE_AUX),
               i2c = roles_have(roles, ROLE_SCL) && roles_have(roles, ROLE_SDA);
    return !(aux || i2c) || log_file_open(report, aux, &report->testbed->sideband.log, error);
}

/* I2C alone gives no verdict, but its log is worth keeping. */
static void keep_i2c_log(struct report *report, struct pnl_error *error)
{
    const uint64_t transfers = report->testbed ? report->testbed->sideband.i2c.transfers : 0;
    if (transfers && !report->testbed->pinout.has_aux && report->outputs.count == 1 &&
        outputs_commit(&report->outputs, NULL))
        pnl_error_set(error, "%llu I2C transfers are decoded in %.200s/i2c.log; %s",
                      (unsigned long long)transfers, report->folder, error->message);
}

static bool finish(struct feed *feed, struct report *report, struct pnl_error *error)
{
    const struct dump *dump = feed->dump;
    if (!dump->names_are_roles)
        report_signals(report, &feed->wiring->roles);
    if (feed_finish(feed, &report->verdict, error))
        return true;
    return dump->input.buffer
               ? input_fail(&dump->input, dump->input.at, error, "%s", error->message)
               : false;
}

/* Real lanes give a frame, or at least lines with no other fault than that they are too few. */
static bool is_noise(const struct pnl_verdict *verdict)
{
    const struct pnl_findings *findings = &verdict->findings;
    if (verdict->frames)
        return verdict->frames < 2 && pnl_findings_find(findings, PNL_CODE_UNSTABLE_TIMING);
    for (const struct pnl_finding *f = findings->items; f < findings->items + findings->count; f++)
        if (f->severity == PNL_ERROR && !pnl_finding_is(f, PNL_CODE_NO_FRAME))
            return true;
    return verdict->timing.h.active == PNL_UNKNOWN;
}

bool judge_was_video(struct wiring *wiring, const struct dump *dump,
                     const struct pnl_verdict *verdict, struct pnl_error *error)
{
    enum { SHORTEST_LINE = 12 };
    const struct pnl_findings *findings = &verdict->findings;
    char reason[120] = "";
    if (!wiring->has_link)
        return !pnl_findings_find(findings, PNL_CODE_NO_FRAME) ||
               wiring_refuse(
                   wiring, dump,
                   wiring_has_power(wiring) || roles_have(&wiring->roles, ROLE_AUX)
                       ? "its power pins show no AUX request and none of a panel's intervals"
                       : "no signals behave like syncs or lanes",
                   error);
    const bool noise = wiring->kind != PNL_LINK_PARALLEL && is_noise(verdict);
    pnl_append(reason, sizeof reason,
               "some signals look like %s, but make no lines (--link %s judges them)",
               pnl_link_name(wiring->kind), pnl_link_name(wiring->kind));
    return !wiring->unproven || (verdict->timing.h.total >= SHORTEST_LINE && !noise) ||
           wiring_refuse(wiring, dump, reason, error);
}

bool judge_dump(struct dump *dump, const struct pnl_request *request, const struct pin_hints *hints,
                struct wiring *wiring, struct report *report, struct pnl_error *error)
{
    if (!wiring_find(wiring, dump, request, hints, error))
        return false;
    struct feed *feed = must_allocate(1, sizeof *feed);
    const bool ok = feed_open(feed, dump, request, wiring, error) &&
                    report_start(report, request, &feed->pinout, error) &&
                    open_log(report, &wiring->roles, error) &&
                    feed_run(feed, report->testbed, error) && finish(feed, report, error) &&
                    judge_was_video(wiring, dump, &report->verdict, error);
    if (!ok && wiring->no_video)
        keep_i2c_log(report, error);
    feed_close(feed);
    free(feed);
    return ok;
}
