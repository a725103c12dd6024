/* stream_dump.c: vector streams, ours or of the same form. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "dump.h"
#include "dump/stream_text.h"

enum { MOST_COLUMNS = 10 };

struct row {
    unsigned count, unknown; /* Bit n: column n has an x or a z. */
    unsigned values[MOST_COLUMNS];
    unsigned widest; /* In digits. */
};

static const char *line_end(const char *at)
{
    while (*at != '\n' && *at != '\r')
        at++;
    return at;
}

/* Leaves input->at on the line's end. A line of only a comment or an address has no columns. */
static bool read_row(struct input *input, struct row *row, struct pnl_error *error)
{
    const char *at = input->at;
    row->count = row->unknown = 0;
    for (;;) {
        while (*at == ' ' || *at == '\t' || *at == ',')
            at++;
        if (*at == '\n' || *at == '\r' || *at == '/' || *at == '@' || *at == '#' || *at == '\x1a')
            break;
        const char *start = at;
        unsigned value = 0;
        for (int digit;
             (digit = pnl_hex_digit(*at)) >= 0 || pnl_lower(*at) == 'x' || pnl_lower(*at) == 'z';
             at++) {
            value = value << 4 | (digit < 0 ? 0 : (unsigned)digit);
            row->unknown |= (unsigned)(digit < 0) << row->count;
        }
        if (at == start || at - start > 8 || row->count == MOST_COLUMNS)
            return input_fail(input, start, error,
                              "this is not a row of up to %d hex numbers, nor a VCD", MOST_COLUMNS);
        row->widest = at - start > row->widest ? (unsigned)(at - start) : row->widest;
        row->values[row->count++] = value;
    }
    input->at = line_end(at);
    return true;
}

/* "// key: value". */
static bool take_comment(struct dump *dump, const char *at, unsigned *bpc, struct pnl_error *error)
{
    char text[128] = "";
    pnl_append(text, sizeof text, "%.*s", (int)(line_end(at) - at < 120 ? line_end(at) - at : 120),
               at);
    char *colon = strchr(text, ':');
    if (!pnl_starts_with(text, "//") || !colon)
        return true;
    *colon = '\0';
    const char *key = text + 2, *value = pnl_skip_spaces(colon + 1);
    int64_t number = 0;
    int index = 0;
    if (pnl_same_name(key, "format") &&
        pnl_parse_integer(value, STREAM_FORMAT + 1, INT64_MAX, &number, NULL))
        return input_fail(&dump->input, at, error,
                          "the stream has format %lld, and this release reads %d",
                          (long long)number, STREAM_FORMAT);
    if (pnl_same_name(key, "stream") && !dump->request->has_stream &&
        pnl_choose("", value, pnl_stream_names(), &dump->stream_kind, NULL))
        dump->pinout.starts_with_frame = true;
    if (pnl_same_name(key, "bpc") && pnl_parse_integer(value, 6, 10, &number, NULL))
        *bpc = (unsigned)number;
    else if (pnl_choose("", key, pnl_link_keys(), &index, NULL) && index > PNL_KEY_BPC)
        pnl_link_request_set(&dump->pinout.said, (enum pnl_link_key)index, value, NULL);
    return true;
}

static bool settle_link(struct dump *dump, const struct row *row, unsigned bpc,
                        struct pnl_error *error)
{
    static const char *const shapes[] = {"6 columns: DE HS VS R G B",
                                         "3, 4 or 5 columns, or twice as many", "1, 2 or 4 columns",
                                         "1, 2 or 4 columns"};
    const unsigned count = dump->columns = row->count;
    const int kind = dump->stream_kind;
    const bool dual = count > 5;
    if (kind == PNL_STREAM_PIXEL  ? count != 6
        : kind == PNL_STREAM_LVDS ? count < 3 || (dual && count % 2)
                                  : count == 3 || count > 4)
        return input_fail(&dump->input, dump->input.at, error,
                          "a row of the %s stream has %s, and this has %u",
                          pnl_stream_names()[kind], shapes[kind], count);
    struct pnl_pinout *pinout = &dump->pinout;
    pinout->pixel_stream = kind == PNL_STREAM_PIXEL;
    if (pinout->pixel_stream) {
        pinout->width = bpc || pnl_link_stated(&dump->request->link, PNL_KEY_BPC) ? bpc
                        : row->widest > 2                                         ? 10
                                                                                  : 8;
        return true;
    }
    pinout->kind = kind == PNL_STREAM_LVDS ? PNL_LINK_LVDS : PNL_LINK_EDP;
    pinout->width = dual ? count / 2 : count;
    pinout->dual = dual;
    return true;
}

