/* measure.c: derives porches, syncs and totals from the histograms, and checks their stability. */
#include <stdlib.h>

#include "fields.h"

/* In lines; used if there is no mode. */
enum { LONGEST_BLANKING = 100 };

static int32_t clamp(int64_t value)
{
    return value > INT32_MAX / 8   ? INT32_MAX / 8
           : value < INT32_MIN / 8 ? INT32_MIN / 8
                                   : (int32_t)value;
}

static int32_t peak_value(const struct pnl_histogram *histogram, int64_t *time_ps)
{
    const struct pnl_histogram_bin *bin = pnl_histogram_peak(histogram);
    if (bin && time_ps)
        *time_ps = bin->first_ps;
    return bin ? clamp(bin->value) : PNL_UNKNOWN;
}

static int64_t floor_divide(int64_t a, int64_t b)
{
    return a / b - (a % b < 0);
}

/* A sync is idle for most of DE. Returns its active level. */
static int active_level(const struct pnl_sync_meter *meter, enum pnl_polarity *polarity)
{
    const int level = meter->de_clocks[1] < meter->de_clocks[0];
    if (meter->offset[level].total || meter->width[level].total)
        *polarity = level ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    return level;
}

static void complete_back_porch(struct pnl_measured_axis *axis)
{
    if (axis->total != PNL_UNKNOWN && axis->active != PNL_UNKNOWN && axis->front != PNL_UNKNOWN &&
        axis->sync != PNL_UNKNOWN)
        axis->back = axis->total - axis->active - axis->front - axis->sync;
}

static void measure_horizontal(const struct pnl_raster *r, int level, struct pnl_measured_axis *h)
{
    h->active = peak_value(&r->width, &h->active_ps);
    h->total = peak_value(&r->line_clocks, &h->total_ps);
    if (h->total == PNL_UNKNOWN)
        h->total = peak_value(&r->hs.period[level], &h->total_ps);
    if (h->total == PNL_UNKNOWN && r->gap.total)
        h->total = clamp(r->hints.line_clocks);
    h->sync = peak_value(&r->hs.width[level], NULL);
    h->front = peak_value(&r->hs.offset[level], &h->sync_ps);
    complete_back_porch(h);
}

static void measure_vertical(const struct pnl_raster *r, int level, struct pnl_measured *timing)
{
    struct pnl_measured_axis *v = &timing->v;
    const int64_t line = timing->h.total;
    v->active = peak_value(&r->lines, &v->active_ps);
    if (line == PNL_UNKNOWN || line <= 0)
        return;
    const struct pnl_histogram_bin *gap = pnl_histogram_peak(&r->gap),
                                   *width = pnl_histogram_peak(&r->vs.width[level]);
    const struct pnl_histogram_bin *offset = pnl_histogram_peak(&r->vs.offset[level]);
    if (gap && v->active != PNL_UNKNOWN) {
        v->total = clamp(v->active - 1 + (gap->value + line / 2) / line);
        v->total_ps = gap->first_ps;
    }
    if (width)
        v->sync = clamp((width->value + line / 2) / line);
    if (offset) {
        /* VS belongs to the horizontal blanking that is nearest. */
        v->front = clamp(floor_divide(offset->value + (timing->h.active - 1) / 2, line));
        v->sync_ps = offset->first_ps;
    }
    if (offset && timing->h.front != PNL_UNKNOWN) {
        const int64_t leading = offset->value - v->front * line - timing->h.front;
        timing->vs_phase = clamp(leading || !width ? leading : width->value - v->sync * line);
    }
    complete_back_porch(v);
}

/* With no whole line, the edges of HS may still tell a part of one. */
static void measure_without_line(const struct pnl_start_up *start_up, struct pnl_measured_axis *h)
{
    const struct pnl_sync_meter *hs = &start_up->hs;
    const int32_t low = peak_value(&hs->width[0], NULL), high = peak_value(&hs->width[1], NULL);
    const int level = low == PNL_UNKNOWN || (high != PNL_UNKNOWN && high < low);
    /* With a single pulse, only DE can tell the sync from the rest of the line. */
    if (!hs->width[level].total || pnl_histogram_outlier(&hs->width[level]) ||
        pnl_histogram_outlier(&hs->period[level]) || start_up->pulses > 1 ||
        (!hs->width[!level].total && !start_up->de_fell && !start_up->hs_to_de))
        return;
    h->polarity = level ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    h->sync = peak_value(&hs->width[level], &h->sync_ps);
    h->front = peak_value(&hs->offset[level], NULL);
    h->total = peak_value(&hs->period[hs->period[level].total ? level : !level], &h->total_ps);
    h->back = start_up->hs_to_de ? clamp(start_up->hs_to_de) : PNL_UNKNOWN;
}

