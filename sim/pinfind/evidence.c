/* evidence.c: whether a reading is video, and how good a one. */
#include "parallel.h"

enum { LEVEL = 2000 /* What one level of the hierarchy is worth. */ };

bool reading_is_named(const struct reading *r, int role)
{
    const enum label label = role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
    const struct net *net = reading_tap(r, role).net;
    return net && (label_score(r->finder.labels, net, label) >= CLEARLY_NAMED ||
                   reading_is_kin(r, net, label));
}

int reading_named_controls(const struct reading *r)
{
    const int count =
        reading_is_named(r, ROLE_DE) + reading_is_named(r, ROLE_HS) + reading_is_named(r, ROLE_VS);
    const enum label label = r->seed_role == ROLE_DE ? LABEL_DE : LABEL_HS;
    return count == 1 && label_score(r->finder.labels, r->seed.net, label) < CLEARLY_NAMED &&
                   reading_is_named(r, r->seed_role)
               ? 0
               : count;
}

static bool has_frames(const struct reading *r)
{
    return r->frame.found || (r->de.regular && r->de.pauses);
}

bool reading_is_live(const struct reading *r)
{
    return reading_behaviour(r, r->seed)->changes > 2 || r->line.pulses > 1;
}

/* Whether nameless colours are busy in the lines and rest between the frames. */
static bool colours_keep_frames(const struct reading *r)
{
    unsigned resting = 0, restless = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &r->finder.roles.pins[role];
        for (unsigned t = 0; t < pin->count; t++)
            for (unsigned bit = 0; bit < (pin->taps[t].net == r->seed.net ? pin->taps[t].width : 1);
                 bit++) {
                const struct tap tap = pin->taps[t].net == r->seed.net
                                           ? (struct tap){r->seed.net, pin->taps[t].low + bit, 1}
                                           : pin->taps[t];
                const struct behaviour *b = reading_behaviour(r, tap);
                const bool rests =
                    r->frame.found
                        ? behaviour_rests_in_vs(r->finder.survey, b, &r->frame, r->line.period_ps)
                        : (double)(b->longest_dark.to_ps - b->longest_dark.from_ps) >
                              r->line.period_ps;
                resting += rests && 4 * b->changes >= r->line.pulses;
                restless += !rests && b->changes > 2;
            }
    }
    return resting > restless;
}

/* A processor's loops repeat after a few of its clocks. */
static bool is_too_short_for_a_line(const struct reading *r)
{
    enum { LEAST_CLOCKS = 24 };
    const struct survey *survey = r->finder.survey;
    bool has_clock = false;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct behaviour *b = survey_of(survey, tap_whole(survey->watched[i]));
        if (behaviour_is_clock(b) && LEAST_CLOCKS * b->mean_period_ps <= r->line.period_ps)
            return false;
        has_clock |= behaviour_is_clock(b) && label_score(r->finder.labels, survey->watched[i],
                                                          LABEL_CLOCK) >= CLEARLY_NAMED;
    }
    return has_clock || r->line.period_ps < LEAST_CLOCKS * (double)survey->dump->unit_fs / 1000;
}

/* As a counter's carry is. */
static bool has_strobe_for_hs(const struct reading *r)
{
    const struct line_part sync = line_part_of_sync(&r->hs);
    return !reading_is_named(r, ROLE_HS) && r->hs.regular && sync.length_ps < sync.period_ps / 50;
}

/* Timers, serial ports and bus strobes have rhythms too, so names or a second sign must agree. */
bool reading_is_video(const struct reading *r)
{
    const int named = reading_named_controls(r);
    const bool both = reading_has(r, ROLE_HS) && reading_has(r, ROLE_DE),
               named_colours = r->colours_named && reading_has_colours(r);
    if (named >= 2)
        return reading_is_live(r) || !name_is_inward(r->seed.net->name);
    if (named && named_colours && (reading_is_live(r) || !reading_has(r, ROLE_RGB)))
        return true;
    if (!r->line.regular || (!named && is_too_short_for_a_line(r)))
        return false;
    if (named && (both || has_frames(r)))
        return true;
    /* Among hundreds of standard modes, one fits many a timer. */
    const bool video_is_likely =
        r->finder.wishes->has_panel ||
        (r->finder.survey->dump->clocking != DUMP_SIMULATED && match_line(r, 0).near);
    if (match_mode(r, 0).near &&
        (has_frames(r) || both || named || (video_is_likely && reading_has_colours(r))))
        return true;
    if (has_strobe_for_hs(r) && !named_colours && !both)
        return false;
    const bool coloured =
        named_colours || r->has_loose_colours || (has_frames(r) && colours_keep_frames(r));
    if (reading_has(r, ROLE_HS))
        return r->frame.found ? coloured || (both && r->frame.total_lines &&
                                             r->seed.net->depth == r->finder.survey->top_depth)
                              : both && coloured;
    const bool frames_repeat = reading_behaviour(r, r->seed)->bursts.even > 0 &&
                               r->de.pulses > 8 * reading_behaviour(r, r->seed)->pauses;
    return has_frames(r) && coloured &&
           (named_colours || (frames_repeat && reading_tap(r, ROLE_G).width > 1));
}

/* Syncs that are bits of a bus have their colours in it too, if it is the pins. */
static bool lies_apart(const struct reading *r)
{
    const struct net *colour = reading_tap(r, reading_has(r, ROLE_RGB) ? ROLE_RGB : ROLE_G).net;
    return r->seed.net->width > 1 && colour && colour != r->seed.net;
}

int reading_score(const struct reading *r)
{
    const struct net *net = r->seed.net;
    const bool has_levels = r->finder.survey->dump->clocking == DUMP_SIMULATED;
    const bool clearly =
        label_score(r->finder.labels, net, r->seed_role == ROLE_HS ? LABEL_HS : LABEL_DE) >=
        CLEARLY_NAMED;
    const bool only_named = !reading_is_live(r) && !name_is_outward(net->name);
    const int controls =
        reading_has(r, ROLE_HS) + reading_has(r, ROLE_VS) + reading_has(r, ROLE_DE);
    return (has_levels ? -LEVEL * net->depth : 0) + 400 * (clearly && name_is_outward(net->name)) +
           100 * clearly - 400 * name_is_inward(net->name) + 300 * reading_is_live(r) -
           300 * only_named + 100 * (r->finder.wishes->has_panel && match_mode(r, 0).near) +
           120 * reading_named_controls(r) + 60 * controls +
           (reading_has_colours(r) ? 40 + 40 * r->colours_named : 0) - 200 * has_strobe_for_hs(r) -
           30 * lies_apart(r) + (r->seed_role == ROLE_HS);
}
