/* edid_finder.h: finds the EDIDs in a binary or text file. */
#pragma once
#include "edid/edid.h"
#include "panel/panel.h"
#include "support/text.h"

struct found_edid {
    size_t size;
    uint8_t bytes[PNL_MAX_EDID_BYTES];
};

/* The size that the base block declares; one block while that is incomplete. */
static inline size_t edid_declared_size(const struct found_edid *edid)
{
    return edid->size < PNL_EDID_BLOCK ? PNL_EDID_BLOCK
                                       : (size_t)PNL_EDID_BLOCK * (1U + edid->bytes[126]);
}

/* The distinct EDIDs, in file order. Zero-initialize it. */
struct edid_list {
    unsigned count;
    struct found_edid items[16];
    size_t longest_fragment; /* Bytes in the longest EDID that ends within its first block. */
};

void edid_find_raw(const struct bytes *bytes, struct edid_list *list);
void edid_find_in_text(const char *text, struct edid_list *list);
