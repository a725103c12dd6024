/* ports.h: the top's ports as a simulator has elaborated them, laid out as two rows of bits. */
#pragma once
#include "design/sources/design.h"

struct range {
    int left, right;
};

struct port {
    const char *name;
    enum hdl_direction direction;
    struct range bits, elements; /* Of a vector, and of an unpacked array of those. */
    bool is_array;
    unsigned width; /* Of all elements together. The rightmost comes first. */
    /* Where it starts among the inputs and the outputs. An inout's input bits are followed by as
     * many that say which of them are driven. */
    unsigned in_bit, out_bit;
};

struct ports {
    struct port *items;
    size_t count;
    unsigned in_bits, out_bits;
};

static inline unsigned range_width(struct range range)
{
    return (unsigned)(range.left > range.right ? range.left - range.right
                                               : range.right - range.left) +
           1;
}

/* The index of the place that is `n` from the right. */
static inline int range_index(struct range range, unsigned n)
{
    return range.left > range.right ? range.right + (int)n : range.right - (int)n;
}

/* The range that a name such as d[2] selects from, if the port is a row of single bits. */
static inline struct range port_range(const struct port *port)
{
    return !port->is_array                ? port->bits
           : range_width(port->bits) == 1 ? port->elements
                                          : (struct range){(int)port->width - 1, 0};
}

/* Sets the width and the places. Fails past the limit of bits. */
bool ports_add(struct pool *pool, struct ports *ports, struct port port, struct pnl_error *error);
const struct port *ports_find(const struct ports *ports, const char *name);

/* From what `verilator --json-only`, `verilator --xml-only` and `iverilog` write for a top. */
bool ports_from_json(struct pool *pool, const char *path, const char *top, struct ports *ports,
                     struct pnl_error *error);
bool ports_from_xml(struct pool *pool, const char *xml, struct ports *ports,
                    struct pnl_error *error);
bool ports_from_vvp(struct pool *pool, const char *vvp, const char *top, struct ports *ports,
                    struct pnl_error *error);

/* The module pnl_board, which has the two rows as in_i and out_o, and the top under its own name.
 * `parameters` is as in "#(.A(1))". */
const char *ports_wrapper(struct pool *pool, const struct ports *ports, const char *top,
                          const char *parameters);

/* The rows are whole words of 32 bits. */
static inline unsigned padded_bits(unsigned bits)
{
    return bits ? (bits + 31) / 32 * 32 : 32;
}
