/* tree.h: a devicetree in memory, from source or from a blob. Values are kept as source text. */
#pragma once
#include "io/text.h"

enum { TREE_MOST_NODES = 1 << 15, TREE_DEEPEST = 64 };

struct tree_property {
    char *name, *value; /* The value is "" for a flag. */
    unsigned line;      /* 0 in a blob. */
    struct tree_property *next;
};

struct tree_node {
    char *name;
    char *labels; /* Each with a space before and after it. */
    struct tree_node *parent, *children, *sibling;
    struct tree_property *properties;
    struct tree_node *made_before; /* Chains all nodes, deleted ones too. */
};

/* The properties of `macros` are the source's #defines. */
struct tree {
    struct tree_node *root, *macros, *newest;
    size_t node_count;
};

/* Takes fragments too: unknown labels and missing braces are let pass. Includes are not followed.
 */
bool tree_parse_source(const char *text, struct tree *tree, struct pnl_error *error);
bool tree_parse_blob(const struct bytes *bytes, struct tree *tree, struct pnl_error *error);
void tree_free(struct tree *tree);

/* For the two parsers. */
void tree_init(struct tree *tree);
struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name);
void tree_set(struct tree_node *node, const char *name, const char *value, unsigned line);

/* These take a NULL node, and give NULL where there is no such thing. */
const struct tree_property *tree_property(const struct tree_node *node, const char *name);
struct tree_node *tree_child(const struct tree_node *node, const char *name);

/* The next node in depth-first order. */
struct tree_node *tree_next(const struct tree_node *node);

bool tree_has_label(const struct tree_node *node, const char *label);

/* Works out the numbers of `<a b c>`, up to `room` of them. */
bool tree_cells(const struct tree *tree, const struct tree_property *property, int64_t *cells,
                size_t room, size_t *count, struct pnl_error *error);

/* The first string of a value; "" if it has none. */
void tree_string(const struct tree_property *property, char *text, size_t size);
