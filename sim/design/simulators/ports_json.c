/* ports_json.c: takes the top's ports from the syntax tree that `verilator --json-only` writes. */
#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "ports.h"

/* Ports and types are near the root, so deeper nodes are dropped while reading. A long `else if`
 * chain would exceed the parser's nesting limit, and a netlist would take much memory. */
enum { DEEPEST_READ = 8, DEEPEST_TYPE = 32 };

struct pruner {
    FILE *file;
    unsigned depth;
    bool in_string, escaped;
};

static bool keeps(struct pruner *p, int c)
{
    if (p->in_string) {
        p->in_string = p->escaped || c != '"';
        p->escaped = !p->escaped && c == '\\';
    } else if (c == '[' || c == '{') {
        return p->depth++ < DEEPEST_READ;
    } else if (c == ']' || c == '}') {
        return p->depth-- <= DEEPEST_READ;
    } else {
        p->in_string = c == '"';
    }
    return p->depth < DEEPEST_READ;
}

static size_t read_pruned(void *buffer, size_t room, void *context)
{
    struct pruner *p = context;
    char *kept = buffer;
    size_t size = 0;
    for (int c; size < room && (c = getc_unlocked(p->file)) != EOF;)
        if (keeps(p, c))
            kept[size++] = (char)c;
    return size;
}

static const char *text_of(const json_t *node, const char *key)
{
    const char *text = json_string_value(json_object_get(node, key));
    return text ? text : "";
}

static bool has(const json_t *node, const char *key, const char *text)
{
    return strcmp(text_of(node, key), text) == 0;
}

/* The first node in the list `list` of `parent` whose `key` is `text`. */
static const json_t *find(const json_t *parent, const char *list, const char *key, const char *text)
{
    const json_t *nodes = json_object_get(parent, list);
    for (size_t i = 0; i < json_array_size(nodes); i++)
        if (has(json_array_get(nodes, i), key, text))
            return json_array_get(nodes, i);
    return NULL;
}

/* Parses "7:0" or "[7:0]". An empty text means one bit. */
static struct range range_of(const char *text)
{
    char *end = NULL;
    const int left = (int)strtol(text + (*text == '['), &end, 10);
    return (struct range){left, *end == ':' ? (int)strtol(end + 1, NULL, 10) : 0};
}

/* Fails unless the type is a bit vector or a one-dimensional array of bit vectors. */
static bool read_type(const json_t *table, const char *address, struct port *port, int depth)
{
    const json_t *type = find(table, "typesp", "addr", address);
    if (!type || depth > DEEPEST_TYPE)
        return false;
    if (has(type, "type", "BASICDTYPE")) {
        port->bits = range_of(text_of(type, "range"));
        return !word_is_in(text_of(type, "keyword"), "real string event chandle");
    }
    if (has(type, "type", "STRUCTDTYPE") || has(type, "type", "UNIONDTYPE")) {
        const json_t *members = json_object_get(type, "membersp");
        unsigned width = 0;
        for (size_t i = 0; i < json_array_size(members); i++) {
            if (!read_type(table, text_of(json_array_get(members, i), "refDTypep"), port,
                           depth + 1))
                return false;
            width = range_width(port->bits) + (has(type, "type", "STRUCTDTYPE") ? width : 0);
        }
        port->bits = (struct range){(int)width - 1, 0};
        return width && json_is_true(json_object_get(type, "packed"));
    }
    if (!read_type(table, text_of(type, "refDTypep"), port, depth + 1))
        return false;
    if (word_is_in(text_of(type, "type"), "REFDTYPE ENUMDTYPE CONSTDTYPE PARAMTYPEDTYPE"))
        return true;
    const struct range range = range_of(text_of(type, "declRange"));
    if (port->is_array || !word_is_in(text_of(type, "type"), "PACKARRAYDTYPE UNPACKARRAYDTYPE"))
        return false;
    port->is_array = has(type, "type", "UNPACKARRAYDTYPE");
    if (port->is_array)
        port->elements = range;
    else
        port->bits = (struct range){(int)(range_width(range) * range_width(port->bits)) - 1, 0};
    return true;
}

static bool read_ports(struct pool *pool, const json_t *tree, const char *top, struct ports *ports,
                       struct pnl_error *error)
{
    const json_t *table = find(tree, "miscsp", "type", "TYPETABLE"),
                 *items = json_object_get(find(tree, "modulesp", "name", top), "stmtsp");
    if (!table || !items)
        return PNL_FAIL(error, "this Verilator's JSON does not show the ports of %s", top);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        if (!has(item, "type", "VAR") ||
            !word_is_in(text_of(item, "direction"), "INPUT OUTPUT INOUT"))
            continue;
        struct port port = {.name = pool_format(pool, "%s", text_of(item, "name")),
                            .direction = has(item, "direction", "INPUT")    ? HDL_INPUT
                                         : has(item, "direction", "OUTPUT") ? HDL_OUTPUT
                                                                            : HDL_INOUT};
        if (!read_type(table, text_of(item, "dtypep"), &port, 0))
            return PNL_FAIL(error, "the top's port %s is neither a vector nor an array of them",
                            port.name);
        if (!ports_add(pool, ports, port, error))
            return false;
    }
    return true;
}

bool ports_from_json(struct pool *pool, const char *path, const char *top, struct ports *ports,
                     struct pnl_error *error)
{
    struct pruner pruner = {.file = fopen(path, "rb")};
    json_error_t problem;
    *ports = (struct ports){0};
    if (!pruner.file)
        return PNL_FAIL(error, "cannot read Verilator's JSON: %s", strerror(errno));
    json_t *tree = json_load_callback(read_pruned, &pruner, 0, &problem);
    fclose(pruner.file);
    const bool ok = tree ? read_ports(pool, tree, top, ports, error)
                         : PNL_FAIL(error, "cannot read Verilator's JSON: %s", problem.text);
    json_decref(tree);
    return ok;
}
