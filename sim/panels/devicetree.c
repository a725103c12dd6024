#include "devicetree.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tree.h"

bool devicetree_is_source(const char *text)
{
    static const char *const names[] = {"hactive", "hsync-len", "hfront-porch"};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        for (const char *at = text; (at = strstr(at, names[i])); at++) {
            const char *equals = pnl_skip_spaces(at + strlen(names[i]));
            if (*equals == '=' && *pnl_skip_spaces(equals + 1) == '<')
                return true;
        }
    return strstr(text, "/dts-v1/") && !strstr(text, "edid");
}

bool devicetree_is_blob(const struct bytes *bytes)
{
    return bytes->size >= 4 && memcmp(bytes->data, "\xd0\x0d\xfe\xed", 4) == 0;
}

static bool is_timing(const struct tree_node *node)
{
    return tree_property(node, "hactive") || tree_property(node, "hsync-len") ||
           tree_property(node, "hfront-porch");
}

/* A panel-timing node stands for itself; other timings for the node that lists them. */
static bool is_choice(const struct tree_node *node)
{
    if (is_timing(node))
        return !node->parent || pnl_starts_with(node->name, "panel-timing");
    for (const struct tree_node *child = node->children; child; child = child->sibling)
        if (is_timing(child) && !pnl_starts_with(child->name, "panel-timing"))
            return true;
    return false;
}

static bool is_enabled(const struct tree_node *node)
{
    char status[16];
    for (; node; node = node->parent) {
        tree_string(tree_property(node, "status"), status, sizeof status);
        if (*status)
            return pnl_starts_with(status, "ok");
    }
    return true;
}

static const struct tree_node *choose(const struct tree *tree, unsigned pick,
                                      struct pnl_error *error)
{
    const struct tree_node *picked = NULL, *enabled = NULL, *last = NULL;
    unsigned count = 0, enabled_count = 0;
    char choices[600] = "";
    for (const struct tree_node *node = tree->root; node; node = tree_next(node)) {
        if (!is_choice(node))
            continue;
        last = node;
        picked = ++count == pick ? node : picked;
        enabled = is_enabled(node) ? node : enabled;
        enabled_count += is_enabled(node);
        pnl_append(choices, sizeof choices, "%s%u = %s/%s", count > 1 ? "; " : "", count,
                   node->parent ? node->parent->name : "", node->name);
    }
    if (picked || (!pick && (count == 1 || enabled_count == 1)))
        return picked ? picked : count == 1 ? last : enabled;
    if (count)
        pnl_error_set(error, "it holds %u timing node%s; choose with --pick N: %s", count,
                      count > 1 ? "s" : "", choices);
    else
        pnl_error_set(error, "the devicetree has no panel-timing or display-timings node; includes "
                             "are not followed");
    return NULL;
}

/* One cell, or minimum, typical and maximum. */
static bool read_number(const struct tree *tree, const struct tree_node *node, const char *name,
                        int64_t most, int64_t *value, struct pnl_range *range,
                        struct pnl_error *error)
{
    const struct tree_property *property = tree_property(node, name);
    int64_t cells[3] = {0};
    size_t count = 0;
    char place[24] = "";
    if (!property)
        return PNL_FAIL(error, "the node %s lacks %s", node ? node->name : "/", name);
    if (property->line)
        pnl_append(place, sizeof place, "line %u: ", property->line);
    if (!tree_cells(tree, property, cells, 3, &count, error))
        return PNL_FAIL(error, "%s%s: %s", place, name, error->message);
    *value = cells[count / 2];
    if (count == 2 || (count == 3 && (cells[0] > cells[1] || cells[1] > cells[2])))
        return PNL_FAIL(error,
                        "%s%s takes one number, or minimum, typical and maximum in that order",
                        place, name);
    if (*value > most)
        return PNL_FAIL(error, "%s%s is past the limit of %lld", place, name, (long long)most);
    if (range && count == 3)
        *range = (struct pnl_range){true, cells[0], cells[2]};
    return true;
}

