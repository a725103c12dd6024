/* de_score.c: how much a signal is like DE, by its timing and by the colours that it covers. */
#include <math.h>
#include <string.h>

#include "parallel.h"

enum {
    LEAST_CLOCKS_IN_A_PULSE = 16, /* A pulse with a period of more clocks is a line. */
    SAME_PERIOD_ONE_IN = 50,
    GATED_OFF_ONE_IN = 32,    /* A gated clock lacks at least this share of the pulses. */
    COLOUR_DELAY_ONE_IN = 32, /* A pipeline may delay colours by this share of a line. */
    MANY_COLOUR_BITS = 4,
    RGB_565_BITS = 16
};

/* How far a gated clock may be from half duty, in sevenths of its period. */
static const double duty_slack = 0.7;

/* The least share of a line that DE is active, with and without a name that suggests DE. */
static const double least_hinted_de_share = 0.2;
static const double least_de_share = 0.4;

/* Whether a free-running clock has the same pulses, and continues where these pause. */
static bool is_gated_clock(const struct scan *scan, const struct signal_stats *stats)
{
    const double period = stats->mean_period_ps;
    bool found = false;
    if (!stats->pauses || !stats_is_clock(stats) ||
        stats_off_half_duty(stats) > duty_slack + 7 * (double)scan->jitter_ps / period)
        return false;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct signal_stats *clock = scan_net_stats(scan, scan->watched[i]);
        if (!stats_is_clock(clock) || clock->pauses > STARTUP_PAUSES)
            continue;
        if (LEAST_CLOCKS_IN_A_PULSE * clock->mean_period_ps < period)
            return false;
        found |= clock->rises > stats->rises + stats->rises / GATED_OFF_ONE_IN &&
                 fabs(clock->mean_period_ps - period) < period / SAME_PERIOD_ONE_IN &&
                 stats_off_half_duty(clock) < duty_slack;
    }
    return found;
}

struct line_timing de_timing(const struct candidate *c, struct tap tap)
{
    const struct signal_stats *stats = candidate_stats(c, tap);
    return is_gated_clock(c->finder.scan, stats) ? line_timing_of_bursts(stats)
                                                 : line_timing_of(stats);
}

struct line_part de_active_part(const struct line_timing *de, const struct line_timing *hs)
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

/* 0 if the tap does not behave like DE. `hinted` means that its name suggests DE. */
static int de_timing_score(const struct candidate *c, struct tap tap, bool hinted)
{
    const struct line_timing de = de_timing(c, tap);
    if (!line_timings_agree(&de, &c->hs))
        return 0;
    const struct line_part active = de_active_part(&de, &c->hs), sync = line_part_of_sync(&c->hs);
    const double share = active.length_ps / de.period_ps;
    /* Before a whole frame has passed, DE looks like any other pulse that comes once a line. */
    const bool too_early_to_tell = !c->frame.found && c->hs.pulses < MAX_LINES_IN_A_FRAME &&
                                   (hinted || c->finder.scan->complete);
    const bool is_sync = de.period_ps - active.length_ps < sync.length_ps + candidate_slack_ps(c);
    if (is_sync || share < (hinted ? least_hinted_de_share : least_de_share) ||
        !(has_vertical_blanking(c, &de) || too_early_to_tell))
        return 0;
    const bool active_high = active.from_ps == (double)de.rise_ps;
    return CONTROL_TIMING + (int)(DE_WHOLE_LINE * share) +
           DE_ACTIVE_HIGH * (active_high && !hinted);
}

/* Whether the net has the prefix of another HS, as a wire before the output registers does. */
static bool belongs_to_other_sync(const struct candidate *c, const struct net *net,
                                  enum label label)
{
    const struct scan *scan = c->finder.scan;
    const struct prefix prefix = label_prefix(net, label);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *sync = scan->watched[i];
        if (sync->scope == net->scope && sync != c->seed.net &&
            candidate_name_score(c, sync, LABEL_HS) > 0 &&
            strcmp(label_prefix(sync, LABEL_HS).text, prefix.text) == 0)
            return true;
    }
    return false;
}

/* Counts the bits beside a possible DE that are 0 during HS, as colours are. */
struct lit_bits {
    unsigned copies, others; /* Equal to that DE, or not. */
    unsigned outside;        /* Lit outside that DE. */
    unsigned far_outside;    /* Lit further outside it than a pipeline would explain. */
    unsigned other_lines;    /* Lit in lines that have no such DE. */
    bool some_far_outside;   /* Even a bit that changes too seldom to count as a picture. */
    bool others_differ;
    uint64_t fingerprint; /* Of the last of the others. */
};

static double length_of(struct interval interval)
{
    return (double)(interval.to_ps - interval.from_ps);
}

/* A colour is dark for at least as long as DE is between frames. */
static bool is_lit_between_frames(const struct candidate *c, const struct signal_stats *de,
                                  const struct signal_stats *bit)
{
    return bit->rise_ps > de->longest_zero.to_ps &&
           length_of(bit->longest_zero) + ONE_PERIOD_AT_MOST * c->hs.period_ps <
               length_of(de->longest_zero);
}

