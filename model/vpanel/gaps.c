/* gaps.c: judges the clock, and an eDP link's lines, on both sides of a gap in the dump. The
 * receivers take those stretches for the end and for a start-up. */
#include "state.h"

enum { LINE_JITTER = 128, LINES_BETWEEN_RESETS = 512 };

void pnl_gaps_pause(struct pnl_gaps *gaps, int64_t time_ps, bool ended_by_clock)
{
    struct pnl_pause *shortest = gaps->pauses;
    for (struct pnl_pause *p = gaps->pauses; p < gaps->pauses + PNL_COUNT(gaps->pauses); p++)
        if (p->length_ps < shortest->length_ps)
            shortest = p;
    if (gaps->clock_ps >= 0 && time_ps - gaps->clock_ps > shortest->length_ps)
        *shortest = (struct pnl_pause){gaps->clock_ps, time_ps - gaps->clock_ps, ended_by_clock};
    else
        gaps->notable_ps = shortest->length_ps;
}

void pnl_gaps_end_stretch(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    struct pnl_gaps *gaps = &vpanel->gaps;
    pnl_gaps_pause(gaps, time_ps, false);
    vpanel->raster.resumed.too_short += gaps->awaits_edp_line;
    gaps->awaits_edp_line = false;
    gaps->clock_ps = PNL_NO_TIME;
}

void pnl_gaps_begin_stretch(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    struct pnl_gaps *gaps = &vpanel->gaps;
    const struct pnl_edp_rx *rx = &vpanel->edp;
    gaps->clock_ps = gaps->from_ps = time_ps;
    gaps->notable_ps = 0;
    gaps->awaits_edp_line =
        rx->parser.video.spacing_count && !pnl_stops_current(&vpanel->raster.stops);
    gaps->from_at = gaps->blanking_start_at = gaps->pixels_at = rx->now;
    gaps->patterns = vpanel->tracker.status.edp.patterns;
}

static void lose_edp_video(struct pnl_vpanel *v, enum pnl_stop_kind why)
{
    pnl_raster_lose_after_gap(&v->raster, why, v->gaps.from_ps);
    pnl_stops_current(&v->raster.stops)->retrained =
        v->tracker.status.edp.patterns > v->gaps.patterns;
}

/* Nothing can be descrambled before the next SR, but BS and BE show without that. */
void pnl_gaps_follow_edp(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    struct pnl_gaps *gaps = &vpanel->gaps;
    const struct pnl_edp_rx *rx = &vpanel->edp;
    const struct pnl_edp_video *video = &rx->parser.video;
    const unsigned symbol = rx->history[(rx->now - 1) % PNL_DESKEW_HISTORY] & 0x1ff;
    if (symbol == PNL_SYMBOL_BS || symbol == PNL_SYMBOL_SR)
        gaps->blanking_start_at = rx->now;
    if (symbol == PNL_SYMBOL_BE)
        gaps->pixels_at = rx->now;
    const int64_t line = video->spacing_sum / video->spacing_count + 1,
                  blank_lines = video->locked && !video->variable
                                    ? video->msa.total[1] - video->msa.size[1]
                                    : PNL_MAX_TOTAL;
    if (video->streaming)
        gaps->awaits_edp_line = false;
    else if (rx->now - gaps->blanking_start_at > 2 * line + LINE_JITTER)
        lose_edp_video(vpanel, PNL_STOP_NO_LINES);
    else if (rx->now - gaps->pixels_at > (blank_lines + 3) * line)
        lose_edp_video(vpanel, PNL_STOP_DE);
    else if (!rx->aligned && rx->now - gaps->from_at > (LINES_BETWEEN_RESETS + 2) * line)
        pnl_findings_count(&vpanel->findings, PNL_CODE_EDP_NO_SR, time_ps,
                           "After a gap in the dump, more than 512 lines come with no SR, so "
                           "nothing can be descrambled. Send every 512th BS as SR.");
    else
        return;
    gaps->awaits_edp_line = false;
}

static bool overlaps_stop(const struct pnl_stops *stops, const struct pnl_pause *pause)
{
    for (const struct pnl_stop *s = stops->items; s < stops->items + stops->count; s++)
        if (s->from_ps <= pause->from_ps + pause->length_ps && s->to_ps > pause->from_ps)
            return true;
    return false;
}

void pnl_gaps_add_stops(struct pnl_vpanel *vpanel, int64_t until_ps)
{
    struct pnl_raster *r = &vpanel->raster;
    const struct pnl_gaps *gaps = &vpanel->gaps;
    const struct pnl_clock_monitor *clock =
        vpanel->setup.link.kind == PNL_LINK_EDP ? &vpanel->edp.clock : &vpanel->words.clock;
    if (!r->width.total || !clock->learnt_ps)
        return;
    for (const struct pnl_pause *p = gaps->pauses; p < gaps->pauses + PNL_COUNT(gaps->pauses);
         p++) {
        if (p->length_ps / clock->stop_periods <= clock->learnt_ps ||
            p->from_ps < r->start_up.end_ps || p->from_ps >= until_ps ||
            overlaps_stop(&r->stops, p))
            continue;
        pnl_stops_add(
            &r->stops,
            &(struct pnl_stop){.kind = PNL_STOP_CLOCK,
                               .from_ps = p->from_ps,
                               .to_ps = p->ended_by_clock ? p->from_ps + p->length_ps : PNL_NEVER,
                               .asleep = vpanel->tracker.status.vsc_active,
                               .at_gap = true});
    }
}
