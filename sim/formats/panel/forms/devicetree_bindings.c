#include "devicetree_bindings.h"

#include <stdio.h>

#include "formats/panel/candidate/timing.h"
#include "formats/panel/source/scan.h"

enum { MAX_COMPATIBLES = 16 };

bool compatible_mentions(const struct tree_node *node, const char *words)
{
    for (unsigned i = 0; node && i < MAX_COMPATIBLES; i++) {
        const struct tree_string compatible = tree_string(node, "compatible", i);
        if (!*compatible.text || text_mentions(compatible.text, words))
            return *compatible.text;
    }
    return false;
}

/* The link kind that a node's binding or name implies. */
static enum kind kind_by_name(const struct tree_node *node)
{
    static const struct {
        const char *compatibles;
        enum kind kind;
    } bindings[] = {
        {"lvds-decoder|panel-dpi|parallel-display|tilcdc|atmel,hlcdc|-lcdc|imx21-fb|fimd|-dpi",
         PARALLEL},
        {"lvds|-ldb|sn65dsi83|sn65dsi84|sn65dsi85|tc358764|tc358775|ptn3460|ps8622|ps8625", LVDS},
        {"edp-panel|-edp|sn65dsi86|ps8640|anx6345|anx7625|rk3288-dp|exynos5-dp|-sor", EDP},
        {"-dsi", DSI},
    };
    for (size_t i = 0; node->parent && i < PNL_COUNT(bindings); i++)
        if (compatible_mentions(node, bindings[i].compatibles))
            return bindings[i].kind;
    const char *name = node->name + (*node->name == '&');
    size_t length = strcspn(name, "@");
    while (length && pnl_is_digit(name[length - 1]))
        length--;
    return phrase_is_in(name, length, "lvds|ldb|lvds-channel") ? LVDS
           : phrase_is_in(name, length, "edp|aux-bus")         ? EDP
           : phrase_is_in(name, length, "dsi|mipi_dsi")        ? DSI
           : phrase_is_in(name, length, "dpi")                 ? PARALLEL
                                                               : NO_KIND;
}

static void state_kind(struct link_settings *link, enum kind kind)
{
    link->kind = kind;
    link->kind_origin = PNL_STATED;
}

/* A property as text: a string, an undefined macro's name, or a number. */
static struct tree_string word_of(const struct tree_node *node, const char *name)
{
    const struct tree_property *property = tree_property(node, name);
    struct tree_string word = tree_string(node, name, 0);
    if (property && tree_number(node, name, -1) >= 0 && (property->line || property->size == 4) &&
        !pnl_is_letter(*word.text))
        snprintf(word.text, sizeof word.text, "%lld", (long long)tree_number(node, name, 0));
    else if (property && property->line && !*word.text)
        pnl_append(word.text, sizeof word.text, "%s", property->value);
    return word;
}

/* Reads "jeida-18", "spwg", "rgb565", "lvds666", "24-bit" and the like. */
static bool read_format_word(const char *word, struct link_settings *link)
{
    static const struct {
        const char *words;
        int width;
    } widths[] = {{"565|16", 16}, {"666|18", 18}, {"888|24", 24}, {"101010|30", 30}};
    const enum family family = text_mentions(word, "jeida")       ? JEIDA
                               : text_mentions(word, "vesa|spwg") ? VESA
                                                                  : NO_FAMILY;
    int64_t width = 0;
    for (size_t i = 0; !width && i < PNL_COUNT(widths); i++)
        width = text_mentions(word, widths[i].words) ? widths[i].width : 0;
    if (!family && !(width && (text_mentions(word, "rgb|bgr|gbr|rbg|lvds666|-bit"))))
        return false;
    state_kind(link, family ? LVDS : PARALLEL);
    link->family = family;
    link->width = width ? width : link->width;
    return true;
}

