/* find_pixel_clock.c: finds the clock of a parallel link: the clock pin, even a faulty one, or else
 * the clock that the pins change with. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "parallel.h"

enum {
    LEAST_CLOCKS_IN_A_LINE = 8,
    LINES_PER_PAUSE = 16, /* A signal that pauses more often is not a clock. */
    DRIFT_ONE_IN = 2000,  /* Between an analyser's time base and the clock. */
    SAME_RATE_ONE_IN = 100
};

static const double edge_slack = 0.05;     /* In periods. */
static const double least_samples = 1.9;   /* In a period, for an analyser to see a clock. */
static const double half_duty_slack = 1.1; /* In sevenths of a period. */

/* How far a time between two edges may be from whole periods of this clock, in periods. */
static double slack_over(const struct scan *scan, const struct signal_stats *clock, double periods)
{
    const double spread =
        (double)(clock->most_period_ps - clock->least_period_ps) / clock->mean_period_ps;
    if (scan->jitter_ps)
        return edge_slack + 2 * (double)scan->jitter_ps / clock->mean_period_ps +
               periods / DRIFT_ONE_IN;
    return edge_slack + spread * (periods + 1);
}

static bool is_on_clock_grid(const struct scan *scan, const struct signal_stats *pin,
                             const struct signal_stats *clock, double per_clock)
{
    unsigned gaps = 0, misses = 0;
    for (unsigned n = stats_first_after_reset(pin); n + 1 < stats_history_length(pin);
         n++, gaps++) {
        const double periods = (double)(stats_change_ps(pin, n + 1) - stats_change_ps(pin, n)) /
                               clock->mean_period_ps,
                     steps = periods * per_clock;
        misses += steps < 0.5 ||
                  fabs(steps - round(steps)) > per_clock * slack_over(scan, clock, periods);
    }
    return MISSED_EDGES_ONE_IN * misses <= gaps;
}

enum fit { NO_FIT, FITS_SYNCS, FITS_ALL, FITS_TIGHTLY /* Some pin changes with each period. */ };

static enum fit fit_of(const struct candidate *c, const struct signal_stats *clock)
{
    const struct scan *scan = c->finder.scan;
    enum fit fit = FITS_ALL;
    bool shortest = false;
    if (!stats_is_clock(clock) ||
        (c->line.regular && LEAST_CLOCKS_IN_A_LINE * clock->mean_period_ps > c->line.period_ps) ||
        clock->mean_period_ps < least_samples * (double)scan->jitter_ps ||
        clock->pauses > c->line.pulses / LINES_PER_PAUSE + STARTUP_PAUSES)
        return NO_FIT;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < c->finder.roles.pins[role].count && role != ROLE_VS; t++) {
            const struct signal_stats *pin = candidate_stats(c, c->finder.roles.pins[role].taps[t]);
            const bool is_colour = role >= ROLE_R, gated = role == ROLE_DE && c->de.gated;
            if (!is_colour && !is_on_clock_grid(scan, pin, clock, gated ? 2 : 1))
                return NO_FIT;
            if (is_colour && !is_on_clock_grid(scan, pin, clock, 1))
                fit = FITS_SYNCS;
            shortest |= pin->shortest_ps &&
                        (double)pin->shortest_ps < ONE_PERIOD_AT_MOST * clock->mean_period_ps;
        }
    return fit == FITS_ALL && shortest ? FITS_TIGHTLY : fit;
}

static bool is_named_clock(const struct candidate *c, const struct net *net)
{
    return net->width == 1 &&
           (candidate_name_score(c, net, LABEL_CLOCK) || name_says_clock(net->name));
}

static bool is_named_enable(const struct candidate *c, const struct net *net)
{
    return candidate_name_score(c, net, LABEL_ENABLE) > 0;
}

/* How surely a name says that a clock goes to the panel. */
enum claim {
    NO_CLAIM,
    CLAIM_OUTPUT,     /* clk_out, which may be a PLL's. */
    CLAIM_PIXELS,     /* pixel_clk */
    CLAIM_PIN,        /* pclk */
    CLAIM_OUTPUT_PIN, /* pclk_o or lcd_clk */
    CLAIM_SAME_PREFIX /* lcd_clk beside lcd_de */
};

/* APB and cameras have a PCLK too. */
static bool clocks_other_bus(const struct candidate *c, const struct net *clock)
{
    static const char words[] = "psel penable paddr pwrite pready presetn href xclk";
    const struct scan *scan = c->finder.scan;
    const struct prefix prefix = label_prefix(clock, LABEL_PIXEL_CLOCK);
    for (size_t i = 0; i < scan->watched_count && name_score(clock->name, "pclk"); i++) {
        const struct net *net = scan->watched[i];
        if (net->scope == clock->scope && name_score(net->name, words) &&
            !finder_uses(&c->finder, tap_whole(net)) &&
            strcmp(name_prefix(net->name, words).text, prefix.text) == 0)
            return true;
    }
    return false;
}

