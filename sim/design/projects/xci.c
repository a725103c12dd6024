#include "xci.h"

#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "readers.h"
#include "xml.h"

static void add_setting(struct pool *pool, struct xci *xci, const char *name, const char *value)
{
    value = pnl_skip_spaces(value);
    names_add(pool, &xci->settings, pool_format(pool, "%s", name));
    names_add(pool, &xci->settings,
              pool_format(pool, "%.*s", (int)pnl_trimmed_length(value, strlen(value)), value));
}

static bool read_xml(struct pool *pool, const char *path, const char *text, struct xci *xci,
                     struct pnl_error *error)
{
    const struct xml *root = xml_parse(pool, path, text, "design", error);
    const struct xml *instance =
        xml_child(xml_child(root, "componentInstances"), "componentInstance");
    const struct xml *values = xml_child(instance, "configurableElementValues");
    xci->core = xml_get(xml_child(instance, "componentRef"), "name");
    for (const struct xml *e = xml_child(values, "configurableElementValue"); e; e = xml_next(e)) {
        const char *id = xml_get(e, "referenceId");
        if (strchr(id, '.'))
            add_setting(pool, xci, strchr(id, '.') + 1, e->text);
    }
    return root;
}

static bool read_json(struct pool *pool, const char *path, const char *text, struct xci *xci,
                      struct pnl_error *error)
{
    static const char *const groups[] = {"component_parameters", "model_parameters",
                                         "project_parameters"};
    json_error_t fault;
    json_t *root = json_loads(text, 0, &fault);
    if (!root)
        return PNL_FAIL(error, "%s:%d: this is not valid JSON: %s", path, fault.line, fault.text);
    const json_t *instance = json_object_get(root, "ip_inst");
    const char *reference = json_string_value(json_object_get(instance, "component_reference"));
    /* VENDOR:LIBRARY:NAME:VERSION */
    const struct names parts = project_split(pool, reference ? reference : "", ":");
    xci->core = parts.count > 2 ? parts.items[2] : "";
    for (size_t i = 0; i < PNL_COUNT(groups); i++) {
        json_t *group = json_object_get(json_object_get(instance, "parameters"), groups[i]);
        for (void *at = json_object_iter(group); at; at = json_object_iter_next(group, at)) {
            const json_t *first = json_array_get(json_object_iter_value(at), 0);
            const json_t *value = json_object_get(first, "value");
            if (value)
                add_setting(pool, xci, json_object_iter_key(at),
                            json_is_string(value)
                                ? json_string_value(value)
                                : pool_keep(pool, json_dumps(value, JSON_ENCODE_ANY)));
        }
    }
    json_decref(root);
    return true;
}

bool xci_read(struct pool *pool, const char *path, struct xci *xci, struct pnl_error *error)
{
    const char *text = path_text(pool, path, error);
    const char *shown = path_shown(pool, path);
    *xci = (struct xci){.module = path_stem(pool, path)};
    if (!text ||
        !(*pnl_skip_spaces(text) == '{' ? read_json : read_xml)(pool, shown, text, xci, error))
        return false;
    return *xci->core || PNL_FAIL(error, "%s does not say which IP core it sets up", shown);
}

const char *xci_get(const struct xci *xci, const char *name, const char *fallback)
{
    for (size_t i = 0; i < xci->settings.count; i += 2)
        if (strcmp(xci->settings.items[i], name) == 0)
            return xci->settings.items[i + 1];
    return fallback;
}

bool xci_is_identifier(const char *name)
{
    const char *end = name;
    while (is_identifier_char(*end))
        end++;
    return *name && !*end && !pnl_is_digit(*name);
}
