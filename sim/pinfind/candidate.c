/* candidate.c: whether a candidate is video, and its score. */
#include <string.h>

#include "parallel.h"

enum {
    LEAST_CLOCKS_IN_A_LINE = 24,   /* Anything shorter may be a processor's loop. */
    LEAST_LINES_BETWEEN_PAUSES = 8 /* For a DE with no HS. */
};

bool candidate_shares_prefix(const struct candidate *c, const struct net *net, enum label label)
{
    return c->seed_is_named && candidate_name_score(c, net, label) > 0 &&
           strcmp(label_prefix(net, label).text, c->prefix.text) == 0;
}

bool candidate_is_named(const struct candidate *c, int role)
{
    const enum label label = label_of(role);
    const struct net *net = candidate_tap(c, role).net;
    return net && (candidate_name_score(c, net, label) >= CLEARLY_NAMED ||
                   candidate_shares_prefix(c, net, label));
}

int candidate_named_controls(const struct candidate *c)
{
    const int count = candidate_is_named(c, ROLE_DE) + candidate_is_named(c, ROLE_HS) +
                      candidate_is_named(c, ROLE_VS);
    /* A vaguely named seed shares its own prefix, which alone proves nothing. */
    const bool seed_is_vague =
        candidate_name_score(c, c->seed.net, label_of(c->seed_role)) < CLEARLY_NAMED;
    return count == 1 && seed_is_vague && candidate_is_named(c, c->seed_role) ? 0 : count;
}

bool candidate_clock_reaches_panel(const struct candidate *c)
{
    const struct net *clock = candidate_tap(c, ROLE_CLK).net;
    if (candidate_has(c, ROLE_DE))
        return c->has_clock_pin || roles_have(c->finder.given, ROLE_CLK);
    /* A VGA monitor gets no clock. */
    return c->has_clock_pin && clock && !text_mentions(clock->name, "vga");
}

static bool has_frames(const struct candidate *c)
{
    return c->frame.found || (c->de.regular && c->de.pauses);
}

bool candidate_is_active(const struct candidate *c)
{
    return !stats_is_idle(candidate_stats(c, c->seed)) || c->line.pulses > 1;
}

static bool is_zero_between_frames(const struct candidate *c, const struct signal_stats *colour)
{
    if (c->frame.found)
        return stats_is_zero_in_vs(c->finder.scan, colour, &c->frame, c->line.period_ps);
    return (double)(colour->longest_zero.to_ps - colour->longest_zero.from_ps) > c->line.period_ps;
}

/* Whether most unnamed colours are busy in the lines and 0 between the frames. */
static bool colours_follow_frames(const struct candidate *c)
{
    unsigned blanked = 0, unblanked = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &c->finder.roles.pins[role];
        for (const struct tap *tap = pin->taps; tap < pin->taps + pin->count; tap++) {
            const bool by_bit = tap->net == c->seed.net;
            for (unsigned bit = 0; bit < (by_bit ? tap->width : 1); bit++) {
                const struct signal_stats *stats =
                    candidate_stats(c, by_bit ? (struct tap){tap->net, tap->low + bit, 1} : *tap);
                const bool is_blanked = is_zero_between_frames(c, stats);
                blanked += is_blanked && LINES_PER_COLOUR_CHANGE * stats->changes >= c->line.pulses;
                unblanked += !is_blanked && !stats_is_idle(stats);
            }
        }
    }
    return blanked > unblanked;
}

static bool is_too_short_for_a_line(const struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    bool has_clock = false;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct signal_stats *stats = scan_net_stats(scan, scan->watched[i]);
        if (stats_is_clock(stats) &&
            LEAST_CLOCKS_IN_A_LINE * stats->mean_period_ps <= c->line.period_ps)
            return false;
        has_clock |= stats_is_clock(stats) &&
                     candidate_name_score(c, scan->watched[i], LABEL_CLOCK) >= CLEARLY_NAMED;
    }
    return has_clock || c->line.period_ps < LEAST_CLOCKS_IN_A_LINE * scan_unit_ps(scan);
}

static bool has_strobe_for_hs(const struct candidate *c)
{
    const struct line_part sync = line_part_of_sync(&c->hs);
    return !candidate_is_named(c, ROLE_HS) && c->hs.regular &&
           sync.length_ps < sync.period_ps / STROBE_ONE_IN;
}

/* Timers, serial ports and bus strobes are periodic too, so a name or a second sign must agree. */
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
    /* With hundreds of standard modes, many timers match one by chance. */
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
    const bool frames_repeat =
        candidate_stats(c, c->seed)->bursts.even > 0 &&
        c->de.pulses > LEAST_LINES_BETWEEN_PAUSES * candidate_stats(c, c->seed)->pauses;
    return has_frames(c) && coloured &&
           (named_colours || (frames_repeat && candidate_tap(c, ROLE_G).width > 1));
}

static bool colours_are_outside_bus(const struct candidate *c)
{
    const struct net *colour = candidate_tap(c, candidate_has(c, ROLE_RGB) ? ROLE_RGB : ROLE_G).net;
    return c->seed.net->width > 1 && colour && colour != c->seed.net;
}

int candidate_score(const struct candidate *c)
{
    const struct net *net = c->seed.net;
    const bool has_levels = c->finder.scan->dump->clocking == DUMP_SIMULATED;
    const bool clearly = candidate_name_score(c, net, label_of(c->seed_role)) >= CLEARLY_NAMED;
    const bool only_named = !candidate_is_active(c) && !name_is_output(net->name);
    const int controls =
        candidate_has(c, ROLE_HS) + candidate_has(c, ROLE_VS) + candidate_has(c, ROLE_DE);
    int score = has_levels ? VIDEO_PER_LEVEL * net->depth : 0;
    score += VIDEO_OUTPUT_NAME * (clearly && name_is_output(net->name));
    score += VIDEO_INPUT_NAME * name_is_input(net->name);
    score += VIDEO_ACTIVE * candidate_is_active(c);
    score += VIDEO_IDLE_NOT_OUTPUT * only_named;
    score += VIDEO_STROBE_HS * has_strobe_for_hs(c);
    score += VIDEO_PER_NAMED_CONTROL * candidate_named_controls(c);
    score += VIDEO_NAMED_SEED * clearly;
    score += VIDEO_PANEL_MODE * (c->finder.request->has_panel && match_mode(c, 0).near);
    score += VIDEO_PER_CONTROL * controls;
    if (candidate_has_colours(c))
        score += VIDEO_COLOURS + VIDEO_NAMED_COLOURS * c->colours_named;
    score += VIDEO_COLOURS_OFF_BUS * colours_are_outside_bus(c);
    return score + VIDEO_HS_SEED * (c->seed_role == ROLE_HS);
}