static void read_formats(struct candidate *candidate, const struct tree_node *node,
                         struct link_settings *link)
{
    static const char *const names[] = {
        "bus-format",       "data-bus-width",        "interface-pix-fmt",
        "fsl,data-mapping", "rockchip,data-mapping", "data-mapping"};
    for (size_t i = 0; i < PNL_COUNT(names); i++) {
        const struct tree_string word = word_of(node, names[i]);
        const struct bus_format *format = i ? NULL : bus_format_find(word.text);
        /* U-Boot's LVDS_FORMAT_VESA and LVDS_FORMAT_JEIDA are 0 and 1. */
        const bool is_code =
            strchr(names[i], ',') && phrase_is_in(word.text, strlen(word.text), "0|1");
        if (!*word.text)
            continue;
        if (format) {
            read_format_word(format->mapping ? format->mapping : "rgb888", link);
            link->width = format->width;
        } else if (is_code) {
            read_format_word(*word.text == '1' ? "jeida" : "vesa", link);
        } else if (i && read_format_word(word.text, link)) {
            continue;
        } else if (strstr(names[i], "mapping")) {
            candidate_fail(candidate,
                           "%s: unknown mapping '%s'; choose from jeida-18, jeida-24, vesa-24, "
                           "jeida-30, vesa-30",
                           names[i], word.text);
        } else {
            candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                           "The %s %s is not modelled, and is left out.", names[i], word.text);
        }
    }
}

static void read_widths(const struct tree_node *node, struct link_settings *link)
{
    static const struct {
        const char *name;
        enum kind kind;
    } names[] = {{"bus-width", PARALLEL},
                 {"data-lines", PARALLEL},
                 {"fsl,data-width", LVDS},
                 {"ti,lvds-bpp", LVDS},
                 {"rockchip,data-width", NO_KIND}};
    for (size_t i = 0; i < PNL_COUNT(names); i++) {
        const int64_t width = tree_number(node, names[i].name, 0);
        if (!bpc_of_bus_width(width))
            continue;
        link->width = width;
        link->kind = link->kind ? link->kind : names[i].kind;
    }
    if (tree_property(node, "fsl,pcr") || tree_property(node, "atmel,lcdcon2") ||
        tree_property(node, "arm,pl11x,tft-r0g0b0-pads"))
        link->kind = link->kind ? link->kind : PARALLEL;
}

static bool is_set(const struct tree_node *node, const char *flag)
{
    return tree_property(node, flag) && tree_number(node, flag, 1);
}

/* Reads the dual-link pixel order, which the lowest-numbered port decides. */
static void read_ports(struct candidate *candidate, const struct tree_node *node,
                       struct link_settings *link)
{
    const struct tree_node *ports = tree_child(node, "ports");
    int64_t lowest = INT64_MAX;
    unsigned counts[2] = {0, 0};
    for (const struct tree_node *port = tree_first_child(ports ? ports : node); port;
         port = tree_next_sibling(port)) {
        const bool even = tree_property(port, "dual-lvds-even-pixels"),
                   odd = tree_property(port, "dual-lvds-odd-pixels");
        const char *unit = strchr(port->name, '@');
        const int64_t place = tree_number(port, "reg", unit ? pnl_hex_digit(unit[1]) : 0);
        counts[0] += odd;
        counts[1] += even;
        if (!odd && !even)
            continue;
        link->links = TWO_LINKS;
        link->even_first = place < lowest ? even : link->even_first;
        lowest = place < lowest ? place : lowest;
    }
    if (candidate && (counts[0] > 1 || counts[1] > 1))
        candidate_fail(candidate, "two ports of %s take the %s pixels; one must take the others",
                       node->name, counts[0] > 1 ? "odd" : "even");
}

static void read_edp(const struct tree_node *node, struct link_settings *link)
{
    const struct tree_property *lanes = tree_property(node, "data-lanes");
    const int64_t depth = tree_number(node, "samsung,color-depth", -1),
                  rate = tree_number(node, "samsung,link-rate", 0);
    double cells[4];
    size_t count = 0;
    link->lanes = lanes && tree_cells(lanes, cells, 4, &count, NULL)
                      ? (int64_t)count
                      : tree_number(node, "samsung,lane-count", 0);
    link->rate = rate == 6 ? "rbr" : rate == 10 ? "hbr" : NULL;
    link->width = depth >= 0 && depth <= 2 ? 18 + 6 * depth : link->width;
}

