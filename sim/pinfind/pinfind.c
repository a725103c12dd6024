/* pinfind.c: scans the start of a dump until it is clear which signals are the pins. */
#include "pinfind.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "finder.h"
#include "names.h"
#include "signal_option.h"
#include "support/process.h"
#include "survey.h"

/* In chunks of the scan. */
enum {
    FIRST_SEARCH_CHUNKS = 4,
    NARROWING_CHUNKS = 16, /* Until here, the scan is narrowed after every chunk. */
    PATIENCE_CHUNKS = 64   /* From here on, more data is unlikely to change an unsure choice. */
};

/* In pixels: a serial link's clock lasts one or two, within this. */
static const double rate_slack = 0.01;

/* By the kind of link. */
static enum search_result (*const finders[])(struct finder *) = {find_parallel, find_lvds, find_edp,
                                                                 find_tmds};

struct choice {
    enum pnl_link_kind kind;
    enum search_result state;
    struct finder finder;
};

static int kind_of_role(int role)
{
    return role < ROLE_D0 ? PNL_LINK_PARALLEL : role < ROLE_LANE0 ? PNL_LINK_LVDS : PNL_LINK_EDP;
}

/* The kind of link that the roles belong to, or -1. */
static int kind_of_roles(const struct roles *roles)
{
    for (int role = ROLE_DE; role < ROLE_VDD; role++)
        if (roles_have(roles, role))
            return kind_of_role(role);
    return -1;
}

/* A stated pin that the judge would not read must not look as if it had passed. */
static bool all_roles_are_read(const struct roles *roles, struct pnl_error *error)
{
    int first = -1;
    for (int role = ROLE_DE; role < ROLE_VDD; role++) {
        if (!roles_have(roles, role))
            continue;
        first = first < 0 ? role : first;
        if (kind_of_role(role) != kind_of_role(first))
            return PNL_FAIL(error,
                            "--signal: %s and %s are pins of different links; state one link",
                            role_names()[first], role_names()[role]);
        if (role >= ROLE_R && role <= ROLE_B && roles_have(roles, ROLE_RGB))
            return PNL_FAIL(error, "--signal: rgb has all three colours, so leave out it or %s",
                            role_names()[role]);
    }
    return !roles_have(roles, ROLE_CLKB) || roles_have(roles, ROLE_D0B) ||
           PNL_FAIL(error, "--signal: clkb is the clock of a second link; name its lanes, d0b "
                           "and so on");
}

/* The kind of link that --signal or --link fixes, or -1. */
static int forced_kind(const struct roles *given, const struct pnl_request *request)
{
    const unsigned width = given->pins[ROLE_D0].width; /* TMDS has the roles of LVDS. */
    if (width && (request->link.link.kind == PNL_LINK_TMDS || (width > 1 && width != LVDS_SLOTS)))
        return PNL_LINK_TMDS;
    return kind_of_roles(given) >= 0 ? kind_of_roles(given)
           : pnl_link_stated(&request->given_link, PNL_KEY_LINK)
               ? (int)request->given_link.link.kind
               : -1;
}

static const struct net *first_pin(const struct choice *choice)
{
    return finder_first_pin(&choice->finder);
}

/* Whether `serial` could be the serialized pixels of `parallel`. */
static bool serializes(const struct choice *serial, const struct choice *parallel)
{
    const struct roles *roles = &serial->finder.roles;
    if (!first_pin(serial) || !first_pin(parallel) ||
        first_pin(serial)->depth > first_pin(parallel)->depth)
        return false;
    if (serial->kind == PNL_LINK_EDP)
        return serial->state == FOUND && first_pin(serial)->width % 10 == 0;
    if (!serial->finder.unproven) /* Named lanes are the pins, even if they are idle. */
        return serial->kind == PNL_LINK_LVDS;
    const double pixels =
        roles_have(roles, ROLE_CLK) && parallel->finder.sampling.pixel_ps > 0
            ? scan_stats(serial->finder.scan, roles->pins[ROLE_CLK].taps[0])->mean_period_ps /
                  parallel->finder.sampling.pixel_ps
            : 0;
    bool within_pixels = false;
    for (int role = ROLE_D0; role < ROLE_D0B; role++) {
        const int64_t shortest_ps =
            roles_have(roles, role)
                ? scan_stats(serial->finder.scan, roles->pins[role].taps[0])->shortest_ps
                : 0;
        within_pixels |= shortest_ps && (double)shortest_ps <
                                            LONGEST_SERIAL_BIT * parallel->finder.sampling.pixel_ps;
    }
    return serial->state == FOUND && within_pixels &&
           (fabs(pixels - 1) < rate_slack || fabs(pixels - 2) < 2 * rate_slack);
}

