/* find_controls.c: given HS or DE, finds the other pins beside it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "parallel.h"

enum { MOST_LINES_IN_A_FRAME = 2400 };

bool reading_is_kin(const struct reading *reading, const struct net *net, enum label label)
{
    return reading->seed_is_named && label_score(reading->finder.labels, net, label) > 0 &&
           strcmp(label_kin(net, label).text, reading->kin.text) == 0;
}

static enum label label_of(int role)
{
    return role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
}

/* Whether a clock has the same pulses, and goes on where these pause. */
static bool is_gated_clock(const struct survey *survey, const struct behaviour *b)
{
    const double period = b->mean_period_ps;
    bool found = false;
    if (!b->pauses || !behaviour_is_clock(b) ||
        fabs(behaviour_high_sevenths(b) - 3.5) > 0.7 + 7 * (double)survey->jitter_ps / period)
        return false;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct behaviour *clock = survey_of(survey, tap_whole(survey->watched[i]));
        if (!behaviour_is_clock(clock) || clock->pauses > 2)
            continue;
        if (16 * clock->mean_period_ps < period) /* Then these are lines. */
            return false;
        found |= clock->rises > b->rises + b->rises / 32 &&
                 fabs(clock->mean_period_ps - period) < period / 50 &&
                 fabs(behaviour_high_sevenths(clock) - 3.5) < 0.7;
    }
    return found;
}

static struct line_beat de_beat(const struct reading *r, struct tap tap)
{
    const struct behaviour *b = reading_behaviour(r, tap);
    return is_gated_clock(r->finder.survey, b) ? line_beat_of_bursts(b) : line_beat_of(b);
}

static double slack_of(const struct reading *r)
{
    return r->line.period_ps / 2000 + 2 * (double)r->finder.survey->jitter_ps;
}

/* The part of a line that DE marks: the level that has no HS in it. */
static struct line_part active_part(const struct line_beat *de, const struct line_beat *hs)
{
    struct line_part middle = line_part_of_sync(hs);
    middle.from_ps += middle.length_ps / 2;
    middle.length_ps = 0;
    return line_part_at_level(de, !line_part_is_within(middle, line_part_at_level(de, true), 0));
}

static bool has_vertical_blanking(const struct reading *r, const struct line_beat *de)
{
    return de->pulses + 1 < r->hs.pulses && (de->pauses || r->frame.found);
}

/* 0 if it does not behave like DE; more for a longer one. */
static int de_merit(const struct reading *r, struct tap tap, bool hinted)
{
    const struct line_beat de = de_beat(r, tap);
    if (!line_beats_agree(&de, &r->hs))
        return 0;
    const struct line_part active = active_part(&de, &r->hs), sync = line_part_of_sync(&r->hs);
    const double share = active.length_ps / de.period_ps;
    /* In less than a frame, DE is like any signal that comes once in a line. */
    const bool too_early_to_tell = !r->frame.found && r->hs.pulses < MOST_LINES_IN_A_FRAME &&
                                   (hinted || r->finder.survey->complete);
    const bool is_sync = de.period_ps - active.length_ps < sync.length_ps + slack_of(r);
    if (is_sync || share < (hinted ? 0.2 : 0.4) ||
        !(has_vertical_blanking(r, &de) || too_early_to_tell))
        return 0;
    return 200 + (int)(50 * share) + (hinted ? 0 : 10 * (active.from_ps == (double)de.rise_ps));
}

static int hs_merit(const struct reading *r, struct tap tap)
{
    const struct line_beat hs = line_beat_of(reading_behaviour(r, tap));
    if (!line_beats_agree(&hs, &r->de) || (hs.pauses && hs.pulses <= r->de.pulses + 1))
        return 0;
    const struct line_part sync = line_part_of_sync(&hs), active = active_part(&r->de, &hs);
    const struct line_part blank = line_part_rest(active);
    if (!line_part_is_within(sync, blank, slack_of(r)) ||
        sync.length_ps > blank.length_ps - slack_of(r))
        return 0;
    return sync.length_ps < sync.period_ps / 50 ? 150 : 200;
}

static int vs_merit(const struct reading *r, struct tap tap)
{
    if (!r->line.regular)
        return 0;
    const struct frame_beat frame =
        frame_beat_of(r->finder.survey, reading_behaviour(r, tap), r->line.period_ps);
    /* Blanking is wider than the sync in it, and a counter's last line is one line. */
    return !frame.found            ? 0
           : frame.sync_lines == 1 ? 180
                                   : 200 - (frame.sync_lines > 16 ? 16 : frame.sync_lines);
}

