#include "timing.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

enum { LONGEST_PIPELINE = 16 };

struct judge {
    const struct pnl_vpanel_setup *setup;
    const struct pnl_measured *timing;
    const struct pnl_mode *mode;
    struct pnl_limits limits;
    bool de_only;
    bool listed; /* The timing is one of the panel's own modes, which always pass. */
    struct pnl_findings *findings;
};

struct axis_codes {
    enum pnl_code active, front, sync, back, total, polarity;
};

static const struct axis_codes h_codes = {PNL_CODE_H_ACTIVE, PNL_CODE_H_FRONT,
                                          PNL_CODE_H_SYNC,   PNL_CODE_H_BACK,
                                          PNL_CODE_H_TOTAL,  PNL_CODE_HS_POLARITY};
static const struct axis_codes v_codes = {PNL_CODE_V_ACTIVE, PNL_CODE_V_FRONT,
                                          PNL_CODE_V_SYNC,   PNL_CODE_V_BACK,
                                          PNL_CODE_V_TOTAL,  PNL_CODE_VS_POLARITY};

/* One axis, with its names for messages. */
struct axis {
    const struct axis_codes *codes;
    const char *name, *unit, *sync_name;
    const struct pnl_measured_axis *seen;
    const struct pnl_axis *wanted;
    const struct pnl_axis_limits *limits;
    bool connected;
};

static bool differs(int32_t seen, int32_t wanted)
{
    return seen != PNL_UNKNOWN && seen != wanted;
}

static bool clock_is_near(const struct pnl_measured *timing, int64_t wanted)
{
    return !timing->clock_hz ||
           llabs(timing->clock_hz - wanted) <= wanted / 200 + timing->clock_error_hz;
}

static int axis_distance(const struct pnl_measured_axis *seen, const struct pnl_axis *wanted)
{
    return 64 * differs(seen->active, wanted->active) +
           8 * differs(seen->total, pnl_axis_total(wanted)) + differs(seen->front, wanted->front) +
           differs(seen->sync, wanted->sync);
}

/* Under 8 where size, totals and clock all agree. */
static int distance(const struct pnl_measured *timing, const struct pnl_mode *mode)
{
    return axis_distance(&timing->h, &mode->h) + axis_distance(&timing->v, &mode->v) +
           8 * !clock_is_near(timing, mode->clock_hz);
}

static const struct pnl_mode *nearest_mode(const struct pnl_panel *panel,
                                           const struct pnl_measured *timing)
{
    const struct pnl_mode *nearest = panel->modes;
    for (const struct pnl_mode *mode = panel->modes; mode < panel->modes + panel->mode_count;
         mode++)
        if (distance(timing, mode) < distance(timing, nearest))
            nearest = mode;
    return nearest;
}

static bool is_far(int32_t seen, int32_t wanted)
{
    return seen != PNL_UNKNOWN && 16 * abs(seen - wanted) > wanted && abs(seen - wanted) > 2;
}

bool pnl_is_other_mode(const struct pnl_measured *timing, const struct pnl_mode *mode)
{
    return mode && is_far(timing->h.active, mode->h.active) &&
           is_far(timing->v.active, mode->v.active);
}

/* If a sync has the right width, both of its edges moved, so an off-by-one comparison is
 * unlikely. */
static const char *advice_for(const struct axis *axis, enum pnl_code code, int32_t off)
{
    const bool whole_sync_moved = (code == axis->codes->front || code == axis->codes->back) &&
                                  axis->seen->sync == axis->wanted->sync;
    if (whole_sync_moved && axis->codes == &h_codes && abs(off) <= LONGEST_PIPELINE)
        return "HS has the right width, so check that it has as many pipeline stages as DE, and "
               "then the porch.";
    if (whole_sync_moved)
        return "The sync has the right width, so check the porch, and where the count starts from.";
    return abs(off) == 1 ? "Off by one: a count of N runs from 0 to N - 1, so check < against <=."
                         : "Check the constant in the timing generator.";
}