static int link_score(const struct choice *choice, const struct choice *parallel,
                      const struct pnl_link_request *request)
{
    static const int by_state[] = {[FOUND_NOTHING] = 0,
                                   [FOUND_BY_NAME] = LINK_BY_NAME,
                                   [FOUND_SEVERAL] = LINK_AMBIGUOUS,
                                   [FOUND] = LINK_FOUND};
    const bool expected =
        pnl_link_stated(request, PNL_KEY_LINK) && request->link.kind == choice->kind;
    if (choice->state == FOUND_NOTHING)
        return 0;
    if (choice == parallel)
        return by_state[choice->state] + LINK_EXPECTED * expected;
    if (serializes(choice, parallel))
        return by_state[FOUND] + LINK_EXPECTED * expected + (int)choice->kind;
    if (choice->finder.unproven)
        return choice->state == FOUND ? LINK_UNPROVEN + (int)choice->kind : 0;
    return by_state[choice->state] + LINK_EXPECTED * expected + (int)choice->kind;
}

struct search {
    struct dump *dump;
    struct scan scan;
    struct labels labels;
    struct finder given; /* What each finder starts from. */
    bool power_only;
    uint64_t chunks, next_search;
    struct choice *chosen; /* NULL until the scan has ended. */
    struct choice nothing, words, choices[PNL_COUNT(finders)];
};

/* Prefers pins. Takes 7-bit words only if there are none, or if the pins found are bits of them. */
static struct choice *or_lvds_words(struct search *s, struct choice *best)
{
    struct choice *words = &s->words;
    *words = (struct choice){.kind = PNL_LINK_LVDS, .finder = s->nothing.finder};
    words->state = find_lvds_words(&words->finder);
    const struct net *other = first_pin(best);
    const bool within =
        other && (other->width % LVDS_SLOTS == 0) &&
        (words->state == FOUND_SEVERAL || finder_uses(&words->finder, tap_whole(other)));
    /* Serial lanes that are no deeper than the words win, whatever their names. */
    if (best->kind == PNL_LINK_LVDS && best->state == FOUND && first_pin(words) && other &&
        other->depth <= first_pin(words)->depth && !within)
        return best;
    /* Words that are named for LVDS are nearer the pins than the pixels inside. */
    if (best->kind == PNL_LINK_PARALLEL && other && words->state >= FOUND_BY_NAME &&
        !words->finder.unproven && net_is_inside(other, first_pin(words)))
        return words;
    const bool keeps_best =
        best->state == FOUND_BY_NAME ? words->finder.unproven : other && !best->finder.unproven;
    return words->state != FOUND_NOTHING && (within || !keeps_best) ? words : best;
}

static struct choice *choose(struct search *s)
{
    const int forced = forced_kind(&s->given.roles, s->given.request);
    struct choice *best = &s->nothing;
    int best_score = 0;
    *best = (struct choice){.finder = s->given};
    find_power(&best->finder);
    for (int kind = 0; kind < (int)PNL_COUNT(finders) && !s->power_only; kind++) {
        struct choice *tried = &s->choices[kind];
        *tried = (struct choice){.kind = (enum pnl_link_kind)kind, .finder = s->nothing.finder};
        if (forced < 0 || forced == kind)
            tried->state = finders[kind](&tried->finder);
        tried->finder.unproven &= forced < 0;
        const int own = link_score(tried, &s->choices[PNL_LINK_PARALLEL], s->given.link_request);
        if (own > best_score) {
            best = tried;
            best_score = own;
        }
    }
    return !s->power_only && (forced < 0 || forced == PNL_LINK_LVDS) ? or_lvds_words(s, best)
                                                                     : best;
}

