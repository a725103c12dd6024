/* verdict.c: gathers what the receivers and judges have found into one verdict. */
#include "base/text.h"
#include "state.h"
#include "vpanel/judge/causes.h"
#include "vpanel/judge/clock.h"
#include "vpanel/judge/edges.h"
#include "vpanel/judge/lanes.h"
#include "vpanel/judge/stops.h"
#include "vpanel/judge/timing.h"
#include "vpanel/judge/unchecked.h"

static void report_unknown(struct pnl_vpanel *v, enum pnl_severity severity,
                           struct pnl_occurrences unknown, unsigned pins)
{
    static const char *const parallel[] = {"DE", "HS", "VS", "the clock", "a colour pin"};
    const enum pnl_link_kind kind = v->setup.link.kind;
    char names[256] = "";
    for (unsigned pin = 0; pin < 14; pin++) {
        if (!(pins >> pin & 1))
            continue;
        if (kind == PNL_LINK_PARALLEL)
            pnl_append_item(names, sizeof names, "%s", parallel[pin % 5]);
        else if (1U << pin % 8 == PNL_LVDS_CLOCK)
            pnl_append_item(names, sizeof names, "the clock lane");
        else
            pnl_append_item(names, sizeof names, "lane %u", pin % 8);
        pnl_append(names, sizeof names, "%s",
                   pin >= PNL_LVDS_SECOND_LINK ? " of the second link" : "");
    }
    if (pins)
        pnl_findings_add_as(&v->findings, PNL_CODE_UNKNOWN_VALUE, severity,
                            unknown.count ? unknown.first_ps : PNL_NO_TIME,
                            "There is x or z on %s after start-up, %s. Look for a register without "
                            "reset, or an undriven wire.",
                            names,
                            severity == PNL_ERROR ? "so this works in some simulators only"
                                                  : "though only where this panel does not look")
            ->count = unknown.count + !unknown.count;
}

static void judge_clock_lanes(struct pnl_vpanel *v)
{
    const struct pnl_occurrences *bad = &v->words.bad_clock;
    const struct pnl_finding *moved = pnl_findings_find(&v->findings, PNL_CODE_LVDS_CLOCK_WORD);
    struct pnl_findings clock = {0};
    pnl_lvds_sampler_judge(&v->sampler, v->raster.width.total > 0, moved, bad->count,
                           bad->count ? bad->first_ps : PNL_NO_TIME, &clock);
    /* A clock of the wrong shape also moves the words; its own finding says more. */
    if (!moved)
        pnl_findings_append(&v->findings, &clock);
    else if (pnl_findings_reach(&clock, PNL_ERROR))
        v->findings.items[moved - v->findings.items] = clock.items[0];
}

/* Each of these returns whether the link garbles its data. */
static bool finish_words(struct pnl_vpanel *v, struct pnl_verdict *verdict)
{
    const struct pnl_word_rx *rx = &v->words;
    const bool lvds = v->setup.link.kind == PNL_LINK_LVDS;
    const bool garbled = v->tmds && pnl_tmds_rx_judge(v->tmds, verdict->judged_to_ps,
                                                      v->setup.diagnose_all, &v->findings);
    judge_clock_lanes(v);
    if (v->setup.untimed)
        pnl_unchecked_add(&verdict->unchecked, "skew", "It needs times; give --sample-rate.");
    else if (v->sampler.skew.bit_ps)
        pnl_skew_meter_judge(&v->sampler.skew, &v->setup, verdict, &v->findings);
    else if (lvds && !v->sampler.changes && (v->raster.now || rx->held_count || rx->skipped))
        pnl_unchecked_add(&verdict->unchecked, "serial",
                          "These are words, so the serializer, the clock lane and skew were not "
                          "seen; judge the serial pins.");
    if (v->raster.width.total) {
        report_unknown(v, PNL_ERROR, rx->unknown, rx->unknown_pins);
        report_unknown(v, PNL_WARNING, rx->harmless, rx->harmless_pins & ~rx->unknown_pins);
    } else {
        report_unknown(v, PNL_ERROR, (struct pnl_occurrences){1, PNL_NO_TIME},
                       rx->early_unknown_pins);
    }
    const struct pnl_finding *skew = pnl_findings_find(&v->findings, PNL_CODE_LVDS_SKEW);
    return garbled || pnl_lvds_sampler_is_doubled(&v->sampler) ||
           (skew && skew->severity == PNL_ERROR) ||
           (rx->bad_clock.count && 2 * v->sampler.bad_periods <= v->sampler.periods) ||
           (lvds ? rx->unknown_pins : rx->unknown_pins & ~(unsigned)PNL_PIN_COLOUR);
}

