/* find_parallel.c: grows a reading from each signal that could be HS or DE, and keeps the one that
 * makes the most consistent video, nearest the top of the hierarchy. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"
#include "io/text.h"
#include "parallel.h"

enum { MOST_SEEDS = 48, LEVEL = 2000 /* What one level of the hierarchy is worth. */ };

struct seed {
    struct tap tap;
    int role, rank;
};

struct search {
    struct finder *finder;
    struct seed seeds[MOST_SEEDS];
    size_t seed_count, count;
    struct reading *readings;
    bool given; /* The user has named the seed. */
};

static void offer_seed(struct search *s, struct tap tap, int role, int merit)
{
    const struct seed seed = {tap, role, merit - 40 * tap.net->depth};
    if (s->seed_count == MOST_SEEDS && s->seeds[MOST_SEEDS - 1].rank >= seed.rank)
        return;
    size_t at = s->seed_count < MOST_SEEDS ? s->seed_count++ : MOST_SEEDS - 1;
    for (; at && s->seeds[at - 1].rank < seed.rank; at--)
        s->seeds[at] = s->seeds[at - 1];
    s->seeds[at] = seed;
}

static void offer_bit(struct search *s, struct tap tap)
{
    const struct labels *labels = s->finder->labels;
    const struct line_beat beat = line_beat_of(survey_of(s->finder->survey, tap));
    const double high = line_beat_high_share(&beat), share = high < 0.5 ? high : 1 - high;
    const int hs = label_score(labels, tap.net, LABEL_HS),
              de = label_score(labels, tap.net, LABEL_DE);
    /* Most lines have a pulse, where start-up may have made one pause. */
    const bool like_hs =
        beat.regular && share < 0.34 && survey_of(s->finder->survey, tap)->pauses <= 1;
    const bool like_de = beat.regular && beat.pauses && high > 0.3;
    if (finder_uses(s->finder, tap))
        return;
    if ((hs || like_hs) && roles_want(&s->finder->roles, ROLE_HS) &&
        !label_is_other(labels, tap.net, LABEL_HS))
        offer_seed(s, tap, ROLE_HS, hs + 50 * like_hs + 20 * (like_hs && share > 0.02));
    if ((de >= CLEARLY_NAMED || (like_de && tap.net->width == 1)) &&
        roles_want(&s->finder->roles, ROLE_DE) && !label_is_other(labels, tap.net, LABEL_DE))
        offer_seed(s, tap, ROLE_DE,
                   de + label_score(labels, tap.net, LABEL_LIKE_DE) / 2 + 40 * like_de);
}

static void gather_seeds(struct search *s)
{
    const struct survey *survey = s->finder->survey;
    const struct roles *roles = &s->finder->roles;
    s->given = roles_have(roles, ROLE_HS) || roles_have(roles, ROLE_DE);
    if (s->given) {
        const int role = roles_have(roles, ROLE_HS) ? ROLE_HS : ROLE_DE;
        offer_seed(s, roles->pins[role].taps[0], role, 0);
        return;
    }
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const bool is_bus_of_pins =
            survey_has_bits(survey, net) && !behaviour_counts(survey_of(survey, tap_whole(net)));
        for (unsigned bit = 0; bit < net->width && (net->width == 1 || is_bus_of_pins) &&
                               net->vars->direction != PORT_INPUT;
             bit++)
            offer_bit(s, (struct tap){net, bit, 1});
    }
}

static bool is_named(const struct reading *r, int role)
{
    const enum label label = role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
    const struct net *net = reading_tap(r, role).net;
    return net && (label_score(r->finder.labels, net, label) >= CLEARLY_NAMED ||
                   reading_is_kin(r, net, label));
}

static int named_controls(const struct reading *r)
{
    const int count = is_named(r, ROLE_DE) + is_named(r, ROLE_HS) + is_named(r, ROLE_VS);
    const enum label label = r->seed_role == ROLE_DE ? LABEL_DE : LABEL_HS;
    return count == 1 && label_score(r->finder.labels, r->seed.net, label) < CLEARLY_NAMED &&
                   is_named(r, r->seed_role)
               ? 0
               : count;
}

static bool has_frames(const struct reading *r)
{
    return r->frame.found || (r->de.regular && r->de.pauses);
}

static bool is_live(const struct reading *r)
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
    return !is_named(r, ROLE_HS) && r->hs.regular && sync.length_ps < sync.period_ps / 50;
}

