/* reader.c: reads vector streams, ours or of the same form. */
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "formats/dump/dump.h"
#include "support/process.h"
#include "text.h"

enum { MAX_COLUMNS = 10 };

struct row {
    unsigned count, unknown; /* Bit n: column n has an x or a z. */
    unsigned values[MAX_COLUMNS];
    unsigned widest, last_digits;
};

struct stream {
    int kind;
    unsigned bpc;
    unsigned columns, widths[MAX_COLUMNS];
    uint64_t rows;
    struct row last;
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
    row->count = row->unknown = row->widest = 0;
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
        if (at == start || at - start > 8 || row->count == MAX_COLUMNS)
            return input_fail(input, start, error,
                              "this is not a row of up to %d hex numbers, nor a VCD", MAX_COLUMNS);
        row->last_digits = (unsigned)(at - start);
        row->widest = row->last_digits > row->widest ? row->last_digits : row->widest;
        row->values[row->count++] = value;
    }
    input->at = line_end(at);
    return true;
}

/* "// key: value". */
static bool take_comment(struct dump *dump, const char *at, struct pnl_error *error)
{
    struct stream *stream = dump->state;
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
    if (pnl_same_name(key, "stream") && !dump->hints.stream &&
        pnl_choose("", value, pnl_stream_names(), &stream->kind, NULL))
        dump->starts_with_frame = true;
    if (pnl_same_name(key, "bpc") && pnl_parse_integer(value, 6, 10, &number, NULL))
        stream->bpc = (unsigned)number;
    else if (pnl_choose("", key, pnl_link_keys(), &index, NULL) && index > PNL_KEY_BPC)
        pnl_link_request_set(&dump->link, (enum pnl_link_key)index, value, NULL);
    return true;
}

static bool check_columns(const struct dump *dump, unsigned count, struct pnl_error *error)
{
    static const char *const shapes[] = {"6 columns: DE HS VS R G B",
                                         "3, 4 or 5 columns, or twice as many", "1, 2 or 4 columns",
                                         "1, 2 or 4 columns"};
    const int kind = ((const struct stream *)dump->state)->kind;
    const bool fits = kind == PNL_STREAM_PIXEL  ? count == 6
                      : kind == PNL_STREAM_LVDS ? count >= 3 && (count <= 5 || count % 2 == 0)
                                                : count != 3 && count <= 4;
    return fits || input_fail(&dump->input, dump->input.at, error,
                              "a row of the %s stream has %s, and this has %u",
                              pnl_stream_names()[kind], shapes[kind], count);
}

static bool declare_columns(struct dump *dump, const struct row *row, struct pnl_error *error)
{
    static const char *const pixel_names[] = {"de", "hs", "vs", "r", "g", "b"};
    struct stream *stream = dump->state;
    const unsigned per_link = row->count > 5 ? row->count / 2 : row->count,
                   bpc = stream->bpc       ? stream->bpc
                         : row->widest > 2 ? 10
                                           : 8;
    stream->columns = row->count;
    for (unsigned i = 0; i < row->count; i++) {
        char name[16] = "";
        if (stream->kind == PNL_STREAM_PIXEL)
            pnl_append(name, sizeof name, "%s", pixel_names[i % 6]);
        else
            pnl_append(name, sizeof name, stream->kind == PNL_STREAM_LVDS ? "d%u%s" : "lane%u%s",
                       i % per_link, i < per_link ? "" : "b");
        stream->widths[i] = stream->kind == PNL_STREAM_PIXEL  ? (i < 3 ? 1 : bpc)
                            : stream->kind == PNL_STREAM_LVDS ? 7
                            : stream->kind == PNL_STREAM_EDP  ? 9
                                                              : 10;
        const struct declaration column = {
            .scope = "", .name = name, .id = i, .width = stream->widths[i]};
        if (!signals_add(&dump->signals, column, error))
            return false;
    }
    return true;
}

static bool stream_recognizes(const struct dump *dump)
{
    const char *start = dump->input.at;
    while (start < dump->input.end && pnl_is_space(*start))
        start++;
    return start < dump->input.end && *start != '$' && (dump->hints.stream || *start == '/');
}

static bool stream_open(struct dump *dump, struct pnl_error *error)
{
    struct input *input = &dump->input;
    struct stream *stream = dump->state = must_allocate(1, sizeof *stream);
    struct row row = {0};
    *stream = (struct stream){.kind = -1, .bpc = dump->hints.bpc};
    dump->names_are_roles = true;
    dump_set_rows(dump, DUMP_PER_CLOCK, 0);
    if (dump->hints.stream &&
        !pnl_choose("stream", dump->hints.stream, pnl_stream_names(), &stream->kind, error))
        return false;
    for (; input->at < input->end; input->at++) {
        const char *line = input->at;
        if (!take_comment(dump, line + strspn(line, " \t"), error) || !read_row(input, &row, error))
            return false;
        if (row.count) {
            input->at = line;
            break;
        }
    }
    if (stream->kind < 0)
        return input_fail(
            input, input->at, error,
            "this is not a VCD, and has no stream header; say --stream pixel, lvds, edp or edp10");
    return row.count ? check_columns(dump, row.count, error) && declare_columns(dump, &row, error)
                     : input_fail(input, input->at, error, "the stream has no rows");
}

static bool put_row(struct dump *dump, const struct row *row, struct changes *changes,
                    struct pnl_error *error)
{
    struct stream *stream = dump->state;
    const bool all = !stream->rows || row->unknown || stream->last.unknown;
    if (row->count != stream->columns)
        return input_fail(&dump->input, dump->input.at, error,
                          "this row has %u columns, and the first has %u", row->count,
                          stream->columns);
    for (unsigned i = 0; i < row->count; i++) {
        if (!all && row->values[i] == stream->last.values[i])
            continue;
        if (row->values[i] >> stream->widths[i])
            return input_fail(&dump->input, dump->input.at, error,
                              "a value is too large for the %s stream; check --stream%s",
                              pnl_stream_names()[stream->kind],
                              stream->kind == PNL_STREAM_PIXEL ? " and --bpc" : "");
        changes_put(changes, i, row->values[i], row->unknown >> i & 1 ? UINT64_MAX : 0);
    }
    stream->last = *row;
    changes_end_step(changes, dump_row_ps(dump, stream->rows++));
    return true;
}

/* A last row without a newline counts if it is as long as the one before. */
static bool read_last_row(struct dump *dump, struct changes *changes, struct pnl_error *error)
{
    const struct stream *stream = dump->state;
    struct row row = {0};
    if (!input_take_last_line(&dump->input))
        return true;
    dump->input.cut =
        !read_row(&dump->input, &row, NULL) ||
        (row.count && (row.count != stream->columns || row.last_digits < stream->last.last_digits));
    return dump->input.cut || !row.count || put_row(dump, &row, changes, error);
}

static bool stream_read(struct dump *dump, struct changes *changes, bool *more,
                        struct pnl_error *error)
{
    struct input *input = &dump->input;
    struct row row = {0};
    if (input->at == input->end && !input_next(input, error))
        return false;
    *more = input->at < input->end;
    for (; input->at < input->end; input->at++)
        if (!read_row(input, &row, error) || (row.count && !put_row(dump, &row, changes, error)))
            return false;
    return *more || read_last_row(dump, changes, error);
}

const struct dump_format stream_format = {
    .recognizes = stream_recognizes, .open = stream_open, .read = stream_read};
