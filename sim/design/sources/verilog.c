/* verilog.c: finds the modules of a Verilog file, with their ports, parameters and instances. */
#include <stdlib.h>

#include "tokens.h"

bool verilog_is_name(const struct token *t)
{
    return t->kind == TOKEN_WORD && *t->text != '$' &&
           !token_in(t, "always always_comb always_ff always_latch and assert assign assume "
                        "automatic begin bind bit buf bufif0 bufif1 byte case casex casez const "
                        "cover default defparam disable do else end endcase endfunction "
                        "endgenerate endtask enum final for foreach forever fork generate genvar "
                        "if iff initial inout input int integer join localparam logic longint "
                        "modport nand negedge nor not notif0 notif1 or output parameter posedge "
                        "priority property pulldown pullup real reg repeat return sequence signed "
                        "static string struct supply0 supply1 time tran tri tri0 tri1 triand trior "
                        "typedef unique unique0 unsigned uwire var void wait wand while wire wor "
                        "xnor xor cmos nmos pmos rcmos rnmos rpmos rtran rtranif0 rtranif1 tranif0 "
                        "tranif1");
}

struct scan {
    struct pool *pool;
    struct hdl_unit *unit;
    struct map mentions; /* How often each name occurs outside declarations. */
    bool has_wildcard, has_port_value;
    const struct token **defparams; /* The `=` of each. */
    size_t defparam_count;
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

static const char *left_bound(struct pool *pool, const struct token *bracket)
{
    struct names words = {0};
    for (const struct token *t = bracket + 1; t->kind != TOKEN_END && !token_in(t, ": ]"); t++)
        names_add(pool, &words, t->text);
    return names_joined(pool, &words, " ");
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
                (strstr(unit->file->text, pool_format(s->pool, "`PNL_OPEN_1(%s)", item.name)) ||
                 strstr(unit->file->text, pool_format(s->pool, "`PNL_OPEN_ONES(%s,", item.name)));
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
            s->has_port_value |= are_ports && port.direction == HDL_OUTPUT;
        } else if (token_in(t, "input output inout")) {
            port = (struct hdl_port){.direction = direction_of(t), .width = 1};
        } else if (token_is(t, "[") && !in_value) {
            port.width = t[1].kind == TOKEN_NUMBER && token_is(t + 2, ":")
                             ? (unsigned)strtoul(t[1].text, NULL, 10) + 1
                             : 0;
            port.top_bit = left_bound(s->pool, t);
        } else if (!in_value && verilog_is_name(t)) {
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

/* The number of items in the list whose first token is `t`, unless they are given by name. */
static size_t count_by_place(const struct token *t)
{
    size_t count = !token_in(t, ". )");
    for (; count && t->kind != TOKEN_END && !token_is(t, ")"); t = token_past(t))
        count += token_is(t, ",");
    return count;
}

static void read_pins(struct scan *s, const struct token *t, struct hdl_instance *instance)
{
    instance->pins_by_place = count_by_place(t);
    instance->all_pins_used = instance->pins_by_place > 0;
    for (; t->kind != TOKEN_END && !token_is(t, ")"); t = token_past(t)) {
        if (!token_is(t, ".") || !token_in(t - 1, "( , )"))
            continue;
        instance->has_wildcard |= token_is(t + 1, "*");
        instance->all_pins_used |= instance->has_wildcard;
        if (t[1].kind != TOKEN_WORD)
            continue;
        names_add(s->pool, &instance->pins, t[1].text);
        if (!token_is(t + 2, "(") ? is_used_elsewhere(s, t[1].text)
                                  : !token_is(t + 3, ")") &&
                                        (!token_is(t + 4, ")") || is_used_elsewhere(s, t[3].text)))
            names_add(s->pool, &instance->used_pins, t[1].text);
    }
}

/* The bracket that opens the pins, if `name` is an instance's name; else NULL. */
static const struct token *pins_after(const struct token *name)
{
    const struct token *pins = token_past(name);
    while (token_is(pins, "["))
        pins = token_past(pins);
    return verilog_is_name(name) && token_is(pins, "(") ? pins : NULL;
}

static void read_values(struct scan *s, const struct token *values, struct hdl_instance *instance)
{
    instance->parameters_by_place = token_is(values, "(") ? count_by_place(values + 1) : 1;
    for (const struct token *v = values + 1, *end = token_past(values); v < end; v = token_past(v))
        if (token_is(v, ".") && token_is(v + 2, "("))
            POOL_APPEND(s->pool, instance->parameters, instance->parameter_count,
                        ((struct hdl_parameter){
                            .name = v[1].text, .line = v[1].line, .value = literal_at(v + 3)}));
}

/* Returns what follows the instances that start here, or NULL if none does. */
static const struct token *read_instances(struct scan *s, const struct token *t)
{
    const struct token *values = token_is(t + 1, "#") ? t + 2 : NULL;
    const struct token *name = values ? token_past(values) : t + 1, *end = NULL;
    if (!verilog_is_name(t) || token_in(t - 1, ". :: @ #") ||
        (token_is(t - 1, ":") && token_in(t - 2, "begin end fork")))
        return NULL;
    for (const struct token *pins; (pins = pins_after(name)); name = end + 1) {
        struct hdl_instance instance = {.unit = t->text, .name = name->text};
        if (values)
            read_values(s, values, &instance);
        read_pins(s, pins + 1, &instance);
        POOL_APPEND(s->pool, s->unit->instances, s->unit->instance_count, instance);
        end = token_past(pins);
        for (const struct token *net = pins; net < end; net++)
            if (net->kind == TOKEN_WORD && !token_is(net - 1, "."))
                names_add(s->pool, &s->unit->file->pin_nets, net->text);
        if (!token_is(end, ","))
            break;
    }
    return end;
}

static const struct token *read_defparams(struct scan *s, const struct token *t)
{
    for (; t->kind != TOKEN_END && !token_is(t, ";"); t = token_past(t))
        if (token_is(t, "=") && token_is(t - 2, "."))
            POOL_APPEND(s->pool, s->defparams, s->defparam_count, t);
    return t;
}

/* A defparam may come before its instance, so they are matched at the end of the module. */
static void apply_defparams(struct scan *s)
{
    for (size_t d = 0; d < s->defparam_count; d++) {
        const struct token *equals = s->defparams[d];
        for (size_t i = 0; i < s->unit->instance_count; i++) {
            struct hdl_instance *instance = &s->unit->instances[i];
            if (token_is(equals - 3, instance->name))
                POOL_APPEND(s->pool, instance->parameters, instance->parameter_count,
                            ((struct hdl_parameter){.name = equals[-1].text,
                                                    .line = equals[-1].line,
                                                    .value = literal_at(equals + 1)}));
        }
    }
}

static const struct token *past_word(const struct token *t, const char *word)
{
    while (t->kind != TOKEN_END && !token_is(t++, word))
        ;
    return t;
}

/* Notes what a token of a module's body says about the module and its file. */
static void note_token(struct scan *s, const struct token *t)
{
    struct hdl_file *file = s->unit->file;
    if (token_in(t, "posedge negedge"))
        names_add_once(s->pool, &s->unit->edges, t[1 + token_is(t + 1, "(")].text);
    file->has_delays |= token_is(t, "#");
    if (!file->pitfall && token_is(t, "#") && !token_in(t - 1, "= assign wire ]"))
        file->pitfall = "a process that waits for a time";
    file->has_assertions |= token_in(t, "assert assume");
    file->has_checks |= token_in(t, "assert assume $error $fatal $stop");
    s->unit->is_empty &=
        !token_in(t, "= table always always_comb always_ff initial supply0 supply1 tri0 tri1 buf "
                     "not and or nand nor xor xnor bufif0 bufif1 notif0 notif1 pullup pulldown "
                     "tran tranif0 tranif1 nmos pmos cmos") &&
        !s->unit->instance_count;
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
        else if (token_is(t, "defparam"))
            next = read_defparams(s, t);
        else if (token_is(t, "localparam"))
            next = past_word(t, ";");
        else if (token_is(t, "specify"))
            next = past_word(t, "endspecify");
        else if (!in_routine && t->kind == TOKEN_WORD)
            next = read_instances(s, t);
        note_token(s, t);
        t = next ? next : t + 1;
    }
    apply_defparams(s);
    s->unit->is_empty &= !s->has_port_value;
    return t;
}

/* Whether the name is in a (* *) before this token. */
static bool has_attribute(const struct token *t, const char *name)
{
    while (token_is(t - 1, ")") && token_is(t - 2, "*"))
        for (t -= 3; t->kind != TOKEN_END && !(token_is(t, "(") && token_is(t + 1, "*")); t--)
            if (token_is(t, name))
                return true;
    return false;
}

static const struct token *read_module(struct pool *pool, struct hdl_file *file,
                                       const struct token *t)
{
    const struct token *keyword = t;
    t += 1 + token_in(t + 1, "automatic static");
    struct scan s = {pool, unit_add(pool, file, UNIT_MODULE, t->text), .has_wildcard = false};
    s.unit->marked_top = has_attribute(keyword, "top");
    s.unit->marked_black_box = has_attribute(keyword, "blackbox");
    count_mentions(&s, t++);
    while (token_is(t, "import"))
        t = past_word(t, ";");
    if (token_is(t, "#") && token_is(t + 1, "("))
        t = declare(&s, t + 2, false);
    if (token_is(t, "("))
        t = declare(&s, t + 1, true);
    const struct token *body = t;
    t = read_body(&s, body);
    s.unit->race = verilog_race(pool, s.unit, body);
    map_free(&s.mentions);
    return t;
}

void verilog_scan(struct design *design, struct hdl_file *file)
{
    struct pool *pool = &design->pool;
    const struct token *first = verilog_tokens(design, file);
    file->pitfall = verilog_pitfall(first);
    file->pin_nets = (struct names){0};
    for (const struct token *t = first; t->kind != TOKEN_END; t++) {
        if (t->kind == TOKEN_STRING && strlen(t->text) > 2)
            names_add(pool, &file->strings,
                      pool_format(pool, "%.*s", (int)strlen(t->text) - 2, t->text + 1));
        if (t->kind == TOKEN_WORD && token_is(t + 1, "::"))
            names_add_once(pool, &file->packages, t->text);
        if (token_in(t, "glbl GSR GSR_INST") && token_is(t + 1, ".") &&
            token_in(t + 2, "GSR GTS GSRO GSRNET"))
            file->is_vendor_model = true;
    }
    for (const struct token *t = first; t->kind != TOKEN_END;) {
        if (token_is(t, "package") && t[1].kind == TOKEN_WORD)
            unit_add(pool, file, UNIT_PACKAGE, t[1].text);
        t = token_in(t, "module macromodule interface primitive") && t[1].kind == TOKEN_WORD
                ? read_module(pool, file, t)
                : t + 1;
    }
}
