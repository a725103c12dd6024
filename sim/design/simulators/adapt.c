#include "adapt.h"

#include <string.h>
#include <strings.h>

#include "design/sources/paths.h"

static const char *spliced(struct pool *pool, const char *text, const char *at, size_t length,
                           const char *insert)
{
    return pool_format(pool, "%.*s%s%s", (int)(at - text), text, insert, at + length);
}

static const char *find_word(const char *text, const char *from, const char *word)
{
    for (const char *at = from; (at = strstr(at, word)); at++)
        if ((at == text || !is_identifier_char(at[-1])) && !is_identifier_char(at[strlen(word)]))
            return at;
    return NULL;
}

static bool has_parameter(const struct hdl_unit *unit, const char *name)
{
    for (size_t i = 0; i < unit->parameter_count; i++)
        if (strcmp(unit->parameters[i].name, name) == 0)
            return true;
    return false;
}

struct names adapt_lacking_parameters(struct design *design, const struct hdl_unit *cell)
{
    const struct hdl_uses uses = design_uses(design);
    struct names lacking = {0};
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        for (size_t p = 0; instance->bound == cell && !uses.items[i].file->is_vhdl &&
                           p < instance->parameter_count;
             p++)
            if (!has_parameter(cell, instance->parameters[p].name))
                names_add_once(&design->pool, &lacking, instance->parameters[p].name);
    }
    return lacking;
}

/* Quartus takes the parameters of its cells in any letter case, and their models have them in lower
 * case. Returns the one that `name` stands for, or NULL. */
static const char *parameter_meant(struct design *design, const struct hdl_unit *cell,
                                   const char *name)
{
    const struct hdl_uses uses = design_uses(design);
    if (!path_ends_in(cell->file->folder, "cells/intel"))
        return NULL;
    /* A second name would shift the positions. */
    for (size_t i = 0; i < uses.count; i++)
        if (uses.items[i].instance->bound == cell && uses.items[i].instance->parameters_by_place)
            return NULL;
    for (size_t i = 0; i < cell->parameter_count; i++)
        if (strcasecmp(cell->parameters[i].name, name) == 0)
            return cell->parameters[i].name;
    return NULL;
}

static struct names ignored_parameters(struct design *design, const struct hdl_unit *cell)
{
    const struct names lacking = adapt_lacking_parameters(design, cell);
    struct names ignored = {0};
    for (size_t i = 0; i < lacking.count; i++)
        if (!parameter_meant(design, cell, lacking.items[i]))
            names_add(&design->pool, &ignored, lacking.items[i]);
    return ignored;
}

void adapt_note_parameters(struct design *design)
{
    struct pool *pool = &design->pool;
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; design->order[f]->is_cell && u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *cell = design->order[f]->units[u];
            const struct names lacking =
                cell->needed ? ignored_parameters(design, cell) : (struct names){0};
            if (lacking.count)
                names_add(pool, &design->notes,
                          pool_format(pool, "The model of %s ignores %s.", cell->name,
                                      names_joined(pool, &lacking, ", ")));
        }
}

/* What follows the module's name in its declaration, or NULL. */
static const char *header_of(const char *text, const char *name)
{
    for (const char *at = text; (at = find_word(text, at, "module")); at++) {
        const char *word = pnl_skip_spaces(at + strlen("module"));
        if (!strncmp(word, name, strlen(name)) && !is_identifier_char(word[strlen(name)]))
            return pnl_skip_spaces(word + strlen(name));
    }
    return NULL;
}

static const char *closing_bracket(const char *at)
{
    for (int depth = 0; *at; at++) {
        if (pnl_starts_with(at, "//"))
            at += strcspn(at, "\n") - 1;
        depth += *at == '(';
        if (*at == ')' && --depth == 0)
            return at;
    }
    return NULL;
}

/* They come last, so that parameters set by position stay the same. */
static const char *add_parameters(struct design *design, const char *text,
                                  const struct hdl_unit *cell)
{
    struct pool *pool = &design->pool;
    const struct names lacking = ignored_parameters(design, cell);
    const char *header = lacking.count ? header_of(text, cell->name) : NULL;
    if (!header)
        return text;
    const bool has_list = *header == '#';
    const char *place = has_list ? closing_bracket(header) : strstr(header, "endmodule");
    const char *names = names_joined(pool, &lacking, " = 0, \\");
    return place ? spliced(pool, text, place, 0,
                           pool_format(pool,
                                       has_list ? ", parameter \\%s = 0" : "parameter \\%s = 0;\n",
                                       names))
                 : text;
}