/* Timers, serial ports and bus strobes have rhythms too, so names or a second sign must agree. */
static bool is_video(const struct reading *r)
{
    const int named = named_controls(r);
    const bool both = reading_has(r, ROLE_HS) && reading_has(r, ROLE_DE),
               named_colours = r->colours_named && reading_has_colours(r);
    if (named >= 2)
        return is_live(r) || !name_is_inward(r->seed.net->name);
    if (named && named_colours && (is_live(r) || !reading_has(r, ROLE_RGB)))
        return true;
    if (!r->line.regular || (!named && is_too_short_for_a_line(r)))
        return false;
    if (named && (both || has_frames(r)))
        return true;
    /* Among hundreds of standard modes, one fits many a timer. */
    const bool video_is_likely =
        r->finder.wishes->has_panel || r->finder.survey->dump->clocking != DUMP_SIMULATED;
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

static int score_of(const struct reading *r)
{
    const struct net *net = r->seed.net;
    const bool has_levels = r->finder.survey->dump->clocking == DUMP_SIMULATED;
    const bool clearly =
        label_score(r->finder.labels, net, r->seed_role == ROLE_HS ? LABEL_HS : LABEL_DE) >=
        CLEARLY_NAMED;
    const bool only_named = !is_live(r) && !name_is_outward(net->name);
    const int controls =
        reading_has(r, ROLE_HS) + reading_has(r, ROLE_VS) + reading_has(r, ROLE_DE);
    return (has_levels ? -LEVEL * net->depth : 0) + 400 * (clearly && name_is_outward(net->name)) +
           100 * clearly - 400 * name_is_inward(net->name) + 300 * is_live(r) - 300 * only_named +
           100 * (r->finder.wishes->has_panel && match_mode(r, 0).near) + 120 * named_controls(r) +
           60 * controls + (reading_has_colours(r) ? 40 + 40 * r->colours_named : 0) -
           200 * has_strobe_for_hs(r) - 30 * lies_apart(r) + (r->seed_role == ROLE_HS);
}

static void grow(struct search *s, struct seed seed)
{
    struct reading *r = &s->readings[s->count];
    const enum label label = seed.role == ROLE_DE ? LABEL_DE : LABEL_HS;
    *r = (struct reading){.finder = *s->finder,
                          .seed = seed.tap,
                          .seed_role = seed.role,
                          .kin = label_kin(seed.tap.net, label),
                          .seed_is_named = label_score(s->finder->labels, seed.tap.net, label) > 0};
    if (!s->given)
        roles_add(&r->finder.roles, seed.role, seed.tap);
    find_pins_beside_seed(r);
    /* With an HS beside it, a DE must be that one's own choice. */
    if (!s->given && seed.role == ROLE_DE && reading_has(r, ROLE_HS) &&
        !(is_named(r, ROLE_DE) &&
          (!is_named(r, ROLE_HS) || reading_is_kin(r, reading_tap(r, ROLE_HS).net, LABEL_HS))))
        return;

    r->score = score_of(r);

    r->is_video = s->given || is_video(r);
    s->count++;
}

static int line_role(const struct reading *r)
{
    return reading_has(r, ROLE_HS) && (r->hs.pulses > 1 || !reading_has(r, ROLE_DE)) ? ROLE_HS
                                                                                     : ROLE_DE;
}

static bool pin_follows(const struct reading *a, const struct reading *b, int role,
                        int64_t *delay_ps)
{
    return reading_has(a, role) && reading_has(b, role) &&
           behaviour_follows(reading_behaviour(a, reading_tap(a, role)),
                             reading_behaviour(b, reading_tap(b, role)),
                             (int64_t)(a->line.period_ps / 8), delay_ps);
}

/* Whether both show the same lines, one perhaps some registers after the other. */
static bool follows(const struct reading *a, const struct reading *b, int64_t *delay_ps)
{
    return pin_follows(a, b, line_role(a), delay_ps);
}

static bool same_picture(const struct reading *a, const struct reading *b)
{
    int64_t delay_ps = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        if (reading_has(a, role) && reading_has(b, role) &&
            reading_behaviour(a, reading_tap(a, role))->changes > 2 &&
            !pin_follows(a, b, role, &delay_ps))
            return false;
    return true;
}

/* Of two that score alike: above 0 if `a` is the better, below 0 if `b` is, and 0 for a doubt. */
static int break_tie(const struct reading *a, const struct reading *b)
{
    int64_t delay_ps = 0;
    if (!is_live(a) || !is_live(b))
        return 1;
    if (follows(a, b, &delay_ps) ||
        reading_behaviour(a, a->seed)->fingerprint == reading_behaviour(b, b->seed)->fingerprint)
        return !delay_ps && !same_picture(a, b)                                           ? 0
               : delay_ps < 0 || (!delay_ps && strlen(a->kin.text) > strlen(b->kin.text)) ? -1
                                                                                          : 1;
    if (!line_beats_agree(&a->hs, &b->hs) || is_named(a, ROLE_HS))
        return 0;
    /* The other is the blanking around the sync. */
    const struct line_part own = line_part_of_sync(&a->hs), other = line_part_of_sync(&b->hs);
    return line_part_is_within(own, other, 1) ? 1 : line_part_is_within(other, own, 1) ? -1 : 0;
}

static void append_options(const struct reading *r, char *text, size_t size)
{
    for (int role = ROLE_DE; role <= ROLE_RGB; role++) {
        if (!reading_has(r, role))
            continue;
        char *name = roles_pin_name(&r->finder.roles.pins[role]), *word = text_shell_word(name);
        /* The rest follows from the syncs, so long lists of bits are left out. */
        if (role <= ROLE_VS || strlen(word) < 32)
            pnl_append(text, size, " --signal %s=%s", role_names()[role], word);
        free(word);
        free(name);
    }
}

static enum finding_state refuse_readings(struct finder *finder, const struct reading *a,
                                          const struct reading *b)
{
    char first[340] = "", second[340] = "";
    append_options(a, first, sizeof first);
    append_options(b, second, sizeof second);
    pnl_error_set(&finder->doubt,
                  "two sets of signals make video, and they differ; say which with%s or%s", first,
                  second);
    return FOUND_SEVERAL;
}

/* Pins with no telling names get their colours from the same video inside the design. */
static struct reading *name_colours_from_inside(const struct search *s, struct reading *best)
{
    struct reading *inner = NULL;
    int64_t delay_ps = 0, own_delay_ps = 0;
    for (struct reading *r = s->readings;
         r < s->readings + s->count && !best->colours_named && !best->colours_traced; r++)
        if (r != best && r->colours_named && !r->doubtful && (!inner || r->score > inner->score) &&
            follows(best, r, &own_delay_ps)) {
            inner = r;
            delay_ps = own_delay_ps;
        }
    if (!inner)
        return best;
    if (find_colours_by_copies(best, inner, delay_ps)) {
        best->colours_guessed = false;
        best->colours_traced = true;
        return best;
    }
    if (best->colours_guessed)
        return best;
    finder_note(
        &best->finder, PNL_CODE_PINS_ASSUMED,
        "No pins beside %s carry the colours as they are, so %s are taken from inside, in %s. "
        "To judge the pins, name them with --signal r=NAME,NAME,... and so on.",
        best->seed.net->name, delay_ps ? "all signals" : "the colours", inner->seed.net->scope);
    best->finder.judges_inside = inner->finder.judges_inside = true;
    if (!delay_ps) {
        memcpy(&best->finder.roles.pins[ROLE_R], &inner->finder.roles.pins[ROLE_R],
               4 * sizeof(struct pin_taps));
        best->colours_named = true;
        return best;
    }
    inner->finder.notes = best->finder.notes;
    return inner;
}

/* Nameless pins that lack a sync are video all the same if they copy the video inside. */
static void keep_video(struct search *s)
{
    size_t kept = 0;
    for (struct reading *r = s->readings; r < s->readings + s->count; r++)
        for (const struct reading *inner = s->readings;
             inner < s->readings + s->count && !r->is_video; inner++) {
            int64_t delay_ps = 0;
            r->colours_traced = inner->is_video && inner->colours_named &&
                                net_is_inside(inner->seed.net, r->seed.net) && !r->colours_named &&
                                follows(r, inner, &delay_ps) &&
                                find_colours_by_copies(r, inner, delay_ps);
            r->is_video = r->colours_traced;
        }
    for (size_t i = 0; i < s->count; i++)
        if (s->readings[i].is_video)
            memmove(&s->readings[kept++], &s->readings[i], sizeof *s->readings);
    s->count = kept;
}

static bool could_drive(const struct reading *inner, const struct reading *pins, int role)
{
    int64_t delay_ps = 0;
    if (!is_live(inner) || !reading_has(inner, role) || inner->score >= pins->score ||
        reading_tap(inner, role).net->vars->id == reading_tap(pins, role).net->vars->id)
        return false;
    return (role != ROLE_VS || inner->frame.found ||
            (is_named(inner, ROLE_VS) &&
             reading_behaviour(inner, reading_tap(inner, role))->changes <= 2)) &&
           (is_live(pins) ? follows(pins, inner, &delay_ps) : inner->line.regular);
}

/* For pins that have not moved: the same pin of the best reading that has. */
static void find_inner_nets(const struct search *s, struct reading *best)
{
    for (int role = ROLE_DE; role <= ROLE_VS; role++) {
        const struct reading *inner = NULL;
        if (!reading_has(best, role) ||
            reading_behaviour(best, reading_tap(best, role))->changes > 2)
            continue;
        for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
            if (could_drive(r, best, role) && (!inner || r->score > inner->score))
                inner = r;
        if (inner)
            best->finder.inner[role] = reading_tap(inner, role);
    }
}

static void note_guesses(const struct search *s, struct reading *r)
{
    const struct net *de = reading_tap(r, ROLE_DE).net;
    if (de && roles_want(&s->finder->roles, ROLE_DE) && !is_named(r, ROLE_DE) &&
        !label_score(r->finder.labels, de, LABEL_LIKE_DE) && r->seed_is_named)
        finder_note(&r->finder, PNL_CODE_PINS_ASSUMED,
                    "%.100s is taken for DE, since it behaves so. If it is no pin, say --signal "
                    "de=none or name another.",
                    de->name);
    if (r->has_loose_colours && !reading_has_colours(r))
        finder_note(
            &r->finder, PNL_CODE_PINS_ASSUMED,
            "Some pins behave like colours, but nothing tells their order, so the frames are "
            "black. Name them, the highest bit first, with --signal r=NAME,NAME and so on.");
    if (r->colours_guessed || r->colours_traced)
        finder_note(
            &r->finder, PNL_CODE_PINS_ASSUMED,
            "No names tell the colour pins, so they are %s. If that is wrong, name them with "
            "--signal r=NAME and so on.",
            r->colours_traced
                ? "those that copy the colour bits inside the design"
                : "those that are dark in the blanking, taken as red, green and blue in turn");
}

/* Whether reading on could change the choice. */
static bool wants_more(const struct search *s, const struct reading *r)
{
    const bool two_frames =
        r->frame.total_lines ||
        (r->de.regular && !r->de.gated && (is_named(r, ROLE_DE) || r->line.pulses > 2400) &&
         reading_behaviour(r, reading_tap(r, ROLE_DE))->pauses > 2);
    if (r->finder.sampling.grid_locked) /* It may yet slip. */
        return true;
    if (two_frames || r->line.pulses > 10000)
        return false;
    for (size_t i = 0; i < s->seed_count; i++) {
        const struct line_beat beat = line_beat_of(reading_behaviour(r, s->seeds[i].tap));
        if (s->seeds[i].tap.net->depth < r->seed.net->depth && line_beats_agree(&beat, &r->line))
            return true;
    }
    const bool plain = r->line.regular && r->de.pulses > 2 && (is_named(r, ROLE_DE) || s->given) &&
                       r->colours_named &&
                       (is_named(r, ROLE_VS) || !reading_has(r, ROLE_HS) || s->given);
    return !plain || r->rate_is_open;
}

static enum finding_state choose(struct search *s)
{
    struct reading *best = s->readings, *rival = NULL;
    for (struct reading *r = best + 1; r < s->readings + s->count; r++) {
        const int order = r->score != best->score ? r->score - best->score : -break_tie(best, r);
        rival = order > 0 && r->score > best->score ? NULL : order ? rival : r;
        best = order > 0 ? r : best;
    }
    if (rival)
        return refuse_readings(s->finder, best, rival);
    if (!best->doubtful)
        best = name_colours_from_inside(s, best);
    find_inner_nets(s, best);
    best->doubtful |= !find_pixel_clock(best);
    settle_sampling(best);
    note_guesses(s, best);
    *s->finder = best->finder;
    s->finder->wants_more = wants_more(s, best);
    s->finder->unproven =
        !s->given && named_controls(best) < 2 && !(named_controls(best) && best->colours_named);
    return best->doubtful ? FOUND_SEVERAL : is_live(best) ? FOUND : FOUND_BY_NAME;
}

enum finding_state find_parallel(struct finder *finder)
{
    struct search s = {.finder = finder};
    gather_seeds(&s);
    s.readings = must_allocate(s.seed_count + 1, sizeof *s.readings);
    for (size_t i = 0; i < s.seed_count; i++)
        grow(&s, s.seeds[i]);
    keep_video(&s);
    const enum finding_state state = s.count ? choose(&s) : FOUND_NOTHING;
    free(s.readings);
    return state;
}
