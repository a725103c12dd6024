/* match_mode.c: finds the mode that is nearest to the measured lines and frames. */
#include <math.h>
#include <pthread.h>

#include "base/text.h"
#include "formats/panel/candidate/cvt.h"
#include "mode/standard.h"
#include "parallel.h"
#include "support/process.h"

enum {
    ROUGH_TOTAL_ONE_IN = 50, /* Looser than near_total. */
    CVT_BLANKING_ONE_IN = 10 /* CVT adds less than this share of blank lines. */
};

/* Relative errors. A mode is near if all of these hold, */
static const double near_total = 0.012;
static const double near_share = 0.03;
/* and two of four signs are there: either total is known, or one of these holds. */
static const double same_rate = 0.03;
static const double same_sync_share = 0.004;
/* A match by the line alone must be closer. */
static const double line_rate_slack = 0.015;
static const double line_sync_slack = 0.002;

/* What the pins show. 0 is unknown. */
struct shape {
    double line_ps, line_pixels, sync_share, active_share;
    int32_t total_lines, sync_lines;
    bool hs_high, vs_high;
};

static struct shape shape_of(const struct candidate *c, double pixel_ps)
{
    const double line_ps = c->line.period_ps, high = line_timing_high_share(&c->hs);
    return (struct shape){.line_ps = c->finder.scan->dump->untimed ? 0 : line_ps,
                          .line_pixels = pixel_ps > 0 ? line_ps / pixel_ps : 0,
                          .sync_share = high < 0.5 ? high : 1 - high,
                          .active_share = c->de.regular ? line_timing_high_share(&c->de) : 0,
                          .total_lines = c->frame.found ? c->frame.total_lines : 0,
                          .sync_lines = c->frame.found ? c->frame.sync_lines : 0,
                          .hs_high = high < 0.5,
                          .vs_high = c->frame.active_high};
}

static double off_by(double seen, double wanted)
{
    return seen > 0 && wanted > 0 ? fabs(log(seen / wanted)) : 0;
}

/* 0 for a perfect match. */
static double distance(const struct shape *seen, const struct pnl_mode *mode, bool *near)
{
    const double total = pnl_axis_total(&mode->h), h = off_by(seen->line_pixels, total),
                 v = off_by(seen->total_lines, pnl_axis_total(&mode->v)),
                 rate = off_by(seen->line_ps, total * 1e12 / (double)mode->clock_hz),
                 sync = seen->sync_share > 0 ? fabs(seen->sync_share - mode->h.sync / total) : 0,
                 active =
                     seen->active_share > 0 ? fabs(seen->active_share - mode->h.active / total) : 0;
    const bool has_h = seen->line_pixels > 0, has_v = seen->total_lines > 0;
    const int signs = has_h + has_v + (seen->line_ps > 0 && rate < same_rate) +
                      (seen->sync_share > 0 && sync < same_sync_share);
    *near =
        h < near_total && v < near_total && sync < near_share && active < near_share && signs >= 2;
    return mode_weights.totals * (h + v) + mode_weights.shares * (sync + active) +
           mode_weights.rate * fmin(rate, mode_weights.most_rate) +
           mode_weights.sync_lines * (seen->sync_lines && seen->sync_lines != mode->v.sync) +
           mode_weights.polarity * (seen->hs_high != (mode->h.polarity == PNL_ACTIVE_HIGH)) +
           mode_weights.polarity *
               (seen->sync_lines && seen->vs_high != (mode->v.polarity == PNL_ACTIVE_HIGH));
}

static void consider(struct mode_match *best, double *least, const struct shape *seen,
                     const struct pnl_mode *mode, const char *label, bool must_be_near)
{
    bool near = false;
    const double own = distance(seen, mode, &near);
    if (mode->interlaced || (must_be_near && !near) || (best->found && own >= *least - 1e-9))
        return;
    *least = own;
    *best = (struct mode_match){true, near, *mode, ""};
    pnl_append(best->label, sizeof best->label, "%s", label);
}

