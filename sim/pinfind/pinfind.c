/* pinfind.c: looks at the start of a dump until it is clear which signals are the pins. */
#include "pinfind.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"
#include "support/process.h"

enum { FIRST_LOOK = 4 /* Stretches of the dump. */ };

/* By the kind of link. */
static enum finding_state (*const finders[])(struct finder *) = {find_parallel, find_lvds, find_edp,
                                                                 find_tmds};

struct choice {
    enum pnl_link_kind kind;
    enum finding_state state;
    struct finder finder;
};

/* The kind of link that the roles belong to, or -1. */
static int kind_of_roles(const struct roles *roles)
{
    for (int role = ROLE_DE; role < ROLE_VDD; role++)
        if (roles_have(roles, role))
            return role < ROLE_D0      ? PNL_LINK_PARALLEL
                   : role < ROLE_LANE0 ? PNL_LINK_LVDS
                                       : PNL_LINK_EDP;
    return -1;
}

/* The kind of link that the user's own roles or --link settle, or -1. */
static int forced_kind(const struct roles *given, const struct pnl_request *request)
{
    const unsigned width = given->pins[ROLE_D0].width; /* TMDS has the roles of LVDS. */
    if (width && (request->link.link.kind == PNL_LINK_TMDS || (width > 1 && width != 7)))
        return PNL_LINK_TMDS;
    return kind_of_roles(given) >= 0 ? kind_of_roles(given)
           : pnl_link_stated(&request->given_link, PNL_KEY_LINK)
               ? (int)request->given_link.link.kind
               : -1;
}

static const struct net *first_pin(const struct choice *choice)
{
    for (int role = ROLE_DE; role < ROLE_VDD; role++)
        if (roles_have(&choice->finder.roles, role))
            return choice->finder.roles.pins[role].taps[0].net;
    return NULL;
}

/* Whether these could be the pixels of `parallel` on their way out. */
static bool serializes(const struct choice *serial, const struct choice *parallel)
{
    const struct roles *roles = &serial->finder.roles;
    if (!first_pin(serial) || !first_pin(parallel) ||
        first_pin(serial)->depth > first_pin(parallel)->depth)
        return false;
    if (serial->kind == PNL_LINK_EDP)
        return serial->state == FOUND && first_pin(serial)->width % 10 == 0;
    if (!serial->finder.unproven) /* Lanes that are named so are the pins, even if they are dead. */
        return serial->kind == PNL_LINK_LVDS;
    const double pixels =
        roles_have(roles, ROLE_CLK) && parallel->finder.sampling.pixel_ps > 0
            ? survey_of(serial->finder.survey, roles->pins[ROLE_CLK].taps[0])->mean_period_ps /
                  parallel->finder.sampling.pixel_ps
            : 0;
    bool within_pixels = false;
    for (int role = ROLE_D0; role < ROLE_D0B; role++) {
        const int64_t shortest_ps =
            roles_have(roles, role)
                ? survey_of(serial->finder.survey, roles->pins[role].taps[0])->shortest_ps
                : 0;
        within_pixels |=
            shortest_ps && (double)shortest_ps < 0.45 * parallel->finder.sampling.pixel_ps;
    }
    return serial->state == FOUND && within_pixels &&
           (fabs(pixels - 1) < 0.01 || fabs(pixels - 2) < 0.02);
}

/* Pins that behave like a link beat mere names; then the panel's own link, then the serial ones. */
static int merit(const struct choice *choice, const struct choice *parallel,
                 const struct pnl_link_request *request)
{
    static const int by_state[] = {
        [FOUND_NOTHING] = 0, [FOUND_BY_NAME] = 10, [FOUND_SEVERAL] = 20, [FOUND] = 21};
    const bool expected =
        pnl_link_stated(request, PNL_KEY_LINK) && request->link.kind == choice->kind;
    if (choice->state == FOUND_NOTHING)
        return 0;
    if (choice == parallel)
        return by_state[choice->state] + 15 * expected;
    if (serializes(choice, parallel))
        return by_state[FOUND] + 15 * expected + (int)choice->kind;
    if (choice->finder.unproven)
        return choice->state == FOUND ? 5 + (int)choice->kind : 0;
    return by_state[choice->state] + 15 * expected + (int)choice->kind;
}

struct search {
    struct dump *dump;
    struct survey survey;
    struct labels labels;
    struct finder given; /* What each finder starts from. */
    bool power_only;
    uint64_t stretches, next_look;
    struct choice *chosen; /* NULL until the survey has ended. */
    struct choice nothing, words, choices[PNL_COUNT(finders)];
};