static enum claim claim_of_name(const struct candidate *c, const struct net *net)
{
    if (net->vars->direction == PORT_INPUT)
        return NO_CLAIM;
    if (*c->prefix.text && candidate_shares_prefix(c, net, LABEL_CLOCK))
        return CLAIM_SAME_PREFIX;
    if (name_is_input(net->name))
        return NO_CLAIM;
    if (candidate_name_score(c, net, LABEL_PIXEL_CLOCK) >= CLEARLY_NAMED)
        return clocks_other_bus(c, net)                  ? NO_CLAIM
               : name_is_output(net->name)               ? CLAIM_OUTPUT_PIN
               : text_mentions(net->name, "pix|pxl|vga") ? CLAIM_PIXELS
                                                         : CLAIM_PIN;
    if (net->width == 1 && candidate_name_score(c, net, LABEL_PIXEL_CLOCK) &&
        !name_is_other_bus(net->name) && !name_has_word(net->name, "pclk"))
        return CLAIM_OUTPUT;
    if (net->width > 1 || name_score(net->name, "clk clock ck clkout clko") < CLEARLY_NAMED)
        return NO_CLAIM;
    return name_has_word(net->name, "lcd tft panel dpi disp display ltdc")  ? CLAIM_OUTPUT_PIN
           : name_has_word(net->name, "o out output clkout clko video vid") ? CLAIM_OUTPUT
                                                                            : NO_CLAIM;
}

static enum claim claim_of(const struct candidate *c, const struct net *net)
{
    return candidate_in_scope(c, net) ? claim_of_name(c, net) : NO_CLAIM;
}

bool is_named_as_clock_pin(const struct candidate *c, const struct net *net)
{
    return claim_of_name(c, net) > CLAIM_OUTPUT;
}

/* Whether an unnamed clock leaves the design on the connector that has the syncs. */
static bool is_on_connector(const struct candidate *c, const struct net *net)
{
    return candidate_has(c, ROLE_DE) && !c->seed_is_named && !is_named_clock(c, net) &&
           (net == c->seed.net ||
            (net->vars->direction == PORT_OUTPUT && candidate_in_scope(c, net)));
}

/* Far from half duty, like an enable that is high for one period of a faster clock. */
static bool is_strobe(const struct signal_stats *b)
{
    return stats_off_half_duty(b) > half_duty_slack;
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
    const int pixel_word = candidate_name_score(c, net, LABEL_PIXEL_CLOCK);
    const bool beside = candidate_in_scope(c, net), dead = stats_is_idle(clock);
    /* To an analyser its own clock looks idle, and one that is too fast looks like noise. */
    if (!fit && (scan->has_row_per_clock || (scan->jitter_ps && !dead)))
        return 0;
    const enum claim claim = claim_of(c, net);
    if (claim > CLAIM_OUTPUT || (claim && (fit || dead)) ||
        (fit >= FITS_ALL && is_on_connector(c, net) && !is_strobe(clock)))
        return PIXEL_CLOCK_PIN + PIXEL_CLOCK_PIN_PER_CLAIM * (int)claim +
               PIXEL_CLOCK_PIN_ACTIVE * !dead + PIXEL_CLOCK_PIN_PER_FIT * (int)fit + pixel_word +
               CLOCK_MINUS_WIRE * name_is_negative(net->name);
    /* A steady clock of another rate may be a PLL's input. An unsteady one is broken. */
    const bool broken = named && beside && net->vars->direction != PORT_INPUT &&
                        candidate_name_score(c, net, LABEL_CLOCK) >= CLEARLY_NAMED &&
                        (!stats_is_clock(clock) || clock->pauses);
    if (!fit)
        return PIXEL_CLOCK_BROKEN * broken;
    const struct pixel_rate rate = find_pixel_rate(c, tap, clock->mean_period_ps);
    int score = PIXEL_CLOCK_FITS + PIXEL_CLOCK_PER_FIT * (int)fit;
    if (rate.matches_mode)
        score += rate.divide == 1 ? PIXEL_CLOCK_MODE : PIXEL_CLOCK_DIVIDED_MODE;
    score += PIXEL_CLOCK_UNNAMED_STROBE * (!named && is_strobe(clock));
    score += pixel_word ? PIXEL_CLOCK_PIXEL_NAME : PIXEL_CLOCK_NAME * named;
    score += PIXEL_CLOCK_SOURCE_SCOPE * (net->scope == c->source_scope);
    score += PIXEL_CLOCK_SAME_SCOPE * beside;
    score += PIXEL_CLOCK_INPUT * (net->vars->direction == PORT_INPUT);
    return score - net->depth % CLOCK_LEVELS + CLOCK_MINUS_WIRE * name_is_negative(net->name);
}

