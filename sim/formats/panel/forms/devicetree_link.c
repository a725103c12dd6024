#include "devicetree_link.h"

#include "formats/panel/candidate/timing.h"
#include "formats/panel/source/scan.h"

enum { MAX_SETTINGS = 32 };

struct settings_list {
    size_t count;
    struct link_settings items[MAX_SETTINGS]; /* Nearest to the panel first. */
};

static struct link_settings settings_of_catalogue(const struct pnl_panel *known)
{
    const struct pnl_link_request *request = &known->link;
    const struct pnl_link *link = &request->link;
    const bool lvds = link->kind == PNL_LINK_LVDS;
    return (struct link_settings){
        .kind = lvds                         ? LVDS
                : link->kind == PNL_LINK_EDP ? EDP
                                             : PARALLEL,
        .kind_origin = pnl_origin_of(known->link_origins, PNL_KEY_LINK),
        .family = !lvds                               ? NO_FAMILY
                  : link->lvds.mapping == PNL_VESA_24 ? VESA
                                                      : JEIDA,
        .width = pnl_link_stated(request, PNL_KEY_BPC) ? 3 * (int64_t)link->bpc : 0,
        .links = !lvds             ? LINKS_UNSTATED
                 : link->lvds.dual ? TWO_LINKS
                                   : ONE_LINK,
        .links_origin = PNL_GUESSED,
        .mirror = link->lvds.mirror};
}

/* Earlier settings win. Those for another kind of link belong to the far side of a bridge. */
static void merge(struct link_settings *merged, const struct link_settings *settings)
{
    if (settings->kind && settings->kind != merged->kind && settings->kind_origin != PNL_GUESSED)
        return;
    merged->family_origin = merged->family ? merged->family_origin : settings->family_origin;
    merged->family = merged->family ? merged->family : settings->family;
    /* A parallel bus is as wide as its narrowest end. */
    if (!merged->width ||
        (merged->kind == PARALLEL && settings->width && settings->width < merged->width))
        merged->width = settings->width;
    merged->links_origin = merged->links ? merged->links_origin : settings->links_origin;
    merged->links = merged->links ? merged->links : settings->links;
    merged->lanes = merged->lanes ? merged->lanes : settings->lanes;
    merged->rate = merged->rate ? merged->rate : settings->rate;
    merged->mirror |= settings->mirror;
    merged->even_first |= settings->even_first;
}

static const char *mapping_of(const struct link_settings *settings)
{
    if (settings->kind != LVDS || (!settings->family && bpc_of_bus_width(settings->width) != 6))
        return NULL;
    if (bpc_of_bus_width(settings->width) == 6)
        return "jeida-18";
    if (settings->width == 30)
        return settings->family == JEIDA ? "jeida-30" : "vesa-30";
    return settings->family == JEIDA ? "jeida-24" : "vesa-24";
}

static void put_lvds(struct candidate *candidate, const struct link_settings *merged,
                     const struct settings_list *list)
{
    const char *mapping = mapping_of(merged);
    if (mapping)
        candidate_set_link(candidate, "mapping",
                           !merged->width       ? PNL_GUESSED
                           : merged->width > 18 ? merged->family_origin
                                                : PNL_STATED,
                           mapping);
    /* The bindings always state a dual link, so a mapping without one implies a single link. */
    if (merged->links || mapping)
        candidate_set_link(candidate, "dual", merged->links ? merged->links_origin : PNL_DERIVED,
                           merged->links == TWO_LINKS ? "on" : "off");
    if (merged->mirror)
        candidate_set_link(candidate, "mirror", PNL_STATED, "on");
    if (merged->even_first && merged->links == TWO_LINKS) {
        candidate_set_link(candidate, "first_port", PNL_STATED, "even");
        candidate_note(
            candidate, PNL_CODE_PORT_ORDER,
            "The panel's first port takes the even pixels. Counted from 1, as is inferred, "
            "those are x = 1, 3, 5: the first link here goes to its second port.");
    }
    for (size_t i = 0; mapping && i < list->count; i++) {
        const char *other = list->items[i].width ? mapping_of(&list->items[i]) : NULL;
        if (other && strcmp(other, mapping) != 0) {
            candidate_note(
                candidate, PNL_CODE_LINK_CONFLICT,
                "The panel, its controller and the catalogue do not agree on the mapping: "
                "%s is taken, not %s. Override it with --mapping.",
                mapping, other);
            return;
        }
    }
}

