#include "timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats/panel/source/scan.h"

enum { GUESSED_HZ = 60 };

struct pnl_label timing_size(const struct timing *timing)
{
    struct pnl_label size;
    snprintf(size.text, sizeof size.text, "%lldx%lld", (long long)timing->number[PNL_MODE_HACTIVE],
             (long long)timing->number[PNL_MODE_VACTIVE]);
    return size;
}

void timing_set_sums(struct timing *timing, int axis, const double sums[AXIS_NUMBERS])
{
    int64_t *parts = timing_axis(timing, axis);
    for (int i = 0; i < AXIS_NUMBERS; i++)
        parts[i] = rounded(sums[i]) - (i ? rounded(sums[i - 1]) : 0);
    /* The builder clips a sync that ends past the total, with a warning. */
    timing->total[axis] = rounded(sums[3]);
    parts[3] = parts[3] < 0 ? TIMING_OPEN : parts[3];
}

void timing_set_min_typ_max(struct timing *timing, enum pnl_mode_value value, const double *numbers,
                            size_t count)
{
    struct pnl_range range = {false, rounded(numbers[0]), rounded(numbers[0])};
    for (size_t i = 1; i < count; i++) {
        const int64_t number = rounded(numbers[i]);
        range = (struct pnl_range){true, number < range.min ? number : range.min,
                                   number > range.max ? number : range.max};
    }
    timing->number[value] = rounded(numbers[count / 2]);
    timing->range[value] = range;
}

void timing_repeat_lines(struct timing *timing, int times)
{
    for (unsigned v = PNL_MODE_VACTIVE; times > 1 && v <= PNL_MODE_VBACK; v++) {
        timing->number[v] *= timing->number[v] == TIMING_OPEN ? 1 : times;
        pnl_origin_set(&timing->origins, v, PNL_DERIVED);
    }
    timing->total[1] *= times;
}

void timing_set_drm_flags(struct timing *timing, int64_t flags)
{
    timing->hs = flags & 3 ? level_of(flags & 1) : PNL_POLARITY_UNSTATED;
    timing->vs = flags & 12 ? level_of(flags & 4) : PNL_POLARITY_UNSTATED;
    timing->interlaced = flags & 0x10;
    timing_repeat_lines(timing, flags & 0x20 ? 2 : 1);
}

struct timing timing_of_mode(const struct pnl_mode *mode)
{
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    struct timing timing = {.number = {mode->clock_hz, h->active, h->front, h->sync, h->back,
                                       v->active, v->front, v->sync, v->back},
                            .hs = h->polarity,
                            .vs = v->polarity,
                            .interlaced = mode->interlaced,
                            .origins = mode->origins};
    memcpy(timing.name, mode->name, sizeof timing.name);
    return timing;
}

static bool is_taken(const struct candidate *candidate, const char *section)
{
    for (size_t i = 0; i < candidate->key_count; i++)
        if (pnl_same_name(candidate->keys[i].section, section))
            return true;
    return false;
}

/* Starts a [mode] section. A duplicate name gets a number. */
static void open_mode(struct candidate *candidate, const struct timing *t)
{
    char name[48] = "";
    pnl_append(name, sizeof name, "%s", t->name + strspn(t->name, " \t:"));
    if (!*name)
        pnl_append(name, sizeof name, "%s", timing_size(t).text);
    snprintf(candidate->mode_section, sizeof candidate->mode_section, "mode %s", name);
    for (unsigned number = 2; is_taken(candidate, candidate->mode_section); number++)
        snprintf(candidate->mode_section, sizeof candidate->mode_section,
                 pnl_is_digit(name[strlen(name) - 1]) ? "mode %.32s#%u" : "mode %.32s%u", name,
                 number);
}

static bool check_numbers(struct candidate *candidate, const struct timing *t)
{
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        const int64_t number = t->number[v], most = v ? PNL_MAX_TOTAL : UINT32_MAX;
        if (number != TIMING_OPEN && (number < 0 || number > most || t->range[v].min < 0))
            return candidate_fail(candidate, "%s comes to %lld, which is %s",
                                  pnl_mode_value_names()[v],
                                  (long long)(t->range[v].min < 0 ? t->range[v].min : number),
                                  number > most ? "past the limit" : "negative");
    }
    return true;
}

