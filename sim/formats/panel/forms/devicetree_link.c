#include "devicetree_link.h"

#include "formats/panel/offer/timing.h"
#include "formats/panel/source/scan.h"

enum { MOST_CLAIMS = 32 };

struct claims {
    size_t count;
    struct claim items[MOST_CLAIMS]; /* Nearest to the panel first. */
};

static struct claim claim_of_catalogue(const struct pnl_panel *known)
{
    const struct pnl_link_request *request = &known->link;
    const struct pnl_link *link = &request->link;
    const bool lvds = link->kind == PNL_LINK_LVDS;
    return (struct claim){.kind = lvds                         ? LVDS
                                  : link->kind == PNL_LINK_EDP ? EDP
                                                               : PARALLEL,
                          .kind_origin = pnl_origin_of(known->link_origins, PNL_KEY_LINK),
                          .family = !lvds                               ? NO_FAMILY
                                    : link->lvds.mapping == PNL_VESA_24 ? VESA
                                                                        : JEIDA,
                          .width =
                              pnl_link_stated(request, PNL_KEY_BPC) ? 3 * (int64_t)link->bpc : 0,
                          .links = !lvds             ? LINKS_UNSTATED
                                   : link->lvds.dual ? TWO_LINKS
                                                     : ONE_LINK,
                          .links_origin = PNL_GUESSED,
                          .mirror = link->lvds.mirror};
}

/* Earlier settings win. Those for another kind of link belong to the far side of a bridge. */
static void merge(struct claim *sum, const struct claim *claim)
{
    if (claim->kind && claim->kind != sum->kind && claim->kind_origin != PNL_GUESSED)
        return;
    sum->family_origin = sum->family ? sum->family_origin : claim->family_origin;
    sum->family = sum->family ? sum->family : claim->family;
    /* A parallel bus is as wide as its narrowest end. */
    if (!sum->width || (sum->kind == PARALLEL && claim->width && claim->width < sum->width))
        sum->width = claim->width;
    sum->links_origin = sum->links ? sum->links_origin : claim->links_origin;
    sum->links = sum->links ? sum->links : claim->links;
    sum->lanes = sum->lanes ? sum->lanes : claim->lanes;
    sum->rate = sum->rate ? sum->rate : claim->rate;
    sum->mirror |= claim->mirror;
    sum->even_first |= claim->even_first;
}

static const char *mapping_of(const struct claim *claim)
{
    if (claim->kind != LVDS || (!claim->family && bpc_of_bus_width(claim->width) != 6))
        return NULL;
    if (bpc_of_bus_width(claim->width) == 6)
        return "jeida-18";
    if (claim->width == 30)
        return claim->family == JEIDA ? "jeida-30" : "vesa-30";
    return claim->family == JEIDA ? "jeida-24" : "vesa-24";
}

static void put_lvds(struct offer *offer, const struct claim *sum, const struct claims *claims)
{
    const char *mapping = mapping_of(sum);
    if (mapping)
        offer_link(offer, "mapping",
                   !sum->width       ? PNL_GUESSED
                   : sum->width > 18 ? sum->family_origin
                                     : PNL_STATED,
                   mapping);
    /* The bindings always state a dual link, so a mapping without one implies a single link. */
    if (sum->links || mapping)
        offer_link(offer, "dual", sum->links ? sum->links_origin : PNL_DERIVED,
                   sum->links == TWO_LINKS ? "on" : "off");
    if (sum->mirror)
        offer_link(offer, "mirror", PNL_STATED, "on");
    if (sum->even_first && sum->links == TWO_LINKS) {
        offer_link(offer, "first_port", PNL_STATED, "even");
        offer_note(offer, PNL_CODE_PORT_ORDER,
                   "The panel's first port takes the even pixels. Counted from 1, as is inferred, "
                   "those are x = 1, 3, 5: the first link here goes to its second port.");
    }
    for (size_t i = 0; mapping && i < claims->count; i++) {
        const char *other = claims->items[i].width ? mapping_of(&claims->items[i]) : NULL;
        if (other && strcmp(other, mapping) != 0) {
            offer_note(offer, PNL_CODE_LINK_CONFLICT,
                       "The panel, its controller and the catalogue do not agree on the mapping: "
                       "%s is taken, not %s. Override it with --mapping.",
                       mapping, other);
            return;
        }
    }
}

