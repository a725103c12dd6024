/* raspberry_pi.c: config.txt, with the firmware's timings or the overlay vc4-kms-dpi-generic. */
#include <stdlib.h>

#include "formats/panel/candidate/cvt.h"
#include "forms.h"
#include "mode/standard.h"

enum { TIMING_FIELDS = 17, CUSTOM_DMT = 87, CUSTOM_CTA = 65 };

/* The next line, without its comment. */
static bool take_setting(const char **at, char line[MAX_TEXT_LINE])
{
    if (!take_line(at, line))
        return false;
    /* A root shell's prompt ends in '#' too. */
    const char *command = strstr(line, "# vcgencmd");
    line[command && command > line ? strlen(line) : strcspn(line, "#")] = '\0';
    return true;
}

/* The text after `key=`, `key:0=` or `key `, or NULL. */
static const char *value_of(const char *line, const char *key)
{
    const char *at = strstr(line, key);
    if (!at || (at > line && is_name_character(at[-1])) || is_name_character(at[strlen(key)]))
        return NULL;
    at += strlen(key);
    at += *at == ':' && pnl_is_digit(at[1]) ? 2 : 0;
    return at + strspn(at, " \t=\"'");
}

/* The last value of a numeric setting, or -1. */
static int64_t setting(const char *text, const char *key)
{
    char line[MAX_TEXT_LINE];
    int64_t number = -1;
    while (take_setting(&text, line)) {
        const char *value = value_of(line, key);
        if (value && pnl_is_digit(*value))
            number = strtoll(value, NULL, pnl_starts_with(value, "0x") ? 16 : 10);
    }
    return number;
}

static void take_output_format(struct candidate *candidate, struct timing *t, int64_t format)
{
    static const int widths[16] = {0, 0, 16, 16, 16, 18, 18, 24};
    candidate_set_bus_width(candidate, widths[format & 15]);
    t->hs = level_of((t->hs == PNL_ACTIVE_HIGH) != (format >> 16 & 1));
    t->vs = level_of((t->vs == PNL_ACTIVE_HIGH) != (format >> 17 & 1));
    t->de = level_of(!(format >> 18 & 1));
    t->data_edge = format >> 9 & 1 ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
}

static void finish_firmware_mode(struct candidate *candidate, struct timing *t, const char *text,
                                 bool dpi)
{
    const int64_t format = setting(text, "dpi_output_format");
    dpi |= setting(text, "enable_dpi_lcd") == 1;
    if (dpi)
        candidate_set_link(candidate, "link", PNL_STATED, "parallel");
    if (dpi && format >= 0)
        take_output_format(candidate, t, format);
    candidate_add_timing(candidate, t);
}

static void read_timings_value(struct candidate *candidate, const char *value, const char *text,
                               bool dpi)
{
    const char *key = dpi ? "dpi_timings" : "hdmi_timings";
    double f[TIMING_FIELDS + 1] = {0};
    const size_t count = take_numbers(&value, ",", f, PNL_COUNT(f));
    const int64_t mode = setting(text, dpi ? "dpi_mode" : "hdmi_mode");
    struct timing t = {.number = {rounded(f[15]), rounded(f[0]), rounded(f[2]), rounded(f[3]),
                                  rounded(f[4]), rounded(f[5]), rounded(f[7]), rounded(f[8]),
                                  rounded(f[9])},
                       .hs = level_of(f[1] == 0),
                       .vs = level_of(f[6] == 0),
                       .refresh_hz = f[13],
                       .interlaced = f[14] != 0,
                       .origins.guessed = 7U << PNL_MODE_HS_LEVEL};
    if (count != TIMING_FIELDS && count != TIMING_FIELDS - 1)
        candidate_fail(candidate, "%s takes 17 numbers, and this has %s%zu", key,
                       count > TIMING_FIELDS ? "at least " : "", count);
    if (f[12] > 1)
        candidate_fail(candidate, "%s repeats pixels, which is not supported", key);
    if (mode >= 0 && mode != CUSTOM_DMT && mode != CUSTOM_CTA)
        candidate_note(candidate, PNL_CODE_PANEL_DISABLED,
                       "The firmware uses %s only with mode 87, and this file sets mode %lld.", key,
                       (long long)mode);
    candidate_note(
        candidate, PNL_CODE_POLARITY_GUESSED,
        "The polarities of %s are documented only as \"invert\". 1 is taken as active low, "
        "which is unsure.",
        key);
    finish_firmware_mode(candidate, &t, text, dpi);
}