static void put_link(struct candidate *candidate, const struct link_settings *merged,
                     const struct settings_list *list)
{
    static const char *const names[] = {[PARALLEL] = "parallel", [LVDS] = "lvds", [EDP] = "edp"};
    if (merged->kind == DSI)
        candidate_note_dsi(candidate);
    else if (merged->kind)
        candidate_set_link(candidate, "link", merged->kind_origin, names[merged->kind]);
    candidate_set_bus_width(candidate, merged->width);
    if (merged->kind == LVDS)
        put_lvds(candidate, merged, list);
    if (merged->kind == EDP && (merged->lanes == 1 || merged->lanes == 2 || merged->lanes == 4))
        candidate_set_link_number(candidate, "lanes", merged->lanes);
    if (merged->kind == EDP && merged->rate)
        candidate_set_link(candidate, "rate", PNL_STATED, merged->rate);
}

static void add_node(struct candidate *candidate, const struct tree_node *node,
                     struct settings_list *list)
{
    if (node && list->count < MAX_SETTINGS - 1) {
        list->items[list->count] = settings_of_node(candidate, node, !list->count);
        list->count++;
    }
}

/* The settings of a channel or bus may be in its parent node. */
static void add_device(struct candidate *candidate, const struct tree_node *node,
                       struct settings_list *list)
{
    add_node(candidate, node, list);
    if (node && text_mentions(node->name, "channel|aux-bus"))
        add_node(candidate, node->parent, list);
}

/* Adds the enabled, or the disabled, devices wired to the node. False if there are none. */
static bool add_wired(struct candidate *candidate, const struct graph *graph,
                      const struct tree_node *node, bool enabled, struct settings_list *list)
{
    const struct tree_node *far = NULL;
    bool found = false;
    for (size_t cursor = 0; (far = graph_next(graph, node, &cursor));) {
        if (tree_is_enabled(far) != enabled)
            continue;
        if (far != graph_device(far))
            add_node(candidate, far, list);
        add_device(candidate, graph_device(far), list);
        found = true;
    }
    return found;
}

/* A fragment often lacks the endpoints that join its controller to its panel. */
static void add_loose(struct candidate *candidate, const struct graph *graph,
                      const struct tree_node *node, struct settings_list *list)
{
    const struct tree_node *top = node;
    while (top->parent && top->parent->parent)
        top = top->parent;
    for (size_t i = 0; i < graph->loose_count; i++)
        if (graph->loose[i] == top || graph->loose[i]->parent == top)
            return;
    if (list->items[0].kind && list->items[0].kind != LVDS)
        return;
    for (size_t i = 0; i < graph->loose_count; i++)
        add_node(candidate, graph->loose[i], list);
    if (graph->loose_count)
        candidate_note(
            candidate, PNL_CODE_LINK_GUESSED,
            "Nothing in the file wires %s to the panel. Its settings are taken all the same.",
            graph->loose[0]->name);
}

void devicetree_read_link(struct candidate *candidate, const struct graph *graph,
                          const struct tree_node *node, const struct tree_node *timing,
                          const struct pnl_panel *known)
{
    struct settings_list list = {0};
    const struct tree_node *port = tree_child(node, "port");
    add_node(candidate, node, &list);
    add_node(candidate, timing == node ? NULL : timing, &list);
    add_node(candidate, tree_child(port, "endpoint"), &list);
    add_device(candidate, node->parent, &list);
    if (!add_wired(candidate, graph, node, true, &list) &&
        !add_wired(candidate, graph, node, false, &list))
        add_loose(candidate, graph, node, &list);
    const struct link_settings *kind_source = list.items;
    while (kind_source < list.items + list.count && !kind_source->kind)
        kind_source++;
    if (known) {
        struct link_settings *listed = &list.items[list.count++];
        *listed = settings_of_catalogue(known);
        if (listed->kind_origin != PNL_GUESSED && list.items[0].kind_origin != PNL_STATED)
            kind_source = listed;
    }
    struct link_settings merged = {.kind = kind_source->kind,
                                   .kind_origin = kind_source->kind_origin};
    for (size_t i = 0; i < list.count; i++)
        merge(&merged, &list.items[i]);
    put_link(candidate, &merged, &list);
}
