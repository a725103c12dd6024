#include "judge.h"

#include <stdlib.h>

#include "base/text.h"
#include "feed.h"
#include "io/process.h"
#include "report/json.h"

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

bool judge_was_video(struct wiring *wiring, const struct dump *dump,
                     const struct pnl_verdict *verdict, struct pnl_error *error)
{
    enum { SHORTEST_LINE = 12 };
    const struct pnl_findings *findings = &verdict->findings;
    char reason[120] = "";
    if (!wiring->has_link)
        return !pnl_findings_find(findings, PNL_CODE_NO_FRAME) ||
               wiring_refuse(wiring, dump,
                             "its power pins show no AUX request and none of a panel's intervals",
                             error);
    const bool noise = wiring->kind != PNL_LINK_PARALLEL && !verdict->passed &&
                       verdict->frames < 2 && pnl_findings_find(findings, PNL_CODE_UNSTABLE_TIMING);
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
                    feed_run(feed, report->testbed, error) && finish(feed, report, error) &&
                    judge_was_video(wiring, dump, &report->verdict, error);
    feed_close(feed);
    free(feed);
    return ok;
}
