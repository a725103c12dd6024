/* clocking.c: when a clocked link is sampled: on a clock's edges, or with no clock on a grid. */
#include <math.h>

#include "base/cpu.h"
#include "base/text.h"
#include "feed.h"

enum {
    MAX_IDLE_SAMPLES = 1 << 20, /* More than any vertical blanking has. */
    START_UP_EDGES = 4,         /* Of DE or HS. Before them, a reset may move the pins. */
    RUNT_ONE_IN = 3             /* A runt is shorter than this share of the usual phase. */
};

/* The pin whose edges show where a pixel begins. */
static int reference_role(const struct feed *f)
{
    return roles_have(&f->pin_map->roles, ROLE_DE) ? ROLE_DE : ROLE_HS;
}

/* Takes the middle clock of each pixel, so that pins may be a little early or late. */
static bool is_pixel(struct feed *f)
{
    const struct sampling *sampling = &f->pin_map->sampling;
    struct clocking *c = &f->clocking;
    if (!sampling->divide)
        return f->before[ROLE_CE].value != sampling->enable_low;
    const bool reference = f->before[reference_role(f)].value;
    c->phase =
        (reference && !c->reference_was) || c->phase + 1 == sampling->divide ? 0 : c->phase + 1;
    c->reference_was = reference;
    return c->phase == sampling->divide / 2;
}

static inline void sample_at(struct feed *f, int64_t time_ps)
{
    struct clocking *c = &f->clocking;
    if (c->skips && !is_pixel(f))
        return;
    f->period_ps =
        c->sample_ps && time_ps - c->sample_ps < PNL_PS_PER_MS ? time_ps - c->sample_ps : 0;
    c->sample_ps = time_ps;
    f->sample(f, f->dump->untimed ? PNL_NO_TIME : time_ps);
}

/* Of the phase before an edge to this level: the shorter of the last two, since one may be a
 * pause. */
static inline int64_t usual_width(const struct clocking *c, bool level)
{
    const int64_t *last = c->widths_ps[level];
    return last[0] < last[1] ? last[0] : last[1];
}

PNL_NOINLINE static void judge_short_phase(struct feed *f, int64_t time_ps, bool level)
{
    const struct clocking *c = &f->clocking;
    const int64_t width = time_ps - c->change_ps, period = width + usual_width(c, !level);
    if (f->paused)
        return;
    if (RUNT_ONE_IN * (width + c->resolution_ps) < usual_width(c, level) && !f->dump->untimed)
        pnl_vpanel_runt(f->testbed->vpanel, time_ps, width);
    if (c->narrow_one_in * (width + c->unit_ps) < period)
        pnl_edge_meter_narrow(pnl_vpanel_edges(f->testbed->vpanel), time_ps,
                              (struct pnl_clock_phase){!level, width, c->unit_ps}, period,
                              c->narrow_one_in);
}

/* A phase that is too short, in either way, is under a third of the last high or low one. */
static inline void watch_phase(struct feed *f, int64_t time_ps, bool level)
{
    struct clocking *c = &f->clocking;
    const int64_t width = time_ps - c->change_ps;
    if (RUNT_ONE_IN * width < c->widths_ps[0][0] || RUNT_ONE_IN * width < c->widths_ps[1][0])
        judge_short_phase(f, time_ps, level);
    c->widths_ps[level][1] = c->widths_ps[level][0];
    c->widths_ps[level][0] = width;
    c->change_ps = time_ps;
}

void feed_follow_clock(struct feed *feed, const struct channel *clock, int64_t time_ps)
{
    const struct channel *was = &feed->before[ROLE_CLK];
    const enum edge edge = feed->pin_map->sampling.edge;
    if (clock->unknown || (!was->unknown && was->value == clock->value))
        return;
    watch_phase(feed, time_ps, clock->value);
    if (edge < EDGE_BOTH && clock->value != (edge == EDGE_RISING))
        return;
    if (feed->paused)
        feed->clocking.sample_ps = time_ps;
    else
        sample_at(feed, time_ps);
}

