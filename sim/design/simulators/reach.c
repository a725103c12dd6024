#include "reach.h"

#include <jansson.h>
#include <string.h>
#include <strings.h>

/* Yosys numbers the bits of a netlist, and writes a constant as a string. */
struct bits {
    size_t *items;
    size_t count;
};

struct cell {
    const char *type;
    struct bits inputs, outputs;
    struct bits data; /* Those inputs whose z it passes on, as a multiplexer does. */
    bool is_left_out; /* Then all its pins are among `inputs`. */
    bool makes_z;
};

struct net {
    struct bits readers; /* Indexes of cells. */
    bool has_driver;
    bool may_be_z; /* Or it is a wired AND or OR. */
};

struct graph {
    struct pool pool;
    json_t *top;
    struct cell *cells;
    struct net *nets;
    size_t cell_count, net_count;
};

static void add_bits(struct graph *g, struct bits *bits, const json_t *array)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *bit = json_array_get(array, i);
        if (!json_is_integer(bit))
            continue;
        const size_t number = (size_t)json_integer_value(bit);
        POOL_APPEND(&g->pool, bits->items, bits->count, number);
        while (g->net_count <= number)
            POOL_APPEND(&g->pool, g->nets, g->net_count, (struct net){0});
    }
}

static struct bits bits_of(struct graph *g, const json_t *port_or_net)
{
    struct bits bits = {0};
    add_bits(g, &bits, json_object_get(port_or_net, "bits"));
    return bits;
}

static bool is_text(const json_t *value, const char *text)
{
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

static bool is_module_of(const struct left_out *item, const char *type)
{
    return item->why != LEFT_OUT_UNDECLARED && strcasecmp(item->name, type) == 0;
}

static void add_cell(struct graph *g, json_t *object, const struct left_outs *left_out)
{
    const char *type = json_string_value(json_object_get(object, "type"));
    const json_t *directions = json_object_get(object, "port_directions");
    struct cell cell = {.type = type ? type : ""};
    for (size_t i = 0; i < left_out->count; i++)
        cell.is_left_out |= is_module_of(&left_out->items[i], cell.type);
    const char *pin = NULL;
    json_t *array = NULL;
    json_object_foreach(json_object_get(object, "connections"), pin, array)
    {
        const json_t *direction = json_object_get(directions, pin);
        const size_t known = cell.outputs.count;
        if (cell.is_left_out || !is_text(direction, "output"))
            add_bits(g, &cell.inputs, array);
        if (!cell.is_left_out && !is_text(direction, "input"))
            add_bits(g, &cell.outputs, array);
        for (size_t i = known; is_text(direction, "output") && i < cell.outputs.count; i++)
            g->nets[cell.outputs.items[i]].has_driver = true;
        if (word_is_in(cell.type, "$_MUX_ $pmux " REACH_PROCESS_CELL) && word_is_in(pin, "A B")) {
            add_bits(g, &cell.data, array);
            for (size_t i = 0; i < json_array_size(array); i++)
                cell.makes_z |= is_text(json_array_get(array, i), "z");
        }
    }
    cell.makes_z |= word_is_in(cell.type, "$_TBUF_ $tribuf");
    for (size_t i = 0; i < cell.inputs.count; i++) {
        struct bits *readers = &g->nets[cell.inputs.items[i]].readers;
        POOL_APPEND(&g->pool, readers->items, readers->count, g->cell_count);
    }
    POOL_APPEND(&g->pool, g->cells, g->cell_count, cell);
}

/* Marks the outputs that another cell could drive as well. Returns whether any mark is new. */
static bool weaken_outputs(struct graph *g, const struct cell *cell)
{
    bool may_be_z = cell->makes_z;
    bool is_constant = strcmp(cell->type, REACH_PROCESS_CELL) == 0;
    bool changed = false;
    for (size_t i = 0; i < cell->data.count; i++) {
        may_be_z |= g->nets[cell->data.items[i]].may_be_z;
        is_constant &= !g->nets[cell->data.items[i]].has_driver;
    }
    for (size_t i = 0; i < cell->outputs.count; i++) {
        struct net *net = &g->nets[cell->outputs.items[i]];
        changed |= (may_be_z && !net->may_be_z) || (is_constant && net->has_driver);
        net->may_be_z |= may_be_z;
        net->has_driver &= !is_constant;
    }
    return changed;
}

static void read_graph(struct graph *g, const struct left_outs *left_out)
{
    const char *name = NULL;
    json_t *object = NULL;
    json_object_foreach(json_object_get(g->top, "ports"), name, object)
    {
        const struct bits bits = bits_of(g, object);
        for (size_t i = 0; is_text(json_object_get(object, "direction"), "input") && i < bits.count;
             i++)
            g->nets[bits.items[i]].has_driver = true;
    }
    json_object_foreach(json_object_get(g->top, "cells"), name, object)
        add_cell(g, object, left_out);
    json_object_foreach(json_object_get(g->top, "netnames"), name, object)
    {
        const json_t *attributes = json_object_get(object, "attributes");
        const struct bits bits = bits_of(g, object);
        for (size_t i = 0; i < bits.count; i++)
            if (json_object_get(attributes, "wor") || json_object_get(attributes, "wand"))
                g->nets[bits.items[i]].may_be_z = true;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < g->cell_count; i++)
            changed |= weaken_outputs(g, &g->cells[i]);
    }
}

