#include "source_pins.h"

#include <string.h>

#include "top_inputs.h"

enum { LEAST_LANES = 3 };

static bool is_marked(const char *text)
{
    return strncasecmp(text, SOURCE_ROLE_PREFIX, strlen(SOURCE_ROLE_PREFIX)) == 0;
}

/* The role of ROLE=NAME, or -1 if a source has no such pin. */
static int role_of(struct pool *pool, const char *text)
{
    int role = 0;
    text += is_marked(text) ? strlen(SOURCE_ROLE_PREFIX) : 0;
    const char *name = pool_format(pool, "%.*s", (int)strcspn(text, "="), text);
    return strchr(text, '=') && pnl_choose("role", name, role_names(), &role, NULL) &&
                   role < SOURCE_ROLES && role != ROLE_CE
               ? role
               : -1;
}

/* As in ports_find(), a name in another case counts only if no port has it exactly. */
static bool names_input(struct session *s, const char *text)
{
    const struct hdl_unit *top = s->design.top;
    const char *names = strchr(text, '=') + 1,
               *name = pool_format(&s->pool, "%.*s", (int)strcspn(names, "[(,"), names);
    bool is_input = false;
    for (const struct hdl_port *port = top->ports; port < top->ports + top->port_count; port++) {
        if (strcmp(port->name, name) == 0)
            return port->direction == HDL_INPUT;
        is_input |= strcasecmp(port->name, name) == 0 && port->direction == HDL_INPUT;
    }
    return is_input;
}

/* An input as `clk` may also be the clock that samples the outputs. It is the source's only beside
 * other pins of the source, and if that has no clock yet. */
void source_pins_split(struct session *session, struct pnl_texts *of_source,
                       struct pnl_texts *others)
{
    struct session *s = session;
    const struct pnl_texts *given = s->settings->pins.signals;
    bool has_data = false, has_clock = false;
    for (size_t i = 0; i < given->count; i++) {
        const char *text = given->items[i];
        const int role = role_of(&s->pool, text);
        has_data |= role > ROLE_CLK && (is_marked(text) || names_input(s, text));
        has_clock |= role == ROLE_CLK && is_marked(text);
    }
    of_source->count = others->count = 0;
    for (size_t i = 0; i < given->count; i++) {
        const char *text = given->items[i];
        const int role = is_marked(text) ? -1 : role_of(&s->pool, text);
        const bool is_input =
            role >= 0 && has_data && names_input(s, text) && (role != ROLE_CLK || !has_clock);
        struct pnl_texts *list = is_input || is_marked(text) ? of_source : others;
        list->items[list->count++] = text;
        has_clock |= is_input && role == ROLE_CLK;
        s->report->guesses.signal_is_input[i] = is_input;
    }
}

/* The input with an n for the p in this one's name, or the port itself. */
static const struct port *minus_wires(struct session *s, const struct port *port)
{
    for (const char *at = port->name; *at; at++) {
        if (pnl_lower(*at) != 'p' || pnl_is_letter(at[1]))
            continue;
        const struct port *other =
            ports_find(&s->build.ports, pool_format(&s->pool, "%.*sn%s", (int)(at - port->name),
                                                    port->name, at + 1));
        if (other && other->direction == HDL_INPUT && other->width == port->width)
            return other;
    }
    return port;
}

static bool add_bits(struct source_pin *pin, struct session *s, const char *name,
                     struct pnl_error *error)
{
    struct input_span span;
    if (!top_inputs_select(s, name, &span, error))
        return false;
    if (span.port->direction != HDL_INPUT)
        return PNL_FAIL(error, "%s is an inout; our source drives only plain inputs", name);
    if (pin->width + span.width > PNL_COUNT(pin->bits))
        return PNL_FAIL(error, "this has more than %zu bits", PNL_COUNT(pin->bits));
    const struct port *minus = minus_wires(s, span.port);
    for (unsigned place = span.place; place < span.place + span.width; place++) {
        pin->bits[pin->width] = span.port->in_bit + place;
        pin->inverse_bits[pin->width++] = minus->in_bit + place;
    }
    return true;
}

static bool check_width(int role, unsigned width, struct pnl_error *error)
{
    if (role == ROLE_RGB)
        return width % 3 == 0 || width == 8 || width == 16 ||
               PNL_FAIL(error, "%u bits do not make three colours; select them, as in NAME[23:0]",
                        width);
    if (role >= ROLE_R && role <= ROLE_B)
        return width <= WIDEST_COLOUR ||
               PNL_FAIL(error, "a colour has at most %d bits, and this has %u", WIDEST_COLOUR,
                        width);
    return width == 1 || PNL_FAIL(error, "this has %u bits; select one, as in NAME[0]", width);
}

