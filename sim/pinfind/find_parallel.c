/* find_parallel.c: builds a candidate around each signal that could be HS or DE, and keeps the most
 * consistent video nearest the top of the hierarchy. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "parallel.h"
#include "support/process.h"
#include "support/text.h"

enum {
    MAX_SEEDS = 48,
    CLEAR_VIDEO_LINES = 16,
    MAX_LINES_TO_SCAN = 10000,
    LONGEST_COLOUR_OPTION = 32 /* Characters, in a message. */
};

/* Shares of a line. */
static const double longest_hs = 0.34;
static const double shortest_de = 0.3;

struct seed {
    struct tap tap;
    int role, rank;
};

struct search {
    struct finder *finder;
    struct seed seeds[MAX_SEEDS];
    size_t seed_count;
    struct candidates candidates;
    bool given; /* The user has named the seed. */
};

static void add_seed(struct search *s, struct tap tap, int role, int timing_score)
{
    const struct seed seed = {tap, role, timing_score + SEED_PER_LEVEL * tap.net->depth};
    if (s->seed_count == MAX_SEEDS && s->seeds[MAX_SEEDS - 1].rank >= seed.rank)
        return;
    size_t at = s->seed_count < MAX_SEEDS ? s->seed_count++ : MAX_SEEDS - 1;
    for (; at && s->seeds[at - 1].rank < seed.rank; at--)
        s->seeds[at] = s->seeds[at - 1];
    s->seeds[at] = seed;
}

static void consider_bit(struct search *s, struct tap tap)
{
    const struct labels *labels = s->finder->labels;
    const struct line_timing timing = line_timing_of(scan_stats(s->finder->scan, tap));
    const double high = line_timing_high_share(&timing), share = high < 0.5 ? high : 1 - high;
    const int hs = label_score(labels, tap.net, LABEL_HS),
              de = label_score(labels, tap.net, LABEL_DE);
    /* HS does not pause, except once at start-up. */
    const bool like_hs =
        timing.regular && share < longest_hs && scan_stats(s->finder->scan, tap)->pauses <= 1;
    const bool like_de = timing.regular && timing.pauses && high > shortest_de;
    if (finder_uses(s->finder, tap))
        return;
    if ((hs || like_hs) && roles_want(&s->finder->roles, ROLE_HS) &&
        !label_is_other(labels, tap.net, LABEL_HS))
        add_seed(s, tap, ROLE_HS,
                 hs + SEED_LIKE_HS * like_hs +
                     SEED_NOT_STROBE * (like_hs && share > 1.0 / STROBE_ONE_IN));
    if ((de >= CLEARLY_NAMED || (like_de && tap.net->width == 1)) &&
        roles_want(&s->finder->roles, ROLE_DE) && !label_is_other(labels, tap.net, LABEL_DE))
        add_seed(s, tap, ROLE_DE,
                 de + label_score(labels, tap.net, LABEL_LIKE_DE) / 2 + SEED_LIKE_DE * like_de);
}

static void gather_seeds(struct search *s)
{
    const struct scan *scan = s->finder->scan;
    const struct roles *roles = &s->finder->roles;
    s->given = roles_have(roles, ROLE_HS) || roles_have(roles, ROLE_DE);
    if (s->given) {
        const int role = roles_have(roles, ROLE_HS) ? ROLE_HS : ROLE_DE;
        add_seed(s, roles->pins[role].taps[0], role, 0);
        return;
    }
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const bool is_bus_of_pins =
            scan_has_bits(scan, net) && !stats_is_counter(scan_net_stats(scan, net));
        for (unsigned bit = 0; bit < net->width && (net->width == 1 || is_bus_of_pins) &&
                               net->vars->direction != PORT_INPUT;
             bit++)
            consider_bit(s, (struct tap){net, bit, 1});
    }
}

/* Whether another net has a better claim to the seed's role: it is named for it, with the prefix of
 * a pin that the candidate has, while the seed is not, or is only the register behind it. */
static bool is_seed_displaced(const struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    const enum label label = label_of(c->seed_role);
    const int own = candidate_name_score(c, c->seed.net, label);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const int named = candidate_name_score(c, net, label);
        if (named < CLEARLY_NAMED || named <= own || net->scope != c->seed.net->scope ||
            net->vars->direction == PORT_INPUT || name_is_input(net->name))
            continue;
        if (name_is_same_net(net->name, c->seed.net->name) && !name_is_output(c->seed.net->name) &&
            stats_is_idle(scan_net_stats(scan, net)) && candidate_is_active(c))
            return true;
        const struct prefix prefix = label_prefix(net, label);
        for (int role = ROLE_DE; role <= ROLE_VS && own < CLEARLY_NAMED; role++)
            if (role != c->seed_role && candidate_is_named(c, role) &&
                !candidate_shares_prefix(c, candidate_tap(c, role).net, label_of(role)) &&
                !strcmp(label_prefix(candidate_tap(c, role).net, label_of(role)).text, prefix.text))
                return true;
    }
    return false;
}

