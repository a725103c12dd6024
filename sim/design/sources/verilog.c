/* verilog.c: finds the modules of a Verilog file, with their ports, parameters and instances. */
#include <stdlib.h>

#include "tokens.h"

/* Excludes the keywords that can stand where an instance's module or name would. */
static bool is_name(const struct token *t)
{
    return t->kind == TOKEN_WORD && *t->text != '$' &&
           !token_in(t, "always always_comb always_ff always_latch and assert assign assume "
                        "automatic begin bind bit buf bufif0 bufif1 byte case casex casez const "
                        "cover default defparam disable do else end endcase endfunction "
                        "endgenerate endtask enum final for foreach forever fork generate genvar "
                        "if iff initial inout input int integer join localparam logic longint "
                        "modport nand negedge nor not notif0 notif1 or output parameter posedge "
                        "priority property pulldown pullup real reg repeat return sequence signed "
                        "static string struct time tran tri tri0 tri1 typedef unique unique0 "
                        "unsigned var void wait while wire xnor xor");
}

struct scan {
    struct pool *pool;
    struct hdl_unit *unit;
    struct map mentions; /* How often each name occurs outside declarations. */
    bool has_wildcard;
};

static enum hdl_direction direction_of(const struct token *t)
{
    return token_is(t, "input") ? HDL_INPUT : token_is(t, "output") ? HDL_OUTPUT : HDL_INOUT;
}

static const char *literal_at(const struct token *t)
{
    return (t->kind == TOKEN_NUMBER || t->kind == TOKEN_STRING) && token_in(t + 1, ", ) ;")
               ? t->text
               : NULL;
}

/* Reads a list of ports or of parameters up to its closing mark. Each name is the last word of its
 * item, before any value. */
static const struct token *declare(struct scan *s, const struct token *t, bool are_ports)
{
    struct hdl_unit *unit = s->unit;
    struct hdl_port port = {.direction = HDL_INOUT};
    struct hdl_parameter item = {0};
    for (bool in_value = false;; t = token_past(t)) {
        const bool ends = t->kind == TOKEN_END || token_in(t, ") ;");
        if (ends || token_is(t, ",")) {
            struct hdl_port *known =
                item.name ? (struct hdl_port *)unit_port(unit, item.name) : NULL;
            port.name = item.name;
            port.pulled_up =
                are_ports && item.name &&
                strstr(unit->file->text, pool_format(s->pool, "`PNL_OPEN_1(%s)", item.name));
            if (item.name && !are_ports)
                POOL_APPEND(s->pool, unit->parameters, unit->parameter_count, item);
            else if (known)
                *known = port;
            else if (item.name)
                POOL_APPEND(s->pool, unit->ports, unit->port_count, port);
            item = (struct hdl_parameter){0};
            in_value = false;
        } else if (token_is(t, "=") && !in_value) {
            in_value = true;
            item.value = literal_at(t + 1);
        } else if (token_in(t, "input output inout")) {
            port = (struct hdl_port){.direction = direction_of(t), .width = 1};
        } else if (token_is(t, "[") && !in_value) {
            port.width = t[1].kind == TOKEN_NUMBER && token_is(t + 2, ":")
                             ? (unsigned)strtoul(t[1].text, NULL, 10) + 1
                             : 0;
        } else if (!in_value && is_name(t)) {
            item.name = t->text;
        }
        if (ends)
            return t + (t->kind != TOKEN_END);
    }
}

static uint32_t mentions_of(const struct scan *s, const char *name)
{
    return map_get(&s->mentions, map_key(name, strlen(name)));
}

static void count_mentions(struct scan *s, const struct token *t)
{
    bool declaring = false;
    for (; t->kind != TOKEN_END && !token_is(t, "endmodule"); t++) {
        if (token_in(t, "wire logic reg ; ="))
            declaring = t->kind == TOKEN_WORD;
        else if (t->kind == TOKEN_WORD && !declaring &&
                 !(token_is(t - 1, ".") && token_is(t + 1, "(")))
            map_put(&s->mentions, map_key(t->text, strlen(t->text)), mentions_of(s, t->text) + 1);
        if (token_is(t, "*") && token_is(t - 1, "."))
            s->has_wildcard = true;
    }
}

static bool is_used_elsewhere(const struct scan *s, const char *net)
{
    return !pnl_is_letter(*net) || unit_port(s->unit, net) || s->has_wildcard ||
           mentions_of(s, net) > 1;
}

