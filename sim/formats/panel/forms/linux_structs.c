/* linux_structs.c: struct drm_display_mode, DRM_MODE() and struct display_timing, with the
 * panel_desc that points to them. */
#include <stdlib.h>

#include "formats/panel/source/fields.h"
#include "forms.h"
#include "support/process.h"

static const struct field_constant drm_constants[] = {{"DRM_MODE_FLAG_PHSYNC", 1},
                                                      {"DRM_MODE_FLAG_NHSYNC", 2},
                                                      {"DRM_MODE_FLAG_PVSYNC", 4},
                                                      {"DRM_MODE_FLAG_NVSYNC", 8},
                                                      {"DRM_MODE_FLAG_INTERLACE", 0x10},
                                                      {"DRM_MODE_FLAG_DBLSCAN", 0x20},
                                                      {"DRM_MODE_", 0},
                                                      {"DISPLAY_FLAGS_", 0},
                                                      {0}};

/* DE level and clock edge have the same names in a timing's flags and in bus_flags. */
static void take_bus_flags(struct timing *t, const char *flags)
{
    if (text_mentions(flags, "_DE_LOW|_DE_HIGH"))
        t->de = level_of(text_mentions(flags, "_DE_HIGH"));
    if (text_mentions(flags, "PIXDATA_POSEDGE|PIXDATA_DRIVE_POSEDGE|PIXDATA_SAMPLE_NEGEDGE"))
        t->data_edge = PNL_DATA_ON_RISING;
    else if (text_mentions(flags, "PIXDATA_NEGEDGE|PIXDATA_DRIVE_NEGEDGE|PIXDATA_SAMPLE_POSEDGE"))
        t->data_edge = PNL_DATA_ON_FALLING;
}

static void read_drm_mode(struct record *r, struct timing *t)
{
    static const char *const names[2][AXIS_NUMBERS] = {
        {"hdisplay", "hsync_start", "hsync_end", "htotal"},
        {"vdisplay", "vsync_start", "vsync_end", "vtotal"}};
    double khz = 0, flags = 0;
    if (!record_number(r, "clock", &khz))
        record_number(r, "vrefresh", &t->refresh_hz);
    t->number[PNL_MODE_CLOCK] = rounded(khz * 1e3);
    for (int axis = 0; axis < 2; axis++) {
        double sums[AXIS_NUMBERS];
        for (int i = 0; i < AXIS_NUMBERS; i++)
            sums[i] = record_require(r, names[axis][i]);
        timing_set_sums(t, axis, sums);
    }
    record_number(r, "flags", &flags);
    timing_set_drm_flags(t, rounded(flags));
}

/* Also accepts U-Boot's `.typ` alone, and struct videomode's single numbers. */
static void read_display_timing(struct record *r, struct timing *t)
{
    static const char *const names[TIMING_NUMBERS] = {"pixelclock",   "hactive",     "hfront_porch",
                                                      "hsync_len",    "hback_porch", "vactive",
                                                      "vfront_porch", "vsync_len",   "vback_porch"};
    const struct field_text flags = record_text(r, "flags");
    for (unsigned v = 0; v < TIMING_NUMBERS; v++) {
        const struct field *field = record_field(r, names[v]);
        double numbers[3] = {0};
        const size_t count =
            field ? record_numbers(r, field->name, field->length, field->value, numbers, 3) : 0;
        if (count == 2)
            pnl_error_set(&r->error, "%s takes minimum, typical and maximum", names[v]);
        else if (count)
            timing_set_min_typ_max(t, (enum pnl_mode_value)v, numbers, count);
        else if (v != PNL_MODE_CLOCK)
            record_require(r, names[v]);
    }
    if (text_mentions(flags.text, "HSYNC_LOW|HSYNC_HIGH"))
        t->hs = level_of(text_mentions(flags.text, "HSYNC_HIGH"));
    if (text_mentions(flags.text, "VSYNC_LOW|VSYNC_HIGH"))
        t->vs = level_of(text_mentions(flags.text, "VSYNC_HIGH"));
    t->interlaced = text_mentions(flags.text, "INTERLACED");
    take_bus_flags(t, flags.text);
}