static void judge_length(const struct judge *j, const struct axis *axis, enum pnl_code code,
                         const char *what, int32_t seen, int32_t wanted, struct pnl_range range,
                         bool tolerated, int64_t time_ps)
{
    const bool outside = range.stated && !pnl_range_holds(range, seen) && !j->listed;
    char limits[112] = "";
    if (range.stated)
        snprintf(limits, sizeof limits, " That is %s the panel's limits of %s.",
                 pnl_range_holds(range, seen) ? "inside" : "outside",
                 pnl_format_range(range, PNL_UNIT_COUNT).text);
    else if (tolerated && j->de_only)
        snprintf(limits, sizeof limits, " This panel follows DE alone, but others may not.");
    pnl_findings_add_as(
        j->findings, code,
        outside || !(range.stated || tolerated || j->listed) ? PNL_ERROR : PNL_WARNING, time_ps,
        "The %s %s is %d %s; mode %s has %d.%s %s", axis->name, what, seen, axis->unit,
        j->mode->name, wanted, limits,
        pnl_is_other_mode(j->timing, j->mode)
            ? "Width and height are both far off, so the design is set for another panel or mode."
            : advice_for(axis, code, seen - wanted));
}

static void judge_sync(const struct judge *j, const struct axis *axis, bool crossed)
{
    const struct pnl_measured_axis *seen = axis->seen;
    const struct pnl_axis *wanted = axis->wanted;
    const bool tolerated = j->de_only || axis->limits->total.stated;
    const struct pnl_range none = {0};

    if (seen->polarity == PNL_POLARITY_UNSTATED) {
        if (axis->connected && wanted->sync && !j->de_only && seen->total != PNL_UNKNOWN)
            pnl_findings_add_as(
                j->findings, axis->codes->sync, PNL_WARNING, PNL_NO_TIME,
                "%s never pulses; mode %s has a sync of %d %s. Only a DE-only panel "
                "takes that.",
                axis->sync_name, j->mode->name, wanted->sync, axis->unit);
        return;
    }
    /* A wrong active size also moves the front porch; report only the size. */
    if (!j->setup->no_de && differs(seen->front, wanted->front) &&
        (seen->active == PNL_UNKNOWN ||
         seen->active + seen->front != wanted->active + wanted->front))
        judge_length(j, axis, axis->codes->front, "front porch", seen->front, wanted->front,
                     j->de_only ? none : axis->limits->front, tolerated, seen->sync_ps);
    if (differs(seen->sync, wanted->sync))
        judge_length(j, axis, axis->codes->sync, "sync", seen->sync, wanted->sync,
                     j->de_only ? none : axis->limits->sync, tolerated, seen->sync_ps);
    if (!j->setup->no_de && differs(seen->back, wanted->back) && axis->limits->back.stated &&
        !j->de_only && !pnl_range_holds(axis->limits->back, seen->back))
        judge_length(j, axis, axis->codes->back, "back porch", seen->back, wanted->back,
                     axis->limits->back, false, seen->sync_ps);

    if (wanted->polarity != PNL_POLARITY_UNSTATED && seen->polarity != wanted->polarity)
        pnl_findings_add_as(
            j->findings, axis->codes->polarity, j->de_only ? PNL_WARNING : PNL_ERROR, seen->sync_ps,
            "%s is active %s; mode %s has it active %s. %s", axis->sync_name,
            pnl_polarity_name(seen->polarity), j->mode->name, pnl_polarity_name(wanted->polarity),
            crossed ? "The HS and VS polarity settings look crossed." : "Invert it.");
}

static void judge_axis(const struct judge *j, const struct axis *axis, bool crossed)
{
    const struct pnl_measured_axis *seen = axis->seen;
    const int32_t total = pnl_axis_total(axis->wanted);
    if (differs(seen->active, axis->wanted->active))
        judge_length(j, axis, axis->codes->active, "active size", seen->active,
                     axis->wanted->active, (struct pnl_range){0}, false, seen->active_ps);
    if (differs(seen->total, total))
        judge_length(j, axis, axis->codes->total, "total", seen->total, total, axis->limits->total,
                     false, seen->total_ps);
    judge_sync(j, axis, crossed);
}

