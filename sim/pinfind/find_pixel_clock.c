/* find_pixel_clock.c: the clock of a parallel link. A clock pin is taken whatever it does; with
 * none, the clock that the pins change with. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "parallel.h"

/* How far a time between two edges may be from whole periods of this clock, in periods. */
static double slack_over(const struct scan *scan, const struct signal_stats *clock, double periods)
{
    const double spread =
        (double)(clock->most_period_ps - clock->least_period_ps) / clock->mean_period_ps;
    if (scan->jitter_ps)
        return 0.05 + 2 * (double)scan->jitter_ps / clock->mean_period_ps + periods / 2000;
    return 0.05 + spread * (periods + 1);
}

static bool is_on_clock_grid(const struct scan *scan, const struct signal_stats *pin,
                             const struct signal_stats *clock, double per_clock)
{
    unsigned gaps = 0, misses = 0;
    /* The first two changes may be the reset's. */
    for (unsigned n = pin->changes > RECENT_EDGES + 2 ? 0 : 2; n + 1 < stats_history_length(pin);
         n++, gaps++) {
        const double periods = (double)(stats_change_ps(pin, n + 1) - stats_change_ps(pin, n)) /
                               clock->mean_period_ps,
                     steps = periods * per_clock;
        misses += steps < 0.5 ||
                  fabs(steps - round(steps)) > per_clock * slack_over(scan, clock, periods);
    }
    return 8 * misses <= gaps;
}

enum fit { NO_FIT, FITS_SYNCS, FITS_ALL, FITS_TIGHTLY /* Some pin changes with each period. */ };

static enum fit fit_of(const struct candidate *c, const struct signal_stats *clock)
{
    const struct scan *scan = c->finder.scan;
    enum fit fit = FITS_ALL;
    bool shortest = false;
    if (!stats_is_clock(clock) ||
        (c->line.regular && 8 * clock->mean_period_ps > c->line.period_ps) ||
        clock->mean_period_ps < 1.9 * (double)scan->jitter_ps ||
        16 * clock->pauses > c->line.pulses + 32)
        return NO_FIT;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < c->finder.roles.pins[role].count && role != ROLE_VS; t++) {
            const struct signal_stats *pin = candidate_stats(c, c->finder.roles.pins[role].taps[t]);
            const bool is_colour = role >= ROLE_R, gated = role == ROLE_DE && c->de.gated;
            if (!is_colour && !is_on_clock_grid(scan, pin, clock, gated ? 2 : 1))
                return NO_FIT;
            if (is_colour && !is_on_clock_grid(scan, pin, clock, 1))
                fit = FITS_SYNCS;
            shortest |= pin->shortest_ps && (double)pin->shortest_ps < 1.5 * clock->mean_period_ps;
        }
    return fit == FITS_ALL && shortest ? FITS_TIGHTLY : fit;
}

static bool is_named_clock(const struct candidate *c, const struct net *net)
{
    return net->width == 1 &&
           (label_score(c->finder.labels, net, LABEL_CLOCK) || strcasestr(net->name, "clk"));
}

static bool is_named_enable(const struct candidate *c, const struct net *net)
{
    return label_score(c->finder.labels, net, LABEL_ENABLE) > 0;
}

/* Named like the other pins, as lcd_clk is beside lcd_de. */
static bool is_clock_pin(const struct candidate *c, const struct net *net)
{
    return *c->prefix.text && candidate_in_scope(c, net) &&
           candidate_shares_prefix(c, net, LABEL_CLOCK) && net->vars->direction != PORT_INPUT;
}

/* High for one period of a faster clock. */
static bool is_strobe(const struct signal_stats *b)
{
    return fabs(stats_high_sevenths(b) - 3.5) > 1.1;
}