static void add_candidate(struct search *s, struct seed seed)
{
    struct candidate *c = &s->candidates.items[s->candidates.count];
    const enum label label = label_of(seed.role);
    *c = (struct candidate){.finder = *s->finder,
                            .seed = seed.tap,
                            .seed_role = seed.role,
                            .prefix = label_prefix(seed.tap.net, label),
                            .seed_is_named =
                                label_score(s->finder->labels, seed.tap.net, label) > 0};
    if (!s->given)
        roles_add(&c->finder.roles, seed.role, seed.tap);
    find_pins_near_seed(c);
    if (!s->given && is_seed_displaced(c))
        return;
    /* Where there is an HS, the candidate built around it chooses DE, unless names say otherwise.
     */
    if (!s->given && seed.role == ROLE_DE && candidate_has(c, ROLE_HS) &&
        !(candidate_is_named(c, ROLE_DE) &&
          (!candidate_is_named(c, ROLE_HS) ||
           candidate_shares_prefix(c, candidate_tap(c, ROLE_HS).net, LABEL_HS))))
        return;
    c->score = candidate_score(c);
    c->is_video = s->given || candidate_is_video(c);
    s->candidates.count++;
}

static void gather_candidates(struct search *s)
{
    gather_seeds(s);
    s->candidates.items = must_allocate(s->seed_count + 1, sizeof *s->candidates.items);
    for (size_t i = 0; i < s->seed_count; i++)
        add_candidate(s, s->seeds[i]);
    candidates_keep_video(&s->candidates);
}

/* Searches as if no pin were given, so that stating an idle pin does not hide that it is dead. */
static void find_nets_behind_given_pins(const struct finder *finder, struct candidate *pins)
{
    static const struct roles none;
    bool has_idle_pin = false;
    for (int role = ROLE_DE; role <= ROLE_RGB; role++)
        has_idle_pin |= candidate_has(pins, role) && stats_is_idle(candidate_pin_stats(pins, role));
    if (!has_idle_pin)
        return;
    struct finder *unstated = must_allocate(1, sizeof *unstated);
    *unstated = *finder;
    unstated->roles = none;
    unstated->given = &none;
    struct search s = {.finder = unstated};
    gather_candidates(&s);
    candidates_find_inner_nets(&s.candidates, pins);
    free(s.candidates.items);
    free(unstated);
}

static bool same_picture(const struct candidate *a, const struct candidate *b)
{
    int64_t delay_ps = 0;
    for (int role = ROLE_R; role <= ROLE_RGB; role++)
        if (candidate_has(a, role) && candidate_has(b, role) &&
            !stats_is_idle(candidate_pin_stats(a, role)) &&
            !candidate_pin_follows(a, b, role, &delay_ps))
            return false;
    return true;
}

/* For equal scores: above 0 if `a` is better, below 0 if `b` is, and 0 if that is ambiguous. */
static int break_tie(const struct candidate *a, const struct candidate *b)
{
    int64_t delay_ps = 0;
    if (!candidate_is_active(a) || !candidate_is_active(b))
        return 1;
    if (candidate_follows(a, b, &delay_ps) ||
        candidate_stats(a, a->seed)->fingerprint == candidate_stats(b, b->seed)->fingerprint) {
        if (delay_ps) /* The later stage of a pipeline is the pins. */
            return delay_ps < 0 ? -1 : 1;
        if (!same_picture(a, b))
            return 0;
        return strlen(a->prefix.text) > strlen(b->prefix.text) ? -1 : 1;
    }
    if (!line_timings_agree(&a->hs, &b->hs) || candidate_is_named(a, ROLE_HS))
        return 0;
    /* Where one pulse lies within the other, it is the sync and the other is the blanking. */
    const struct line_part own = line_part_of_sync(&a->hs), other = line_part_of_sync(&b->hs);
    return line_part_is_within(own, other, 1) ? 1 : line_part_is_within(other, own, 1) ? -1 : 0;
}

static void append_options(const struct candidate *c, char *text, size_t size)
{
    for (int role = ROLE_DE; role <= ROLE_RGB; role++) {
        if (!candidate_has(c, role))
            continue;
        char *name = roles_pin_name(&c->finder.roles.pins[role]), *word = text_shell_word(name);
        /* The rest follows from the syncs, so long lists of bits are left out. */
        if (role <= ROLE_VS || strlen(word) < LONGEST_COLOUR_OPTION)
            pnl_append(text, size, " --signal %s=%s", role_names()[role], word);
        free(word);
        free(name);
    }
}