/* Datasheets and EDIDs round these rates to whole `step`s. */
static void judge_rate(const struct judge *j, const char *what, struct pnl_range range,
                       int64_t clocks, int64_t step)
{
    const double hz = (double)j->timing->clock_hz / (double)clocks,
                 slack = (double)step + (double)j->timing->clock_error_hz / (double)clocks;
    if (range.stated && (hz <= (double)range.min - slack || hz >= (double)range.max + slack))
        pnl_findings_count(j->findings, PNL_CODE_CLOCK_RANGE, j->timing->h.total_ps,
                           "The %s is %.2f Hz, outside the panel's limits of %s. Change the clock "
                           "or the blanking.",
                           what, hz, pnl_format_range(range, PNL_UNIT_HZ).text);
}

static void judge_clock(const struct judge *j)
{
    const struct pnl_measured *timing = j->timing;
    const struct pnl_range range = j->limits.clock;
    const int64_t seen = timing->clock_hz, wanted = j->mode->clock_hz;
    /* At the limits, allow 100 ppm of measurement error besides the resolution. */
    const int64_t error = seen / 10000 + timing->clock_error_hz;
    const bool outside =
        range.stated && !j->listed && (seen + error < range.min || seen - error > range.max);
    char limits[128] = "The panel gives no range, so 0.5 % is allowed.";
    if (range.stated)
        snprintf(limits, sizeof limits, "That is %s the panel's limits of %s.",
                 outside ? "outside" : "inside", pnl_format_range(range, PNL_UNIT_HZ).text);
    enum pnl_severity severity = PNL_NOTE;
    if (outside || !clock_is_near(timing, wanted))
        severity = outside || !(range.stated || j->listed) ? PNL_ERROR : PNL_WARNING;
    if (severity > PNL_NOTE ||
        (!range.stated && llabs(seen - wanted) > wanted / 2000 + timing->clock_error_hz))
        pnl_findings_add_as(j->findings, PNL_CODE_CLOCK_RANGE, severity, timing->h.total_ps,
                            "The pixel clock is %.3f MHz; mode %s has %s. %s%s", (double)seen / 1e6,
                            j->mode->name, pnl_format_quantity(wanted, PNL_UNIT_HZ).text, limits,
                            severity > PNL_NOTE ? " Check the PLL, and the bench's timescale."
                                                : "");
    if (j->listed || severity == PNL_ERROR || timing->h.total <= 0)
        return;
    judge_rate(j, "line rate", j->limits.line_rate, timing->h.total, 1000);
    if (timing->v.total > 0)
        judge_rate(j, "refresh rate", j->limits.refresh, (int64_t)timing->h.total * timing->v.total,
                   1);
}

static void judge_frame_size(const struct judge *j)
{
    const struct pnl_measured *timing = j->timing;
    if (j->listed || !j->limits.clock_at_60_hz.stated || timing->h.total <= 0 ||
        timing->v.total <= 0)
        return;
    const int64_t hz = 60LL * timing->h.total * timing->v.total;
    if (pnl_range_holds(j->limits.clock_at_60_hz, hz))
        return;
    const bool blame_h = timing->h.total != pnl_axis_total(&j->mode->h);
    pnl_findings_add(
        j->findings, blame_h ? PNL_CODE_H_TOTAL : PNL_CODE_V_TOTAL, timing->v.total_ps,
        "Totals of %d x %d need %s at 60 Hz, outside the panel's limits of %s. Shorten "
        "the blanking.",
        timing->h.total, timing->v.total, pnl_format_quantity(hz, PNL_UNIT_HZ).text,
        pnl_format_range(j->limits.clock_at_60_hz, PNL_UNIT_HZ).text);
}

/* Detects a counter at the wrong rate, which scales every horizontal length by the same factor. */
static bool judge_scale(const struct judge *j)
{
    const struct pnl_measured_axis *seen = &j->timing->h;
    const int32_t total = pnl_axis_total(&j->mode->h);
    const bool longer = seen->total > total;
    const int32_t times = seen->total <= 0 ? 0 : longer ? seen->total / total : total / seen->total;
    if (times < 2 ||
        (longer ? seen->total != times * total || seen->active != times * j->mode->h.active
                : total != times * seen->total || seen->active != j->mode->h.active / times))
        return false;
    pnl_findings_add(j->findings, PNL_CODE_H_TOTAL, seen->total_ps,
                     "A line has %d clocks, %d of them active; mode %s has %d and %d. Every length "
                     "is %s by %d, so %s",
                     seen->total, seen->active, j->mode->name, total, j->mode->h.active,
                     longer ? "multiplied" : "divided", times,
                     longer ? "the counter does not step on every clock. Clock it with the pixel "
                              "clock, or send the panel the slower clock."
                            : "the counter runs faster than the panel's clock, or several pixels "
                              "travel side by side.");
    return true;
}