static void add_undriven(struct graph *g, const struct bits *bits, struct bits *sources)
{
    for (size_t i = 0; i < bits->count; i++)
        if (!g->nets[bits->items[i]].has_driver || g->nets[bits->items[i]].may_be_z)
            POOL_APPEND(&g->pool, sources->items, sources->count, bits->items[i]);
}

/* The bits that the item may drive: those at its pins, or of its name, that nothing else does.
 * Returns whether it is in the netlist. */
static bool find_sources(struct graph *g, const struct left_out *item, struct bits *sources)
{
    bool found = false;
    for (size_t i = 0; i < g->cell_count; i++)
        if (is_module_of(item, g->cells[i].type)) {
            add_undriven(g, &g->cells[i].inputs, sources);
            found = true;
        }
    const char *name = NULL;
    json_t *object = NULL;
    json_object_foreach(json_object_get(g->top, "netnames"), name, object)
    {
        const char *dot = strrchr(name, '.');
        if (item->why == LEFT_OUT_UNDECLARED && strcmp(dot ? dot + 1 : name, item->name) == 0) {
            const struct bits bits = bits_of(g, object);
            add_undriven(g, &bits, sources);
        }
    }
    return found || sources->count || item->why == LEFT_OUT_STUB;
}

/* Which nets the sources reach. A cell that is left out passes nothing on: it is traced itself. */
static const bool *spread(struct graph *g, struct bits waiting)
{
    bool *reached = pool_zeroed(&g->pool, g->net_count + 1);
    bool *visited = pool_zeroed(&g->pool, g->cell_count + 1);
    for (size_t next = 0; next < waiting.count; next++) {
        const struct net *net = &g->nets[waiting.items[next]];
        if (reached[waiting.items[next]])
            continue;
        reached[waiting.items[next]] = true;
        for (size_t r = 0; r < net->readers.count; r++) {
            const size_t index = net->readers.items[r];
            const struct bits *outputs = &g->cells[index].outputs;
            for (size_t i = 0; !visited[index] && i < outputs->count; i++)
                POOL_APPEND(&g->pool, waiting.items, waiting.count, outputs->items[i]);
            visited[index] = true;
        }
    }
    return reached;
}

static void list_outputs(struct pool *pool, const struct graph *g, const bool *reached,
                         struct left_out *item)
{
    const char *name = NULL;
    json_t *port = NULL;
    json_object_foreach(json_object_get(g->top, "ports"), name, port)
    {
        const json_t *bits = json_object_get(port, "bits");
        for (unsigned place = 0; place < json_array_size(bits); place++) {
            const json_t *bit = json_array_get(bits, place);
            if (json_is_integer(bit) && reached[json_integer_value(bit)] &&
                !is_text(json_object_get(port, "direction"), "input"))
                POOL_APPEND(pool, item->reached, item->reached_count,
                            ((struct reached){pool_format(pool, "%s", name), place}));
        }
    }
}

bool reach_trace(struct pool *pool, const char *path, const char *top, struct left_outs *left_out,
                 struct pnl_error *error)
{
    json_error_t cause;
    json_t *root = json_load_file(path, 0, &cause);
    struct graph g = {.top = json_object_get(json_object_get(root, "modules"), top)};
    if (!g.top) {
        json_decref(root);
        return PNL_FAIL(error, "cannot read Yosys's netlist: %s",
                        root ? "it has no top" : cause.text);
    }
    read_graph(&g, left_out);
    size_t kept = 0;
    for (size_t i = 0; i < left_out->count; i++) {
        struct left_out item = left_out->items[i];
        struct bits sources = {0};
        if (!find_sources(&g, &item, &sources))
            continue;
        if (item.why != LEFT_OUT_STUB)
            list_outputs(pool, &g, spread(&g, sources), &item);
        left_out->items[kept++] = item;
    }
    left_out->count = kept;
    pool_free(&g.pool);
    json_decref(root);
    return true;
}
