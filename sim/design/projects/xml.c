#include "xml.h"

#include <expat.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

struct builder {
    struct pool *pool;
    struct xml *open;
    struct xml **place; /* Where the next element is linked. */
};

static const char *local_name(struct pool *pool, const char *name)
{
    const char *colon = strchr(name, ':');
    return pool_format(pool, "%s", colon ? colon + 1 : name);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct builder *b = context;
    struct xml *element = pool_zeroed(b->pool, sizeof *element);
    *element = (struct xml){.name = local_name(b->pool, name), .text = "", .parent = b->open};
    for (; *attributes; attributes += 2) {
        names_add(b->pool, &element->attributes, local_name(b->pool, attributes[0]));
        names_add(b->pool, &element->attributes, pool_format(b->pool, "%s", attributes[1]));
    }
    *b->place = b->open = element;
    b->place = &element->child;
}

static void on_end(void *context, const char *name)
{
    struct builder *b = context;
    (void)name;
    b->place = &b->open->next;
    b->open = b->open->parent;
}

/* Only the start of a leaf's text is kept, which holds any name, number or list of options. */
static void on_text(void *context, const char *text, int length)
{
    enum { LONGEST_TEXT = 8000 };
    struct builder *b = context;
    if (!b->open->child && strlen(b->open->text) < LONGEST_TEXT)
        b->open->text = pool_format(b->pool, "%s%.*s", b->open->text, length, text);
}

const struct xml *xml_parse(struct pool *pool, const char *path, const char *text, const char *root,
                            struct pnl_error *error)
{
    struct xml *first = NULL;
    struct builder builder = {pool, NULL, &first};
    /* The declaration is skipped: the text is UTF-8 by now, and Gowin's has an illegal version. */
    if (pnl_starts_with(pnl_skip_spaces(text), "<?xml") && strstr(text, "?>"))
        text = strstr(text, "?>") + 2;
    XML_Parser parser = XML_ParserCreate("UTF-8");
    XML_SetUserData(parser, &builder);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    bool ok = XML_Parse(parser, text, (int)strlen(text), true) == XML_STATUS_OK;
    if (!ok)
        pnl_error_set(error, "%s:%lu: this is not valid XML: %s", path,
                      (unsigned long)XML_GetCurrentLineNumber(parser),
                      XML_ErrorString(XML_GetErrorCode(parser)));
    else if (strcmp(first->name, root) != 0)
        ok = PNL_FAIL(error, "%s starts with <%.40s>, where such a file has <%s>", path,
                      first->name, root);
    XML_ParserFree(parser);
    return ok ? first : NULL;
}

static const struct xml *first_named(const struct xml *element, const char *name)
{
    while (element && strcmp(element->name, name) != 0)
        element = element->next;
    return element;
}

const struct xml *xml_child(const struct xml *element, const char *name)
{
    return element ? first_named(element->child, name) : NULL;
}

const struct xml *xml_next(const struct xml *element)
{
    return element ? first_named(element->next, element->name) : NULL;
}

const struct xml *xml_child_with(const struct xml *element, const char *name, const char *attribute,
                                 const char *value)
{
    const struct xml *child = xml_child(element, name);
    while (child && !xml_is(child, attribute, value))
        child = xml_next(child);
    return child;
}

const char *xml_get(const struct xml *element, const char *attribute)
{
    for (size_t i = 0; element && i < element->attributes.count; i += 2)
        if (strcmp(element->attributes.items[i], attribute) == 0)
            return element->attributes.items[i + 1];
    return "";
}

bool xml_is(const struct xml *element, const char *attribute, const char *value)
{
    return strcasecmp(xml_get(element, attribute), value) == 0;
}
