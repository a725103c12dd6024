/* devicetree.c: the panels of a devicetree for Linux, U-Boot or Zephyr: those with a timing node,
 * and those that the catalogue knows by their `compatible`. */
#include <stdlib.h>

#include "catalogue/catalogue.h"
#include "devicetree_link.h"
#include "forms.h"
#include "support/process.h"

struct board {
    struct tree tree;
    struct graph graph;
    const struct source *source; /* NULL for a blob. */
    struct candidates *candidates;
};

static bool has_cells(const struct tree_node *node, const char *name)
{
    const struct tree_property *property = tree_property(node, name);
    return property && (!property->line || *property->value == '<');
}

static bool is_timing(const struct tree_node *node)
{
    return has_cells(node, "hactive") || has_cells(node, "hsync-len") ||
           has_cells(node, "hfront-porch");
}

static bool is_zephyr_timing(const struct tree_node *node)
{
    return compatible_mentions(node, "zephyr,panel-timing") ||
           (is_timing(node) && !tree_property(node, "hactive") &&
            tree_property(node->parent, "width"));
}

/* False for a timing that is an entry of a list. */
static bool is_single_timing(const struct tree_node *timing)
{
    return !timing->parent || pnl_starts_with(timing->name, "panel-timing") ||
           text_mentions(timing->name, "timings") || tree_property(timing, "compatible");
}

static bool is_listed_timing(const struct tree_node *node)
{
    return is_timing(node) && !is_single_timing(node);
}

/* Whether the node is a single timing or a list of timings. */
static bool is_timing_source(const struct tree_node *node)
{
    if (is_timing(node))
        return is_single_timing(node);
    const struct tree_node *child = tree_first_child(node);
    while (child && !is_listed_timing(child))
        child = tree_next_sibling(child);
    return child;
}

/* The panel or controller that owns a timing or a list of timings. */
static const struct tree_node *owner_of(const struct tree_node *source_node)
{
    const bool is_device = is_timing(source_node) ? tree_property(source_node, "compatible") &&
                                                        !is_zephyr_timing(source_node)
                                                  : !text_mentions(source_node->name, "timings");
    return is_device || !source_node->parent ? source_node : source_node->parent;
}

static bool has_timing_source(const struct tree_node *node)
{
    for (const struct tree_node *child = tree_first_child(node); child;
         child = tree_next_sibling(child))
        if (is_timing_source(child) && owner_of(child) == node)
            return true;
    return is_timing_source(node) && owner_of(node) == node;
}

static bool find_in_catalogue(const struct tree_node *node, unsigned *index)
{
    for (unsigned i = 0; i < 4 && tree_property(node, "compatible"); i++)
        if (pnl_catalogue_compatible(tree_string(node, "compatible", i).text, index))
            return true;
    return false;
}

/* Reads one cell, or min/typ/max. Returns the number of cells, or 0. */
static size_t read_cells(const struct board *b, struct candidate *candidate,
                         const struct tree_node *node, const char *name, double cells[3])
{
    const struct tree_property *property = tree_property(node, name);
    struct pnl_error cause;
    size_t count = 0;
    char place[96] = "";
    if (!property)
        return 0;
    if (b->source)
        pnl_append(place, sizeof place, "%s: ", source_place(b->source, property->line).text);
    if (!tree_cells(property, cells, 3, &count, &cause))
        return candidate_fail(candidate, "%s%s: %s", place, name, cause.message);
    if (count == 2 || (count == 3 && (cells[1] - cells[0]) * (cells[2] - cells[1]) < 0))
        return candidate_fail(
            candidate, "%s%s takes one number, or minimum, typical and maximum in that order",
            place, name);
    return count;
}

static enum pnl_polarity read_level(const struct board *b, struct candidate *candidate,
                                    const struct tree_node *node, const char *name)
{
    double cells[3] = {0};
    return read_cells(b, candidate, node, name, cells) ? level_of(cells[0] != 0)
                                                       : PNL_POLARITY_UNSTATED;
}

