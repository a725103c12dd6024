/* heading.c: finds a CSV's heading below any preamble, and lists the columns. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "csv.h"
#include "support/process.h"

enum { MAX_LINES_ABOVE = 10000, LONGEST_NAME = 4096 };

static const char separators[] = ",;\t|";

/* What the lines above the heading say. */
struct preamble {
    bool announces; /* It says that a heading follows. */
    bool from_sigrok;
    char *channels;    /* sigrok's names. */
    struct map groups; /* SignalTap's, by name: 8 x the number of members, plus the radix. */
};

/* Picoseconds in a unit that is written as [s], (ms) or _us; 0 for none. */
static int64_t time_unit(struct span text)
{
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    int64_t unit_ps = 1;
    if (span_starts_with(text, "\xc2\xa0")) /* A non-breaking space. */
        text = (struct span){text.at + 2, text.length - 2};
    while (text.length && is_one_of(*text.at, " [(_/"))
        text = (struct span){text.at + 1, text.length - 1};
    text.length -= text.length && is_one_of(text.at[text.length - 1], "])");
    for (size_t i = 0; i < PNL_COUNT(units); i++, unit_ps *= 1000)
        if (span_is(text, units[i]))
            return unit_ps;
    /* The micro sign, or the Greek letter. */
    return span_is(text, "\xc2\xb5s") || span_is(text, "\xce\xbcs") ? 1000000 : 0;
}

/* The dialect whose time column has this name. */
static enum dialect dialect_of_time(struct span name, int64_t *unit_ps)
{
    static const char *const counts[] = {"time",        "sample",       "samples",
                                         "seconds",     "milliseconds", "microseconds",
                                         "nanoseconds", "picoseconds",  "femtoseconds"};
    const size_t lead = strlen("time unit:");
    *unit_ps =
        span_starts_with(name, "time") ? time_unit((struct span){name.at + 4, name.length - 4}) : 0;
    if (*unit_ps)
        return DIALECT_SALEAE;
    if (span_is(name, "Sample in Buffer"))
        return DIALECT_ILA;
    if (name.length >= lead && name.length <= lead + 4 &&
        span_is((struct span){name.at, lead}, "time unit:"))
        return DIALECT_SIGNALTAP;
    for (size_t i = 0; i < PNL_COUNT(counts); i++)
        if (span_is(name, counts[i]))
            return DIALECT_SIGROK;
    return DIALECT_NONE;
}

static size_t count_numbers(const struct cells *cells)
{
    size_t count = 0;
    struct instant number;
    for (size_t i = 0; i < cells->count; i++)
        count += number_parse_instant(cells->items[i], &number);
    return count;
}

static bool is_row_of_bits(const struct cells *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (!span_is(cells->items[i], "0") && !span_is(cells->items[i], "1"))
            return false;
    return cells->count > 1;
}

/* Identifies the heading in `cells`, and sets the time column. */
static enum dialect dialect_of_heading(struct csv *csv, struct line next)
{
    const size_t count = csv->cells.count;
    enum dialect found = DIALECT_NONE;
    bool logic = false;
    csv->time_column = -1;
    csv->clock.unit_ps = 0;
    /* A row such as "Time,12:30" is a title. */
    if (count < 2 || (count < 4 && pnl_is_digit(*csv->cells.items[1].at) &&
                      memchr(csv->cells.items[1].at, ':', csv->cells.items[1].length)))
        return DIALECT_NONE;
    for (size_t i = 0; i < count; i++) {
        int64_t unit_ps = 0;
        const enum dialect dialect = dialect_of_time(csv->cells.items[i], &unit_ps);
        logic |= span_is(csv->cells.items[i], "logic");
        /* In a middle column, such a word may be a signal's name. */
        if (dialect && (!found || dialect < found) &&
            (dialect != DIALECT_SIGROK || !i || (i + 1 == count && logic))) {
            found = dialect;
            csv->time_column = (ptrdiff_t)i;
            csv->clock.unit_ps = unit_ps;
        }
    }
    if (found && found != DIALECT_SIGROK)
        return found;
    struct cells below = {0};
    if (next.at)
        cells_split(&below, next, csv->separator);
    const bool fits = below.count == count && count_numbers(&csv->cells) < count &&
                      (found ? count_numbers(&below) == count : is_row_of_bits(&below));
    free(below.items);
    return fits || logic ? DIALECT_SIGROK : DIALECT_NONE;
}

static struct line next_filled_line(const char *at, const char *end)
{
    struct line line = {0};
    while (at < end && line.at == line.end)
        at = line_take(&line, at, end);
    return line;
}

