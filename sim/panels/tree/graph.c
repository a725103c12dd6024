#include "graph.h"

#include "base/text.h"
#include "io/process.h"

const struct tree_node *graph_device(const struct tree_node *node)
{
    static const char *const levels[] = {"endpoint", "port", "ports"};
    for (size_t i = 0; i < PNL_COUNT(levels); i++)
        if (node->parent && (pnl_starts_with(node->name, levels[i]) ||
                             (!i && tree_property(node, "remote-endpoint"))))
            node = node->parent;
    return node;
}

static void connect(struct graph *graph, const struct tree_node *device,
                    const struct tree_node *far)
{
    graph->wires = must_grow(graph->wires, graph->count, sizeof *graph->wires);
    graph->wires[graph->count++] = (struct graph_wire){device, far};
}

struct graph graph_of(const struct tree *tree)
{
    static const char *const pointers[] = {"display", "panel", "nvidia,panel", "fsl,panel",
                                           "rockchip,panel"};
    struct graph graph = {0};
    for (const struct tree_node *node = tree->root; node; node = tree_next(node)) {
        const struct tree_node *other = tree_target(node, "remote-endpoint");
        if (other)
            connect(&graph, graph_device(other), node);
        if (other && tree_target(other, "remote-endpoint") != node)
            connect(&graph, graph_device(node), other);
        for (size_t i = 0; i < PNL_COUNT(pointers); i++)
            if ((other = tree_target(node, pointers[i])) && !pnl_same_name(node->name, "aliases"))
                connect(&graph, other, node);
    }
    return graph;
}

const struct tree_node *graph_next(const struct graph *graph, const struct tree_node *device,
                                   size_t *cursor)
{
    while (*cursor < graph->count)
        if (graph->wires[(*cursor)++].device == device)
            return graph->wires[*cursor - 1].far;
    return NULL;
}
