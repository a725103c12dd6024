/* find_parallel.c: grows a reading from each signal that could be HS or DE, and keeps the one that
 * makes the most consistent video, nearest the top of the hierarchy. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "parallel.h"
#include "support/process.h"
#include "support/text.h"

enum { MOST_SEEDS = 48, MANY_LINES = 16 };

struct seed {
    struct tap tap;
    int role, rank;
};

struct search {
    struct finder *finder;
    struct seed seeds[MOST_SEEDS];
    size_t seed_count;
    struct readings readings;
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

static void grow(struct search *s, struct seed seed)
{
    struct reading *r = &s->readings.items[s->readings.count];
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
        !(reading_is_named(r, ROLE_DE) &&
          (!reading_is_named(r, ROLE_HS) ||
           reading_is_kin(r, reading_tap(r, ROLE_HS).net, LABEL_HS))))
        return;

    r->score = reading_score(r);

    r->is_video = s->given || reading_is_video(r);
    s->readings.count++;
}

static bool same_picture(const struct reading *a, const struct reading *b)
{
    int64_t delay_ps = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        if (reading_has(a, role) && reading_has(b, role) &&
            reading_behaviour(a, reading_tap(a, role))->changes > 2 &&
            !reading_pin_follows(a, b, role, &delay_ps))
            return false;
    return true;
}

/* Of two that score alike: above 0 if `a` is the better, below 0 if `b` is, and 0 for a doubt. */
static int break_tie(const struct reading *a, const struct reading *b)
{
    int64_t delay_ps = 0;
    if (!reading_is_live(a) || !reading_is_live(b))
        return 1;
    if (reading_follows(a, b, &delay_ps) ||
        reading_behaviour(a, a->seed)->fingerprint == reading_behaviour(b, b->seed)->fingerprint)
        return !delay_ps && !same_picture(a, b)                                           ? 0
               : delay_ps < 0 || (!delay_ps && strlen(a->kin.text) > strlen(b->kin.text)) ? -1
                                                                                          : 1;
    if (!line_beats_agree(&a->hs, &b->hs) || reading_is_named(a, ROLE_HS))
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

static void note_guesses(const struct search *s, struct reading *r)
{
    const struct net *de = reading_tap(r, ROLE_DE).net;
    if (de && roles_want(&s->finder->roles, ROLE_DE) && !reading_is_named(r, ROLE_DE) &&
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
        (r->de.regular && !r->de.gated && (reading_is_named(r, ROLE_DE) || r->line.pulses > 2400) &&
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
    const bool plain = r->line.regular && r->de.pulses > 2 &&
                       (reading_is_named(r, ROLE_DE) || s->given) && r->colours_named &&
                       (reading_is_named(r, ROLE_VS) || !reading_has(r, ROLE_HS) || s->given);
    return !plain || r->rate_is_open;
}

static enum finding_state choose(struct search *s)
{
    struct reading *best = s->readings.items, *rival = NULL;
    for (struct reading *r = best + 1; r < s->readings.items + s->readings.count; r++) {
        const int order = r->score != best->score ? r->score - best->score : -break_tie(best, r);
        rival = order > 0 && r->score > best->score ? NULL : order ? rival : r;
        best = order > 0 ? r : best;
    }
    if (rival)
        return refuse_readings(s->finder, best, rival);
    if (!best->doubtful)
        best = readings_take_colours_from_inside(&s->readings, best);
    readings_find_inner_nets(&s->readings, best);
    best->doubtful |= !find_pixel_clock(best);
    settle_sampling(best);
    note_guesses(s, best);
    *s->finder = best->finder;
    s->finder->wants_more = wants_more(s, best);
    s->finder->unproven = !s->given && reading_named_controls(best) < 2 &&
                          !(reading_named_controls(best) && best->colours_named);
    s->finder->is_plain = (!s->finder->unproven || reading_is_tiny_vga(best)) &&
                          best->colours_named && reading_has_colours(best) &&
                          !s->finder->judges_inside && best->line.regular &&
                          best->line.pulses > MANY_LINES;
    return best->doubtful ? FOUND_SEVERAL : reading_is_live(best) ? FOUND : FOUND_BY_NAME;
}

enum finding_state find_parallel(struct finder *finder)
{
    struct search s = {.finder = finder};
    gather_seeds(&s);
    s.readings.items = must_allocate(s.seed_count + 1, sizeof *s.readings.items);
    for (size_t i = 0; i < s.seed_count; i++)
        grow(&s, s.seeds[i]);
    readings_keep_video(&s.readings);
    const enum finding_state state = s.readings.count ? choose(&s) : FOUND_NOTHING;
    free(s.readings.items);
    return state;
}
