#include "dump_run.h"

#include <stdlib.h>

#include "base/text.h"
#include "judge/feed.h"
#include "pin_report.h"
#include "report/log_file.h"
#include "support/process.h"

static bool open_log(struct report *report, const struct pin_map *pin_map,
                     struct pnl_testbed *testbed, struct pnl_error *error)
{
    const bool aux = roles_have(&pin_map->roles, ROLE_AUX);
    return !(aux || pin_map_has_i2c(pin_map)) ||
           log_file_open(report, aux, &testbed->sideband.log, error);
}

/* I2C alone gives no verdict, but its log is worth keeping. */
static void keep_i2c_log(struct report *report, const struct pnl_testbed *testbed,
                         struct pnl_error *error)
{
    const uint64_t transfers = testbed ? testbed->sideband.i2c.transfers : 0;
    if (transfers && !testbed->pinout.has_aux && report->outputs.count == 1 &&
        outputs_commit(&report->outputs, NULL))
        pnl_error_set(error, "%llu I2C transfers are decoded in %.200s/i2c.log; %s",
                      (unsigned long long)transfers, report->folder, error->message);
}

static bool finish(struct feed *feed, struct pnl_verdict *verdict, struct pnl_error *error)
{
    const struct input *input = &feed->dump->input;
    if (feed_finish(feed, verdict, error))
        return true;
    return input->buffer ? input_fail(input, input->at, error, "%s", error->message) : false;
}

static bool judge_pins(struct dump *dump, const struct pnl_request *request,
                       const struct pin_map *pin_map, struct judge *judge, struct report *report,
                       struct pnl_error *error)
{
    struct feed *feed = must_allocate(1, sizeof *feed);
    bool ok = feed_open(feed, dump, request, pin_map, error) &&
              judge_start(judge, request, &feed->pinout, error) &&
              open_log(report, pin_map, judge->testbed, error) &&
              feed_run(feed, judge->testbed, error);
    ok = ok && finish(feed, &judge->verdict, error);
    feed_close(feed);
    free(feed);
    return ok;
}

/* Real lanes give a frame, or at least lines whose only fault is that there are too few. */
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

static bool say_no_video(const struct dump *dump, const struct pin_map *pin_map, const char *reason,
                         struct pnl_error *error)
{
    return PNL_FAIL(
        error,
        "no video found in %.80s: %s. If it has some, name the pins, as in --signal clk=NAME "
        "--signal de=NAME (or hs and vs; LVDS: d0, d1, d2; eDP: lane0). The dump has %s",
        dump->name, reason, pin_map->survey.candidates);
}

bool dump_has_video(const struct dump *dump, const struct pin_map *pin_map,
                    const struct pnl_verdict *verdict, struct pnl_error *error)
{
    enum { SHORTEST_LINE = 12 };
    if (!pin_map->has_link) {
        if (!pin_map_is_empty(pin_map) && !pnl_findings_find(&verdict->findings, PNL_CODE_NO_FRAME))
            return true;
        const bool has_side_pins =
            pin_map_has_power(pin_map) || roles_have(&pin_map->roles, ROLE_AUX);
        return say_no_video(
            dump, pin_map,
            has_side_pins ? "its power pins show no AUX request and none of a panel's intervals"
                          : "no signals behave like syncs or lanes",
            error);
    }
    const bool noise = pin_map->kind != PNL_LINK_PARALLEL && is_noise(verdict);
    if (!pin_map->unproven || (verdict->timing.h.total >= SHORTEST_LINE && !noise))
        return true;
    char reason[120] = "";
    pnl_append(reason, sizeof reason,
               "some signals look like %s, but make no lines (--link %s judges them)",
               pnl_link_name(pin_map->kind), pnl_link_name(pin_map->kind));
    return say_no_video(dump, pin_map, reason, error);
}

enum dump_outcome dump_run(struct dump *dump, const struct pnl_request *request,
                           const struct pin_hints *hints, struct pin_map *pin_map,
                           struct judge *judge, struct report *report, struct pnl_error *error)
{
    if (!pins_find(pin_map, dump, request, hints, error))
        return DUMP_FAILED;
    if (!pin_map_is_empty(pin_map) && !judge_pins(dump, request, pin_map, judge, report, error))
        return DUMP_FAILED;
    const bool has_video = dump_has_video(dump, pin_map, &judge->verdict, error);
    if (has_video && !dump->names_are_roles) {
        pin_report_map(report, pin_map);
        pin_report_guesses(&report->guesses, pin_map, request, hints);
    }
    if (!has_video ||
        (!dump->names_are_roles && pnl_findings_find(&judge->verdict.findings, PNL_CODE_NO_FRAME)))
        pin_report_survey(report, &pin_map->survey);
    if (has_video)
        return DUMP_JUDGED;
    keep_i2c_log(report, judge->testbed, error);
    return DUMP_NO_VIDEO;
}
