/* pixel_rate.c: how long a pixel lasts, where the clock is faster than that or absent. */
#include <math.h>
#include <stdlib.h>

#include "parallel.h"

enum {
    MAX_CLOCKS_IN_A_PIXEL = 64,
    SHORTEST_LINE = 8, /* Pixels. */
    LONGEST_LINE = 8192,
    LEAST_ENABLE_PULSES = 16,
    ENABLE_WIDTH_ONE_IN = 8,    /* An enable's shortest pulse is one clock, within this share. */
    CLOCK_SLACK_ONE_IN = 3,     /* The tolerance of an edge, as a share of a clock */
    SAMPLE_SLACK_ONE_IN = 4,    /* or of a locked sample. */
    TOTAL_SEARCH_ONE_IN = 4,    /* A line may differ from the mode's by this share. */
    LEAST_CLOCKS_OF_STROBE = 3, /* An unnamed bit with a period of two may be any counter's. */
    DEFAULT_PIXEL_PS = 10000
};

/* The share of edges that must be on a pixel boundary. Colours may have glitches. */
static const double syncs_in_step = 0.9;
static const double colours_in_step = 0.7;

static const double least_clocks_per_enable = 1.05;
static const double active_low_sevenths = 4.2; /* An enable that is high longer is active low. */

/* Ratios within which two values count as equal. */
static const double panel_clock_ratio = 1.2;
static const double length_ratio = 1.1;
static const double shortest_pulse_ratio = 1.05;
static const double locked_ratio = 1.01;

/* Pixels in a line over lines in a frame. */
static const double suspect_aspect = 3;
static const double widest_aspect = 3.2;

/* How far an edge may be from a pixel boundary, in pixels: always, and for a coarse time unit. */
static const double edge_slack = 0.005;
static const double most_rounding = 0.08;

static const double jitter_of_two_edges = 2.1; /* With a margin. */

/* The two ways to match a mode, in the order that they are tried. */
enum test { WHOLE_MODE, LINE_ONLY };

/* The share of the intervals between a role's changes that are whole steps; 1 if there are none. */
static double share_in_step(const struct candidate *c, int role, double step_ps, double slack_ps)
{
    const struct pin_taps *pin = &c->finder.roles.pins[role];
    unsigned gaps = 0, hits = 0;
    for (unsigned t = 0; t < pin->count; t++) {
        const struct signal_stats *stats = candidate_stats(c, pin->taps[t]);
        for (unsigned n = stats_first_after_reset(stats); n + 1 < stats_history_length(stats);
             n++) {
            const double gap = (double)(stats_change_ps(stats, n + 1) - stats_change_ps(stats, n));
            if (c->line.period_ps > 0 && gap > length_ratio * c->line.period_ps)
                continue;
            gaps++;
            hits += fabs(gap - step_ps * round(gap / step_ps)) <= slack_ps;
        }
    }
    return gaps ? (double)hits / gaps : 1;
}

