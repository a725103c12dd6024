/* allwinner.c: the lcd_* keys of Allwinner's fex files, devicetrees and C. */
#include <stdlib.h>

#include "formats/panel/source/fields.h"
#include "forms.h"

/* Rewrites a fex file in C syntax: sections become blocks, and comments are dropped. */
static char *as_blocks(const char *text)
{
    struct text_buffer out = {0};
    char line[MAX_TEXT_LINE];
    text_buffer_add(&out, "", 0);
    while (take_line(&text, line)) {
        const char *first = skip_blanks(line);
        const size_t name = name_length(first + (*first == '['));
        if (*first == '[' && first[1 + name] == ']') {
            text_buffer_add(&out, "}", 1);
            text_buffer_add(&out, first + 1, name);
            text_buffer_add(&out, "={", 2);
        } else {
            const size_t statement = strcspn(first, ";");
            const bool is_fex = !memchr(first, '>', statement) && !memchr(first, '}', statement);
            text_buffer_add(&out, first, is_fex ? statement : strlen(first));
        }
        text_buffer_add(&out, ";\n", 2);
    }
    return out.data;
}

/* A fex file may leave a value empty. */
static int64_t optional(struct record *r, const char *name, int64_t otherwise)
{
    double number = 0;
    return *record_text(r, name).text && record_number(r, name, &number) ? rounded(number)
                                                                         : otherwise;
}

/* Key names differ between chips. A file may have both, with the unused one at 0. */
static int64_t old_or_new(struct record *r, const char *old_name, const char *new_name)
{
    const int64_t a = optional(r, old_name, -1), b = optional(r, new_name, -1);
    return a > b ? a : b;
}

/* The back porch includes the sync. */
static void read_axis(struct record *r, int axis, struct timing *t)
{
    static const char *const names[2][5] = {
        {"lcd_x", "lcd_ht", "lcd_hbp", "lcd_hv_hspw", "lcd_hspw"},
        {"lcd_y", "lcd_vt", "lcd_vbp", "lcd_hv_vspw", "lcd_vspw"}};
    const unsigned first = axis ? PNL_MODE_VACTIVE : PNL_MODE_HACTIVE;
    const int64_t active = rounded(record_require(r, names[axis][0]));
    int64_t total = rounded(record_require(r, names[axis][1]));
    const int64_t back = rounded(record_require(r, names[axis][2])),
                  sync = old_or_new(r, names[axis][3], names[axis][4]);
    int64_t *parts = timing_axis(t, axis);
    /* The A10, A13 and A20 count half lines. */
    total /= axis && total >= 2 * active ? 2 : 1;
    parts[0] = active;
    parts[1] = total - active - back;
    parts[2] = sync > 0 ? sync : 1;
    parts[3] = back - parts[2];
    t->origins.derived |= (sync > 0 ? 10U : 14U) << first;
}

static void read_link(struct record *r, struct candidate *candidate)
{
    const int64_t interface = optional(r, "lcd_if", -1),
                  six_bit = interface == 5
                                ? optional(r, "lcd_edp_colordepth", -1)
                                : old_or_new(r, "lcd_lvds_bitwidth", "lcd_lvds_colordepth"),
                  jeida = optional(r, "lcd_lvds_mode", -1),
                  dual = old_or_new(r, "lcd_lvds_ch", "lcd_lvds_if"),
                  dither = optional(r, "lcd_frm", 0), lanes = optional(r, "lcd_edp_lane", 0);
    if (interface == 0 && optional(r, "lcd_hv_if", 0) != 0)
        candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                       "lcd_hv_if chooses a serial bus, which is not modelled. Its timing counts "
                       "several clocks to a pixel.");
    if (interface == 0 || interface == 3 || interface == 5)
        candidate_set_link(candidate, "link", PNL_STATED,
                           interface == 0   ? "parallel"
                           : interface == 3 ? "lvds"
                                            : "edp");
    else if (interface > 0)
        candidate_note(candidate, PNL_CODE_LINK_UNSUPPORTED,
                       "lcd_if = %lld is a link that is not modelled. Only the timing is taken.",
                       (long long)interface);
    /* Parallel panels have the LVDS keys too, unused. Their depth follows from dithering. */
    if (interface == 0 && dither)
        candidate_set_link(candidate, "bpc", PNL_DERIVED, "6");
    if (interface >= 3 && interface != 4 && six_bit >= 0)
        candidate_set_link(candidate, "bpc", PNL_STATED, six_bit ? "6" : "8");
    if (interface == 3 && (six_bit > 0 || jeida >= 0))
        candidate_set_link(candidate, "mapping", six_bit < 0 ? PNL_GUESSED : PNL_STATED,
                           six_bit > 0 ? "jeida-18"
                           : jeida     ? "jeida-24"
                                       : "vesa-24");
    if (interface == 3 && dual >= 0)
        candidate_set_link(candidate, "dual", PNL_STATED, dual == 1 ? "on" : "off");
    if (interface == 5 && (lanes == 1 || lanes == 2 || lanes == 4))
        candidate_set_link_number(candidate, "lanes", lanes);
}

void read_allwinner(const struct panel_input *input, struct candidates *candidates)
{
    char *text = as_blocks(input->source->text.data);
    struct fields fields;
    struct record r;
    fields_scan(&fields, text);
    for (size_t cursor = 0;
         !candidates_full(candidates) && fields_next_record(&fields, "lcd_ht", &cursor, &r);) {
        const bool used = optional(&r, "lcd_used", 1) &&
                          !text_mentions(record_text(&r, "status").text, "disabled");
        const char *name = fields.blocks[r.block].name;
        struct timing t = {.number = {rounded(1e6 * (double)optional(&r, "lcd_dclk_freq", 0))}};
        read_axis(&r, 0, &t);
        read_axis(&r, 1, &t);
        const int64_t levels = optional(&r, "lcd_hv_sync_polarity", -1);
        if (levels >= 0) {
            t.vs = level_of(levels & 1);
            t.hs = level_of(levels & 2);
        }
        struct candidate *candidate =
            candidates_add(candidates, used ? RANK_IN_USE : RANK_DISABLED, "%s (%s)",
                           *name ? name : "lcd", timing_size(&t).text);
        read_link(&r, candidate);
        candidate_fail(candidate, "%s", r.error.message);
        candidate_set_size_mm(candidate, (double)optional(&r, "lcd_width", 0),
                              (double)optional(&r, "lcd_height", 0));
        candidate_add_timing(candidate, &t);
        candidates->noun = "panel";
    }
    fields_free(&fields);
    free(text);
}
