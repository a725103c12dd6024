#include "edid_rows.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/edid.h"

enum { MAX_FIELDS = 1100, HEADER = 8, LONG_FIELD = 16, MAX_GAP = 40, MAX_ROW = 1 << 16 };

/* A run of letters and digits, without its radix prefix or suffix. */
struct field {
    const char *text;
    size_t length;
    size_t width;   /* Hex digits, counting an implied leading 0; 0 if it is not hex. */
    char separator; /* Before the field: ' ', ':', or '?' for anything else. */
};

struct row {
    size_t count;
    struct field fields[MAX_FIELDS];
    const char *end;
};

static bool is_word_character(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c & 0x80;
}

static void classify(struct field *field, bool escaped)
{
    const char *text = field->text;
    const size_t prefix = pnl_starts_with(text, "0x")        ? 2
                          : escaped && strchr("xXhH", *text) ? 1
                                                             : 0;
    const bool suffixed = !prefix && field->length > 1 && pnl_lower(text[field->length - 1]) == 'h';
    field->text += prefix;
    field->length -= prefix + suffixed;
    field->width = field->length == 1 && (prefix || suffixed) ? 2 : field->length;
    for (size_t i = 0; i < field->length; i++)
        if (pnl_hex_digit(field->text[i]) < 0)
            field->width = 0;
}

static void split(const char *line, struct row *row)
{
    char separator = '?';
    const char *at = line;
    for (row->count = 0; *at && *at != '\n' && row->count < MAX_FIELDS && at - line < MAX_ROW;) {
        size_t length = 0;
        while (is_word_character(at[length]))
            length++;
        /* Skip the prefixes 8'h (Verilog) and x" (VHDL). */
        if (length && ((at[length] == '\'' && pnl_lower(at[length + 1]) == 'h') ||
                       (length == 1 && at[1] == '"' && pnl_lower(*at) == 'x'))) {
            at += length;
        } else if (length) {
            struct field *field = &row->fields[row->count++];
            *field = (struct field){at, length, 0, separator};
            classify(field, at > line && (at[-1] == '\\' || at[-1] == '\''));
            separator = ' ';
            at += length;
        } else {
            if (!strchr(" \t,;-\"'\\$", *at) || (at[0] == '-' && at[1] == '-'))
                separator = *at == ':' && separator == ' ' ? ':' : '?';
            at++;
        }
    }
    row->end = at;
}

/* -1 if the field is not a number in that radix. */
static long value_of(const struct field *field, int radix)
{
    long value = 0;
    for (size_t i = 0; i < field->length; i++) {
        const int digit = pnl_hex_digit(field->text[i]);
        if (digit < 0 || digit >= radix || value > 1 << 26)
            return -1;
        value = value * radix + digit;
    }
    return field->length ? value : -1;
}

/* The format of the first row, which later rows must match. */
struct row_format {
    const struct edid_layout *layout;
    size_t width, lead, first_bytes;
    char separator;
};

static bool is_data(const struct row_format *format, const struct field *field)
{
    if (format->layout->decimal)
        return field->length <= 3 && value_of(field, 10) >= 0 && value_of(field, 10) < 256;
    if (format->width > LONG_FIELD)
        return field->width >= 2 && field->width % 2 == 0;
    return field->width == format->width;
}

static size_t run_end(const struct row_format *format, const struct row *row, size_t start)
{
    size_t end = start + 1;
    while (end < row->count && is_data(format, &row->fields[end]) &&
           row->fields[end].separator == format->separator &&
           (format->width <= LONG_FIELD ||
            (row->fields[end].width == format->width && row->fields[start].width == format->width)))
        end++;
    return end;
}

/* Finds the run of data fields that has the most digits. False if there is none. */
static bool find_run(const struct row_format *format, const struct row *row, size_t *start,
                     size_t *end)
{
    size_t most = 0;
    for (size_t at = 0; at < row->count;) {
        if (!is_data(format, &row->fields[at])) {
            at++;
            continue;
        }
        const size_t after = run_end(format, row, at);
        const size_t digits = (after - at) * (format->layout->decimal ? 1 : row->fields[at].width);
        if (digits > most || (digits == most && *start < format->layout->start)) {
            most = digits;
            *start = at;
            *end = after;
        }
        at = after;
    }
    return most > 0;
}

static void put_byte(struct found_edid *edid, long byte)
{
    if (edid->size < sizeof edid->bytes)
        edid->bytes[edid->size++] = (uint8_t)byte;
}

static void put_field(const struct edid_layout *layout, const struct field *field,
                      struct found_edid *edid)
{
    if (layout->decimal || field->length == 1) {
        put_byte(edid, value_of(field, layout->decimal ? 10 : 16));
        return;
    }
    for (size_t at = layout->lead_digits; at + 2 + layout->tail_digits <= field->length; at += 2) {
        const char *pair = field->text + (layout->swapped ? field->length - 2 - at : at);
        put_byte(edid, pnl_hex_byte(pair));
    }
}

