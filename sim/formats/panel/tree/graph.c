#include "graph.h"

#include "formats/panel/source/scan.h"
#include "support/process.h"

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

static bool is_loose(const struct tree_node *node)
{
    static const char *const settings[] = {
        "split-mode",       "fsl,dual-channel",      "dual-channel",
        "fsl,data-mapping", "rockchip,data-mapping", "rockchip,output"};
    bool loose = false;
    if (*node->name != '&' && !(node->parent && *node->parent->name == '&'))
        return false;
    for (size_t i = 0; i < PNL_COUNT(settings); i++)
        loose |= tree_property(node, settings[i]) != NULL;
    for (const struct tree_node *child = tree_first_child(node); loose && child;
         child = tree_next_sibling(child))
        loose = !text_mentions(child->name, "timing|panel");
    return loose && tree_is_enabled(node);
}

struct graph graph_of(const struct tree *tree)
{
    static const char *const pointers[] = {"display", "panel", "nvidia,panel", "fsl,panel",
                                           "rockchip,panel"};
    struct graph graph = {0};
    for (const struct tree_node *node = tree->root; node; node = tree_next(node)) {
        const struct tree_node *other = tree_target(node, "remote-endpoint");
        if (graph.loose_count < PNL_COUNT(graph.loose) && is_loose(node))
            graph.loose[graph.loose_count++] = node;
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
