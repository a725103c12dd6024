/* columns.c: infers each column's width and radix from its name and its first values. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "csv.h"
#include "support/process.h"

/* Of a column's cells in the first chunk. */
struct statistics {
    uint64_t filled; /* Cells that are not empty. */
    uint64_t texts;  /* Cells that are not numbers. */
    uint64_t values; /* Numbers with no unknown bit. The other fields count only these. */
    uint64_t wide;   /* Those above 1. */
    uint64_t marked; /* Those that state their radix, as 0x1f does. */
    size_t shortest, longest;
    int top_digit;
    bool negative, padded;
};

static void note_value(struct statistics *stats, struct span text)
{
    struct value_word words[WIDEST_VALUE / 64];
    const bool plain = text.length == 1 && pnl_hex_digit(*text.at) >= 0;
    stats->filled++;
    if (!plain &&
        !number_parse_value(text, *text.at == '-' ? RADIX_DECIMAL : RADIX_HEX, WIDEST_VALUE,
                            words) &&
        !number_parse_value(text, RADIX_BINARY, WIDEST_VALUE, words)) {
        stats->texts++;
        return;
    }
    if (!plain && words->unknown)
        return;
    stats->wide += plain ? *text.at > '1' : words->bits > 1;
    stats->marked += !plain && (memchr(text.at, '\'', text.length) || text.at[1] == 'x' ||
                                text.at[text.length - 1] == 'h');
    stats->negative |= *text.at == '-';
    stats->padded |= text.length > 1 && *text.at == '0';
    stats->shortest =
        !stats->values++ || text.length < stats->shortest ? text.length : stats->shortest;
    stats->longest = text.length > stats->longest ? text.length : stats->longest;
    for (size_t i = span_starts_with(text, "0b") && text.length > 4 ? 2 : 0; i < text.length; i++)
        stats->top_digit = pnl_hex_digit(text.at[i]) > stats->top_digit ? pnl_hex_digit(text.at[i])
                                                                        : stats->top_digit;
}

static struct statistics *scan_rows(struct csv *csv, const struct input *input, uint64_t *rows)
{
    struct statistics *by_column = must_allocate(csv->column_count, sizeof *by_column);
    for (const char *at = input->at; at < input->end;) {
        struct line line;
        at = line_take(&line, at, input->end);
        if (csv_is_blank_or_comment(csv, line))
            continue;
        ++*rows;
        for (size_t i = 0; i < csv->cells.count && i < csv->column_count; i++)
            if (csv->columns[i].use == COLUMN_SIGNAL && csv->cells.items[i].length)
                note_value(&by_column[i], csv->cells.items[i]);
    }
    return by_column;
}

/* The width of a name that ends in [7:0], [7..0] or [3], else 0. `stem` is the length before it. */
static uint32_t range_width(const char *name, size_t *stem)
{
    const char *open = strrchr(name, '[');
    char *end = NULL;
    *stem = strlen(name);
    if (!open || open == name)
        return 0;
    const long left = strtol(open + 1, &end, 10);
    const size_t mark = end == open + 1 ? 0 : strspn(end, ":.");
    const long right = mark ? strtol(end + mark, &end, 10) : left;
    if (end == open + 1 || strcmp(end, "]") != 0 || left < -INT32_MAX || left > INT32_MAX ||
        right < -INT32_MAX || right > INT32_MAX || labs(left - right) >= INT32_MAX)
        return 0;
    *stem = (size_t)(open - name);
    return (uint32_t)labs(left - right) + 1;
}

/* A spreadsheet corrupts long numbers but not single bits. So if a bus is followed by columns for
 * its bits, it is read from those. */
static void take_widths(struct csv *csv)
{
    struct map bits = {0};
    size_t stem = 0;
    for (int pass = 0; pass < 2; pass++)
        for (struct column *c = csv->columns; c < csv->columns + csv->column_count; c++) {
            const uint32_t width = c->use == COLUMN_SIGNAL ? range_width(c->name, &stem) : 0;
            if (!width)
                continue;
            const uint64_t key = map_key(c->name, stem);
            const bool is_bit = !strpbrk(c->name + stem, ":.");
            /* An element of an array has an index too, and may be wide. */
            c->width = is_bit ? c->width : width;
            if (!pass && is_bit)
                map_put(&bits, key, map_get(&bits, key) + 1);
            if (pass && !is_bit && map_get(&bits, key) >= width)
                c->use = COLUMN_IGNORED;
        }
    map_free(&bits);
}

/* Analysers pad every radix but decimal to full width, so the digits and their count usually
 * identify it. */
