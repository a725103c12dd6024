#include "lanes.h"

#include <stdlib.h>

#include "base/text.h"
#include "causes.h"
#include "vpanel/lvds/map.h"

#define CONTROL_LANES (0x101U << PNL_LVDS_CONTROL_LANE)

/* A receiver sees a slip at the next edge of DE or HS, or the next control symbol. */
enum { LINES_UNTIL_SEEN = 2 };

static void append_idle(char *text, size_t size, const struct pnl_link *link, unsigned pins,
                        const char *how)
{
    if (!pins)
        return;
    pnl_append(text, size, "%s", *text ? "; " : "");
    const bool several = pnl_append_lanes(text, size, link, pins);
    pnl_append(text, size, " %s %s", several ? "are" : "is", how);
}

void pnl_judge_idle_lanes(const struct pnl_idle_lanes *idle,
                          const struct pnl_picture_judge *pictures, struct pnl_findings *findings)
{
    const struct pnl_link *link = &pictures->setup->link;
    const struct pnl_lane_sighting *seen = &pictures->idle;
    const unsigned known = idle->low | idle->high | idle->undriven;
    const unsigned low = idle->low | (seen->faults.low & ~known),
                   high = idle->high | (seen->faults.high & ~known),
                   all = low | high | idle->undriven;
    char lanes[240] = "";
    if (!all)
        return;
    append_idle(lanes, sizeof lanes, link, low, "stuck low");
    append_idle(lanes, sizeof lanes, link, high, "stuck high");
    append_idle(lanes, sizeof lanes, link, idle->undriven, "x or z throughout");
    const bool last_lane_only = (all & 0xff) == 1U << (pnl_mapping_lanes(link->lvds.mapping) - 1);
    pnl_findings_add(findings, PNL_CODE_PIN_DEAD, known ? idle->time_ps : seen->time_ps,
                     "The link has an idle lane%s: %s, so %s. Look for a missing connection, or a "
                     "serializer that stays in reset%s.",
                     !known && seen->in_mid_run ? " from some time on" : "", lanes,
                     all & 1U << PNL_LVDS_CONTROL_LANE ? "DE never pulses"
                     : all & CONTROL_LANES             ? "every other column is lost"
                                                       : "colour bits are missing",
                     last_lane_only && !(all & CONTROL_LANES)
                         ? ", or a transmitter that is set to fewer bits than the panel has"
                         : "");
}

static int64_t earliest_start(const struct pnl_slip *slip, const struct pnl_picture_judge *pictures)
{
    return slip->at - LINES_UNTIL_SEEN * pictures->raster->hints.line_clocks;
}

/* The receiver sees only the control lane slip; the picture shows the others, and sooner. */
static void add_picture(struct pnl_slip *slip, const struct pnl_picture_judge *pictures)
{
    const struct pnl_lane_sighting *seen = &pictures->shifted;
    const struct pnl_slip own = {.count = 1,
                                 .time_ps = seen->time_ps,
                                 .clock = seen->at >> pictures->setup->link.lvds.dual,
                                 .at = seen->at,
                                 .lanes = seen->faults.shifted,
                                 .by = seen->faults.by};
    if (!own.lanes)
        return;
    if (!slip->count || own.at < earliest_start(slip, pictures)) {
        if (seen->in_mid_run && seen->certain)
            *slip = own;
        return;
    }
    slip->lanes |= own.lanes;
    if (own.at < slip->at) {
        slip->time_ps = own.time_ps;
        slip->clock = own.clock;
        slip->at = own.at;
    }
}

void pnl_judge_slip(struct pnl_slip *slip, const struct pnl_picture_judge *pictures,
                    struct pnl_findings *findings)
{
    const struct pnl_link *link = &pictures->setup->link;
    const bool lvds = link->kind == PNL_LINK_LVDS;
    char lanes[96] = "", when[48] = "";
    add_picture(slip, pictures);
    if (!slip->count)
        return;
    const bool several = pnl_append_lanes(lanes, sizeof lanes, link, slip->lanes);
    const int by = slip->of_clock ? -slip->by : slip->by;
    const unsigned links = (slip->lanes & 0xff ? 1U : 0) | (slip->lanes > 0xff ? 2U : 0);
    const char *clock = !lvds || !link->lvds.dual || links == 3 ? "the clock lane"
                        : links == 1                            ? "the first link's clock lane"
                                                                : "the second link's clock lane";
    if (slip->time_ps < 0)
        pnl_append(when, sizeof when, ", about %lld clocks from the start", (long long)slip->clock);
    pnl_findings_add(
        findings, PNL_CODE_LANE_SLIP, slip->time_ps,
        "While video runs%s, %s slip%s: from then on %s %d %s%s %s.%s Look for a serializer, "
        "gearbox or FIFO that is reset, or that crosses between unrelated clocks.",
        when, slip->of_clock ? clock : lanes, several && !slip->of_clock ? "" : "s",
        several && !slip->of_clock ? "they are" : "it is", abs(by),
        slip->by_symbols ? "symbol" : "bit", abs(by) > 1 ? "s" : "", by > 0 ? "late" : "early",
        lvds && !slip->of_clock && !(slip->lanes & ~CONTROL_LANES) && !pictures->compared
            ? " That lane carries DE; --pattern or --image would show if others slip with it."
            : "")
        ->count = slip->count;
}

/* Whether this is a finding of the picture whose first wrong pixel comes after the slip. */
static bool spoils_picture(const struct pnl_slip *slip, const struct pnl_picture_judge *pictures,
                           const struct pnl_finding *finding)
{
    const struct pnl_finding *own = pnl_findings_find_text(&pictures->findings, finding->code);
    return own &&
           pictures->wrong_from[own - pictures->findings.items] >= earliest_start(slip, pictures);
}

void pnl_fold_under_slip(const struct pnl_slip *slip, const struct pnl_picture_judge *pictures,
                         struct pnl_verdict *verdict)
{
    const struct pnl_findings *all = &verdict->findings;
    const struct pnl_finding *root = pnl_findings_find(all, PNL_CODE_LANE_SLIP);
    uint64_t caused = slip->caused;
    if (!root)
        return;
    for (size_t i = 0; i < all->count; i++)
        caused |= (uint64_t)spoils_picture(slip, pictures, &all->items[i]) << i;
    pnl_causes_fold_these(verdict, (size_t)(root - all->items), caused);
}
