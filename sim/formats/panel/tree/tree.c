#include "tree.h"

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/process.h"

struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name)
{
    struct tree_node *node = pool_zeroed(&tree->pool, sizeof *node);
    *node = (struct tree_node){.tree = tree, .name = name, .parent = parent};
    tree->node_count++;
    if (parent) {
        *(parent->last_child ? &parent->last_child->sibling : &parent->children) = node;
        parent->last_child = node;
        map_set(&tree->children, parent, name, strlen(name), node);
    }
    return node;
}

void tree_init(struct tree *tree)
{
    *tree = (struct tree){0};
    tree->root = tree_add_node(tree, NULL, "/");
}

void tree_free(struct tree *tree)
{
    pool_free(&tree->pool);
    map_free(&tree->children);
    map_free(&tree->properties);
    map_free(&tree->labels);
    map_free(&tree->phandles);
}

void tree_set(struct tree_node *node, const char *name, const char *value, size_t size,
              unsigned line)
{
    struct tree *tree = node->tree;
    struct tree_property *property = pool_zeroed(&tree->pool, sizeof *property);
    *property = (struct tree_property){value, size, line};
    map_set(&tree->properties, node, name, strlen(name), value ? property : NULL);
}

const struct tree_property *tree_property(const struct tree_node *node, const char *name)
{
    return node ? map_find(&node->tree->properties, node, name, strlen(name)) : NULL;
}

struct tree_node *tree_child(const struct tree_node *node, const char *name)
{
    struct tree_node *child =
        node ? map_find(&node->tree->children, node, name, strlen(name)) : NULL;
    return child && !child->deleted ? child : NULL;
}

static bool is_table(const struct tree_node *node)
{
    return pnl_starts_with(node->name, "__") && strcmp(node->name, "__overlay__") != 0 &&
           strcmp(node->name, "__dormant__") != 0;
}

static struct tree_node *first_visible(struct tree_node *node)
{
    while (node && (node->deleted || is_table(node)))
        node = node->sibling;
    return node;
}

struct tree_node *tree_first_child(const struct tree_node *node)
{
    return node ? first_visible(node->children) : NULL;
}

struct tree_node *tree_next_sibling(const struct tree_node *node)
{
    return node ? first_visible(node->sibling) : NULL;
}

struct tree_node *tree_next(const struct tree_node *node)
{
    struct tree_node *next = tree_first_child(node);
    for (; node && !next; node = node->parent)
        next = tree_next_sibling(node);
    return next;
}

bool tree_is_enabled(const struct tree_node *node)
{
    for (; node; node = node->parent) {
        const struct tree_string status = tree_string(node, "status", 0);
        if ((*status.text && !pnl_starts_with(status.text, "ok")) || node->deleted ||
            !strcmp(node->name, "__dormant__"))
            return false;
    }
    return true;
}

bool tree_parse_blob(const struct bytes *bytes, struct tree *tree, struct pnl_error *error)
{
    const void *blob = bytes->data;
    struct tree_node *path[TREE_MAX_DEPTH];
    tree_init(tree);
    const int status = bytes->size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED
                                                               : fdt_check_full(blob, bytes->size);
    if (status)
        return PNL_FAIL(error, "the devicetree blob is damaged (%s)", fdt_strerror(status));
    int depth = -1;
    for (int offset = fdt_next_node(blob, -1, &depth); offset >= 0 && depth >= 0;
         offset = fdt_next_node(blob, offset, &depth)) {
        const char *name = fdt_get_name(blob, offset, NULL);
        if (depth >= TREE_MAX_DEPTH || tree->node_count > TREE_MAX_NODES)
            return PNL_FAIL(error, "the devicetree is past the limit of %d nodes, %d deep",
                            TREE_MAX_NODES, TREE_MAX_DEPTH);
        path[depth] = depth ? tree_add_node(tree, path[depth - 1], name ? name : "") : tree->root;
        for (int at = fdt_first_property_offset(blob, offset); at >= 0;
             at = fdt_next_property_offset(blob, at)) {
            int size = 0;
            const char *data = fdt_getprop_by_offset(blob, at, &name, &size);
            if (data && name)
                tree_set(path[depth], name, data, (size_t)size, 0);
        }
    }
    tree_index_phandles(tree);
    return true;
}