static bool take_option(struct source_pins *pins, struct session *s, const char *text,
                        struct pnl_error *error)
{
    const int role = role_of(&s->pool, text);
    if (role < 0)
        return PNL_FAIL(error, "our source has the roles clk de hs vs r g b rgb, and for LVDS clk "
                               "d0..d4 clkb d0b..d4b; write one as ROLE=PORT");
    struct source_pin *pin = &pins->roles[role];
    *pin = (struct source_pin){.name = strchr(text, '=') + 1};
    /* Like a concatenation, a list has the highest bits first. */
    char *names = pool_format(&s->pool, "%s", pin->name);
    for (char *comma; (comma = strrchr(names, ',')); *comma = '\0')
        if (!add_bits(pin, s, comma + 1, error))
            return false;
    return add_bits(pin, s, names, error) && check_width(role, pin->width, error);
}

int source_pins_role_of(const struct source_pins *pins, unsigned bit)
{
    for (int role = 0; role < SOURCE_ROLES; role++)
        for (unsigned i = 0; i < pins->roles[role].width; i++)
            if (pins->roles[role].bits[i] == bit || pins->roles[role].inverse_bits[i] == bit)
                return role;
    return -1;
}

static bool bits_are_distinct(const struct source_pins *pins, struct pnl_error *error)
{
    bool is_taken[32 * WIRE_INPUT_WORDS] = {0};
    for (const struct source_pin *pin = pins->roles; pin < pins->roles + SOURCE_ROLES; pin++)
        for (unsigned i = 0; i < pin->width; i++) {
            if (is_taken[pin->bits[i]] || is_taken[pin->inverse_bits[i]])
                return PNL_FAIL(error, "a bit of the input %.80s has two roles", pin->name);
            is_taken[pin->bits[i]] = is_taken[pin->inverse_bits[i]] = true;
        }
    return true;
}

static unsigned count_roles(const struct source_pins *pins, int first, int end)
{
    unsigned count = 0;
    for (int role = first; role < end; role++)
        count += pins->roles[role].width > 0;
    return count;
}

static bool has_roles(const struct source_pins *pins, int first, int end, struct pnl_error *error)
{
    for (int role = first; role < end; role++)
        if (!pins->roles[role].width)
            return PNL_FAIL(error, "the top's video inputs lack %s; add --signal %s=INPUT",
                            role_names()[role], role_names()[role]);
    return true;
}

static bool is_whole_parallel(const struct source_pins *pins, struct pnl_error *error)
{
    const bool has_colours = count_roles(pins, ROLE_R, ROLE_RGB),
               has_syncs = count_roles(pins, ROLE_HS, ROLE_R) == 2;
    if (has_colours && pins->roles[ROLE_RGB].width)
        return PNL_FAIL(error, "rgb has all three colours, so leave out it or r, g and b");
    return (has_syncs || has_roles(pins, ROLE_DE, ROLE_HS, error)) &&
           (!has_colours || has_roles(pins, ROLE_R, ROLE_RGB, error));
}

static bool is_whole_lvds(struct source_pins *pins, struct pnl_error *error)
{
    const unsigned first = count_roles(pins, ROLE_D0, ROLE_D0B),
                   second = count_roles(pins, ROLE_D0B, ROLE_CLKB);
    const unsigned most = first > second ? first : second;
    pins->kind = PNL_LINK_LVDS;
    pins->lanes = most > LEAST_LANES ? most : LEAST_LANES;
    pins->dual = count_roles(pins, ROLE_D0B, SOURCE_ROLES);
    if (count_roles(pins, ROLE_DE, ROLE_D0))
        return PNL_FAIL(error, "the top's video inputs are both parallel and LVDS; name one link");
    return has_roles(pins, ROLE_D0, ROLE_D0 + (int)pins->lanes, error) &&
           (!pins->dual || has_roles(pins, ROLE_D0B, ROLE_D0B + (int)pins->lanes, error));
}

bool source_pins_resolve(struct source_pins *pins, struct session *session,
                         const struct pnl_texts *of_source, struct pnl_error *error)
{
    *pins = (struct source_pins){.kind = PNL_LINK_PARALLEL};
    for (size_t i = 0; i < of_source->count; i++)
        if (!take_option(pins, session, of_source->items[i], error))
            return PNL_FAIL(error, "--signal %.100s: %s", of_source->items[i], error->message);
    const bool is_lvds = count_roles(pins, ROLE_D0, SOURCE_ROLES);
    return (has_roles(pins, ROLE_CLK, ROLE_DE, error) && bits_are_distinct(pins, error) &&
            (is_lvds ? is_whole_lvds(pins, error) : is_whole_parallel(pins, error))) ||
           pnl_option_refused("signal", error);
}