static void count_lit_bit(struct lit_bits *lit, const struct candidate *c, struct tap de,
                          struct tap bit)
{
    const struct signal_stats *own = candidate_stats(c, de), *stats = candidate_stats(c, bit);
    const struct line_timing timing = de_timing(c, de);
    const struct line_part blank = line_part_rest(de_active_part(&timing, &c->hs));
    if (stats == own || (!candidate_has_colours(c) && finder_uses(&c->finder, bit)) ||
        !stats_is_zero_in(stats, line_part_of_sync(&c->hs), candidate_slack_ps(c)))
        return;
    const bool copy = stats->fingerprint == own->fingerprint;
    const bool far_outside = !stats_is_zero_in(
        stats, blank, candidate_slack_ps(c) + blank.period_ps / COLOUR_DELAY_ONE_IN);
    lit->copies += copy;
    if (!copy) {
        lit->others_differ |= lit->others++ && stats->fingerprint != lit->fingerprint;
        lit->fingerprint = stats->fingerprint;
    }
    lit->other_lines += is_lit_between_frames(c, own, stats);
    lit->some_far_outside |= far_outside;
    if (!candidate_has_colours(c) && bit.net != de.net && stats->rises <= 2 * own->rises)
        return;
    lit->outside += !stats_is_zero_in(stats, blank, candidate_slack_ps(c));
    lit->far_outside += far_outside;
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

/* Whether the pin is a colour that fills some lines: half of the others are lit in more, and would
 * not make three colours without it. */
static bool fills_some_lines(const struct candidate *c, const struct lit_bits *lit)
{
    const unsigned rest = lit->copies + lit->others;
    return !candidate_has_colours(c) && lit->other_lines && 2 * lit->other_lines >= lit->others &&
           rest % 3 && rest != RGB_565_BITS;
}

/* Whether the pin is the DE among many colour bits, even if they are lit outside it: it has no
 * copy, and they are all equal, or lit only a little outside. */
static bool stands_apart(const struct lit_bits *lit)
{
    return !lit->copies && lit->others >= MANY_COLOUR_BITS &&
           (!lit->others_differ || (!lit->some_far_outside && !lit->other_lines));
}

int de_score(const struct candidate *c, struct tap tap, int named, bool prefix)
{
    const struct net *net = tap.net;
    const bool is_bit = net->width > 1;
    const int like = is_bit ? 0 : candidate_name_score(c, net, LABEL_LIKE_DE);
    const bool like_prefix = like && candidate_shares_prefix(c, net, LABEL_LIKE_DE);
    if (named >= CLEARLY_NAMED || prefix)
        return prefix || !belongs_to_other_sync(c, net, LABEL_DE)
                   ? named_control_score(net, de_timing_score(c, tap, true) > 0)
                   : 0;
    /* Periods are unknown in less than two lines. */
    if (!c->hs.regular)
        return like_prefix && candidate_stats(c, tap)->changes > 1 ? DE_UNTIMED : 0;
    const bool is_no_pin = c->seed_is_named && name_is_output(c->seed.net->name) &&
                           !name_shares_output_word(net->name, c->seed.net->name);
    const int timing_score = is_no_pin || candidate_name_score(c, net, LABEL_REQUEST)
                                 ? 0
                                 : de_timing_score(c, tap, named || like);
    if (!timing_score || (like && !like_prefix && belongs_to_other_sync(c, net, LABEL_LIKE_DE)))
        return 0;
    /* A flat colour looks like DE, but then other pins copy it, or are lit outside it. */
    const struct lit_bits lit = lit_bits_beside(c, tap);
    const bool apart = !named && !like && stands_apart(&lit);
    if (!named && !like && !apart &&
        ((lit.copies && !lit.others && !candidate_has_colours(c)) ||
         3 * lit.far_outside > lit.others || fills_some_lines(c, &lit)))
        return 0;
    /* Beside named syncs, an unnamed DE must cover the colours exactly. */
    if (!named && !like && c->seed_is_named && lit.outside)
        return 0;
    return timing_score + like / 2 + DE_LIKE_SAME_PREFIX * like_prefix +
           DE_COVERS_COLOURS * !lit.outside + DE_STANDS_APART * apart;
}

int rejected_de_score(const struct candidate *c, struct tap tap, int role)
{
    const int score =
        finder_uses(&c->finder, tap) || label_is_other(c->finder.labels, tap.net, label_of(role))
            ? 0
            : de_timing_score(c, tap, false);
    if (!score)
        return 0;
    const struct lit_bits lit = lit_bits_beside(c, tap);
    return fills_some_lines(c, &lit) && !lit.some_far_outside ? score : 0;
}

bool de_has_copies(const struct candidate *c, struct tap de)
{
    return lit_bits_beside(c, de).copies > 0;
}
