#include "testbed.h"
#include "vpanel/judge/causes.h"
#include "waive.h"

#include <stdlib.h>

static bool compares_picture(const struct pnl_request *r, const struct pnl_pinout *pinout)
{
    return r->has_picture || (pinout->driven_by_request && !r->any_picture);
}

static struct pnl_vpanel_setup setup_for(const struct pnl_request *r,
                                         const struct pnl_pinout *pinout)
{
    const bool ours = pinout->driven_by_request;
    return (struct pnl_vpanel_setup){
        .panel = r->has_panel ? &r->panel : NULL,
        .mode = r->has_mode || ours ? &r->signal.mode : NULL,
        .content = compares_picture(r, pinout) ? &r->signal.content : NULL,
        .sent = r->sent,
        .no_hs = pinout->no_hs,
        .no_vs = pinout->no_vs,
        .no_colour = pinout->no_colour,
        .no_de = pinout->no_de,
        .colour_bits = {pinout->colour_bits[0], pinout->colour_bits[1], pinout->colour_bits[2]},
        .second_clock = pinout->second_clock,
        .starts_with_frame = pinout->starts_with_frame,
        .strict = r->strict,
        .partial = r->partial,
        .diagnose_all = r->waivers.count,
        .period_slack_ps = pinout->period_slack_ps,
        .untimed = pinout->untimed,
        .most_frames = r->frames,
        .ends_with_frames = r->frames && r->frames_given && !ours,
        .is_capture = pinout->is_capture,
        .panel_is_parallel =
            pinout->kind == PNL_LINK_PARALLEL &&
            (!pnl_link_stated(&r->link, PNL_KEY_LINK) || r->link.link.kind == PNL_LINK_PARALLEL)};
}

struct pnl_testbed *pnl_testbed_new(const struct pnl_request *request,
                                    const struct pnl_pinout *pinout, pnl_frame_fn *on_frame,
                                    void *context, struct pnl_error *error)
{
    struct pnl_testbed *t = calloc(1, sizeof *t);
    if (t && pinout->has_power)
        t->power = pnl_power_monitor_new(&request->panel.power);
    if (!t || (pinout->has_power && !t->power)) {
        pnl_error_set(error, "out of memory");
        free(t);
        return NULL;
    }
    struct pnl_vpanel_setup setup = setup_for(request, pinout);
    pnl_pinout_resolve_link(pinout, request, &setup, &t->findings);
    setup.power = t->power;
    setup.negotiated = &t->sideband.negotiation.negotiated;
    setup.variable_refresh = request->variable_refresh;
    setup.on_frame = on_frame;
    setup.context = context;
    t->request = request;
    t->pinout = *pinout;
    t->link = setup.link;
    t->vpanel = pnl_vpanel_new(&setup, error);
    if (t->vpanel) {
        if (t->power)
            pnl_power_monitor_follow(t->power, pnl_vpanel_status(t->vpanel));
        pnl_sideband_init(&t->sideband, &request->panel.dpcd, pnl_vpanel_status(t->vpanel));
        return t;
    }
    pnl_testbed_free(t);
    return NULL;
}

void pnl_testbed_free(struct pnl_testbed *testbed)
{
    if (!testbed)
        return;
    pnl_vpanel_free(testbed->vpanel);
    pnl_power_monitor_free(testbed->power);
    free(testbed);
}

/* With no link, a run passes only if something else was checked. */
static bool judge_without_link(const struct pnl_testbed *t, struct pnl_findings *findings)
{
    bool judged = t->sideband.aux.request.count > 0;
    for (unsigned i = 0; i < t->power_verdict.interval_count; i++)
        judged |= t->power_verdict.intervals[i].measured;
    if (!judged)
        pnl_findings_add(
            findings, PNL_CODE_NO_FRAME, PNL_NO_TIME,
            "There is nothing to judge: no frame, no AUX request and none of a panel's intervals.");
    return judged;
}

static void clear_findings(struct pnl_verdict *verdict)
{
    verdict->findings.count = verdict->consequences.findings.count = 0;
}

/* The run's own findings about the link's pins end with the last frame that counts, too. */
static void forget_late_pin_faults(struct pnl_findings *findings, int64_t from_ps)
{
    for (size_t i = findings->count; i--;) {
        const struct pnl_finding *f = &findings->items[i];
        if (f->time_ps >= from_ps && (pnl_finding_is(f, PNL_CODE_LVDS_PAIR) ||
                                      pnl_finding_is(f, PNL_CODE_COLOUR_IN_BLANKING)))
            pnl_findings_remove(findings, f);
    }
}

static bool has_unsent_bits(const struct pnl_request *request, const struct pnl_pinout *pinout,
                            unsigned bpc)
{
    for (unsigned channel = 0; request->sent.bpc && channel < 3; channel++)
        if (request->sent.bits[channel] <
            (pinout->colour_bits[channel] ? pinout->colour_bits[channel] : bpc))
            return true;
    return false;
}