/* Whether the net may be the intended driver of an idle pin. */
static bool is_named_like_idle_pin(const struct finder *finder, const struct net *net)
{
    for (const struct pin_taps *pin = finder->roles.pins; pin < finder->roles.pins + ROLE_VDD;
         pin++)
        if (pin->count && stats_is_idle(scan_stats(finder->scan, pin->taps[0])) &&
            name_is_same_net(net->name, pin->taps[0].net->name))
            return true;
    return false;
}

/* Once the video is clear, the scan drops the vectors further inside, which cost the most to
 * follow. They could not win as parallel pins, and the lanes of any serial link are kept. */
static bool matters_beside_clear_video(const void *rule, const struct net *net)
{
    const struct search *s = rule;
    const struct choice *video = &s->choices[PNL_LINK_PARALLEL];
    bool matters = net->width == 1 || net->vars->is_real || net->depth <= first_pin(video)->depth ||
                   is_named_like_idle_pin(&video->finder, net);
    for (size_t kind = 0; kind < PNL_COUNT(s->choices) && !matters; kind++)
        matters = finder_uses(&s->choices[kind].finder, tap_whole(net)) ||
                  s->choices[kind].state == FOUND_SEVERAL;
    return matters;
}

static void end_chunk(void *context)
{
    struct search *s = context;
    if (++s->chunks <= NARROWING_CHUNKS || s->chunks == s->next_search)
        scan_narrow(&s->scan);
    if (!s->scan.complete && s->chunks < s->next_search)
        return;

    struct choice *choice = choose(s);
    const bool sure = choice->state == FOUND && !choice->finder.needs_more_data &&
                      (!choice->finder.unproven || choice->kind == PNL_LINK_PARALLEL ||
                       s->next_search > PATIENCE_CHUNKS);
    s->scan.ended = s->scan.complete || sure || s->power_only ||
                    (choice->state == FOUND_SEVERAL && !choice->finder.needs_more_data &&
                     s->next_search >= PATIENCE_CHUNKS);
    s->chosen = s->scan.ended ? choice : NULL;
    if (!s->chosen && choice->state == FOUND && choice->finder.is_clear_video)
        scan_keep_only(&s->scan, matters_beside_clear_video, s);
    s->next_search += s->next_search / 2 + 2;
}

/* The VCD and the FST of one run must give the same pins, so both are searched after the same
 * changes. */
static struct choice *scan_until_chosen(struct search *s, struct pnl_error *error)
{
    s->next_search = FIRST_SEARCH_CHUNKS;
    s->scan.on_chunk = s->dump->format->has_equivalent_format ? end_chunk : NULL;
    s->scan.context = s;
    for (bool more = true; !s->chosen;) {
        if (!dump_read(s->dump, &s->scan.changes, &more, error))
            return NULL;
        s->scan.complete = !more || !dump_can_look_further(s->dump);
        if (!s->chosen && (s->scan.complete || !s->scan.on_chunk))
            end_chunk(s);
    }
    return s->chosen;
}

static void survey(struct survey *survey, const struct search *s, const struct choice *chosen)
{
    static const char *const lacking[] = {
        [PNL_LINK_PARALLEL] = "no signal pulses like HS or DE",
        [PNL_LINK_LVDS] = "no three lanes change at sevenths of a clock lane",
        [PNL_LINK_EDP] = "no vector holds 10-bit codes, or bytes with K flags",
        [PNL_LINK_TMDS] = "no three lanes carry TMDS codes"};
    const int forced = forced_kind(&s->given.roles, s->given.request);
    survey_signals(survey, &s->scan);
    for (int kind = 0; kind < (int)PNL_COUNT(s->choices) && !s->power_only; kind++) {
        const struct choice *tried = &s->choices[kind];
        if (forced >= 0 && forced != kind)
            continue;
        survey_add_reading(survey, pnl_link_name(tried->kind), &tried->finder, tried->state,
                           tried == chosen, lacking[kind]);
        if (kind == PNL_LINK_LVDS)
            survey_add_reading(survey, "lvds words", &s->words.finder, s->words.state,
                               &s->words == chosen, "no 7-bit words carry DE, VS and HS");
    }
}

