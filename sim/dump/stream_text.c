#include "stream_text.h"

#include <stdlib.h>

#include "io/text.h"
#include "mode/modeline.h"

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

static inline char *put_hex(char *at, uint64_t value, bool three_digits)
{
    static const char digits[] = "0123456789abcdef";
    if (three_digits)
        *at++ = digits[value >> 8 & 3];
    at[0] = digits[value >> 4 & 15];
    at[1] = digits[value & 15];
    at[2] = ' ';
    return at + 3;
}

char *stream_text_rows(char *at, enum pnl_stream_kind kind, const struct pnl_link *link,
                       const uint64_t *values, size_t count)
{
    const unsigned per_row = pnl_stream_row_values(kind, link),
                   lanes = pnl_mapping_lanes(link->lvds.mapping);
    const unsigned edp_lanes = link->edp.lanes;
    const bool deep = link->bpc > 8;
    for (const uint64_t *row = values; row < values + count * per_row; row += per_row) {
        const uint64_t value = *row;
        if (kind == PNL_STREAM_PIXEL) {
            for (unsigned pin = 32; pin < 35; pin++) {
                *at++ = (char)('0' + (value >> pin & 1));
                *at++ = ' ';
            }
            for (unsigned channel = 0; channel < 3; channel++)
                at = put_hex(at, pnl_channel((uint32_t)value, channel), deep);
        } else if (kind == PNL_STREAM_LVDS) {
            for (unsigned second = 0; second < per_row; second++)
                for (unsigned lane = 0; lane < lanes; lane++)
                    at = put_hex(at, row[second] >> 7 * lane & 0x7f, false);
        } else {
            for (unsigned lane = 0; lane < edp_lanes; lane++)
                at = put_hex(at, value >> 16 * lane, true);
        }
        at[-1] = '\n';
    }
    return at;
}
