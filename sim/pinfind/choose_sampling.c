/* choose_sampling.c: chooses the clock edge, the pixel rate and the picture's place for a parallel
 * link. */
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "parallel.h"

enum {
    LINES_OF_KNOWN_PHASE = 4,   /* Further back, an analyser's drift hides the clock's phase. */
    LEAST_HALF_PERIODS = 3,     /* Pulses of half a period, in a bit that is double rate. */
    MAX_NOTED_STEP = 4,         /* A longer step is a coarse picture rather than a fast clock. */
    LEAST_LINES_IN_A_FRAME = 4, /* These two are for a VS pin that carries HS. */
    LINES_WITHOUT_FRAME = 64
};

/* In clock periods. */
static const double near_edge = 0.25;
static const double at_edge = 1e-6;
static const double half_period_slack = 0.1;
static const double shortest_half_period = 0.4;
static const double step_slack = 0.3;

/* Where in the clock's period a change came, from -0.5 to 0.5 around the rising edge. */
static double phase_of(const struct signal_stats *clock, int64_t time_ps)
{
    const double periods = (double)(time_ps - clock->rise_ps) / clock->mean_period_ps;
    return periods - round(periods);
}

/* Pins that change just before and just after the rising edge are meant for the falling edge. An
 * analyser cannot order changes near an edge, so there it is enough that most are near it. */
static bool is_launched_for_falling_edge(const struct candidate *c,
                                         const struct signal_stats *clock)
{
    const double jitter = candidate_jitter_ps(c) / clock->mean_period_ps;
    unsigned before = 0, after = 0, elsewhere = 0;
    if (!jitter && clock->most_period_ps != clock->least_period_ps)
        return false;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < c->finder.roles.pins[role].count && role != ROLE_VS; t++) {
            const struct signal_stats *pin = candidate_stats(c, c->finder.roles.pins[role].taps[t]);
            for (unsigned n = RESET_CHANGES; n < stats_history_length(pin); n++) {
                if (jitter && (double)llabs(clock->rise_ps - stats_change_ps(pin, n)) >
                                  LINES_OF_KNOWN_PHASE * c->line.period_ps)
                    continue;
                const double phase = phase_of(clock, stats_change_ps(pin, n));
                before += phase < -at_edge && phase > -near_edge;
                after += phase >= -at_edge && phase < near_edge;
                elsewhere += fabs(phase) >= near_edge;
            }
        }
    return jitter ? before + after > elsewhere : before && after && !elsewhere;
}

static bool changes_with_both_edges(const struct signal_stats *bit, double period_ps)
{
    unsigned halves = 0;
    for (unsigned n = RESET_CHANGES; n + 1 < stats_history_length(bit); n++)
        halves += fabs((double)(stats_change_ps(bit, n + 1) - stats_change_ps(bit, n)) / period_ps -
                       0.5) < half_period_slack;
    return halves >= LEAST_HALF_PERIODS &&
           (double)bit->shortest_ps > shortest_half_period * period_ps;
}

/* Double rate needs many colour bits that change with both edges, and too few pins for a whole
 * pixel. A single such bit is late, which is a fault. */
static bool is_double_rate(const struct candidate *c, const struct signal_stats *clock)
{
    const struct pnl_link_request *link = c->finder.link_request;
    const unsigned depth = pnl_link_stated(link, PNL_KEY_BPC) ? link->link.bpc : 10;
    unsigned bits = 0, moving = 0, doubled = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &c->finder.roles.pins[role];
        for (const struct tap *tap = pin->taps; tap < pin->taps + pin->count; tap++)
            for (unsigned bit = 0; bit < tap->width; bit++, bits++) {
                const struct signal_stats *stats =
                    candidate_stats(c, (struct tap){tap->net, tap->low + bit, 1});
                moving += !stats_is_idle(stats);
                doubled += changes_with_both_edges(stats, clock->mean_period_ps);
            }
    }
    return !c->de.gated && !c->finder.scan->jitter_ps && 2 * bits <= 3 * depth &&
           3 * doubled > moving && doubled > 1;
}