/* Tries each separator on the line. `rest` is what follows it in the chunk. */
static bool is_heading(struct csv *csv, struct line line, const char *rest, const char *end)
{
    if (line.at == line.end)
        return false;
    const struct line next = next_filled_line(rest, end);
    for (const char *separator = separators; *separator; separator++) {
        csv->separator = *separator;
        cells_split(&csv->cells, line, *separator);
        csv->dialect = dialect_of_heading(csv, next);
        if (csv->dialect)
            return true;
    }
    return false;
}

/* "name =, member, member, radix", where GAO leaves out the radix. */
static void take_group(struct preamble *preamble, struct csv *csv, struct line line)
{
    const char *equals = memchr(line.at, '=', (size_t)(line.end - line.at));
    const char *separator = equals ? strchr(separators, equals[1 + (equals[1] == '"')]) : NULL;
    if (!separator || !*separator)
        return;
    cells_split(&csv->cells, line, *separator);
    if (csv->cells.count < 2)
        return;
    struct span name = csv->cells.items[0];
    const struct span last = csv->cells.items[csv->cells.count - 1];
    const bool has_radix = !memchr(last.at, '[', last.length) && radix_named(last) != RADIX_TEXT;
    while (name.length && is_one_of(name.at[name.length - 1], "= "))
        name.length--;
    map_put(&preamble->groups, map_key(name.at, name.length),
            8 * (uint32_t)(csv->cells.count - 1 - has_radix) +
                (has_radix ? radix_named(last) : RADIX_UNSTATED));
}

/* Returns whether the line is a sigrok comment, and so not a heading. */
static bool take_comment(struct preamble *preamble, struct csv *csv, struct line line)
{
    char *text = must_format("%.*s", (int)(line.end - line.at), line.at);
    for (char *at = text; (at = strstr(at, "\xc2\xa0"));)
        at[0] = at[1] = ' ';
    const char *words = text + strspn(text, ";,#\"\t "), *colon = strchr(words, ':');
    const bool is_comment = text[*text == '"'] == ';' || pnl_starts_with(words, "META ");
    words += pnl_starts_with(words, "META ") ? 5 : 0;
    preamble->from_sigrok |= pnl_starts_with(words, "CSV generated by libsigrok");
    preamble->announces |= preamble->from_sigrok || pnl_starts_with(words, "Groups:");
    const bool rate =
        colon && (pnl_starts_with(words, "Samplerate") || pnl_starts_with(words, "Sample rate"));
    const bool channels = colon && pnl_starts_with(words, "Channels") && !preamble->channels;
    if (rate)
        number_parse_rate(colon + 1 + strspn(colon + 1, ",;\"\t "), &csv->stated_hz);
    if (channels)
        preamble->channels = must_format("%s", colon + 1);
    const bool is_remark = rate || channels || (is_comment && preamble->from_sigrok);
    free(text);
    if (!is_remark)
        take_group(preamble, csv, line);
    return is_remark;
}

static void free_preamble(struct preamble *preamble)
{
    free(preamble->channels);
    map_free(&preamble->groups);
}

bool csv_recognizes(const struct dump *dump)
{
    const char *at = dump->input.at, *end = dump->input.end;
    struct csv csv = {0};
    struct preamble preamble = {0};
    bool found = false;
    while (at < end && pnl_is_space(*at))
        at++;
    if (dump->hints.stream || at == end || *at == '$' || pnl_starts_with(at, "// panelsim"))
        return false;
    for (int lines = 0; at < end && *at != '$' && lines < 200 && !found; lines++) {
        struct line line;
        at = line_take(&line, at, end);
        found = (!take_comment(&preamble, &csv, line) && is_heading(&csv, line, at, end)) ||
                preamble.announces;
    }
    free_preamble(&preamble);
    free(csv.cells.items);
    return found;
}

static enum column_use use_of(const struct csv *csv, struct span name)
{
    const bool ila = csv->dialect == DIALECT_ILA;
    if (ila && span_is(name, "Sample in Window"))
        return COLUMN_WINDOW;
    if (ila && name.length == 3 && memcmp(name.at, "GAP", 3) == 0)
        return COLUMN_GAP;
    /* sigrok heads an analogue channel with its unit. */
    const bool ignored = !name.length || (ila && span_is(name, "TRIGGER")) ||
                         span_starts_with(name, "<const") || span_starts_with(name, "V DC") ||
                         (csv->dialect == DIALECT_SIGROK && span_is(name, "Trigger"));
    return ignored ? COLUMN_IGNORED : COLUMN_SIGNAL;
}

