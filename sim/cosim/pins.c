#include "pins.h"

#include <string.h>

#include "base/text.h"

struct row {
    struct pin pin;
    unsigned shape;
};

#define ROW(domain, name, group, word, shift, width, shape)                                        \
    {{name, group, domain, word, shift, width, (shape) == DECIMAL}, shape},
#define PIXEL_ROW(port, name, group, word, shift, width, shape, value)                             \
    ROW(PIXEL_DOMAIN, name, group, word, shift, width, shape)
#define LINK_ROW(port, name, group, word, shift, width, shape, value)                              \
    ROW(LINK_DOMAIN, name, group, word, shift, width, shape)
#define CONTROL_PIN(port, name, group, word, shift, width, shape, value)                           \
    {name, group, PIXEL_DOMAIN, word, shift, width, false},

static const struct row video_rows[] = {VIDEO_PIXEL_PINS(PIXEL_ROW)};
static const struct row lvds_rows[] = {LVDS_LINK_PINS(LINK_ROW) LVDS_PIXEL_PINS(PIXEL_ROW)};
static const struct row edp_rows[] = {EDP_LINK_PINS(LINK_ROW) EDP_PIXEL_PINS(PIXEL_ROW)};
static const struct row lane_rows[] = {EDP_LANE_PINS(LINK_ROW)};

const struct pin *control_pins(unsigned *count)
{
    static const struct pin pins[] = {CONTROL_PIXEL_PINS(CONTROL_PIN)};
    *count = PNL_COUNT(pins);
    return pins;
}

static struct pin *add(struct pin_list *list, struct pin pin, unsigned lane)
{
    char *number = strchr(pin.name, '#');
    if (number)
        *number = (char)('0' + lane);
    list->items[list->count] = pin;
    return &list->items[list->count++];
}

static void add_row(struct pin_list *list, const struct row *row, const struct pnl_link *link,
                    unsigned lane)
{
    const unsigned shape = row->shape % IF_DUAL, lvds_lanes = pnl_mapping_lanes(link->lvds.mapping);
    const unsigned count = shape == COLOURS ? 3 : shape == LANE_WORDS ? lvds_lanes : 1;
    for (unsigned i = 0; i < count && (link->lvds.dual || row->shape < IF_DUAL); i++) {
        struct pin *pin = add(list, row->pin, lane + i);
        pin->word += lane;
        pin->shift += shape == COLOURS ? 20 - 10 * i : 7 * i;
        pin->width = shape == COLOURS      ? link->bpc
                     : shape == LANE_WORDS ? 7
                     : shape == LANE_BITS  ? lvds_lanes
                                           : pin->width;
        if (shape == COLOURS)
            memcpy(pin->name, (char[]){row->pin.name[i], '\0'}, 2);
    }
}

static void add_group(struct pin_list *list, const char *group, const struct row *rows,
                      size_t count, const struct pnl_link *link, unsigned lane)
{
    for (const struct row *row = rows; row < rows + count; row++)
        if (row->pin.group && strcmp(row->pin.group, group) == 0)
            add_row(list, row, link, lane);
}

struct pin_list pins_of(const struct pnl_link *link)
{
    static const char *const groups[] = {TRANSMITTER_GROUPS};
    struct pin_list list = {0};
    for (size_t g = 0; g < PNL_COUNT(groups); g++) {
        add_group(&list, groups[g], video_rows, PNL_COUNT(video_rows), link, 0);
        if (link->kind == PNL_LINK_LVDS)
            add_group(&list, groups[g], lvds_rows, PNL_COUNT(lvds_rows), link, 0);
        if (link->kind == PNL_LINK_EDP)
            add_group(&list, groups[g], edp_rows, PNL_COUNT(edp_rows), link, 0);
        for (unsigned lane = 0; link->kind == PNL_LINK_EDP && lane < link->edp.lanes; lane++)
            add_group(&list, groups[g], lane_rows, PNL_COUNT(lane_rows), link, lane);
    }
    return list;
}