static int64_t total_of(const struct timing *t, int axis)
{
    int64_t total = 0;
    for (int i = 0; i < AXIS_NUMBERS; i++) {
        const int64_t part = t->number[PNL_MODE_HACTIVE + AXIS_NUMBERS * axis + i];
        if (part == TIMING_OPEN)
            return t->total[axis] > PNL_MAX_TOTAL ? PNL_MAX_TOTAL + 1 : t->total[axis];
        total += part;
    }
    return total;
}

static void put_clock(struct candidate *candidate, const struct timing *t)
{
    const int64_t stated = t->number[PNL_MODE_CLOCK],
                  guess = GUESSED_HZ * total_of(t, 0) * total_of(t, 1);
    const bool has_rate = t->refresh_hz >= 1 && t->refresh_hz <= 10000 && !t->interlaced;
    if (has_rate)
        candidate_set(candidate, candidate->mode_section, "refresh", PNL_STATED, "%.3f",
                      t->refresh_hz);
    if (!stated && has_rate)
        return;
    candidate_set(candidate, candidate->mode_section, "clock",
                  stated ? pnl_origin_of(t->origins, PNL_MODE_CLOCK) : PNL_GUESSED, "%lld Hz",
                  (long long)(stated ? stated : guess));
    if (!stated)
        candidate_note(candidate, PNL_CODE_CLOCK_GUESSED,
                       "Mode %s gives no pixel clock. %s, for 60 Hz, is a guess.",
                       candidate->mode_section + strlen("mode "),
                       pnl_format_quantity(guess, PNL_UNIT_HZ).text);
}

static void put_limit(struct candidate *candidate, const char *key, struct pnl_range range,
                      enum pnl_unit unit)
{
    if (range.stated && range.min < range.max)
        candidate_set(candidate, "limits", key, PNL_STATED, "%s",
                      pnl_format_range(range, unit).text);
}

static void put_limits(struct candidate *candidate, const struct timing *t)
{
    put_limit(candidate, "clock", t->range[PNL_MODE_CLOCK], PNL_UNIT_HZ);
    for (int axis = 0; axis < 2; axis++) {
        struct pnl_range total = {true, total_of(t, axis), total_of(t, axis)};
        for (int i = 1; i < AXIS_NUMBERS; i++) {
            const int v = PNL_MODE_HACTIVE + AXIS_NUMBERS * axis + i;
            const struct pnl_range range = t->range[v];
            put_limit(candidate, pnl_mode_value_names()[v], range, PNL_UNIT_COUNT);
            if (!range.stated || t->number[v] == TIMING_OPEN)
                continue;
            total.min += range.min - t->number[v];
            total.max = range.max == PNL_UNBOUNDED || total.max == PNL_UNBOUNDED
                            ? PNL_UNBOUNDED
                            : total.max + range.max - t->number[v];
        }
        put_limit(candidate, axis ? "vtotal" : "htotal", total, PNL_UNIT_COUNT);
    }
}

