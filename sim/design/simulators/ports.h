/* ports.h: the top's ports as a simulator elaborated them, packed into an input and an output
 * vector. */
#pragma once
#include "design/sources/design.h"

struct range {
    int left, right;
};

struct port {
    const char *name;
    enum hdl_direction direction;
    struct range bits, elements; /* The packed range, and the unpacked range of an array. */
    bool is_array;
    unsigned width; /* Total over all elements. The rightmost element is lowest. */
    /* Its offsets in the input and output vectors. An inout's input bits are followed by as many
     * output-enable bits. */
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

/* The index of the bit `n` places from the right. */
static inline int range_index(struct range range, unsigned n)
{
    return range.left > range.right ? range.right + (int)n : range.right - (int)n;
}

/* The range that a name such as d[2] selects from, treating the port as one vector. */
static inline struct range port_range(const struct port *port)
{
    return !port->is_array                ? port->bits
           : range_width(port->bits) == 1 ? port->elements
                                          : (struct range){(int)port->width - 1, 0};
}

/* Appends the port, setting its width and offsets. Fails if the top has too many bits. */
bool ports_add(struct pool *pool, struct ports *ports, struct port port, struct pnl_error *error);
const struct port *ports_find(const struct ports *ports, const char *name);

/* These read the output of `verilator --json-only`, `verilator --xml-only` and `iverilog`. */
bool ports_from_json(struct pool *pool, const char *path, const char *top, struct ports *ports,
                     struct pnl_error *error);
bool ports_from_xml(struct pool *pool, const char *xml, struct ports *ports,
                    struct pnl_error *error);
bool ports_from_vvp(struct pool *pool, const char *vvp, const char *top, struct ports *ports,
                    struct pnl_error *error);

/* The text of the module pnl_board, which wraps the top and has the two vectors as in_i and out_o.
 * `parameters` looks like "#(.A(1))". */
const char *ports_wrapper(struct pool *pool, const struct ports *ports, const char *top,
                          const char *parameters);

/* Both vectors are padded to whole 32-bit words. */
static inline unsigned padded_bits(unsigned bits)
{
    return bits ? (bits + 31) / 32 * 32 : 32;
}
