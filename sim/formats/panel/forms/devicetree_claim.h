/* devicetree_claim.h: what one node of a devicetree says of a link, in any vendor's words. */
#pragma once
#include "formats/panel/offer/offer.h"
#include "formats/panel/tree/tree.h"

enum kind { NO_KIND, PARALLEL, LVDS, EDP, DSI };
enum family { NO_FAMILY, JEIDA, VESA };
enum links { LINKS_UNSTATED, ONE_LINK, TWO_LINKS };

/* Zero says nothing. */
struct claim {
    enum kind kind;
    enum pnl_origin kind_origin, family_origin, links_origin;
    enum family family;
    int64_t width; /* Bits of a pixel. */
    enum links links;
    bool mirror, even_first;
    int64_t lanes;
    const char *rate;
};

/* Only the panel's own ports give their order. What cannot be read is left on the offer. */
struct claim claim_of_node(struct offer *offer, const struct tree_node *node, bool is_panel);

/* Whether one of the node's `compatible` strings holds one of these words, between bars. */
bool compatible_mentions(const struct tree_node *node, const char *words);