static bool is_complete(const struct found_edid *edid)
{
    return edid->size == sizeof edid->bytes ||
           (edid->size >= HEADER && !pnl_edid_has_header(edid->bytes)) ||
           edid->size >= edid_declared_size(edid);
}

/* A hex dump's offsets, used to expand the `*` that replaces repeated rows. */
struct offsets {
    struct field first;
    int radix;
    bool folded;
};

static void expand_repeats(struct offsets *offsets, const struct field *offset, size_t row_bytes,
                           struct found_edid *edid)
{
    static const int radixes[] = {16, 8, 10};
    for (size_t i = 0; i < PNL_COUNT(radixes) && !offsets->radix && !offsets->folded; i++)
        if (value_of(offset, radixes[i]) - value_of(&offsets->first, radixes[i]) ==
            (long)edid->size)
            offsets->radix = radixes[i];
    if (!offsets->folded || !offsets->radix)
        return;
    const long due = value_of(offset, offsets->radix) - value_of(&offsets->first, offsets->radix);
    while ((long)edid->size < due && edid->size < sizeof edid->bytes && edid->size >= row_bytes)
        put_byte(edid, edid->bytes[edid->size - row_bytes]);
    offsets->folded = false;
}

/* Returns whether the line was a row of bytes. */
static bool read_row(const struct row_format *format, const struct row *row,
                     struct found_edid *edid)
{
    size_t start = 0, end = 0;
    if (!find_run(format, row, &start, &end))
        return false;
    /* With one byte per row, also require the same column as in the first row. */
    if (format->first_bytes == 1 && start + format->lead != format->layout->start)
        return false;
    const size_t before = edid->size;
    for (size_t i = start + format->lead; i < end; i++)
        put_field(format->layout, &row->fields[i], edid);
    if (format->layout->capped && edid->size > before + format->first_bytes)
        edid->size = before + format->first_bytes;
    /* Words in prose can look like hex, so accept a short row only at the end of a block. */
    const bool reaches_end =
        edid->size / PNL_EDID_BLOCK > before / PNL_EDID_BLOCK && edid->size % PNL_EDID_BLOCK == 0;
    if (2 * (edid->size - before) < (format->first_bytes < 32 ? format->first_bytes : 32) &&
        !reaches_end)
        edid->size = before;
    return edid->size > before;
}

static void read_dump(const char *line, const struct edid_layout *layout, struct row *row,
                      struct found_edid *edid)
{
    const struct field *first = &row->fields[layout->start];
    struct row_format format = {.layout = layout, .width = first->width, .separator = ' '};
    if (layout->start + 1 < row->count && first[1].separator != ' ' && is_data(&format, &first[1]))
        format.separator = first[1].separator;
    while (format.width <= LONG_FIELD && format.lead < layout->start &&
           is_data(&format, first - format.lead - 1) &&
           (first - format.lead)->separator == format.separator)
        format.lead++;
    for (size_t i = layout->start; i < run_end(&format, row, layout->start); i++)
        put_field(layout, &row->fields[i], edid);
    format.first_bytes = edid->size;

    struct offsets offsets = {.first = layout->start ? first[-1] : (struct field){0}};
    for (int gap = 0; !is_complete(edid) && gap < MAX_GAP && (line = pnl_next_line(line));) {
        split(line, row);
        if (!row->count && memchr(line, '*', (size_t)(row->end - line)))
            offsets.folded = true;
        else if (layout->start && row->count >= layout->start)
            expand_repeats(&offsets, &row->fields[layout->start - 1], format.first_bytes, edid);
        gap = read_row(&format, row, edid) ? 0 : gap + 1;
    }
}

/* Picks the byte from a datasheet row, which may give it in hex, binary and decimal. */
static long table_value(const struct row *row, size_t from, bool last, bool has_decimals)
{
    long binary = -1, confirmed = -1, plain = -1;
    for (const struct field *f = row->fields + from; f < row->fields + row->count; f++) {
        const long hex =
            f->width == 2 || (f->width == 1 && pnl_is_digit(*f->text)) ? value_of(f, 16) : -1;
        const bool has_next = f + 1 < row->fields + row->count;
        if (f->length == 8 && value_of(f, 2) >= 0 && binary < 0)
            binary = value_of(f, 2);
        if (hex >= 0 && has_next && f[1].length == 8 && value_of(f + 1, 2) == hex)
            return hex;
        if (has_decimals && hex >= 0 && has_next && value_of(f + 1, 10) == hex && confirmed < 0)
            confirmed = hex;
        if (hex >= 0 && f->width == 2 && (plain < 0 || last))
            plain = hex;
    }
    return binary >= 0 ? binary : confirmed >= 0 ? confirmed : plain;
}