static void judge_against_mode(const struct judge *j)
{
    const struct pnl_measured *timing = j->timing;
    const struct pnl_mode *mode = j->mode;
    const bool crossed = mode->h.polarity != mode->v.polarity &&
                         timing->h.polarity == mode->v.polarity &&
                         timing->v.polarity == mode->h.polarity;
    const enum pnl_polarity de = mode->de_active_low ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH;
    if (timing->de_polarity != PNL_POLARITY_UNSTATED && timing->de_polarity != de)
        pnl_findings_add(j->findings, PNL_CODE_DE_POLARITY, timing->h.active_ps,
                         "DE is active %s; the panel expects it active %s, and would show the "
                         "blanking. Invert it.",
                         pnl_polarity_name(timing->de_polarity), pnl_polarity_name(de));
    const struct axis horizontal = {&h_codes,   "horizontal", "clocks",     "HS",
                                    &timing->h, &mode->h,     &j->limits.h, !j->setup->no_hs};
    if (!judge_scale(j))
        judge_axis(j, &horizontal, crossed);
    else if (j->setup->diagnose_all)
        judge_sync(j, &horizontal, crossed);
    judge_axis(j,
               &(struct axis){&v_codes, "vertical", "lines", "VS", &timing->v, &mode->v,
                              &j->limits.v, !j->setup->no_vs},
               crossed);
    judge_frame_size(j);
    if (timing->clock_hz)
        judge_clock(j);
}

static bool overlaps(const struct pnl_measured_axis *axis)
{
    return (axis->front < 0 && axis->front != PNL_UNKNOWN) ||
           (axis->back < 0 && axis->back != PNL_UNKNOWN);
}

static void judge_by_itself(const struct pnl_measured *timing, const struct pnl_mode *mode,
                            struct pnl_findings *findings)
{
    for (int i = 0; i < 2; i++) {
        const struct pnl_measured_axis *axis = i ? &timing->v : &timing->h;
        if (overlaps(axis))
            pnl_findings_add(findings, PNL_CODE_SYNC_OUTSIDE_BLANKING, axis->sync_ps,
                             "%cS overlaps the active %s by %d, so only a DE-only panel can follow "
                             "it. Keep the sync inside the blanking.",
                             "HV"[i], i ? "lines" : "pixels",
                             axis->front < 0 ? -axis->front : -axis->back);
    }
    /* If only HS is misplaced, do not report the VS phase too. */
    const bool hs_moved = mode && pnl_findings_find(findings, PNL_CODE_H_FRONT) &&
                          timing->vs_phase == mode->h.front - timing->h.front;
    if (differs(timing->vs_phase, 0) && !hs_moved)
        pnl_findings_add(
            findings, PNL_CODE_VS_PHASE, timing->v.sync_ps,
            "VS changes %d clock%s %s the HS leading edge. Most panels do not mind and "
            "a few refuse it. Change VS where HS begins.",
            abs(timing->vs_phase), abs(timing->vs_phase) > 1 ? "s" : "",
            timing->vs_phase < 0 ? "before" : "after");
}

const struct pnl_mode *pnl_judge_timing(const struct pnl_vpanel_setup *setup,
                                        const struct pnl_measured *timing,
                                        struct pnl_findings *findings)
{
    struct judge j = {.setup = setup, .timing = timing, .mode = setup->mode, .findings = findings};
    if (setup->panel) {
        const struct pnl_mode *nearest = nearest_mode(setup->panel, timing);
        const bool same_totals = distance(timing, nearest) < 8;
        if (!j.mode)
            j.mode = same_totals || distance(timing, setup->panel->modes) >= 64
                         ? nearest
                         : setup->panel->modes;
        j.listed = distance(timing, nearest) == 0 || (same_totals && setup->panel->de_only);
        j.limits = setup->panel->limits;
        j.de_only = setup->panel->de_only;
    }
    if (j.mode)
        judge_against_mode(&j);
    judge_by_itself(timing, j.mode, findings);
    return j.mode;
}
