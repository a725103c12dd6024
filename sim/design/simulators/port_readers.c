/* port_readers.c: reads the top's ports from Verilator's XML or Icarus's vvp file. Both have one
 * line per port. */
#include <stdlib.h>
#include <string.h>

#include "ports.h"

enum { DEEPEST_TYPE = 32 };

static const char *line_end(const char *line)
{
    return line + strcspn(line, "\n");
}

static const char *in_line(const char *line, const char *text)
{
    const char *found = memmem(line, (size_t)(line_end(line) - line), text, strlen(text));
    return found ? found + strlen(text) : NULL;
}

static const char *quoted_after(struct pool *pool, const char *line, const char *text)
{
    const char *value = in_line(line, text);
    return value ? pool_format(pool, "%.*s", (int)strcspn(value, "\"\n"), value) : NULL;
}

static int number_after(const char *line, const char *text)
{
    const char *value = in_line(line, text);
    return value ? (int)strtol(value, NULL, 10) : 0;
}

/* Parses a constant such as 32&apos;sh1f. */
static int constant_in(const char *line)
{
    const char *value = line ? in_line(line, "&apos;") : NULL;
    return value ? (int)(uint32_t)strtoul(value + strspn(value, "sh"), NULL, 16) : 0;
}

/* Fails unless the type is a bit vector or a one-dimensional array of bit vectors. */
static bool read_type(struct pool *pool, const char *table, int id, struct port *port, int depth)
{
    const char *line = strstr(table, pool_format(pool, " id=\"%d\"", id));
    if (!line || depth > DEEPEST_TYPE)
        return false;
    while (*line != '<')
        line--;
    const int inner = number_after(line, " sub_dtype_id=\"");
    if (pnl_starts_with(line, "<basicdtype")) {
        port->bits =
            (struct range){number_after(line, " left=\""), number_after(line, " right=\"")};
        return !in_line(line, "name=\"real\"") && !in_line(line, "name=\"string\"");
    }
    if (pnl_starts_with(line, "<structdtype") || pnl_starts_with(line, "<uniondtype")) {
        unsigned width = 0;
        for (const char *at = pnl_next_line(line); at && in_line(at, "<memberdtype");
             at = pnl_next_line(at)) {
            if (!read_type(pool, table, number_after(at, " sub_dtype_id=\""), port, depth + 1))
                return false;
            width = range_width(port->bits) + (line[1] == 's' ? width : 0);
        }
        port->bits = (struct range){(int)width - 1, 0};
        return width;
    }
    if (!read_type(pool, table, inner, port, depth + 1))
        return false;
    if (!in_line(line, "arraydtype"))
        return true;
    const char *left = strstr(line, "<const");
    const struct range range = {constant_in(left), constant_in(left ? pnl_next_line(left) : NULL)};
    if (port->is_array)
        return false;
    port->is_array = pnl_starts_with(line, "<unpack");
    if (port->is_array)
        port->elements = range;
    else
        port->bits = (struct range){(int)(range_width(range) * range_width(port->bits)) - 1, 0};
    return true;
}

static enum hdl_direction direction_named(const char *name)
{
    return pnl_starts_with(name, "input")    ? HDL_INPUT
           : pnl_starts_with(name, "output") ? HDL_OUTPUT
                                             : HDL_INOUT;
}

bool ports_from_xml(struct pool *pool, const char *xml, struct ports *ports,
                    struct pnl_error *error)
{
    const char *table = strstr(xml, "<typetable");
    *ports = (struct ports){0};
    for (const char *line = strstr(xml, " topModule=\"1\"");
         table && line && !in_line(line, "</module>"); line = pnl_next_line(line)) {
        const char *direction = in_line(line, " pinIndex=") ? in_line(line, " dir=\"") : NULL;
        if (!direction)
            continue;
        struct port port = {.name = quoted_after(pool, line, " name=\""),
                            .direction = direction_named(direction)};
        if (!read_type(pool, table, number_after(line, " dtype_id=\""), &port, 0))
            return PNL_FAIL(error, "the top's port %s is neither a vector nor an array of them",
                            port.name);
        if (!ports_add(pool, ports, port, error))
            return false;
    }
    return true;
}

/* Reads the port's range from its declaration in the same scope. After the name, a net has "LEFT
 * RIGHT" for its bits, and an array has "RIGHT LEFT" for its elements. */
static void read_declaration(struct pool *pool, const char *line, struct port *port)
{
    const char *name = pool_format(pool, " \"%s\", ", port->name), *range = NULL;
    while ((line = pnl_next_line(line)) && !in_line(line, " .scope ") &&
           !(range = in_line(line, name))) {
    }
    if (!range)
        return;
    char *end = NULL;
    const int first = (int)strtol(range, &end, 10), second = (int)strtol(end, NULL, 10);
    port->is_array = in_line(line, " .array");
    if (port->is_array)
        port->elements = (struct range){second, first};
    else
        port->bits = (struct range){first, second};
}

bool ports_from_vvp(struct pool *pool, const char *vvp, const char *top, struct ports *ports,
                    struct pnl_error *error)
{
    const char *scope = strstr(vvp, pool_format(pool, ".scope module, \"%s\" \"%s\"", top, top));
    *ports = (struct ports){0};
    for (const char *line = scope ? pnl_next_line(scope) : NULL; line && !in_line(line, " .scope ");
         line = pnl_next_line(line)) {
        const char *direction = in_line(line, ".port_info ") ? in_line(line, " /") : NULL;
        if (!direction)
            continue;
        struct port port = {.name = quoted_after(pool, line, " \""),
                            .direction = direction_named(direction)};
        read_declaration(pool, line, &port);
        const int width = number_after(direction, " ") / (int)range_width(port.elements);
        if ((int)range_width(port.bits) != width)
            port.bits = (struct range){width - 1, 0};
        if (width > 0 && !ports_add(pool, ports, port, error))
            return false;
    }
    return true;
}
