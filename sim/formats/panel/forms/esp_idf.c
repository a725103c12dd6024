/* esp_idf.c: ESP-IDF's esp_lcd_rgb_timing_t. Its flags give the idle level, and default to 0. */
#include <stdlib.h>

#include "formats/panel/source/fields.h"
#include "forms.h"

static bool read_flag(struct record *r, const char *name, struct timing *t,
                      enum pnl_mode_value value)
{
    double flag = 0;
    if (!record_number(r, name, &flag))
        pnl_origin_set(&t->origins, value, PNL_DERIVED);
    return flag != 0;
}

static void add_record(struct record *r, struct candidates *candidates)
{
    static const char *const names[TIMING_NUMBERS] = {
        "pclk_hz",          "h_res", "hsync_front_porch", "hsync_pulse_width",
        "hsync_back_porch", "v_res", "vsync_front_porch", "vsync_pulse_width",
        "vsync_back_porch"};
    const struct field_block *block = &r->fields->blocks[r->block];
    struct record around = {r->fields, block->parent, {""}};
    struct timing t = {0};
    double hz = 0, width = 0;
    record_number(r, names[PNL_MODE_CLOCK], &hz);
    t.number[PNL_MODE_CLOCK] = rounded(hz);
    for (unsigned v = PNL_MODE_HACTIVE; v < TIMING_NUMBERS; v++)
        t.number[v] = rounded(record_require(r, names[v]));
    t.hs = level_of(read_flag(r, "hsync_idle_low", &t, PNL_MODE_HS_LEVEL));
    t.vs = level_of(read_flag(r, "vsync_idle_low", &t, PNL_MODE_VS_LEVEL));
    t.de = level_of(!read_flag(r, "de_idle_high", &t, PNL_MODE_DE_LEVEL));
    t.data_edge = read_flag(r, "pclk_active_neg", &t, PNL_MODE_DATA_EDGE) ? PNL_DATA_ON_FALLING
                                                                          : PNL_DATA_ON_RISING;
    struct candidate *candidate =
        candidates_add(candidates, RANK_IN_USE, "%s, %s", block->name, timing_size(&t).text);
    candidate_fail(candidate, "%s", r->error.message);
    candidate_set_link(candidate, "link", PNL_DERIVED, "parallel");
    if (record_number(&around, "data_width", &width) && !*around.error.message)
        candidate_set_bus_width(candidate, rounded(width));
    if (width == 8)
        candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                       "A data_width of 8 sends a pixel in several clocks, which is not modelled.");
    candidate_add_timing(candidate, &t);
    candidates->noun = "timing";
}

static void read_text(const char *text, struct candidates *candidates)
{
    struct fields fields;
    struct record r;
    fields_scan(&fields, text);
    for (size_t cursor = 0; !candidates_full(candidates) &&
                            fields_next_record(&fields, "hsync_pulse_width", &cursor, &r);)
        if (record_field(&r, "h_res") || record_field(&r, "pclk_hz"))
            add_record(&r, candidates);
    fields_free(&fields);
}

/* Board packages define the timing in a macro that their header never expands. */
void read_esp_idf(const struct panel_input *input, struct candidates *candidates)
{
    read_text(input->source->text.data, candidates);
    char *all = candidates->count ? NULL : source_with_definitions(input->source);
    if (all)
        read_text(all, candidates);
    free(all);
}

bool write_esp_idf(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    (void)error;
    fprintf(
        output->file,
        "const esp_lcd_rgb_timing_t panel_timing = {\n    .pclk_hz = %lld,\n    .h_res = %d,\n"
        "    .v_res = %d,\n    .hsync_pulse_width = %d,\n    .hsync_back_porch = %d,\n"
        "    .hsync_front_porch = %d,\n    .vsync_pulse_width = %d,\n    .vsync_back_porch = %d,\n"
        "    .vsync_front_porch = %d,\n    .flags = {\n        .hsync_idle_low = %d,\n"
        "        .vsync_idle_low = %d,\n        .de_idle_high = %d,\n        .pclk_active_neg = "
        "%d,\n"
        "    },\n};\n",
        (long long)mode->clock_hz, h->active, v->active, h->sync, h->back, h->front, v->sync,
        v->back, v->front, h->polarity == PNL_ACTIVE_HIGH, v->polarity == PNL_ACTIVE_HIGH,
        mode->de_active_low, mode->data_edge != PNL_DATA_ON_RISING);
    return true;
}
