#include "tree.h"

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"

struct tree_node *tree_add_node(struct tree *tree, struct tree_node *parent, const char *name)
{
    struct tree_node *node = must_allocate(1, sizeof *node);
    *node = (struct tree_node){.name = must_format("%s", name),
                               .labels = must_format(" "),
                               .parent = parent,
                               .made_before = tree->newest};
    tree->newest = node;
    tree->node_count++;
    if (parent) {
        struct tree_node **last = &parent->children;
        while (*last)
            last = &(*last)->sibling;
        *last = node;
    }
    return node;
}

void tree_init(struct tree *tree)
{
    *tree = (struct tree){0};
    tree->root = tree_add_node(tree, NULL, "/");
    tree->macros = tree_add_node(tree, NULL, "");
}

void tree_free(struct tree *tree)
{
    for (struct tree_node *node; (node = tree->newest); free(node)) {
        for (struct tree_property *property; (property = node->properties); free(property)) {
            node->properties = property->next;
            free(property->name);
            free(property->value);
        }
        tree->newest = node->made_before;
        free(node->name);
        free(node->labels);
    }
}

/* A newer value goes in front of an older one, and a NULL value hides it. */
void tree_set(struct tree_node *node, const char *name, const char *value, unsigned line)
{
    struct tree_property *property = must_allocate(1, sizeof *property);
    *property = (struct tree_property){
        must_format("%s", name), value ? must_format("%s", value) : NULL, line, node->properties};
    node->properties = property;
}

const struct tree_property *tree_property(const struct tree_node *node, const char *name)
{
    for (const struct tree_property *property = node ? node->properties : NULL; property;
         property = property->next)
        if (strcmp(property->name, name) == 0)
            return property->value ? property : NULL;
    return NULL;
}

struct tree_node *tree_child(const struct tree_node *node, const char *name)
{
    struct tree_node *child = node ? node->children : NULL;
    while (child && strcmp(child->name, name) != 0)
        child = child->sibling;
    return child;
}

struct tree_node *tree_next(const struct tree_node *node)
{
    if (node->children)
        return node->children;
    while (node && !node->sibling)
        node = node->parent;
    return node ? node->sibling : NULL;
}

bool tree_has_label(const struct tree_node *node, const char *label)
{
    const size_t length = strlen(label);
    for (const char *at = node->labels; length && (at = strstr(at, label)); at++)
        if (at > node->labels && at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

void tree_string(const struct tree_property *property, char *text, size_t size)
{
    const char *quote = property ? strchr(property->value, '"') : NULL;
    *text = '\0';
    if (quote)
        pnl_append(text, size, "%.*s", (int)strcspn(quote + 1, "\""), quote + 1);
}

/* A blob does not say what type a value has. Ours are strings, or at most three cells. */
static void take_blob_property(struct tree_node *node, const char *name, const char *data, int size)
{
    char text[160] = "";
    const bool is_string = size > 1 && data[size - 1] == '\0' && *data >= ' ' && *data <= '~' &&
                           strcmp(name, "clock-frequency") != 0;
    if (is_string)
        pnl_append(text, sizeof text, "\"%.120s\"", data);
    for (int at = 0; !is_string && at + 4 <= size && at < 16; at += 4)
        pnl_append(text, sizeof text, "<%u>", fdt32_ld((const void *)(data + at)));
    tree_set(node, name, text, 0);
}

bool tree_parse_blob(const struct bytes *bytes, struct tree *tree, struct pnl_error *error)
{
    const void *blob = bytes->data;
    struct tree_node *path[TREE_DEEPEST];
    tree_init(tree);
    const int status = bytes->size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED
                                                               : fdt_check_full(blob, bytes->size);
    if (status)
        return PNL_FAIL(error, "the devicetree blob is damaged (%s)", fdt_strerror(status));
    int depth = -1;
    for (int offset = fdt_next_node(blob, -1, &depth); offset >= 0 && depth >= 0;
         offset = fdt_next_node(blob, offset, &depth)) {
        const char *name = fdt_get_name(blob, offset, NULL);
        if (depth >= TREE_DEEPEST || tree->node_count > TREE_MOST_NODES)
            return PNL_FAIL(error, "the devicetree is past the limit of %d nodes, %d deep",
                            TREE_MOST_NODES, TREE_DEEPEST);
        path[depth] = depth ? tree_add_node(tree, path[depth - 1], name ? name : "") : tree->root;
        for (int at = fdt_first_property_offset(blob, offset); at >= 0;
             at = fdt_next_property_offset(blob, at)) {
            int size = 0;
            const char *data = fdt_getprop_by_offset(blob, at, &name, &size);
            if (data && name)
                take_blob_property(path[depth], name, data, size);
        }
    }
    return true;
}
