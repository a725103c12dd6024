/* edid_finder.h: finds the EDIDs in a file, however they are written down. */
#pragma once
#include "panel/panel.h"
#include "support/text.h"

struct found_edid {
    size_t size;
    uint8_t bytes[PNL_MAX_EDID_BYTES];
};

/* Different EDIDs, in the file's order. Zero is empty. */
struct edid_list {
    unsigned count;
    struct found_edid items[16];
    size_t longest_fragment; /* Of those that broke off within their first block. */
};

void edid_find_raw(const struct bytes *bytes, struct edid_list *list);
void edid_find_in_text(const char *text, struct edid_list *list);
