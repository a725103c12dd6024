/* xml.h: an XML document as a tree. Names are without their namespace prefixes. */
#pragma once
#include "support/pool.h"

struct xml {
    const char *name, *text;
    struct names attributes; /* Each name is followed by its value. */
    struct xml *parent, *child, *next;
};

/* The root element of a file's text, or NULL if it is not XML or its root is not `root`. */
const struct xml *xml_parse(struct pool *pool, const char *path, const char *text, const char *root,
                            struct pnl_error *error);

/* The first child with this name, and the next sibling with the element's name, or NULL. Every
 * function here takes NULL as an empty element. */
const struct xml *xml_child(const struct xml *element, const char *name);
const struct xml *xml_next(const struct xml *element);

/* The first child with this name whose attribute has this value, or NULL. */
const struct xml *xml_child_with(const struct xml *element, const char *name, const char *attribute,
                                 const char *value);

/* An attribute's value, or "". */
const char *xml_get(const struct xml *element, const char *attribute);
/* Whether an attribute has this value, in any letter case. */
bool xml_is(const struct xml *element, const char *attribute, const char *value);
