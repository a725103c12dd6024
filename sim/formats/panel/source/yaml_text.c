#include "yaml_text.h"

#include <stdlib.h>

#include "scan.h"

/* libyaml takes quadratic time in the depth and in the number of anchors. */
enum { MAX_DEPTH = 64, MAX_ANCHORS = 1000, MAX_MERGES = 100 };

/* ESPHome's keys are one word, and none starts with a capital. */
static bool starts_with_key(const char *line)
{
    const size_t length = strcspn(line, ": \t\n");
    return length && !(*line >= 'A' && *line <= 'Z') && *skip_blanks(line + length) == ':' &&
           strchr(" \t\n", skip_blanks(line + length)[1]);
}

static bool is_prose(const char *line)
{
    const bool is_item = pnl_starts_with(line, "- ");
    const char *words = skip_blanks(line + is_item);
    if (pnl_starts_with(words, "..") && strchr("\n", *skip_blanks(words + strspn(words, "."))))
        return true;
    return (words == line || is_item) && !starts_with_key(words) && !(is_item && *words == '&');
}

static size_t key_column(const char *line)
{
    return strspn(line, " -");
}

/* Pasted text often loses the indent of its first line. */
static size_t lost_indent(const char *line)
{
    const char *value = strchr(line, ':');
    const char *next = pnl_next_line(line);
    if (!value || !next || !is_name_character(*skip_blanks(value + 1)))
        return 0;
    return strspn(next, " ") > key_column(line) ? strspn(next, " ") - key_column(line) : 0;
}

/* Blanks the lines of prose, keeping line numbers. Free the result with free(). */
static char *without_prose(const char *text)
{
    struct text_buffer yaml = {0};
    bool started = false;
    bool in_prose = false; /* Indented lines then belong to it, as those of a log do. */
    for (const char *line = text; line; line = pnl_next_line(line)) {
        const bool is_first = !started && starts_with_key(line + strspn(line, " \t-"));
        started |= is_first;
        for (size_t i = is_first ? lost_indent(line) : 0; i > 0; i--)
            text_buffer_add(&yaml, " ", 1);
        if (starts_with_key(line + strspn(line, " \t-")))
            in_prose = false;
        else if (!strchr(" \t\n#-.", *line))
            in_prose = true;
        if (started && !in_prose && !is_prose(line)) {
            for (; *line == '\t'; line++)
                text_buffer_add(&yaml, "  ", 2);
            text_buffer_add(&yaml, line, strcspn(line, "\n"));
        }
        text_buffer_add(&yaml, "\n", 1);
    }
    return yaml.data;
}

static void start_parser(yaml_parser_t *parser, const char *text)
{
    yaml_parser_initialize(parser);
    yaml_parser_set_input_string(parser, (const unsigned char *)text, strlen(text));
}

/* A syntax error is left for the loader to report. */
static bool is_within_limits(const char *text, struct pnl_error *error)
{
    yaml_parser_t parser;
    yaml_token_t token;
    int depth = 0;
    int anchors = 0;
    start_parser(&parser, text);
    while (depth <= MAX_DEPTH && yaml_parser_scan(&parser, &token) && token.type) {
        const yaml_token_type_t type = token.type;
        anchors += type == YAML_ANCHOR_TOKEN;
        depth += type == YAML_FLOW_SEQUENCE_START_TOKEN || type == YAML_FLOW_MAPPING_START_TOKEN ||
                 type == YAML_BLOCK_SEQUENCE_START_TOKEN || type == YAML_BLOCK_MAPPING_START_TOKEN;
        depth -= depth && (type == YAML_FLOW_SEQUENCE_END_TOKEN ||
                           type == YAML_FLOW_MAPPING_END_TOKEN || type == YAML_BLOCK_END_TOKEN);
        yaml_token_delete(&token);
    }
    yaml_parser_delete(&parser);
    return (depth <= MAX_DEPTH && anchors <= MAX_ANCHORS) ||
           PNL_FAIL(error, "the YAML is past the limit of %d levels or of %d anchors", MAX_DEPTH,
                    MAX_ANCHORS);
}

