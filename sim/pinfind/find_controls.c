/* find_controls.c: given HS or DE, finds the other pins beside it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "parallel.h"

enum { MOST_LINES_IN_A_FRAME = 2400 };

bool candidate_shares_prefix(const struct candidate *candidate, const struct net *net,
                             enum label label)
{
    return candidate->seed_is_named && label_score(candidate->finder.labels, net, label) > 0 &&
           strcmp(label_prefix(net, label).text, candidate->prefix.text) == 0;
}

static enum label label_of(int role)
{
    return role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
}

/* Whether a clock has the same pulses, and goes on where these pause. */
static bool is_gated_clock(const struct scan *scan, const struct signal_stats *stats)
{
    const double period = stats->mean_period_ps;
    bool found = false;
    if (!stats->pauses || !stats_is_clock(stats) ||
        fabs(stats_high_sevenths(stats) - 3.5) > 0.7 + 7 * (double)scan->jitter_ps / period)
        return false;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct signal_stats *clock = scan_stats(scan, tap_whole(scan->watched[i]));
        if (!stats_is_clock(clock) || clock->pauses > 2)
            continue;
        if (16 * clock->mean_period_ps < period) /* Then these are lines. */
            return false;
        found |= clock->rises > stats->rises + stats->rises / 32 &&
                 fabs(clock->mean_period_ps - period) < period / 50 &&
                 fabs(stats_high_sevenths(clock) - 3.5) < 0.7;
    }
    return found;
}

static struct line_timing de_timing(const struct candidate *c, struct tap tap)
{
    const struct signal_stats *stats = candidate_stats(c, tap);
    return is_gated_clock(c->finder.scan, stats) ? line_timing_of_bursts(stats)
                                                 : line_timing_of(stats);
}

static double slack_of(const struct candidate *c)
{
    return c->line.period_ps / 2000 + 2 * (double)c->finder.scan->jitter_ps;
}

/* The part of a line that DE marks: the level that has no HS in it. */
static struct line_part active_part(const struct line_timing *de, const struct line_timing *hs)
{
    struct line_part middle = line_part_of_sync(hs);
    middle.from_ps += middle.length_ps / 2;
    middle.length_ps = 0;
    return line_part_at_level(de, !line_part_is_within(middle, line_part_at_level(de, true), 0));
}

static bool has_vertical_blanking(const struct candidate *c, const struct line_timing *de)
{
    return de->pulses + 1 < c->hs.pulses && (de->pauses || c->frame.found);
}

/* 0 if it does not behave like DE; more for a longer one. */
static int de_timing_score(const struct candidate *c, struct tap tap, bool hinted)
{
    const struct line_timing de = de_timing(c, tap);
    if (!line_timings_agree(&de, &c->hs))
        return 0;
    const struct line_part active = active_part(&de, &c->hs), sync = line_part_of_sync(&c->hs);
    const double share = active.length_ps / de.period_ps;
    /* In less than a frame, DE is like any signal that comes once in a line. */
    const bool too_early_to_tell = !c->frame.found && c->hs.pulses < MOST_LINES_IN_A_FRAME &&
                                   (hinted || c->finder.scan->complete);
    const bool is_sync = de.period_ps - active.length_ps < sync.length_ps + slack_of(c);
    if (is_sync || share < (hinted ? 0.2 : 0.4) ||
        !(has_vertical_blanking(c, &de) || too_early_to_tell))
        return 0;
    return 200 + (int)(50 * share) + (hinted ? 0 : 10 * (active.from_ps == (double)de.rise_ps));
}

static int hs_timing_score(const struct candidate *c, struct tap tap)
{
    const struct line_timing hs = line_timing_of(candidate_stats(c, tap));
    if (!line_timings_agree(&hs, &c->de) || (hs.pauses && hs.pulses <= c->de.pulses + 1))
        return 0;
    const struct line_part sync = line_part_of_sync(&hs), active = active_part(&c->de, &hs);
    const struct line_part blank = line_part_rest(active);
    if (!line_part_is_within(sync, blank, slack_of(c)) ||
        sync.length_ps > blank.length_ps - slack_of(c))
        return 0;
    return sync.length_ps < sync.period_ps / 50 ? 150 : 200;
}

static int vs_timing_score(const struct candidate *c, struct tap tap)
{
    if (!c->line.regular)
        return 0;
    const struct frame_timing frame =
        frame_timing_of(c->finder.scan, candidate_stats(c, tap), c->line.period_ps);
    /* Blanking is wider than the sync in it, and a counter's last line is one line. */
    return !frame.found            ? 0
           : frame.sync_lines == 1 ? 180
                                   : 200 - (frame.sync_lines > 16 ? 16 : frame.sync_lines);
}

