/* devicetree_bindings.h: reads the link settings of one node, in any vendor's binding. */
#pragma once
#include "formats/panel/candidate/candidate.h"
#include "formats/panel/tree/tree.h"

enum kind { NO_KIND, PARALLEL, LVDS, EDP, DSI };
enum family { NO_FAMILY, JEIDA, VESA };
enum links { LINKS_UNSTATED, ONE_LINK, TWO_LINKS };

/* A member that is zero is not stated. */
struct link_settings {
    enum kind kind;
    enum pnl_origin kind_origin, family_origin, links_origin;
    enum family family;
    int64_t width; /* Bits per pixel. */
    enum links links;
    bool mirror, even_first;
    int64_t lanes;
    const char *rate;
};

/* Pixel order is read only from a panel's ports. Errors and notes go to the candidate. */
struct link_settings settings_of_node(struct candidate *candidate, const struct tree_node *node,
                                      bool is_panel);

/* Whether any `compatible` string contains one of the '|'-separated words. */
bool compatible_mentions(const struct tree_node *node, const char *words);