static bool syncs_step_by(const struct candidate *c, double step_ps, double slack_ps)
{
    return share_in_step(c, ROLE_HS, step_ps, slack_ps) >= syncs_in_step &&
           (c->de.gated || share_in_step(c, ROLE_DE, step_ps, slack_ps) >= syncs_in_step);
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
        if (share_in_step(c, role, step_ps, slack_ps) < colours_in_step)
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

/* The number of clocks for each one that this bit enables; 0 if it is not an enable. */
static double clocks_per_enable(const struct candidate *c, const struct signal_stats *stats,
                                double period_ps, bool *low)
{
    if (stats->rises < LEAST_ENABLE_PULSES ||
        (c->line.regular && stats->rises < SHORTEST_LINE * c->line.pulses) ||
        4 * stats->pauses > stats->rises + stats->rises / 2 || !stats->shortest_ps ||
        fabs((double)stats->shortest_ps - period_ps) > period_ps / ENABLE_WIDTH_ONE_IN)
        return 0;
    const unsigned count = stats_history_length(stats);
    const bool steady = stats_is_clock(stats) && stats->pauses <= STARTUP_PAUSES;
    *low = steady && stats_high_sevenths(stats) > active_low_sevenths;
    if (steady)
        return round(stats->mean_period_ps / period_ps);
    /* The carry of an accumulator spreads its pulses as evenly as the clock allows. */
    int64_t least_ps[2] = {INT64_MAX, INT64_MAX};
    for (unsigned pass = 0; pass < 2; pass++)
        for (unsigned n = 0; n + 1 < count; n++) {
            const int64_t length = stats_change_ps(stats, n + 1) - stats_change_ps(stats, n);
            int64_t *least = &least_ps[stats_became_zero(stats, n)];
            *least = length < *least ? length : *least;
            if (pass && (double)(length - *least) > ONE_PERIOD_AT_MOST * period_ps)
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
        if (own.clocks < least_clocks_per_enable || own.clocks > MAX_CLOCKS_IN_A_PIXEL ||
            finder_uses(&c->finder, own.tap))
            continue;
        const bool whole = own.clocks == round(own.clocks);
        own.named = candidate_name_score(c, net, LABEL_ENABLE) > 0;
        if (whole ? !syncs_step_by(c, own.clocks * period_ps, period_ps / CLOCK_SLACK_ONE_IN) ||
                        (!own.named && own.clocks < LEAST_CLOCKS_OF_STROBE)
                  : !own.named)
            continue;
        own.of_pixels =
            own.named && name_score(net->name, "pix pixel px pxl dot video vga lcd") > 0;
        own.colours_agree =
            whole && pins_step_by(c, own.clocks * period_ps, period_ps / CLOCK_SLACK_ONE_IN);
        const int score = ENABLE_FITS_COLOURS * own.colours_agree + ENABLE_NAMED * own.named +
                          finder_proximity(net, c->seed.net) + ENABLE_PIXEL_NAME * own.of_pixels +
                          ENABLE_PER_CLOCK * (int)own.clocks;
        if (score > best_score && (own.colours_agree || own.named || candidate_in_scope(c, net))) {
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

/* Compares with the panel's clock, or with its line length for a dump that runs at another rate. */
static bool matches_panel(const struct candidate *c, double pixel_ps, bool by_clock)
{
    const struct mode_match match = match_mode(c, pixel_ps);
    return by_clock
               ? !c->finder.scan->dump->untimed &&
                     is_close(pixel_ps * (double)match.mode.clock_hz, 1e12, panel_clock_ratio)
               : c->line.period_ps > 0 && is_close(c->line.period_ps / pixel_ps,
                                                   pnl_axis_total(&match.mode.h), length_ratio);
}

/* Whether the picture has a plausible aspect ratio only at the divided rate. */
static bool aspect_ratio_needs(const struct candidate *c, double period_ps, unsigned step)
{
    const int32_t lines = c->frame.total_lines;
    const double aspect = lines ? c->line.period_ps / period_ps / lines : 0;
    return aspect > suspect_aspect && aspect / step >= 1 && aspect / step < widest_aspect;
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
    rate.reason = "a clock enable has that period";
    rate.enable = enable.tap;
    rate.enable_low = enable.low;
    return rate;
}

static bool matches_mode(const struct candidate *c, double pixel_ps, enum test test)
{
    return c->finder.request->has_panel ? matches_panel(c, pixel_ps, test == WHOLE_MODE)
           : test == WHOLE_MODE         ? match_mode(c, pixel_ps).near
                                        : match_line(c, pixel_ps).near;
}

struct pixel_rate find_pixel_rate(const struct candidate *c, struct tap clock, double period_ps)
{
    struct pixel_rate rate = {.divide = 1, .step = 1, .pixel_ps = period_ps};
    if (period_ps <= 0)
        return rate;
    const double slack_ps = period_ps / CLOCK_SLACK_ONE_IN + candidate_jitter_ps(c),
                 shortest = shortest_colour_ps(c);
    for (unsigned step = 2; step <= MAX_CLOCKS_IN_A_PIXEL && c->line.period_ps > 0; step++)
        if (shortest < 1 || shortest > (step - 0.5) * period_ps)
            rate.step = pins_step_by(c, step * period_ps, slack_ps) ? step : rate.step;
    const struct enable enable = find_enable(c, clock, period_ps);
    const char *reason =
        c->finder.request->has_panel ? "that gives the panel's rate" : "that gives a standard mode";
    const bool may_divide = !candidate_clock_reaches_panel(c) ||
                            (enable.named && candidate_in_scope(c, enable.tap.net));
    for (enum test test = WHOLE_MODE; test <= LINE_ONLY; test++) {
        rate.matches_mode = true;
        if (matches_mode(c, period_ps, test))
            return rate;
        if (may_divide && (enable.named || enable.colours_agree) &&
            matches_mode(c, enable.clocks * period_ps, test))
            return enabled(rate, enable);
        unsigned best = 0;
        for (unsigned k = 2; k <= MAX_CLOCKS_IN_A_PIXEL && may_divide; k++)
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
    /* Many designs double their pixels, so a step of two proves nothing. */
    return may_divide && rate.step > 2 && is_close(shortest, rate.step * period_ps, length_ratio) &&
                   aspect_ratio_needs(c, period_ps, rate.step)
               ? divided(
                     rate, rate.step,
                     "the pins step at that rate, and it gives the picture a usual aspect ratio",
                     enable)
               : rate;
}

static bool line_fits(const struct candidate *c, int32_t total, double jitter_ps)
{
    const double pixel_ps = c->line.period_ps / total,
                 rounding_ps = fmin(scan_unit_ps(c->finder.scan), most_rounding * pixel_ps);
    return total >= SHORTEST_LINE &&
           pins_step_by(c, pixel_ps, jitter_ps + edge_slack * pixel_ps + rounding_ps);
}

/* How far apart the phases of a pin's changes lie in its last line, on a grid of `pixel_ps`. */
static double phase_spread_ps(const struct signal_stats *stats, double line_ps, double pixel_ps)
{
    const unsigned count = stats_history_length(stats);
    double early_ps = 0, late_ps = 0;
    for (unsigned n = stats_first_after_reset(stats); n + 1 < count; n++) {
        const double age_ps =
            (double)(stats_change_ps(stats, count - 1) - stats_change_ps(stats, n));
        const double phase_ps = age_ps < line_ps ? remainder(age_ps, pixel_ps) : 0;
        early_ps = fmin(early_ps, phase_ps);
        late_ps = fmax(late_ps, phase_ps);
    }
    return late_ps - early_ps;
}

/* The widest such spread of any pin, for a line of `total` pixels. Rounding to a simulator's time
 * unit explains less than one unit. */
static double rounding_needed_ps(const struct candidate *c, int32_t total)
{
    double most_ps = 0;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &c->finder.roles.pins[role];
        for (unsigned t = 0; t < pin->count; t++)
            most_ps = fmax(most_ps, phase_spread_ps(candidate_stats(c, pin->taps[t]),
                                                    c->line.period_ps, c->line.period_ps / total));
    }
    return most_ps;
}

/* For a simulation whose time unit is a large part of a pixel: the pixels in a line that need the
 * least rounding, if the shortest colour is one pixel. Otherwise 0. */
static int32_t total_by_rounding(const struct candidate *c)
{
    const double unit_ps = scan_unit_ps(c->finder.scan), shortest_ps = shortest_colour_ps(c);
    double least_ps = unit_ps;
    int32_t best = 0;
    if (c->finder.scan->jitter_ps || shortest_ps < 2 * unit_ps ||
        unit_ps < most_rounding * shortest_ps)
        return 0;
    for (int32_t total = SHORTEST_LINE; total <= LONGEST_LINE; total++) {
        const double pixel_ps = c->line.period_ps / total;
        if (pixel_ps >= shortest_ps && pixel_ps < shortest_ps + unit_ps &&
            rounding_needed_ps(c, total) < least_ps) {
            least_ps = rounding_needed_ps(c, total);
            best = total;
        }
    }
    return best;
}

double locked_pixel_period(const struct candidate *c)
{
    const struct mode_match match = match_mode(c, 0);
    const double sample_ps = scan_unit_ps(c->finder.scan);
    if (!c->finder.scan->jitter_ps || !c->line.exact || (c->de.regular && !c->de.exact))
        return 0;
    if (match.found) {
        /* A sample rate that was guessed from the edges is too low if they all fall on every nth
         * pixel. */
        const bool derived =
            pnl_findings_find(&c->finder.scan->dump->findings, PNL_CODE_SAMPLE_RATE_GUESSED);
        const double nominal_ps = 1e12 / (double)match.mode.clock_hz,
                     pixel_ps = derived && sample_ps > nominal_ps
                                    ? sample_ps / round(sample_ps / nominal_ps)
                                    : sample_ps * fmax(1, round(nominal_ps / sample_ps));
        return is_close(pixel_ps, nominal_ps, locked_ratio) &&
                       pins_step_by(c, pixel_ps, sample_ps / SAMPLE_SLACK_ONE_IN)
                   ? pixel_ps
                   : 0;
    }
    for (int samples = MAX_CLOCKS_IN_A_PIXEL; samples; samples--)
        if (share_of_all_in_step(c, samples * sample_ps, sample_ps / SAMPLE_SLACK_ONE_IN) == 1)
            return samples * sample_ps;
    return 0;
}

static int32_t total_near_mode(const struct candidate *c, const struct pnl_mode *mode)
{
    const double jitter_ps = jitter_of_two_edges * candidate_jitter_ps(c);
    const int32_t total = pnl_axis_total(&mode->h),
                  nominal = (int32_t)fmin(round(c->line.period_ps * (double)mode->clock_hz / 1e12),
                                          PNL_MAX_TOTAL);
    if (line_fits(c, total, jitter_ps) || line_fits(c, nominal, jitter_ps))
        return line_fits(c, total, jitter_ps) ? total : nominal;
    const double unit_ps = scan_unit_ps(c->finder.scan);
    if (total_by_rounding(c) && nominal > 0 && rounding_needed_ps(c, total) >= unit_ps &&
        rounding_needed_ps(c, nominal) < unit_ps)
        return nominal;
    for (int32_t off = 1; off <= total / TOTAL_SEARCH_ONE_IN; off++)
        if (line_fits(c, total + off, jitter_ps) || line_fits(c, total - off, jitter_ps))
            return line_fits(c, total + off, jitter_ps) ? total + off : total - off;
    return total;
}

double recover_pixel_period(const struct candidate *c)
{
    const struct mode_match whole = match_mode(c, 0),
                            match = whole.found ? whole : match_line(c, 0);
    const double line_ps = c->line.period_ps, jitter_ps = candidate_jitter_ps(c),
                 shortest_ps = shortest_colour_ps(c), sample_ps = scan_unit_ps(c->finder.scan);
    if (line_ps <= 0)
        return match.found ? 1e12 / (double)match.mode.clock_hz
                           : fmax(shortest_ps, fmax(sample_ps, DEFAULT_PIXEL_PS));
    if (match.found)
        return line_ps / total_near_mode(c, &match.mode);
    const int32_t rounded = total_by_rounding(c);
    if (rounded)
        return line_ps / rounded;
    for (int32_t total = SHORTEST_LINE; total <= LONGEST_LINE && line_ps / total >= 3 * jitter_ps;
         total++)
        if ((!shortest_ps || line_ps / total < shortest_pulse_ratio * shortest_ps + jitter_ps) &&
            line_fits(c, total, jitter_ps))
            return line_ps / total;
    return fmax(sample_ps, line_ps / LONGEST_LINE);
}