/* Words are no pins, so they count only where nothing else does, or was found within them. */
static struct choice *or_lvds_words(struct search *s, struct choice *best)
{
    struct choice *words = &s->words;
    *words = (struct choice){.kind = PNL_LINK_LVDS, .finder = s->nothing.finder};
    words->state = find_lvds_words(&words->finder);
    const struct net *other = first_pin(best);
    const bool within =
        other && (other->width % 7 == 0) &&
        (words->state == FOUND_SEVERAL || finder_uses(&words->finder, tap_whole(other)));
    /* Lanes on their way out are nearer the pins than their words, whatever their names. */
    if (best->kind == PNL_LINK_LVDS && best->state == FOUND && first_pin(words) && other &&
        other->depth <= first_pin(words)->depth && !within)
        return best;
    const bool stands =
        best->state == FOUND_BY_NAME ? words->finder.unproven : other && !best->finder.unproven;
    return words->state != FOUND_NOTHING && (within || !stands) ? words : best;
}

static struct choice *choose(struct search *s)
{
    const int forced = forced_kind(&s->given.roles, s->given.wishes);
    struct choice *best = &s->nothing;
    int best_merit = 0;
    *best = (struct choice){.finder = s->given};
    find_power(&best->finder);
    for (int kind = 0; kind < (int)PNL_COUNT(finders) && !s->power_only; kind++) {
        struct choice *tried = &s->choices[kind];
        *tried = (struct choice){.kind = (enum pnl_link_kind)kind, .finder = s->nothing.finder};
        if (forced < 0 || forced == kind)
            tried->state = finders[kind](&tried->finder);
        tried->finder.unproven &= forced < 0;
        const int own = merit(tried, &s->choices[PNL_LINK_PARALLEL], s->given.request);
        if (own > best_merit) {
            best = tried;
            best_merit = own;
        }
    }
    return !s->power_only && (forced < 0 || forced == PNL_LINK_LVDS) ? or_lvds_words(s, best)
                                                                     : best;
}

/* Whether the net may be what should drive one of these pins. */
static bool is_namesake_of_still_pin(const struct finder *finder, const struct net *net)
{
    for (const struct pin_taps *pin = finder->roles.pins; pin < finder->roles.pins + ROLE_VDD;
         pin++)
        if (pin->count && survey_of(finder->survey, pin->taps[0])->changes <= 2 &&
            name_is_same_net(net->name, pin->taps[0].net->name))
            return true;
    return false;
}

/* While plain video makes its frames, the vectors further inside cost the most to follow. Parallel
 * pins among them could not beat these, and a serial link keeps the lanes that it has. */
static bool matters_beside_plain_video(const void *rule, const struct net *net)
{
    const struct search *s = rule;
    const struct choice *video = &s->choices[PNL_LINK_PARALLEL];
    bool matters = net->width == 1 || net->vars->is_real || net->depth <= first_pin(video)->depth ||
                   is_namesake_of_still_pin(&video->finder, net);
    for (size_t kind = 0; kind < PNL_COUNT(s->choices) && !matters; kind++)
        matters = finder_uses(&s->choices[kind].finder, tap_whole(net)) ||
                  s->choices[kind].state == FOUND_SEVERAL;
    return matters;
}

static void end_stretch(void *context)
{
    struct search *s = context;
    if (++s->stretches <= 4 * (uint64_t)FIRST_LOOK || s->stretches == s->next_look)
        survey_narrow(&s->survey);
    if (!s->survey.complete && s->stretches < s->next_look)
        return;

    struct choice *choice = choose(s);
    const bool sure = choice->state == FOUND && !choice->finder.wants_more &&
                      (!choice->finder.unproven || choice->kind == PNL_LINK_PARALLEL ||
                       s->next_look > 16 * (uint64_t)FIRST_LOOK);
    /* A doubt that lasts this long will not clear. */
    s->survey.ended = s->survey.complete || sure || s->power_only ||
                      (choice->state == FOUND_SEVERAL && !choice->finder.wants_more &&
                       s->next_look >= 16 * (uint64_t)FIRST_LOOK);
    s->chosen = s->survey.ended ? choice : NULL;
    if (!s->chosen && choice->state == FOUND && choice->finder.is_plain)
        survey_keep_only(&s->survey, matters_beside_plain_video, s);
    s->next_look += s->next_look / 2 + 2;
}

