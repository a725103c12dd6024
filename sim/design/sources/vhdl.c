/* vhdl.c: finds the units of a VHDL file. Unit names become lower case, and port names stay as
 * written. */
#include <strings.h>

#include "vhdl_words.h"

static const struct token *tokenize(struct pool *pool, const char *text)
{
    struct pool scratch = {0};
    struct tokens tokens;
    tokens_start(pool, &tokens);
    for (const struct vhdl_word *w = vhdl_words(&scratch, text); w->kind != TOKEN_END; w++)
        tokens_add(pool, &tokens, w->kind, w->start, (size_t)(w->end - w->start));
    pool_free(&scratch);
    return tokens_end(pool, &tokens);
}

static bool is(const struct token *t, const char *word)
{
    return strcasecmp(t->text, word) == 0;
}

static const char *lower(struct pool *pool, const struct token *t)
{
    char *text = pool_format(pool, "%s", t->text);
    for (char *c = text; *c; c++)
        *c = pnl_lower(*c);
    return text;
}

/* Reads `a, b : in type := value; ...` from its opening bracket. */
static const struct token *read_interface(struct pool *pool, struct hdl_unit *unit,
                                          const struct token *open, bool are_ports)
{
    const struct token *end = token_past(open), *first = open + 1;
    for (const struct token *t = first; t < end; t = token_past(t)) {
        if (token_is(t, ";"))
            first = t + 1;
        if (!token_is(t, ":") || token_is(t + 1, "="))
            continue;
        const enum hdl_direction direction = is(t + 1, "out") || is(t + 1, "buffer") ? HDL_OUTPUT
                                             : is(t + 1, "inout")                    ? HDL_INOUT
                                                                                     : HDL_INPUT;
        for (; first < t; first++)
            if (first->kind == TOKEN_WORD && token_in(first + 1, ", :") && are_ports)
                POOL_APPEND(pool, unit->ports, unit->port_count,
                            ((struct hdl_port){.name = first->text, .direction = direction}));
            else if (first->kind == TOKEN_WORD && token_in(first + 1, ", :"))
                POOL_APPEND(pool, unit->parameters, unit->parameter_count,
                            ((struct hdl_parameter){.name = first->text,
                                                    .type = lower(pool, t + 1 + is(t + 1, "in"))}));
    }
    return end;
}

static void read_entity(struct pool *pool, struct hdl_unit *unit, const struct token *t)
{
    if (is(t, "generic") && token_is(t + 1, "(")) {
        t = read_interface(pool, unit, t + 1, false);
        t += token_is(t, ";");
    }
    if (is(t, "port") && token_is(t + 1, "("))
        read_interface(pool, unit, t + 1, true);
}

/* The literal that is the whole of an actual, without its sign, or NULL. */
static const char *literal_at(struct pool *pool, const struct token *t)
{
    t += token_is(t, "-");
    if (t->kind == TOKEN_WORD && t[1].kind == TOKEN_STRING && token_in(t + 2, ", )"))
        return pool_format(pool, "%s%s", t->text, t[1].text);
    const bool is_literal =
        t->kind == TOKEN_NUMBER || t->kind == TOKEN_STRING || is(t, "true") || is(t, "false");
    return is_literal && token_in(t + 1, ", )") ? t->text : NULL;
}

static void read_generics(struct pool *pool, struct hdl_instance *instance,
                          const struct token *open)
{
    for (const struct token *t = open + 1, *end = token_past(open); t < end; t = token_past(t)) {
        if (t != open + 1 && !token_is(t - 1, ","))
            continue;
        if (token_is(t + 1, "=") && token_is(t + 2, ">"))
            POOL_APPEND(
                pool, instance->parameters, instance->parameter_count,
                ((struct hdl_parameter){.name = lower(pool, t), .value = literal_at(pool, t + 3)}));
        else
            instance->parameters_by_place++;
    }
}

/* Whether `t` starts LIBRARY.PACKAGE, for a package that the design must have. */
static bool names_package(struct pool *pool, const struct hdl_file *file, const struct token *t)
{
    if (!token_is(t + 1, ".") || t[2].kind != TOKEN_WORD || is(t - 1, "entity") ||
        token_is(t - 1, ".") || is(t, "ieee") || is(t, "std"))
        return false;
    const char *library = lower(pool, t);
    if (vhdl_is_vendor_library(library) && strcasestr(t[2].text, "comp"))
        return false;
    return is(t, "work") || is(t - 1, "use") || names_have(&file->libraries, library);
}

