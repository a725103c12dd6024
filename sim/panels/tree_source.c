/* tree_source.c: devicetree source, read without a preprocessor. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"
#include "tree.h"

struct parser {
    struct tree *tree;
    struct tree_node *node;
    struct tree_node *outer[TREE_DEEPEST];
    unsigned depth, line;
};

static void blank_out(char *from, const char *to)
{
    for (; from < to; from++)
        *from = *from == '\n' ? '\n' : ' ';
}

static char *string_end(char *quote)
{
    char *at = quote + 1;
    while (*at && *at != '"' && *at != '\n')
        at += *at == '\\' && at[1] ? 2 : 1;
    return *at ? at : at - 1;
}

static void strip_comments(char *text)
{
    for (char *at = text; *at; at++) {
        if (*at == '"') {
            at = string_end(at);
        } else if (at[0] == '/' && at[1] == '/') {
            blank_out(at, at + strcspn(at, "\n"));
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            blank_out(at, end ? end + 2 : at + strlen(at));
        }
    }
}

static bool is_directive(const char *line)
{
    static const char *const words[] = {"include", "define", "undef",  "if",   "else",
                                        "elif",    "endif",  "pragma", "error"};
    if (pnl_starts_with(line, "/include/"))
        return true;
    for (size_t i = 0; *line == '#' && i < PNL_COUNT(words); i++)
        if (pnl_starts_with(line + 1 + strspn(line + 1, " \t"), words[i]) || pnl_is_space(line[1]))
            return true;
    return false;
}

static void strip_directives(char *text, struct tree *tree)
{
    for (char *line = text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        if (!is_directive(line))
            continue;
        char *end = line + strcspn(line, "\n");
        while (*end && end[-1] == '\\')
            end += 1 + strcspn(end + 1, "\n");
        if (pnl_starts_with(line, "#define")) {
            char *name = line + 7 + strspn(line + 7, " \t");
            const size_t length = strcspn(name, " \t\n(");
            char *key = must_format("%.*s", (int)length, name),
                 *value = must_format("%.*s", (int)(end - name - (long)length), name + length);
            tree_set(tree->macros, key, value, 0);
            free(key);
            free(value);
        }
        blank_out(line, end);
    }
}

static char *trim(char *text)
{
    text += pnl_skip_spaces(text) - text;
    for (size_t length = strlen(text); length && pnl_is_space(text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

/* Pasted text may have prose or a diff's marks in front of a name. */
static char *last_word(char *text)
{
    text = trim(text);
    char *word = text + strlen(text);
    while (word > text && !pnl_is_space(word[-1]) && word[-1] != ':')
        word--;
    return word;
}

static struct tree_node *find_reference(const struct parser *p, char *reference)
{
    struct tree_node *node = p->tree->root;
    if (reference[1] != '{') {
        while (node && !tree_has_label(node, reference + 1))
            node = tree_next(node);
        return node;
    }
    char *path = must_format("%.*s", (int)strcspn(reference + 2, "}"), reference + 2), *rest = path;
    for (char *part; node && (part = strsep(&rest, "/"));)
        node = *part ? tree_child(node, part) : node;
    free(path);
    return node;
}

static void add_label(struct tree_node *node, const char *label, size_t length)
{
    char *labels = must_format("%.1000s%.*s ", node->labels, (int)length, label);
    free(node->labels);
    node->labels = labels;
}

static void open_node(struct parser *p, char *head)
{
    char *name = last_word(head);
    struct tree_node *parent = *name == '&' ? p->tree->root : p->node;
    struct tree_node *node = !strcmp(name, "/") ? p->tree->root
                             : *name == '&'     ? find_reference(p, name)
                                                : tree_child(parent, name);
    if (!node) {
        node = tree_add_node(p->tree, parent, name);
        if (*name == '&') /* It is defined in a file that we do not have. */
            add_label(node, name + 1, strlen(name + 1));
    }
    for (char *colon; (colon = memchr(head, ':', (size_t)(name - head))); head = colon + 1) {
        const char *label = colon;
        while (label > head && !pnl_is_space(label[-1]))
            label--;
        add_label(node, label, (size_t)(colon - label));
    }
    p->outer[p->depth++] = p->node;
    p->node = node;
}

static void delete_node(struct parser *p, char *name)
{
    const struct tree_node *node =
        *name == '&' ? find_reference(p, name) : tree_child(p->node, name);
    for (struct tree_node **link = node && node->parent ? &node->parent->children : NULL;
         link && *link; link = &(*link)->sibling)
        if (*link == node) {
            *link = node->sibling;
            return;
        }
}

static void take_statement(struct parser *p, char *statement)
{
    char *equals = strchr(statement, '=');
    if (pnl_starts_with(statement, "/delete-node/")) {
        delete_node(p, trim(statement + 13));
    } else if (pnl_starts_with(statement, "/delete-property/")) {
        tree_set(p->node, trim(statement + 17), NULL, p->line);
    } else if (*statement) {
        if (equals)
            *equals = '\0';
        tree_set(p->node, last_word(statement), equals ? trim(equals + 1) : "", p->line);
    }
}

static bool parse(struct parser *p, char *text, struct pnl_error *error)
{
    char *start = text;
    for (char *at = text; *at; at++) {
        const char mark = *at;
        p->line += mark == '\n';
        if (mark == '"') {
            at = string_end(at);
            p->line += *at == '\n';
        } else if (mark == '&' && at[1] == '{') { /* A path, whose braces are no node's. */
            const size_t length = strcspn(at, "}\n");
            at += length - (at[length] != '}');
        }
        if (!strchr("{};", mark))
            continue;
        *at = '\0';
        if (mark == '{' && (p->depth == TREE_DEEPEST || p->tree->node_count > TREE_MOST_NODES))
            return PNL_FAIL(error, "line %u: the devicetree is past the limit of %d nodes, %d deep",
                            p->line, TREE_MOST_NODES, TREE_DEEPEST);
        if (mark == '{')
            open_node(p, start);
        else
            take_statement(p, trim(start));
        if (mark == '}' && p->depth)
            p->node = p->outer[--p->depth];
        start = at + 1;
    }
    return true;
}

bool tree_parse_source(const char *text, struct tree *tree, struct pnl_error *error)
{
    char *copy = must_format("%s", text);
    tree_init(tree);
    strip_comments(copy);
    strip_directives(copy, tree);
    const bool ok =
        parse(&(struct parser){.tree = tree, .node = tree->root, .line = 1}, copy, error);
    free(copy);
    return ok;
}
