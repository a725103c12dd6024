/* esphome.c: ESPHome's RGB displays. It goes by lines and indents, because pastes are seldom whole
 * YAML documents. */
#include "forms.h"

enum { MOST_KEYS = 512 };

struct entry {
    char key[40], value[88];
    int indent;
    bool starts_item;
};

struct display {
    const struct entry *entries, *end; /* Its own. */
    const char *text;
    struct offer *offer;
};

/* Reads `[- ]key: value`, without quotes and comment. */
static bool read_entry(const char *line, struct entry *entry)
{
    const char *key = line + strspn(line, " \t-"), *value = skip_blanks(key + name_length(key));
    if (*value != ':' || !name_length(key))
        return false;
    *entry = (struct entry){.indent = (int)(key - line),
                            .starts_item = memchr(line, '-', (size_t)(key - line))};
    pnl_append(entry->key, sizeof entry->key, "%.*s", (int)name_length(key), key);
    value += 1 + strspn(value + 1, " \t\"'");
    size_t length = strcspn(value, "#\"'");
    while (length && pnl_is_space(value[length - 1]))
        length--;
    pnl_append(entry->value, sizeof entry->value, "%.*s", (int)length, value);
    return true;
}

static bool find_substitution(const char *text, const char *name, struct entry *found)
{
    char line[LONGEST_SCANNED_LINE];
    text = strstr(text, "substitutions:");
    while (text && take_line(&text, line))
        if (read_entry(line, found) && is_listed(name, name_length(name), found->key))
            return true;
    return false;
}

/* The value of the display's first such key, with `$name` and `${name}` filled in. */
static bool look_up(const struct display *d, const char *key, struct entry *found)
{
    const struct entry *e = d->entries;
    while (e < d->end && strcmp(e->key, key) != 0)
        e++;
    if (e == d->end)
        return false;
    *found = *e;
    char *mark = NULL;
    for (int round = 0; round < 8 && (mark = strchr(found->value, '$')); round++) {
        struct entry named;
        const char *name = skip_blanks(mark + 1 + (mark[1] == '{')),
                   *rest = name + name_length(name);
        if (!find_substitution(d->text, name, &named))
            return offer_fail(d->offer, "%s: the substitution %s is not defined in this file", key,
                              mark);
        rest += mark[1] == '{' ? strspn(rest, " }") : 0;
        pnl_append(named.value, sizeof named.value, "%s", rest);
        *mark = '\0';
        pnl_append(found->value, sizeof found->value, "%s", named.value);
    }
    return true;
}

static bool read_quantity(const struct display *d, const char *key, enum pnl_unit unit,
                          int64_t *value)
{
    struct entry entry;
    struct pnl_error cause;
    if (!look_up(d, key, &entry))
        return false;
    if (!pnl_parse_quantity(entry.value, unit, value, &cause))
        offer_fail(d->offer, "%s: %s", key, cause.message);
    return true;
}

/* `width` and `height` below it, or WxH, [W, H] or {width: W, height: H} in its line. */
static void read_size(const struct display *d, struct timing *t)
{
    int64_t *sizes[] = {&t->number[PNL_MODE_HACTIVE], &t->number[PNL_MODE_VACTIVE]};
    struct entry entry = {0};
    if (look_up(d, "dimensions", &entry) && *entry.value) {
        const char *at = entry.value, *height = strstr(at, "height"), *width = strstr(at, "width");
        for (int i = 0; i < 2; i++)
            for (at += strcspn(at, "0123456789");
                 pnl_is_digit(*at) && *sizes[i ^ (height && width > height)] < 1 << 20; at++) {
                int64_t *size = sizes[i ^ (height && width > height)];
                *size = 10 * *size + (*at - '0');
            }
    } else {
        read_quantity(d, "width", PNL_UNIT_COUNT, sizes[0]);
        read_quantity(d, "height", PNL_UNIT_COUNT, sizes[1]);
    }
    if (!*sizes[0] || !*sizes[1])
        offer_fail(d->offer,
                   "the display has no dimensions; add them, also where its model has its own");
}

