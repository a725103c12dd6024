#include "adapt.h"

#include "cell_parameters.h"
#include "text_edit.h"

static const char *word_at(struct pool *pool, const char *at)
{
    at = pnl_skip_spaces(at);
    int length = 0;
    while (is_identifier_char(at[length]))
        length++;
    return pool_format(pool, "%.*s", length, at);
}

/* The module whose text holds `place`, or NULL. */
static const struct hdl_unit *unit_around(struct pool *pool, const struct hdl_file *file,
                                          const char *text, const char *place)
{
    const struct hdl_unit *unit = NULL;
    for (const char *at = text; (at = find_word(text, at, "module")) && at < place; at++)
        for (size_t u = 0; u < file->unit_count; u++)
            if (strcmp(file->units[u]->name, word_at(pool, at + strlen("module"))) == 0)
                unit = file->units[u];
    return unit;
}

/* Yosys gives its default only to a pin that is not named, and not to one such as .en(). */
static bool has_empty_pin(struct design *design, const struct hdl_unit *unit, const char *pin)
{
    const struct hdl_uses uses = design_uses(design);
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        if (instance->bound == unit && names_have(&instance->pins, pin) &&
            !names_have(&instance->used_pins, pin))
            return true;
    }
    return false;
}

/* Whether the net that is declared at `type` is an input that can do without its pull. */
static bool is_replaceable(struct design *design, const struct hdl_file *file, const char *text,
                           const char *type)
{
    const char *at = pnl_skip_spaces(type + strlen("tri0"));
    if (*at == '[' && strchr(at, ']'))
        at = strchr(at, ']') + 1;
    const struct hdl_unit *unit = unit_around(&design->pool, file, text, type);
    const struct hdl_port *port = unit ? unit_port(unit, word_at(&design->pool, at)) : NULL;
    return port && port->direction == HDL_INPUT &&
           (pnl_starts_with(type, "tri0") || !has_empty_pin(design, unit, port->name));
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

static const char *replace_pulls(struct design *design, const struct hdl_file *file,
                                 const char *text, const char *type, const char *attribute)
{
    struct pool *pool = &design->pool;
    for (const char *at = text; (at = find_word(text, at, type)); at++) {
        if (!is_replaceable(design, file, text, at))
            continue;
        const char *start = declaration_start(text, at);
        const ptrdiff_t offset = at - text;
        text = spliced(pool, text, start, (size_t)(at - start) + strlen(type),
                       pool_format(pool, "%s%.*swire", attribute, (int)(at - start), start));
        at = text + offset;
    }
    return text;
}

/* Ends each `word` in another character, so that the tool no longer knows it. */
static const char *disguised(struct pool *pool, const char *text, const char *word)
{
    char *copy = strstr(text, word) ? pool_format(pool, "%s", text) : NULL;
    for (const char *at = copy; at && (at = find_word(copy, at, word)); at++)
        copy[at - copy + (ptrdiff_t)strlen(word) - 1] = '_';
    return copy ? copy : text;
}

const char *adapt_source(struct design *design, const struct hdl_file *file, enum reader reader)
{
    struct pool *pool = &design->pool;
    const char *text = cell_parameters_adapt(design, file);
    if (file->is_cell || reader == READER_PLAIN)
        return text;
    text = replace_pulls(design, file, text, "tri0", "");
    if (reader != READER_YOSYS)
        return text;
    text = replace_pulls(design, file, text, "tri1", "(* defaultvalue = -1 *) ");
    /* What stands under these pragmas by now is meant to be read. */
    text = disguised(pool, disguised(pool, text, "translate_off"), "translate_on");
    /* Yosys always defines its macro, even when it traces the design that a simulator sees. */
    return word_is_in("YOSYS", design->tool_macros) ? text : disguised(pool, text, "YOSYS");
}
