/* devicetree_link.h: the link that a devicetree states for a panel. */
#pragma once
#include "devicetree_bindings.h"
#include "formats/panel/tree/graph.h"

/* Precedence: the panel's node, its default timing, its controller, and then `known`, the
 * catalogue's entry. `timing` and `known` may be NULL. */
void devicetree_read_link(struct candidate *candidate, const struct graph *graph,
                          const struct tree_node *node, const struct tree_node *timing,
                          const struct pnl_panel *known);
