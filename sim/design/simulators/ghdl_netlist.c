#include "ghdl_netlist.h"

#include <stdlib.h>
#include <string.h>

#include "ghdl_bugs.h"
#include "support/process.h"

#define KEYWORDS                                                                                   \
    "alias always assign automatic before bind bins bit break buf byte cell checker class "        \
    "clocking config const continue cover cross deassign default design disable dist do edge "     \
    "enum event expect export extern final force forever fork global import initial inout input "  \
    "inside instance int integer interface join large let local logic matches medium module "      \
    "output packed parameter priority program rand real ref reg release repeat sequence small "    \
    "soft solve specify static string strong struct super table tagged task this time tran tri "   \
    "union unique var virtual void wand weak wire within wor"

struct adapter {
    const struct netlist *netlist;
    struct pool *pool;
    FILE *out;
    struct map defaults;          /* Each case's default value, by the net that it drives. */
    const struct hdl_unit *cell;  /* The Verilog module of the current instance. */
    const char *place, *case_net; /* The last FILE:LINE:COLUMN, and the net of an open case. */
    const char *refusal;
    unsigned parameters_written;
};

static bool is_in_word(char c)
{
    return is_identifier_char(c) || c == '$' || c == '\'';
}

static const char *line_at(struct pool *pool, const char *at)
{
    return pool_format(pool, "%.*s", (int)strcspn(at, "\n"), at);
}

static const char *word_at(struct pool *pool, const char *at)
{
    at += strspn(at, " (.");
    int length = 0;
    while (is_in_word(at[length]))
        length++;
    return pool_format(pool, "%.*s", length, at);
}

/* Writes a line, converting bit strings to numbers and escaping names that are keywords. */
static void put_line(const struct adapter *m, const char *line)
{
    const char *first = line + strspn(line, " (#");
    const bool has_bit_strings = m->netlist->ghdl_version < GHDL_FIXED_CONSTANTS;
    for (const char *at = line; *at && !pnl_starts_with(at, "//");) {
        size_t length = has_bit_strings && *at == '"' ? strspn(at + 1, "01XZ") : 0;
        if (*at == '\\') {
            length = strcspn(at, " ");
            fwrite(at, 1, length, m->out);
            at += length;
        } else if (length && at[length + 1] == '"') {
            fprintf(m->out, "%zu'b%.*s", length, (int)length, at + 1);
            at += length + 2;
        } else if (is_in_word(*at)) {
            const char *word = word_at(m->pool, at), *next = pnl_skip_spaces(at + strlen(word));
            const bool is_name = at != first || *next == '=' || *next == '<';
            fprintf(m->out, is_name && word_is_in(word, KEYWORDS) ? "\\%s " : "%s", word);
            at += strlen(word);
        } else {
            fputc(*at++, m->out);
        }
    }
    fputc('\n', m->out);
}

static void read_defaults(struct adapter *m)
{
    for (const char *at = m->netlist->vhdl; (at = strstr(at, "\n  with ")); at++) {
        const char *net = strstr(at, " select "), *end = net ? strstr(net, " when others;") : NULL,
                   *start = end;
        if (!end)
            return;
        while (start[-1] != '\n')
            start--;
        start = pnl_skip_spaces(start);
        char *value = pool_format(m->pool, "%.*s", (int)(end - start), start);
        const char *bit = strchr(value, '\'');
        if (bit) /* '1', or (7 downto 0 => 'X'). */
            value = pool_format(m->pool, "'%c", pnl_lower(bit[1]));
        const char *name = word_at(m->pool, net + strlen(" select "));
        map_set(&m->defaults, NULL, name, strlen(name), value);
    }
}

static const struct hdl_unit *verilog_module(const struct design *design, const char *name)
{
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; !design->order[f]->is_vhdl && u < design->order[f]->unit_count; u++)
            if (design->order[f]->units[u]->needed &&
                unit_is_named(design->order[f]->units[u], name, true))
                return design->order[f]->units[u];
    return NULL;
}

static bool is_black_box(const struct design *design, const char *name)
{
    for (size_t i = 0; i < design->unknown.count; i++)
        if (strcasecmp(design->unknown.items[i], name) == 0)
            return true;
    return verilog_module(design, name);
}

/* The literal in the parentheses that open at `bracket`. From GHDL 5 on, it may be a string. */
static const char *literal_at(struct pool *pool, const char *bracket)
{
    const char *start = bracket + 1;
    const char *end = *start == '"' ? strrchr(start, '"') + 1 : start + strcspn(start, ")");
    return pool_format(pool, "%.*s", (int)(end - start), start);
}

/* Before GHDL 6, a number is written as bits: 32 for an integer, or the 64 of a double for a
 * real. A parameter that holds bits takes them as they are, and one that is "TRUE" or "FALSE" gets
 * a boolean as such. */