static enum radix guess_radix(const struct statistics *stats, uint32_t width, bool *sure)
{
    const size_t hex = (width + 3) / 4, octal = (width + 2) / 3,
                 decimal = width * 30103 / 100000 + 1;
    const bool fixed = stats->shortest == stats->longest;
    *sure = true;
    if (stats->marked || stats->top_digit > 9 || (stats->top_digit < 2 && stats->longest == 1))
        return RADIX_HEX;
    if (stats->negative)
        return RADIX_DECIMAL;
    if (stats->top_digit < 2 && stats->longest > (stats->padded ? octal : decimal))
        return RADIX_BINARY;
    if (fixed && stats->padded && stats->longest == hex)
        return RADIX_HEX;
    if (fixed && stats->padded && stats->longest == octal && stats->top_digit < 8)
        return RADIX_OCTAL;
    *sure = stats->longest == 1 || !stats->top_digit;
    return stats->padded || (fixed && stats->longest == hex) ? RADIX_HEX : RADIX_DECIMAL;
}

/* Logic 1 can write all channels as one column, Data[Hex]. */
static void take_radix_from_name(struct column *column)
{
    char *open = strrchr(column->name, '[');
    const enum radix radix = open && open > column->name && strlen(open) == 5
                                 ? radix_named((struct span){open + 1, 3})
                                 : RADIX_TEXT;
    if (radix <= RADIX_TEXT)
        return;
    *open = '\0';
    column->radix = radix;
    column->width = 16;
}

/* A column with no range has one bit, unless at least one value in 16 is larger. */
static uint32_t guess_width(const struct column *column, const struct statistics *stats)
{
    if (stats->wide < 2 || 16 * stats->wide < stats->values)
        return 1;
    const bool binary = column->radix == RADIX_BINARY || (!column->radix && stats->top_digit < 2);
    return (uint32_t)stats->longest * (binary ? 1 : column->radix == RADIX_OCTAL ? 3 : 4);
}

static void list_name(char *list, size_t size, const char *name, const char *remark)
{
    const char *tail = name + (strlen(name) > 40 ? strlen(name) - 40 : 0);
    if (strlen(list) + 64 < size)
        pnl_append(list, size, "%s%s%s%s", *list ? ", " : "", tail, *remark ? " as " : "", remark);
    else if (!strstr(list, " and more"))
        pnl_append(list, size, " and more");
}

bool csv_declare_signals(struct csv *csv, struct dump *dump, struct pnl_error *error)
{
    char guessed[300] = "", left_out[300] = "";
    bool ok = true, sure = true;
    take_widths(csv);
    uint64_t rows = 0;
    struct statistics *by_column = scan_rows(csv, &dump->input, &rows);
    for (size_t i = 0; ok && i < csv->column_count; i++) {
        struct column *c = &csv->columns[i];
        const struct statistics *stats = &by_column[i];
        if (c->use != COLUMN_SIGNAL)
            continue;
        c->optional = !stats->filled && rows > 1 && (!c->radix || c->radix == RADIX_TEXT) &&
                      csv->dialect != DIALECT_SIGNALTAP;
        take_radix_from_name(c);
        c->width = c->width ? c->width : guess_width(c, stats);
        /* If the radix is stated, text among numbers is an error, reported with its line. */
        if (c->optional || c->radix == RADIX_TEXT || c->width > WIDEST_VALUE ||
            (stats->texts > stats->values && (!c->radix || !stats->values))) {
            c->use = COLUMN_IGNORED;
            list_name(left_out, sizeof left_out, c->name, "");
            continue;
        }
        if (!c->radix) {
            c->radix = guess_radix(stats, c->width, &sure);
            if (!sure && c->width > 1)
                list_name(guessed, sizeof guessed, c->name, radix_name(c->radix));
        }
        c->word_at = csv->word_count;
        csv->word_count += (c->width + 63) / 64;
        ok = signals_add_path(&dump->signals, c->name, i, c->width, error) &&
             (csv->word_count <= MAX_SIGNALS ||
              PNL_FAIL(error, "a row is past the limit of 300000 signals of 64 bits"));
    }
    free(by_column);
    if (*guessed)
        pnl_findings_add(&dump->findings, PNL_CODE_RADIX_GUESSED, PNL_NO_TIME,
                         "The file states no radix and its values fit several, so it is read with "
                         "%s. Export it with its radix row, or in binary.",
                         guessed);
    if (*left_out)
        pnl_findings_add(
            &dump->findings, PNL_CODE_COLUMN_IGNORED, PNL_NO_TIME,
            "These columns are empty, or hold text or more than %d bits, and are not read: %s. If "
            "one is a pin, export it in hex.",
            WIDEST_VALUE, left_out);
    return ok || input_fail(&dump->input, dump->input.at, error, "%s", error->message);
}