/* Older Rockchip trees put the link in the timing node. 8BIT_1 is assumed to be VESA. */
static void read_screen_type(const struct tree_node *node, struct link_settings *link)
{
    const struct tree_string type = word_of(node, "screen-type"),
                             format = word_of(node, "lvds-format"),
                             face = word_of(node, "out-face");
    const int64_t number = tree_number(node, "screen-type", 0),
                  layout = tree_number(node, "lvds-format", -1);
    if (!*type.text)
        return;
    state_kind(link, number == 1 || text_mentions(type.text, "_RGB")                  ? PARALLEL
                     : number == 2 || number == 3 || text_mentions(type.text, "LVDS") ? LVDS
                     : text_mentions(type.text, "EDP")                                ? EDP
                     : text_mentions(type.text, "MIPI")                               ? DSI
                                                                                      : NO_KIND);
    link->width = text_mentions(face.text, "666|565") ? 18
                  : text_mentions(face.text, "888")   ? 24
                                                      : 0;
    if (link->kind != LVDS)
        return;
    link->links = number == 3 || text_mentions(type.text, "DUAL") ? TWO_LINKS : ONE_LINK;
    link->width = layout == 3 || text_mentions(format.text, "6BIT") ? 18
                  : *format.text                                    ? 24
                                                                    : link->width;
    link->family = layout == 0 || text_mentions(format.text, "8BIT_1")   ? VESA
                   : layout == 1 || text_mentions(format.text, "8BIT_2") ? JEIDA
                                                                         : NO_FAMILY;
    link->family_origin = PNL_GUESSED;
}

/* Vendors' drivers for TI's SN65DSI83 and 84 use the datasheet's formats: 1 is JEIDA, 2 VESA. */
static void read_ti_bridge(const struct tree_node *node, struct link_settings *link)
{
    const int64_t format = tree_number(node, "ti,lvds-format", 0);
    if (format == 1 || format == 2) {
        link->family = format == 1 ? JEIDA : VESA;
        link->family_origin = PNL_GUESSED;
    }
    if (is_set(node, "ti,dual-channel") || tree_number(node, "ti,lvds-channels", 0) == 2)
        link->links = TWO_LINKS;
}

struct link_settings settings_of_node(struct candidate *candidate, const struct tree_node *node,
                                      bool is_panel)
{
    struct link_settings read, *link = &read;
    const struct tree_string output = tree_string(node, "rockchip,output", 0);
    *link = (struct link_settings){.kind = kind_by_name(node), .kind_origin = PNL_DERIVED};
    if (link->kind && compatible_mentions(node, "panel"))
        link->kind_origin = PNL_STATED;
    const enum kind named = link->kind;
    read_widths(node, link);
    read_formats(candidate, node, link);
    /* On a serial link, an RGB bus format describes the pixels and not the wires. */
    if (named == EDP || named == DSI || (named == LVDS && link->kind == PARALLEL))
        link->kind = named;
    read_edp(node, link);
    read_screen_type(node, link);
    read_ti_bridge(node, link);
    read_ports(is_panel ? candidate : NULL, node, link);
    link->even_first = (is_panel && link->even_first) || is_set(node, "rockchip,data-swap");
    link->mirror = tree_property(node, "data-mirror");
    if (is_set(node, "fsl,dual-channel") || is_set(node, "split-mode") ||
        is_set(node, "dual-channel") || pnl_same_name(output.text, "duallvds"))
        link->links = TWO_LINKS;
    if (*output.text)
        state_kind(link, pnl_same_name(output.text, "rgb") ? PARALLEL : LVDS);
    else if (!link->kind && (link->links || link->mirror))
        link->kind = LVDS;
    return read;
}