static bool finish_edp(struct pnl_vpanel *v, struct pnl_verdict *verdict, int64_t *clock_hz)
{
    *clock_hz = pnl_edp_rx_finish(&v->edp, v->end_ps, verdict);
    verdict->mvid = v->edp.parser.video.msa.mvid;
    verdict->nvid = v->edp.parser.video.msa.nvid;
    report_unknown(v, PNL_ERROR, v->edp.unknown, v->edp.unknown_pins);
    return v->edp.parser.garbled;
}

static void judge_clock(const struct pnl_vpanel *v, const struct pnl_verdict *verdict,
                        struct pnl_findings *findings)
{
    struct pnl_findings found = {0};
    if (v->setup.untimed)
        return;
    if (v->setup.link.kind != PNL_LINK_EDP)
        pnl_judge_pixel_clock(&v->words.clock, v->words.dual ? 2 : 1, &v->setup, verdict->mode,
                              &found);
    if (!pnl_findings_find(&v->findings, PNL_CODE_CLOCK_DUTY))
        pnl_judge_duty(&v->edges, v->raster.start_up.end_ps, &found);
    pnl_findings_remove_from(&found, verdict->judged_to_ps);
    pnl_findings_append(findings, &found);
}

/* If a link fault prevented any frame, the measurements are noise and are not reported. */
static void judge_timing(struct pnl_vpanel *v, int64_t edp_clock_hz, bool link_failed,
                         struct pnl_verdict *verdict)
{
    const bool edp = v->setup.link.kind == PNL_LINK_EDP;
    struct pnl_measured *timing = &verdict->timing;
    struct pnl_findings found = {0};
    pnl_raster_measure(&v->raster, timing, &found);
    if (edp) {
        timing->clock_hz = edp_clock_hz;
        timing->clock_error_hz = 0;
    } else if (!timing->clock_hz && v->words.rough_clock_hz) {
        /* That is measured over half of the samples. */
        const double hz = (double)v->words.rough_clock_hz,
                     span_ps = 0.5e12 * (double)(v->raster.now + 1) / hz;
        timing->clock_hz = v->words.rough_clock_hz;
        timing->clock_error_hz = (int64_t)(hz * (double)v->setup.period_slack_ps / span_ps);
    }
    if (v->setup.untimed)
        timing->clock_hz = 0;
    if (!edp && v->raster.width.total && !v->tmds)
        timing->de_polarity = v->words.de_low ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH;
    struct pnl_measured judged = *timing;
    const struct pnl_mode *mode = pnl_setup_modes(&v->setup).items;
    /* If only one blanking was seen, add the mode's width to get a total. */
    if (mode && timing->h.total == PNL_UNKNOWN && v->raster.start_up.blanking &&
        pnl_raster_has_only_blanking(&v->raster, timing) &&
        v->raster.start_up.blanking < pnl_axis_total(&mode->h))
        judged.h.total = mode->h.active + (int32_t)v->raster.start_up.blanking;
    verdict->mode = pnl_judge_timing(&v->setup, &judged, &found);
    judge_clock(v, verdict, &found);
    if (v->raster.frames || v->setup.partial || !link_failed)
        pnl_findings_append(&verdict->findings, &found);
}

/* The link's receiver may have named the same mix-up already. */
static void add_picture_findings(struct pnl_vpanel *v, struct pnl_verdict *verdict)
{
    const struct pnl_picture_judge *judge = &v->pictures;
    for (const struct pnl_finding *f = judge->findings.items;
         f < judge->findings.items + judge->findings.count; f++)
        if (!pnl_findings_cover(&v->findings, f))
            pnl_findings_put(&verdict->findings, f);
    if (judge->difference.received.pixels)
        verdict->difference = &judge->difference;
    if (v->setup.content && !judge->compared)
        pnl_unchecked_add(&verdict->unchecked, "colours",
                          "No lines of the mode's size came to be compared; give --panel, or dump "
                          "a whole frame.");
}

/* Groups findings under the error that corrupted the data: x or z, else the receiver's first error,
 * else an inverted TMDS lane. */
