/* esphome.c: ESPHome's RGB displays, in a whole configuration or a part of one. */
#include <stdlib.h>

#include "formats/panel/source/yaml_text.h"
#include "forms.h"
#include "support/process.h"

#define RGB_PLATFORMS "rpi_dpi_rgb|st7701s|mipi_rgb"

enum { MAX_DISPLAYS = 16, MAX_SUBSTITUTIONS = 8, MAX_VALUE = 88 };

enum { ROOT = 1 }; /* libyaml's index of the root node. */

struct configuration {
    yaml_document_t document;
    const yaml_node_t *substitutions;       /* The configuration's own. */
    const yaml_node_t *inner_substitutions; /* Those of the last package that has any. */
    const yaml_node_t *displays[MAX_DISPLAYS];
    unsigned display_count;
    bool *visited; /* Per node, since aliases can reach a node twice. */
};

struct display {
    struct configuration *configuration;
    const yaml_node_t *node;
    struct candidate *candidate;
};

static const yaml_node_t *find(const struct display *d, const yaml_node_t *mapping, const char *key)
{
    const yaml_node_t *value = NULL;
    struct pnl_error cause;
    if (!yaml_text_find(&d->configuration->document, mapping, key, &value, &cause))
        candidate_fail(d->candidate, "%s", cause.message);
    return value;
}

/* NULL also where the key may be in another file. */
static const yaml_node_t *find_if_known(struct configuration *c, const yaml_node_t *mapping,
                                        const char *key)
{
    const yaml_node_t *value = NULL;
    yaml_text_find(&c->document, mapping, key, &value, NULL);
    return value;
}

static bool extends_another(struct configuration *c, const yaml_node_t *node)
{
    const yaml_node_t *id = find_if_known(c, node, "id");
    return id && strcmp((const char *)id->tag, "!extend") == 0;
}

/* Copies a scalar, with `$name` and `${name}` filled in. False if there is no node, or it fails. */
static bool expand(const struct display *d, const yaml_node_t *node, const char *key,
                   char value[MAX_VALUE])
{
    if (!node)
        return false;
    if (!yaml_text_of(node))
        return candidate_fail(d->candidate, "%s must be a single value", key);
    snprintf(value, MAX_VALUE, "%s", yaml_text_of(node));
    char *mark = NULL;
    for (int round = 0; round < MAX_SUBSTITUTIONS && (mark = strchr(value, '$')); round++) {
        const char *start = skip_blanks(mark + 1 + (mark[1] == '{'));
        const char *rest = start + name_length(start);
        char *name = must_format("%.*s", (int)name_length(start), start);
        const char *text = yaml_text_of(find(d, d->configuration->substitutions, name));
        if (!text)
            text = yaml_text_of(find(d, d->configuration->inner_substitutions, name));
        free(name);
        if (!text)
            return candidate_fail(d->candidate,
                                  "%s: the substitution %s is not defined in this file", key, mark);
        char *tail = must_format("%s%s", text, rest + (mark[1] == '{' ? strspn(rest, " }") : 0));
        *mark = '\0';
        pnl_append(value, MAX_VALUE, "%s", tail);
        free(tail);
    }
    return true;
}

static bool parse_quantity(const struct display *d, const yaml_node_t *node, const char *key,
                           enum pnl_unit unit, int64_t *value)
{
    char text[MAX_VALUE];
    struct pnl_error cause;
    if (!expand(d, node, key, text))
        return false;
    if (!pnl_parse_quantity(text, unit, value, &cause))
        candidate_fail(d->candidate, "%s: %s", key, cause.message);
    return true;
}

static bool read_quantity(const struct display *d, const char *key, enum pnl_unit unit,
                          int64_t *value)
{
    return parse_quantity(d, find(d, d->node, key), key, unit, value);
}