/* `name = 1` becomes `NAME = 1, name = NAME`. */
static const char *add_spellings(struct design *design, const char *text,
                                 const struct hdl_unit *cell)
{
    struct pool *pool = &design->pool;
    const struct names lacking = adapt_lacking_parameters(design, cell);
    for (size_t i = 0; i < lacking.count; i++) {
        const char *given = lacking.items[i];
        const char *name = parameter_meant(design, cell, given);
        const char *header = name ? header_of(text, cell->name) : NULL;
        const char *at = header ? find_word(text, header, name) : NULL;
        if (!at)
            continue;
        const char *value = at + strlen(name);
        const int length = (int)strcspn(value, ",\n");
        text = spliced(pool, text, at, strlen(name) + (size_t)length,
                       pool_format(pool, "%s%.*s, %s = %s", given, length, value, name, given));
    }
    return text;
}

static bool only_subtracts(const struct hdl_instance *instance)
{
    for (size_t p = 0; p < instance->parameter_count; p++)
        if (!strcasecmp(instance->parameters[p].name, "lpm_direction") &&
            instance->parameters[p].value)
            return !strcasecmp(instance->parameters[p].value, "\"SUB\"");
    return false;
}

/* See lpm_add_sub.sv. */
static const char *add_carry_macro(struct design *design, const char *text,
                                   const struct hdl_unit *cell)
{
    const struct hdl_uses uses = design_uses(design);
    bool is_open = false, is_connected = false;
    if (strcmp(cell->name, "lpm_add_sub") != 0)
        return text;
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        if (instance->bound == cell && !only_subtracts(instance))
            *(instance_uses_pin(instance, "cin") ? &is_connected : &is_open) = true;
    }
    return is_open ? pool_format(&design->pool, "`define PNL_CIN_%s\n%s",
                                 is_connected ? "MIXED" : "OPEN", text)
                   : text;
}

/* Whether the first name after a net type, and any range, is an input of one of the modules. */
static bool declares_input(struct pool *pool, const struct hdl_file *file, const char *at)
{
    at = pnl_skip_spaces(at);
    if (*at == '[' && strchr(at, ']'))
        at = pnl_skip_spaces(strchr(at, ']') + 1);
    int length = 0;
    while (is_identifier_char(at[length]))
        length++;
    for (size_t u = 0; u < file->unit_count; u++) {
        const struct hdl_port *port =
            unit_port(file->units[u], pool_format(pool, "%.*s", length, at));
        if (port && port->direction == HDL_INPUT)
            return true;
    }
    return false;
}

/* The `input` of a declaration such as `input tri1 a`, or else the net type itself. */
static const char *declaration_start(const char *text, const char *type)
{
    const size_t length = strlen("input");
    const char *end = type;
    while (end > text && pnl_is_space(end[-1]))
        end--;
    return (size_t)(end - text) >= length && !strncmp(end - length, "input", length) ? end - length
                                                                                     : type;
}

static const char *replace_pulls(struct pool *pool, const struct hdl_file *file, const char *text,
                                 const char *type, const char *attribute)
{
    for (const char *at = text; (at = find_word(text, at, type)); at++) {
        if (!declares_input(pool, file, at + strlen(type)))
            continue;
        const char *start = declaration_start(text, at);
        const ptrdiff_t offset = at - text;
        text = spliced(pool, text, start, (size_t)(at - start) + strlen(type),
                       pool_format(pool, "%s%.*swire", attribute, (int)(at - start), start));
        at = text + offset;
    }
    return text;
}

/* What is left of these pragmas stands under an `ifndef for the vendor's own tool. */
static const char *without_pragmas(struct pool *pool, const char *text)
{
    char *copy = strstr(text, "translate_off") ? pool_format(pool, "%s", text) : NULL;
    for (char *at = copy; at && (at = strstr(at, " translate_o")); at++)
        at[strlen(" translate")] = '-';
    return copy ? copy : text;
}

const char *adapt_source(struct design *design, const struct hdl_file *file, enum pulls pulls)
{
    struct pool *pool = &design->pool;
    const char *text = file->text;
    if (file->is_cell) {
        for (size_t u = 0; u < file->unit_count; u++) {
            if (!file->units[u]->needed)
                continue;
            text = add_spellings(design, text, file->units[u]);
            text = add_parameters(design, text, file->units[u]);
            text = add_carry_macro(design, text, file->units[u]);
        }
        return text;
    }
    if (pulls != PULLS_KEPT)
        text = replace_pulls(pool, file, text, "tri0", "");
    if (pulls == PULLS_FOR_YOSYS)
        text = without_pragmas(pool,
                               replace_pulls(pool, file, text, "tri1", "(* defaultvalue = -1 *) "));
    return text;
}
