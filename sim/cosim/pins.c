#include "pins.h"

#include <stdio.h>

#include "vpanel/vpanel.h"

static void add(struct pin_list *list, struct pin pin)
{
    list->items[list->count++] = pin;
}

static void add_numbered(struct pin_list *list, const char *stem, unsigned number,
                         const char *suffix, struct pin pin)
{
    snprintf(pin.name, sizeof pin.name, "%s%u%s", stem, number, suffix);
    add(list, pin);
}

static void add_lvds(struct pin_list *list, const struct pnl_lvds_format *format)
{
    const unsigned lanes = pnl_mapping_lanes(format->mapping), second = PNL_LVDS_SECOND_LINK;
    add(list, (struct pin){"lvds_clk", "LVDS pins", LINK_DOMAIN, 0, 5, 1, false});
    add(list, (struct pin){"lvds_d", "LVDS pins", LINK_DOMAIN, 0, 0, lanes, false});
    if (format->dual) {
        add(list, (struct pin){"lvds_clkb", "LVDS pins", LINK_DOMAIN, 0, second + 5, 1, false});
        add(list, (struct pin){"lvds_db", "LVDS pins", LINK_DOMAIN, 0, second, lanes, false});
    }
    for (unsigned link = 0; link <= format->dual; link++)
        for (unsigned lane = 0; lane < lanes; lane++)
            add_numbered(
                list, "word", lane, link ? "b" : "",
                (struct pin){"", "LVDS words", PIXEL_DOMAIN, 2 + link, 7 * lane, 7, false});
}

static void add_edp(struct pin_list *list, unsigned lanes)
{
    for (unsigned lane = 0; lane < lanes; lane++)
        add_numbered(list, "edp_lane", lane, "",
                     (struct pin){"", "eDP pins", LINK_DOMAIN, lane, 0, 20, false});
    add(list, (struct pin){"idle", "eDP status", LINK_DOMAIN, 0, PIN_IDLE, 1, false});
    add(list, (struct pin){"underflow", "eDP status", LINK_DOMAIN, 0, PIN_UNDERFLOW, 1, false});
    add(list, (struct pin){"overflow", "eDP status", PIXEL_DOMAIN, 1, PIN_OVERFLOW, 1, false});
    for (unsigned lane = 0; lane < lanes; lane++) {
        add_numbered(
            list, "edp_bytes", lane, "",
            (struct pin){"", "eDP before 8b/10b", LINK_DOMAIN, lane, PIN_BYTES, 16, false});
        add_numbered(list, "edp_k", lane, "",
                     (struct pin){"", "eDP before 8b/10b", LINK_DOMAIN, lane, PIN_K, 2, false});
    }
}

struct pin_list pins_of(const struct pnl_link *link)
{
    struct pin_list list = {0};
    add(&list, (struct pin){"de", "Timing", PIXEL_DOMAIN, 0, 32, 1, false});
    add(&list, (struct pin){"hs", "Timing", PIXEL_DOMAIN, 0, 33, 1, false});
    add(&list, (struct pin){"vs", "Timing", PIXEL_DOMAIN, 0, 34, 1, false});
    add(&list, (struct pin){"r", "Colour", PIXEL_DOMAIN, 0, 20, link->bpc, false});
    add(&list, (struct pin){"g", "Colour", PIXEL_DOMAIN, 0, 10, link->bpc, false});
    add(&list, (struct pin){"b", "Colour", PIXEL_DOMAIN, 0, 0, link->bpc, false});
    if (link->kind == PNL_LINK_LVDS)
        add_lvds(&list, &link->lvds);
    if (link->kind == PNL_LINK_EDP)
        add_edp(&list, link->edp.lanes);
    add(&list, (struct pin){"request", "Pixel port", PIXEL_DOMAIN, 1, PIN_REQUEST, 1, false});
    add(&list, (struct pin){"x", "Pixel port", PIXEL_DOMAIN, 1, 0, 16, true});
    add(&list, (struct pin){"y", "Pixel port", PIXEL_DOMAIN, 1, PIN_Y, 16, true});
    return list;
}
