/* edid_finder.h: finds the EDIDs in a binary or text file. */
#pragma once
#include "panel/panel.h"
#include "support/text.h"

struct found_edid {
    size_t size;
    uint8_t bytes[PNL_MAX_EDID_BYTES];
};

/* The distinct EDIDs, in file order. Zero-initialize it. */
struct edid_list {
    unsigned count;
    struct found_edid items[16];
    size_t longest_fragment; /* Bytes in the longest EDID that ends within its first block. */
};

void edid_find_raw(const struct bytes *bytes, struct edid_list *list);
void edid_find_in_text(const char *text, struct edid_list *list);