static enum search_result refuse_candidates(struct finder *finder, const struct candidate *a,
                                            const struct candidate *b)
{
    char first[340] = "", second[340] = "";
    append_options(a, first, sizeof first);
    append_options(b, second, sizeof second);
    pnl_error_set(&finder->ambiguity,
                  "two sets of signals make video, and they differ; say which with%s or%s", first,
                  second);
    return FOUND_SEVERAL;
}

static void note_guesses(const struct search *s, struct candidate *c)
{
    const struct net *de = candidate_tap(c, ROLE_DE).net;
    if (de && roles_want(&s->finder->roles, ROLE_DE) && !candidate_is_named(c, ROLE_DE) &&
        !candidate_name_score(c, de, LABEL_LIKE_DE) && c->seed_is_named)
        finder_note(&c->finder, PNL_CODE_PINS_ASSUMED,
                    "%.100s is taken for DE, since it has DE's timing. If it is not a pin, say "
                    "--signal de=none or name another.",
                    de->name);
    c->finder.colours_traced = c->colours_traced;
    if (c->colours_guessed || c->colours_traced)
        finder_note(
            &c->finder, PNL_CODE_PINS_ASSUMED,
            "The colour pins were not found by name, so they are %s. If that is wrong, name them "
            "with --signal r=NAME and so on.",
            c->colours_traced
                ? "those that copy the colour bits inside the design"
                : "those that are dark in the blanking, taken as red, green and blue in turn");
}

/* Whether more of the dump could change the choice. */
static bool needs_more_data(const struct search *s, const struct candidate *c)
{
    const bool two_frames =
        c->frame.total_lines ||
        (c->de.regular && !c->de.gated &&
         (candidate_is_named(c, ROLE_DE) || c->line.pulses > MAX_LINES_IN_A_FRAME) &&
         candidate_pin_stats(c, ROLE_DE)->pauses > 2);
    /* The samples may yet drift from the pixels. */
    if (c->finder.sampling.grid_locked)
        return true;
    if (two_frames || c->line.pulses > MAX_LINES_TO_SCAN)
        return false;
    for (size_t i = 0; i < s->seed_count; i++) {
        const struct line_timing timing = line_timing_of(candidate_stats(c, s->seeds[i].tap));
        if (s->seeds[i].tap.net->depth < c->seed.net->depth &&
            line_timings_agree(&timing, &c->line))
            return true;
    }
    const bool clear = c->line.regular && c->de.pulses > 2 &&
                       (candidate_is_named(c, ROLE_DE) || s->given) && c->colours_named &&
                       (candidate_is_named(c, ROLE_VS) || !candidate_has(c, ROLE_HS) || s->given);
    return !clear || c->rate_is_undecided;
}

static enum search_result choose(struct search *s)
{
    struct candidate *best = s->candidates.items, *tie = NULL;
    for (struct candidate *c = best + 1; c < s->candidates.items + s->candidates.count; c++) {
        const int order = c->score != best->score ? c->score - best->score : -break_tie(best, c);
        tie = order > 0 && c->score > best->score ? NULL : order ? tie : c;
        best = order > 0 ? c : best;
    }
    if (tie)
        return refuse_candidates(s->finder, best, tie);
    if (!best->ambiguous)
        best = candidates_take_colours_from_inside(&s->candidates, best);
    if (s->given)
        find_nets_behind_given_pins(s->finder, best);
    else
        candidates_find_inner_nets(&s->candidates, best);
    best->ambiguous |= !find_pixel_clock(best);
    choose_sampling(best);
    note_guesses(s, best);
    doubt_parallel(&s->candidates, best);
    if (!s->given)
        claim_idle_pins(best);
    for (int role = ROLE_DE; role <= ROLE_VS; role++)
        finder_mark_named(&best->finder, role, role, candidate_is_named(best, role));
    finder_mark_named(&best->finder, ROLE_R, ROLE_RGB,
                      best->colours_named && !candidate_is_tiny_vga(best));
    *s->finder = best->finder;
    s->finder->needs_more_data = needs_more_data(s, best);
    s->finder->unproven = !s->given && candidate_named_controls(best) < 2 &&
                          !(candidate_named_controls(best) && best->colours_named);
    s->finder->is_clear_video = (!s->finder->unproven || candidate_is_tiny_vga(best)) &&
                                best->colours_named && candidate_has_colours(best) &&
                                !s->finder->judges_inside && best->line.regular &&
                                best->line.pulses > CLEAR_VIDEO_LINES;
    return best->ambiguous ? FOUND_SEVERAL : candidate_is_active(best) ? FOUND : FOUND_BY_NAME;
}

enum search_result find_parallel(struct finder *finder)
{
    struct search s = {.finder = finder};
    gather_candidates(&s);
    const enum search_result state = s.candidates.count ? choose(&s) : FOUND_NOTHING;
    free(s.candidates.items);
    return state;
}