/* A later line replaces an earlier one, but not across sections such as [pi4]. */
static bool read_timings(const char *text, bool dpi, struct candidates *candidates)
{
    char line[MAX_TEXT_LINE], kept[MAX_TEXT_LINE] = "", section[40] = "[all]";
    for (const char *at = text; candidates->count < 16;) {
        const bool more = take_setting(&at, line);
        const char *value = more ? value_of(line, dpi ? "dpi_timings" : "hdmi_timings") : NULL;
        if (value && pnl_is_digit(*value))
            snprintf(kept, sizeof kept, "%s", value);
        if (more && *skip_blanks(line) != '[')
            continue;
        if (*kept)
            read_timings_value(candidates_add(candidates, RANK_IN_USE, "%s", section), kept, text,
                               dpi);
        if (!more)
            break;
        *kept = '\0';
        snprintf(section, sizeof section, "%.39s", skip_blanks(line));
    }
    return candidates->count;
}

static bool read_cvt(const char *text, struct candidates *candidates)
{
    char line[MAX_TEXT_LINE];
    double f[7] = {0};
    for (const char *at = text, *value; take_setting(&at, line);)
        if ((value = value_of(line, "hdmi_cvt")))
            take_numbers(&value, "", memset(f, 0, sizeof f), PNL_COUNT(f));
    if (f[2] == 0)
        return false;
    struct candidate *candidate = candidates_add(candidates, RANK_IN_USE, "hdmi_cvt");
    struct pnl_mode mode;
    if (f[4] != 0 || f[5] != 0)
        candidate_fail(candidate,
                       "hdmi_cvt asks for margins or interlace, which are not supported");
    else if (cvt_mode((long)rounded(f[0]), (long)rounded(f[1]), f[2], f[6] != 0, &mode,
                      &candidate->failure)) {
        struct timing t = timing_of_mode(&mode);
        finish_firmware_mode(candidate, &t, text, false);
    }
    return true;
}

/* Group 1 is CTA, and group 2 DMT. */
static bool read_numbered_mode(const char *text, bool dpi, struct candidates *candidates)
{
    const int64_t group = setting(text, dpi ? "dpi_group" : "hdmi_group"),
                  number = setting(text, dpi ? "dpi_mode" : "hdmi_mode");
    struct pnl_standard_mode standard;
    char name[32];
    snprintf(name, sizeof name, "%s:%lld", group == 1 ? "vic" : "dmt", (long long)number);
    if ((group != 1 && group != 2) || (group == 2 && number == CUSTOM_DMT) ||
        !pnl_standard_find(name, &standard))
        return false;
    struct timing t = timing_of_mode(&standard.mode);
    finish_firmware_mode(candidates_add(candidates, RANK_IN_USE, "%s", name), &t, text, dpi);
    return true;
}

void read_pi_timings(const struct panel_input *input, struct candidates *candidates)
{
    const char *text = input->text;
    if (read_timings(text, true, candidates) || read_numbered_mode(text, true, candidates) ||
        read_timings(text, false, candidates) || read_cvt(text, candidates) ||
        read_numbered_mode(text, false, candidates))
        candidates->noun = "timing";
}

struct overlay {
    struct timing timing;
    double width_mm, height_mm;
    const struct bus_format *format; /* NULL for the default. */
    struct pnl_error error;
    bool seen;
};

static void take_switch(struct overlay *o, const char *name, size_t length, bool on)
{
    static const char *const formats[][2] = {
        {"rgb565|rgb565-padhi", "RGB565_1X16"},
        {"rgb666|bgr666|rgb666-padhi|bgr666-padhi", "RGB666_1X18"},
        {"rgb888|bgr888", "RGB888_1X24"}};
    struct timing *t = &o->timing;
    enum pnl_polarity *levels[] = {&t->hs, &t->vs, &t->de};
    static const char *const inverts[] = {"hsync-invert", "vsync-invert", "de-invert"};
    for (unsigned i = 0; i < 3; i++) {
        if (on && phrase_is_in(name, length, formats[i][0]))
            o->format = bus_format_find(formats[i][1]);
        if (phrase_is_in(name, length, inverts[i])) {
            *levels[i] = level_of(!on);
            pnl_origin_set(&t->origins, PNL_MODE_HS_LEVEL + i, PNL_STATED);
        }
    }
    if (phrase_is_in(name, length, "pixclk-invert")) {
        t->data_edge = on ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
        pnl_origin_set(&t->origins, PNL_MODE_DATA_EDGE, PNL_STATED);
    }
    t->interlaced |= on && phrase_is_in(name, length, "interlaced");
}

