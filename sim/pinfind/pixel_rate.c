/* pixel_rate.c: how long a pixel lasts, where the clock is faster than that or absent. */
#include <math.h>
#include <stdlib.h>

#include "parallel.h"

enum { MOST_CLOCKS_IN_A_PIXEL = 64, LONGEST_LINE = 8192 };

/* The share of a role's times between changes that are whole steps; 1 where it has none. */
static double share_in_step(const struct candidate *c, int role, double step_ps, double slack_ps)
{
    const struct pin_taps *pin = &c->finder.roles.pins[role];
    unsigned gaps = 0, hits = 0;
    for (unsigned t = 0; t < pin->count; t++) {
        const struct signal_stats *stats = candidate_stats(c, pin->taps[t]);
        /* The first two changes may be the reset's. */
        for (unsigned n = stats->changes > RECENT_EDGES + 2 ? 0 : 2;
             n + 1 < stats_history_length(stats); n++) {
            const double gap = (double)(stats_change_ps(stats, n + 1) - stats_change_ps(stats, n));
            if (c->line.period_ps > 0 && gap > 1.1 * c->line.period_ps)
                continue;
            gaps++;
            hits += fabs(gap - step_ps * round(gap / step_ps)) <= slack_ps;
        }
    }
    return gaps ? (double)hits / gaps : 1;
}

static bool syncs_step_by(const struct candidate *c, double step_ps, double slack_ps)
{
    return share_in_step(c, ROLE_HS, step_ps, slack_ps) >= 0.9 &&
           (c->de.gated || share_in_step(c, ROLE_DE, step_ps, slack_ps) >= 0.9);
}

static double share_of_all_in_step(const struct candidate *c, double step_ps, double slack_ps)
{
    double least = 1;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        least = fmin(least, share_in_step(c, role, step_ps, slack_ps));
    return least;
}

static bool pins_step_by(const struct candidate *c, double step_ps, double slack_ps)
{
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        if (share_in_step(c, role, step_ps, slack_ps) < 0.7)
            return false;
    return syncs_step_by(c, step_ps, slack_ps);
}

double shortest_colour_ps(const struct candidate *c)
{
    int64_t least = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < c->finder.roles.pins[role].count; t++) {
            const int64_t own = candidate_stats(c, c->finder.roles.pins[role].taps[t])->shortest_ps;
            least = own && (!least || own < least) ? own : least;
        }
    return (double)least;
}

/* How many clocks there are for each one that this bit enables; 0 if it is no enable. */
static double clocks_per_enable(const struct candidate *c, const struct signal_stats *stats,
                                double period_ps, bool *low)
{
    if (stats->rises < 16 || (c->line.regular && stats->rises < 8 * c->line.pulses) ||
        4 * stats->pauses > stats->rises + stats->rises / 2 || !stats->shortest_ps ||
        fabs((double)stats->shortest_ps - period_ps) > period_ps / 8)
        return 0;
    const unsigned count = stats_history_length(stats);
    const bool steady = stats_is_clock(stats) && stats->pauses <= 2;
    *low = steady && stats_high_sevenths(stats) > 4.2;
    if (steady)
        return round(stats->mean_period_ps / period_ps);
    /* The carry of an accumulator spreads its pulses as evenly as the clock allows. */
    int64_t least_ps[2] = {INT64_MAX, INT64_MAX};
    for (unsigned pass = 0; pass < 2; pass++)
        for (unsigned n = 0; n + 1 < count; n++) {
            const int64_t length = stats_change_ps(stats, n + 1) - stats_change_ps(stats, n);
            int64_t *least = &least_ps[stats_became_zero(stats, n)];
            *least = length < *least ? length : *least;
            if (pass && (double)(length - *least) > 1.5 * period_ps)
                return 0;
        }
    return (double)(stats->rise_ps - stats->first_rise_ps) /
           (double)(stats->all_high_ps ? stats->all_high_ps : 1);
}

struct enable {
    struct tap tap;
    double clocks;
    bool low, named, of_pixels, colours_agree;
};