/* The pins whose known values change, as the edge meter numbers them. */
static unsigned changed_pins(const struct feed *f, const struct changes *changes)
{
    unsigned pins = 0;
    for (size_t i = 0; i < changes->changed_count; i++) {
        const uint32_t role = changes->changed[i];
        if (role < ROLE_DE || role > ROLE_RGB)
            continue;
        const struct channel *now = &changes->channels[role], *was = &f->before[role];
        if ((now->value ^ was->value) & ~(now->unknown | was->unknown))
            pins |= 1U << (role < ROLE_R ? role - ROLE_DE : PNL_EDGE_PINS - 1);
    }
    return pins;
}

void feed_time_changes(struct feed *feed, const struct changes *changes)
{
    struct clocking *c = &feed->clocking;
    const struct channel *clock = &changes->channels[ROLE_CLK];
    const unsigned pins = changed_pins(feed, changes);
    if (!pins || feed->paused || !changes->dumping || clock->unknown)
        return;
    if (c->line_edges < START_UP_EDGES) {
        c->line_edges += pins >> (reference_role(feed) - ROLE_DE) & 1;
        return;
    }
    const struct pnl_clock_phase phase = {clock->value, usual_width(c, !clock->value),
                                          feed->dump->clocking == DUMP_SIMULATED ? 0 : c->unit_ps};
    pnl_edge_meter_change(pnl_vpanel_edges(feed->testbed->vpanel), changes->time_ps, pins, phase,
                          changes->time_ps - c->change_ps);
}

void feed_take_ticks(void *context, uint32_t channel, struct pnl_clock_walk *walk, int64_t until_ps)
{
    struct feed *f = context;
    const struct sampling *sampling = &f->pin_map->sampling;
    if (channel != ROLE_CLK || !f->sample || f->paused || sampling->edge >= EDGE_BOTH ||
        sampling->grid_ps > 0)
        return;
    const bool first_samples = f->before[ROLE_CLK].value != (sampling->edge == EDGE_RISING);
    for (struct pnl_clock_walk second = *walk;
         pnl_clock_walk_next(&second), second.time_ps < until_ps;) {
        sample_at(f, first_samples ? walk->time_ps : second.time_ps);
        f->clocking.change_ps = second.time_ps;
        pnl_clock_walk_next(&second);
        *walk = second;
    }
}

/* Samples lie in the middle of their periods. */
void feed_advance_grid(struct feed *feed, double until_ps)
{
    struct clocking *c = &feed->clocking;
    const double period = feed->pin_map->sampling.grid_ps;
    const bool stopped = until_ps - c->next_ps > MAX_IDLE_SAMPLES * period;
    for (int count = 0;
         c->next_ps < until_ps && count < (c->stopped && stopped ? 1 : MAX_IDLE_SAMPLES); count++) {
        sample_at(feed,
                  (int64_t)c->next_ps > c->sample_ps ? (int64_t)c->next_ps : c->sample_ps + 1);
        c->next_ps += period;
        c->lines.samples++;
    }
    c->stopped = stopped;
    if (stopped) {
        pnl_vpanel_pause(feed->testbed->vpanel);
        c->next_ps = until_ps + period / 2;
    }
}

/* An analyser with few samples in a pixel moves edges by whole pixels. An edge within that error of
 * one of the mode's edges is moved there. */
static double snap_to_mode(const struct feed *f, double time_ps)
{
    const struct sampling *sampling = &f->pin_map->sampling;
    const struct pnl_axis *h = &sampling->grid_line;
    const double period = sampling->grid_ps, total = pnl_axis_total(h);
    if (!h->active || !feed_is_undersampled(f))
        return time_ps;
    const double start = roles_have(&f->pin_map->roles, ROLE_HS) ? h->sync + h->back : 0,
                 marks[] = {0, total, start ? h->sync : 0, start, start + h->active},
                 pixels = (time_ps - f->clocking.line_ps) / period, x = fmod(pixels, total);
    double nearest = 0;
    for (size_t i = 1; i < PNL_COUNT(marks); i++)
        nearest = fabs(marks[i] - x) < fabs(nearest - x) ? marks[i] : nearest;
    return fabs(nearest - x) * period < (double)f->pinout.period_slack_ps - period
               ? time_ps + (nearest - x) * period
               : time_ps;
}