struct checked {
    const struct pnl_histogram *histogram;
    const char *what;
};

static void unstable(struct pnl_findings *findings, enum pnl_severity severity,
                     const struct pnl_histogram_bin *bin, uint64_t count, const char *what,
                     int64_t seen, int64_t normal)
{
    pnl_findings_add_as(findings, PNL_CODE_UNSTABLE_TIMING, severity, bin->first_ps,
                        "%s is %lld where it is otherwise %lld%s. Look for a counter that is reset "
                        "from elsewhere, or an unsynchronized input.",
                        what, (long long)seen, (long long)normal,
                        severity == PNL_ERROR ? ", so the picture would jump"
                                              : ". This panel follows DE alone, but others may not")
        ->count = count;
}

/* One slip shows in several histograms, so report only the first. */
static bool report_outlier(const struct checked *checked, size_t count, enum pnl_severity severity,
                           struct pnl_findings *findings)
{
    for (const struct checked *w = checked; w < checked + count; w++) {
        const struct pnl_histogram_bin *outlier = pnl_histogram_outlier(w->histogram),
                                       *normal = pnl_histogram_peak(w->histogram);
        if (outlier) {
            unstable(findings, severity, outlier, w->histogram->total - normal->count, w->what,
                     outlier->value, normal->value);
            return true;
        }
    }
    return false;
}

static bool judge_de(const struct pnl_raster *r, int64_t line, struct pnl_findings *findings)
{
    const struct checked checked[] = {
        {&r->width, "The number of active pixels in a line"},
        {&r->line_clocks, "The number of clocks in a line"},
        {&r->lines, "The number of active lines in a frame"},
        {&r->gap, "The number of clocks from a frame's last line to the next frame"}};
    const struct pnl_histogram_bin *gap = pnl_histogram_peak(&r->gap);
    const struct pnl_start_up *start_up = &r->start_up;
    if (report_outlier(checked, PNL_COUNT(checked), PNL_ERROR, findings))
        return true;
    if (gap && line > 0 && gap->value % line)
        unstable(findings, PNL_ERROR, gap, gap->count, "The length of a line in vertical blanking",
                 gap->value - ((gap->value + line / 2) / line - 1) * line, line);
    else if (start_up->wrong_lines.count && r->width.total)
        unstable(findings, PNL_ERROR,
                 &(struct pnl_histogram_bin){.first_ps = start_up->wrong_lines.first_ps},
                 start_up->wrong_lines.count,
                 "Before the first good line, the number of active pixels in a line",
                 start_up->wrong_width, r->hints.width);
    else
        return false;
    return true;
}

static bool syncs_are_swapped(const struct pnl_raster *r, int vs_level, int64_t line)
{
    const struct pnl_histogram_bin *of_vs = pnl_histogram_peak(&r->vs.period[vs_level]);
    return of_vs && of_vs->value == line && 2 * of_vs->count > r->width.total &&
           2 * r->hs.period[0].total < of_vs->count;
}

static bool report_missing(const struct pnl_sync_meter *meter, const char *name, const char *span,
                           enum pnl_severity severity, struct pnl_findings *findings)
{
    if (!meter->missed.count || !pnl_sync_meter_has_pulsed(meter))
        return false;
    pnl_findings_add_as(findings, PNL_CODE_SYNC_LOST, severity, meter->missed.first_ps,
                        "%s %s while DE goes on%s. Keep it running in every %s.", name,
                        meter->missing ? "stops" : "misses pulses",
                        severity == PNL_ERROR ? ", so the panel loses its place"
                                              : ". This panel follows DE alone, but others may not",
                        span)
        ->count = meter->missed.count;
    return true;
}

static void judge_hs(const struct pnl_raster *r, int level, int64_t line,
                     struct pnl_findings *findings)
{
    const enum pnl_severity severity = pnl_sync_severity(r->setup);
    const struct checked checked[] = {
        {&r->hs.offset[level], "The number of clocks from DE to HS"},
        {&r->hs.width[level], "The width of HS in clocks"},
        {&r->hs.period[level], "The period of HS in clocks"},
        {&r->hs_left_out, "The number of HS pulses that a vertical blanking lacks"}};
    const struct pnl_histogram_bin *period = pnl_histogram_peak(&r->hs.period[level]),
                                   *left_out = pnl_histogram_peak(&r->hs_left_out);
    const struct pnl_histogram_bin after_gap = {r->resumed.hs_left_out, r->resumed.hs_left_out_ps,
                                                1};
    if (!left_out || left_out->value < after_gap.value)
        left_out = &after_gap;
    if (!pnl_sync_meter_has_pulsed(&r->hs) ||
        (report_missing(&r->hs, "HS", "line", severity, findings) && !r->setup->diagnose_all) ||
        report_outlier(checked, PNL_COUNT(checked), severity, findings))
        return;
    if (period && period->value != line)
        unstable(findings, severity, period, period->count, "The line period, taken from HS,",
                 period->value, line);
    else if (left_out->value > 0)
        pnl_findings_add_as(findings, PNL_CODE_SYNC_LOST, PNL_WARNING, left_out->first_ps,
                            "HS leaves out %lld pulses in vertical blanking. A panel that counts "
                            "lines by HS needs them.",
                            (long long)left_out->value);
}

