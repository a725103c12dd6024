#include "ports.h"

#include <string.h>

#include "design/harness/wire.h"
#include "support/process.h"

bool ports_add(struct pool *pool, struct ports *ports, struct port port, struct pnl_error *error)
{
    if (pnl_starts_with(port.name, "__pinnumber"))
        return true; /* Verilator's name for the empty port after a last comma. */
    const uint64_t width = (uint64_t)range_width(port.bits) * range_width(port.elements);
    const uint64_t in_bits =
                       ports->in_bits +
                       width * (port.direction == HDL_INOUT ? 2 : port.direction == HDL_INPUT),
                   out_bits = ports->out_bits + width * (port.direction != HDL_INPUT);
    if (in_bits > 32 * WIRE_INPUT_WORDS || out_bits > 32 * WIRE_OUTPUT_WORDS)
        return PNL_FAIL(error, "with %s, the top has more than %d input bits or %d output bits",
                        port.name, 32 * WIRE_INPUT_WORDS, 32 * WIRE_OUTPUT_WORDS);
    port.width = (unsigned)width;
    port.in_bit = ports->in_bits;
    port.out_bit = ports->out_bits;
    ports->in_bits = (unsigned)in_bits;
    ports->out_bits = (unsigned)out_bits;
    POOL_APPEND(pool, ports->items, ports->count, port);
    return true;
}

const struct port *ports_find(const struct ports *ports, const char *name)
{
    const struct port *near = NULL;
    for (size_t i = 0; i < ports->count; i++) {
        if (strcmp(ports->items[i].name, name) == 0)
            return &ports->items[i];
        if (strcasecmp(ports->items[i].name, name) == 0)
            near = &ports->items[i];
    }
    return near;
}

/* A single bit is a scalar, and never [0:0]. Verilator 5.006 takes the edges of one net under those
 * two types for two triggers, and gives both the same name in C++. */
static void write_port(FILE *file, const struct port *port, size_t n)
{
    const unsigned width = range_width(port->bits);
    /* An undriven inout is pulled up, like an I2C line. */
    fputs(port->direction == HDL_INOUT ? "  tri1" : "  wire", file);
    if (width > 1)
        fprintf(file, " [%u:0]", width - 1);
    fprintf(file, " pnl_%zu", n);
    if (port->is_array)
        fprintf(file, "[%u:0]", range_width(port->elements) - 1);
    fputs(";\n", file);
    for (unsigned low = 0; low < port->width; low += width) {
        char net[48] = "";
        pnl_append(net, sizeof net, port->is_array ? "pnl_%zu[%u]" : "pnl_%zu", n, low / width);
        if (port->direction == HDL_INPUT)
            fprintf(file, "  assign %s = in_i[%u+:%u];\n", net, port->in_bit + low, width);
        else
            fprintf(file, "  assign out_o[%u+:%u] = %s;\n", port->out_bit + low, width, net);
        for (unsigned i = 0; port->direction == HDL_INOUT && i < width; i++) {
            fprintf(file, width > 1 ? "  assign %s[%u]" : "  assign %s", net, i);
            fprintf(file, " = in_i[%u] ? in_i[%u] : 1'bz;\n", port->in_bit + port->width + low + i,
                    port->in_bit + low + i);
        }
    }
}

const char *ports_wrapper(struct pool *pool, const struct ports *ports, const char *top,
                          const char *parameters)
{
    const unsigned in = padded_bits(ports->in_bits), out = padded_bits(ports->out_bits);
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    fprintf(file,
            "`timescale 1ps / 1ps\n`ifdef VERILATOR\n"
            "module pnl_board (input wire [%u:0] in_i, output wire [%u:0] out_o);\n`else\n"
            "module pnl_board;\n  reg [%u:0] in_i;\n  wire [%u:0] out_o;\n`endif\n",
            in - 1, out - 1, in - 1, out - 1);
    for (size_t i = 0; i < ports->count; i++)
        write_port(file, &ports->items[i], i);
    if (out > ports->out_bits)
        fprintf(file, "  assign out_o[%u:%u] = 0;\n", out - 1, ports->out_bits);
    fprintf(file, "  \\%s %s \\%s (", top, parameters, top);
    for (size_t i = 0; i < ports->count; i++)
        fprintf(file, "%s\n    .\\%s (pnl_%zu)", i ? "," : "", ports->items[i].name, i);
    fputs(");\n`ifdef PNL_WAVES\n  reg [8*250:1] pnl_waves;\n  reg [63:0] pnl_end;\n"
          "  initial if ($value$plusargs(\"pnl_waves=%s\", pnl_waves)) begin\n"
          "    $dumpfile(pnl_waves);\n    $dumpvars(0, pnl_board);\n`ifndef VERILATOR\n"
          "    if ($value$plusargs(\"pnl_waves_end=%d\", pnl_end)) #pnl_end $dumpoff;\n`endif\n  "
          "end\n`endif\nendmodule\n",
          file);
    fclose(file);
    return pool_keep(pool, text);
}
