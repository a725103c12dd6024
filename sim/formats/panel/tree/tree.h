/* tree.h: a devicetree in memory, from source or from a blob. Every look-up takes constant time. */
#pragma once
#include "support/map.h"
#include "support/pool.h"
#include "support/text.h"

enum { TREE_MAX_NODES = 1 << 18, TREE_MAX_DEPTH = 64 };

struct tree_property {
    const char *value; /* Source text, "" for a flag; or a blob's bytes. */
    size_t size;       /* The length, in a blob. */
    unsigned line;     /* 0 in a blob. */
};

struct tree_node {
    struct tree *tree;
    const char *name; /* "&label" for a node that is defined in a missing file. */
    struct tree_node *parent, *children, *last_child, *sibling;
    bool deleted;
};

struct tree {
    struct pool pool; /* Owns the nodes, the properties and a source's text. */
    struct tree_node *root;
    size_t node_count;
    struct map children, properties, labels, phandles;
};

/* `text` must be preprocessed. Unknown labels and missing braces are accepted, for fragments. */
bool tree_parse_source(const char *text, struct tree *tree, struct pnl_error *error);

/* The tree points into the blob. */
bool tree_parse_blob(const struct bytes *bytes, struct tree *tree, struct pnl_error *error);
void tree_free(struct tree *tree);

/* For the two parsers. Strings are not copied. A NULL value deletes the property. */
void tree_init(struct tree *tree);
struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name);
void tree_set(struct tree_node *node, const char *name, const char *value, size_t size,
              unsigned line);
void tree_index_phandles(struct tree *tree);

/* These accept a NULL node, and return NULL if nothing is found. */
const struct tree_property *tree_property(const struct tree_node *node, const char *name);
struct tree_node *tree_child(const struct tree_node *node, const char *name);
struct tree_node *tree_first_child(const struct tree_node *node);
struct tree_node *tree_next_sibling(const struct tree_node *node);

/* The next node in depth-first order. Skips an overlay's tables, such as __overrides__. */
struct tree_node *tree_next(const struct tree_node *node);

/* False if the node or an ancestor has a `status` other than okay. */
bool tree_is_enabled(const struct tree_node *node);

/* The node that `&label` or `&{/path}` at `reference` means. */
struct tree_node *tree_resolve(const struct tree *tree, const char *reference);

/* The node that a property points to, by label, path or number. */
struct tree_node *tree_target(const struct tree_node *node, const char *name);

/* Evaluates up to `room` cells of `<a b c>`. */
bool tree_cells(const struct tree_property *property, double *cells, size_t room, size_t *count,
                struct pnl_error *error);

/* A property's one number, or `otherwise`. */
int64_t tree_number(const struct tree_node *node, const char *name, int64_t otherwise);

/* String number `index` of a property; "" if it has none. */
struct tree_string {
    char text[96];
};
struct tree_string tree_string(const struct tree_node *node, const char *name, unsigned index);