/* Finds the first panel description that points to this variable. */
static bool find_description(struct fields *fields, const char *variable, struct record *found)
{
    for (const struct field *f = fields->items; *variable && f < fields->items + fields->count;
         f++) {
        const char *target = skip_blanks(f->value + (*f->value == '&'));
        if (f->block && phrase_is_in(target, name_length(target), variable) &&
            phrase_is_in(f->name, f->length,
                         "modes|mode|timings|timing|display_mode|default_mode")) {
            *found = (struct record){fields, f->block, {""}};
            return true;
        }
    }
    return false;
}

static void read_delays(struct record *desc, struct candidate *candidate)
{
    static const char *const delays[][3] = {{"prepare", "vdd-rise-90", "video-on"},
                                            {"enable", "video-on", "led-on"},
                                            {"disable", "led-off", "video-off"},
                                            {"unprepare", "vdd-fall-10", "vdd-rise-10"}};
    for (size_t i = 0; i < PNL_COUNT(delays) && record_field(desc, "delay"); i++) {
        char section[32];
        double ms = 0;
        if (!record_number(desc, delays[i][0], &ms) || ms <= 0)
            continue;
        snprintf(section, sizeof section, "interval %s", delays[i][0]);
        candidate_set(candidate, section, "from", PNL_STATED, "%s", delays[i][1]);
        candidate_set(candidate, section, "to", PNL_STATED, "%s", delays[i][2]);
        candidate_set(candidate, section, "limits", PNL_STATED, "%.0f ms..", ms);
        candidate_set(candidate, section, "inferred", PNL_STATED, "yes");
    }
}

static void read_description(struct record *desc, struct candidate *candidate)
{
    const struct field_text type = record_text(desc, "connector_type"),
                            format_name = record_text(desc, "bus_format");
    const struct bus_format *format = bus_format_find(format_name.text);
    double bpc = 0, width = 0, height = 0;
    if (record_number(desc, "bpc", &bpc))
        candidate_set_bus_width(candidate, 3 * rounded(bpc));
    if (format && !text_mentions(type.text, "_eDP|_DSI"))
        candidate_set_bus_format(candidate, format);
    if (text_mentions(type.text, "_LVDS|_eDP") || (text_mentions(type.text, "_DPI") && !format))
        candidate_set_link(candidate, "link", PNL_STATED,
                           text_mentions(type.text, "_LVDS")  ? "lvds"
                           : text_mentions(type.text, "_eDP") ? "edp"
                                                              : "parallel");
    if (text_mentions(type.text, "_DSI") || (!format && strstr(format_name.text, "MEDIA_BUS")))
        candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                       "%.60s is not modelled. Only the timing is taken.",
                       text_mentions(type.text, "_DSI") ? "DSI" : format_name.text);
    if (format && format->mapping &&
        text_mentions(record_text(desc, "bus_flags").text, "LSB_TO_MSB"))
        candidate_set_link(candidate, "mirror", PNL_STATED, "on");
    record_number(desc, "width_mm|width", &width);
    record_number(desc, "height_mm|height", &height);
    candidate_set_size_mm(candidate, width, height);
    read_delays(desc, candidate);
}

