/* rows.c: the table of measured and expected timing, for the terminal and for HTML. */
#include <string.h>

#include "base/text.h"
#include "report.h"

static struct report_row length_row(const char *label, int32_t seen, const int32_t *wanted,
                                    struct pnl_range range)
{
    struct report_row row = {.label = label,
                             .differs = wanted && seen != PNL_UNKNOWN && seen != *wanted};
    if (seen != PNL_UNKNOWN)
        pnl_append(row.measured, sizeof row.measured, "%d", seen);
    if (wanted)
        pnl_append(row.expected, sizeof row.expected, "%d", *wanted);
    if (range.stated)
        pnl_append(row.limits, sizeof row.limits, "%s",
                   pnl_format_range(range, PNL_UNIT_COUNT).text);
    return row;
}

static void axis_rows(const char *const labels[5], const struct pnl_measured_axis *seen,
                      const struct pnl_axis *wanted, const struct pnl_axis_limits *limits,
                      struct report_row *rows)
{
    const int32_t total = wanted ? pnl_axis_total(wanted) : 0;
    rows[0] =
        length_row(labels[0], seen->active, wanted ? &wanted->active : NULL, (struct pnl_range){0});
    rows[1] = length_row(labels[1], seen->front, wanted ? &wanted->front : NULL, limits->front);
    rows[2] = length_row(labels[2], seen->sync, wanted ? &wanted->sync : NULL, limits->sync);
    rows[3] = length_row(labels[3], seen->back, wanted ? &wanted->back : NULL, limits->back);
    rows[4] = length_row(labels[4], seen->total, wanted ? &total : NULL, limits->total);
    if (seen->polarity && *rows[2].measured)
        pnl_append(rows[2].measured, sizeof rows[2].measured, " %s",
                   pnl_polarity_name(seen->polarity));
    if (wanted && wanted->polarity) {
        pnl_append(rows[2].expected, sizeof rows[2].expected, " %s",
                   pnl_polarity_name(wanted->polarity));
        rows[2].differs |= seen->polarity && seen->polarity != wanted->polarity;
    }
}

static struct report_row rate_row(const char *label, const char *unit, double seen, double wanted,
                                  struct pnl_range range)
{
    struct report_row row = {.label = label,
                             .differs = seen > 0 && wanted > 0 &&
                                        (seen > wanted * 1.005 || seen < wanted * 0.995)};
    if (seen > 0)
        pnl_append(row.measured, sizeof row.measured, "%.3f %s", seen, unit);
    if (wanted > 0)
        pnl_append(row.expected, sizeof row.expected, "%.3f %s", wanted, unit);
    if (range.stated)
        pnl_append(row.limits, sizeof row.limits, "%s", pnl_format_range(range, PNL_UNIT_HZ).text);
    return row;
}

void report_rows(const struct report *report, struct report_row rows[REPORT_ROWS])
{
    static const char *const across[] = {"H active", "H front porch", "H sync", "H back porch",
                                         "H total"};
    static const char *const down[] = {"V active", "V front porch", "V sync", "V back porch",
                                       "V total"};
    const struct pnl_measured *seen = &report->verdict.timing;
    const struct pnl_mode *mode = report->verdict.mode;
    const struct pnl_limits limits = report->panel ? report->panel->limits : (struct pnl_limits){0};
    const bool has_totals = seen->h.total > 0 && seen->v.total > 0;
    rows[0] = rate_row("Pixel clock", "MHz", (double)seen->clock_hz / 1e6,
                       mode ? (double)mode->clock_hz / 1e6 : 0, limits.clock);
    rows[1] = rate_row("Refresh", "Hz",
                       has_totals ? (double)seen->clock_hz / seen->h.total / seen->v.total : 0,
                       mode ? pnl_mode_refresh_hz(mode) : 0, limits.refresh);
    axis_rows(across, &seen->h, mode ? &mode->h : NULL, &limits.h, rows + 2);
    axis_rows(down, &seen->v, mode ? &mode->v : NULL, &limits.v, rows + 7);
}

struct interval_row report_interval_row(const struct pnl_interval *interval)
{
    const struct pnl_interval_rule *rule = interval->rule;
    const struct pnl_range limits = rule->limits;
    const double ms = (double)(interval->to_ps - interval->from_ps) / PNL_PS_PER_MS;
    const double above = ms - (double)limits.min / PNL_PS_PER_MS,
                 below = (double)limits.max / PNL_PS_PER_MS - ms;
    struct interval_row row = {0};
    pnl_append(row.edges, sizeof row.edges, "%s to %s%s", pnl_event_names()[rule->from],
               pnl_event_names()[rule->to], rule->inferred ? " *" : "");
    if (interval->measured)
        pnl_append(row.measured, sizeof row.measured, "%.3f", ms);
    if (limits.stated)
        pnl_append(row.min, sizeof row.min, "%s", pnl_format_decimal(limits.min, 9).text);
    if (limits.max != PNL_UNBOUNDED)
        pnl_append(row.max, sizeof row.max, "%s", pnl_format_decimal(limits.max, 9).text);
    if (limits.stated && interval->measured)
        pnl_append(row.margin, sizeof row.margin, "%.3f", above < below ? above : below);
    return row;
}
