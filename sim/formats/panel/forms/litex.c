/* litex.c: the video timings of LiteX, a Python dictionary. It has no polarities. */
#include "formats/panel/source/fields.h"
#include "forms.h"

static void read_timing(struct record *r, struct timing *t)
{
    static const char *const names[2][AXIS_NUMBERS] = {
        {"h_active", "h_sync_offset", "h_sync_width", "h_blanking"},
        {"v_active", "v_sync_offset", "v_sync_width", "v_blanking"}};
    double hz = 0;
    record_number(r, "pix_clk", &hz);
    t->number[PNL_MODE_CLOCK] = rounded(hz);
    for (int axis = 0; axis < 2; axis++) {
        double sums[AXIS_NUMBERS];
        for (int i = 0; i < AXIS_NUMBERS; i++)
            sums[i] = record_require(r, names[axis][i]) + (i == 3 ? sums[0] : i ? sums[i - 1] : 0);
        timing_set_sums(t, axis, sums);
    }
}

void read_litex(const struct panel_input *input, struct candidates *candidates)
{
    struct fields fields;
    struct record r;
    struct candidate *candidate = NULL;
    fields_scan(&fields, input->text);
    for (size_t cursor = 0; (!candidate || candidate->mode_count <= PNL_MAX_MODES) &&
                            fields_next_record(&fields, "h_sync_offset", &cursor, &r);) {
        struct timing t = {0};
        const char *name = fields.blocks[r.block].name;
        read_timing(&r, &t);
        pnl_append(t.name, sizeof t.name, "%s", pnl_is_digit(*name) ? name : "");
        candidate =
            candidate ? candidate : candidates_add(candidates, RANK_IN_USE, "video_timings");
        candidate_fail(candidate, "%s", r.error.message);
        candidate_add_timing(candidate, &t);
    }
    fields_free(&fields);
}

bool write_litex(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    (void)error;
    fprintf(output->file, "video_timings = (\"%dx%d@%.0fHz\", {\n    \"pix_clk\"       : %se6,\n",
            mode->h.active, mode->v.active, pnl_mode_refresh_hz(mode),
            pnl_format_decimal(mode->clock_hz, 6).text);
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis *axis = i ? &mode->v : &mode->h;
        const char c = "hv"[i];
        fprintf(output->file,
                "    \"%c_active\"      : %d,\n    \"%c_blanking\"    : %d,\n"
                "    \"%c_sync_offset\" : %d,\n    \"%c_sync_width\"  : %d,\n",
                c, axis->active, c, pnl_axis_total(axis) - axis->active, c, axis->front, c,
                axis->sync);
    }
    fputs("})\n", output->file);
    return true;
}
