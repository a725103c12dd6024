#include "clock.h"

#include <stdlib.h>

#include "base/text.h"

/* Limits on a clock's variation from slowest to fastest, as fractions of its rate. Panels
 * reportedly accept a spread of +-3 %, and eDP links 0.5 % down plus 300 ppm of error. */
#define STEADY 0.002
#define WITHOUT_LIMITS 0.011
#define MAX_SPREAD 0.062
#define MAX_EDP_SPREAD 0.006

static double megahertz(const struct pnl_clock_window *window, int64_t slack_ps,
                        int pixels_per_period)
{
    return 1e6 * PNL_WINDOW_PERIODS * pixels_per_period / (double)(window->length_ps + slack_ps);
}

static void report_variation(const struct pnl_clock_monitor *w, const char *name,
                             int pixels_per_period, enum pnl_severity severity, const char *remark,
                             struct pnl_findings *findings)
{
    const int64_t usual = w->learnt_ps * PNL_WINDOW_PERIODS;
    const struct pnl_clock_window *farthest =
        w->slowest.length_ps - usual > usual - w->fastest.length_ps ? &w->slowest : &w->fastest;
    pnl_findings_add_as(findings, PNL_CODE_CLOCK_UNSTABLE, severity,
                        w->outliers.count ? w->outliers.first_ps : farthest->at_ps,
                        "The %s moves between %.3f and %.3f MHz. %s", name,
                        megahertz(&w->slowest, 0, pixels_per_period),
                        megahertz(&w->fastest, 0, pixels_per_period), remark);
}

static void report_runts(const struct pnl_clock_monitor *w, const char *name,
                         struct pnl_findings *findings)
{
    if (w->runts.count)
        pnl_findings_count(
            findings, PNL_CODE_CLOCK_DUTY, w->runts.first_ps,
            "The %s has a pulse of %.3f ns, where a period lasts %.3f ns. A third of "
            "the usual width is assumed as the limit. %s",
            name, (double)w->runt_ps / 1e3, (double)w->learnt_ps / 1e3,
            pnl_code_row(PNL_CODE_CLOCK_DUTY)->fix)
            ->count = w->runts.count;
}

/* Returns whether any periods were outliers. Many outliers mean that the rate changed. */
static bool report_outliers(const struct pnl_clock_monitor *w, const char *name,
                            int pixels_per_period, struct pnl_findings *findings)
{
    static const char advice[] = "A panel's PLL would lose its lock. Look for a gated or switched "
                                 "clock, or a PLL that is not locked.";
    const bool by_runt =
        w->runts.count && llabs(w->runts.first_ps - w->outliers.first_ps) <= w->learnt_ps;
    if (w->outliers.count >= PNL_WINDOW_PERIODS && pnl_clock_monitor_variation(w) > MAX_SPREAD)
        report_variation(w, name, pixels_per_period, PNL_ERROR, advice, findings);
    else if (w->outliers.count)
        pnl_findings_add(findings, PNL_CODE_CLOCK_UNSTABLE,
                         by_runt && w->runts.first_ps < w->outliers.first_ps ? w->runts.first_ps
                                                                             : w->outliers.first_ps,
                         "The %s has a %s of %.3f ns, where a period lasts %.3f ns. %s", name,
                         by_runt ? "runt pulse" : "period",
                         (double)(by_runt ? w->runt_ps : w->outlier_ps) / 1e3,
                         (double)w->learnt_ps / 1e3, advice)
            ->count = w->outliers.count;
    return w->outliers.count;
}

void pnl_judge_pixel_clock(const struct pnl_clock_monitor *monitor, int pixels_per_period,
                           const struct pnl_vpanel_setup *setup, const struct pnl_mode *mode,
                           struct pnl_findings *findings)
{
    const struct pnl_clock_monitor *w = monitor;
    const struct pnl_range range =
        setup->panel ? setup->panel->limits.clock : (struct pnl_range){0};
    const double variation = pnl_clock_monitor_variation(w);
    report_runts(w, "clock", findings);
    if (report_outliers(w, "clock", pixels_per_period, findings) || variation <= STEADY)
        return;
    const double slowest = 1e6 * megahertz(&w->slowest, -w->slack_ps, pixels_per_period),
                 fastest = 1e6 * megahertz(&w->fastest, w->slack_ps, pixels_per_period);
    const bool outside =
        range.stated && (slowest < (double)range.min || fastest > (double)range.max);
    /* Spread spectrum changes little from one window to the next. */
    const bool jumps = 5 * (w->largest_step_ps - 2 * w->slack_ps) >
                       2 * (w->slowest.length_ps - w->fastest.length_ps);
    char remark[200] = "";
    if (outside)
        pnl_append(remark, sizeof remark,
                   "That leaves the panel's limits of %s. Narrow the spread, or move its centre.",
                   pnl_format_range(range, PNL_UNIT_HZ).text);
    else if (variation > MAX_SPREAD)
        pnl_append(
            remark, sizeof remark,
            "That is more than any usual spread spectrum. Look for a PLL that is not locked.");
    else if (mode && !range.stated && variation > WITHOUT_LIMITS)
        pnl_append(remark, sizeof remark,
                   "The panel gives no range, so 0.5 %% either way is allowed. %s",
                   jumps ? "It moves in steps, so look for a switched clock."
                         : "If this is spread spectrum, state the range in a panel file.");
    if (*remark)
        report_variation(w, "pixel clock", pixels_per_period,
                         outside || (!range.stated && (jumps || variation > MAX_SPREAD))
                             ? PNL_ERROR
                             : PNL_WARNING,
                         remark, findings);
}

void pnl_judge_symbol_clock(const struct pnl_clock_monitor *monitor, struct pnl_findings *findings)
{
    report_runts(monitor, "symbol clock", findings);
    if (!pnl_findings_find(findings, PNL_CODE_CLOCK_UNSTABLE) &&
        !report_outliers(monitor, "symbol clock", 1, findings) &&
        pnl_clock_monitor_variation(monitor) > MAX_EDP_SPREAD)
        report_variation(monitor, "symbol clock", 1, PNL_ERROR,
                         "A link may be spread by 0.5 % at most.", findings);
}
