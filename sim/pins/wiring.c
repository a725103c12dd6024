/* wiring.c: looks at the start of a dump until it is clear which signals are the pins. */
#include "wiring.h"

#include <stdlib.h>

#include "base/text.h"
#include "finder.h"
#include "io/process.h"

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

/* Pins that behave like a link beat mere names; then the panel's own link, then the serial ones. */
static int merit(const struct choice *choice, const struct pnl_link_request *request)
{
    static const int by_state[] = {
        [FOUND_NOTHING] = 0, [FOUND_BY_NAME] = 10, [FOUND_SEVERAL] = 20, [FOUND] = 20};
    const bool expected =
        pnl_link_stated(request, PNL_KEY_LINK) && request->link.kind == choice->kind;
    if (choice->state == FOUND_NOTHING)
        return 0;
    return by_state[choice->state] + (expected ? 15 : 0) + (int)choice->kind +
           (choice->state == FOUND);
}

static void choose(const struct roles *given, const struct survey *survey,
                   const struct pnl_request *request, struct choice *best)
{
    const struct pnl_link_request *link = &request->link;
    const int forced = forced_kind(given, request);
    struct choice *tried = must_allocate(1, sizeof *tried);
    *best = (struct choice){.finder = {survey, link, *given, {""}}};
    find_power(&best->finder);
    const struct roles known = best->finder.roles;
    for (int kind = 0; kind < (int)PNL_COUNT(finders); kind++) {
        if (forced >= 0 && forced != kind)
            continue;
        *tried = (struct choice){.kind = (enum pnl_link_kind)kind,
                                 .finder = {survey, link, known, {""}}};
        tried->state = finders[kind](&tried->finder);
        if (merit(tried, link) > merit(best, link))
            *best = *tried;
    }
    free(tried);
}

static bool look(struct dump *dump, const struct roles *given, struct survey *survey,
                 const struct pnl_request *request, struct choice *choice, struct pnl_error *error)
{
    uint64_t next_look = FIRST_LOOK, stretches = 0;
    for (bool more = true; more;) {
        if (!dump_read(dump, &survey->changes, &more, error))
            return false;
        more = more && dump_can_look_further(dump);
        if (more && ++stretches < next_look)
            continue;
        choose(given, survey, request, choice);
        /* A doubt that lasts this long will not clear. */
        if (choice->state == FOUND ||
            (choice->state == FOUND_SEVERAL && next_look >= 16 * (uint64_t)FIRST_LOOK))
            break;
        next_look *= 4;
    }
    return true;
}

static bool settle(struct wiring *wiring, const struct dump *dump, const struct choice *choice,
                   struct pnl_error *error)
{
    wiring->roles = choice->finder.roles;
    wiring->kind = choice->kind;
    wiring->has_link = choice->state != FOUND_NOTHING;
    if (choice->state == FOUND_SEVERAL)
        return PNL_FAIL(error, "%s: %s", dump->name, choice->finder.doubt.message);
    if (wiring->has_link || wiring_has_power(wiring) || roles_have(&wiring->roles, ROLE_AUX))
        return true;
    char candidates[560] = "";
    finder_describe_candidates(choice->finder.survey, candidates, sizeof candidates);
    wiring->no_video = true;
    return PNL_FAIL(error,
                    "cannot tell which signals are the pins; name them, as in --signal clk=NAME "
                    "--signal de=NAME (LVDS: d0, d1, d2; eDP: lane0). The dump has %s",
                    candidates);
}

static bool search(struct wiring *wiring, struct dump *dump, const struct pnl_request *request,
                   struct pnl_error *error)
{
    struct survey survey;
    struct choice *choice = must_allocate(1, sizeof *choice);
    survey_init(&survey, dump);
    const bool ok = look(dump, &wiring->roles, &survey, request, choice, error) &&
                    settle(wiring, dump, choice, error);
    survey_free(&survey);
    free(choice);
    return ok;
}

static void take_named_roles(struct wiring *wiring, const struct signals *signals)
{
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++) {
        int role = 0;
        if (pnl_choose("role", net->name, role_names(), &role, NULL))
            roles_add(&wiring->roles, role, tap_whole(net));
    }
    wiring->has_link = true;
    wiring->kind = (enum pnl_link_kind)kind_of_roles(&wiring->roles);
}

bool wiring_find(struct wiring *wiring, struct dump *dump, const struct pnl_request *request,
                 const struct pin_hints *hints, struct pnl_error *error)
{
    *wiring = (struct wiring){0};
    if (dump->names_are_roles)
        take_named_roles(wiring, &dump->signals);
    else if (!roles_from_options(&wiring->roles, &dump->signals, hints->signals, error) ||
             !search(wiring, dump, request, error))
        return false;
    wiring->sampling.edge = (enum edge)hints->edge.value;
    if (dump->clocking == DUMP_PER_CLOCK && !roles_have(&wiring->roles, ROLE_CLK))
        wiring->sampling.grid_ps = (double)dump->unit_fs / 1000;
    return dump_rewind(dump, true, error);
}