static void choose_edge(struct candidate *c, const struct signal_stats *clock)
{
    struct sampling *sampling = &c->finder.sampling;
    if (c->de.gated) {
        const bool high_with_clock =
            fabs(phase_of(clock, candidate_pin_stats(c, ROLE_DE)->rise_ps)) < near_edge;
        sampling->edge = high_with_clock ? EDGE_FALLING : EDGE_RISING;
        finder_note(
            &c->finder, PNL_CODE_PINS_ASSUMED,
            "DE is gated by the clock, so the pins are sampled just before the %s edge, while DE "
            "is high. A panel needs hold time there that this leaves to the board's delays.",
            high_with_clock ? "falling" : "rising");
    } else if (is_double_rate(c, clock)) {
        sampling->edge = EDGE_BOTH;
        finder_note(&c->finder, PNL_CODE_PINS_ASSUMED,
                    "The colours change with both clock edges, so each pixel is read as two "
                    "halves, the low bits first. For the other order, say --edge both-high-first.");
    } else if (!c->finder.scan->jitter_ps && c->finder.request->has_panel &&
               match_mode(c, 0).mode.data_edge) {
        sampling->edge =
            match_mode(c, 0).mode.data_edge == PNL_DATA_ON_RISING ? EDGE_FALLING : EDGE_RISING;
        sampling->edge_is_panels = true;
    } else if (is_launched_for_falling_edge(c, clock)) {
        sampling->edge = EDGE_FALLING;
        if (!c->finder.scan->jitter_ps)
            finder_note(&c->finder, PNL_CODE_PINS_ASSUMED,
                        "The pins change around the rising clock edge, so they are sampled on the "
                        "falling one.");
    }
}

/* Pins with a DE are meant for a panel that takes every clock as a pixel, unless they are VGA's. */
static bool needs_clock_pin(const struct candidate *c)
{
    return candidate_has(c, ROLE_DE) && !text_mentions(c->seed.net->name, "vga");
}

static struct signal_option enable_option(struct pixel_rate rate)
{
    struct signal_option option = {""};
    char *name = tap_name(rate.enable);
    pnl_append(option.text, sizeof option.text, "--signal 'ce=%s%s'", rate.enable_low ? "~" : "",
               name);
    free(name);
    return option;
}

static void choose_rate(struct candidate *c, struct tap clock, double period_ps)
{
    struct finder *finder = &c->finder;
    if (candidate_has(c, ROLE_CE)) {
        finder->sampling.slack_ps += (int64_t)period_ps;
        const struct signal_stats *enable = candidate_pin_stats(c, ROLE_CE);
        const int64_t all_ps = enable->rise_ps - enable->first_rise_ps,
                      active_ps = finder->roles.enable_low ? all_ps - enable->all_high_ps
                                                           : enable->all_high_ps;
        finder->sampling.enable_low = finder->roles.enable_low;
        finder->sampling.pixel_ps =
            active_ps > 0 ? period_ps * (double)all_ps / (double)active_ps : period_ps;
        return;
    }
    if (finder->clocks_per_pixel) {
        finder->sampling.divide = finder->clocks_per_pixel > 1 ? finder->clocks_per_pixel : 0;
        finder->sampling.pixel_ps = finder->clocks_per_pixel * period_ps;
        return;
    }
    const struct pixel_rate rate = find_pixel_rate(c, clock, period_ps);
    finder->sampling.pixel_ps = rate.pixel_ps;
    c->rate_is_undecided = rate.is_undecided && !finder->request->has_panel;
    if (rate.enable.net) {
        roles_add(&finder->roles, ROLE_CE, rate.enable);
        finder->sampling.enable_low = rate.enable_low;
        finder->sampling.slack_ps +=
            fabs(rate.pixel_ps - rate.divide * period_ps) > 1 ? (int64_t)period_ps + 1 : 0;
    } else if (rate.divide > 1) {
        finder->sampling.divide = rate.divide;
    }
    const double shortest = shortest_colour_ps(c);
    if (rate.enable.net && candidate_clock_reaches_panel(c))
        finder_doubt(finder, ROLE_CE,
                     "A pixel is taken to last %.4g clocks, since there is a clock enable, but a "
                     "panel takes every clock. Say %s, or --clocks-per-pixel 1 if this clock goes "
                     "to the panel.",
                     rate.pixel_ps / period_ps, enable_option(rate).text);
    else if (rate.divide > 1 && !rate.enable.net && clock.net && needs_clock_pin(c))
        finder_doubt(
            finder, ROLE_CE,
            "A pixel is taken to last %u clocks, only since %s. Say --clocks-per-pixel %u, "
            "or --clocks-per-pixel 1 if this clock goes to the panel.",
            rate.divide, rate.reason, rate.divide);
    else if (rate.divide > 1)
        finder_note(finder, PNL_CODE_PIXEL_RATE,
                    "A pixel is taken to last %.4g clocks, since %s. A panel with a clock pin "
                    "needs a clock at the pixel rate there.",
                    rate.pixel_ps / period_ps, rate.reason);
    else if (rate.step > 1 && rate.step <= MAX_NOTED_STEP &&
             fabs(shortest / period_ps - rate.step) < step_slack)
        finder_note(
            finder, PNL_CODE_PIXEL_RATE,
            "The pins change only every %u clocks. Each clock is still taken as a pixel, %s.",
            rate.step,
            candidate_clock_reaches_panel(c)
                ? "since the panel gets that clock; if it does not, give --clocks-per-pixel"
            : !rate.matches_mode
                ? "since no enable and no mode says otherwise; name an enable with --signal ce=NAME"
            : finder->request->has_panel ? "since that gives the panel's rate"
                                         : "since that gives a standard mode");
}

