/* source.c: devicetree source, after the preprocessor. */
#include <stdlib.h>

#include "formats/panel/source/scan.h"
#include "support/process.h"
#include "tree.h"

struct parser {
    struct tree *tree;
    struct tree_node *node;
    struct tree_node *outer[TREE_MAX_DEPTH];
    unsigned depth, line;
};

static char *trim(char *text)
{
    text += pnl_skip_spaces(text) - text;
    text[pnl_trimmed_length(text, strlen(text))] = '\0';
    return text;
}

/* Pasted text may have prose in front of a name. */
static char *last_word(char *text)
{
    text = trim(text);
    char *word = text + strlen(text);
    while (word > text && !pnl_is_space(word[-1]) && word[-1] != ':')
        word--;
    return word + (*word == '+');
}

/* Whether the name follows a diff's minus sign, in a paste that has lost its alignment. */
static bool is_removed(const char *statement, const char *name)
{
    while (name > statement && (name[-1] == ' ' || name[-1] == '\t'))
        name--;
    return name > statement && name[-1] == '-' && (name - 1 == statement || pnl_is_space(name[-2]));
}

/* The node of `&label`, or a placeholder if it is defined in a missing file. */
static struct tree_node *open_reference(struct tree *tree, const char *reference)
{
    struct tree_node *node = tree_resolve(tree, reference);
    if (node || (node = tree_child(tree->root, reference)))
        return node;
    node = tree_add_node(tree, tree->root, reference);
    map_set(&tree->labels, NULL, reference + 1, name_length(reference + 1), node);
    return node;
}

/* An overlay's fragment amends its target. */
static struct tree_node *overlay_target(const struct tree_node *fragment)
{
    const struct tree_property *target = tree_property(fragment, "target");
    char *reference = target ? strchr(target->value, '&') : NULL;
    if (!reference)
        return NULL;
    reference[strcspn(reference, "> ")] = '\0';
    return open_reference(fragment->tree, reference);
}

static void open_node(struct parser *p, char *head)
{
    char *name = last_word(head);
    struct tree_node *node = !strcmp(name, "/")             ? p->tree->root
                             : *name == '&'                 ? open_reference(p->tree, name)
                             : !strcmp(name, "__overlay__") ? overlay_target(p->node)
                                                            : NULL;
    if (!node && !(node = tree_child(p->node, name)))
        node = tree_add_node(p->tree, p->node, name);
    for (char *colon; (colon = memchr(head, ':', (size_t)(name - head))); head = colon + 1) {
        const char *label = colon;
        while (label > head && is_name_character(label[-1]))
            label--;
        map_set(&p->tree->labels, NULL, label, (size_t)(colon - label), node);
    }
    p->outer[p->depth++] = p->node;
    p->node = node;
}

/* `equals` points to the statement's '=', or is NULL. */
static void take_statement(struct parser *p, char *statement, char *equals)
{
    char *deletion = strstr(statement, "/delete-");
    if (deletion && pnl_starts_with(deletion, "/delete-node/")) {
        const char *name = trim(deletion + strlen("/delete-node/"));
        struct tree_node *node =
            *name == '&' ? tree_resolve(p->tree, name) : tree_child(p->node, name);
        if (node && node->parent)
            node->deleted = true;
    } else if (deletion && pnl_starts_with(deletion, "/delete-property/")) {
        tree_set(p->node, trim(deletion + strlen("/delete-property/")), NULL, 0, p->line);
    } else {
        if (equals)
            *equals = '\0';
        const char *name = last_word(statement);
        if (*name && !is_removed(statement, name))
            tree_set(p->node, name, equals ? trim(equals + 1) : "", 0, p->line);
    }
}

static bool parse(struct parser *p, char *text, struct pnl_error *error)
{
    char *start = text, *equals = NULL;
    for (char *at = text; *at; at++) {
        const char mark = *at;
        p->line += mark == '\n';
        if (mark == '"') {
            at += skip_string(at) - at - 1;
        } else if (mark == '&' && at[1] == '{') { /* The braces of a path do not open a node. */
            const size_t length = strcspn(at, "}\n");
            at += length - (at[length] != '}');
        } else if (mark == '=' && (!equals || strchr("<\"", *pnl_skip_spaces(at + 1)))) {
            equals = at;
        }
        if (!strchr("{};", mark))
            continue;
        *at = '\0';
        if (mark == '{' && (p->depth == TREE_MAX_DEPTH || p->tree->node_count > TREE_MAX_NODES))
            return PNL_FAIL(error, "the devicetree is past the limit of %d nodes, %d deep",
                            TREE_MAX_NODES, TREE_MAX_DEPTH);
        if (mark == '{')
            open_node(p, start);
        else
            take_statement(p, start, equals);
        if (mark == '}' && p->depth)
            p->node = p->outer[--p->depth];
        start = at + 1;
        equals = NULL;
    }
    return true;
}

bool tree_parse_source(const char *text, struct tree *tree, struct pnl_error *error)
{
    tree_init(tree);
    char *copy = pool_format(&tree->pool, "%s;", text);
    const bool ok =
        parse(&(struct parser){.tree = tree, .node = tree->root, .line = 1}, copy, error);
    tree_index_phandles(tree);
    return ok;
}