static void fold_garbled(const struct pnl_vpanel *v, struct pnl_verdict *verdict)
{
    const struct pnl_findings *all = &verdict->findings;
    const struct pnl_finding *root = pnl_findings_find(all, PNL_CODE_UNKNOWN_VALUE);
    root = root && root->severity == PNL_ERROR ? root : NULL;
    for (const struct pnl_finding *f = all->items; !root && f < all->items + all->count; f++)
        if (f->severity == PNL_ERROR && pnl_findings_find_text(&v->findings, f->code) &&
            !pnl_finding_is(f, PNL_CODE_LANE_SLIP) &&
            !pnl_finding_is(f, PNL_CODE_EDP_MSA_MISMATCH) &&
            !pnl_finding_is(f, PNL_CODE_LVDS_SECOND_LINK))
            root = f;
    root = root ? root : pnl_findings_find(all, PNL_CODE_TMDS_PAIR_INVERTED);
    if (root)
        pnl_causes_fold_garbled(verdict, (size_t)(root - all->items));
}

static void end_timeline(const struct pnl_vpanel *v, struct pnl_timeline *timeline)
{
    const int64_t last_ps = v->raster.last_ps > v->end_ps ? v->raster.last_ps : v->end_ps;
    *timeline = v->raster.timeline;
    timeline->timed = v->raster.width.total ? timeline->timed : last_ps >= 0;
    timeline->end = timeline->timed ? last_ps : v->raster.now;
}

bool pnl_vpanel_finish(struct pnl_vpanel *vpanel, struct pnl_verdict *verdict,
                       struct pnl_error *error)
{
    struct pnl_vpanel *v = vpanel;
    const bool edp = v->setup.link.kind == PNL_LINK_EDP;
    int64_t edp_clock_hz = 0;
    *verdict = (struct pnl_verdict){.fails_from = v->setup.strict ? PNL_WARNING : PNL_ERROR,
                                    .link = v->setup.link,
                                    .judged_to_ps = PNL_NEVER};
    pnl_vpanel_end_at(v, PNL_NO_TIME);
    pnl_frame_limit_rewind(v, verdict);
    bool garbled = edp ? finish_edp(v, verdict, &edp_clock_hz) : finish_words(v, verdict);
    if (pnl_vpanel_broken(v))
        return PNL_FAIL(error, "%s",
                        *v->raster.failure.message ? v->raster.failure.message : "out of memory");

    struct pnl_slip slip = edp       ? v->edp.slip
                           : v->tmds ? *pnl_tmds_rx_slip(v->tmds)
                                     : v->words.realigner.slip;
    if (pnl_frame_limit_excludes(v, &slip))
        slip = (struct pnl_slip){0};
    pnl_judge_idle_lanes(&v->words.idle, &v->pictures, &v->findings);
    pnl_judge_slip(&slip, &v->pictures, &v->findings);
    /* A sampler or a decoder may be ahead of the raster. */
    if (pnl_findings_remove_from(&v->findings, verdict->judged_to_ps))
        garbled &= pnl_findings_reach(&v->findings, PNL_ERROR);
    const bool link_failed = pnl_findings_reach(&v->findings, PNL_ERROR);
    verdict->findings = v->findings;
    verdict->frames = v->raster.frames;
    end_timeline(v, &verdict->timeline);
    pnl_gaps_add_stops(v, verdict->judged_to_ps);
    pnl_judge_stops(&v->raster.stops, v->setup.power, v->data_outlasted_clock, verdict);
    judge_timing(v, edp_clock_hz, link_failed, verdict);
    pnl_judge_data_edge(&v->edges, &v->setup, verdict);
    if (v->tmds && (!garbled || v->setup.diagnose_all))
        garbled |= pnl_tmds_rx_judge_blue(v->tmds, verdict);
    add_picture_findings(v, verdict);
    pnl_list_unchecked_video(&v->raster, verdict);

    const bool enough =
        verdict->frames ||
        (v->setup.partial &&
         (v->raster.width.total || pnl_raster_has_only_blanking(&v->raster, &verdict->timing)));
    if (!enough && !link_failed && !pnl_findings_find(&verdict->findings, PNL_CODE_V_ACTIVE))
        pnl_report_no_frame(&v->raster, v->samples, v->end_ps,
                            !edp                                       ? NULL
                            : v->edp.parser.video.last_visible.visible ? "no MSA came"
                                                                       : "no line came",
                            verdict);
    pnl_fold_under_slip(&slip, &v->pictures, verdict);
    if (garbled)
        fold_garbled(v, verdict);
    const struct pnl_finding *width = pnl_findings_find(&verdict->findings, PNL_CODE_H_ACTIVE);
    if (width && pnl_is_other_mode(&verdict->timing, verdict->mode))
        pnl_causes_fold_other_mode(verdict, (size_t)(width - verdict->findings.items));
    pnl_causes_fold(verdict);
    verdict->saw_video = enough;
    if (v->setup.panel)
        verdict->limits = v->setup.panel->limits;
    verdict->passed = enough && !pnl_findings_reach(&verdict->findings, verdict->fails_from);
    return true;
}
