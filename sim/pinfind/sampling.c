/* sampling.c: settles the edge, the pixel rate and the place of the picture for a parallel link. */
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "parallel.h"

/* Where in the clock's period a change came, from -0.5 to 0.5 around the rising edge. */
static double phase_of(const struct behaviour *clock, int64_t time_ps)
{
    const double periods = (double)(time_ps - clock->rise_ps) / clock->mean_period_ps;
    return periods - round(periods);
}

/* Pins that change on both sides of the rising edge were launched for the falling one. So were all
 * that an analyser sees change near it, since it cannot tell which came first. */
static bool is_launched_for_falling_edge(const struct reading *r, const struct behaviour *clock)
{
    const double jitter = (double)r->finder.survey->jitter_ps / clock->mean_period_ps;
    unsigned before = 0, after = 0, elsewhere = 0;
    if (!jitter && clock->most_period_ps != clock->least_period_ps)
        return false;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < r->finder.roles.pins[role].count && role != ROLE_VS; t++) {
            const struct behaviour *pin = reading_behaviour(r, r->finder.roles.pins[role].taps[t]);
            for (unsigned n = 2; n < behaviour_remembered(pin); n++) {
                if (jitter && (double)llabs(clock->rise_ps - behaviour_change_ps(pin, n)) >
                                  4 * r->line.period_ps)
                    continue;
                const double phase = phase_of(clock, behaviour_change_ps(pin, n));
                before += phase < -1e-6 && phase > -0.25;
                after += phase >= -1e-6 && phase < 0.25;
                elsewhere += fabs(phase) >= 0.25;
            }
        }
    return jitter ? before + after > elsewhere : before && after && !elsewhere;
}

static bool changes_with_both_edges(const struct behaviour *bit, double period_ps)
{
    unsigned halves = 0;
    for (unsigned n = 2; n + 1 < behaviour_remembered(bit); n++)
        halves += fabs((double)(behaviour_change_ps(bit, n + 1) - behaviour_change_ps(bit, n)) /
                           period_ps -
                       0.5) < 0.1;
    return halves >= 3 && (double)bit->shortest_ps > 0.4 * period_ps;
}

/* Many colour bits must do it, and there must be too few for a pixel: one that is late is a fault.
 */
static bool is_double_rate(const struct reading *r, const struct behaviour *clock)
{
    const struct pnl_link_request *link = r->finder.request;
    const unsigned depth = pnl_link_stated(link, PNL_KEY_BPC) ? link->link.bpc : 10;
    unsigned bits = 0, moving = 0, doubled = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &r->finder.roles.pins[role];
        for (const struct tap *tap = pin->taps; tap < pin->taps + pin->count; tap++)
            for (unsigned bit = 0; bit < tap->width; bit++, bits++) {
                const struct behaviour *b =
                    reading_behaviour(r, (struct tap){tap->net, tap->low + bit, 1});
                moving += b->changes > 2;
                doubled += changes_with_both_edges(b, clock->mean_period_ps);
            }
    }
    return !r->de.gated && !r->finder.survey->jitter_ps && 2 * bits <= 3 * depth &&
           3 * doubled > moving && doubled > 1;
}

static void settle_edge(struct reading *r, const struct behaviour *clock)
{
    struct sampling *sampling = &r->finder.sampling;
    if (r->de.gated) {
        const bool high_with_clock =
            fabs(phase_of(clock, reading_behaviour(r, reading_tap(r, ROLE_DE))->rise_ps)) < 0.25;
        sampling->edge = high_with_clock ? EDGE_FALLING : EDGE_RISING;
        finder_note(&r->finder, PNL_CODE_PINS_ASSUMED,
                    "DE is gated by the clock, so the pins are sampled just before the %s edge, "
                    "while DE is high. "
                    "A panel needs hold time there that this leaves to the board's delays.",
                    high_with_clock ? "falling" : "rising");
    } else if (is_double_rate(r, clock)) {
        sampling->edge = EDGE_BOTH;
        finder_note(&r->finder, PNL_CODE_PINS_ASSUMED,
                    "The colours change with both clock edges, so each pixel is read as two "
                    "halves, the low bits "
                    "first. For the other order, say --edge both-high-first.");
    } else if (!r->finder.survey->jitter_ps && r->finder.wishes->has_panel &&
               match_mode(r, 0).mode.data_edge) {
        sampling->edge =
            match_mode(r, 0).mode.data_edge == PNL_DATA_ON_RISING ? EDGE_FALLING : EDGE_RISING;
    } else if (is_launched_for_falling_edge(r, clock)) {
        sampling->edge = EDGE_FALLING;
        if (!r->finder.survey->jitter_ps)
            finder_note(&r->finder, PNL_CODE_PINS_ASSUMED,
                        "The pins change around the rising clock edge, so they are sampled on the "
                        "falling one.");
    }
}