/* Whether the net goes with another HS than ours, as a wire before the output registers does. */
static bool belongs_to_other_sync(const struct reading *r, const struct net *net, enum label label)
{
    const struct survey *survey = r->finder.survey;
    const struct kin kin = label_kin(net, label);
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *sync = survey->watched[i];
        if (sync->scope == net->scope && sync != r->seed.net &&
            label_score(r->finder.labels, sync, LABEL_HS) > 0 &&
            strcmp(label_kin(sync, LABEL_HS).text, kin.text) == 0)
            return true;
    }
    return false;
}

/* The bits beside a would-be DE that are dark during HS, as colours are. */
struct lit_bits {
    unsigned twins, others; /* Equal to it, or not. */
    unsigned astray;        /* Colours that are lit outside it ... */
    unsigned far_astray;    /* ... by more than a pipeline would explain. */
};

static void count_lit_bit(struct lit_bits *lit, const struct reading *r, struct tap de,
                          struct tap bit)
{
    const struct behaviour *own = reading_behaviour(r, de), *b = reading_behaviour(r, bit);
    const struct line_beat beat = de_beat(r, de);
    const struct line_part blank = line_part_rest(active_part(&beat, &r->hs));
    if (b == own || (!reading_has_colours(r) && finder_uses(&r->finder, bit)) ||
        !behaviour_is_dark_in(b, line_part_of_sync(&r->hs), slack_of(r)))
        return;
    const bool twin = b->fingerprint == own->fingerprint;
    lit->twins += twin;
    lit->others += !twin;
    if (!reading_has_colours(r) && bit.net != de.net && b->rises <= 2 * own->rises)
        return;
    lit->astray += !behaviour_is_dark_in(b, blank, slack_of(r));
    lit->far_astray += !behaviour_is_dark_in(b, blank, slack_of(r) + blank.period_ps / 32);
}

static struct lit_bits lit_bits_beside(const struct reading *r, struct tap de)
{
    const struct survey *survey = r->finder.survey;
    struct lit_bits lit = {0};
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        for (unsigned t = 0; t < r->finder.roles.pins[role].count; t++)
            count_lit_bit(&lit, r, de, r->finder.roles.pins[role].taps[t]);
    for (size_t i = 0; i < survey->watched_count && !reading_has_colours(r); i++) {
        const struct net *net = survey->watched[i];
        const bool is_like_it =
            de.net->width > 1 ? net == de.net : net->width == 1 && reading_is_beside(r, net);
        for (unsigned bit = 0; bit < net->width && is_like_it; bit++)
            count_lit_bit(&lit, r, de, (struct tap){net, bit, 1});
    }
    return lit;
}

static int de_score(const struct reading *r, struct tap tap, int named, bool kin)
{
    const struct net *net = tap.net;
    const bool is_bit = net->width > 1;
    const int like = is_bit ? 0 : label_score(r->finder.labels, net, LABEL_LIKE_DE);
    const bool like_kin = like && reading_is_kin(r, net, LABEL_LIKE_DE);
    if (named >= CLEARLY_NAMED || kin)
        return kin || !belongs_to_other_sync(r, net, LABEL_DE)
                   ? 100 + de_merit(r, tap, true) / 200 * 200
                   : 0;
    /* In less than two lines nothing has a rhythm. */
    if (!r->hs.regular)
        return like_kin && reading_behaviour(r, tap)->changes > 1 ? 1 : 0;
    const bool is_no_pin = r->seed_is_named && name_is_outward(r->seed.net->name) &&
                           !name_shares_outward(net->name, r->seed.net->name);
    const int merit = is_no_pin || label_score(r->finder.labels, net, LABEL_REQUEST)
                          ? 0
                          : de_merit(r, tap, named || like);
    if (!merit || (like && !like_kin && belongs_to_other_sync(r, net, LABEL_LIKE_DE)))
        return 0;
    /* A flat colour behaves like DE, but other pins then do the same, or are lit where it is not.
     */
    const struct lit_bits lit = lit_bits_beside(r, tap);
    if (!named && !like &&
        ((lit.twins && !lit.others && !reading_has_colours(r)) || 3 * lit.far_astray > lit.others))
        return 0;
    /* Where the syncs have their names, a DE without one must fit the colours exactly. */
    if (!named && !like && r->seed_is_named && lit.astray)
        return 0;
    return merit + like / 2 + 100 * like_kin + 20 * !lit.astray;
}

