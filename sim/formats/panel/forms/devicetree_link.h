/* devicetree_link.h: the link that a devicetree states for a panel. */
#pragma once
#include "devicetree_claim.h"
#include "formats/panel/tree/graph.h"

/* Takes it from the panel's node and its default timing, then from its controller, then from
 * `known`: the catalogue's panel of that name. `timing` and `known` may be NULL. */
void offer_tree_link(struct offer *offer, const struct graph *graph, const struct tree_node *node,
                     const struct tree_node *timing, const struct pnl_panel *known);