/* Whether `t` starts a name that only a vendor's simulation library uses: the global reset of
 * Gowin's or Lattice's, or a helper package of AMD's or Intel's. */
static bool names_vendor_internals(const struct token *t)
{
    if (!token_is(t, ".") || !token_is(t + 2, "."))
        return false;
    if (is(t + 1, "glb") || is(t + 1, "global"))
        return is(t + 3, "gsro") || is(t + 3, "gsrnet") || is(t + 3, "purnet");
    return (is(t - 1, "unisim") && is(t + 1, "vpkg")) ||
           phrase_is_in(t[1].text, strlen(t[1].text),
                        "altera_common_conversion|altera_device_families|lpm_common_conversion");
}

/* `t` is the token after a label's colon. */
static void read_instance(struct pool *pool, struct hdl_unit *unit, const struct token *t)
{
    t += is(t, "entity") || is(t, "component");
    while (token_is(t + 1, "."))
        t += 2;
    struct hdl_instance instance = {.unit = lower(pool, t)};
    if (t->kind != TOKEN_WORD)
        return;
    t = token_is(t + 1, "(") ? token_past(t + 1) : t + 1;
    if (is(t, "generic") && is(t + 1, "map")) {
        read_generics(pool, &instance, t + 2);
        t = token_past(t + 2);
    }
    if (!is(t, "port") || !is(t + 1, "map") || !token_is(t + 2, "("))
        return;
    for (const struct token *pin = t + 3, *end = token_past(t + 2); pin < end;
         pin = token_past(pin))
        if (token_in(pin - 1, "( ,") && pin->kind == TOKEN_WORD) {
            const struct token *arrow = token_is(pin + 1, "(") ? token_past(pin + 1) : pin + 1;
            if (token_is(arrow, "="))
                names_add(pool, &instance.pins, pin->text);
            if (token_is(arrow, "=") && !is(arrow + 2, "open"))
                names_add(pool, &instance.used_pins, pin->text);
        }
    instance.all_pins_used = !instance.pins.count;
    POOL_APPEND(pool, unit->instances, unit->instance_count, instance);
}

void vhdl_scan(struct design *design, struct hdl_file *file)
{
    struct pool *pool = &design->pool;
    struct hdl_unit *unit = NULL;
    for (const struct token *t = tokenize(pool, file->text); t->kind != TOKEN_END; t++) {
        file->is_vendor_model |= names_vendor_internals(t);
        if (is(t, "entity") && is(t + 2, "is")) {
            struct hdl_unit *entity = unit_add(pool, file, UNIT_MODULE, lower(pool, t + 1));
            entity->is_empty =
                strstr(path_base(file->path), "_stub.") && strstr(file->text, "syn_black_box");
            read_entity(pool, entity, t + 3);
        } else if (is(t, "architecture") && is(t + 2, "of")) {
            unit = unit_add(pool, file, UNIT_PART, lower(pool, t + 3));
        } else if ((is(t, "package") || is(t, "context")) && is(t + 2, "is")) {
            unit_add(pool, file, UNIT_PACKAGE, lower(pool, t + 1));
        } else if (is(t, "package") && is(t + 1, "body") && is(t + 3, "is")) {
            unit_add(pool, file, UNIT_PART, lower(pool, t + 2));
        } else if (is(t, "library")) {
            for (t++; t->kind == TOKEN_WORD; t += token_is(t + 1, ",") ? 2 : 1)
                names_add_once(pool, &file->libraries, lower(pool, t));
            t--;
        } else if (names_package(pool, file, t)) {
            names_add_once(pool, &file->packages, lower(pool, t + 2));
        } else if (t->kind == TOKEN_STRING && strlen(t->text) > 2) {
            names_add(pool, &file->strings,
                      pool_format(pool, "%.*s", (int)strlen(t->text) - 2, t->text + 1));
        } else if (unit && token_is(t, ":")) {
            read_instance(pool, unit, t + 1);
        } else if (unit && (is(t, "rising_edge") || is(t, "falling_edge"))) {
            names_add_once(pool, &unit->edges, t[2].text);
        } else if (unit && token_is(t, "'") && is(t + 1, "event")) {
            names_add_once(pool, &unit->edges, t[-1].text);
        }
    }
}
