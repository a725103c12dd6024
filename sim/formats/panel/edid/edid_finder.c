/* edid_finder.c: wherever an EDID header may start, tries each row layout and keeps the one with
 * the best checksums. */
#include "edid_finder.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/edid.h"
#include "edid_rows.h"
#include "support/process.h"

enum { HEADER = 8, MAX_TRIES = 4000 };

static void keep(struct edid_list *list, struct found_edid *edid)
{
    if (edid->size < PNL_EDID_BLOCK) {
        list->longest_fragment =
            edid->size > list->longest_fragment ? edid->size : list->longest_fragment;
        return;
    }
    if (edid->size > edid_declared_size(edid))
        edid->size = edid_declared_size(edid);
    edid->size -= edid->size % PNL_EDID_BLOCK;
    for (size_t at = PNL_EDID_BLOCK; at < edid->size; at += PNL_EDID_BLOCK)
        if (pnl_edid_has_header(edid->bytes + at))
            edid->size = at;
    /* Logs often print the base block, and then the whole EDID. Keep the longer copy. */
    for (struct found_edid *known = list->items; known < list->items + list->count; known++)
        if (memcmp(known->bytes, edid->bytes,
                   known->size < edid->size ? known->size : edid->size) == 0) {
            if (edid->size > known->size)
                *known = *edid;
            return;
        }
    if (list->count < PNL_COUNT(list->items))
        list->items[list->count++] = *edid;
}

void edid_find_raw(const struct bytes *bytes, struct edid_list *list)
{
    struct found_edid edid;
    for (size_t at = 0; at + HEADER <= bytes->size; at++) {
        if (!pnl_edid_has_header(bytes->data + at))
            continue;
        edid.size = bytes->size - at < sizeof edid.bytes ? bytes->size - at : sizeof edid.bytes;
        memcpy(edid.bytes, bytes->data + at, edid.size);
        /* Inside another binary file, also require version 1 and a valid checksum. */
        if (at == 0 || (edid.size >= PNL_EDID_BLOCK && edid.bytes[18] == 1 &&
                        pnl_edid_checksum_ok(edid.bytes)))
            keep(list, &edid);
        at += PNL_EDID_BLOCK - 1;
    }
}

static void find_base64(const char *text, struct edid_list *list)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int tries = 0; tries < MAX_TRIES && (text = strstr(text, "AP///////w")); tries++) {
        struct found_edid edid = {0};
        unsigned bits = 0, count = 0;
        for (; edid.size < sizeof edid.bytes && edid.size < edid_declared_size(&edid); text++) {
            text = pnl_skip_spaces(text);
            if (!*text || !strchr(digits, *text))
                break;
            bits = bits << 6 | (unsigned)(strchr(digits, *text) - digits);
            count += 6;
            if (count >= 8) {
                count -= 8;
                edid.bytes[edid.size++] = (uint8_t)(bits >> count);
            }
        }
        keep(list, &edid);
    }
}

/* Valid checksums score highest, then the number of blocks. */
static size_t score(const struct found_edid *edid)
{
    if (edid->size < HEADER || !pnl_edid_has_header(edid->bytes))
        return 0;
    if (edid->size < PNL_EDID_BLOCK)
        return edid->size;
    size_t points = PNL_EDID_BLOCK + (edid->bytes[18] == 1 ? 100000U : 0);
    for (size_t at = 0; at + PNL_EDID_BLOCK <= edid->size && at < edid_declared_size(edid);
         at += PNL_EDID_BLOCK)
        points += pnl_edid_checksum_ok(edid->bytes + at) ? 1000 : 1;
    return points;
}

/* Appends the two-digit hex bytes at the end of a line. Returns how many. */
static size_t take_line_end(const char *line, struct found_edid *edid)
{
    const char *end = line + pnl_trimmed_length(line, strcspn(line, "\n"));
    const char *first = NULL;
    for (const char *at = end; at - line >= 2 && pnl_hex_digit(at[-1]) >= 0 &&
                               pnl_hex_digit(at[-2]) >= 0 &&
                               (at - line == 2 || strchr(" \t:", at[-3]));) {
        first = at - 2;
        at = line + pnl_trimmed_length(line, (size_t)(first - line));
    }
    const size_t before = edid->size;
    for (; first && first < end && edid->size < sizeof edid->bytes;
         first = pnl_skip_spaces(first + 2))
        edid->bytes[edid->size++] = pnl_hex_byte(first);
    return edid->size - before;
}

/* Reads old edid-decode output: one labelled row per field, of varying length. */
static void read_labelled(const char *line, struct found_edid *edid)
{
    edid->size = 0;
    if (take_line_end(line, edid) != HEADER || !pnl_edid_has_header(edid->bytes))
        return;
    for (int gap = 0; gap < 2 && edid->size < PNL_EDID_BLOCK && (line = pnl_next_line(line));)
        gap = take_line_end(line, edid) ? 0 : gap + 1;
}

/* Returns how many layouts read past the header. */
static int read_best(const char *line, struct found_edid *best, struct found_edid *tried)
{
    struct edid_layout layouts[EDID_MAX_LAYOUTS];
    const size_t count = edid_layouts_at(line, layouts);
    int tries = 0;
    best->size = 0;
    for (size_t i = 0; i < count; i++) {
        edid_read_rows(line, &layouts[i], tried);
        tries += tried->size > HEADER;
        if (score(tried) > score(best))
            *best = *tried;
    }
    if (count && (best->size < PNL_EDID_BLOCK || !pnl_edid_checksum_ok(best->bytes))) {
        read_labelled(line, tried);
        if (tried->size == PNL_EDID_BLOCK)
            *best = *tried;
    }
    return tries;
}

void edid_find_in_text(const char *text, struct edid_list *list)
{
    struct found_edid *earlier = must_allocate(3, sizeof *earlier), *best = earlier + 1;
    int tries = 0, lines_since = 0;
    find_base64(text, list);
    for (const char *line = text; line && tries < MAX_TRIES;
         line = pnl_next_line(line), lines_since++) {
        tries += read_best(line, best, best + 1);
        if (!best->size)
            continue;
        /* A title that ends in 00 can be mistaken for the first row. */
        const bool false_start =
            lines_since <= 2 && score(best) >= score(earlier) &&
            (earlier->size < PNL_EDID_BLOCK || !pnl_edid_checksum_ok(earlier->bytes));
        if (earlier->size && !false_start)
            keep(list, earlier);
        *earlier = *best;
        lines_since = 0;
    }
    if (earlier->size)
        keep(list, earlier);
    free(earlier);
}