static bool read_polarity(const struct tree *tree, const struct tree_node *node, const char *name,
                          enum pnl_polarity *polarity, struct pnl_error *error)
{
    int64_t high = 0;
    if (!tree_property(node, name))
        return true;
    if (!read_number(tree, node, name, UINT32_MAX, &high, NULL, error))
        return false;
    *polarity = high ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    return true;
}

static bool read_axis(const struct tree *tree, const struct tree_node *node, char letter,
                      struct pnl_axis *axis, struct pnl_axis_limits *limits,
                      struct pnl_error *error)
{
    static const char *const parts[] = {"active", "front-porch", "sync-len", "back-porch"};
    int32_t *values[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    struct pnl_range *ranges[] = {NULL, &limits->front, &limits->sync, &limits->back}, total = {0};
    char name[24];
    for (size_t i = 0; i < PNL_COUNT(parts); i++) {
        int64_t value = 0;
        snprintf(name, sizeof name, "%c%s", letter, parts[i]);
        if (!read_number(tree, node, name, PNL_MAX_TOTAL, &value, ranges[i], error))
            return false;
        const bool has_range = ranges[i] && ranges[i]->stated;
        *values[i] = (int32_t)value;
        total = (struct pnl_range){total.stated || has_range,
                                   total.min + (has_range ? ranges[i]->min : value),
                                   total.max + (has_range ? ranges[i]->max : value)};
    }
    if (total.stated)
        limits->total = total;
    snprintf(name, sizeof name, "%csync-active", letter);
    return read_polarity(tree, node, name, &axis->polarity, error);
}

/* The limits are those of the first mode, which is the native one. */
static bool add_timing(const struct tree *tree, const struct tree_node *node,
                       struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_mode mode = {.interlaced = tree_property(node, "interlaced")};
    struct pnl_limits limits = {0};
    enum pnl_polarity de = PNL_ACTIVE_HIGH;
    pnl_append(mode.name, sizeof mode.name, "%s",
               node->parent && *node->name ? node->name + (*node->name == '&') : "timing");
    if (!read_number(tree, node, "clock-frequency", UINT32_MAX, &mode.clock_hz, &limits.clock,
                     error) ||
        !read_axis(tree, node, 'h', &mode.h, &limits.h, error) ||
        !read_axis(tree, node, 'v', &mode.v, &limits.v, error) ||
        !read_polarity(tree, node, "de-active", &de, error))
        return false;
    mode.de_active_low = de == PNL_ACTIVE_LOW;
    if (tree_property(node, "doublescan") || tree_property(node, "doubleclk"))
        return PNL_FAIL(error, "the node %s has doublescan or doubleclk, which are not supported",
                        node->name);
    if (!mode.clock_hz) {
        mode.clock_hz = 60 * pnl_mode_frame_clocks(&mode);
        pnl_findings_add(
            &panel->findings, PNL_CODE_CLOCK_GUESSED, PNL_NO_TIME,
            "Mode %s has a clock-frequency of zero, which leaves it to the driver. %s, for "
            "60 Hz, is a guess.",
            mode.name, pnl_format_quantity(mode.clock_hz, PNL_UNIT_HZ).text);
    }
    if (!panel->mode_count)
        panel->limits = limits;
    pnl_panel_add_mode(panel, &mode);
    return true;
}

static bool is_native(const struct tree *tree, const struct tree_node *list,
                      const struct tree_node *timing)
{
    const struct tree_property *native = tree_property(list, "native-mode"),
                               *phandle = tree_property(timing, "phandle");
    const char *reference = native ? strchr(native->value, '&') : NULL;
    int64_t wanted = 0, own = 0;
    size_t count = 0;
    if (reference) {
        char label[96] = "";
        pnl_append(label, sizeof label, "%.*s", (int)strcspn(reference + 1, "> \t\n}"),
                   reference + 1);
        return strrchr(label, '/') ? !strcmp(strrchr(label, '/') + 1, timing->name)
                                   : tree_has_label(timing, label);
    }
    phandle = phandle ? phandle : tree_property(timing, "linux,phandle");
    return native && phandle && tree_cells(tree, native, &wanted, 1, &count, NULL) &&
           tree_cells(tree, phandle, &own, 1, &count, NULL) && wanted == own;
}

/* As in Linux: the timing that the list's native-mode names, else the first. */
static bool add_timings(const struct tree *tree, const struct tree_node *list,
                        struct pnl_panel *panel, struct pnl_error *error)
{
    const struct tree_node *native = list->children;
    while (native && !(is_timing(native) && is_native(tree, list, native)))
        native = native->sibling;
    if (native && !add_timing(tree, native, panel, error))
        return false;
    for (const struct tree_node *node = list->children; node; node = node->sibling) {
        if (node == native || !is_timing(node))
            continue;
        if (!native && panel->mode_count && tree_property(node, "native-mode"))
            pnl_findings_add(
                &panel->findings, PNL_CODE_NATIVE_MODE_IGNORED, PNL_NO_TIME,
                "Linux reads native-mode only on the list, not inside %s, and takes the "
                "first timing. So does the default here; --mode picks another.",
                node->name);
        if (!add_timing(tree, node, panel, error))
            return false;
    }
    return true;
}

static bool has_dual_ports(const struct tree_node *panel)
{
    const struct tree_node *ports = tree_child(panel, "ports");
    for (const struct tree_node *port = ports ? ports->children : NULL; port; port = port->sibling)
        if (tree_property(port, "dual-lvds-odd-pixels") ||
            tree_property(port, "dual-lvds-even-pixels"))
            return true;
    return false;
}

static bool read_mapping(const struct tree *tree, const struct tree_node *node,
                         struct pnl_link_request *link, struct pnl_error *error)
{
    char mapping[64];
    int64_t width = 24;
    tree_string(tree_property(node, "data-mapping"), mapping, sizeof mapping);
    if (*mapping && !pnl_starts_with(mapping, "rgb") && !pnl_starts_with(mapping, "bgr"))
        return pnl_link_request_set(link, PNL_KEY_MAPPING, mapping, error) ||
               PNL_FAIL(error, "data-mapping: %s", error->message);
    tree_string(tree_property(node, "fsl,data-mapping"), mapping, sizeof mapping);
    if (!*mapping)
        return true;
    if (tree_property(node, "fsl,data-width") &&
        !read_number(tree, node, "fsl,data-width", 30, &width, NULL, error))
        return false;
    return pnl_link_request_set(link, PNL_KEY_MAPPING,
                                width == 18                       ? "jeida-18"
                                : pnl_same_name(mapping, "jeida") ? "jeida-24"
                                                                  : "vesa-24",
                                error);
}

/* `node` is the one around the timings, and may be NULL. */
static bool read_panel(const struct tree *tree, const struct tree_node *node,
                       struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_link_request link = {0};
    const struct tree_property *compatible = tree_property(node, "compatible");
    const bool dual =
        has_dual_ports(node) || (node && tree_property(node->parent, "fsl,dual-channel"));
    char first[64];
    tree_string(compatible, first, sizeof first);
    tree_string(tree_property(node, "label"), panel->name, sizeof panel->name);
    if (!*panel->name && node && node->parent && strchr(first, ','))
        pnl_append(panel->name, sizeof panel->name, "%s", strchr(first, ',') + 1);
    if ((tree_property(node, "width-mm") &&
         !read_number(tree, node, "width-mm", 100000, &panel->width_mm, NULL, error)) ||
        (tree_property(node, "height-mm") &&
         !read_number(tree, node, "height-mm", 100000, &panel->height_mm, NULL, error)) ||
        !read_mapping(tree, node, &link, error))
        return false;
    /* The binding says so where a panel has two links; a bare fragment does not. */
    if (dual || link.stated)
        pnl_link_request_set(&link, PNL_KEY_DUAL, dual ? "on" : "off", NULL);
    if (tree_property(node, "data-mirror"))
        pnl_link_request_set(&link, PNL_KEY_MIRROR, "on", NULL);
    if (!link.stated && compatible &&
        (strstr(compatible->value, "panel-dpi") || strstr(compatible->value, "edp-panel")))
        pnl_link_request_set(&link, PNL_KEY_LINK,
                             strstr(compatible->value, "panel-dpi") ? "parallel" : "edp", NULL);
    return pnl_link_request_merge(&panel->link, &link, error);
}

static bool read_tree(struct tree *tree, bool parsed, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    const struct tree_node *node = parsed ? choose(tree, pick, error) : NULL;
    const bool lists_itself = node && !is_timing(node) && !strstr(node->name, "timings");
    memset(panel, 0, sizeof *panel);
    const bool ok =
        node &&
        (is_timing(node) ? add_timing(tree, node, panel, error)
                         : add_timings(tree, node, panel, error)) &&
        read_panel(tree, lists_itself || !node->parent ? node : node->parent, panel, error);
    tree_free(tree);
    return ok;
}

bool devicetree_read_source(const char *text, unsigned pick, struct pnl_panel *panel,
                            struct pnl_error *error)
{
    struct tree tree;
    const bool parsed = tree_parse_source(text, &tree, error);
    return read_tree(&tree, parsed, pick, panel, error);
}

bool devicetree_read_blob(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                          struct pnl_error *error)
{
    struct tree tree;
    const bool parsed = tree_parse_blob(bytes, &tree, error);
    return read_tree(&tree, parsed, pick, panel, error);
}

static void put_number(FILE *file, const char *prefix, const char *name, int64_t value,
                       struct pnl_range range)
{
    if (range.stated && range.min && range.max <= UINT32_MAX && pnl_range_holds(range, value))
        fprintf(file, "\t\t\t%s%s = <%lld %lld %lld>;\n", prefix, name, (long long)range.min,
                (long long)value, (long long)range.max);
    else
        fprintf(file, "\t\t\t%s%s = <%lld>;\n", prefix, name, (long long)value);
}

static void put_axis(FILE *file, const char *letter, const struct pnl_axis *axis,
                     const struct pnl_axis_limits *limits)
{
    put_number(file, letter, "active", axis->active, (struct pnl_range){0});
    put_number(file, letter, "front-porch", axis->front, limits->front);
    put_number(file, letter, "sync-len", axis->sync, limits->sync);
    put_number(file, letter, "back-porch", axis->back, limits->back);
    if (axis->polarity)
        put_number(file, letter, "sync-active", axis->polarity == PNL_ACTIVE_HIGH,
                   (struct pnl_range){0});
}

void devicetree_write(FILE *file, const struct pnl_panel *panel, const struct pnl_mode *mode,
                      const struct pnl_link *link)
{
    static const char *const drivers[] = {"panel-dpi", "panel-lvds", "edp-panel"};
    const bool lvds = link->kind == PNL_LINK_LVDS;
    char *label = text_identifier(panel->name, " .-+@");
    fprintf(file,
            "/dts-v1/;\n\n/ {\n\tpanel {\n\t\t/* Put the panel's own compatible string first, and "
            "connect its port. */\n"
            "\t\tcompatible = \"%s\";\n\t\tlabel = \"%s\";\n",
            drivers[link->kind], label);
    free(label);
    if (panel->width_mm && panel->height_mm)
        fprintf(file, "\t\twidth-mm = <%lld>;\n\t\theight-mm = <%lld>;\n",
                (long long)panel->width_mm, (long long)panel->height_mm);
    if (lvds)
        fprintf(file, "\t\tdata-mapping = \"%s\";\n%s", pnl_mapping_name(link->lvds.mapping),
                link->lvds.mirror ? "\t\tdata-mirror;\n" : "");
    fputs("\n\t\tpanel-timing {\n", file);
    put_number(file, "", "clock-frequency", mode->clock_hz, panel->limits.clock);
    put_axis(file, "h", &mode->h, &panel->limits.h);
    put_axis(file, "v", &mode->v, &panel->limits.v);
    fprintf(file, "\t\t\tde-active = <%d>;\n%s\t\t};\n", !mode->de_active_low,
            mode->interlaced ? "\t\t\tinterlaced;\n" : "");
    if (lvds && link->lvds.dual) {
        fputs("\n\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n", file);
        for (int port = 0; port < 2; port++)
            fprintf(
                file,
                "\n\t\t\tport@%d {\n\t\t\t\treg = <%d>;\n\t\t\t\tdual-lvds-%s-pixels;\n\t\t\t};\n",
                port, port, port ? "even" : "odd");
        fputs("\t\t};\n", file);
    }
    fputs("\t};\n};\n", file);
}