static void settle_rate(struct reading *r, struct tap clock, double period_ps)
{
    struct finder *finder = &r->finder;
    if (reading_has(r, ROLE_CE)) {
        finder->sampling.slack_ps += (int64_t)period_ps;
        const struct behaviour *enable = reading_behaviour(r, reading_tap(r, ROLE_CE));
        finder->sampling.pixel_ps =
            enable->all_high_ps ? period_ps * (double)(enable->rise_ps - enable->first_rise_ps) /
                                      (double)enable->all_high_ps
                                : period_ps;
        return;
    }
    const struct pixel_rate rate = find_pixel_rate(r, clock, period_ps);
    finder->sampling.pixel_ps = rate.pixel_ps;
    r->rate_is_open = rate.is_open && !finder->wishes->has_panel;
    if (rate.enable.net) {
        roles_add(&finder->roles, ROLE_CE, rate.enable);
        finder->sampling.enable_low = rate.enable_low;
        finder->sampling.slack_ps +=
            fabs(rate.pixel_ps - rate.divide * period_ps) > 1 ? (int64_t)period_ps + 1 : 0;
    } else if (rate.divide > 1) {
        finder->sampling.divide = rate.divide;
    }
    const double quickest = quickest_colour_ps(r);
    if (rate.divide > 1)
        finder_note(finder, PNL_CODE_PIXEL_RATE,
                    "A pixel is taken to last %.4g clocks, since %s. A panel with a clock pin "
                    "needs a clock at the pixel rate there.",
                    rate.pixel_ps / period_ps, rate.reason);
    else if (rate.step > 1 && rate.step <= 4 && fabs(quickest / period_ps - rate.step) < 0.3)
        finder_note(
            finder, PNL_CODE_PIXEL_RATE,
            "The pins change only every %u clocks. Each clock is still taken as a pixel, %s.",
            rate.step,
            r->has_clock_pin ? "since the panel gets that clock"
            : !rate.matches_mode
                ? "since no enable and no mode says otherwise; name an enable with --signal ce=NAME"
            : finder->wishes->has_panel ? "since that gives the panel's rate"
                                        : "since that gives a standard mode");
}

static void settle_without_clock(struct reading *r)
{
    struct sampling *sampling = &r->finder.sampling;
    const double locked_ps = locked_pixel_period(r);
    sampling->grid_ps = sampling->pixel_ps = locked_ps ? locked_ps : recover_pixel_period(r);
    sampling->grid_locked = locked_ps > 0;
    sampling->grid_recovered = true;
    sampling->slack_ps = (int64_t)sampling->grid_ps + 1;
    sampling->line_begins_high = !reading_has(r, ROLE_HS) || line_beat_high_share(&r->hs) < 0.5;
    const struct mode_match match = match_mode(r, sampling->pixel_ps);
    const struct line_beat *line = reading_has(r, ROLE_HS) ? &r->hs : &r->de;
    sampling->first_line_ps =
        (double)line->first_rise_ps -
        (sampling->line_begins_high ? 0
         : match.found && r->finder.survey->jitter_ps && !sampling->grid_locked &&
                 4 * (double)r->finder.survey->jitter_ps > sampling->grid_ps
             ? match.mode.h.sync * sampling->grid_ps
             : line_part_of_sync(line).length_ps);
    if (match.found)
        sampling->grid_line = match.mode.h;
    finder_note(&r->finder, PNL_CODE_PIXEL_RATE,
                "No clock goes with the pins, so a pixel is taken to last %.4g ns: %s%s.",
                sampling->pixel_ps / 1000,
                match.found
                    ? "of the rates that their edges fit, the nearest to mode "
                    : "the longest that their edges fit; give --panel to count in its pixels",
                match.label);
}

