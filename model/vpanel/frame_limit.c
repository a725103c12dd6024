/* frame_limit.c: keeps what comes after the last frame that counts out of the verdict. Only a later
 * frame may show which that is, and the power monitor needs the link to the end. So the receivers
 * run on, and are set back afterwards. */
#include <string.h>

#include "state.h"
#include "vpanel/judge/clock.h"

/* An eDP line is decoded at its end, so the next frame's first line has been judged already. */
static void keep_edp_findings(struct pnl_vpanel *v, bool by_stop)
{
    const struct pnl_edp_video *video = &v->edp.parser.video;
    struct pnl_findings *kept = &v->limit->findings;
    kept->count = 0;
    for (size_t i = 0; i < v->findings.count; i++)
        if (by_stop || i < video->findings_before_line ||
            (i >= video->frame_findings_from && i < video->frame_findings_to))
            pnl_findings_put(kept, &v->findings.items[i]);
}

void pnl_frame_limit_mark(void *vpanel, int64_t time_ps, bool by_stop)
{
    struct pnl_vpanel *v = vpanel;
    struct pnl_frame_limit *limit = v->limit;
    limit->time_ps = time_ps < 0 ? PNL_NEVER : time_ps;
    limit->raster = v->raster;
    limit->sampler = v->sampler;
    limit->words = v->words;
    limit->edp = v->edp;
    if (v->setup.link.kind == PNL_LINK_EDP)
        keep_edp_findings(v, by_stop);
}

bool pnl_frame_limit_excludes(const struct pnl_vpanel *vpanel, const struct pnl_slip *slip)
{
    return vpanel->raster.limit == PNL_LIMIT_PASSED && slip->time_ps < 0 &&
           slip->at >= vpanel->limit->raster.now;
}

static void rewind_words(struct pnl_word_rx *rx, const struct pnl_word_rx *earlier)
{
    rx->clock = earlier->clock;
    rx->bad_clock = earlier->bad_clock;
    rx->unknown = earlier->unknown;
    rx->harmless = earlier->harmless;
    rx->unknown_pins = earlier->unknown_pins;
    rx->harmless_pins = earlier->harmless_pins;
}

static void rewind_edp_video(struct pnl_edp_video *video, const struct pnl_edp_video *earlier)
{
    video->msa = earlier->msa;
    video->least_mvid = earlier->least_mvid;
    video->most_mvid = earlier->most_mvid;
    video->line_symbols = earlier->line_symbols;
    video->line_span = earlier->line_span;
    video->range_unknown = earlier->range_unknown;
}

static void rewind_edp(struct pnl_vpanel *v)
{
    struct pnl_edp_rx *rx = &v->edp;
    const struct pnl_edp_rx *earlier = &v->limit->edp;
    const int64_t last_line_ps = earlier->parser.video.last.time_ps;
    v->findings = v->limit->findings;
    rx->clock = earlier->clock;
    if (last_line_ps >= 0 && rx->clock.outliers.first_ps > last_line_ps)
        rx->clock.outliers.count = 0;
    if (last_line_ps >= 0 && rx->clock.runts.first_ps > last_line_ps)
        rx->clock.runts.count = 0;
    pnl_judge_symbol_clock(&rx->clock, &v->findings);
    rx->unknown = earlier->unknown;
    rx->unknown_pins =
        last_line_ps >= 0 && rx->unknown.first_ps > last_line_ps ? 0 : earlier->unknown_pins;
    rx->parser.garbled = earlier->parser.garbled &&
                         (rx->unknown_pins || pnl_findings_reach(&v->findings, PNL_ERROR));
    memcpy(rx->parser.starts, earlier->parser.starts, sizeof rx->parser.starts);
    rx->starts_unaligned = earlier->starts_unaligned;
    rx->first_at = earlier->first_at;
    rx->first_ps = earlier->first_ps;
    rx->last_at = earlier->last_at;
    rx->last_ps = earlier->last_ps;
    rewind_edp_video(&rx->parser.video, &earlier->parser.video);
}

void pnl_frame_limit_rewind(struct pnl_vpanel *vpanel, struct pnl_verdict *verdict)
{
    struct pnl_vpanel *v = vpanel;
    const struct pnl_frame_limit *limit = v->limit;
    const bool edp = v->setup.link.kind == PNL_LINK_EDP;
    if (!limit)
        return;
    if (edp)
        pnl_edp_rx_stop(&v->edp,
                        v->edp.aligned && pnl_clock_monitor_has_stopped(&v->edp.clock, v->end_ps)
                            ? PNL_STOP_CLOCK
                            : PNL_STOP_END);
    if (v->raster.limit != PNL_LIMIT_PASSED)
        return;
    if (pnl_raster_rewind(&v->raster, &limit->raster) || v->edp.slip.count > limit->edp.slip.count)
        pnl_unchecked_add(&verdict->unchecked, "later-frames",
                          "Nothing on the link is judged after %llu whole frame%s; raise --frames.",
                          (unsigned long long)v->raster.frames, v->raster.frames == 1 ? "" : "s");
    if (edp) {
        rewind_edp(v);
        /* The findings about a frame's length have the time of the next line's end. */
        verdict->judged_to_ps = limit->time_ps + (limit->time_ps != PNL_NEVER);
        return;
    }
    verdict->judged_to_ps = limit->time_ps;
    v->sampler = limit->sampler;
    rewind_words(&v->words, &limit->words);
    const struct pnl_finding *second = pnl_findings_find(&v->findings, PNL_CODE_LVDS_SECOND_LINK);
    if (second && !limit->words.links_differ.count)
        pnl_findings_remove(&v->findings, second);
}