static const char *generic_value(struct pool *pool, const struct hdl_parameter *parameter,
                                 const char *literal)
{
    const char *usual = parameter->value ? parameter->value : "";
    if (word_is_in(usual, "\"TRUE\" \"FALSE\"") && word_is_in(literal, "1'b0 1'b1"))
        return strcmp(literal, "1'b1") == 0 ? "\"TRUE\"" : "\"FALSE\"";
    if (strchr(literal, '\'') && !pnl_starts_with(literal, "0'") &&
        (pnl_starts_with(parameter->name, "INIT") || strchr(usual, '\'')))
        return literal;
    const char *digits = strchr(literal, 'b');
    if (pnl_starts_with(literal, "32'b"))
        return pool_format(pool, "32'sb%s", digits + 1);
    if (pnl_starts_with(literal, "0'"))
        return "\"\"";
    if (!pnl_starts_with(literal, "64'b"))
        return literal;
    const uint64_t bits = strtoull(digits + 1, NULL, 2);
    bool is_text = true;
    double real = 0;
    for (unsigned shift = 0; shift < 64; shift += 8)
        is_text &= (uint8_t)(bits >> shift) >= ' ' && (uint8_t)(bits >> shift) < 127;
    memcpy(&real, &bits, sizeof real);
    return is_text && (bits >> 56) != '@' && (bits >> 56) != '?' ? literal
                                                                 : pool_format(pool, "%.17e", real);
}

/* VHDL ignores letter case, and a component may have generics that the module lacks. */
static void put_connection(struct adapter *m, const char *line, bool is_generic)
{
    const struct hdl_unit *cell = m->cell;
    const char *name = word_at(m->pool, line), *rest = strchr(line, '(');
    for (size_t i = 0; !is_generic && i < cell->port_count; i++)
        name = strcasecmp(name, cell->ports[i].name) == 0 ? cell->ports[i].name : name;
    if (!is_generic) {
        put_line(m, pool_format(m->pool, "    .%s%s", name, rest));
        return;
    }
    const char *literal = literal_at(m->pool, rest);
    for (size_t i = 0; i < cell->parameter_count; i++)
        if (strcasecmp(name, cell->parameters[i].name) == 0)
            fprintf(m->out, "    %s.%s(%s)\n", m->parameters_written++ ? ", " : "",
                    cell->parameters[i].name,
                    generic_value(m->pool, &cell->parameters[i], literal));
    if (strstr(rest + 1 + strlen(literal), "))"))
        fputs("    )\n", m->out);
}

/* Returns the last line of the instance. */
static const char *put_instance(struct adapter *m, const char *at)
{
    const char *line = line_at(m->pool, at);
    bool in_generics = strchr(line, '#');
    m->parameters_written = 0;
    put_line(m, pool_format(m->pool, "  %s%s", m->cell->name, line + 2 + strlen(m->cell->name)));
    while (!strchr(line, ';') && pnl_next_line(at)) {
        line = line_at(m->pool, at = pnl_next_line(at));
        if (*pnl_skip_spaces(line) == '.' && strchr(line, '(')) {
            put_connection(m, line, in_generics);
        } else {
            const char *label = word_at(m->pool, line);
            in_generics = false;
            put_line(m, word_is_in(label, KEYWORDS) ? pool_format(m->pool, "    \\%s (", label)
                                                    : line);
        }
    }
    return at;
}

/* The netlist gives only an assertion's location, so its severity and text are read from the
 * source. */
static void put_assertion(const struct adapter *m)
{
    const char *colon = m->place ? strchr(m->place, ':') : NULL;
    const char *path = colon ? pool_format(m->pool, "%.*s", (int)(colon - m->place), m->place) : "";
    const char *at = colon ? path_text(m->pool, path, NULL) : NULL;
    const long line = colon ? strtol(colon + 1, NULL, 10) : 0;
    for (long n = 1; at && n < line; n++)
        at = pnl_next_line(at);
    at = at && strcasestr(at, "assert") ? strcasestr(at, "assert") : "assert";
    char *statement = pool_format(m->pool, "%.*s", (int)strcspn(at, ";"), at);
    const char *severity = strcasestr(statement, "severity ");
    for (char *c = statement; *c; c++)
        *c = (char)(*c == '"' ? '\'' : strchr("\\%`", *c) || (unsigned char)*c < ' ' ? ' ' : *c);
    if (severity && (strcasestr(severity, "note") || strcasestr(severity, "warning")))
        fputs("      ;\n", m->out);
    else
        fprintf(m->out, "      if ($time > 0) $fatal(1, \"%s:%ld: %.300s\");\n",
                path + (pnl_starts_with(path, m->netlist->workspace->folder)
                            ? strlen(m->netlist->workspace->folder) + 1
                            : 0),
                line, statement);
}

