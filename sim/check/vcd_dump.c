/* vcd_dump.c: looks at the start of a VCD until it is clear which signals are the pins. */
#include <stdlib.h>

#include "base/text.h"
#include "dump.h"
#include "io/process.h"
#include "pins/finder.h"

enum { FIRST_LOOK = 1 << 20 };

struct choice {
    enum pnl_link_kind kind;
    enum finding_state state;
    struct finder finder;
};

/* The kind of link that the user's own roles or --link settle, or -1. */
static int forced_kind(const struct dump *dump)
{
    for (int role = ROLE_DE; role < ROLE_VDD; role++)
        if (roles_have(&dump->roles, role))
            return role < ROLE_D0      ? PNL_LINK_PARALLEL
                   : role < ROLE_LANE0 ? PNL_LINK_LVDS
                                       : PNL_LINK_EDP;
    return pnl_link_stated(&dump->request->given_link, PNL_KEY_LINK)
               ? (int)dump->request->given_link.link.kind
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

static void choose(const struct dump *dump, const struct survey *survey,
                   const struct pnl_link_request *request, struct choice *best)
{
    enum finding_state (*const finders[])(struct finder *) = {find_parallel, find_lvds, find_edp};
    struct choice *tried = must_allocate(1, sizeof *tried);
    *best = (struct choice){.finder = {survey, request, dump->roles, {""}}};
    find_power(&best->finder);
    const struct roles known = best->finder.roles;
    for (int kind = 0; kind < (int)PNL_COUNT(finders); kind++) {
        if (forced_kind(dump) >= 0 && forced_kind(dump) != kind)
            continue;
        *tried = (struct choice){.kind = (enum pnl_link_kind)kind,
                                 .finder = {survey, request, known, {""}}};
        tried->state = finders[kind](&tried->finder);
        if (merit(tried, request) > merit(best, request))
            *best = *tried;
    }
    free(tried);
}

static bool look(struct dump *dump, struct survey *survey, const struct pnl_link_request *request,
                 struct choice *choice, struct pnl_error *error)
{
    const uint64_t start = dump->input.offset;
    uint64_t next_look = FIRST_LOOK;
    for (bool more = true; more;) {
        if (!vcd_body_read(&survey->body, &more, error))
            return false;
        more = more && input_can_look_further(&dump->input);
        if (more && dump->input.offset - start < next_look)
            continue;
        choose(dump, survey, request, choice);
        /* A doubt that lasts this long will not clear. */
        if (choice->state == FOUND ||
            (choice->state == FOUND_SEVERAL && next_look >= 16 * (uint64_t)FIRST_LOOK))
            break;
        next_look *= 4;
    }
    return true;
}

static bool settle_parallel(struct dump *dump)
{
    const struct roles *roles = &dump->roles;
    unsigned width = (roles->pins[ROLE_RGB].width + 2) / 3;
    for (int role = ROLE_R; role <= ROLE_B; role++)
        width = roles->pins[role].width > width ? roles->pins[role].width : width;
    const bool depth_given = pnl_link_stated(&dump->request->given_link, PNL_KEY_BPC);
    dump->pinout.width = depth_given ? 0 : width > 10 ? 10 : width;
    dump->pinout.no_hs = !roles_have(roles, ROLE_HS);
    dump->pinout.no_vs = !roles_have(roles, ROLE_VS);
    dump->pinout.no_colour = !width;
    return true;
}

static bool settle_lvds(struct dump *dump, struct pnl_error *error)
{
    const unsigned lanes = roles_run(&dump->roles, ROLE_D0, 5),
                   second = roles_run(&dump->roles, ROLE_D0B, 5);
    if (lanes < 3 || (second && second != lanes))
        return PNL_FAIL(error, "an LVDS link has three to five lanes; add --signal d%u%s=NAME",
                        lanes < 3 || lanes < second ? lanes : second,
                        lanes < 3 || lanes < second ? "" : "b");
    dump->pinout.width = lanes;
    dump->pinout.dual = second;
    dump->pinout.second_clock = roles_have(&dump->roles, ROLE_CLKB);
    return true;
}

static bool settle_edp(struct dump *dump, struct pnl_error *error)
{
    const struct roles *roles = &dump->roles;
    const unsigned lanes = roles_run(roles, ROLE_LANE0, 4), width = roles->pins[ROLE_LANE0].width;
    if (lanes == 3)
        return PNL_FAIL(error, "an eDP link has 1, 2 or 4 lanes; add --signal lane3=NAME");
    for (unsigned lane = 0; lane < lanes; lane++) {
        if (roles->pins[ROLE_LANE0 + lane].width != width)
            return PNL_FAIL(error, "lane%u is not as wide as lane0", lane);
        if (width % 8 == 0 && width != 40 && roles->pins[ROLE_K0 + lane].width != width / 8)
            return PNL_FAIL(error,
                            "lane%u has %u bytes and needs as many K flags; add --signal k%u=NAME",
                            lane, width / 8, lane);
    }
    dump->pinout.width = lanes;
    return true;
}

static bool settle(struct dump *dump, struct choice *choice, struct pnl_error *error)
{
    const struct roles *roles = &dump->roles;
    dump->roles = choice->finder.roles;
    /* A lone PWM is no power sequence. */
    dump->pinout = (struct pnl_pinout){.no_link = choice->state == FOUND_NOTHING,
                                       .kind = choice->kind,
                                       .has_power = roles_have(roles, ROLE_VDD) ||
                                                    roles_have(roles, ROLE_VLED) ||
                                                    roles_have(roles, ROLE_LED_EN),
                                       .has_aux = roles_have(roles, ROLE_AUX)};
    if (choice->state == FOUND_SEVERAL)
        return PNL_FAIL(error, "%s: %s", dump->input.path, choice->finder.doubt.message);
    if (choice->state != FOUND_NOTHING)
        return choice->kind == PNL_LINK_PARALLEL ? settle_parallel(dump)
               : choice->kind == PNL_LINK_LVDS   ? settle_lvds(dump, error)
                                                 : settle_edp(dump, error);
    if (dump->pinout.has_power || dump->pinout.has_aux)
        return true;
    char candidates[560] = "";
    finder_describe_candidates(choice->finder.survey, candidates, sizeof candidates);
    return PNL_FAIL(error,
                    "cannot tell which signals are the pins; name them, as in --signal clk=NAME "
                    "--signal de=NAME "
                    "(LVDS: d0, d1, d2; eDP: lane0). The dump has %s",
                    candidates);
}

bool vcd_dump_open(struct dump *dump, struct pnl_error *error)
{
    if (!vcd_read_header(&dump->input, &dump->header, error) ||
        !roles_from_options(&dump->roles, &dump->header, dump->settings->signals, error))
        return false;
    if (!dump->header.net_count)
        return input_fail(&dump->input, dump->input.at, error, "the dump has no signals");
    struct survey survey;
    struct choice *choice = must_allocate(1, sizeof *choice);
    survey_init(&survey, &dump->input, &dump->header);
    const bool ok =
        look(dump, &survey, &dump->request->link, choice, error) && settle(dump, choice, error);
    survey_free(&survey);
    free(choice);
    return ok && input_rewind(&dump->input, error) && vcd_read_header(&dump->input, NULL, error);
}
