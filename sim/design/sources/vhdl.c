/* vhdl.c: finds the units of a VHDL file. Unit names become lower case, and port names stay as
 * written. */
#include <strings.h>

#include "tokens.h"

static const struct token *tokenize(struct pool *pool, const char *at)
{
    struct tokens tokens;
    tokens_start(pool, &tokens);
    while (*(at = pnl_skip_spaces(at))) {
        const char *end = at + 1;
        enum token_kind kind = TOKEN_PUNCTUATION;
        if (at[0] == '-' && at[1] == '-') {
            at += strcspn(at, "\n");
            continue;
        }
        if (at[0] == '/' && at[1] == '*') {
            at = strstr(at, "*/") ? strstr(at, "*/") + 2 : at + strlen(at);
            continue;
        }
        if (*at == '"') {
            kind = TOKEN_STRING;
            end += strcspn(end, "\"\n");
            end += *end == '"';
        } else if (at[0] == '\'' && at[1] && at[2] == '\'' &&
                   !(at[1] == '(' && at[3] && at[4] == '\'')) {
            kind = TOKEN_NUMBER;
            end = at + 3;
        } else if (is_identifier_char(*at)) {
            kind = pnl_is_digit(*at) ? TOKEN_NUMBER : TOKEN_WORD;
            while (is_identifier_char(*end) || (kind == TOKEN_NUMBER && *end == '.'))
                end++;
        }
        tokens_add(pool, &tokens, kind, at, (size_t)(end - at));
        at = end;
    }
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
                            ((struct hdl_parameter){first->text, NULL}));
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
    if (is(t, "generic") && is(t + 1, "map"))
        t = token_past(t + 2);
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
        if (is(t, "entity") && is(t + 2, "is")) {
            read_entity(pool, unit_add(pool, file, UNIT_MODULE, lower(pool, t + 1)), t + 3);
        } else if (is(t, "architecture") && is(t + 2, "of")) {
            unit = unit_add(pool, file, UNIT_PART, lower(pool, t + 3));
        } else if (is(t, "package") && is(t + 2, "is")) {
            unit_add(pool, file, UNIT_PACKAGE, lower(pool, t + 1));
        } else if (is(t, "package") && is(t + 1, "body") && is(t + 3, "is")) {
            unit_add(pool, file, UNIT_PART, lower(pool, t + 2));
        } else if (is(t, "library")) {
            for (t++; t->kind == TOKEN_WORD; t += token_is(t + 1, ",") ? 2 : 1)
                names_add_once(pool, &file->libraries, lower(pool, t));
            t--;
        } else if (token_is(t + 1, ".") && t[2].kind == TOKEN_WORD && !is(t - 1, "entity") &&
                   (is(t, "work") || is(t - 1, "use")) && !is(t, "ieee") && !is(t, "std")) {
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
