#include "skew.h"

#include <stdlib.h>

#include "base/text.h"

/* The strobe uncertainty is that of the DS90CR288A at 85 MHz, and assumed for other receivers. */
enum { STROBE_UNCERTAINTY_PS = 350, VOTES_NEEDED = 8 };

void pnl_skew_meter_take(struct pnl_skew_meter *meter, unsigned pins, int64_t offset_ps,
                         int64_t time_ps)
{
    for (struct pnl_lane_skew *lane = meter->lanes; pins; pins >>= 1, lane++) {
        if (!(pins & 1) || llabs(offset_ps) <= llabs(lane->worst_ps))
            continue;
        if (!lane->votes++)
            lane->candidate_at_ps = time_ps;
        if (lane->votes == 1 || llabs(offset_ps) < llabs(lane->candidate_ps))
            lane->candidate_ps = offset_ps;
        if (lane->votes == VOTES_NEEDED)
            *lane = (struct pnl_lane_skew){.worst_ps = lane->candidate_ps,
                                           .at_ps = lane->candidate_at_ps};
    }
}

void pnl_skew_meter_judge(const struct pnl_skew_meter *meter, const struct pnl_vpanel_setup *setup,
                          struct pnl_verdict *verdict, struct pnl_findings *findings)
{
    struct pnl_skew *skew = &verdict->skew;
    const int64_t bit = meter->bit_ps, room = bit / 2 - STROBE_UNCERTAINTY_PS,
                  unit = setup->period_slack_ps;
    /* Where a bit is a whole number of the dump's units, nothing was rounded. */
    const int64_t slack = unit && !meter->period_varies && bit % unit == 0 ? 0 : unit;
    const unsigned lanes = pnl_mapping_lanes(setup->link.lvds.mapping);
    const struct pnl_lane_skew *worst = NULL;
    char names[160] = "";
    *skew = (struct pnl_skew){.bit_ps = bit,
                              .budget_ps = room > bit / 8 ? room : bit / 8,
                              .lanes_per_link = lanes,
                              .lane_count = lanes << setup->link.lvds.dual};
    for (unsigned i = 0; i < skew->lane_count; i++) {
        const unsigned pin = i % lanes + i / lanes * PNL_LVDS_SECOND_LINK;
        const struct pnl_lane_skew *lane = &meter->lanes[pin];
        skew->lane_ps[i] = lane->worst_ps;
        skew->lane_moved[i] = meter->moved >> pin & 1;
        if (llabs(lane->worst_ps) - slack <= skew->budget_ps)
            continue;
        pnl_append_item(names, sizeof names, "d%u%s", i % lanes, i < lanes ? "" : "b");
        worst = !worst || llabs(lane->worst_ps) > llabs(worst->worst_ps) ? lane : worst;
    }
    if (4 * slack > skew->budget_ps)
        pnl_unchecked_add(
            &verdict->unchecked, "skew",
            "Times are too coarse for a budget of %lld ps; dump or sample more finely.",
            (long long)skew->budget_ps);
    if (!worst)
        return;
    /* This close to mid-bit, no receiver samples reliably. */
    const bool near_mid_bit = 16 * (llabs(worst->worst_ps) - slack) >= 7 * bit;
    pnl_findings_add_as(findings, PNL_CODE_LVDS_SKEW, near_mid_bit ? PNL_ERROR : PNL_WARNING,
                        worst->at_ps,
                        "Lane %s changes up to %lld ps (%.2f of a bit) %s against the clock lane; "
                        "a typical receiver has room for %lld ps. Send every lane and the clock "
                        "through the same kind of output cell, from one clock.",
                        names, llabs(worst->worst_ps), (double)llabs(worst->worst_ps) / (double)bit,
                        worst->worst_ps > 0 ? "late" : "early", (long long)skew->budget_ps);
}
