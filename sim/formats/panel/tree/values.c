/* values.c: the numbers, strings and references in a devicetree's properties. */
#include <libfdt.h>

#include "formats/panel/source/expression.h"
#include "formats/panel/source/scan.h"
#include "tree.h"

static bool read_cell(struct expression *e, double *cell)
{
    struct number number;
    const char *digits = e->at;
    if (!expression_read_term(e, &number))
        return false;
    if (number.real || number.value > UINT32_MAX || number.value < 0)
        return PNL_FAIL(e->error, "'%.*s' is not a 32-bit whole number", (int)(e->at - digits) % 64,
                        digits);
    *cell = number.value;
    return true;
}

bool tree_cells(const struct tree_property *property, double *cells, size_t room, size_t *count,
                struct pnl_error *error)
{
    struct expression e = {.at = property->value, .error = error};
    const bool in_blob = !property->line;
    for (*count = 0;
         in_blob ? 4 * (*count + 1) <= property->size : *(e.at += strspn(e.at, "<>, \t\n")) != '\0';
         ++*count) {
        if (*count == room)
            return PNL_FAIL(error, "it has more than %zu number%s", room, room > 1 ? "s" : "");
        if (in_blob)
            cells[*count] = fdt32_ld((const void *)(property->value + 4 * *count));
        else if (!read_cell(&e, &cells[*count]))
            return false;
    }
    return *count || PNL_FAIL(error, "it has no value");
}

int64_t tree_number(const struct tree_node *node, const char *name, int64_t otherwise)
{
    const struct tree_property *property = tree_property(node, name);
    double cell = 0;
    size_t count = 0;
    return property && tree_cells(property, &cell, 1, &count, NULL) ? rounded(cell) : otherwise;
}

struct tree_string tree_string(const struct tree_node *node, const char *name, unsigned index)
{
    const struct tree_property *property = tree_property(node, name);
    struct tree_string string = {""};
    if (!property)
        return string;
    const char *at = property->value, *end = at + property->size;
    if (!property->line) {
        for (; index && at < end; index--)
            at += strnlen(at, (size_t)(end - at)) + 1;
        if (at < end && !end[-1])
            pnl_append(string.text, sizeof string.text, "%s", at);
        return string;
    }
    /* dtc prints a list as one string with \0 in it. */
    for (bool inside = false; *at; at++) {
        const bool separator = inside && at[0] == '\\' && at[1] == '0';
        if ((separator || (inside && *at == '"')) && !index--)
            break;
        if (*at == '"')
            inside = !inside;
        else if (inside && *at == '\\' && at[1])
            at++;
        if (inside && !separator && !index && *at != '"' && strlen(string.text) < 95)
            string.text[strlen(string.text)] = *at;
    }
    return string;
}

struct tree_node *tree_resolve(const struct tree *tree, const char *reference)
{
    if (reference[1] != '{')
        return map_find(&tree->labels, NULL, reference + 1, name_length(reference + 1));
    struct tree_node *node = tree->root;
    const char *at = reference + 2;
    for (size_t length; node && (length = strcspn(at += strspn(at, "/"), "/}")); at += length)
        node = map_find(&tree->children, node, at, length);
    return node;
}

/* The map is keyed by owner and name, so a phandle is stored as the owner of an empty name. */
static const void *owner_of(int64_t phandle)
{
    return (const void *)(uintptr_t)phandle; /* NOLINT(performance-no-int-to-ptr) */
}

void tree_index_phandles(struct tree *tree)
{
    for (struct tree_node *node = tree->root; node; node = tree_next(node)) {
        const int64_t phandle = tree_number(node, "phandle", tree_number(node, "linux,phandle", 0));
        if (phandle)
            map_set(&tree->phandles, owner_of(phandle), "", 0, node);
    }
}

struct tree_node *tree_target(const struct tree_node *node, const char *name)
{
    const struct tree_property *property = tree_property(node, name);
    if (!property)
        return NULL;
    const char *reference = property->line ? strchr(property->value, '&') : NULL;
    return reference ? tree_resolve(node->tree, reference)
                     : map_find(&node->tree->phandles, owner_of(tree_number(node, name, 0)), "", 0);
}
