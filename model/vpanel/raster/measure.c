/* measure.c: from the raster's tallies to porches, syncs and totals. */
#include <stdlib.h>

#include "raster.h"

static int32_t clamp(int64_t value)
{
    return value > INT32_MAX / 8   ? INT32_MAX / 8
           : value < INT32_MIN / 8 ? INT32_MIN / 8
                                   : (int32_t)value;
}

static int32_t usual(const struct pnl_tally *tally, int64_t *time_ps)
{
    const struct pnl_tally_bin *bin = pnl_tally_usual(tally);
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
    h->active = usual(&r->width, &h->active_ps);
    h->total = usual(&r->line_clocks, &h->total_ps);
    if (h->total == PNL_UNKNOWN)
        h->total = usual(&r->hs.period[level], &h->total_ps);
    if (h->total == PNL_UNKNOWN && r->gap.total)
        h->total = clamp(r->hints.line_clocks);
    h->sync = usual(&r->hs.width[level], NULL);
    h->front = usual(&r->hs.offset[level], &h->sync_ps);
    complete_back_porch(h);
}

static void measure_vertical(const struct pnl_raster *r, int level, struct pnl_measured *timing)
{
    struct pnl_measured_axis *v = &timing->v;
    const int64_t line = timing->h.total;
    v->active = usual(&r->lines, &v->active_ps);
    if (line == PNL_UNKNOWN || line <= 0)
        return;
    const struct pnl_tally_bin *gap = pnl_tally_usual(&r->gap),
                               *width = pnl_tally_usual(&r->vs.width[level]);
    const struct pnl_tally_bin *offset = pnl_tally_usual(&r->vs.offset[level]);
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

static void unstable(struct pnl_findings *findings, int64_t time_ps, uint64_t count,
                     const char *what, int64_t seen, int64_t normal)
{
    pnl_findings_add(findings, PNL_CODE_UNSTABLE_TIMING, time_ps,
                     "%s is %lld where it is otherwise %lld, so the picture would jump. Look for a "
                     "counter that is reset from elsewhere, or an unsynchronized input.",
                     what, (long long)seen, (long long)normal)
        ->count = count;
}

/* One slip shows in several tallies; the most telling one is reported. */
static void find_instability(const struct pnl_raster *r, int hs_level, int vs_level,
                             const struct pnl_measured *timing, struct pnl_findings *findings)
{
    const struct {
        const struct pnl_tally *tally;
        const char *what;
    } tallies[] = {
        {&r->width, "The number of active pixels in a line"},
        {&r->line_clocks, "The number of clocks in a line"},
        {&r->lines, "The number of active lines in a frame"},
        {&r->gap, "The number of clocks from a frame's last line to the next frame"},
        {&r->hs.offset[hs_level], "The number of clocks from DE to HS"},
        {&r->hs.width[hs_level], "The width of HS in clocks"},
        {&r->hs.period[hs_level], "The period of HS in clocks"},
        {&r->vs.offset[vs_level], "The number of clocks from the last DE to VS"},
        {&r->vs.width[vs_level], "The width of VS in clocks"},
        {&r->vs.period[vs_level], "The period of VS in clocks"},
    };
    for (size_t i = 0; i < PNL_COUNT(tallies); i++) {
        const struct pnl_tally *tally = tallies[i].tally;
        const struct pnl_tally_bin *odd = pnl_tally_odd(tally), *normal = pnl_tally_usual(tally);
        if (odd) {
            unstable(findings, odd->first_ps, tally->total - normal->count, tallies[i].what,
                     odd->value, normal->value);
            return;
        }
    }
    const struct pnl_tally_bin *gap = pnl_tally_usual(&r->gap),
                               *hs = pnl_tally_usual(&r->hs.period[hs_level]);
    const int64_t line = timing->h.total;
    if (hs && hs->value != line)
        unstable(findings, hs->first_ps, hs->count, "The line period, taken from HS,", hs->value,
                 line);
    else if (gap && line > 0 && gap->value % line)
        unstable(findings, gap->first_ps, gap->count, "The length of a line in vertical blanking",
                 gap->value - ((gap->value + line / 2) / line - 1) * line, line);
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
    const int hs_level = active_level(&raster->hs, &timing->h.polarity);
    const int vs_level = active_level(&raster->vs, &timing->v.polarity);
    measure_horizontal(raster, hs_level, &timing->h);
    measure_vertical(raster, vs_level, timing);
    find_instability(raster, hs_level, vs_level, timing, findings);
}
