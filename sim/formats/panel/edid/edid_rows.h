/* edid_rows.h: reads bytes from rows of text by one general rule. The row that has the header
 * shows which of a row's fields are bytes; every later row is read in the same way. */
#pragma once
#include "edid_finder.h"

enum { EDID_MOST_LAYOUTS = 24 };

struct edid_layout {
    bool table;      /* One byte to a row, behind its address. */
    bool last_value; /* Table: of several fields that could be the byte, take the last. */
    bool decimal;    /* The bytes; in a table, the addresses. */
    bool capped;     /* No row has more bytes than the first: what follows them is a text column. */
    bool swapped;    /* Each field is a word, low byte last. */
    size_t start;    /* Which field of the first row the header is in. */
    size_t lead_digits,
        tail_digits; /* Of a long field, as in Intel HEX: those that are not bytes. */
};

/* The layouts under which an EDID's header could start in this line, likeliest first. */
size_t edid_layouts_at(const char *line, struct edid_layout layouts[EDID_MOST_LAYOUTS]);

/* Stops early if the bytes turn out not to be a header. */
void edid_read_rows(const char *line, const struct edid_layout *layout, struct found_edid *edid);
