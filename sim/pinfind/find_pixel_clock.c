/* find_pixel_clock.c: the clock of a parallel link. A clock pin is taken whatever it does; with
 * none, the clock that the pins change with. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "parallel.h"

/* How far a time between two edges may be from whole periods of this clock, in periods. */
static double slack_over(const struct survey *survey, const struct behaviour *clock, double periods)
{
    const double spread =
        (double)(clock->most_period_ps - clock->least_period_ps) / clock->mean_period_ps;
    if (survey->jitter_ps)
        return 0.05 + 2 * (double)survey->jitter_ps / clock->mean_period_ps + periods / 2000;
    return 0.05 + spread * (periods + 1);
}

static bool keeps_time(const struct survey *survey, const struct behaviour *pin,
                       const struct behaviour *clock, double per_clock)
{
    unsigned gaps = 0, misses = 0;
    /* The first two changes may be the reset's. */
    for (unsigned n = pin->changes > RECENT_EDGES + 2 ? 0 : 2; n + 1 < behaviour_remembered(pin);
         n++, gaps++) {
        const double periods =
                         (double)(behaviour_change_ps(pin, n + 1) - behaviour_change_ps(pin, n)) /
                         clock->mean_period_ps,
                     steps = periods * per_clock;
        misses += steps < 0.5 ||
                  fabs(steps - round(steps)) > per_clock * slack_over(survey, clock, periods);
    }
    return 8 * misses <= gaps;
}

enum fit { NO_FIT, FITS_SYNCS, FITS_ALL, FITS_TIGHTLY /* Some pin changes with each period. */ };

static enum fit fit_of(const struct reading *r, const struct behaviour *clock)
{
    const struct survey *survey = r->finder.survey;
    enum fit fit = FITS_ALL;
    bool quickest = false;
    if (!behaviour_is_clock(clock) ||
        (r->line.regular && 8 * clock->mean_period_ps > r->line.period_ps) ||
        clock->mean_period_ps < 1.9 * (double)survey->jitter_ps ||
        16 * clock->pauses > r->line.pulses + 32)
        return NO_FIT;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < r->finder.roles.pins[role].count && role != ROLE_VS; t++) {
            const struct behaviour *pin = reading_behaviour(r, r->finder.roles.pins[role].taps[t]);
            const bool is_colour = role >= ROLE_R, gated = role == ROLE_DE && r->de.gated;
            if (!is_colour && !keeps_time(survey, pin, clock, gated ? 2 : 1))
                return NO_FIT;
            if (is_colour && !keeps_time(survey, pin, clock, 1))
                fit = FITS_SYNCS;
            quickest |= pin->shortest_ps && (double)pin->shortest_ps < 1.5 * clock->mean_period_ps;
        }
    return fit == FITS_ALL && quickest ? FITS_TIGHTLY : fit;
}

static bool is_named_clock(const struct reading *r, const struct net *net)
{
    return net->width == 1 &&
           (label_score(r->finder.labels, net, LABEL_CLOCK) || strcasestr(net->name, "clk"));
}

static bool is_named_enable(const struct reading *r, const struct net *net)
{
    return label_score(r->finder.labels, net, LABEL_ENABLE) > 0;
}

/* Named like the other pins, as lcd_clk is beside lcd_de. */
static bool is_clock_pin(const struct reading *r, const struct net *net)
{
    return *r->kin.text && reading_is_beside(r, net) && reading_is_kin(r, net, LABEL_CLOCK) &&
           net->vars->direction != PORT_INPUT;
}

/* High for one period of a faster clock. */
static bool is_strobe(const struct behaviour *b)
{
    return fabs(behaviour_high_sevenths(b) - 3.5) > 1.1;
}

