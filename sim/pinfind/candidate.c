/* candidate.c: whether a reading is video, and how good a one. */
#include "parallel.h"

enum { LEVEL = 2000 /* What one level of the hierarchy is worth. */ };

bool candidate_is_named(const struct candidate *c, int role)
{
    const enum label label = role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
    const struct net *net = candidate_tap(c, role).net;
    return net && (label_score(c->finder.labels, net, label) >= CLEARLY_NAMED ||
                   candidate_shares_prefix(c, net, label));
}

int candidate_named_controls(const struct candidate *c)
{
    const int count = candidate_is_named(c, ROLE_DE) + candidate_is_named(c, ROLE_HS) +
                      candidate_is_named(c, ROLE_VS);
    const enum label label = c->seed_role == ROLE_DE ? LABEL_DE : LABEL_HS;
    return count == 1 && label_score(c->finder.labels, c->seed.net, label) < CLEARLY_NAMED &&
                   candidate_is_named(c, c->seed_role)
               ? 0
               : count;
}

static bool has_frames(const struct candidate *c)
{
    return c->frame.found || (c->de.regular && c->de.pauses);
}

bool candidate_is_active(const struct candidate *c)
{
    return candidate_stats(c, c->seed)->changes > 2 || c->line.pulses > 1;
}

/* Whether nameless colours are busy in the lines and rest between the frames. */
static bool colours_follow_frames(const struct candidate *c)
{
    unsigned blanked = 0, unblanked = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &c->finder.roles.pins[role];
        for (unsigned t = 0; t < pin->count; t++)
            for (unsigned bit = 0; bit < (pin->taps[t].net == c->seed.net ? pin->taps[t].width : 1);
                 bit++) {
                const struct tap tap = pin->taps[t].net == c->seed.net
                                           ? (struct tap){c->seed.net, pin->taps[t].low + bit, 1}
                                           : pin->taps[t];
                const struct signal_stats *stats = candidate_stats(c, tap);
                const bool is_blanked =
                    c->frame.found
                        ? stats_is_zero_in_vs(c->finder.scan, stats, &c->frame, c->line.period_ps)
                        : (double)(stats->longest_zero.to_ps - stats->longest_zero.from_ps) >
                              c->line.period_ps;
                blanked += is_blanked && 4 * stats->changes >= c->line.pulses;
                unblanked += !is_blanked && stats->changes > 2;
            }
    }
    return blanked > unblanked;
}

/* A processor's loops repeat after a few of its clocks. */
static bool is_too_short_for_a_line(const struct candidate *c)
{
    enum { LEAST_CLOCKS = 24 };
    const struct scan *scan = c->finder.scan;
    bool has_clock = false;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct signal_stats *stats = scan_stats(scan, tap_whole(scan->watched[i]));
        if (stats_is_clock(stats) && LEAST_CLOCKS * stats->mean_period_ps <= c->line.period_ps)
            return false;
        has_clock |= stats_is_clock(stats) &&
                     label_score(c->finder.labels, scan->watched[i], LABEL_CLOCK) >= CLEARLY_NAMED;
    }
    return has_clock || c->line.period_ps < LEAST_CLOCKS * (double)scan->dump->unit_fs / 1000;
}

/* As a counter's carry is. */
static bool has_strobe_for_hs(const struct candidate *c)
{
    const struct line_part sync = line_part_of_sync(&c->hs);
    return !candidate_is_named(c, ROLE_HS) && c->hs.regular && sync.length_ps < sync.period_ps / 50;
}

/* Timers, serial ports and bus strobes have rhythms too, so names or a second sign must agree. */
bool candidate_is_video(const struct candidate *c)
{
    const int named = candidate_named_controls(c);
    const bool both = candidate_has(c, ROLE_HS) && candidate_has(c, ROLE_DE),
               named_colours = c->colours_named && candidate_has_colours(c);
    if (named >= 2)
        return candidate_is_active(c) || !name_is_input(c->seed.net->name);
    if (named && named_colours && (candidate_is_active(c) || !candidate_has(c, ROLE_RGB)))
        return true;
    if (!c->line.regular || (!named && is_too_short_for_a_line(c)))
        return false;
    if (named && (both || has_frames(c)))
        return true;
    /* Among hundreds of standard modes, one fits many a timer. */
    const bool video_is_likely =
        c->finder.request->has_panel ||
        (c->finder.scan->dump->clocking != DUMP_SIMULATED && match_line(c, 0).near);
    if (match_mode(c, 0).near &&
        (has_frames(c) || both || named || (video_is_likely && candidate_has_colours(c))))
        return true;
    if (has_strobe_for_hs(c) && !named_colours && !both)
        return false;
    const bool coloured =
        named_colours || c->has_unordered_colours || (has_frames(c) && colours_follow_frames(c));
    if (candidate_has(c, ROLE_HS))
        return c->frame.found ? coloured || (both && c->frame.total_lines &&
                                             c->seed.net->depth == c->finder.scan->top_depth)
                              : both && coloured;
    const bool frames_repeat = candidate_stats(c, c->seed)->bursts.even > 0 &&
                               c->de.pulses > 8 * candidate_stats(c, c->seed)->pauses;
    return has_frames(c) && coloured &&
           (named_colours || (frames_repeat && candidate_tap(c, ROLE_G).width > 1));
}

/* Syncs that are bits of a bus have their colours in it too, if it is the pins. */
static bool colours_are_outside_bus(const struct candidate *c)
{
    const struct net *colour = candidate_tap(c, candidate_has(c, ROLE_RGB) ? ROLE_RGB : ROLE_G).net;
    return c->seed.net->width > 1 && colour && colour != c->seed.net;
}

int candidate_score(const struct candidate *c)
{
    const struct net *net = c->seed.net;
    const bool has_levels = c->finder.scan->dump->clocking == DUMP_SIMULATED;
    const bool clearly =
        label_score(c->finder.labels, net, c->seed_role == ROLE_HS ? LABEL_HS : LABEL_DE) >=
        CLEARLY_NAMED;
    const bool only_named = !candidate_is_active(c) && !name_is_output(net->name);
    const int controls =
        candidate_has(c, ROLE_HS) + candidate_has(c, ROLE_VS) + candidate_has(c, ROLE_DE);
    return (has_levels ? -LEVEL * net->depth : 0) + 400 * (clearly && name_is_output(net->name)) +
           100 * clearly - 400 * name_is_input(net->name) + 300 * candidate_is_active(c) -
           300 * only_named + 100 * (c->finder.request->has_panel && match_mode(c, 0).near) +
           120 * candidate_named_controls(c) + 60 * controls +
           (candidate_has_colours(c) ? 40 + 40 * c->colours_named : 0) -
           200 * has_strobe_for_hs(c) - 30 * colours_are_outside_bus(c) + (c->seed_role == ROLE_HS);
}