static int control_score(const struct reading *r, struct tap tap, int role)
{
    const struct labels *labels = r->finder.labels;
    const struct net *net = tap.net;
    const enum label label = label_of(role);
    const int named = label_score(labels, net, label);
    const bool kin = named && reading_is_kin(r, net, label);
    if (!named && reading_behaviour(r, tap)->changes < 2)
        return 0;
    int score = role == ROLE_DE   ? de_score(r, tap, named, kin)
                : role == ROLE_HS ? hs_merit(r, tap)
                                  : vs_merit(r, tap);
    if (role != ROLE_DE && (kin || named >= CLEARLY_NAMED))
        score = score ? 300 : 100;
    if (!score || label_is_other(labels, net, label) || finder_uses(&r->finder, tap))
        return 0;
    return score + named + 300 * kin + 100 * (net == r->seed.net) +
           40 * (net->scope == r->seed.net->scope);
}

static double distance_from_hs(const struct reading *r, struct tap vs)
{
    const struct behaviour *b = reading_behaviour(r, vs);
    const double lines = ((double)behaviour_change_ps(b, behaviour_remembered(b) - 1) -
                          line_part_of_sync(&r->hs).from_ps) /
                         r->hs.period_ps;
    return fabs(lines - round(lines));
}

/* Of rivals that are stages of one pipeline, the one that changes nearest to HS. */
static void take_vs_in_phase(const struct reading *r, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->rival_count; i++) {
        const struct tap rival = ranking->rivals[i];
        int64_t delay_ps = 0;
        if (!r->hs.regular ||
            !behaviour_follows(reading_behaviour(r, rival), reading_behaviour(r, ranking->best),
                               (int64_t)(r->hs.period_ps / 8), &delay_ps))
            ranking->rivals[kept++] = rival;
        else if (distance_from_hs(r, rival) < distance_from_hs(r, ranking->best))
            ranking->best = rival;
    }
    ranking->rival_count = kept;
}

static void find_control(struct reading *r, int role)
{
    const struct survey *survey = r->finder.survey;
    struct ranking ranking = {0};
    for (size_t i = 0; i < survey->watched_count && roles_want(&r->finder.roles, role); i++) {
        const struct net *net = survey->watched[i];
        if (!reading_is_beside(r, net) || (net->width > 1 && net != r->seed.net))
            continue;
        for (unsigned bit = 0; bit < net->width; bit++) {
            const struct tap tap = {net, bit, 1};
            const int score = control_score(r, tap, role);
            if (score > 0)
                ranking_offer(&ranking, survey, tap, score);
        }
    }
    if (role == ROLE_VS)
        take_vs_in_phase(r, &ranking);
    if (!ranking_settle(&ranking, &r->finder, role)) {
        r->doubtful = true;
        roles_add(&r->finder.roles, role, ranking.best); /* To see whether the doubt matters. */
    }
}

static void measure(struct reading *r)
{
    if (reading_has(r, ROLE_HS))
        r->hs = line_beat_of(reading_behaviour(r, reading_tap(r, ROLE_HS)));
    if (reading_has(r, ROLE_DE))
        r->de = de_beat(r, reading_tap(r, ROLE_DE));
    r->line = r->de.regular && !line_beats_agree(&r->hs, &r->de) ? r->de
              : r->hs.pulses > 1 || !r->de.pulses                ? r->hs
                                                                 : r->de;
    if (reading_has(r, ROLE_VS) && r->line.period_ps > 0)
        r->frame = frame_beat_of(r->finder.survey, reading_behaviour(r, reading_tap(r, ROLE_VS)),
                                 r->line.period_ps);
}

/* Tiny Tapeout's VGA Pmod has HS in bit 7 of eight, VS in bit 3, and colours in the rest. */
bool reading_is_tiny_vga(const struct reading *r)
{
    const struct tap hs = reading_tap(r, ROLE_HS), vs = reading_tap(r, ROLE_VS);
    return hs.net && hs.net->width == 8 && hs.low == 7 && vs.net == hs.net && vs.low == 3;
}

void find_pins_beside_seed(struct reading *reading)
{
    const struct tap seed = reading->seed;
    measure(reading);
    find_control(reading, ROLE_HS);
    measure(reading);
    find_control(reading, ROLE_VS);
    if (!reading_has(reading, ROLE_VS) && reading->seed_role == ROLE_HS && seed.net->width == 8 &&
        seed.low == 7 && reading_behaviour(reading, (struct tap){seed.net, 3, 1})->changes <= 2 &&
        name_score(seed.net->name, "uo"))
        roles_add(&reading->finder.roles, ROLE_VS, (struct tap){seed.net, 3, 1});
    measure(reading);
    find_clear_colours(reading);
    if (!reading_is_tiny_vga(reading))
        find_control(reading, ROLE_DE);
    measure(reading);
    guess_colour_bits(reading);
}
