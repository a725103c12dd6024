/* yaml_text.h: YAML through libyaml, also where it is a paste with prose around it. */
#pragma once
#include <yaml.h>

#include "base/error.h"

/* After success, free the document with yaml_document_delete(). It may have no root. */
bool yaml_text_load(const char *text, yaml_document_t *document, struct pnl_error *error);

/* NULL unless the node is a scalar. */
const char *yaml_text_of(const yaml_node_t *node);

/* Sets `value` to that of a mapping's key, or to NULL. Merge keys (`<<`) are followed. Fails where
 * the key stands twice, or may be in another file. */
bool yaml_text_find(yaml_document_t *document, const yaml_node_t *mapping, const char *key,
                    const yaml_node_t **value, struct pnl_error *error);
