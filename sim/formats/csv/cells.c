/* cells.c: splits a line of a CSV into cells. */
#include <string.h>

#include "base/text.h"
#include "csv.h"
#include "support/process.h"

static bool is_padding(char c, char separator)
{
    return c == ' ' || c == '\x1a' || (c == '\t' && separator != '\t');
}

/* Vivado does not escape quotes within quotes, so only a quote before a separator ends a cell. */
static const char *closing_quote(const char *at, const char *end, char separator)
{
    for (; (at = memchr(at, '"', (size_t)(end - at))); at++) {
        const char *next = at + 1;
        while (next < end && is_padding(*next, separator))
            next++;
        if (next == end || *next == separator)
            return at;
    }
    return NULL;
}

/* A spreadsheet that expects another separator makes each row one cell, and saves it in quotes. */
static struct line unwrapped(struct line line, char separator)
{
    const size_t length = (size_t)(line.end - line.at);
    if (length > 2 && *line.at == '"' && memchr(line.at + 1, '"', length - 1) == line.end - 1 &&
        memchr(line.at, separator, length))
        return (struct line){line.at + 1, line.end - 1, line.lacks_end};
    return line;
}

void cells_split(struct cells *cells, struct line line, char separator)
{
    size_t count = 0;
    bool may_have_quotes = true;
    line = unwrapped(line, separator);
    cells->count = 0;
    for (const char *at = line.at; at < line.end; at++) {
        while (at < line.end && is_padding(*at, separator))
            at++;
        const bool opens = at < line.end && *at == '"' && may_have_quotes;
        const char *quote = opens ? closing_quote(at + 1, line.end, separator) : NULL,
                   *start = quote ? at + 1 : at;
        may_have_quotes &= !opens || quote;
        for (at = quote ? quote : at; at < line.end && *at != separator;)
            at++;
        const char *stop = quote ? quote : at;
        while (start < stop && is_padding(*start, separator))
            start++;
        while (stop > start && is_padding(stop[-1], separator))
            stop--;
        if (count == cells->room) {
            cells->room = 2 * cells->room + 64;
            cells->items = must_resize(cells->items, cells->room, sizeof *cells->items);
        }
        cells->items[count++] = (struct span){start, (size_t)(stop - start)};
        cells->count = stop > start || quote ? count : cells->count;
    }
}

bool csv_is_blank_or_comment(struct csv *csv, struct line line)
{
    size_t filled = 0;
    cells_split(&csv->cells, line, csv->separator);
    while (filled < csv->cells.count && !csv->cells.items[filled].length)
        filled++;
    return filled == csv->cells.count || pnl_starts_with(line.at, "# ") ||
           pnl_starts_with(line.at, "```") || (*line.at == ';' && csv->separator != ';') ||
           (csv->dialect == DIALECT_SIGROK && span_starts_with(csv->cells.items[0], "FRAME-"));
}