/* With no mode, the picture is all that is not sync. */
static struct pnl_axis axis_without_porches(double total, double sync)
{
    const int32_t all = (int32_t)lround(fmin(total, PNL_MAX_TOTAL)),
                  pulse = (int32_t)lround(fmin(sync, all / 2.0));
    return (struct pnl_axis){all - pulse, 0, pulse, 0, PNL_POLARITY_UNSTATED};
}

static void note_placement(struct reading *r, const struct mode_match *match)
{
    const struct placement *place = &r->finder.sampling.placement;
    if (match->found)
        finder_note(&r->finder, PNL_CODE_NO_DE,
                    "There is no DE pin, so the picture is placed by the syncs and the back "
                    "porches of %s %s: %dx%d, "
                    "%d pixels after HS begins and %d lines after VS does.",
                    r->finder.wishes->has_panel ? "mode" : "the nearest standard mode,",
                    match->label, place->h.active, place->v.active, place->h.sync + place->h.back,
                    place->v.sync + place->v.back);
    else
        finder_note(&r->finder, PNL_CODE_NO_DE,
                    "There is no DE pin, and no standard mode has these totals, so the frames hold "
                    "all but the syncs. "
                    "Give --panel to place the picture.");
}

/* With less than a line to go by: HS is the shorter level, and the line is the mode's. */
static void infer_line(struct reading *r, const struct pnl_mode *mode, double pixel_ps)
{
    const struct behaviour *hs = reading_behaviour(r, reading_tap(r, ROLE_HS));
    const struct survey *survey = r->finder.survey;
    const int64_t end_ps = survey->changes.time_ps,
                  high_ps = hs->all_high_ps + (hs->value ? end_ps - hs->rise_ps : 0);
    const bool active_high = 2 * high_ps < end_ps - survey->start_ps;
    const double sync_ps = mode->h.sync * pixel_ps, line_ps = pnl_axis_total(&mode->h) * pixel_ps;
    r->hs = (struct line_beat){.period_ps = line_ps,
                               .high_ps = (int64_t)(active_high ? sync_ps : line_ps - sync_ps)};
    for (unsigned n = behaviour_remembered(hs); n--;)
        if (behaviour_change_ps(hs, n) > survey->start_ps &&
            behaviour_became_zero(hs, n) != active_high) {
            r->hs.rise_ps = r->hs.first_rise_ps =
                behaviour_change_ps(hs, n) + (active_high ? 0 : (int64_t)sync_ps);
            r->hs.pulses = 1;
        }
}