/* A line begins. With no edge to hold it, the grid drifts through a vertical blanking, so that is
 * measured in the lines before it. Within the error of that, it has a whole number of them. */
static void bridge_pause(struct feed *f, double time_ps)
{
    struct clocking *c = &f->clocking;
    const struct line_run *run = &c->lines;
    const double period = f->pin_map->sampling.grid_ps,
                 pixels = run->count ? (double)run->pixels
                                     : pnl_axis_total(&f->pin_map->sampling.grid_line),
                 line_ps = run->count ? (c->line_ps - run->from_ps) / (double)run->count
                                      : pixels * period;
    if (!run->begun || line_ps <= 0 || time_ps - c->line_ps < 1.5 * line_ps)
        return;
    const double lines = (time_ps - c->line_ps) / line_ps,
                 error =
                     2 * (double)c->unit_ps / period * (1 + lines / fmax((double)run->count, 1));
    const bool whole = fabs(lines - round(lines)) * pixels <= error;
    const double left = round((whole ? round(lines) : lines) * pixels) - (double)run->samples,
                 step_ps = (time_ps - c->next_ps) / (left - 0.5);
    c->lines.begun = false;
    if (left < pixels / 2 || left > MAX_IDLE_SAMPLES)
        return;
    c->rounded_pixels = fmax(c->rounded_pixels, whole ? error : 0);
    for (int i = 0; i < (int)left; i++)
        sample_at(f, (int64_t)(c->next_ps + i * step_ps));
    c->next_ps = INFINITY;
}

static void begin_line(struct feed *f, double time_ps)
{
    struct clocking *c = &f->clocking;
    const struct line_run run = c->lines;
    c->lines = run.begun ? (struct line_run){run.from_ps, run.count + 1, run.samples, 0, true}
                         : (struct line_run){.from_ps = time_ps, .begun = true};
    c->line_ps = time_ps;
    c->next_ps = time_ps + f->pin_map->sampling.grid_ps / 2;
}

/* Aligns a recovered grid from the start, using the first line that the pin finder saw. */
static void start_grid(struct feed *f, double time_ps)
{
    const struct sampling *sampling = &f->pin_map->sampling;
    const double period = sampling->grid_ps,
                 line_ps = pnl_axis_total(&sampling->grid_line) * period,
                 known_ps = sampling->grid_recovered ? sampling->first_line_ps : time_ps;
    f->clocking.next_ps = known_ps + (ceil((time_ps - known_ps) / period - 0.5) + 0.5) * period;
    f->clocking.lines.begun = false;
    f->clocking.line_ps =
        line_ps > 0 ? known_ps + floor((time_ps - known_ps) / line_ps) * line_ps : 0;
}

void feed_follow_grid(struct feed *feed, const struct changes *changes)
{
    static const int controls[] = {ROLE_HS, ROLE_DE, ROLE_VS};
    const struct sampling *sampling = &feed->pin_map->sampling;
    struct clocking *c = &feed->clocking;
    const double time_ps = (double)changes->time_ps;
    if (feed->paused) {
        start_grid(feed, time_ps);
        return;
    }
    if (!sampling->grid_recovered) {
        feed_advance_grid(feed, time_ps);
        return;
    }
    const int reference = roles_have(&feed->pin_map->roles, ROLE_HS) ? ROLE_HS : ROLE_DE;
    for (size_t i = 0; i < PNL_COUNT(controls); i++) {
        const struct channel *pin = &changes->channels[controls[i]];
        if (pin->value == feed->before[controls[i]].value)
            continue;
        const bool begins_line =
            controls[i] == reference && pin->value == sampling->line_begins_high;
        if (begins_line)
            bridge_pause(feed, time_ps);
        feed_advance_grid(feed, snap_to_mode(feed, time_ps));
        feed->before[controls[i]] = *pin;
        if (begins_line)
            begin_line(feed, time_ps);
    }
    /* Samples are held back while an edge could still turn out to have come before them. */
    const bool coarse = 2 * (double)c->resolution_ps > sampling->grid_ps;
    feed_advance_grid(feed, time_ps - (coarse ? 2 * (double)c->resolution_ps : 0));
}