/* The scope of the seed's innermost copy: the module that makes it, which has its clock. */
static const char *scope_of_source(const struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    const struct net *source = c->seed.net;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->depth > source->depth && net->width == 1 &&
            scan_net_stats(scan, net)->fingerprint == candidate_stats(c, c->seed)->fingerprint)
            source = net;
    }
    return source->scope;
}

static bool same_rate(const struct signal_stats *a, const struct signal_stats *b)
{
    return fabs(a->mean_period_ps - b->mean_period_ps) < a->mean_period_ps / SAME_RATE_ONE_IN;
}

/* Ranks all clocks, or only those that are `running`. With `rate`, ranks only the clocks of that
 * rate, and favours those beside the pins. */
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
            const int copy_score = PIXEL_CLOCK_COPY_SAME_SCOPE * candidate_in_scope(c, net) +
                                   PIXEL_CLOCK_COPY_SAME_BUS * (net == c->seed.net);
            if (score > 0)
                ranking_add(&ranking, scan, tap, rate ? score + copy_score : score);
        }
    }
    return ranking;
}

/* Where the pins have a DE and no clock pin, any idle clock beside them may be that pin. So may a
 * port just inside that the bench has left open. */
static bool may_be_missing_pin(const struct candidate *c, const struct net *net)
{
    const struct net *seed = c->seed.net;
    if (c->has_clock_pin || !candidate_has(c, ROLE_DE) || net->vars->direction == PORT_INPUT ||
        name_is_input(net->name) || name_rules_out_lane(net->name) || clocks_other_bus(c, net))
        return false;
    return net->scope == seed->scope || (net->depth == seed->depth + 1 &&
                                         net_is_inside(net, seed) && is_named_as_clock_pin(c, net));
}

/* An idle net that is named as a clock pin, and is not the one that was chosen. */
static struct tap idle_rival(const struct candidate *c, const struct net *chosen)
{
    const struct scan *scan = c->finder.scan;
    for (size_t i = 0; i < scan->watched_count && !scan->has_row_per_clock; i++) {
        const struct net *net = scan->watched[i];
        if (net != chosen && stats_is_idle(scan_net_stats(scan, net)) && is_named_clock(c, net) &&
            (claim_of(c, net) || may_be_missing_pin(c, net)) && !name_is_negative(net->name))
            return tap_whole(net);
    }
    return (struct tap){0};
}

static void note_clock_pin(struct candidate *c, const struct net *clock)
{
    const enum claim claim = claim_of(c, clock);
    c->has_clock_pin = claim > CLAIM_OUTPUT || is_on_connector(c, clock);
    finder_mark_named(&c->finder, ROLE_CLK, ROLE_CLK, claim);
}

bool find_pixel_clock(struct candidate *c)
{
    if (candidate_has(c, ROLE_CLK))
        note_clock_pin(c, candidate_tap(c, ROLE_CLK).net);
    if (!roles_want(&c->finder.roles, ROLE_CLK))
        return true;
    c->source_scope = scope_of_source(c);
    struct ranking ranking = rank_clocks(c, false, NULL);
    if (!ranking.best.net)
        return true;
    const struct signal_stats *best = candidate_stats(c, ranking.best);
    if (stats_is_idle(best)) {
        c->finder.inner[ROLE_CLK] = rank_clocks(c, true, NULL).best;
        ranking.tie_count = 0;
    } else if (ranking.score < PIXEL_CLOCK_PIN && stats_is_clock(best)) {
        const struct tap outermost = rank_clocks(c, true, best).best;
        ranking.best = outermost.net ? outermost : ranking.best;
    }
    /* Clocks that give one pixel rate serve equally well. */
    const double pixel_ps = find_pixel_rate(c, ranking.best, best->mean_period_ps).pixel_ps;
    unsigned ties = 0;
    for (unsigned i = 0; i < ranking.tie_count; i++) {
        const double period = candidate_stats(c, ranking.ties[i])->mean_period_ps;
        if (fabs(find_pixel_rate(c, ranking.ties[i], period).pixel_ps - pixel_ps) >
            pixel_ps / SAME_RATE_ONE_IN)
            ranking.ties[ties++] = ranking.ties[i];
    }
    ranking.tie_count = ties;
    note_clock_pin(c, ranking.best.net);
    if (!stats_is_idle(best))
        c->rival_clock = idle_rival(c, ranking.best.net);
    return ranking_assign(&ranking, &c->finder, ROLE_CLK);
}