static void place_picture(struct reading *r)
{
    struct sampling *sampling = &r->finder.sampling;
    struct placement *place = &sampling->placement;
    const struct mode_match match = match_mode(r, sampling->pixel_ps);
    const bool inferred = r->hs.period_ps <= 0 && match.found;
    if (inferred)
        infer_line(r, &match.mode, sampling->pixel_ps);
    const struct line_part sync = line_part_of_sync(&r->hs);
    const double pixel_ps = sampling->pixel_ps > 0 ? sampling->pixel_ps : 1,
                 end_ps = (double)r->finder.survey->changes.time_ps;
    const struct frame_beat *frame = &r->frame;
    sampling->placed = true;
    place->has_mode = match.found;
    place->h = match.found
                   ? match.mode.h
                   : axis_without_porches(sync.period_ps / pixel_ps, sync.length_ps / pixel_ps);
    place->v = match.found
                   ? match.mode.v
                   : axis_without_porches(frame->total_lines ? frame->total_lines : PNL_MAX_TOTAL,
                                          frame->sync_lines);
    place->h.polarity = line_beat_high_share(&r->hs) < 0.5 ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    place->v.polarity = frame->active_high ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    if (!match.found && place->v.active > 1) {
        place->v.active--; /* VS may begin before the HS that it belongs to. */
        place->v.front++;
    }
    place->every_line = !frame->sync_lines;
    place->first_vs_ps =
        frame->found && reading_behaviour(r, reading_tap(r, ROLE_VS))->changes <= RECENT_EDGES
            ? frame->first_ps
            : 0;
    place->counts_back =
        r->finder.survey->complete && match.found && r->hs.period_ps > 0 && r->hs.pulses &&
        ((place->every_line && r->finder.survey->dump->clocking != DUMP_SIMULATED) ||
         (frame->found && end_ps < (double)frame->first_ps +
                                       (pnl_axis_total(&place->v) + place->v.sync + place->v.back) *
                                           sync.period_ps));
    place->hs_ps =
        (double)r->hs.first_rise_ps - (place->h.polarity == PNL_ACTIVE_LOW ? sync.length_ps : 0);
    if (sampling->grid_recovered && !inferred && !place->syncs_swapped)
        place->hs_ps = sampling->first_line_ps;
    sampling->first_line_ps = place->hs_ps;
    sampling->line_begins_high = place->h.polarity == PNL_ACTIVE_HIGH;
    place->line_ps = sync.period_ps;
    note_placement(r, &match);
}

/* Beside an HS that never pulses, a VS that does is no sign of that. */
static bool syncs_are_swapped(const struct reading *r)
{
    if (!reading_has(r, ROLE_VS))
        return false;
    const struct behaviour *hs = reading_behaviour(r, reading_tap(r, ROLE_HS)),
                           *vs = reading_behaviour(r, reading_tap(r, ROLE_VS));
    return line_beat_of(vs).regular && vs->rises > 4 * hs->rises &&
           (hs->changes > 2 || vs->rises > 64);
}

/* Names say which is which, and the judge says that they are crossed; the picture is placed by what
 * they do. */
static void place_by_swapped_syncs(struct reading *r)
{
    const struct line_beat lines = line_beat_of(reading_behaviour(r, reading_tap(r, ROLE_VS)));
    r->finder.sampling.placement.syncs_swapped = true;
    r->line = r->hs = lines;
    r->frame = frame_beat_of(r->finder.survey, reading_behaviour(r, reading_tap(r, ROLE_HS)),
                             lines.period_ps);
}

void settle_sampling(struct reading *reading)
{
    struct reading *r = reading;
    const struct dump *dump = r->finder.survey->dump;
    const struct tap clock = reading_tap(r, ROLE_CLK), de = reading_tap(r, ROLE_DE);
    if (!de.net && syncs_are_swapped(r))
        place_by_swapped_syncs(r);
    if (clock.net && reading_behaviour(r, clock)->mean_period_ps > 0) {
        if (!r->finder.edge_is_given)
            settle_edge(r, reading_behaviour(r, clock));
        settle_rate(r, clock, reading_behaviour(r, clock)->mean_period_ps);
    } else if (!clock.net && dump->clocking == DUMP_PER_CLOCK) {
        r->finder.sampling.grid_ps = (double)dump->unit_fs / 1000;
        settle_rate(r, clock, r->finder.sampling.grid_ps);
    } else if (!clock.net) {
        settle_without_clock(r);
    }
    /* BLANK is DE with the other polarity, and no fault. */
    r->finder.sampling.de_inverted = de.net && name_score(de.net->name, "blank blanking") &&
                                     !name_is_negative(de.net->name) && r->de.regular &&
                                     line_beat_high_share(&r->de) < 0.5;
    if (!de.net) {
        place_picture(r);
        r->finder.sampling.de_inverted =
            r->finder.wishes->has_panel &&
            match_mode(r, r->finder.sampling.pixel_ps).mode.de_active_low;
    }
}
