#include "components.h"

#include <string.h>

#include "support/process.h"

/* The type is inferred from the cell model's default. The vendors' packages declare a few string
 * parameters as booleans. */
static void put_generic(FILE *file, const struct hdl_parameter *parameter)
{
    const char *name = parameter->name, *value = parameter->value ? parameter->value : "0";
    const char *bits = strstr(value, "'b");
    if (word_is_in(name, "STARTUP_WAIT CLKOUT4_CASCADE DIFF_TERM IBUF_LOW_PWR") ||
        strstr(name, "USE_FINE_PS"))
        fprintf(file, "%s : boolean := false", name);
    else if (*value == '"')
        fprintf(file, "%s : string := %s", name, value);
    else if (bits && *value == '1')
        fprintf(file, "%s : bit := '%s'", name, bits + 2);
    else if (bits)
        fprintf(file, "%s : bit_vector := \"%s\"", name, bits + 2);
    else
        fprintf(file, "%s : %s := %s", name, strchr(value, '.') ? "real" : "integer", value);
}

static void put_port(FILE *file, const struct hdl_port *port)
{
    fprintf(file, "%s : %s ", port->name, (const char *[]){"in", "out", "inout"}[port->direction]);
    if (port->width == 1)
        fputs("std_logic", file);
    else if (port->width)
        fprintf(file, "std_logic_vector(%u downto 0)", port->width - 1);
    else
        fputs("std_logic_vector", file);
    if (port->direction == HDL_INPUT && port->width)
        fprintf(file, port->width == 1 ? " := '%d'" : " := (others => '%d')", port->pulled_up);
}

static void put_component(FILE *file, const struct hdl_unit *cell)
{
    fprintf(file, "  component %s\n", cell->name);
    for (size_t i = 0; i < cell->parameter_count; i++) {
        fputs(i ? ";\n      " : "    generic (", file);
        put_generic(file, &cell->parameters[i]);
    }
    fputs(cell->parameter_count ? ");\n" : "", file);
    for (size_t i = 0; i < cell->port_count; i++) {
        fputs(i ? ";\n      " : "    port (", file);
        put_port(file, &cell->ports[i]);
    }
    fputs(");\n  end component;\n", file);
}

const char *components_package(struct pool *pool, const struct design *design, const char *name)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    fprintf(file, "library ieee;\nuse ieee.std_logic_1164.all;\npackage %s is\n", name);
    struct names declared = {0};
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; design->order[f]->is_vhdl && u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->order[f]->units[u];
            for (size_t i = 0; i < unit->instance_count; i++) {
                const struct hdl_unit *cell = unit->instances[i].bound;
                if (!cell || cell->file->is_vhdl || names_have(&declared, cell->name) ||
                    strcasestr(unit->file->text, pool_format(pool, "component %s", cell->name)))
                    continue;
                names_add(pool, &declared, cell->name);
                put_component(file, cell);
            }
        }
    fputs("end package;\n", file);
    fclose(file);
    return pool_keep(pool, text);
}