static void judge_vs(const struct pnl_raster *r, int level, struct pnl_findings *findings)
{
    const enum pnl_severity severity = pnl_sync_severity(r->setup);
    const struct checked checked[] = {
        {&r->vs.offset[level], "The number of clocks from the last DE to VS"},
        {&r->vs.width[level], "The width of VS in clocks"},
        {&r->vs.period[level], "The period of VS in clocks"}};
    if (!report_missing(&r->vs, "VS", "frame", severity, findings) || r->setup->diagnose_all)
        report_outlier(checked, PNL_COUNT(checked), severity, findings);
}

static void judge_syncs(const struct pnl_raster *r, int hs_level, int vs_level,
                        const struct pnl_measured *timing, struct pnl_findings *findings)
{
    if (syncs_are_swapped(r, vs_level, timing->h.total)) {
        pnl_findings_add_as(findings, PNL_CODE_SYNC_SWAP, pnl_sync_severity(r->setup),
                            timing->h.total_ps,
                            "HS and VS are exchanged: the VS pin pulses in every line, and the HS "
                            "pin does not. Uncross them.");
        if (!r->setup->diagnose_all)
            return;
    }
    judge_hs(r, hs_level, timing->h.total, findings);
    judge_vs(r, vs_level, findings);
}

void pnl_raster_measure(const struct pnl_raster *raster, struct pnl_measured *timing,
                        struct pnl_findings *findings)
{
    const struct pnl_measured_axis unknown = {PNL_UNKNOWN, PNL_UNKNOWN, PNL_UNKNOWN,
                                              PNL_UNKNOWN, PNL_UNKNOWN, PNL_POLARITY_UNSTATED,
                                              PNL_NO_TIME, PNL_NO_TIME, PNL_NO_TIME};
    *timing = (struct pnl_measured){.h = unknown, .v = unknown, .vs_phase = PNL_UNKNOWN};
    if (raster->span_ps > 0 && raster->span_ps > raster->span_clocks / 1000)
        timing->clock_hz = (int64_t)(pnl_scale((uint64_t)raster->span_clocks, 2 * PNL_PS_PER_SECOND,
                                               (uint64_t)raster->span_ps) +
                                     1) /
                           2;
    if (timing->clock_hz)
        timing->clock_error_hz =
            (int64_t)((double)timing->clock_hz * (double)raster->setup->period_slack_ps /
                      (double)raster->span_ps);
    const int hs_level = active_level(&raster->hs, &timing->h.polarity);
    const int vs_level = active_level(&raster->vs, &timing->v.polarity);
    measure_horizontal(raster, hs_level, &timing->h);
    measure_vertical(raster, vs_level, timing);
    if (!raster->width.total)
        measure_without_line(&raster->start_up, &timing->h);

    /* The syncs are measured from DE, so an unstable DE makes them look unstable too. */
    if (!judge_de(raster, timing->h.total, findings)) {
        judge_syncs(raster, hs_level, vs_level, timing, findings);
    } else if (raster->setup->diagnose_all) {
        struct pnl_findings of_syncs = {0};
        judge_syncs(raster, hs_level, vs_level, timing, &of_syncs);
        for (size_t i = 0; i < of_syncs.count; i++)
            if (!pnl_findings_cover(findings, &of_syncs.items[i]))
                pnl_findings_put(findings, &of_syncs.items[i]);
    }
}

bool pnl_raster_has_only_blanking(const struct pnl_raster *raster,
                                  const struct pnl_measured *timing)
{
    const struct pnl_raster *r = raster;
    const struct pnl_mode *mode = pnl_raster_mode(r);
    if (r->width.total || r->start_up.pulses > 1)
        return false;
    if (r->start_up.blanking)
        return !mode ||
               (r->start_up.width <= mode->h.active && r->start_up.last_pulse <= mode->h.active);
    if (timing->h.total <= 0 || r->start_up.width >= timing->h.total)
        return false;
    const int64_t lines = mode ? pnl_axis_total(&mode->v) - mode->v.active + 2 : LONGEST_BLANKING;
    return r->now <= lines * timing->h.total && r->start_up.last_pulse < timing->h.total;
}