static void add_timing(const struct board *b, struct candidate *candidate,
                       const struct tree_node *node)
{
    static const char *const names[TIMING_NUMBERS] = {
        "clock-frequency", "hactive",      "hfront-porch", "hsync-len",  "hback-porch",
        "vactive",         "vfront-porch", "vsync-len",    "vback-porch"};
    struct timing t = {.interlaced = tree_property(node, "interlaced")};
    pnl_append(t.name, sizeof t.name, "%s",
               node->parent && *node->name ? node->name + (*node->name == '&') : "timing");
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        const bool outside = is_zephyr_timing(node) && strstr(names[v], "active");
        const char *name = !outside ? names[v] : v == PNL_MODE_HACTIVE ? "width" : "height";
        double cells[3] = {0};
        const size_t count = read_cells(b, candidate, outside ? node->parent : node, name, cells);
        if (count)
            timing_set_min_typ_max(&t, (enum pnl_mode_value)v, cells, count);
        else if (v != PNL_MODE_CLOCK)
            candidate_fail(candidate, "the node %s%s lacks %s", outside ? "around " : "",
                           node->name, name);
    }
    t.hs = read_level(b, candidate, node, "hsync-active");
    t.vs = read_level(b, candidate, node, "vsync-active");
    t.de = read_level(b, candidate, node, "de-active");
    const enum pnl_polarity edge = read_level(b, candidate, node, "pixelclk-active");
    if (edge)
        t.data_edge = edge == PNL_ACTIVE_HIGH ? PNL_DATA_ON_RISING : PNL_DATA_ON_FALLING;
    if (tree_property(node, "doublescan") || tree_property(node, "doubleclk"))
        candidate_fail(candidate,
                       "the node %s has doublescan or doubleclk, which are not supported",
                       node->name);
    candidate->lists_any_mode = true;
    candidate_add_timing(candidate, &t);
}

/* Adds a list's timings and returns the default: as in Linux, native-mode, else the first. */
static const struct tree_node *add_timings(const struct board *b, struct candidate *candidate,
                                           const struct tree_node *list)
{
    const struct tree_node *native = tree_target(list, "native-mode");
    native = native && native->parent == list && !native->deleted ? native : NULL;
    const struct tree_node *first = native;
    if (native)
        add_timing(b, candidate, native);
    for (const struct tree_node *node = tree_first_child(list);
         node && candidate->mode_count <= PNL_MAX_MODES; node = tree_next_sibling(node)) {
        if (node == native || !is_listed_timing(node) ||
            (!tree_is_enabled(node) && tree_is_enabled(list)))
            continue;
        if (!native && candidate->mode_count && tree_property(node, "native-mode"))
            candidate_note(candidate, PNL_CODE_NATIVE_MODE_IGNORED,
                           "Linux reads native-mode only on the list, not inside %s, and takes the "
                           "first timing. So does the default here; --mode picks another.",
                           node->name);
        add_timing(b, candidate, node);
        first = first ? first : node;
    }
    if (!candidate->mode_count)
        candidate_fail(candidate, "every timing of %s is disabled", list->name);
    return first;
}

/* Copies a catalogue panel's keys, except the link and what the file's own timing replaces. */
static void add_catalogue_keys(struct candidate *candidate, unsigned index,
                               const struct pnl_panel *known)
{
    const char *width = candidate_get(candidate, candidate->mode_section, "hactive");
    const bool has_timing = candidate->mode_count,
               same_width = !width || strtol(width, NULL, 10) == known->modes[0].h.active;
    struct pnl_catalogue_walk w;
    int link_key = 0;
    for (pnl_catalogue_begin(&w, index); pnl_catalogue_next(&w);)
        if (!pnl_choose("", w.key, pnl_link_keys(), &link_key, NULL) &&
            !(has_timing && pnl_starts_with(w.section, "mode")) &&
            (strcmp(w.section, "limits") != 0 ||
             (same_width && !candidate_get(candidate, "limits", w.key))))
            candidate_add_line(candidate, w.section, w.key, w.value, w.origin, 0);
}

static void describe_panel(const struct board *b, struct candidate *candidate,
                           const struct tree_node *node, const struct tree_node *timing)
{
    const struct tree_string first = tree_string(node, "compatible", 0);
    struct pnl_panel *known = must_allocate(1, sizeof *known);
    unsigned index = 0;
    const bool is_known = find_in_catalogue(node, &index) && pnl_catalogue_at(index, known, NULL);
    if (is_known)
        add_catalogue_keys(candidate, index, known);
    else if (node->parent && strchr(first.text, ','))
        candidate_set_name(candidate, strchr(first.text, ',') + 1);
    if (!is_known)
        candidate_set_name(candidate, tree_string(node, "label", 0).text);
    candidate_set_size_mm(candidate, (double)tree_number(node, "width-mm", 0),
                          (double)tree_number(node, "height-mm", 0));
    devicetree_read_link(candidate, &b->graph, node, timing, is_known ? known : NULL);
    if (b->source && *b->source->missing_dts)
        candidate_note(candidate, PNL_CODE_INCLUDE_MISSING,
                       "%s was not found, so what it says of the panel is left out.",
                       b->source->missing_dts);
    free(known);
}

/* A panel is not in use if every device that feeds it is disabled. As in Linux, a panel overrides
 * the timing of the controller that it is wired to. */
static enum candidate_rank rank_of(const struct board *b, const struct tree_node *node)
{
    const struct tree_node *far = NULL;
    unsigned index = 0;
    bool wired = false, fed = false;
    if (!tree_is_enabled(node))
        return RANK_DISABLED;
    for (size_t cursor = 0; (far = graph_next(&b->graph, node, &cursor));) {
        const struct tree_node *device = graph_device(far);
        wired = true;
        fed |= tree_is_enabled(device);
        if (tree_is_enabled(device) && !find_in_catalogue(node, &index) &&
            !compatible_mentions(node, "panel") && find_in_catalogue(device, &index))
            return RANK_SECONDARY;
    }
    return wired && !fed ? RANK_SECONDARY : RANK_IN_USE;
}