static int clock_score(const struct reading *r, struct tap tap)
{
    const struct survey *survey = r->finder.survey;
    const struct net *net = tap.net;
    const struct behaviour *clock = survey_of(survey, tap);
    const bool named = is_named_clock(r, net);
    if ((!named && !behaviour_is_clock(clock)) || finder_uses(&r->finder, tap) ||
        is_named_enable(r, net))
        return 0;
    const enum fit fit = fit_of(r, clock);
    const int pixel_word = label_score(r->finder.labels, net, LABEL_PIXEL_CLOCK);
    const bool beside = reading_is_beside(r, net), dead = clock->changes <= 2;
    /* An analyser sees the clock that it runs on as still, and one that is too fast as noise. */
    if (!fit && (survey->has_row_per_clock || (survey->jitter_ps && !dead)))
        return 0;
    const bool is_pin = is_clock_pin(r, net), like_pin = beside && pixel_word >= CLEARLY_NAMED &&
                                                         !name_is_inward(net->name) &&
                                                         net->vars->direction != PORT_INPUT;
    if (is_pin || (like_pin && (fit || dead)))
        return 6000 + 1000 * is_pin + 500 * !dead + 100 * (int)fit + pixel_word -
               4 * name_is_negative(net->name);
    /* One that runs evenly at another rate may be a PLL's input; one that does not is broken. */
    const bool broken = named && beside && net->vars->direction != PORT_INPUT &&
                        label_score(r->finder.labels, net, LABEL_CLOCK) >= CLEARLY_NAMED &&
                        (!behaviour_is_clock(clock) || clock->pauses);
    if (!fit)
        return like_pin || broken;
    const struct pixel_rate rate = find_pixel_rate(r, tap, clock->mean_period_ps);
    return 2000 + 300 * (int)fit + (rate.matches_mode ? (rate.divide == 1 ? 1400 : 700) : 0) +
           (pixel_word ? 200
            : named    ? 100
                       : 0) +
           20 * beside + 60 * (net->scope == r->source_scope) - 400 * (!named && is_strobe(clock)) -
           net->depth % 16 - 4 * name_is_negative(net->name) -
           2 * (net->vars->direction == PORT_INPUT);
}

/* Where the innermost copy of the seed is: a module has the clock that it runs on. */
static const char *scope_of_source(const struct reading *r)
{
    const struct survey *survey = r->finder.survey;
    const struct net *source = r->seed.net;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        if (net->depth > source->depth && net->width == 1 &&
            survey_of(survey, tap_whole(net))->fingerprint ==
                reading_behaviour(r, r->seed)->fingerprint)
            source = net;
    }
    return source->scope;
}

static bool same_rate(const struct behaviour *a, const struct behaviour *b)
{
    return fabs(a->mean_period_ps - b->mean_period_ps) < a->mean_period_ps / 100;
}

/* The best clock that runs, or the best of all; with `rate`, the outermost one of that rate. */
static struct ranking rank_clocks(const struct reading *r, bool running,
                                  const struct behaviour *rate)
{
    const struct survey *survey = r->finder.survey;
    struct ranking ranking = {0};
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        for (unsigned bit = 0;
             bit < net->width &&
             (net->width == 1 || (net == r->seed.net && survey_has_bits(survey, net)));
             bit++) {
            const struct tap tap = {net, bit, 1};
            const struct behaviour *clock = survey_of(survey, tap);
            if ((running && !behaviour_is_clock(clock)) ||
                (rate && (!same_rate(rate, clock) || is_strobe(clock))))
                continue;
            const int score = clock_score(r, tap);
            if (score > 0)
                ranking_offer(
                    &ranking, survey, tap,
                    score +
                        (rate ? 400 * reading_is_beside(r, net) + 400 * (net == r->seed.net) : 0));
        }
    }
    return ranking;
}

bool find_pixel_clock(struct reading *reading)
{
    struct reading *r = reading;
    if (!roles_want(&r->finder.roles, ROLE_CLK))
        return true;
    r->source_scope = scope_of_source(r);
    struct ranking ranking = rank_clocks(r, false, NULL);
    if (!ranking.best.net)
        return true;
    const struct behaviour *best = reading_behaviour(r, ranking.best);
    if (best->changes <= 2) {
        const struct tap inner = rank_clocks(r, true, NULL).best;
        /* A name such as pclk alone may be a bus's or a camera's, where another clock serves. */
        if (inner.net && inner.net->scope == ranking.best.net->scope &&
            !is_clock_pin(r, ranking.best.net))
            ranking.best = inner;
        else
            r->finder.inner[ROLE_CLK] = inner;
        ranking.rival_count = 0;
    } else if (ranking.score < 6000 && behaviour_is_clock(best)) {
        const struct tap outermost = rank_clocks(r, true, best).best;
        ranking.best = outermost.net ? outermost : ranking.best;
    }
    /* Clocks that give one pixel rate serve equally well. */
    const double pixel_ps = find_pixel_rate(r, ranking.best, best->mean_period_ps).pixel_ps;
    unsigned rivals = 0;
    for (unsigned i = 0; i < ranking.rival_count; i++) {
        const double period = reading_behaviour(r, ranking.rivals[i])->mean_period_ps;
        if (fabs(find_pixel_rate(r, ranking.rivals[i], period).pixel_ps - pixel_ps) >
            pixel_ps / 100)
            ranking.rivals[rivals++] = ranking.rivals[i];
    }
    ranking.rival_count = rivals;
    r->has_clock_pin = is_clock_pin(r, ranking.best.net) && name_is_outward(ranking.best.net->name);
    return ranking_settle(&ranking, &r->finder, ROLE_CLK);
}