/* Whether the net goes with another HS than ours, as a wire before the output registers does. */
static bool belongs_to_other_sync(const struct candidate *c, const struct net *net,
                                  enum label label)
{
    const struct scan *scan = c->finder.scan;
    const struct prefix prefix = label_prefix(net, label);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *sync = scan->watched[i];
        if (sync->scope == net->scope && sync != c->seed.net &&
            label_score(c->finder.labels, sync, LABEL_HS) > 0 &&
            strcmp(label_prefix(sync, LABEL_HS).text, prefix.text) == 0)
            return true;
    }
    return false;
}

/* The bits beside a would-be DE that are dark during HS, as colours are. */
struct lit_bits {
    unsigned copies, others; /* Equal to it, or not. */
    unsigned outside;        /* Colours that are lit outside it ... */
    unsigned far_outside;    /* ... by more than a pipeline would explain. */
};

static void count_lit_bit(struct lit_bits *lit, const struct candidate *c, struct tap de,
                          struct tap bit)
{
    const struct signal_stats *own = candidate_stats(c, de), *stats = candidate_stats(c, bit);
    const struct line_timing timing = de_timing(c, de);
    const struct line_part blank = line_part_rest(active_part(&timing, &c->hs));
    if (stats == own || (!candidate_has_colours(c) && finder_uses(&c->finder, bit)) ||
        !stats_is_zero_in(stats, line_part_of_sync(&c->hs), slack_of(c)))
        return;
    const bool copy = stats->fingerprint == own->fingerprint;
    lit->copies += copy;
    lit->others += !copy;
    if (!candidate_has_colours(c) && bit.net != de.net && stats->rises <= 2 * own->rises)
        return;
    lit->outside += !stats_is_zero_in(stats, blank, slack_of(c));
    lit->far_outside += !stats_is_zero_in(stats, blank, slack_of(c) + blank.period_ps / 32);
}

static struct lit_bits lit_bits_beside(const struct candidate *c, struct tap de)
{
    const struct scan *scan = c->finder.scan;
    struct lit_bits lit = {0};
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < c->finder.roles.pins[role].count; t++)
            count_lit_bit(&lit, c, de, c->finder.roles.pins[role].taps[t]);
    for (size_t i = 0; i < scan->watched_count && !candidate_has_colours(c); i++) {
        const struct net *net = scan->watched[i];
        const bool is_like_it =
            de.net->width > 1 ? net == de.net : net->width == 1 && candidate_in_scope(c, net);
        for (unsigned bit = 0; bit < net->width && is_like_it; bit++)
            count_lit_bit(&lit, c, de, (struct tap){net, bit, 1});
    }
    return lit;
}

static int de_score(const struct candidate *c, struct tap tap, int named, bool prefix)
{
    const struct net *net = tap.net;
    const bool is_bit = net->width > 1;
    const int like = is_bit ? 0 : label_score(c->finder.labels, net, LABEL_LIKE_DE);
    const bool like_prefix = like && candidate_shares_prefix(c, net, LABEL_LIKE_DE);
    if (named >= CLEARLY_NAMED || prefix)
        return prefix || !belongs_to_other_sync(c, net, LABEL_DE)
                   ? 100 + de_timing_score(c, tap, true) / 200 * 200
                   : 0;
    /* In less than two lines nothing has a rhythm. */
    if (!c->hs.regular)
        return like_prefix && candidate_stats(c, tap)->changes > 1 ? 1 : 0;
    const bool is_no_pin = c->seed_is_named && name_is_output(c->seed.net->name) &&
                           !name_shares_output_word(net->name, c->seed.net->name);
    const int timing_score = is_no_pin || label_score(c->finder.labels, net, LABEL_REQUEST)
                                 ? 0
                                 : de_timing_score(c, tap, named || like);
    if (!timing_score || (like && !like_prefix && belongs_to_other_sync(c, net, LABEL_LIKE_DE)))
        return 0;
    /* A flat colour behaves like DE, but other pins then do the same, or are lit where it is not.
     */
    const struct lit_bits lit = lit_bits_beside(c, tap);
    if (!named && !like &&
        ((lit.copies && !lit.others && !candidate_has_colours(c)) ||
         3 * lit.far_outside > lit.others))
        return 0;
    /* Where the syncs have their names, a DE without one must fit the colours exactly. */
    if (!named && !like && c->seed_is_named && lit.outside)
        return 0;
    return timing_score + like / 2 + 100 * like_prefix + 20 * !lit.outside;
}