static bool load_document(yaml_parser_t *parser, yaml_document_t *document, struct pnl_error *error)
{
    return yaml_parser_load(parser, document) ||
           PNL_FAIL(error, "line %zu is not valid YAML: %s", parser->problem_mark.line + 1,
                    parser->problem ? parser->problem : "out of memory");
}

/* A document ends at a line that is indented less than its first. */
static bool nothing_follows(yaml_parser_t *parser, struct pnl_error *error)
{
    yaml_document_t next;
    if (!load_document(parser, &next, error))
        return false;
    const yaml_node_t *root = yaml_document_get_root_node(&next);
    const bool ok = !root || PNL_FAIL(error, "line %zu starts a second YAML document",
                                      root->start_mark.line + 1);
    yaml_document_delete(&next);
    return ok;
}

static bool load(const char *text, yaml_document_t *document, struct pnl_error *error)
{
    if (!is_within_limits(text, error))
        return false;
    yaml_parser_t parser;
    start_parser(&parser, text);
    const bool loaded = load_document(&parser, document, error);
    const bool ok = loaded && nothing_follows(&parser, error);
    if (loaded && !ok)
        yaml_document_delete(document);
    yaml_parser_delete(&parser);
    return ok;
}

bool yaml_text_load(const char *text, yaml_document_t *document, struct pnl_error *error)
{
    if (load(text, document, NULL))
        return true;
    char *yaml = without_prose(text);
    const bool ok = load(yaml, document, error);
    free(yaml);
    return ok;
}

const char *yaml_text_of(const yaml_node_t *node)
{
    return node && node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : NULL;
}

struct search {
    yaml_document_t *document;
    const char *key;
    const yaml_node_t *value;
    int merges;
    struct pnl_error *error;
};

static bool has_key(const struct search *s, const yaml_node_pair_t *pair, const char *key)
{
    const char *name = yaml_text_of(yaml_document_get_node(s->document, pair->key));
    return name && strcmp(name, key) == 0;
}

static bool search_mapping(struct search *s, const yaml_node_t *mapping);

/* A merge key holds a mapping, or a list of mappings in which earlier ones win. */
static bool search_merged(struct search *s, int index)
{
    const yaml_node_t *node = yaml_document_get_node(s->document, index);
    if (++s->merges > MAX_MERGES)
        return PNL_FAIL(s->error, "a mapping is past the limit of %d merges", MAX_MERGES);
    if (node->type == YAML_SCALAR_NODE)
        return PNL_FAIL(s->error, "line %zu merges %s, which may hold %s; put its keys in the text",
                        node->start_mark.line + 1, yaml_text_of(node), s->key);
    if (node->type == YAML_MAPPING_NODE)
        return search_mapping(s, node);
    for (const yaml_node_item_t *item = node->data.sequence.items.start;
         !s->value && item < node->data.sequence.items.top; item++)
        if (!search_merged(s, *item))
            return false;
    return true;
}

static bool search_mapping(struct search *s, const yaml_node_t *mapping)
{
    const yaml_node_pair_t *first = mapping->data.mapping.pairs.start;
    const yaml_node_pair_t *end = mapping->data.mapping.pairs.top;
    for (const yaml_node_pair_t *pair = first; pair < end; pair++) {
        if (!has_key(s, pair, s->key))
            continue;
        if (s->value)
            return PNL_FAIL(s->error, "%s appears twice in the mapping at line %zu", s->key,
                            mapping->start_mark.line + 1);
        s->value = yaml_document_get_node(s->document, pair->value);
    }
    for (const yaml_node_pair_t *pair = first; !s->value && pair < end; pair++)
        if (has_key(s, pair, "<<") && !search_merged(s, pair->value))
            return false;
    return true;
}

bool yaml_text_find(yaml_document_t *document, const yaml_node_t *mapping, const char *key,
                    const yaml_node_t **value, struct pnl_error *error)
{
    struct search s = {.document = document, .key = key, .error = error};
    const bool ok = !mapping || mapping->type != YAML_MAPPING_NODE || search_mapping(&s, mapping);
    *value = s.value;
    return ok;
}