/* Modes in the same array belong to one panel. */
static void add_mode(struct record *r, struct timing *t, struct candidates *candidates)
{
    const struct field_block *block = &r->fields->blocks[r->block];
    struct candidate *candidate =
        candidates->count ? candidates->items[candidates->count - 1] : NULL;
    struct record desc = {
        r->fields, block->parent && block->named ? block->parent : r->block, {""}};
    const bool described = find_description(r->fields, block->name, &desc);
    const char *name = *block->name ? block->name : "a mode";
    const bool same_array = candidate && !block->named && pnl_starts_with(candidate->label, name) &&
                            candidate->label[strlen(name)] == ',';
    struct record whole_text = {r->fields, 0, {""}};
    /* A single-panel driver sets its bus format in code. */
    if (!described && !candidates->count &&
        (record_field(&whole_text, "bus_format") || record_field(&whole_text, "bpc")) &&
        !*whole_text.error.message)
        desc = whole_text;
    if (!same_array) {
        candidate = candidates_add(candidates, RANK_IN_USE, "%s, %s", name, timing_size(t).text);
        read_description(&desc, candidate);
    }
    take_bus_flags(t, record_text(&desc, "bus_flags").text);
    candidate_fail(candidate, "%s", r->error.message);
    candidate_add_timing(candidate, t);
    candidates->noun = "panel";
}

/* DRM_MODE(name, type, kHz, H sums, skew, V sums, scan, flags) */
static void read_macro_call(struct fields *fields, const char *at, struct candidate *candidate)
{
    struct record r = {fields, 0, {""}};
    struct timing t = {0};
    double f[14] = {0};
    size_t count = 0;
    for (int depth = 0; *at && depth >= 0 && *at != ';'; at++) {
        if (!depth && *at == ',' && ++count >= 2 && count < PNL_COUNT(f))
            record_numbers(&r, "DRM_MODE", strlen("DRM_MODE"), pnl_skip_spaces(at + 1), &f[count],
                           1);
        depth += (*at == '(') - (*at == ')');
    }
    if (count != PNL_COUNT(f) - 1)
        candidate_fail(candidate, "DRM_MODE takes 14 arguments, and this has %zu", count + 1);
    candidate_fail(candidate, "%s", r.error.message);
    t.number[PNL_MODE_CLOCK] = rounded(f[2] * 1e3);
    timing_set_sums(&t, 0, f + 3);
    timing_set_sums(&t, 1, f + 8);
    timing_set_drm_flags(&t, rounded(f[13]));
    candidate_add_timing(candidate, &t);
}

/* Turns `.hactive.typ =` into `.hactive =`. */
static char *without_members(const char *text)
{
    char *copy = must_format("%s", text);
    for (char *at = copy; (at = strstr(at, ".typ")); at++)
        if (at > copy && is_name_character(at[-1]) && !is_name_character(at[4]))
            memset(at, ' ', 4);
    return copy;
}

void read_linux_structs(const struct panel_input *input, struct candidates *candidates)
{
    char *text = without_members(input->source->text.data);
    struct fields fields;
    struct record r;
    fields_scan(&fields, text);
    fields.constants = drm_constants;
    for (size_t cursor = 0; !candidates_full(candidates) &&
                            fields_next_record(&fields, "hsync_start|hfront_porch", &cursor, &r);) {
        struct timing t = {0};
        if (record_field(&r, "hsync_start"))
            read_drm_mode(&r, &t);
        else
            read_display_timing(&r, &t);
        add_mode(&r, &t, candidates);
    }
    struct candidate *calls = NULL;
    for (const char *at = text;
         (at = strstr(at, "DRM_MODE(")) && (!calls || calls->mode_count <= PNL_MAX_MODES);) {
        calls = calls ? calls : candidates_add(candidates, RANK_IN_USE, "DRM_MODE");
        read_macro_call(&fields, at += strlen("DRM_MODE("), calls);
    }
    fields_free(&fields);
    free(text);
}

static void put_sums(FILE *file, char c, const struct pnl_axis *a)
{
    fprintf(file,
            "\t.%cdisplay = %d,\n\t.%csync_start = %d + %d,\n\t.%csync_end = %d + %d + %d,\n"
            "\t.%ctotal = %d + %d + %d + %d,\n",
            c, a->active, c, a->active, a->front, c, a->active, a->front, a->sync, c, a->active,
            a->front, a->sync, a->back);
}

