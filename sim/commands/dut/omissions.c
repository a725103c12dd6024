#include "omissions.h"

#include <string.h>

#include "design/sources/search.h"

#define SERIAL_WORDS "lvds tmds hdmi dvi gpdi"
#define PARALLEL_WORDS "hsync vsync hs vs de den red green blue rgb r g b"
#define OTHER_WORDS "led leds sda scl cec hpd spi uart tx txd sd sdram ddr audio"

static bool refuse(struct session *s, const struct left_out *item, const char *port,
                   struct pnl_error *error)
{
    if (item->why == LEFT_OUT_UNDECLARED)
        return PNL_FAIL(error,
                        "the design does not build: %s is never declared, and it can affect %s",
                        item->name, port);
    const char *why = search_why_unknown(&s->design, item->name);
    return PNL_FAIL(
        error,
        "no source has %s, and it is not a cell that panelsim models. It can affect %s, "
        "so give its file with another --dut, or leave it out with --stub %s%s%s",
        item->name, port, item->name, why ? ". " : "", why ? why : "");
}

/* A pin that is dead for lack of the module might not be found, and other pins judged instead. */
static bool is_named_like_pin(const struct session *s, const char *port)
{
    const struct pnl_link_request *link = &s->request->link;
    const bool is_stated = pnl_link_stated(link, PNL_KEY_LINK);
    const bool is_parallel = link->link.kind == PNL_LINK_PARALLEL;
    if (s->build.settings.in_bench)
        return true;
    if (name_has_word(port, OTHER_WORDS))
        return false;
    if (name_has_word(port, SERIAL_WORDS) && !name_has_word(port, PARALLEL_WORDS))
        return !is_stated || !is_parallel;
    return name_has_word(port, PARALLEL_WORDS) && (!is_stated || is_parallel);
}

static void note(struct session *s, const struct left_out *item)
{
    struct names ports = {0};
    for (size_t i = 0; i < item->reached_count; i++)
        names_add_once(&s->pool, &ports, item->reached[i].port);
    pnl_findings_add(&s->findings, PNL_CODE_DESIGN_LEFT_OUT, PNL_NO_TIME,
                     item->why == LEFT_OUT_UNDECLARED
                         ? "%s is never declared, and reads 0. It can affect %s%s."
                         : "%s has no source or model, and is left out. It can affect %s%s.",
                     item->name, ports.count ? "only " : "no output",
                     names_joined(&s->pool, &ports, ", "));
}

static bool loses_checks(const struct session *s)
{
    for (size_t i = 0; s->build.through_yosys && i < s->design.order_count; i++)
        if (s->design.order[i]->has_checks && s->design.order[i]->origin != ORIGIN_OURS)
            return true;
    return s->design.hides_checks;
}

bool omissions_check_names(struct session *session, struct pnl_error *error)
{
    struct session *s = session;
    const struct left_outs *all = &s->build.left_out;
    struct names stubs = {0};
    for (const struct left_out *item = all->items; item < all->items + all->count; item++) {
        for (size_t i = 0; i < item->reached_count; i++)
            if (is_named_like_pin(s, item->reached[i].port))
                return refuse(session, item, item->reached[i].port, error);
        if (item->why == LEFT_OUT_STUB)
            names_add(&s->pool, &stubs, item->name);
        else
            note(s, item);
    }
    if (stubs.count)
        pnl_unchecked_add(&s->unchecked, "stubs",
                          "%s is left out or empty, and its outputs read 0.",
                          names_joined(&s->pool, &stubs, ", "));
    if (loses_checks(s))
        pnl_unchecked_add(&s->unchecked, "assertions", "%s; --netlist off runs them.",
                          s->build.through_yosys
                              ? "A netlist has none of the design's own checks"
                              : "The design's own checks under translate_off are left out");
    return true;
}

static bool tap_has(struct tap tap, struct reached bit)
{
    return tap.net && strcmp(tap.net->name, bit.port) == 0 && bit.place >= tap.low &&
           bit.place < tap.low + tap.width;
}

static bool is_pin(const struct pin_map *map, struct reached bit)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        for (unsigned i = 0; i < map->roles.pins[role].count; i++)
            if (tap_has(map->roles.pins[role].taps[i], bit))
                return true;
        if (role < ROLE_VDD && tap_has(map->minus[role], bit))
            return true;
    }
    return false;
}

/* A pin that is missing from the map may be dead for lack of the module. */
static bool lacks_pins(const struct pin_map *map)
{
    const struct roles *roles = &map->roles;
    if (map->kind != PNL_LINK_PARALLEL)
        return false;
    return roles_want(roles, ROLE_DE) || roles_want(roles, ROLE_HS) || roles_want(roles, ROLE_VS) ||
           (roles_want(roles, ROLE_RGB) && roles_run(roles, ROLE_R, 3) < 3);
}

static bool matters(const struct pin_map *map, struct reached bit)
{
    return !map || !map->has_link || is_pin(map, bit) ||
           (lacks_pins(map) && !name_has_word(bit.port, OTHER_WORDS));
}

bool omissions_check_pins(struct session *session, const struct pin_map *pin_map,
                          struct pnl_error *error)
{
    const struct left_outs *all = &session->build.left_out;
    for (const struct left_out *item = all->items; item < all->items + all->count; item++)
        for (size_t i = 0; i < item->reached_count; i++)
            if (matters(pin_map, item->reached[i]))
                return refuse(session, item, item->reached[i].port, error);
    return true;
}