static void recover_clock(struct candidate *c)
{
    struct sampling *sampling = &c->finder.sampling;
    const double locked_ps = locked_pixel_period(c);
    sampling->grid_ps = sampling->pixel_ps = locked_ps ? locked_ps : recover_pixel_period(c);
    sampling->grid_locked = locked_ps > 0;
    sampling->grid_recovered = true;
    sampling->slack_ps = (int64_t)sampling->grid_ps + 1;
    sampling->line_begins_high = !candidate_has(c, ROLE_HS) || line_timing_high_share(&c->hs) < 0.5;
    const struct mode_match match = match_mode(c, sampling->pixel_ps);
    const struct line_timing *line = candidate_has(c, ROLE_HS) ? &c->hs : &c->de;
    /* Where the samples are too coarse to measure the sync, the mode gives its length. */
    const bool coarse = c->finder.scan->jitter_ps && !sampling->grid_locked &&
                        LEAST_SAMPLES_IN_A_PIXEL * candidate_jitter_ps(c) > sampling->grid_ps;
    const double sync_ps = match.found && coarse ? match.mode.h.sync * sampling->grid_ps
                                                 : line_part_of_sync(line).length_ps;
    sampling->first_line_ps =
        (double)line->first_rise_ps - (sampling->line_begins_high ? 0 : sync_ps);
    if (match.found)
        sampling->grid_line = match.mode.h;
    finder_note(&c->finder, PNL_CODE_PIXEL_RATE,
                "No clock goes with the pins, so a pixel is taken to last %.4g ns: %s%s.",
                sampling->pixel_ps / 1000,
                match.found
                    ? "of the rates that their edges fit, the nearest to mode "
                    : "the longest that their edges fit; give --panel to count in its pixels",
                match.label);
}

/* With no mode, the picture is everything outside the sync. */
static struct pnl_axis axis_without_porches(double total, double sync)
{
    const int32_t all = (int32_t)lround(fmin(total, PNL_MAX_TOTAL)),
                  pulse = (int32_t)lround(fmin(sync, all / 2.0));
    return (struct pnl_axis){all - pulse, 0, pulse, 0, PNL_POLARITY_UNSTATED};
}

static void note_placement(struct candidate *c, const struct mode_match *match)
{
    const struct placement *place = &c->finder.sampling.placement;
    if (match->found)
        finder_note(
            &c->finder, PNL_CODE_NO_DE,
            "There is no DE pin, so the picture is placed by the syncs and the back porches of %s "
            "%s: %dx%d, %d pixels after HS begins and %d lines after VS does.",
            c->finder.request->has_panel ? "mode" : "the nearest standard mode,", match->label,
            place->h.active, place->v.active, place->h.sync + place->h.back,
            place->v.sync + place->v.back);
    else
        finder_note(&c->finder, PNL_CODE_NO_DE,
                    "There is no DE pin, and no standard mode has these totals, so the frames hold "
                    "all but the syncs. Give --panel to place the picture.");
}

/* With less than a line, takes the shorter level for the sync and the rest from the mode. */
static void infer_line(struct candidate *c, const struct pnl_mode *mode, double pixel_ps)
{
    const struct signal_stats *hs = candidate_pin_stats(c, ROLE_HS);
    const struct scan *scan = c->finder.scan;
    const int64_t end_ps = scan->changes.time_ps,
                  high_ps = hs->all_high_ps + (hs->value ? end_ps - hs->rise_ps : 0);
    const bool active_high = 2 * high_ps < end_ps - scan->start_ps;
    const double sync_ps = mode->h.sync * pixel_ps, line_ps = pnl_axis_total(&mode->h) * pixel_ps;
    c->hs = (struct line_timing){.period_ps = line_ps,
                                 .high_ps = (int64_t)(active_high ? sync_ps : line_ps - sync_ps)};
    for (unsigned n = stats_history_length(hs); n--;)
        if (stats_change_ps(hs, n) > scan->start_ps && stats_became_zero(hs, n) != active_high) {
            c->hs.rise_ps = c->hs.first_rise_ps =
                stats_change_ps(hs, n) + (active_high ? 0 : (int64_t)sync_ps);
            c->hs.pulses = 1;
        }
}