static void take_parameter(struct overlay *o, const char *name)
{
    static const char *const names[TIMING_NUMBERS] = {
        "clock-frequency", "hactive", "hfp", "hsync", "hbp", "vactive", "vfp", "vsync", "vbp"};
    const size_t length = strcspn(name, "=, \t");
    const char *sign = skip_blanks(name + length),
               *value = *sign == '=' ? skip_blanks(sign + 1) : "on";
    char *end = NULL;
    const int64_t number = strtoll(value, &end, pnl_starts_with(value, "0x") ? 16 : 10);
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        if (!phrase_is_in(name, length, names[v]))
            continue;
        if (end == value || !strchr(", \t\"'", *end))
            pnl_error_set(&o->error, "%s: '%.*s' is not a whole number", names[v],
                          (int)strcspn(value, ",") % 40, value);
        o->timing.number[v] = number;
        pnl_origin_set(&o->timing.origins, v, PNL_STATED);
        o->seen = true;
    }
    if (phrase_is_in(name, length, "width-mm|height-mm"))
        *(*name == 'w' ? &o->width_mm : &o->height_mm) = (double)number;
    if (phrase_is_in(name, length, "bus-format") && !(o->format = bus_format_find(value)))
        pnl_error_set(&o->error, "the bus-format %#llx is not modelled",
                      (unsigned long long)number);
    take_switch(o, name, length, !phrase_is_in(value, name_length(value), "off|no|false|0"));
}

/* The overlay's default syncs have changed over time, so they are left unstated. */
void read_pi_overlay(const struct panel_input *input, struct candidates *candidates)
{
    struct overlay o = {.timing = {.number = {29500000, 800, 24, 72, 96, 480, 3, 10, 7},
                                   .de = PNL_ACTIVE_HIGH,
                                   .origins.derived = ~0U}};
    char line[MAX_TEXT_LINE];
    bool applies = true; /* A dtparam line applies to the preceding overlay. */
    for (const char *at = input->text; take_setting(&at, line);) {
        const char *overlay = value_of(line, "dtoverlay"), *list = value_of(line, "dtparam");
        if (overlay) {
            applies = pnl_starts_with(overlay, "vc4-kms-dpi-generic");
            o.seen |= applies;
            list = overlay + strcspn(overlay, ",:");
        }
        for (; applies && list && *list; list += strcspn(list, ","))
            take_parameter(&o, list += strspn(list, ",: \t"));
    }
    if (!o.seen)
        return;
    struct candidate *candidate = candidates_add(candidates, RANK_IN_USE, "vc4-kms-dpi-generic");
    candidate_fail(candidate, "%s", o.error.message);
    candidate_set_link(candidate, "link", PNL_STATED, "parallel");
    if (o.format)
        candidate_set_bus_format(candidate, o.format);
    else
        candidate_set_link(candidate, "bpc", PNL_DERIVED, "6");
    candidate_set_size_mm(candidate, o.width_mm, o.height_mm);
    candidate_add_timing(candidate, &o.timing);
}

bool write_pi_timings(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    const double hz = pnl_mode_refresh_hz(mode);
    const unsigned format = 0x10 | (output->link->bpc == 6 ? 5U : 7U) |
                            (unsigned)(mode->data_edge == PNL_DATA_ON_FALLING) << 9 |
                            (unsigned)mode->de_active_low << 18;
    if (output->link->bpc > 8)
        return PNL_FAIL(error, "a Raspberry Pi's DPI has at most 8 bits per colour; add --bpc 8");
    fprintf(output->file,
            "enable_dpi_lcd=1\ndisplay_default_lcd=1\ndpi_group=2\ndpi_mode=87\n"
            "dpi_output_format=0x%06x\ndpi_timings=%d %d %d %d %d %d %d %d %d %d 0 0 0 %.0f 0 %lld "
            "%d\n",
            format, h->active, h->polarity != PNL_ACTIVE_HIGH, h->front, h->sync, h->back,
            v->active, v->polarity != PNL_ACTIVE_HIGH, v->front, v->sync, v->back, hz,
            (long long)mode->clock_hz, 2 * h->active > 3 * v->active ? 3 : 1);
    pnl_findings_add(output->notes, PNL_CODE_POLARITY_GUESSED, PNL_NO_TIME,
                     "The polarities of dpi_timings are documented only as \"invert\". 1 is "
                     "written for active low, which is unsure.");
    return true;
}