static int clock_score(const struct candidate *c, struct tap tap)
{
    const struct scan *scan = c->finder.scan;
    const struct net *net = tap.net;
    const struct signal_stats *clock = scan_stats(scan, tap);
    const bool named = is_named_clock(c, net);
    if ((!named && !stats_is_clock(clock)) || finder_uses(&c->finder, tap) ||
        is_named_enable(c, net))
        return 0;
    const enum fit fit = fit_of(c, clock);
    const int pixel_word = label_score(c->finder.labels, net, LABEL_PIXEL_CLOCK);
    const bool beside = candidate_in_scope(c, net), dead = clock->changes <= 2;
    /* An analyser sees the clock that it runs on as still, and one that is too fast as noise. */
    if (!fit && (scan->has_row_per_clock || (scan->jitter_ps && !dead)))
        return 0;
    const bool is_pin = is_clock_pin(c, net), like_pin = beside && pixel_word >= CLEARLY_NAMED &&
                                                         !name_is_input(net->name) &&
                                                         net->vars->direction != PORT_INPUT;
    if (is_pin || (like_pin && (fit || dead)))
        return 6000 + 1000 * is_pin + 500 * !dead + 100 * (int)fit + pixel_word -
               4 * name_is_negative(net->name);
    /* One that runs evenly at another rate may be a PLL's input; one that does not is broken. */
    const bool broken = named && beside && net->vars->direction != PORT_INPUT &&
                        label_score(c->finder.labels, net, LABEL_CLOCK) >= CLEARLY_NAMED &&
                        (!stats_is_clock(clock) || clock->pauses);
    if (!fit)
        return like_pin || broken;
    const struct pixel_rate rate = find_pixel_rate(c, tap, clock->mean_period_ps);
    return 2000 + 300 * (int)fit + (rate.matches_mode ? (rate.divide == 1 ? 1400 : 700) : 0) +
           (pixel_word ? 200
            : named    ? 100
                       : 0) +
           20 * beside + 60 * (net->scope == c->source_scope) - 400 * (!named && is_strobe(clock)) -
           net->depth % 16 - 4 * name_is_negative(net->name) -
           2 * (net->vars->direction == PORT_INPUT);
}

/* Where the innermost copy of the seed is: a module has the clock that it runs on. */
static const char *scope_of_source(const struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    const struct net *source = c->seed.net;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->depth > source->depth && net->width == 1 &&
            scan_stats(scan, tap_whole(net))->fingerprint ==
                candidate_stats(c, c->seed)->fingerprint)
            source = net;
    }
    return source->scope;
}

static bool same_rate(const struct signal_stats *a, const struct signal_stats *b)
{
    return fabs(a->mean_period_ps - b->mean_period_ps) < a->mean_period_ps / 100;
}

/* The best clock that runs, or the best of all; with `rate`, the outermost one of that rate. */
static struct ranking rank_clocks(const struct candidate *c, bool running,
                                  const struct signal_stats *rate)
{
    const struct scan *scan = c->finder.scan;
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        for (unsigned bit = 0; bit < net->width && (net->width == 1 || (net == c->seed.net &&
                                                                        scan_has_bits(scan, net)));
             bit++) {
            const struct tap tap = {net, bit, 1};
            const struct signal_stats *clock = scan_stats(scan, tap);
            if ((running && !stats_is_clock(clock)) ||
                (rate && (!same_rate(rate, clock) || is_strobe(clock))))
                continue;
            const int score = clock_score(c, tap);
            if (score > 0)
                ranking_add(
                    &ranking, scan, tap,
                    score +
                        (rate ? 400 * candidate_in_scope(c, net) + 400 * (net == c->seed.net) : 0));
        }
    }
    return ranking;
}

bool find_pixel_clock(struct candidate *candidate)
{
    struct candidate *c = candidate;
    if (!roles_want(&c->finder.roles, ROLE_CLK))
        return true;
    c->source_scope = scope_of_source(c);
    struct ranking ranking = rank_clocks(c, false, NULL);
    if (!ranking.best.net)
        return true;
    const struct signal_stats *best = candidate_stats(c, ranking.best);
    if (best->changes <= 2) {
        const struct tap inner = rank_clocks(c, true, NULL).best;
        /* A name such as pclk alone may be a bus's or a camera's, where another clock serves. */
        if (inner.net && inner.net->scope == ranking.best.net->scope &&
            !is_clock_pin(c, ranking.best.net))
            ranking.best = inner;
        else
            c->finder.inner[ROLE_CLK] = inner;
        ranking.tie_count = 0;
    } else if (ranking.score < 6000 && stats_is_clock(best)) {
        const struct tap outermost = rank_clocks(c, true, best).best;
        ranking.best = outermost.net ? outermost : ranking.best;
    }
    /* Clocks that give one pixel rate serve equally well. */
    const double pixel_ps = find_pixel_rate(c, ranking.best, best->mean_period_ps).pixel_ps;
    unsigned ties = 0;
    for (unsigned i = 0; i < ranking.tie_count; i++) {
        const double period = candidate_stats(c, ranking.ties[i])->mean_period_ps;
        if (fabs(find_pixel_rate(c, ranking.ties[i], period).pixel_ps - pixel_ps) > pixel_ps / 100)
            ranking.ties[ties++] = ranking.ties[i];
    }
    ranking.tie_count = ties;
    c->has_clock_pin = is_clock_pin(c, ranking.best.net) && name_is_output(ranking.best.net->name);
    return ranking_assign(&ranking, &c->finder, ROLE_CLK);
}