/* `dimensions` is WxH, [W, H], or a mapping of `width` and `height`. */
static void read_size(const struct display *d, struct timing *t)
{
    static const char *const keys[] = {"width", "height"};
    int64_t *sizes[] = {&t->number[PNL_MODE_HACTIVE], &t->number[PNL_MODE_VACTIVE]};
    const yaml_node_t *node = find(d, d->node, "dimensions");
    char text[MAX_VALUE] = "";
    if (yaml_text_of(node) && expand(d, node, "dimensions", text)) {
        char *end = NULL;
        *sizes[0] = rounded((double)strtoll(text, &end, 10));
        if (pnl_lower(*skip_blanks(end)) == 'x')
            *sizes[1] = rounded((double)strtoll(skip_blanks(end) + 1, NULL, 10));
    }
    for (int i = 0; i < 2; i++) {
        const yaml_node_t *size = find(d, node ? node : d->node, keys[i]);
        if (node && node->type == YAML_SEQUENCE_NODE &&
            node->data.sequence.items.top - node->data.sequence.items.start == 2)
            size = yaml_document_get_node(&d->configuration->document,
                                          node->data.sequence.items.start[i]);
        parse_quantity(d, size, keys[i], PNL_UNIT_COUNT, sizes[i]);
    }
    if (!*sizes[0] || !*sizes[1])
        candidate_fail(d->candidate,
                       "the display has no dimensions; add them, also where its model has its own");
}

static void read_display(const struct display *d, const char *platform)
{
    static const char *const keys[TIMING_NUMBERS] = {
        [PNL_MODE_HFRONT] = "hsync_front_porch", [PNL_MODE_HSYNC] = "hsync_pulse_width",
        [PNL_MODE_HBACK] = "hsync_back_porch",   [PNL_MODE_VFRONT] = "vsync_front_porch",
        [PNL_MODE_VSYNC] = "vsync_pulse_width",  [PNL_MODE_VBACK] = "vsync_back_porch"};
    char model[MAX_VALUE];
    char inverted[MAX_VALUE];
    struct timing t = {0};
    const bool has_model =
        expand(d, find_if_known(d->configuration, d->node, "model"), "model", model) &&
        !phrase_is_in(model, strlen(model), "custom|rpi");
    bool falling = true;
    read_size(d, &t);
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        if (!keys[v] || read_quantity(d, keys[v], PNL_UNIT_COUNT, &t.number[v]))
            continue;
        if (has_model)
            candidate_fail(d->candidate,
                           "%s is left to the model %s, whose figures are not known here; add it",
                           keys[v], model);
        t.number[v] = v == PNL_MODE_HFRONT ? 20 : 10;
        pnl_origin_set(&t.origins, v, PNL_DERIVED);
    }
    if (!read_quantity(d, "pclk_frequency", PNL_UNIT_HZ, &t.number[PNL_MODE_CLOCK]) && !has_model &&
        *platform) {
        t.number[PNL_MODE_CLOCK] = pnl_same_name(platform, "mipi_rgb") ? 8000000 : 16000000;
        pnl_origin_set(&t.origins, PNL_MODE_CLOCK, PNL_DERIVED);
    }
    if (expand(d, find_if_known(d->configuration, d->node, "pclk_inverted"), "pclk_inverted",
               inverted) &&
        pnl_parse_switch(inverted, &falling, NULL))
        t.data_edge = falling ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
    if (pnl_same_name(platform, "mipi_dsi"))
        candidate_note_dsi(d->candidate);
    else
        candidate_set_link(d->candidate, "link", PNL_DERIVED, "parallel");
    candidate_add_timing(d->candidate, &t);
}

/* Ignores errors; they are reported when the display is read. */
static const char *text_of_key(struct configuration *c, const yaml_node_t *mapping, const char *key)
{
    return yaml_text_of(find_if_known(c, mapping, key));
}

