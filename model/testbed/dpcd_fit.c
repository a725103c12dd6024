#include "dpcd_fit.h"

#include "link/edp_budget.h"
#include "vpanel/sideband/sink_caps.h"

enum { ASSUMED_PSR_HZ = 60 };

static void set_unless_given(struct pnl_request *r, enum pnl_link_key key,
                             const struct pnl_link *link)
{
    if (!pnl_link_stated(&r->given_link, key))
        pnl_link_request_set(&r->link, key, pnl_link_value(link, key).text, NULL);
}

static bool fits(const struct pnl_request *r, const struct pnl_sink_caps *caps,
                 const struct pnl_link *link)
{
    const struct pnl_link_request *given = &r->given_link;
    struct pnl_edp_budget budget;
    return link->edp.lanes <= caps->lanes && pnl_sink_caps_rates(caps) >> link->edp.rate & 1 &&
           (!pnl_link_stated(given, PNL_KEY_LANES) || given->link.edp.lanes == link->edp.lanes) &&
           (!pnl_link_stated(given, PNL_KEY_RATE) || given->link.edp.rate == link->edp.rate) &&
           pnl_edp_budget(&r->signal.mode, &link->edp, link->bpc, &budget, NULL);
}

/* Finds the lowest rate that fits: first on the stated lanes, then on all the panel's lanes. */
static bool find_size(const struct pnl_request *r, const struct pnl_sink_caps *caps,
                      struct pnl_link *link)
{
    const unsigned lanes[] = {
        pnl_link_stated(&r->link, PNL_KEY_LANES) ? link->edp.lanes : caps->lanes, caps->lanes};
    const enum pnl_edp_rate stated = link->edp.rate;
    for (size_t i = 0; i < PNL_COUNT(lanes); i++) {
        link->edp.lanes = lanes[i] >= 4 ? 4 : lanes[i] >= 2 ? 2 : 1;
        link->edp.rate = stated;
        if (pnl_link_stated(&r->link, PNL_KEY_RATE) && fits(r, caps, link))
            return true;
        for (link->edp.rate = 0; link->edp.rate < PNL_EDP_RATES; link->edp.rate++)
            if (fits(r, caps, link))
                return true;
    }
    return false;
}

void pnl_request_fit_dpcd(struct pnl_request *request)
{
    struct pnl_request *r = request;
    struct pnl_dpcd dpcd = r->panel.dpcd;
    if (pnl_dpcd_is_empty(&dpcd))
        return;
    if (!pnl_link_stated(&r->link, PNL_KEY_LINK))
        pnl_link_request_set(&r->link, PNL_KEY_LINK, "edp", NULL);
    if (r->link.link.kind != PNL_LINK_EDP)
        return;
    pnl_dpcd_fill_gaps(&dpcd, NULL);
    const struct pnl_sink_caps caps = pnl_sink_caps_of(&dpcd);
    if (pnl_dpcd_knows(&dpcd, PNL_DPCD_PSR_SUPPORT))
        r->panel.psr_hz = !caps.psr ? 0 : r->panel.psr_hz ? r->panel.psr_hz : ASSUMED_PSR_HZ;
    if (!pnl_dpcd_knows(&dpcd, 0))
        return;

    struct pnl_link link = pnl_link_defaults(&r->link);
    link.edp.enhanced &= caps.enhanced;
    link.edp.assr &= caps.assr;
    set_unless_given(r, PNL_KEY_FRAMING, &link);
    set_unless_given(r, PNL_KEY_ASSR, &link);
    link = pnl_link_defaults(&r->link);
    if (find_size(r, &caps, &link)) {
        set_unless_given(r, PNL_KEY_LANES, &link);
        set_unless_given(r, PNL_KEY_RATE, &link);
    }
}
