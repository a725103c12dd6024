/* trace_view.c: lists the link's signals in a GTKWave save file. */
#include "base/text.h"
#include "trace.h"

static void view_pin(struct gtkw *view, const char *scope, const struct pin *pin,
                     const char *filter)
{
    char name[96] = "";
    pnl_append(name, sizeof name, "%s.%s", scope, pin->name);
    if (pin->width > 1)
        pnl_append(name, sizeof name, "[%u:0]", pin->width - 1);
    const bool lanes = pnl_starts_with(pin->name, "lvds_d");
    if (filter)
        gtkw_filtered(view, name, filter);
    else if (lanes)
        gtkw_bits(view, name, pin->width);
    else
        gtkw_signal(view, name,
                    pin->decimal                                            ? GTKW_DECIMAL
                    : pin->width <= 2 || pnl_starts_with(pin->name, "word") ? GTKW_BINARY
                                                                            : GTKW_HEX);
}

static void view_symbols(struct gtkw *view, unsigned lanes)
{
    gtkw_group(view, "eDP symbols");
    for (unsigned i = 0; i < 2 * lanes; i++) {
        const struct pin pin = trace_symbol_pin(i / 2, i % 2 == 0);
        view_pin(view, "decoded", &pin, i % 2 ? TRACE_SYMBOL_FILTER : TRACE_ROLE_FILTER);
    }
}

void trace_view(struct gtkw *view, const struct pnl_link *link, bool with_model)
{
    const struct pin_list pins = pins_of(link);
    for (unsigned i = 0; i < pins.count; i++) {
        const struct pin *pin = &pins.items[i];
        const bool opens = !i || strcmp(pin->group, pin[-1].group) != 0;
        const bool first_link_pin = opens && pin->domain == LINK_DOMAIN &&
                                    pin[-1].domain == PIXEL_DOMAIN && pin[-1].word == 0;
        if (first_link_pin && link->kind == PNL_LINK_EDP)
            view_symbols(view, link->edp.lanes);
        if (opens)
            gtkw_group(view, pin->group);
        if (!i || first_link_pin) {
            struct pin clock = {.width = 1};
            pnl_append(clock.name, sizeof clock.name, "%s",
                       i ? link_clock_name(link->kind) : "pix_clk");
            view_pin(view, "rtl", &clock, NULL);
        }
        view_pin(view, "rtl", pin, NULL);
        if (with_model)
            view_pin(view, "model", pin, NULL);
    }
}
