/* edid_rows.h: reads bytes from rows of text. The row with the EDID header shows which fields are
 * bytes, and every later row is read in the same way. */
#pragma once
#include "edid_finder.h"

enum { EDID_MAX_LAYOUTS = 24 };

struct edid_layout {
    bool table;      /* One byte per row, after its address. */
    bool last_value; /* In a table, take the last of several possible bytes. */
    bool decimal;    /* The bytes are decimal; in a table, the addresses. */
    bool capped;     /* Rows are no longer than the first; the rest is a text column. */
    bool swapped;    /* Each field is a word, low byte last. */
    size_t start;    /* The field of the first row where the header starts. */
    size_t lead_digits, tail_digits; /* Digits to skip in a long field, as in Intel HEX. */
};

/* The layouts in which this line could start an EDID header, likeliest first. */
size_t edid_layouts_at(const char *line, struct edid_layout layouts[EDID_MAX_LAYOUTS]);

/* Stops early if the first bytes are not an EDID header. */
void edid_read_rows(const char *line, const struct edid_layout *layout, struct found_edid *edid);