/* The VCD and the FST of one run must be looked at after the same changes. */
static struct choice *look(struct search *s, struct pnl_error *error)
{
    s->next_look = FIRST_LOOK;
    s->survey.on_stretch = s->dump->format->has_equivalent_format ? end_stretch : NULL;
    s->survey.context = s;
    for (bool more = true; !s->chosen;) {
        if (!dump_read(s->dump, &s->survey.changes, &more, error))
            return NULL;
        s->survey.complete = !more || !dump_can_look_further(s->dump);
        if (!s->chosen && (s->survey.complete || !s->survey.on_stretch))
            end_stretch(s);
    }
    return s->chosen;
}

static bool settle(struct pin_map *pin_map, const struct search *s, struct choice *choice,
                   struct pnl_error *error)
{
    struct finder *finder = &choice->finder;
    if (choice->state == FOUND_SEVERAL)
        return PNL_FAIL(error, "%s: %s", s->dump->name, finder->doubt.message);
    const bool paired = choice->kind == PNL_LINK_LVDS || choice->kind == PNL_LINK_TMDS;
    if (paired)
        prefer_plus_wires(finder, &s->given.roles);
    find_namesakes(finder, &s->given.roles, choice->kind != PNL_LINK_PARALLEL);
    if (paired)
        find_minus_wires(finder);
    *pin_map = (struct pin_map){.has_link = choice->state != FOUND_NOTHING,
                                .kind = choice->kind,
                                .roles = finder->roles,
                                .sampling = finder->sampling,
                                .unproven = finder->unproven,
                                .judges_inside = finder->judges_inside,
                                .link_in_windows = s->power_only};
    memcpy(pin_map->inner, finder->inner, sizeof pin_map->inner);
    memcpy(pin_map->minus, finder->minus, sizeof pin_map->minus);
    for (unsigned i = 0; i < finder->notes.count; i++)
        pnl_findings_add(&pin_map->findings, finder->notes.items[i].code, PNL_NO_TIME, "%s",
                         finder->notes.items[i].message);
    finder_describe_candidates(&s->survey, pin_map->candidates, sizeof pin_map->candidates);
    return true;
}

static bool search(struct pin_map *pin_map, struct dump *dump, const struct pnl_request *request,
                   const struct pin_hints *hints, struct pnl_error *error)
{
    struct search *s = must_allocate(1, sizeof *s);
    s->dump = dump;
    s->labels = labels_new(&dump->signals);
    s->power_only = kind_of_roles(&pin_map->roles) < 0 && dump->is_our_bringup;
    s->given = (struct finder){.survey = &s->survey,
                               .labels = &s->labels,
                               .wishes = request,
                               .request = &request->link,
                               .edge_is_given = hints->edge.given,
                               .roles = pin_map->roles};
    survey_init(&s->survey, dump);
    struct choice *choice = look(s, error);
    const bool ok = choice && settle(pin_map, s, choice, error);
    survey_free(&s->survey);
    free(s->labels.of_net);
    free(s);
    return ok;
}

static void take_named_roles(struct pin_map *pin_map, const struct signals *signals)
{
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++) {
        int role = 0;
        if (pnl_choose("role", net->name, role_names(), &role, NULL))
            roles_add(&pin_map->roles, role, tap_whole(net));
    }
    pin_map->has_link = true;
    pin_map->kind = (enum pnl_link_kind)kind_of_roles(&pin_map->roles);
}

bool pins_find(struct pin_map *pin_map, struct dump *dump, const struct pnl_request *request,
               const struct pin_hints *hints, struct pnl_error *error)
{
    *pin_map = (struct pin_map){0};
    if (dump->names_are_roles)
        take_named_roles(pin_map, &dump->signals);
    else if (!roles_from_options(&pin_map->roles, &dump->signals, hints->signals, error) ||
             !search(pin_map, dump, request, hints, error))
        return false;
    if (pin_map_is_empty(pin_map))
        return true;
    if (hints->edge.given)
        pin_map->sampling.edge = (enum edge)hints->edge.value;
    if (pin_map->sampling.edge >= EDGE_BOTH && pin_map->kind != PNL_LINK_PARALLEL)
        return PNL_FAIL(error, "only a parallel link is sampled on both edges");
    if (dump->clocking == DUMP_PER_CLOCK && !roles_have(&pin_map->roles, ROLE_CLK))
        pin_map->sampling.grid_ps = (double)dump->unit_fs / 1000;
    return dump_rewind(dump, true, error);
}