static bool is_display(struct configuration *c, const yaml_node_t *node)
{
    static const char *const changes[] = {"pclk_frequency",    "hsync_front_porch",
                                          "vsync_front_porch", "vsync_pulse_width",
                                          "vsync_back_porch",  "dimensions"};
    for (size_t i = 0; i < PNL_COUNT(changes); i++)
        if (find_if_known(c, node, changes[i]) && extends_another(c, node))
            return true;
    const char *platform = text_of_key(c, node, "platform");
    return (platform && phrase_is_in(platform, strlen(platform), RGB_PLATFORMS)) ||
           text_of_key(c, node, "hsync_back_porch") || text_of_key(c, node, "hsync_pulse_width");
}

/* A key that starts with a dot only holds anchors. */
static void find_displays(struct configuration *c, int index)
{
    const yaml_node_t *node = yaml_document_get_node(&c->document, index);
    if (!node || c->visited[index] || c->display_count == MAX_DISPLAYS)
        return;
    c->visited[index] = true;
    if (is_display(c, node)) {
        c->displays[c->display_count++] = node;
    } else if (node->type == YAML_SEQUENCE_NODE) {
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++)
            find_displays(c, *item);
    } else if (node->type == YAML_MAPPING_NODE) {
        for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
             pair < node->data.mapping.pairs.top; pair++) {
            const char *key = yaml_text_of(yaml_document_get_node(&c->document, pair->key));
            const bool substitutes = key && strcmp(key, "substitutions") == 0;
            if (substitutes)
                *(index == ROOT ? &c->substitutions : &c->inner_substitutions) =
                    yaml_document_get_node(&c->document, pair->value);
            if (key && *key != '.' && !substitutes)
                find_displays(c, pair->value);
        }
    }
}

/* A check by lines, which tells broken ESPHome YAML from text in another format. */
static bool names_a_display(const char *text)
{
    for (const char *line = text; line; line = pnl_next_line(line)) {
        const char *key = line + strspn(line, " \t-");
        const char *colon = skip_blanks(key + name_length(key));
        if (*colon != ':')
            continue;
        const char *value = colon + 1 + strspn(colon + 1, " \t\"'");
        if (phrase_is_in(key, name_length(key), "hsync_back_porch|hsync_pulse_width") ||
            (phrase_is_in(key, name_length(key), "platform") &&
             phrase_is_in(value, name_length(value), RGB_PLATFORMS)))
            return true;
    }
    return false;
}

static void read_displays(struct configuration *c, struct candidates *candidates)
{
    bool any_has_platform = false;
    for (unsigned i = 0; i < c->display_count; i++) {
        if (extends_another(c, c->displays[i])) {
            candidate_fail(candidates_add(candidates, RANK_IN_USE, "the display"),
                           "line %zu changes a display with !extend; put its keys in that display",
                           c->displays[i]->start_mark.line + 1);
            return;
        }
        any_has_platform |= text_of_key(c, c->displays[i], "platform") != NULL;
    }
    for (unsigned i = 0; i < c->display_count; i++) {
        const char *platform = text_of_key(c, c->displays[i], "platform");
        if (!platform && any_has_platform) /* It is only there to be merged. */
            continue;
        platform = platform ? platform : "";
        struct candidate *candidate = candidates_add(candidates, RANK_IN_USE, "display %u (%s)",
                                                     candidates->count + 1, platform);
        candidates->noun = "display";
        read_display(&(struct display){c, c->displays[i], candidate}, platform);
    }
    if (!c->display_count)
        candidate_fail(candidates_add(candidates, RANK_IN_USE, "the display"),
                       "the YAML has keys of an ESPHome display, but no display that uses them");
}

void read_esphome(const struct panel_input *input, struct candidates *candidates)
{
    struct configuration c = {0};
    struct pnl_error cause;
    if (!names_a_display(input->text))
        return;
    if (!yaml_text_load(input->text, &c.document, &cause)) {
        candidate_fail(candidates_add(candidates, RANK_IN_USE, "the display"), "%s", cause.message);
        return;
    }
    c.visited = must_allocate((size_t)(c.document.nodes.top - c.document.nodes.start) + ROOT,
                              sizeof *c.visited);
    find_displays(&c, ROOT);
    read_displays(&c, candidates);
    free(c.visited);
    yaml_document_delete(&c.document);
}