static size_t count_words(const char *text, const char *word)
{
    size_t count = 0;
    for (const char *at = text; (at = strstr(at, word)); at++)
        count += !is_in_word(at[-1]) && !is_in_word(at[strlen(word)]);
    return count;
}

/* Detects wrong synthesis. An edge used as a value means that a register was lost. An initialized
 * signal that is then assigned x means that an assignment was lost. */
static bool is_miscompiled(const struct adapter *m, const char *line)
{
    if (strstr(line, "// posedge") || strstr(line, "// negedge"))
        return count_words(m->netlist->verilog, word_at(m->pool, line + strlen("  assign"))) > 2;
    return strstr(line, "'bX; // (isignal)") || strstr(line, " -: ") ||
           strstr(line, "<unassigned>");
}

static const char *put_module(struct adapter *m, const char *at)
{
    const struct netlist *n = m->netlist;
    const char *name = word_at(m->pool, at + strlen("module"));
    if (is_black_box(n->design, name))
        return strstr(at, "\nendmodule") ? strstr(at, "\nendmodule") + 1 : at;
    const bool is_top = strcasecmp(name, n->entity) == 0;
    put_line(m, pool_format(m->pool, "module %s", is_top ? n->name : name));
    for (size_t i = 0; is_top && i < n->parameters.count; i++)
        fprintf(m->out, "  %sparameter %s = 0%s\n", i ? "" : "#(", n->parameters.items[i],
                i + 1 < n->parameters.count ? "," : ")");
    return at;
}

static void put_statement(struct adapter *m, const char *line)
{
    const char *text = pnl_skip_spaces(line), *colon = strstr(line, ": ");
    const char *fallback =
        m->case_net ? map_find(&m->defaults, NULL, m->case_net, strlen(m->case_net)) : NULL;
    if (is_miscompiled(m, line))
        m->refusal = pool_format(
            m->pool, "%s: error: GHDL's synthesis cannot be trusted with this statement",
            m->place ? m->place : "");
    if (pnl_starts_with(text, "endcase") && fallback)
        put_line(m, pool_format(m->pool, "      default: %s <= %s;", m->case_net, fallback));
    m->case_net = pnl_is_digit(*text) && colon ? word_at(m->pool, colon + 1) : NULL;
    if (pnl_starts_with(text, "$fatal"))
        put_assertion(m);
    else if (m->netlist->gates && ghdl_is_resize(m->pool, line, m->place))
        put_line(m, ghdl_fix_resize(m->pool, line, m->netlist->gates));
    else
        put_line(m, ghdl_fix_signed(m->pool, m->netlist->ghdl_version, line));
}

/* FILE:LINE:COLUMN if the line is a comment that gives one, or else `before`. */
static const char *place_after(struct pool *pool, const char *line, const char *before)
{
    if (!pnl_starts_with(line, "  /* ") && !pnl_starts_with(line, "  /*# "))
        return before;
    const char *place = strchr(line + 2, ' ') + 1;
    return pool_format(pool, "%.*s", (int)strcspn(place, " "), place);
}

bool netlist_needs_gates(const struct netlist *netlist)
{
    struct pool scratch = {0};
    const char *place = NULL;
    bool found = false;
    for (const char *at = netlist->ghdl_version < GHDL_AFTER_RESIZE ? netlist->verilog : NULL;
         at && !found; at = pnl_next_line(at)) {
        const char *line = line_at(&scratch, at);
        place = place_after(&scratch, line, place);
        found = ghdl_is_resize(&scratch, line, place);
    }
    pool_free(&scratch);
    return found;
}

const char *netlist_adapt(const struct netlist *netlist, const char **refusal)
{
    struct pool scratch = {0};
    char *text = NULL;
    size_t size = 0;
    struct adapter m = {netlist, &scratch, must_open_text(&text, &size), .defaults = {0}};
    if (netlist->ghdl_version < GHDL_FIXED_CASE_DEFAULT)
        read_defaults(&m);
    for (const char *at = netlist->verilog; at && *at && !m.refusal; at = pnl_next_line(at)) {
        const char *line = line_at(m.pool, at);
        const bool opens_instance =
            *line && line[strlen(line) - 1] == '(' && pnl_is_letter(line[2]);
        const char *place = place_after(m.pool, line, NULL);
        if (place)
            m.place = place;
        else if (!strncmp(line, "module ", strlen("module ")))
            at = put_module(&m, at);
        else if (opens_instance &&
                 (m.cell = verilog_module(netlist->design, word_at(m.pool, line))))
            at = put_instance(&m, at);
        else
            put_statement(&m, line);
    }
    fclose(m.out);
    map_free(&m.defaults);
    struct pool *pool = &netlist->workspace->pool;
    pool_keep(pool, text);
    *refusal = m.refusal ? pool_format(pool, "%s", m.refusal) : NULL;
    pool_free(&scratch);
    return *refusal ? NULL : text;
}