void candidate_add_timing(struct candidate *candidate, const struct timing *t)
{
    const char *const words[] = {pnl_polarity_name(t->hs), pnl_polarity_name(t->vs),
                                 pnl_polarity_name(t->de), pnl_data_edge_name(t->data_edge)};
    if (candidate->mode_count++ == PNL_MAX_MODES)
        candidate_note(candidate, PNL_CODE_TOO_MANY_MODES, "Modes after the first %d are left out.",
                       PNL_MAX_MODES);
    if (candidate->mode_count > PNL_MAX_MODES || !check_numbers(candidate, t))
        return;
    open_mode(candidate, t);
    put_clock(candidate, t);
    for (unsigned v = PNL_MODE_HACTIVE; v < PNL_MODE_VALUES; v++) {
        const char *key = pnl_mode_value_names()[v], *section = candidate->mode_section;
        const enum pnl_origin origin = pnl_origin_of(t->origins, v);
        const int axis = v >= PNL_MODE_VACTIVE;
        if (v >= TIMING_NUMBERS && words[v - TIMING_NUMBERS])
            candidate_set(candidate, section, key, origin, "%s", words[v - TIMING_NUMBERS]);
        else if (v < TIMING_NUMBERS && t->number[v] != TIMING_OPEN)
            candidate_set(candidate, section, key, origin, "%lld", (long long)t->number[v]);
        else if (v < TIMING_NUMBERS)
            candidate_set(candidate, section, axis ? "vtotal" : "htotal", PNL_STATED, "%lld",
                          (long long)t->total[axis]);
    }
    if (t->interlaced)
        candidate_set(candidate, candidate->mode_section, "interlaced", PNL_STATED, "yes");
    if (candidate->mode_count == 1)
        put_limits(candidate, t);
}

void candidate_set_link(struct candidate *candidate, const char *key, enum pnl_origin origin,
                        const char *value)
{
    candidate_set(candidate, "panel", key, origin, "%s", value);
}

void candidate_set_link_number(struct candidate *candidate, const char *key, int64_t value)
{
    candidate_set(candidate, "panel", key, PNL_STATED, "%lld", (long long)value);
}

void candidate_note_dsi(struct candidate *candidate)
{
    candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                   "The panel is on DSI, which is not modelled. Only its timing is taken.");
}

unsigned bpc_of_bus_width(int64_t width)
{
    return width == 16 || width == 18 ? 6 : width == 24 ? 8 : width == 30 ? 10 : 0;
}

void candidate_set_bus_width(struct candidate *candidate, int64_t width)
{
    if (bpc_of_bus_width(width))
        candidate_set(candidate, "panel", "bpc", width == 16 ? PNL_DERIVED : PNL_STATED, "%u",
                      bpc_of_bus_width(width));
}

const struct bus_format *bus_format_find(const char *text)
{
    static const struct bus_format formats[] = {
        {"RGB565_1X16", 0x1017, 16, NULL},
        {"RGB565_1X24_CPADHI", 0x1022, 16, NULL},
        {"RGB666_1X18", 0x1009, 18, NULL},
        {"BGR666_1X18", 0x1023, 18, NULL},
        {"RGB666_1X24_CPADHI", 0x1015, 18, NULL},
        {"BGR666_1X24_CPADHI", 0x1024, 18, NULL},
        {"RGB888_1X24", 0x100a, 24, NULL},
        {"RBG888_1X24", 0x100e, 24, NULL},
        {"BGR888_1X24", 0x1013, 24, NULL},
        {"GBR888_1X24", 0x1014, 24, NULL},
        {"RGB101010_1X30", 0x1018, 30, NULL},
        {"RGB666_1X7X3_SPWG", 0x1010, 18, "jeida-18"},
        {"RGB666_1X7X3_JEIDA", -1, 18, "jeida-18"},
        {"RGB888_1X7X4_SPWG", 0x1011, 24, "vesa-24"},
        {"RGB888_1X7X4_JEIDA", 0x1012, 24, "jeida-24"},
        {"RGB101010_1X7X5_SPWG", 0x1025, 30, "vesa-30"},
        {"RGB101010_1X7X5_JEIDA", 0x1026, 30, "jeida-30"},
    };
    const int64_t code = strtoll(text + strspn(text, "<( \t"), NULL, 0);
    for (size_t i = 0; i < PNL_COUNT(formats); i++)
        if (strstr(text, formats[i].name) || (code > 0 && code == formats[i].code))
            return &formats[i];
    return NULL;
}

void candidate_set_bus_format(struct candidate *candidate, const struct bus_format *format)
{
    candidate_set_link(candidate, "link", PNL_STATED, format->mapping ? "lvds" : "parallel");
    if (format->mapping)
        candidate_set_link(candidate, "mapping", PNL_STATED, format->mapping);
    candidate_set_bus_width(candidate, format->width);
}
