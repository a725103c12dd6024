/* graph.h: which devices of a devicetree are wired to each other. */
#pragma once
#include "tree.h"

/* Links a device to a remote endpoint, or to a controller that refers to it. */
struct graph_wire {
    const struct tree_node *device, *far;
};

struct graph {
    struct graph_wire *wires;
    size_t count;
    /* Enabled nodes that hold no panel, but add LVDS settings to a controller from a missing
     * file. */
    const struct tree_node *loose[4];
    size_t loose_count;
};

/* Free the wires with free(). */
struct graph graph_of(const struct tree *tree);

/* The device that owns an endpoint or a port. Any other node is returned as it is. */
const struct tree_node *graph_device(const struct tree_node *node);

/* The far ends of a device's wires, one by one. Start with `*cursor` at 0. */
const struct tree_node *graph_next(const struct graph *graph, const struct tree_node *device,
                                   size_t *cursor);