static void list_unchecked(struct pnl_testbed *t, struct pnl_verdict *verdict)
{
    const struct pnl_request *request = t->request;
    const struct pnl_pinout *pinout = &t->pinout;
    const enum pnl_link_kind wanted = request->link.link.kind;
    struct pnl_unchecked *list = &t->unchecked;
    if (!request->has_panel && !pinout->driven_by_request)
        pnl_unchecked_add(list, "panel", "There was no mode or limit to compare with; give %s.",
                          request->has_dut ? "a PANEL" : "--panel");
    if (pinout->no_link) {
        pnl_unchecked_add(list, "video", "There are no link pins; dump them too.");
    } else {
        if (pnl_link_stated(&request->link, PNL_KEY_LINK) && wanted != pinout->kind)
            pnl_unchecked_add(list, "link", "The panel's %s pins were not seen; judge those.",
                              pnl_link_name(wanted));
        if (pinout->no_colour)
            pnl_unchecked_add(list, "colours",
                              "There are no colour pins; name them with --signal.");
        if (!request->has_picture && (request->any_picture || !pinout->driven_by_request))
            pnl_unchecked_add(list, "colours",
                              "No picture was expected; give --pattern or --image.");
        if (request->has_picture && has_unsent_bits(request, pinout, verdict->link.bpc))
            pnl_unchecked_add(list, "low-bits",
                              "The outputs have more colour bits than the inputs; only those that "
                              "were sent are compared.");
        if (pinout->no_hs)
            pnl_unchecked_add(list, "hsync",
                              "There is no HS pin; connect it, or name it with --signal.");
        if (pinout->no_vs)
            pnl_unchecked_add(list, "vsync",
                              "There is no VS pin; connect it, or name it with --signal.");
    }
    pnl_unchecked_append(list, &verdict->unchecked);
    if (!pinout->has_power)
        pnl_unchecked_add(list, "power", "%s",
                          pinout->driven_by_request
                              ? "This run has no supplies or backlight; 'panelsim bringup' has."
                              : "No supply or backlight pins were seen; check a dump with vdd, "
                                "vled, pwm and led_en.");
    if (!pinout->no_link && pinout->kind == PNL_LINK_EDP && !pinout->has_aux)
        pnl_unchecked_add(list, "training", "AUX was not seen; %s.",
                          pinout->driven_by_request ? "'panelsim bringup' has it"
                                                    : "check a dump with the aux pin");
    verdict->unchecked = *list;
}

bool pnl_testbed_finish(struct pnl_testbed *testbed, int64_t end_ps, struct pnl_verdict *verdict,
                        struct pnl_error *error)
{
    struct pnl_testbed *t = testbed;
    const struct pnl_request *request = t->request;
    struct pnl_findings *findings = &verdict->findings, of_power = {0};
    pnl_vpanel_end_at(t->vpanel, end_ps);
    if (t->power)
        pnl_power_monitor_finish(t->power, end_ps, &t->power_verdict, &of_power);
    if (!pnl_vpanel_finish(t->vpanel, verdict, error))
        return false;

    const bool enough = verdict->saw_video;
    if (t->pinout.no_link || (t->explains_no_video && !verdict->frames))
        clear_findings(verdict);
    if (t->pinout.no_link) {
        verdict->unchecked.count = 0;
        pnl_findings_add(findings, PNL_CODE_NO_LINK, PNL_NO_TIME,
                         "The dump has no video pins, so only power and AUX are judged.");
    }
    if (request->has_picture && (t->pinout.no_colour || t->pinout.no_link))
        pnl_findings_add(findings, PNL_CODE_NO_COLOUR, PNL_NO_TIME,
                         "No %s pins were found, so the picture cannot be compared. %s",
                         t->pinout.no_link ? "link" : "colour",
                         t->pinout.no_link
                             ? "Dump them, or leave out --pattern and --image."
                             : "Name them with --signal r=NAME and so on, or rgb=NAME.");
    if (t->power) {
        pnl_findings_append(findings, &of_power);
        pnl_power_monitor_list_unchecked(t->power, &t->power_verdict, &verdict->unchecked);
        verdict->power = &t->power_verdict;
    }
    pnl_sideband_finish(&t->sideband, end_ps, &verdict->unchecked);
    pnl_findings_append(findings, &t->sideband.findings);
    if (t->cut_short)
        clear_findings(verdict);
    const bool judged = t->pinout.no_link ? judge_without_link(t, findings)
                                          : enough && (!t->pinout.driven_by_request ||
                                                       verdict->frames >= request->frames);
    if (t->why_too_few && !t->explains_no_video && verdict->frames < request->frames)
        pnl_findings_add(findings, PNL_CODE_TIMEOUT, end_ps, "Only %llu of %llu frames came. %s",
                         (unsigned long long)verdict->frames, (unsigned long long)request->frames,
                         t->why_too_few);
    forget_late_pin_faults(&t->findings, verdict->judged_to_ps);
    pnl_findings_append(findings, &t->findings);
    pnl_findings_append(findings, &request->notes);
    pnl_causes_fold(verdict);
    list_unchecked(t, verdict);
    const bool ended_early =
        t->cut_short ||
        (t->explains_no_video && (!verdict->frames || verdict->frames < request->frames));
    pnl_verdict_waive(
        verdict, &request->waivers,
        (struct pnl_coverage){judged && !ended_early, compares_picture(request, &t->pinout)});
    verdict->passed = judged && !pnl_verdict_has_failure(verdict);
    return true;
}