/* sigrok's next name, or else the one that it gives by default. */
static char *next_channel(const char **names, size_t index)
{
    if (*names)
        *names += strspn(*names, ",;\t\" ");
    size_t length = *names ? strcspn(*names, ",;\t\"") : 0;
    const char *name = *names;
    if (!length)
        return must_format("D%zu", index);
    *names += length;
    while (name[length - 1] == ' ')
        length--;
    return must_format("%.*s", (int)length, name);
}

static size_t count_channels(const char *names)
{
    size_t count = 0;
    for (; names && names[strspn(names, ",;\t\" ")]; count++)
        free(next_channel(&names, count));
    return count;
}

static void list_columns(struct csv *csv, const struct preamble *preamble, bool has_names)
{
    size_t channel = 0, wires = 0;
    for (size_t i = 0; i < csv->cells.count; i++)
        wires += (ptrdiff_t)i != csv->time_column && !span_is(csv->cells.items[i], "Trigger");
    /* If a column was removed, the names can no longer be matched to columns. */
    const char *channels = count_channels(preamble->channels) == wires ? preamble->channels : NULL;
    csv->column_count = csv->cells.count;
    csv->columns = must_allocate(csv->column_count, sizeof *csv->columns);
    for (size_t i = 0; i < csv->column_count; i++) {
        const struct span name = csv->cells.items[i];
        const uint32_t group = map_get(&preamble->groups, map_key(name.at, name.length));
        struct column *column = &csv->columns[i];
        *column = (struct column){.use = (ptrdiff_t)i == csv->time_column ? COLUMN_TIME
                                                                          : use_of(csv, name),
                                  .radix = (enum radix)(group % 8),
                                  .width = group / 8};
        const bool unnamed = column->use == COLUMN_SIGNAL && csv->dialect == DIALECT_SIGROK &&
                             (!has_names || span_is(name, "logic"));
        column->name =
            unnamed
                ? next_channel(&channels, channel++)
                : must_format("%.*s", name.length < LONGEST_NAME ? (int)name.length : LONGEST_NAME,
                              name.at);
    }
}

/* sigrok may omit the heading. A time column then shows as one more column than there are names. */
static bool is_first_row(struct csv *csv, const struct preamble *preamble, struct line line)
{
    for (const char *separator = separators; preamble->from_sigrok && *separator; separator++) {
        csv->separator = *separator;
        cells_split(&csv->cells, line, *separator);
        if (csv->cells.count < 2 || count_numbers(&csv->cells) < csv->cells.count)
            continue;
        csv->dialect = DIALECT_SIGROK;
        csv->time_column =
            preamble->channels && csv->cells.count > count_channels(preamble->channels) ? 0 : -1;
        return true;
    }
    return false;
}

/* Vivado's radix row, and rows of units or the like. Stops before the first row of values. */
static bool take_rows_below(struct csv *csv, struct input *input, struct pnl_error *error)
{
    for (int taken = 0;; csv->lines_before_rows++) {
        struct line line;
        if (!input_line(input, &line, error))
            return false;
        if (!line.at)
            return input_fail(input, input->at, error, "the capture has a heading and no rows");
        if (csv_is_blank_or_comment(csv, line))
            continue;
        bool has_value = false, has_radix = false;
        for (const struct span *c = csv->cells.items; c < csv->cells.items + csv->cells.count;
             c++) {
            has_radix |= span_starts_with(*c, "Radix") || radix_named(*c) > RADIX_TEXT;
            has_value |= c->length && (pnl_is_digit(*c->at) || span_is(*c, "X"));
        }
        if (has_value || ++taken > 3) {
            input->at = line.at;
            return true;
        }
        for (size_t i = 0; has_radix && i < csv->cells.count && i < csv->column_count; i++)
            csv->columns[i].radix = radix_named(csv->cells.items[i]);
    }
}

bool csv_read_heading(struct csv *csv, struct input *input, struct pnl_error *error)
{
    struct preamble preamble = {0};
    struct line line;
    bool ok = true, has_names = false;
    while (!csv->dialect && (ok = input_line(input, &line, error))) {
        if (!line.at || csv->lines_before_rows++ == MAX_LINES_ABOVE) {
            ok = input_fail(input, input->at, error, "the capture ends before its heading");
            break;
        }
        if (take_comment(&preamble, csv, line))
            continue;
        has_names = is_heading(csv, line, input->at, input->end);
        if (!has_names && is_first_row(csv, &preamble, line)) {
            input->at = line.at;
            csv->lines_before_rows--;
        }
    }
    if (ok)
        list_columns(csv, &preamble, has_names);
    free_preamble(&preamble);
    return ok && take_rows_below(csv, input, error);
}
