/* devicetree_writer.c: a panel node for Linux, or a timing node for Zephyr. */
#include <stdlib.h>

#include "forms.h"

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

static void put_levels(FILE *file, const struct pnl_mode *mode)
{
    put_number(file, "", "de-active", !mode->de_active_low, (struct pnl_range){0});
    if (mode->data_edge)
        put_number(file, "", "pixelclk-active", mode->data_edge == PNL_DATA_ON_RISING,
                   (struct pnl_range){0});
}

bool write_zephyr(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    FILE *file = output->file;
    (void)error;
    fprintf(file,
            "/* Put your display controller's label here. */\n&zephyr_lcd_controller {\n"
            "\twidth = <%d>;\n\theight = <%d>;\n\n\tdisplay-timings {\n"
            "\t\tcompatible = \"zephyr,panel-timing\";\n\t\tclock-frequency = <%lld>;\n",
            mode->h.active, mode->v.active, (long long)mode->clock_hz);
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis *axis = i ? &mode->v : &mode->h;
        const char c = "hv"[i];
        fprintf(file,
                "\t\t%cfront-porch = <%d>;\n\t\t%csync-len = <%d>;\n\t\t%cback-porch = <%d>;\n"
                "\t\t%csync-active = <%d>;\n",
                c, axis->front, c, axis->sync, c, axis->back, c, axis->polarity == PNL_ACTIVE_HIGH);
    }
    fprintf(file, "\t\tde-active = <%d>;\n\t\tpixelclk-active = <%d>;\n\t};\n};\n",
            !mode->de_active_low, mode->data_edge == PNL_DATA_ON_RISING);
    return true;
}

bool write_devicetree(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_panel *panel = output->panel;
    const struct pnl_mode *mode = output->mode;
    const struct pnl_link *link = output->link;
    FILE *file = output->file;
    if (link->kind > PNL_LINK_EDP)
        return PNL_FAIL(error, "no panel binding has a %s link", pnl_link_name(link->kind));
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
    put_levels(file, mode);
    fprintf(file, "%s\t\t};\n", mode->interlaced ? "\t\t\tinterlaced;\n" : "");
    if (lvds && link->lvds.dual) {
        fputs("\n\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n", file);
        for (int port = 0; port < 2; port++)
            fprintf(
                file,
                "\n\t\t\tport@%d {\n\t\t\t\treg = <%d>;\n\t\t\t\tdual-lvds-%s-pixels;\n\t\t\t};\n",
                port, port, port != panel->even_first ? "even" : "odd");
        fputs("\t\t};\n", file);
    }
    if (link->kind == PNL_LINK_PARALLEL && pnl_link_stated(&panel->link, PNL_KEY_BPC))
        fprintf(file,
                "\n\t\tport {\n\t\t\tendpoint {\n\t\t\t\tbus-width = <%u>;\n\t\t\t};\n\t\t};\n",
                3 * link->bpc);
    fputs("\t};\n};\n", file);
    return true;
}