static void put_description(const struct panel_output *output, const char *name)
{
    static const char *const lvds_formats[PNL_MAPPINGS] = {
        "RGB666_1X7X3_SPWG", "RGB888_1X7X4_JEIDA", "RGB888_1X7X4_SPWG", "RGB101010_1X7X5_JEIDA",
        "RGB101010_1X7X5_SPWG"};
    const struct pnl_link *link = output->link;
    const struct pnl_mode *mode = output->mode;
    const bool lvds = link->kind == PNL_LINK_LVDS, parallel = link->kind == PNL_LINK_PARALLEL;
    FILE *file = output->file;
    fprintf(file,
            "\nstatic const struct panel_desc %s = {\n\t.modes = &%s_mode,\n\t.num_modes = "
            "1,\n\t.bpc = %u,\n",
            name, name, link->bpc);
    if (output->panel->width_mm && output->panel->height_mm)
        fprintf(file, "\t.size = {\n\t\t.width = %lld,\n\t\t.height = %lld,\n\t},\n",
                (long long)output->panel->width_mm, (long long)output->panel->height_mm);
    if (lvds || parallel)
        fprintf(file,
                "\t.bus_format = MEDIA_BUS_FMT_%s,\n\t.bus_flags = DRM_BUS_FLAG_DE_%s%s%s,\n"
                "\t.connector_type = DRM_MODE_CONNECTOR_%s,\n",
                lvds             ? lvds_formats[link->lvds.mapping]
                : link->bpc == 6 ? "RGB666_1X18"
                : link->bpc == 8 ? "RGB888_1X24"
                                 : "RGB101010_1X30",
                mode->de_active_low ? "LOW" : "HIGH",
                !parallel || !mode->data_edge           ? ""
                : mode->data_edge == PNL_DATA_ON_RISING ? " | DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE"
                                                        : " | DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE",
                lvds && link->lvds.mirror ? " | DRM_BUS_FLAG_DATA_LSB_TO_MSB" : "",
                lvds ? "LVDS" : "DPI");
    fputs("};\n", file);
}

bool write_drm_mode(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    const int64_t khz = (mode->clock_hz + 500) / 1000;
    char *part = text_identifier(output->panel->name, ""), *name = must_format("panel_%.32s", part);
    (void)error;
    for (char *c = name; *c; c++)
        *c = pnl_lower(*c);
    fprintf(output->file, "static const struct drm_display_mode %s_mode = {\n\t.clock = %lld,\n",
            name, (long long)khz);
    put_sums(output->file, 'h', &mode->h);
    put_sums(output->file, 'v', &mode->v);
    const char *separator = "\t.flags = ";
    for (int i = 0; i < 2; i++) {
        const enum pnl_polarity level = i ? mode->v.polarity : mode->h.polarity;
        if (level)
            fprintf(output->file, "%sDRM_MODE_FLAG_%c%cSYNC", separator,
                    level == PNL_ACTIVE_HIGH ? 'P' : 'N', "HV"[i]);
        separator = level ? " | " : separator;
    }
    fputs(*separator == ' ' ? ",\n};\n" : "};\n", output->file);
    put_description(output, name);
    if (khz * 1000 != mode->clock_hz)
        pnl_findings_add(output->notes, PNL_CODE_EXPORT_INCOMPLETE, PNL_NO_TIME,
                         "The clock is rounded to %lld kHz.", (long long)khz);
    if (mode->de_active_low && output->link->kind == PNL_LINK_EDP)
        pnl_findings_add(
            output->notes, PNL_CODE_EXPORT_INCOMPLETE, PNL_NO_TIME,
            "An eDP panel_desc has no field for an active-low DE, so that is left out.");
    if (output->link->kind == PNL_LINK_LVDS && output->link->lvds.dual)
        pnl_findings_add(output->notes, PNL_CODE_EXPORT_INCOMPLETE, PNL_NO_TIME,
                         "A panel_desc has no field for a dual link; the devicetree must say so.");
    free(part);
    free(name);
    return true;
}
