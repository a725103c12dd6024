#include "sideband.h"

#define LONGEST_IRQ_PS (2 * PNL_PS_PER_MS)

void pnl_sideband_init(struct pnl_sideband *sideband, const struct pnl_dpcd *described,
                       const struct pnl_link_status *link)
{
    *sideband = (struct pnl_sideband){0};
    pnl_negotiation_init(&sideband->negotiation, described, link, &sideband->findings);
}

const struct pnl_aux_frame *pnl_sideband_aux(struct pnl_sideband *sideband, int64_t time_ps,
                                             bool level)
{
    struct pnl_sideband *s = sideband;
    s->negotiation.has_aux_pin = true;
    const enum pnl_aux_event event =
        pnl_aux_monitor_level(&s->aux, &s->log, &s->findings, time_ps, level);
    if (event == PNL_AUX_REQUEST)
        pnl_negotiation_request(&s->negotiation, &s->aux.request);
    if (event == PNL_AUX_REPLY)
        pnl_negotiation_reply(&s->negotiation, &s->aux.request, &s->aux.frame);
    return event == PNL_AUX_REQUEST ? &s->aux.request : NULL;
}

void pnl_sideband_hpd(struct pnl_sideband *sideband, int64_t time_ps, bool level)
{
    struct pnl_sideband *s = sideband;
    if (!level && (s->hpd || !s->hpd_was_low))
        s->hpd_fell_ps = time_ps;
    /* A source that used AUX while HPD was low is ignoring HPD. */
    if (level && !s->hpd && s->hpd_was_low && time_ps - s->hpd_fell_ps > LONGEST_IRQ_PS &&
        s->aux.request.start_ps <= s->hpd_fell_ps + LONGEST_IRQ_PS)
        pnl_negotiation_restart(&s->negotiation, s->hpd_fell_ps, time_ps);
    s->hpd_was_low |= !level;
    s->hpd = level;
}

void pnl_sideband_finish(struct pnl_sideband *sideband, int64_t end_ps,
                         struct pnl_unchecked *unchecked)
{
    pnl_i2c_monitor_finish(&sideband->i2c, &sideband->log);
    pnl_negotiation_finish(&sideband->negotiation, end_ps, unchecked);

    const struct pnl_negotiation *n = &sideband->negotiation;
    if (n->asked && !n->answered)
        pnl_unchecked_add(unchecked, "aux-replies",
                          "The panel never answered on AUX, so the source's writes were assumed "
                          "to succeed; dump the line with both sides.");
    if (n->link->frames_begun && n->link->edp.lanes && n->has_aux_pin && !n->video_judged)
        pnl_unchecked_add(unchecked, "training",
                          "AUX does not show the link being set up; dump from power-on.");
    if (n->rate_unknown)
        pnl_unchecked_add(
            unchecked, "rate",
            "The rate that was set on AUX is not known; give the panel's rate table with --dpcd.");
}
