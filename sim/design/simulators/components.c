#include "components.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "design/paths/paths.h"
#include "design/sources/vhdl_words.h"
#include "support/process.h"

struct writer {
    FILE *file;
    struct pool *pool;
    struct hdl_uses uses;
};

/* The literal that an instance gives a generic, or NULL. */
static const char *literal_given(const struct writer *w, const struct hdl_unit *cell,
                                 const char *name)
{
    for (size_t i = 0; i < w->uses.count; i++) {
        const struct hdl_instance *instance = w->uses.items[i].instance;
        if (instance->bound != cell || !w->uses.items[i].file->is_vhdl)
            continue;
        for (size_t p = 0; p < instance->parameter_count; p++)
            if (instance->parameters[p].value && !strcasecmp(instance->parameters[p].name, name))
                return instance->parameters[p].value;
    }
    return NULL;
}

/* The vendors' packages declare a few string parameters as booleans. */
static const char *type_of_default(const char *name, const char *value)
{
    if (word_is_in(name, "STARTUP_WAIT CLKOUT4_CASCADE DIFF_TERM IBUF_LOW_PWR CLKIN_DIVIDE_BY_2 "
                         "DUTY_CYCLE_CORRECTION DIVIDE_BYPASS I_INVERT USE_DOUBLER ENABLE_SYNC "
                         "BYPASS_GCLK_FF RESET_ON_LOSS_OF_LOCK") ||
        strstr(name, "USE_FINE_PS"))
        return "boolean";
    if (*value == '"')
        return "string";
    if (strchr(value, '\''))
        return pnl_starts_with(value, "1'") ? "bit" : "bit_vector";
    return strchr(value, '.') ? "real" : "integer";
}

/* Verilog's parameters need no type, so a literal in the VHDL says more than the model does. */
static const char *type_of(const char *name, const char *value, const char *given)
{
    const char *usual = type_of_default(name, value ? value : "0");
    if (!given)
        return usual;
    if (phrase_is_in(given, strlen(given), "true|false"))
        return "boolean";
    if (*given == '\'')
        return "bit";
    if (pnl_is_digit(*given))
        return strchr(given, '.') ? "real" : "integer";
    const bool may_be_bits = !strcmp(given + 1 + strspn(given + 1, "01"), "\"") &&
                             strcmp(usual, "string") != 0 && (value || strcasestr(name, "init"));
    return *given != '"' || may_be_bits ? "bit_vector" : "string";
}

static bool is_in_a_range(const struct hdl_unit *cell, const char *name)
{
    for (size_t i = 0; cell->file->is_cell && i < cell->port_count; i++)
        if (cell->ports[i].top_bit && word_is_in(name, cell->ports[i].top_bit))
            return true;
    return false;
}

/* Only those that an instance sets are declared, whether or not the model has them, and those that
 * give a port its width. */
static struct names generics_set(const struct writer *w, const struct hdl_unit *cell)
{
    struct names names = {0};
    size_t by_place = 0;
    for (size_t i = 0; i < w->uses.count; i++)
        if (w->uses.items[i].instance->bound == cell && w->uses.items[i].file->is_vhdl &&
            w->uses.items[i].instance->parameters_by_place > by_place)
            by_place = w->uses.items[i].instance->parameters_by_place;
    for (size_t p = 0; p < by_place && p < cell->parameter_count; p++)
        names_add(w->pool, &names, vhdl_words(w->pool, cell->parameters[p].name)->text);
    for (size_t i = 0; i < w->uses.count; i++) {
        const struct hdl_instance *instance = w->uses.items[i].instance;
        for (size_t p = 0; instance->bound == cell && w->uses.items[i].file->is_vhdl &&
                           p < instance->parameter_count;
             p++)
            names_add_once(w->pool, &names, instance->parameters[p].name);
    }
    for (size_t p = 0; p < cell->parameter_count; p++)
        if (is_in_a_range(cell, cell->parameters[p].name))
            names_add_once(w->pool, &names, vhdl_words(w->pool, cell->parameters[p].name)->text);
    return names;
}

/* The value of a Verilog literal such as 2.5, "27" or 16'h00ff. */
static double number_in(const char *value)
{
    const char *mark = strchr(value, '\'');
    const char *base = mark ? mark + 1 + (pnl_lower(mark[1]) == 's') : "";
    if (!*base)
        return strtod(value + (*value == '"'), NULL);
    return (double)strtoull(base + 1, NULL,
                            pnl_lower(*base) == 'h'   ? 16
                            : pnl_lower(*base) == 'b' ? 2
                                                      : 10);
}

/* The same as a VHDL bit string. */
static const char *bits_of(struct pool *pool, const char *value)
{
    const char *mark = strchr(value, '\'');
    const bool has_digits = mark && mark[1] && strchr("bBhH", mark[1]) &&
                            !mark[2 + strspn(mark + 2, "0123456789abcdefABCDEF_")];
    if (has_digits)
        return pool_format(pool, "%c\"%s\"", pnl_lower(mark[1]) == 'h' ? 'x' : 'b', mark + 2);
    return pool_format(pool, "x\"%llx\"", (unsigned long long)number_in(value));
}

/* The model's default in the generic's type, for the instances that do not set it. */
static const char *default_as(struct pool *pool, const char *type, const char *value)
{
    const bool is_set = strcasestr(value, "true") || number_in(value) != 0;
    if (strcmp(type, "boolean") == 0)
        return is_set ? "true" : "false";
    if (strcmp(type, "bit") == 0)
        return is_set ? "'1'" : "'0'";
    if (strcmp(type, "bit_vector") == 0)
        return bits_of(pool, value);
    if (strcmp(type, "string") == 0)
        return *value == '"' ? value : pool_format(pool, "\"%s\"", value);
    return pool_format(pool, strcmp(type, "real") == 0 ? "%.9f" : "%.0f", number_in(value));
}