static void add_timed_panel(const struct board *b, const struct tree_node *source_node)
{
    const struct tree_node *owner = owner_of(source_node);
    struct candidate *candidate = candidates_add(
        b->candidates, tree_is_enabled(source_node) ? rank_of(b, owner) : RANK_DISABLED, "%s/%s",
        source_node->parent ? source_node->parent->name : "", source_node->name);
    if (is_timing(source_node))
        add_timing(b, candidate, source_node);
    describe_panel(b, candidate, owner,
                   is_timing(source_node) ? source_node : add_timings(b, candidate, source_node));
    if (is_zephyr_timing(source_node) && !candidate_get(candidate, "panel", "link"))
        candidate_set_link(candidate, "link", PNL_GUESSED, "parallel");
}

static bool looks_like_panel(const struct tree_node *node)
{
    return tree_property(node, "compatible") &&
           (compatible_mentions(node, "panel") || text_mentions(node->name, "panel")) &&
           !compatible_mentions(node, "regulator|backlight|gpio|pwm|touch|led|-ts");
}

static void add_unknown_panel(const struct board *b, const struct tree_node *node)
{
    const struct tree_string first = tree_string(node, "compatible", 0);
    struct candidate *candidate =
        candidates_add(b->candidates, RANK_UNKNOWN, "%s (%s)", node->name, first.text);
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct pnl_error nearest = {""};
    if (!strcmp(first.text, "edp-panel"))
        candidate_fail(candidate,
                       "the node %s is an edp-panel, which takes its mode from its EDID; give that "
                       "EDID instead",
                       node->name);
    else if (!strchr(first.text, ',') || pnl_catalogue_find(first.text, panel, &nearest))
        candidate_fail(candidate, "the node %s (%s) has no timing", node->name, first.text);
    else
        candidate_fail(candidate, "the node %s has no timing, and names an %s", node->name,
                       nearest.message);
    free(panel);
}

static void add_catalogue_panel(const struct board *b, const struct tree_node *node)
{
    struct candidate *candidate =
        candidates_add(b->candidates, rank_of(b, node), "%s (%s)", node->name,
                       tree_string(node, "compatible", 0).text);
    describe_panel(b, candidate, node, NULL);
}

static void add_panels(struct board *b)
{
    const struct tree_node *root = b->tree.root, *node = NULL;
    unsigned index = 0;
    bool has_edid = false;
    b->graph = graph_of(&b->tree);
    for (node = root; node && !candidates_full(b->candidates); node = tree_next(node)) {
        has_edid |= tree_property(node, "edid") != NULL;
        if (is_timing_source(node))
            add_timed_panel(b, node);
    }
    for (node = root; node && !candidates_full(b->candidates); node = tree_next(node))
        if (find_in_catalogue(node, &index) && !has_timing_source(node))
            add_catalogue_panel(b, node);
    /* A tree with an EDID is left to the EDID reader. */
    for (node = root; node && !candidates_full(b->candidates) && !has_edid; node = tree_next(node))
        if (looks_like_panel(node) && !is_timing(node) && !find_in_catalogue(node, &index) &&
            !has_timing_source(node) && tree_is_enabled(node))
            add_unknown_panel(b, node);
    free(b->graph.wires);
}

static void read_tree(struct board *b, bool parsed, const struct pnl_error *error)
{
    if (parsed)
        add_panels(b);
    else
        candidate_fail(candidates_add(b->candidates, RANK_IN_USE, "the tree"), "%s",
                       error->message);
    const char *missing = b->source ? b->source->missing_dts : "";
    if (b->candidates->count)
        b->candidates->noun = "panel";
    else if (!b->source || *missing || strstr(b->source->text.data, "/dts-v1/"))
        pnl_error_set(&b->candidates->fallback_error,
                      "the devicetree has no panel-timing or display-timings node, and names no "
                      "panel of the catalogue%s%s%s",
                      *missing ? "; " : "", missing, *missing ? " was not found" : "");
    tree_free(&b->tree);
}

void read_devicetree_source(const struct panel_input *input, struct candidates *candidates)
{
    struct board board = {.source = input->source, .candidates = candidates};
    struct pnl_error error;
    read_tree(&board, tree_parse_source(input->source->text.data, &board.tree, &error), &error);
}

void read_devicetree_blob(const struct panel_input *input, struct candidates *candidates)
{
    struct board board = {.candidates = candidates};
    struct pnl_error error;
    if (input->bytes->size >= 4 && memcmp(input->bytes->data, "\xd0\x0d\xfe\xed", 4) == 0)
        read_tree(&board, tree_parse_blob(input->bytes, &board.tree, &error), &error);
}
