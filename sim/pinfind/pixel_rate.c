/* pixel_rate.c: how long a pixel lasts, where the clock is faster than that or absent. */
#include <math.h>
#include <stdlib.h>

#include "parallel.h"

enum { MOST_CLOCKS_IN_A_PIXEL = 64, LONGEST_LINE = 8192 };

/* The share of a role's times between changes that are whole steps; 1 where it has none. */
static double share_in_step(const struct reading *r, int role, double step_ps, double slack_ps)
{
    const struct pin_taps *pin = &r->finder.roles.pins[role];
    unsigned gaps = 0, hits = 0;
    for (unsigned t = 0; t < pin->count; t++) {
        const struct behaviour *b = reading_behaviour(r, pin->taps[t]);
        /* The first two changes may be the reset's. */
        for (unsigned n = b->changes > RECENT_EDGES + 2 ? 0 : 2; n + 1 < behaviour_remembered(b);
             n++) {
            const double gap = (double)(behaviour_change_ps(b, n + 1) - behaviour_change_ps(b, n));
            if (r->line.period_ps > 0 && gap > 1.1 * r->line.period_ps)
                continue;
            gaps++;
            hits += fabs(gap - step_ps * round(gap / step_ps)) <= slack_ps;
        }
    }
    return gaps ? (double)hits / gaps : 1;
}

static bool syncs_step_by(const struct reading *r, double step_ps, double slack_ps)
{
    return share_in_step(r, ROLE_HS, step_ps, slack_ps) >= 0.9 &&
           (r->de.gated || share_in_step(r, ROLE_DE, step_ps, slack_ps) >= 0.9);
}

static double share_of_all_in_step(const struct reading *r, double step_ps, double slack_ps)
{
    double least = 1;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        least = fmin(least, share_in_step(r, role, step_ps, slack_ps));
    return least;
}

static bool pins_step_by(const struct reading *r, double step_ps, double slack_ps)
{
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        if (share_in_step(r, role, step_ps, slack_ps) < 0.7)
            return false;
    return syncs_step_by(r, step_ps, slack_ps);
}

double quickest_colour_ps(const struct reading *r)
{
    int64_t least = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < r->finder.roles.pins[role].count; t++) {
            const int64_t own =
                reading_behaviour(r, r->finder.roles.pins[role].taps[t])->shortest_ps;
            least = own && (!least || own < least) ? own : least;
        }
    return (double)least;
}

/* How many clocks there are for each one that this bit enables; 0 if it is no enable. */
static double clocks_per_enable(const struct reading *r, const struct behaviour *b,
                                double period_ps, bool *low)
{
    if (b->rises < 16 || (r->line.regular && b->rises < 8 * r->line.pulses) ||
        4 * b->pauses > b->rises + b->rises / 2 || !b->shortest_ps ||
        fabs((double)b->shortest_ps - period_ps) > period_ps / 8)
        return 0;
    const unsigned count = behaviour_remembered(b);
    const bool steady = behaviour_is_clock(b) && b->pauses <= 2;
    *low = steady && behaviour_high_sevenths(b) > 4.2;
    if (steady)
        return round(b->mean_period_ps / period_ps);
    /* The carry of an accumulator spreads its pulses as evenly as the clock allows. */
    int64_t least_ps[2] = {INT64_MAX, INT64_MAX};
    for (unsigned pass = 0; pass < 2; pass++)
        for (unsigned n = 0; n + 1 < count; n++) {
            const int64_t length = behaviour_change_ps(b, n + 1) - behaviour_change_ps(b, n);
            int64_t *least = &least_ps[behaviour_became_zero(b, n)];
            *least = length < *least ? length : *least;
            if (pass && (double)(length - *least) > 1.5 * period_ps)
                return 0;
        }
    return (double)(b->rise_ps - b->first_rise_ps) / (double)(b->all_high_ps ? b->all_high_ps : 1);
}

struct enable {
    struct tap tap;
    double clocks;
    bool low, named, of_pixels, colours_agree;
};

