#include "cell_parameters.h"

#include <strings.h>

#include "text_edit.h"

struct names cell_parameters_lacking(struct design *design, const struct hdl_unit *cell)
{
    const struct hdl_uses uses = design_uses(design);
    struct names lacking = {0};
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        for (size_t p = 0; instance->bound == cell && !uses.items[i].file->is_vhdl &&
                           p < instance->parameter_count;
             p++)
            if (!unit_parameter(cell, instance->parameters[p].name))
                names_add_once(&design->pool, &lacking, instance->parameters[p].name);
    }
    return lacking;
}

void cell_parameters_note(struct design *design)
{
    struct pool *pool = &design->pool;
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; design->order[f]->is_cell && u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *cell = design->order[f]->units[u];
            const struct names lacking =
                cell->needed ? cell_parameters_lacking(design, cell) : (struct names){0};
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
    const struct names lacking = cell_parameters_lacking(design, cell);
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
    if (strcmp(cell->name, "lpm_add_sub") != 0)
        return text;
    const struct hdl_uses uses = design_uses(design);
    bool is_open = false, is_connected = false;
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        if (instance->bound == cell && !only_subtracts(instance))
            *(instance_uses_pin(instance, "cin") ? &is_connected : &is_open) = true;
    }
    return is_open ? pool_format(&design->pool, "`define PNL_CIN_%s\n%s",
                                 is_connected ? "MIXED" : "OPEN", text)
                   : text;
}

/* Vendors' tools ignore the case. One that a macro sets stays, and the simulator refuses it. */
static const char *respell(struct pool *pool, const char *text, const struct hdl_instance *instance)
{
    for (size_t p = 0; p < instance->parameter_count; p++) {
        const struct hdl_parameter *given = &instance->parameters[p];
        const struct hdl_parameter *known = unit_parameter(instance->bound, given->name);
        if (!known || strcmp(known->name, given->name) == 0)
            continue;
        const char *line = text;
        for (unsigned n = 1; line && n < given->line; n++)
            line = pnl_next_line(line);
        const char *at = line ? find_word(text, line, given->name) : NULL;
        while (at && (at == text || at[-1] != '.'))
            at = find_word(text, at + 1, given->name);
        if (at && at < line + strcspn(line, "\n"))
            text = spliced(pool, text, at, strlen(given->name), known->name);
    }
    return text;
}

const char *cell_parameters_adapt(struct design *design, const struct hdl_file *file)
{
    const char *text = file->text;
    for (size_t u = 0; u < file->unit_count; u++) {
        const struct hdl_unit *unit = file->units[u];
        if (unit->needed && file->is_cell)
            text = add_carry_macro(design, add_parameters(design, text, unit), unit);
        for (size_t i = 0; !file->is_cell && i < unit->instance_count; i++)
            if (unit->instances[i].bound && unit->instances[i].bound->file->is_cell)
                text = respell(&design->pool, text, &unit->instances[i]);
    }
    return text;
}