static void put_link(struct offer *offer, const struct claim *sum, const struct claims *claims)
{
    static const char *const names[] = {[PARALLEL] = "parallel", [LVDS] = "lvds", [EDP] = "edp"};
    if (sum->kind == DSI)
        offer_note_dsi(offer);
    else if (sum->kind)
        offer_link(offer, "link", sum->kind_origin, names[sum->kind]);
    offer_bus_width(offer, sum->width);
    if (sum->kind == LVDS)
        put_lvds(offer, sum, claims);
    if (sum->kind == EDP && (sum->lanes == 1 || sum->lanes == 2 || sum->lanes == 4))
        offer_link_number(offer, "lanes", sum->lanes);
    if (sum->kind == EDP && sum->rate)
        offer_link(offer, "rate", PNL_STATED, sum->rate);
}

static void add_claim(struct offer *offer, const struct tree_node *node, struct claims *claims)
{
    if (node && claims->count < MOST_CLAIMS - 1) {
        claims->items[claims->count] = claim_of_node(offer, node, !claims->count);
        claims->count++;
    }
}

/* The settings of a channel or bus may be in its parent node. */
static void add_device(struct offer *offer, const struct tree_node *node, struct claims *claims)
{
    add_claim(offer, node, claims);
    if (node && text_mentions(node->name, "channel|aux-bus"))
        add_claim(offer, node->parent, claims);
}

/* Adds the enabled, or the disabled, devices wired to the node. False if there are none. */
static bool add_wired(struct offer *offer, const struct graph *graph, const struct tree_node *node,
                      bool enabled, struct claims *claims)
{
    const struct tree_node *far = NULL;
    bool found = false;
    for (size_t cursor = 0; (far = graph_next(graph, node, &cursor));) {
        if (tree_is_enabled(far) != enabled)
            continue;
        if (far != graph_device(far))
            add_claim(offer, far, claims);
        add_device(offer, graph_device(far), claims);
        found = true;
    }
    return found;
}

/* A fragment often lacks the endpoints that join its controller to its panel. */
static void add_loose(struct offer *offer, const struct graph *graph, const struct tree_node *node,
                      struct claims *claims)
{
    const struct tree_node *top = node;
    while (top->parent && top->parent->parent)
        top = top->parent;
    for (size_t i = 0; i < graph->loose_count; i++)
        if (graph->loose[i] == top || graph->loose[i]->parent == top)
            return;
    if (claims->items[0].kind && claims->items[0].kind != LVDS)
        return;
    for (size_t i = 0; i < graph->loose_count; i++)
        add_claim(offer, graph->loose[i], claims);
    if (graph->loose_count)
        offer_note(
            offer, PNL_CODE_LINK_GUESSED,
            "Nothing in the file wires %s to the panel. Its settings are taken all the same.",
            graph->loose[0]->name);
}

void offer_tree_link(struct offer *offer, const struct graph *graph, const struct tree_node *node,
                     const struct tree_node *timing, const struct pnl_panel *known)
{
    struct claims claims = {0};
    const struct tree_node *port = tree_child(node, "port");
    add_claim(offer, node, &claims);
    add_claim(offer, timing == node ? NULL : timing, &claims);
    add_claim(offer, tree_child(port, "endpoint"), &claims);
    add_device(offer, node->parent, &claims);
    if (!add_wired(offer, graph, node, true, &claims) &&
        !add_wired(offer, graph, node, false, &claims))
        add_loose(offer, graph, node, &claims);
    const struct claim *kinded = claims.items;
    while (kinded < claims.items + claims.count && !kinded->kind)
        kinded++;
    if (known) {
        struct claim *listed = &claims.items[claims.count++];
        *listed = claim_of_catalogue(known);
        if (listed->kind_origin != PNL_GUESSED && claims.items[0].kind_origin != PNL_STATED)
            kinded = listed;
    }
    struct claim sum = {.kind = kinded->kind, .kind_origin = kinded->kind_origin};
    for (size_t i = 0; i < claims.count; i++)
        merge(&sum, &claims.items[i]);
    put_link(offer, &sum, &claims);
}