/* One that is not named counts only as a strobe: a bit that toggles may be any counter's. */
static struct enable find_enable(const struct candidate *c, struct tap clock, double period_ps)
{
    const struct scan *scan = c->finder.scan;
    struct enable best = {0};
    int best_score = 0;
    for (size_t i = 0; i < scan->watched_count && roles_want(&c->finder.roles, ROLE_CE); i++) {
        const struct net *net = scan->watched[i];
        struct enable own = {.tap = tap_whole(net)};
        if (net->width == 1 && net != clock.net)
            own.clocks = clocks_per_enable(c, scan_stats(scan, own.tap), period_ps, &own.low);
        if (own.clocks < 1.05 || own.clocks > MOST_CLOCKS_IN_A_PIXEL ||
            finder_uses(&c->finder, own.tap))
            continue;
        const bool whole = own.clocks == round(own.clocks);
        own.named = label_score(c->finder.labels, net, LABEL_ENABLE) > 0;
        if (whole ? !syncs_step_by(c, own.clocks * period_ps, period_ps / 3) ||
                        (!own.named && own.clocks < 3)
                  : !own.named)
            continue;
        own.of_pixels =
            own.named && name_score(net->name, "pix pixel px pxl dot video vga lcd") > 0;
        const bool colours_agree = own.colours_agree =
            whole && pins_step_by(c, own.clocks * period_ps, period_ps / 3);
        const int score = 400 * colours_agree + 200 * own.named +
                          finder_proximity(net, c->seed.net) + 100 * own.of_pixels -
                          (int)own.clocks;
        if (score > best_score && (colours_agree || own.named || candidate_in_scope(c, net))) {
            best = own;
            best_score = score;
        }
    }
    return best;
}

static bool is_close(double value, double wanted, double ratio)
{
    return value < wanted * ratio && wanted < value * ratio;
}

/* With a panel: its clock decides, or where the dump's times are far from that, its line. */
static bool matches_panel(const struct candidate *c, double pixel_ps, bool by_clock)
{
    const struct mode_match match = match_mode(c, pixel_ps);
    return by_clock ? !c->finder.scan->dump->untimed &&
                          is_close(pixel_ps * (double)match.mode.clock_hz, 1e12, 1.2)
                    : c->line.period_ps > 0 && is_close(c->line.period_ps / pixel_ps,
                                                        pnl_axis_total(&match.mode.h), 1.1);
}

/* Whether only the slower rate gives the picture a screen's shape. */
static bool aspect_ratio_needs(const struct candidate *c, double period_ps, unsigned step)
{
    const int32_t lines = c->frame.total_lines;
    const double aspect = lines ? c->line.period_ps / period_ps / lines : 0;
    return aspect > 3 && aspect / step >= 1 && aspect / step < 3.2;
}

static struct pixel_rate divided(struct pixel_rate rate, unsigned divide, const char *reason,
                                 struct enable enable)
{
    rate.divide = divide;
    rate.pixel_ps *= divide;
    rate.reason = reason;
    if (enable.clocks == divide) {
        rate.enable = enable.tap;
        rate.enable_low = enable.low;
    }
    return rate;
}

static struct pixel_rate enabled(struct pixel_rate rate, struct enable enable)
{
    rate.divide = (unsigned)ceil(enable.clocks);
    rate.pixel_ps *= enable.clocks;
    rate.reason = "an enable says so";
    rate.enable = enable.tap;
    rate.enable_low = enable.low;
    return rate;
}

static bool matches_mode(const struct candidate *c, double pixel_ps, int test)
{
    return c->finder.request->has_panel ? matches_panel(c, pixel_ps, test == 0)
           : test == 0                  ? match_mode(c, pixel_ps).near
                                        : match_line(c, pixel_ps).near;
}

struct pixel_rate find_pixel_rate(const struct candidate *candidate, struct tap clock,
                                  double period_ps)
{
    const struct candidate *c = candidate;
    struct pixel_rate rate = {.divide = 1, .step = 1, .pixel_ps = period_ps};
    if (period_ps <= 0)
        return rate;
    const double slack_ps = period_ps / 3 + (double)c->finder.scan->jitter_ps,
                 shortest = shortest_colour_ps(c);
    for (unsigned step = 2; step <= MOST_CLOCKS_IN_A_PIXEL && c->line.period_ps > 0; step++)
        if (shortest < 1 || shortest > (step - 0.5) * period_ps)
            rate.step = pins_step_by(c, step * period_ps, slack_ps) ? step : rate.step;
    const struct enable enable = find_enable(c, clock, period_ps);
    const char *reason =
        c->finder.request->has_panel ? "that gives the panel's rate" : "that gives a standard mode";
    /* A clock pin goes to the panel as it is. */
    const bool may_divide = !c->has_clock_pin || !candidate_has(c, ROLE_DE) ||
                            (enable.named && candidate_in_scope(c, enable.tap.net));
    for (int test = 0; test < 2; test++) {
        rate.matches_mode = true;
        if (matches_mode(c, period_ps, test))
            return rate;
        if (may_divide && (enable.named || enable.colours_agree) &&
            matches_mode(c, enable.clocks * period_ps, test))
            return enabled(rate, enable);
        unsigned best = 0;
        for (unsigned k = 2; k <= MOST_CLOCKS_IN_A_PIXEL && may_divide; k++)
            if (pins_step_by(c, k * period_ps, slack_ps) && matches_mode(c, k * period_ps, test) &&
                (!best || match_mode(c, k * period_ps).near))
                best = k;
        if (best)
            return divided(rate, best, reason, enable);
    }
    rate.matches_mode = false;
    if (may_divide && (enable.colours_agree || enable.of_pixels) &&
        (enable.named || rate.step % (unsigned)enable.clocks == 0))
        return enabled(rate, enable);
    if (may_divide && enable.tap.net && enable.clocks == round(enable.clocks) &&
        aspect_ratio_needs(c, period_ps, (unsigned)enable.clocks))
        return enabled(rate, enable);
    rate.is_undecided = rate.step > 1 || enable.tap.net;
    /* Many designs double their pixels, so a step of two is no sign by itself. */
    return may_divide && rate.step > 2 && is_close(shortest, rate.step * period_ps, 1.1) &&
                   aspect_ratio_needs(c, period_ps, rate.step)
               ? divided(rate, rate.step,
                         "the pins step at that rate, and it gives the picture a screen's shape",
                         enable)
               : rate;
}