/* One that is not named counts only as a strobe: a bit that toggles may be any counter's. */
static struct enable find_enable(const struct reading *r, struct tap clock, double period_ps)
{
    const struct survey *survey = r->finder.survey;
    struct enable best = {0};
    int best_score = 0;
    for (size_t i = 0; i < survey->watched_count && roles_want(&r->finder.roles, ROLE_CE); i++) {
        const struct net *net = survey->watched[i];
        struct enable own = {.tap = tap_whole(net)};
        if (net->width == 1 && net != clock.net)
            own.clocks = clocks_per_enable(r, survey_of(survey, own.tap), period_ps, &own.low);
        if (own.clocks < 1.05 || own.clocks > MOST_CLOCKS_IN_A_PIXEL ||
            finder_uses(&r->finder, own.tap))
            continue;
        const bool whole = own.clocks == round(own.clocks);
        own.named = label_score(r->finder.labels, net, LABEL_ENABLE) > 0;
        if (whole ? !syncs_step_by(r, own.clocks * period_ps, period_ps / 3) ||
                        (!own.named && own.clocks < 3)
                  : !own.named)
            continue;
        own.of_pixels =
            own.named && name_score(net->name, "pix pixel px pxl dot video vga lcd") > 0;
        const bool colours_agree = own.colours_agree =
            whole && pins_step_by(r, own.clocks * period_ps, period_ps / 3);
        const int score = 400 * colours_agree + 200 * own.named +
                          finder_nearness(net, r->seed.net) + 100 * own.of_pixels - (int)own.clocks;
        if (score > best_score && (colours_agree || own.named || reading_is_beside(r, net))) {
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
static bool suits_panel(const struct reading *r, double pixel_ps, bool by_clock)
{
    const struct mode_match match = match_mode(r, pixel_ps);
    return by_clock ? !r->finder.survey->dump->untimed &&
                          is_close(pixel_ps * (double)match.mode.clock_hz, 1e12, 1.2)
                    : r->line.period_ps > 0 && is_close(r->line.period_ps / pixel_ps,
                                                        pnl_axis_total(&match.mode.h), 1.1);
}

/* Whether only the slower rate gives the picture a screen's shape. */
static bool shape_asks_for(const struct reading *r, double period_ps, unsigned step)
{
    const int32_t lines = r->frame.total_lines;
    const double aspect = lines ? r->line.period_ps / period_ps / lines : 0;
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

static bool suits(const struct reading *r, double pixel_ps, int test)
{
    return r->finder.wishes->has_panel ? suits_panel(r, pixel_ps, test == 0)
           : test == 0                 ? match_mode(r, pixel_ps).near
                                       : match_line(r, pixel_ps).near;
}

struct pixel_rate find_pixel_rate(const struct reading *reading, struct tap clock, double period_ps)
{
    const struct reading *r = reading;
    struct pixel_rate rate = {.divide = 1, .step = 1, .pixel_ps = period_ps};
    if (period_ps <= 0)
        return rate;
    const double slack_ps = period_ps / 3 + (double)r->finder.survey->jitter_ps,
                 quickest = quickest_colour_ps(r);
    for (unsigned step = 2; step <= MOST_CLOCKS_IN_A_PIXEL && r->line.period_ps > 0; step++)
        if (quickest < 1 || quickest > (step - 0.5) * period_ps)
            rate.step = pins_step_by(r, step * period_ps, slack_ps) ? step : rate.step;
    const struct enable enable = find_enable(r, clock, period_ps);
    const char *reason =
        r->finder.wishes->has_panel ? "that gives the panel's rate" : "that gives a standard mode";
    /* A clock pin goes to the panel as it is. */
    const bool may_divide = !r->has_clock_pin || !reading_has(r, ROLE_DE) ||
                            (enable.named && reading_is_beside(r, enable.tap.net));
    for (int test = 0; test < 2; test++) {
        rate.matches_mode = true;
        if (suits(r, period_ps, test))
            return rate;
        if (may_divide && (enable.named || enable.colours_agree) &&
            suits(r, enable.clocks * period_ps, test))
            return enabled(rate, enable);
        unsigned best = 0;
        for (unsigned k = 2; k <= MOST_CLOCKS_IN_A_PIXEL && may_divide; k++)
            if (pins_step_by(r, k * period_ps, slack_ps) && suits(r, k * period_ps, test) &&
                (!best || match_mode(r, k * period_ps).near))
                best = k;
        if (best)
            return divided(rate, best, reason, enable);
    }
    rate.matches_mode = false;
    if (may_divide && (enable.colours_agree || enable.of_pixels) &&
        (enable.named || rate.step % (unsigned)enable.clocks == 0))
        return enabled(rate, enable);
    if (may_divide && enable.tap.net && enable.clocks == round(enable.clocks) &&
        shape_asks_for(r, period_ps, (unsigned)enable.clocks))
        return enabled(rate, enable);
    rate.is_open = rate.step > 1 || enable.tap.net;
    /* Many designs double their pixels, so a step of two is no sign by itself. */
    return may_divide && rate.step > 2 && is_close(quickest, rate.step * period_ps, 1.1) &&
                   shape_asks_for(r, period_ps, rate.step)
               ? divided(rate, rate.step,
                         "the pins step at that rate, and it gives the picture a screen's shape",
                         enable)
               : rate;
}

static bool line_fits(const struct reading *r, int32_t total, double jitter_ps)
{
    const double pixel_ps = r->line.period_ps / total,
                 rounding_ps =
                     fmin((double)r->finder.survey->dump->unit_fs / 1000, 0.08 * pixel_ps);
    return total >= 8 && pins_step_by(r, pixel_ps, jitter_ps + 0.005 * pixel_ps + rounding_ps);
}

double locked_pixel_period(const struct reading *reading)
{
    const struct reading *r = reading;
    const struct mode_match match = match_mode(r, 0);
    const double sample_ps = (double)r->finder.survey->dump->unit_fs / 1000;
    if (!r->finder.survey->jitter_ps || !r->line.exact || (r->de.regular && !r->de.exact))
        return 0;
    if (match.found) {
        /* A rate that only the times show is too low if all edges are on every nth pixel. */
        const bool derived =
            pnl_findings_find(&r->finder.survey->dump->findings, PNL_CODE_SAMPLE_RATE_GUESSED);
        const double nominal_ps = 1e12 / (double)match.mode.clock_hz,
                     pixel_ps = derived && sample_ps > nominal_ps
                                    ? sample_ps / round(sample_ps / nominal_ps)
                                    : sample_ps * fmax(1, round(nominal_ps / sample_ps));
        return is_close(pixel_ps, nominal_ps, 1.01) && pins_step_by(r, pixel_ps, sample_ps / 4)
                   ? pixel_ps
                   : 0;
    }
    for (int samples = MOST_CLOCKS_IN_A_PIXEL; samples; samples--)
        if (share_of_all_in_step(r, samples * sample_ps, sample_ps / 4) == 1)
            return samples * sample_ps;
    return 0;
}

static int32_t total_near_mode(const struct reading *r, const struct pnl_mode *mode)
{
    const double jitter_ps = 2.1 * (double)r->finder.survey->jitter_ps;
    const int32_t total = pnl_axis_total(&mode->h),
                  nominal = (int32_t)fmin(round(r->line.period_ps * (double)mode->clock_hz / 1e12),
                                          PNL_MAX_TOTAL);
    if (line_fits(r, total, jitter_ps) || line_fits(r, nominal, jitter_ps))
        return line_fits(r, total, jitter_ps) ? total : nominal;
    for (int32_t off = 1; off <= total / 4; off++)
        if (line_fits(r, total + off, jitter_ps) || line_fits(r, total - off, jitter_ps))
            return line_fits(r, total + off, jitter_ps) ? total + off : total - off;
    return total;
}

double recover_pixel_period(const struct reading *reading)
{
    const struct reading *r = reading;
    const struct mode_match whole = match_mode(r, 0),
                            match = whole.found ? whole : match_line(r, 0);
    const double line_ps = r->line.period_ps, jitter_ps = (double)r->finder.survey->jitter_ps,
                 quickest_ps = quickest_colour_ps(r),
                 sample_ps = (double)r->finder.survey->dump->unit_fs / 1000;
    if (line_ps <= 0)
        return match.found ? 1e12 / (double)match.mode.clock_hz
                           : fmax(quickest_ps, fmax(sample_ps, 10000));
    if (match.found)
        return line_ps / total_near_mode(r, &match.mode);
    for (int32_t total = 8; total <= LONGEST_LINE && line_ps / total >= 3 * jitter_ps; total++)
        if ((!quickest_ps || line_ps / total < 1.05 * quickest_ps + jitter_ps) &&
            line_fits(r, total, jitter_ps))
            return line_ps / total;
    return fmax(sample_ps, line_ps / LONGEST_LINE);
}