static int control_score(const struct candidate *c, struct tap tap, int role)
{
    const struct labels *labels = c->finder.labels;
    const struct net *net = tap.net;
    const enum label label = label_of(role);
    const int named = label_score(labels, net, label);
    const bool prefix = named && candidate_shares_prefix(c, net, label);
    if (!named && candidate_stats(c, tap)->changes < 2)
        return 0;
    int score = role == ROLE_DE   ? de_score(c, tap, named, prefix)
                : role == ROLE_HS ? hs_timing_score(c, tap)
                                  : vs_timing_score(c, tap);
    if (role != ROLE_DE && (prefix || named >= CLEARLY_NAMED))
        score = score ? 300 : 100;
    if (!score || label_is_other(labels, net, label) || finder_uses(&c->finder, tap))
        return 0;
    return score + named + 300 * prefix + 100 * (net == c->seed.net) +
           40 * (net->scope == c->seed.net->scope);
}

static double distance_from_hs(const struct candidate *c, struct tap vs)
{
    const struct signal_stats *stats = candidate_stats(c, vs);
    const double lines = ((double)stats_change_ps(stats, stats_history_length(stats) - 1) -
                          line_part_of_sync(&c->hs).from_ps) /
                         c->hs.period_ps;
    return fabs(lines - round(lines));
}

/* Of rivals that are stages of one pipeline, the one that changes nearest to HS. */
static void take_vs_in_phase(const struct candidate *c, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->tie_count; i++) {
        const struct tap tie = ranking->ties[i];
        int64_t delay_ps = 0;
        if (!c->hs.regular ||
            !stats_follows(candidate_stats(c, tie), candidate_stats(c, ranking->best),
                           (int64_t)(c->hs.period_ps / 8), &delay_ps))
            ranking->ties[kept++] = tie;
        else if (distance_from_hs(c, tie) < distance_from_hs(c, ranking->best))
            ranking->best = tie;
    }
    ranking->tie_count = kept;
}

static void find_control(struct candidate *c, int role)
{
    const struct scan *scan = c->finder.scan;
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count && roles_want(&c->finder.roles, role); i++) {
        const struct net *net = scan->watched[i];
        if (!candidate_in_scope(c, net) || (net->width > 1 && net != c->seed.net))
            continue;
        for (unsigned bit = 0; bit < net->width; bit++) {
            const struct tap tap = {net, bit, 1};
            const int score = control_score(c, tap, role);
            if (score > 0)
                ranking_add(&ranking, scan, tap, score);
        }
    }
    if (role == ROLE_VS)
        take_vs_in_phase(c, &ranking);
    if (!ranking_assign(&ranking, &c->finder, role)) {
        c->ambiguous = true;
        roles_add(&c->finder.roles, role, ranking.best); /* To see whether the doubt matters. */
    }
}

static void measure(struct candidate *c)
{
    if (candidate_has(c, ROLE_HS))
        c->hs = line_timing_of(candidate_stats(c, candidate_tap(c, ROLE_HS)));
    if (candidate_has(c, ROLE_DE))
        c->de = de_timing(c, candidate_tap(c, ROLE_DE));
    c->line = c->de.regular && !line_timings_agree(&c->hs, &c->de) ? c->de
              : c->hs.pulses > 1 || !c->de.pulses                  ? c->hs
                                                                   : c->de;
    if (candidate_has(c, ROLE_VS) && c->line.period_ps > 0)
        c->frame = frame_timing_of(c->finder.scan, candidate_stats(c, candidate_tap(c, ROLE_VS)),
                                   c->line.period_ps);
}

/* Tiny Tapeout's VGA Pmod has HS in bit 7 of eight, VS in bit 3, and colours in the rest. */
bool candidate_is_tiny_vga(const struct candidate *c)
{
    const struct tap hs = candidate_tap(c, ROLE_HS), vs = candidate_tap(c, ROLE_VS);
    return hs.net && hs.net->width == 8 && hs.low == 7 && vs.net == hs.net && vs.low == 3;
}

void find_pins_near_seed(struct candidate *candidate)
{
    const struct tap seed = candidate->seed;
    measure(candidate);
    find_control(candidate, ROLE_HS);
    measure(candidate);
    find_control(candidate, ROLE_VS);
    if (!candidate_has(candidate, ROLE_VS) && candidate->seed_role == ROLE_HS &&
        seed.net->width == 8 && seed.low == 7 &&
        candidate_stats(candidate, (struct tap){seed.net, 3, 1})->changes <= 2 &&
        name_score(seed.net->name, "uo"))
        roles_add(&candidate->finder.roles, ROLE_VS, (struct tap){seed.net, 3, 1});
    measure(candidate);
    find_clear_colours(candidate);
    if (!candidate_is_tiny_vga(candidate))
        find_control(candidate, ROLE_DE);
    measure(candidate);
    guess_colour_bits(candidate);
}