static void read_display(const struct display *d, const char *platform)
{
    static const char *const keys[TIMING_NUMBERS] = {NULL,
                                                     NULL,
                                                     "hsync_front_porch",
                                                     "hsync_pulse_width",
                                                     "hsync_back_porch",
                                                     NULL,
                                                     "vsync_front_porch",
                                                     "vsync_pulse_width",
                                                     "vsync_back_porch"};
    struct entry model, inverted;
    struct timing t = {0};
    const bool has_model =
        look_up(d, "model", &model) && !is_listed(model.value, strlen(model.value), "custom|rpi");
    bool falling = true;
    read_size(d, &t);
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        if (!keys[v] || read_quantity(d, keys[v], PNL_UNIT_COUNT, &t.number[v]))
            continue;
        if (has_model)
            offer_fail(d->offer,
                       "%s is left to the model %s, whose figures are not known here; add it",
                       keys[v], model.value);
        t.number[v] = v == PNL_MODE_HFRONT ? 20 : 10;
        pnl_origin_set(&t.origins, v, PNL_DERIVED);
    }
    if (!read_quantity(d, "pclk_frequency", PNL_UNIT_HZ, &t.number[PNL_MODE_CLOCK]) && !has_model &&
        *platform) {
        t.number[PNL_MODE_CLOCK] = pnl_same_name(platform, "mipi_rgb") ? 8000000 : 16000000;
        pnl_origin_set(&t.origins, PNL_MODE_CLOCK, PNL_DERIVED);
    }
    if (look_up(d, "pclk_inverted", &inverted) && pnl_parse_switch(inverted.value, &falling, NULL))
        t.data_edge = falling ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
    if (pnl_same_name(platform, "mipi_dsi"))
        offer_note(d->offer, PNL_CODE_LINK_UNSUPPORTED,
                   "The panel is on DSI, which is not modelled. Only its timing is taken.");
    else
        offer_link(d->offer, "link", PNL_DERIVED, "parallel");
    offer_timing(d->offer, &t);
}

static void end_item(const struct entry *entries, size_t count, const char *text,
                     struct offers *offers)
{
    struct display d = {entries, entries + count, text, NULL};
    const char *platform = "";
    bool has_porch = false;
    for (const struct entry *e = entries; e < d.end; e++) {
        platform = !*platform && !strcmp(e->key, "platform") ? e->value : platform;
        has_porch |= !strcmp(e->key, "hsync_back_porch") || !strcmp(e->key, "hsync_pulse_width");
    }
    if (!count || !strcmp(entries->key, "substitutions") ||
        (!has_porch && !is_listed(platform, strlen(platform), "rpi_dpi_rgb|st7701s|mipi_rgb")))
        return;
    d.offer = offers_add(offers, RANK_IN_USE, "display %u (%s)", offers->count + 1, platform);
    offers->noun = "display";
    read_display(&d, platform);
}

/* An item ends at the next one of its list, or where the indent falls below its own. */
void read_esphome(const struct panel_input *input, struct offers *offers)
{
    static const char *const tops = "display|substitutions";
    struct entry entries[MOST_KEYS], entry;
    char line[LONGEST_SCANNED_LINE];
    size_t count = 0;
    for (const char *at = input->text; offers->count < 16 && take_line(&at, line);) {
        if (!read_entry(line, &entry))
            continue;
        const bool is_item = count && entries->starts_item;
        if (count && ((is_item && entry.indent < entries->indent) ||
                      is_listed(entry.key, strlen(entry.key), tops) ||
                      (entry.starts_item && (is_item ? entry.indent == entries->indent
                                                     : !strcmp(entry.key, "platform") ||
                                                           !strcmp(entries->key, "display"))))) {
            end_item(entries, count, input->text, offers);
            count = 0;
        }
        if (count < MOST_KEYS)
            entries[count++] = entry;
    }
    end_item(entries, count, input->text, offers);
}
