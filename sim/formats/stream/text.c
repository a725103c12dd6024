#include "text.h"

#include <stdlib.h>

#include "base/bytes.h"
#include "mode/modeline.h"
#include "support/text.h"

static void put_named(struct writer *out, const char *key, const char *text)
{
    char *printable = text_printable(text);
    writer_print(out, "// %s: %s\n", key, printable);
    free(printable);
}

void stream_text_header(struct writer *out, enum pnl_stream_kind kind, const char *panel,
                        const struct pnl_signal *signal, uint64_t frames)
{
    const struct pnl_link *link = &signal->link;
    char modeline[160];
    pnl_modeline_format(&signal->mode, modeline, sizeof modeline);
    writer_print(out, "// panelsim vectors\n// format: %d\n// stream: %s\n", STREAM_FORMAT,
                 pnl_stream_names()[kind]);
    put_named(out, "panel", panel);
    put_named(out, "mode", signal->mode.name);
    writer_print(out, "// timing: %s\n// frames: %llu\n", modeline, (unsigned long long)frames);
    for (int key = 0; key < PNL_LINK_KEYS; key++)
        if (pnl_link_has(link->kind, (enum pnl_link_key)key))
            put_named(out, pnl_link_keys()[key], pnl_link_value(link, (enum pnl_link_key)key).text);

    writer_print(out, "// columns:%s", kind == PNL_STREAM_PIXEL ? " de hs vs r g b" : "");
    const unsigned count = pnl_stream_sample(kind, link, (uint64_t[2]){0}).lane_count;
    const unsigned per_link = count / pnl_stream_row_values(kind, link);
    for (unsigned i = 0; i < count; i++)
        writer_print(out, kind == PNL_STREAM_LVDS ? " d%u%s" : " lane%u%s", i % per_link,
                     i < per_link ? "" : "b");
    writer_print(out, "\n");
}

/* Turns bytes of 0 to 15 into hex digits. Bytes that are 1 in `spaces`, and 0 in `nibbles`, become
 * spaces. */
static inline uint64_t as_digits(uint64_t nibbles, uint64_t spaces)
{
    const uint64_t each = 0x0101010101010101ULL, letters = (nibbles + 6 * each) >> 4 & each;
    return nibbles + letters * ('a' - '9' - 1) + ('0' * each - ('0' - ' ') * spaces);
}

/* Two values of ten bits, each with a space after it. */
static inline uint64_t three_digits(uint64_t first, uint64_t second)
{
    const uint64_t both = (first & 0x3ff) | (second & 0x3ff) << 32, each = 0x0000000100000001ULL;
    return as_digits((both >> 8 & 3 * each) | (both >> 4 & 15 * each) << 8 |
                         (both & 15 * each) << 16,
                     each << 24);
}

/* Always writes eight bytes, but advances past only `kept` values. */
static inline char *put_two_digits(char *at, uint64_t first, uint64_t second, size_t kept)
{
    const uint64_t both = (first & 0xff) | (second & 0xff) << 24, each = 0x01000001;
    pnl_store_bytes(at, as_digits((both >> 4 & 15 * each) | (both & 15 * each) << 8, each << 16));
    return at + 3 * kept;
}

static inline char *put_pixel(char *at, uint64_t value, bool deep)
{
    const uint32_t rgb = (uint32_t)value;
    pnl_store_bytes(at,
                    as_digits((value >> 32 & 1) | (value >> 33 & 1) << 16 | (value >> 34 & 1) << 32,
                              0x010001000100));
    if (deep) {
        pnl_store_bytes(at + 6, three_digits(pnl_channel(rgb, 0), pnl_channel(rgb, 1)));
        pnl_store_bytes(at + 14, three_digits(rgb, 0));
        return at + 18;
    }
    return put_two_digits(put_two_digits(at + 6, pnl_channel(rgb, 0), pnl_channel(rgb, 1), 2), rgb,
                          0, 1);
}

static inline char *put_words(char *at, uint64_t words, unsigned lanes)
{
    for (; lanes > 1; lanes -= 2, words >>= 14)
        at = put_two_digits(at, words & 0x7f, words >> 7 & 0x7f, 2);
    return lanes ? put_two_digits(at, words & 0x7f, 0, 1) : at;
}

static inline char *put_symbol_rows(char *at, const uint64_t *values, size_t count, unsigned lanes)
{
    for (size_t i = 0; i < count; i++, at += 4 * lanes) {
        /* The exclusive or turns the last space into a newline. */
        const uint64_t newline = (uint64_t)(' ' ^ '\n') << (lanes == 1 ? 24 : 56);
        pnl_store_bytes(at, three_digits(values[i], values[i] >> 16) ^ (lanes < 4 ? newline : 0));
        if (lanes == 4)
            pnl_store_bytes(at + 8, three_digits(values[i] >> 32, values[i] >> 48) ^ newline);
    }
    return at;
}

char *stream_text_rows(char *at, enum pnl_stream_kind kind, const struct pnl_link *link,
                       const uint64_t *values, size_t count)
{
    if (kind >= PNL_STREAM_EDP)
        return link->edp.lanes == 1   ? put_symbol_rows(at, values, count, 1)
               : link->edp.lanes == 2 ? put_symbol_rows(at, values, count, 2)
                                      : put_symbol_rows(at, values, count, 4);
    const unsigned per_row = pnl_stream_row_values(kind, link),
                   lanes = pnl_mapping_lanes(link->lvds.mapping);
    const bool deep = link->bpc > 8;
    for (const uint64_t *row = values; row < values + count * per_row; row += per_row) {
        if (kind == PNL_STREAM_PIXEL)
            at = put_pixel(at, *row, deep);
        for (unsigned second = 0; kind == PNL_STREAM_LVDS && second < per_row; second++)
            at = put_words(at, row[second], lanes);
        at[-1] = '\n';
    }
    return at;
}
