/* stm32_ltdc.c: LTDC_InitTypeDef of ST's HAL and SPL. Its values are running sums that start at the
 * sync, minus one. */
#include "formats/panel/source/fields.h"
#include "forms.h"

static enum pnl_polarity read_level(struct record *r, const char *names)
{
    const struct field_text value = record_text(r, names);
    return text_mentions(value.text, "_AH|_AL") ? level_of(text_mentions(value.text, "_AH"))
                                                : PNL_POLARITY_UNSTATED;
}

static void read_timing(struct record *r, struct timing *t)
{
    static const char *const names[2][AXIS_NUMBERS] = {
        {"HorizontalSync|LTDC_HorizontalSync", "AccumulatedHBP|LTDC_AccumulatedHBP",
         "AccumulatedActiveW|LTDC_AccumulatedActiveW", "TotalWidth|LTDC_TotalWidth"},
        {"VerticalSync|LTDC_VerticalSync", "AccumulatedVBP|LTDC_AccumulatedVBP",
         "AccumulatedActiveH|LTDC_AccumulatedActiveH", "TotalHeigh|TotalHeight|LTDC_TotalHeigh"}};
    for (int axis = 0; axis < 2; axis++) {
        int64_t before = -1;
        for (int i = 0; i < AXIS_NUMBERS; i++) {
            const int64_t sum = rounded(record_require(r, names[axis][i]));
            timing_axis(t, axis)[(i + 2) % AXIS_NUMBERS] = sum - before;
            before = sum;
        }
    }
    t->hs = read_level(r, "HSPolarity|LTDC_HSPolarity");
    t->vs = read_level(r, "VSPolarity|LTDC_VSPolarity");
    /* ST names the level of "not data enable", so _AL puts an active-high DE on the pin. */
    const enum pnl_polarity not_de = read_level(r, "DEPolarity|LTDC_DEPolarity");
    t->de = not_de ? level_of(not_de == PNL_ACTIVE_LOW) : PNL_POLARITY_UNSTATED;
    const struct field_text clock = record_text(r, "PCPolarity|LTDC_PCPolarity");
    if (text_mentions(clock.text, "_IPC|_IIPC"))
        t->data_edge =
            text_mentions(clock.text, "_IIPC") ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
}

void read_stm32_ltdc(const struct panel_input *input, struct candidates *candidates)
{
    struct fields fields;
    struct record r;
    fields_scan(&fields, input->source->text.data);
    for (size_t cursor = 0;
         !candidates_full(candidates) &&
         fields_next_record(&fields, "AccumulatedHBP|LTDC_AccumulatedHBP", &cursor, &r);) {
        struct timing t = {0};
        read_timing(&r, &t);
        struct candidate *candidate =
            candidates_add(candidates, RANK_IN_USE, "%s", timing_size(&t).text);
        candidate_fail(candidate, "%s", r.error.message);
        candidate_set_link(candidate, "link", PNL_DERIVED, "parallel");
        candidate_add_timing(candidate, &t);
        candidates->noun = "timing";
    }
    fields_free(&fields);
}