static void place_picture(struct candidate *c)
{
    struct sampling *sampling = &c->finder.sampling;
    struct placement *place = &sampling->placement;
    const struct mode_match match = match_mode(c, sampling->pixel_ps);
    const bool inferred = c->hs.period_ps <= 0 && match.found;
    if (inferred)
        infer_line(c, &match.mode, sampling->pixel_ps);
    const struct line_part sync = line_part_of_sync(&c->hs);
    const double pixel_ps = sampling->pixel_ps > 0 ? sampling->pixel_ps : 1,
                 end_ps = (double)c->finder.scan->changes.time_ps;
    const struct frame_timing *frame = &c->frame;
    sampling->placed = true;
    place->has_mode = match.found;
    place->h = match.found
                   ? match.mode.h
                   : axis_without_porches(sync.period_ps / pixel_ps, sync.length_ps / pixel_ps);
    place->v = match.found
                   ? match.mode.v
                   : axis_without_porches(frame->total_lines ? frame->total_lines : PNL_MAX_TOTAL,
                                          frame->sync_lines);
    place->h.polarity = line_timing_high_share(&c->hs) < 0.5 ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    place->v.polarity = frame->active_high ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    if (!match.found && place->v.active > 1) {
        place->v.active--; /* VS may begin before the HS that it belongs to. */
        place->v.front++;
    }
    place->every_line = !frame->sync_lines;
    place->first_vs_ps = frame->found && candidate_pin_stats(c, ROLE_VS)->changes <= RECENT_EDGES
                             ? frame->first_ps
                             : 0;
    place->counts_back =
        c->finder.scan->complete && match.found && c->hs.period_ps > 0 && c->hs.pulses &&
        ((place->every_line && c->finder.scan->dump->clocking != DUMP_SIMULATED) ||
         (frame->found && end_ps < (double)frame->first_ps +
                                       (pnl_axis_total(&place->v) + place->v.sync + place->v.back) *
                                           sync.period_ps));
    place->hs_ps =
        (double)c->hs.first_rise_ps - (place->h.polarity == PNL_ACTIVE_LOW ? sync.length_ps : 0);
    if (sampling->grid_recovered && !inferred && !place->syncs_swapped)
        place->hs_ps = sampling->first_line_ps;
    sampling->first_line_ps = place->hs_ps;
    sampling->line_begins_high = place->h.polarity == PNL_ACTIVE_HIGH;
    place->line_ps = sync.period_ps;
    note_placement(c, &match);
}

/* If HS is idle, VS needs many pulses before it counts as carrying the lines. */
static bool syncs_are_swapped(const struct candidate *c)
{
    if (!candidate_has(c, ROLE_VS))
        return false;
    const struct signal_stats *hs = candidate_pin_stats(c, ROLE_HS),
                              *vs = candidate_pin_stats(c, ROLE_VS);
    return line_timing_of(vs).regular && vs->rises > LEAST_LINES_IN_A_FRAME * hs->rises &&
           (!stats_is_idle(hs) || vs->rises > LINES_WITHOUT_FRAME);
}

/* The pins keep their named roles, so that the judge reports the swap. The picture is placed by
 * their real timing. */
static void place_by_swapped_syncs(struct candidate *c)
{
    const struct line_timing lines = line_timing_of(candidate_pin_stats(c, ROLE_VS));
    c->finder.sampling.placement.syncs_swapped = true;
    c->line = c->hs = lines;
    c->frame = frame_timing_of(c->finder.scan, candidate_pin_stats(c, ROLE_HS), lines.period_ps);
}

void choose_sampling(struct candidate *c)
{
    const struct dump *dump = c->finder.scan->dump;
    const struct tap clock = candidate_tap(c, ROLE_CLK), de = candidate_tap(c, ROLE_DE);
    if (!de.net && syncs_are_swapped(c))
        place_by_swapped_syncs(c);
    if (clock.net && candidate_stats(c, clock)->mean_period_ps > 0) {
        if (!c->finder.edge_is_given)
            choose_edge(c, candidate_stats(c, clock));
        choose_rate(c, clock, candidate_stats(c, clock)->mean_period_ps);
    } else if (!clock.net && dump->clocking == DUMP_PER_CLOCK) {
        c->finder.sampling.grid_ps = scan_unit_ps(c->finder.scan);
        choose_rate(c, clock, c->finder.sampling.grid_ps);
    } else if (!clock.net) {
        recover_clock(c);
    }
    /* BLANK is an inverted DE, which is not a fault. */
    c->finder.sampling.de_inverted = de.net && name_score(de.net->name, "blank blanking") &&
                                     !name_is_negative(de.net->name) && c->de.regular &&
                                     line_timing_high_share(&c->de) < 0.5;
    if (!de.net) {
        place_picture(c);
        c->finder.sampling.de_inverted =
            c->finder.request->has_panel &&
            match_mode(c, c->finder.sampling.pixel_ps).mode.de_active_low;
    }
}
