/* resume.c: judges the samples after a gap in the dump, until lines and syncs have come again. */
#include "fields.h"
#include "vpanel/power/monitor.h"

enum {
    SETTLING_CLOCKS = 8,    /* A serial link's first words after a gap may be incomplete. */
    LONGEST_BLANKING = 2400 /* In lines, where neither a mode nor a frame tells. */
};

void pnl_raster_resume(struct pnl_raster *raster, int64_t time_ps)
{
    struct pnl_raster *r = raster;
    struct pnl_resumption *s = &r->resumed;
    /* On eDP the raster gets no clocks while there are no lines. */
    const bool due =
        r->width.total && !pnl_stops_current(&r->stops) && r->setup->link.kind != PNL_LINK_EDP;
    s->in_gap = s->de_stuck = false;
    s->after_gap = s->awaits_line = s->awaits_edge[0] = s->awaits_edge[1] = due;
    s->at = s->edge_at[0] = s->edge_at[1] = r->now;
    s->time_ps = time_ps;
}

void pnl_raster_lose_after_gap(struct pnl_raster *raster, enum pnl_stop_kind why, int64_t time_ps)
{
    struct pnl_raster *r = raster;
    if (r->setup->power && !r->status->vsc_active)
        pnl_power_monitor_lines(r->setup->power, time_ps, false);
    pnl_raster_mark(r, PNL_SPAN_LOST, r->resumed.at, time_ps);
    pnl_stops_add(&r->stops, &(struct pnl_stop){.kind = why,
                                                .from_ps = time_ps,
                                                .to_ps = PNL_NEVER,
                                                .frames_before = r->frames + r->later_frames,
                                                .span = r->timeline.count - 1,
                                                .asleep = r->status->vsc_active,
                                                .at_gap = true});
}

/* Some designs hold HS still in vertical blanking, which a whole one would have shown. */
static void judge_still_hs(struct pnl_raster *r, int64_t clocks)
{
    struct pnl_resumption *s = &r->resumed;
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(&r->hs_left_out);
    const int64_t left_out = clocks / r->hints.line_clocks - 1;
    if (usual && left_out > 0 && left_out > usual->value) {
        pnl_sync_meter_miss(&r->hs, s->time_ps);
    } else if (!usual && left_out > s->hs_left_out) {
        s->hs_left_out = left_out;
        s->hs_left_out_ps = s->time_ps;
    }
}

static void judge_still_vs(struct pnl_raster *r, int64_t clocks)
{
    const struct pnl_histogram_bin *usual =
        pnl_histogram_peak(&r->vs.width[!!(r->levels & PNL_PIN_VS)]);
    if (usual && clocks > usual->value + 2 * r->hints.line_clocks)
        pnl_sync_meter_miss(&r->vs, r->resumed.time_ps);
}

void pnl_raster_resumed_syncs(struct pnl_raster *raster, unsigned changed)
{
    struct pnl_resumption *s = &raster->resumed;
    for (int sync = 0; sync < 2; sync++) {
        if (!s->awaits_edge[sync] || !(changed & (sync ? PNL_PIN_VS : PNL_PIN_HS)))
            continue;
        (sync ? judge_still_vs : judge_still_hs)(raster, raster->now - s->edge_at[sync]);
        s->edge_at[sync] = raster->now;
        s->awaits_edge[sync] = !raster->started;
    }
}

void pnl_raster_resumed_pulse(struct pnl_raster *raster, int64_t width)
{
    struct pnl_raster *r = raster;
    const bool whole = r->rise_at > r->resumed.at + SETTLING_CLOCKS;
    if (r->setup->no_de)
        return;
    if (width > r->hints.width + r->hints.line_clocks)
        r->resumed.de_stuck = true;
    else if (whole || width > r->hints.width + SETTLING_CLOCKS)
        pnl_histogram_add(&r->width, width, r->rise_ps);
}

/* The most clocks that can pass without a whole line. */
static int64_t longest_wait(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    const struct pnl_histogram_bin *lines = pnl_histogram_peak(&r->lines);
    const int64_t line = r->hints.line_clocks, blanking = mode || r->gap.total
                                                              ? pnl_raster_longest_gap(r)
                                                              : LONGEST_BLANKING * line;
    if (!r->setup->no_de)
        return blanking + 2 * line;
    /* A DE that is made from the syncs must first wait for VS. */
    return 2 * blanking + line * (lines ? lines->value : mode ? mode->v.active : LONGEST_BLANKING);
}

/* Returns whether video was lost. */
static bool end_wait(struct pnl_raster *r, int64_t at)
{
    struct pnl_resumption *s = &r->resumed;
    const bool lost = s->de_stuck || at - s->at > longest_wait(r);
    if (lost)
        pnl_raster_lose_after_gap(r, s->de_stuck ? PNL_STOP_DE_STUCK : PNL_STOP_DE, s->time_ps);
    s->awaits_line = false;
    return lost;
}

void pnl_raster_resumed_line(struct pnl_raster *raster)
{
    struct pnl_raster *r = raster;
    const struct pnl_resumption *s = &r->resumed;
    const struct pnl_histogram_bin *gap = pnl_histogram_peak(&r->gap);
    const int64_t idle = r->rise_at - s->at, line = r->hints.line_clocks;
    if (end_wait(r, r->rise_at) || !gap || r->setup->no_de || idle <= 2 * line ||
        s->edge_at[1] > s->at + SETTLING_CLOCKS)
        return;
    /* The samples began in a blanking, and VS had no edge. Was one still to come? */
    const int64_t offset = gap->value - r->hints.width - idle;
    if (pnl_sync_meter_edges_due(&r->vs, gap->value - r->hints.width) >
        pnl_sync_meter_edges_due(&r->vs, offset + 2 * line))
        pnl_sync_meter_miss(&r->vs, s->time_ps);
}

void pnl_raster_resumed_stop(struct pnl_raster *raster)
{
    struct pnl_raster *r = raster;
    struct pnl_resumption *s = &r->resumed;
    pnl_raster_resumed_syncs(r, PNL_PIN_HS | PNL_PIN_VS);
    if (s->awaits_line && r->levels & PNL_PIN_DE && !r->setup->no_de)
        s->de_stuck |= r->now - r->rise_at > r->hints.width + r->hints.line_clocks;
    if (s->awaits_line && !end_wait(r, r->now))
        s->too_short++;
    s->after_gap = s->awaits_edge[0] = s->awaits_edge[1] = false;
}
