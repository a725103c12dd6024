/* yaml_text.h: loads YAML with libyaml, even if it is pasted with prose around it. */
#pragma once
#include <yaml.h>

#include "base/error.h"

/* After success, free the document with yaml_document_delete(). It may have no root. */
bool yaml_text_load(const char *text, yaml_document_t *document, struct pnl_error *error);

/* NULL unless the node is a scalar. */
const char *yaml_text_of(const yaml_node_t *node);

/* Sets `value` to the key's value, or to NULL. Follows merge keys (`<<`). Fails if the key occurs
 * twice, or may be in another file. */
bool yaml_text_find(yaml_document_t *document, const yaml_node_t *mapping, const char *key,
                    const yaml_node_t **value, struct pnl_error *error);