static void consider_cvt(struct mode_match *best, double *least, const struct shape *seen,
                         int width, int height)
{
    static const int rates[] = {60, 50, 75, 85};
    for (size_t i = 0; i < 2 * PNL_COUNT(rates); i++) {
        const int hz = rates[i / 2];
        struct pnl_mode mode;
        if (!cvt_mode(width, height, hz, i % 2, &mode, NULL))
            continue;
        char label[64] = "";
        pnl_append(label, sizeof label, "CVT %dx%d@%d%s", width, height, hz, i % 2 ? "R" : "");
        consider(best, least, seen, &mode, label, true);
    }
}

/* Built once, since a search asks for thousands of matches. */
static struct pnl_standard_mode *standards;
static unsigned standard_count;

static void make_standards(void)
{
    for (struct pnl_standard_mode one; pnl_standard_at(standard_count, &one);) {
        standards = must_grow(standards, standard_count, sizeof one);
        standards[standard_count++] = one;
    }
}

/* A quick test that saves the logarithms of distance() for most modes. */
static bool could_be_near(const struct shape *seen, const struct pnl_mode *mode)
{
    const double total = pnl_axis_total(&mode->h);
    return seen->line_pixels <= 0 || fabs(seen->line_pixels - total) < total / ROUGH_TOTAL_ONE_IN;
}

static struct mode_match match_standard(const struct shape *seen)
{
    static const int sizes[][2] = {
        {640, 360},   {640, 400},  {640, 480},  {720, 480},   {720, 576},   {800, 480},
        {800, 600},   {848, 480},  {960, 540},  {1024, 576},  {1024, 600},  {1024, 768},
        {1152, 864},  {1280, 720}, {1280, 768}, {1280, 800},  {1280, 960},  {1280, 1024},
        {1400, 1050}, {1440, 900}, {1600, 900}, {1600, 1200}, {1680, 1050}, {1920, 1080},
        {1920, 1200}, {2560, 1440}};
    struct mode_match best = {0};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    double least = 0;
    pthread_once(&once, make_standards);
    for (const struct pnl_standard_mode *s = standards; s < standards + standard_count; s++) {
        bool near = false;
        if (could_be_near(seen, &s->mode))
            distance(seen, &s->mode, &near);
        if (!near)
            continue;
        char label[80] = "";
        pnl_append(label, sizeof label, "%s (%s)", s->label, s->mode.name);
        consider(&best, &least, seen, &s->mode, label, true);
    }
    least -= mode_weights.cvt;
    for (size_t i = 0; i < PNL_COUNT(sizes) && seen->total_lines; i++)
        if (sizes[i][1] < seen->total_lines &&
            seen->total_lines < sizes[i][1] + sizes[i][1] / CVT_BLANKING_ONE_IN)
            consider_cvt(&best, &least, seen, sizes[i][0], sizes[i][1]);
    return best;
}

struct mode_match match_mode(const struct candidate *c, double pixel_ps)
{
    const struct pnl_request *request = c->finder.request;
    const struct shape seen = shape_of(c, pixel_ps);
    struct mode_match best = {0};
    double least = 0;
    if (!request->has_panel)
        return match_standard(&seen);
    for (unsigned i = 0; i < (request->has_mode ? 1 : request->panel.mode_count); i++) {
        const struct pnl_mode *mode =
            request->has_mode ? &request->signal.mode : &request->panel.modes[i];
        consider(&best, &least, &seen, mode, mode->name, false);
    }
    return best;
}

struct mode_match match_line(const struct candidate *c, double pixel_ps)
{
    struct shape seen = shape_of(c, pixel_ps);
    seen.total_lines = seen.sync_lines = 0;
    const struct mode_match match = match_standard(&seen);
    const double total = pnl_axis_total(&match.mode.h);
    const bool agrees =
        match.found && seen.line_ps > 0 &&
        off_by(seen.line_ps, total * 1e12 / (double)match.mode.clock_hz) < line_rate_slack &&
        fabs(seen.sync_share - match.mode.h.sync / total) < line_sync_slack;
    return agrees ? match : (struct mode_match){0};
}