bool stream_dump_open(struct dump *dump, struct pnl_error *error)
{
    struct input *input = &dump->input;
    struct row row = {0};
    unsigned bpc = 0;
    dump->stream_kind = dump->request->has_stream ? (int)dump->request->stream : -1;
    while (input->at < input->end) {
        const char *line = input->at;
        if (!take_comment(dump, line + strspn(line, " \t"), &bpc, error) ||
            !read_row(input, &row, error))
            return false;
        if (row.count) {
            input->at = line;
            break;
        }
        input->at++;
    }
    input->keeping = false;
    input->kept_at = input->kept_size;
    if (dump->stream_kind < 0)
        return input_fail(
            input, input->at, error,
            "this is not a VCD, and has no stream header; say --stream pixel, lvds, edp or edp10");
    return row.count ? settle_link(dump, &row, bpc, error)
                     : input_fail(input, input->at, error, "the stream has no rows");
}

static bool feed_row(const struct dump *dump, const struct row *row, struct pnl_testbed *testbed)
{
    struct pnl_vpanel *vpanel = testbed->vpanel;
    const unsigned *v = row->values, per_link = row->count > 5 ? row->count / 2 : row->count;
    uint64_t links[2] = {0, 0};
    unsigned all = 0;
    if (dump->stream_kind == PNL_STREAM_PIXEL) {
        pnl_vpanel_rgb(vpanel, PNL_NO_TIME, v[0] | v[1] << 1 | v[2] << 2, pnl_rgb(v[3], v[4], v[5]),
                       (row->unknown & 7) | (row->unknown > 7 ? PNL_PIN_COLOUR : 0));
        return (v[0] | v[1] | v[2]) < 2 && !((v[3] | v[4] | v[5]) >> testbed->link.bpc);
    }
    for (unsigned i = 0; i < row->count; i++) {
        links[i / per_link] |= (uint64_t)v[i]
                               << (dump->stream_kind == PNL_STREAM_LVDS ? 7 : 16) * (i % per_link);
        all |= v[i];
    }
    if (dump->stream_kind == PNL_STREAM_LVDS)
        pnl_vpanel_lvds_words(vpanel, PNL_NO_TIME, links[0], links[1],
                              (row->unknown & ((1U << per_link) - 1)) |
                                  row->unknown >> per_link << PNL_LVDS_SECOND_LINK);
    else if (dump->stream_kind == PNL_STREAM_EDP)
        pnl_vpanel_edp_symbols(vpanel, PNL_NO_TIME, links[0], row->unknown);
    else
        pnl_vpanel_edp_codes(vpanel, PNL_NO_TIME, links[0], row->unknown);
    return all < (dump->stream_kind == PNL_STREAM_LVDS  ? 0x80U
                  : dump->stream_kind == PNL_STREAM_EDP ? 0x200U
                                                        : 0x400U);
}

bool stream_dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error)
{
    struct input *input = &dump->input;
    struct row row = {0};
    while (input->at < input->end && !pnl_vpanel_broken(testbed->vpanel)) {
        for (; input->at < input->end; input->at++) {
            if (!read_row(input, &row, error))
                return false;
            if (row.count && row.count != dump->columns)
                return input_fail(input, input->at, error,
                                  "this row has %u columns, and the first has %u", row.count,
                                  dump->columns);
            if (row.count && !feed_row(dump, &row, testbed))
                return input_fail(input, input->at, error,
                                  "a value is too large for the %s stream; check --stream%s",
                                  pnl_stream_names()[dump->stream_kind],
                                  dump->stream_kind == PNL_STREAM_PIXEL ? " and --bpc" : "");
        }
        if (!input_next(input, error))
            return false;
    }
    return true;
}