static void put_generic(const struct writer *w, const struct hdl_unit *cell, const char *name)
{
    const struct hdl_parameter *known = unit_parameter(cell, name);
    const char *value = known ? known->value : NULL;
    const char *type = type_of(known ? known->name : name, value, literal_given(w, cell, name));
    fprintf(w->file, "%s : %s := %s", name, type, default_as(w->pool, type, value ? value : "0"));
}

static void put_port(FILE *file, const struct hdl_port *port, bool is_cell)
{
    fprintf(file, "%s : %s ", port->name, (const char *[]){"in", "out", "inout"}[port->direction]);
    /* A bound of a user's module may be an expression that VHDL does not have. */
    const bool has_range = is_cell && port->top_bit;
    const bool is_bit = !has_range && port->width == 1;
    if (is_bit)
        fputs("std_logic", file);
    else if (has_range)
        fprintf(file, "std_logic_vector(%s downto 0)", port->top_bit);
    else if (port->width)
        fprintf(file, "std_logic_vector(%u downto 0)", port->width - 1);
    else
        fputs("std_logic_vector", file);
    if (port->direction == HDL_INPUT && (port->width || has_range))
        fprintf(file, is_bit ? " := '%d'" : " := (others => '%d')", port->pulled_up);
}

static void put_component(const struct writer *w, const struct hdl_unit *cell)
{
    const struct names generics = generics_set(w, cell);
    fprintf(w->file, "  component %s\n", cell->name);
    for (size_t i = 0; i < generics.count; i++) {
        fputs(i ? ";\n      " : "    generic (", w->file);
        put_generic(w, cell, generics.items[i]);
    }
    fputs(generics.count ? ");\n" : "", w->file);
    for (size_t i = 0; i < cell->port_count; i++) {
        fputs(i ? ";\n      " : "    port (", w->file);
        put_port(w->file, &cell->ports[i],
                 cell->file->is_cell || path_has_extension(cell->file->path, "xci"));
    }
    fputs(cell->port_count ? ");\n  end component;\n" : "  end component;\n", w->file);
}

static bool has_phrase(const char *text, const char *before, const char *name)
{
    for (const char *at = text; (at = strcasestr(at, before)); at++) {
        const char *word = pnl_skip_spaces(at + strlen(before));
        const char *line = at;
        while (line > text && line[-1] != '\n')
            line--;
        if (pnl_starts_with(word, name) && !is_identifier_char(word[strlen(name)]) &&
            !memmem(line, (size_t)(at - line), "--", 2))
            return true;
    }
    return false;
}

/* Whether the file, or a package that it uses, declares the component. */
static bool is_declared(const struct design *design, const struct hdl_file *file, const char *name)
{
    for (size_t f = 0; f < design->order_count; f++) {
        const struct hdl_file *other = design->order[f];
        bool is_visible = other == file;
        for (size_t u = 0; u < other->unit_count; u++)
            is_visible |= other->units[u]->kind == UNIT_PACKAGE &&
                          names_have(&file->packages, other->units[u]->name);
        if (is_visible && has_phrase(other->text, "component", name))
            return true;
    }
    return false;
}

static void put_package(const struct writer *w, const struct design *design, bool with_library)
{
    struct names declared = {0};
    fprintf(w->file, "library ieee;\nuse ieee.std_logic_1164.all;\npackage %s is\n",
            with_library ? MODULES_PACKAGE : COMPONENTS_PACKAGE);
    for (const struct hdl_use *use = w->uses.items; use < w->uses.items + w->uses.count; use++) {
        const struct hdl_unit *cell = use->instance->bound;
        if (!use->file->is_vhdl || !cell || cell->file->is_vhdl ||
            names_have(&declared, cell->name))
            continue;
        if (with_library ? has_phrase(use->file->text, ".", cell->name)
                         : !is_declared(design, use->file, cell->name)) {
            names_add(w->pool, &declared, cell->name);
            put_component(w, cell);
        }
    }
    fputs("end package;\n", w->file);
}

const char *components_packages(struct pool *pool, struct design *design)
{
    static const char *const attributes[][2] = {
        {"chip_pin", "string"},      {"altera_attribute", "string"},
        {"ramstyle", "string"},      {"romstyle", "string"},
        {"ram_init_file", "string"}, {"syn_encoding", "string"},
        {"syn_ramstyle", "string"},  {"keep", "boolean"},
        {"preserve", "boolean"},     {"noprune", "boolean"},
        {"useioff", "boolean"},      {"syn_keep", "boolean"},
        {"syn_preserve", "boolean"}, {"syn_noprune", "boolean"},
        {"syn_black_box", "boolean"}};
    char *text = NULL;
    size_t size = 0;
    const struct writer w = {must_open_text(&text, &size), pool, design_uses(design)};
    put_package(&w, design, false);
    put_package(&w, design, true);
    fputs("package " ATTRIBUTES_PACKAGE " is\n", w.file);
    for (size_t i = 0; i < PNL_COUNT(attributes); i++)
        fprintf(w.file, "  attribute %s : %s;\n", attributes[i][0], attributes[i][1]);
    fputs("end package;\n", w.file);
    fclose(w.file);
    return pool_keep(pool, text);
}