static bool line_fits(const struct candidate *c, int32_t total, double jitter_ps)
{
    const double pixel_ps = c->line.period_ps / total,
                 rounding_ps = fmin((double)c->finder.scan->dump->unit_fs / 1000, 0.08 * pixel_ps);
    return total >= 8 && pins_step_by(c, pixel_ps, jitter_ps + 0.005 * pixel_ps + rounding_ps);
}

double locked_pixel_period(const struct candidate *candidate)
{
    const struct candidate *c = candidate;
    const struct mode_match match = match_mode(c, 0);
    const double sample_ps = (double)c->finder.scan->dump->unit_fs / 1000;
    if (!c->finder.scan->jitter_ps || !c->line.exact || (c->de.regular && !c->de.exact))
        return 0;
    if (match.found) {
        /* A rate that only the times show is too low if all edges are on every nth pixel. */
        const bool derived =
            pnl_findings_find(&c->finder.scan->dump->findings, PNL_CODE_SAMPLE_RATE_GUESSED);
        const double nominal_ps = 1e12 / (double)match.mode.clock_hz,
                     pixel_ps = derived && sample_ps > nominal_ps
                                    ? sample_ps / round(sample_ps / nominal_ps)
                                    : sample_ps * fmax(1, round(nominal_ps / sample_ps));
        return is_close(pixel_ps, nominal_ps, 1.01) && pins_step_by(c, pixel_ps, sample_ps / 4)
                   ? pixel_ps
                   : 0;
    }
    for (int samples = MOST_CLOCKS_IN_A_PIXEL; samples; samples--)
        if (share_of_all_in_step(c, samples * sample_ps, sample_ps / 4) == 1)
            return samples * sample_ps;
    return 0;
}

static int32_t total_near_mode(const struct candidate *c, const struct pnl_mode *mode)
{
    const double jitter_ps = 2.1 * (double)c->finder.scan->jitter_ps;
    const int32_t total = pnl_axis_total(&mode->h),
                  nominal = (int32_t)fmin(round(c->line.period_ps * (double)mode->clock_hz / 1e12),
                                          PNL_MAX_TOTAL);
    if (line_fits(c, total, jitter_ps) || line_fits(c, nominal, jitter_ps))
        return line_fits(c, total, jitter_ps) ? total : nominal;
    for (int32_t off = 1; off <= total / 4; off++)
        if (line_fits(c, total + off, jitter_ps) || line_fits(c, total - off, jitter_ps))
            return line_fits(c, total + off, jitter_ps) ? total + off : total - off;
    return total;
}

double recover_pixel_period(const struct candidate *candidate)
{
    const struct candidate *c = candidate;
    const struct mode_match whole = match_mode(c, 0),
                            match = whole.found ? whole : match_line(c, 0);
    const double line_ps = c->line.period_ps, jitter_ps = (double)c->finder.scan->jitter_ps,
                 shortest_ps = shortest_colour_ps(c),
                 sample_ps = (double)c->finder.scan->dump->unit_fs / 1000;
    if (line_ps <= 0)
        return match.found ? 1e12 / (double)match.mode.clock_hz
                           : fmax(shortest_ps, fmax(sample_ps, 10000));
    if (match.found)
        return line_ps / total_near_mode(c, &match.mode);
    for (int32_t total = 8; total <= LONGEST_LINE && line_ps / total >= 3 * jitter_ps; total++)
        if ((!shortest_ps || line_ps / total < 1.05 * shortest_ps + jitter_ps) &&
            line_fits(c, total, jitter_ps))
            return line_ps / total;
    return fmax(sample_ps, line_ps / LONGEST_LINE);
}