static bool fill_pin_map(struct pin_map *pin_map, const struct search *s, struct choice *choice,
                         struct pnl_error *error)
{
    struct finder *finder = &choice->finder;
    if (choice->state == FOUND_SEVERAL)
        return PNL_FAIL(error, "%s: %s", s->dump->name, finder->ambiguity.message);
    const bool paired = choice->kind == PNL_LINK_LVDS || choice->kind == PNL_LINK_TMDS;
    if (paired)
        prefer_plus_wires(finder);
    find_same_name_nets(finder, choice->kind != PNL_LINK_PARALLEL);
    if (paired)
        find_minus_wires(finder);
    const struct net *unread_lvds = s->choices[PNL_LINK_LVDS].finder.unread_lane;
    doubt_inner_bus(finder,
                    unread_lvds ? unread_lvds : s->choices[PNL_LINK_TMDS].finder.unread_lane);
    doubt_idle_connector(finder);
    *pin_map = (struct pin_map){.has_link = choice->state != FOUND_NOTHING,
                                .kind = choice->kind,
                                .roles = finder->roles,
                                .doubted = finder->doubted,
                                .sampling = finder->sampling,
                                .unproven = finder->unproven,
                                .judges_inside = finder->judges_inside,
                                .colours_traced = finder->colours_traced,
                                .link_in_windows = s->power_only};
    memcpy(pin_map->inner, finder->inner, sizeof pin_map->inner);
    memcpy(pin_map->minus, finder->minus, sizeof pin_map->minus);
    for (int role = 0; role < ROLE_COUNT; role++)
        pin_map->reasons[role] = !roles_want(finder->given, role) ? PIN_STATED
                                 : finder->named >> role & 1      ? PIN_BY_NAME
                                                                  : PIN_BY_BEHAVIOUR;
    for (unsigned i = 0; i < finder->notes.count; i++)
        pnl_findings_add(&pin_map->findings, finder->notes.items[i].code, PNL_NO_TIME, "%s",
                         finder->notes.items[i].message);
    survey(&pin_map->survey, s, choice);
    return true;
}

static bool search(struct pin_map *pin_map, struct dump *dump, const struct pnl_request *request,
                   const struct pin_hints *hints, struct pnl_error *error)
{
    struct search *s = must_allocate(1, sizeof *s);
    s->dump = dump;
    s->labels = labels_new(&dump->signals);
    s->power_only = kind_of_roles(&pin_map->roles) < 0 && dump->is_our_bringup;
    s->given =
        (struct finder){.scan = &s->scan,
                        .labels = &s->labels,
                        .request = request,
                        .link_request = &request->link,
                        .edge_is_given = hints->edge.given,
                        .clocks_per_pixel = (unsigned)pnl_number_or(hints->clocks_per_pixel, 0),
                        .given = &s->given.roles,
                        .roles = pin_map->roles};
    scan_init(&s->scan, dump);
    struct choice *choice = scan_until_chosen(s, error);
    const bool ok = choice && fill_pin_map(pin_map, s, choice, error);
    scan_free(&s->scan);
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
             !search(pin_map, dump, request, hints, error) ||
             !all_roles_are_read(&pin_map->roles, error))
        return false;
    if (pin_map_is_empty(pin_map))
        return true;
    for (int role = ROLE_R; role <= ROLE_B && hints->colours_are_traced; role++)
        pin_map->reasons[role] = PIN_BY_BEHAVIOUR;
    if (hints->edge.given)
        pin_map->sampling.edge = (enum edge)hints->edge.value;
    if (pin_map->sampling.edge >= EDGE_BOTH && pin_map->kind != PNL_LINK_PARALLEL)
        return PNL_FAIL(error, "only a parallel link is sampled on both edges");
    if (pnl_number_or(hints->clocks_per_pixel, 1) > 1 && !pin_map->sampling.divide)
        return PNL_FAIL(error,
                        "--clocks-per-pixel needs a parallel link with a clock and no enable");
    if (dump->clocking == DUMP_PER_CLOCK && !roles_have(&pin_map->roles, ROLE_CLK))
        pin_map->sampling.grid_ps = (double)dump->unit_fs / 1000;
    return dump_rewind(dump, true, error);
}