/* The index of the field after the row's address, or 0 if the row is not for `address`. */
static size_t after_address(const struct row *row, const struct edid_layout *layout, long address)
{
    const size_t at = layout->start;
    if (at >= row->count || row->count - at < 2)
        return 0;
    /* In a scanned table, an address may have non-ASCII look-alike letters. Assume it is the next
     * one. */
    const long value = value_of(&row->fields[at], layout->decimal ? 10 : 16);
    const bool garbled =
        value < 0 && address > 0 && row->fields[at].length <= 4 &&
        (row->fields[at].text[0] & 0x80 || row->fields[at].text[row->fields[at].length - 1] & 0x80);
    if (value != address && !garbled)
        return 0;
    const bool twice =
        layout->decimal && row->count > at + 2 && value_of(&row->fields[at + 1], 16) == address;
    return at + 1 + twice;
}

static void read_table(const char *line, const struct edid_layout *layout, struct row *row,
                       struct found_edid *edid)
{
    bool has_decimals = false;
    for (int gap = 0; line && !is_complete(edid) && gap < (edid->size < HEADER ? 3 : MAX_GAP);
         line = pnl_next_line(line)) {
        split(line, row);
        const size_t from = after_address(row, layout, (long)edid->size);
        for (size_t i = from; from && edid->size == 1 && i < row->count; i++)
            has_decimals |= value_of(&row->fields[i], 10) == 0xff;
        const long value = from ? table_value(row, from, layout->last_value, has_decimals) : -1;
        if (value >= 0)
            put_byte(edid, value);
        gap = value >= 0 ? 0 : gap + 1;
    }
}

void edid_read_rows(const char *line, const struct edid_layout *layout, struct found_edid *edid)
{
    struct row row;
    edid->size = 0;
    split(line, &row);
    if (layout->table)
        read_table(line, layout, &row, edid);
    else
        read_dump(line, layout, &row, edid);
}

/* Whether the fields from here on agree with the header, as far as the row goes. */
static bool starts_header(const struct row *row, const struct edid_layout *layout)
{
    const struct field *first = &row->fields[layout->start];
    const struct row_format format = {.layout = layout, .width = first->width};
    struct found_edid start;
    start.size = 0;
    if (!first->width || (!layout->decimal && first->width % 2) ||
        first->length < layout->lead_digits + 1)
        return false;
    for (const struct field *f = first;
         f < row->fields + row->count && start.size < HEADER && is_data(&format, f); f++)
        put_field(layout, f, &start);
    const size_t size = start.size < HEADER ? start.size : HEADER;
    return size && memcmp(start.bytes, "\x00\xff\xff\xff\xff\xff\xff\x00", size) == 0;
}

static bool has_text_column(const struct row *row)
{
    const char *end = row->end;
    while (end > row->fields[0].text && strchr(" \t|<", end[-1]))
        end--;
    size_t dots = 0;
    for (const char *c = row->fields[0].text; c < end; c++)
        dots = *c == '.' ? dots + 1 : dots >= 4 ? dots : 0;
    return dots >= 4;
}

size_t edid_layouts_at(const char *line, struct edid_layout layouts[EDID_MAX_LAYOUTS])
{
    struct row row;
    size_t count = 0;
    split(line, &row);
    for (size_t start = 0; start < row.count && count + 12 <= EDID_MAX_LAYOUTS; start++) {
        const struct field *field = &row.fields[start];
        if (!field->width ||
            (*field->text != '0' && pnl_lower(*field->text) != 'f' && field->width <= LONG_FIELD))
            continue;
        const struct edid_layout ways[] = {
            {.start = start},
            {.start = start, .swapped = true},
            {.start = start, .decimal = true},
            {.start = start, .lead_digits = 8, .tail_digits = 2}, /* Intel HEX */
            {.start = start, .lead_digits = 8},
        };
        for (size_t way = 0; way < PNL_COUNT(ways); way++) {
            if ((ways[way].swapped && (field->width <= 2 || field->width > LONG_FIELD)) ||
                !starts_header(&row, &ways[way]))
                continue;
            for (int variant = 0; variant < 2; variant++) {
                layouts[count] = ways[way];
                layouts[count++].capped = has_text_column(&row) != variant;
            }
            if (!ways[way].lead_digits && !ways[way].decimal && field->width > 2)
                break;
        }
        for (int way = 0;
             way < 4 && start < 2 && value_of(field, 16) == 0 && count < EDID_MAX_LAYOUTS; way++)
            layouts[count++] = (struct edid_layout){
                .table = true, .start = start, .decimal = way / 2, .last_value = way % 2};
    }
    return count;
}
