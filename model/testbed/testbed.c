#include "testbed.h"

#include <stdlib.h>

static struct pnl_vpanel_setup setup_for(const struct pnl_request *r,
                                         const struct pnl_pinout *pinout)
{
    const bool ours = pinout->driven_by_request;
    return (struct pnl_vpanel_setup){
        .panel = r->has_panel ? &r->panel : NULL,
        .mode = r->has_mode || ours ? &r->signal.mode : NULL,
        .content = r->has_picture || (ours && !r->any_picture) ? &r->signal.content : NULL,
        .no_hs = pinout->no_hs,
        .no_vs = pinout->no_vs,
        .no_colour = pinout->no_colour,
        .second_clock = pinout->second_clock,
        .starts_with_frame = pinout->starts_with_frame,
        .strict = r->strict,
        .most_frames = r->frames};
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
    pnl_pinout_settle(pinout, request, &setup, &t->findings);
    setup.power = t->power;
    setup.on_frame = on_frame;
    setup.context = context;
    t->request = request;
    t->pinout = *pinout;
    t->link = setup.link;
    t->vpanel = pnl_vpanel_new(&setup, error);
    if (t->vpanel)
        return t;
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

/* With no link, a pass needs something that was judged. */
static bool judge_without_link(const struct pnl_testbed *t, struct pnl_findings *findings)
{
    bool judged = t->aux.request.count > 0;
    for (unsigned i = 0; i < t->power_verdict.interval_count; i++)
        judged |= t->power_verdict.intervals[i].measured;
    if (!judged)
        pnl_findings_add(
            findings, PNL_CODE_NO_FRAME, PNL_NO_TIME,
            "There is nothing to judge: no frame, no AUX request and none of a panel's intervals.");
    return judged;
}

bool pnl_testbed_finish(struct pnl_testbed *testbed, int64_t end_ps, struct pnl_verdict *verdict,
                        struct pnl_error *error)
{
    struct pnl_testbed *t = testbed;
    const struct pnl_request *request = t->request;
    const struct pnl_link_status *status = pnl_vpanel_status(t->vpanel);
    struct pnl_findings *findings = &verdict->findings;
    if (status->video && end_ps - status->last_line_ps >= PNL_PS_PER_MS)
        pnl_vpanel_pause(t->vpanel); /* The link was switched off before the end. */
    if (!pnl_vpanel_finish(t->vpanel, verdict, error))
        return false;

    if (t->pinout.no_link || (t->explains_no_video && !verdict->frames))
        findings->count = 0;
    if (t->pinout.no_link)
        pnl_findings_add(findings, PNL_CODE_NO_LINK, PNL_NO_TIME,
                         "The dump has no video pins, so only power and AUX are judged.");
    if (request->has_picture && t->pinout.no_colour)
        pnl_findings_add(findings, PNL_CODE_NO_COLOUR, PNL_NO_TIME,
                         "No colour pins were found, so the picture cannot be compared. Name them "
                         "with --signal r=NAME and so on, or rgb=NAME.");
    if (t->power) {
        pnl_power_monitor_finish(t->power, end_ps, &t->power_verdict, findings);
        verdict->power = &t->power_verdict;
    }
    pnl_findings_append(findings, &t->aux.findings);
    if (t->cut_short)
        findings->count = 0;
    const bool judged = t->pinout.no_link ? judge_without_link(t, findings)
                                          : verdict->frames && (!t->pinout.driven_by_request ||
                                                                verdict->frames >= request->frames);
    pnl_findings_append(findings, &t->findings);
    pnl_findings_append(findings, &request->notes);
    verdict->passed = judged && !pnl_findings_reach(findings, verdict->fails_from);
    return true;
}