static void read_pins(struct scan *s, const struct token *t, struct hdl_instance *instance)
{
    instance->all_pins_used = !token_in(t, ". )");
    for (; t->kind != TOKEN_END && !token_is(t, ")"); t = token_past(t)) {
        if (!token_is(t, ".") || !token_in(t - 1, "( , )"))
            continue;
        instance->all_pins_used |= token_is(t + 1, "*");
        if (t[1].kind != TOKEN_WORD)
            continue;
        names_add(s->pool, &instance->pins, t[1].text);
        if (!token_is(t + 2, "(") ? is_used_elsewhere(s, t[1].text)
                                  : !token_is(t + 3, ")") &&
                                        (!token_is(t + 4, ")") || is_used_elsewhere(s, t[3].text)))
            names_add(s->pool, &instance->used_pins, t[1].text);
    }
}

/* Returns what follows the instance that starts here, or NULL if none does. */
static const struct token *read_instance(struct scan *s, const struct token *t)
{
    struct hdl_instance instance = {.unit = t->text};
    const struct token *values = token_is(t + 1, "#") ? t + 2 : NULL;
    const struct token *name = values ? token_past(values) : t + 1, *pins = token_past(name);
    if (!is_name(t) || !is_name(name) || token_in(t - 1, ". :: @ #") ||
        (token_is(t - 1, ":") && token_in(t - 2, "begin end fork")))
        return NULL;
    while (token_is(pins, "["))
        pins = token_past(pins);
    if (!token_is(pins, "("))
        return NULL;
    for (const struct token *v = values ? values + 1 : name; v < name; v = token_past(v))
        if (token_is(v, ".") && token_is(v + 2, "("))
            POOL_APPEND(s->pool, instance.parameters, instance.parameter_count,
                        ((struct hdl_parameter){v[1].text, literal_at(v + 3)}));
    read_pins(s, pins + 1, &instance);
    instance.all_pins_used |= token_is(token_past(pins), ",");
    POOL_APPEND(s->pool, s->unit->instances, s->unit->instance_count, instance);
    return token_past(pins);
}

static const struct token *read_body(struct scan *s, const struct token *t)
{
    bool in_routine = false;
    s->unit->is_empty = true;
    while (t->kind != TOKEN_END && !token_in(t, "endmodule endinterface endprimitive")) {
        const struct token *next = NULL;
        if (token_in(t, "function task endfunction endtask"))
            in_routine =
                *t->text != 'e' && t[-1].kind != TOKEN_STRING && t[-2].kind != TOKEN_STRING;
        else if (!in_routine && token_in(t, "input output inout parameter"))
            next = declare(s, t, !token_is(t, "parameter"));
        else if (!in_routine && t->kind == TOKEN_WORD)
            next = read_instance(s, t);
        if (token_in(t, "posedge negedge"))
            names_add_once(s->pool, &s->unit->edges, t[1 + token_is(t + 1, "(")].text);
        s->unit->file->has_delays |= token_is(t, "#");
        s->unit->file->has_assertions |= token_in(t, "assert assume");
        s->unit->is_empty &= !token_in(t, "= table buf not and or") && !s->unit->instance_count;
        t = next ? next : t + 1;
    }
    return t;
}

static const struct token *read_module(struct pool *pool, struct hdl_file *file,
                                       const struct token *t)
{
    const bool marked = token_is(t - 1, ")") && token_is(t - 2, "*") && token_is(t - 3, "top");
    t += 1 + token_in(t + 1, "automatic static");
    struct scan s = {pool, unit_add(pool, file, UNIT_MODULE, t->text), .has_wildcard = false};
    s.unit->marked_top = marked;
    count_mentions(&s, t++);
    while (token_is(t, "import"))
        while (t->kind != TOKEN_END && !token_is(t++, ";"))
            ;
    if (token_is(t, "#") && token_is(t + 1, "("))
        t = declare(&s, t + 2, false);
    if (token_is(t, "("))
        t = declare(&s, t + 1, true);
    t = read_body(&s, t);
    map_free(&s.mentions);
    return t;
}

void verilog_scan(struct design *design, struct hdl_file *file)
{
    struct pool *pool = &design->pool;
    const struct token *first = verilog_tokens(design, file);
    for (const struct token *t = first; t->kind != TOKEN_END; t++) {
        if (t->kind == TOKEN_STRING && strlen(t->text) > 2)
            names_add(pool, &file->strings,
                      pool_format(pool, "%.*s", (int)strlen(t->text) - 2, t->text + 1));
        if (t->kind == TOKEN_WORD && token_is(t + 1, "::"))
            names_add_once(pool, &file->packages, t->text);
    }
    for (const struct token *t = first; t->kind != TOKEN_END;) {
        if (token_is(t, "package") && t[1].kind == TOKEN_WORD)
            unit_add(pool, file, UNIT_PACKAGE, t[1].text);
        t = token_in(t, "module macromodule interface primitive") && t[1].kind == TOKEN_WORD
                ? read_module(pool, file, t)
                : t + 1;
    }
}
