/* csv.c: reads the rows of an analyser's CSV. */
#include "csv.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"

struct reader {
    struct csv csv;
    struct value_word *row, *before;
    struct progress {
        uint64_t rows;  /* Read so far. */
        uint64_t ticks; /* Samples so far, with one more for each gap between windows. */
        double count;   /* The last row's time column, if that counts samples. */
        int64_t time_ps;
        size_t last_cell_length; /* 0 unless it is the same in all rows. */
        bool in_gap;
    } at;
};

/* What a row says besides its values. */
struct marks {
    struct instant instant;
    bool starts_window, is_gap;
};

static const char *spreadsheet_hint(struct span cell)
{
    return memchr(cell.at, '+', cell.length) || memchr(cell.at, '#', cell.length)
               ? "; a spreadsheet has rewritten it, so give the analyser's own file"
               : "";
}

static bool refuse_cell(const struct column *column, struct span cell, struct pnl_error *error)
{
    const int shown = cell.length < 40 ? (int)cell.length : 40;
    if (!cell.length)
        return PNL_FAIL(error, "there is no value for '%.200s'", column->name);
    if (column->use != COLUMN_SIGNAL)
        return PNL_FAIL(error, "'%.*s' is no number, in the column '%.200s'", shown, cell.at,
                        column->name);
    if (column->width == 1)
        return PNL_FAIL(error, "'%.*s' is not 0, 1 or X, in the column '%.200s'", shown, cell.at,
                        column->name);
    return PNL_FAIL(error, "'%.*s' is not %u bits in %s, in the column '%.200s'%s", shown, cell.at,
                    column->width, radix_name(column->radix), column->name, spreadsheet_hint(cell));
}

static bool check_count(const struct csv *csv, struct pnl_error *error)
{
    size_t needed = csv->column_count;
    while (needed && csv->columns[needed - 1].optional)
        needed--;
    if (csv->cells.count >= needed && csv->cells.count <= csv->column_count)
        return true;
    return PNL_FAIL(error, "the heading has %zu columns, and this row has %zu%s", csv->column_count,
                    csv->cells.count,
                    csv->dialect == DIALECT_SIGNALTAP && csv->cells.count + 1 == csv->column_count
                        ? "; if all rows do, take the trigger's name out of the heading"
                        : "");
}

static bool parse_row(struct reader *r, struct marks *marks, struct pnl_error *error)
{
    const struct csv *csv = &r->csv;
    bool any_known = false;
    *marks = (struct marks){0};
    if (!check_count(csv, error))
        return false;
    for (size_t i = 0; i < csv->cells.count; i++) {
        const struct column *column = &csv->columns[i];
        const struct span cell = csv->cells.items[i];
        struct instant number = {0};
        if (column->use == COLUMN_IGNORED)
            continue;
        struct value_word *words = &r->row[column->word_at];
        if (column->use == COLUMN_SIGNAL
                ? !number_parse_value(cell, column->radix, column->width, words)
            : csv->clock.counts ? !number_parse_count(cell, &number)
                                : !number_parse_instant(cell, &number))
            return refuse_cell(column, cell, error);
        any_known |= column->use == COLUMN_SIGNAL && words->unknown != low_bits(column->width);
        marks->instant = column->use == COLUMN_TIME ? number : marks->instant;
        marks->starts_window |= column->use == COLUMN_WINDOW && !number.whole && r->at.rows;
        marks->is_gap |= column->use == COLUMN_GAP && number.whole;
    }
    marks->is_gap |= !any_known;
    return true;
}

/* An on-chip analyser writes every sample; sigrok may leave out those that repeat. */
static bool count_samples(struct reader *r, const struct marks *marks, struct pnl_error *error)
{
    const struct csv *csv = &r->csv;
    const double count = csv->time_column < 0 ? 0 : csv_since_start(csv, marks->instant);
    const bool dense = csv->dialect != DIALECT_SIGROK;
    const double samples = csv->time_column < 0 || marks->starts_window ? 1
                           : dense ? round((count - r->at.count) / csv->clock.step)
                                   : round(count / csv->clock.step) - (double)r->at.ticks;
    r->at.count = count;
    if (!r->at.rows)
        return true;
    if (samples < 1)
        return PNL_FAIL(
            error,
            "this sample is not later than the one before; rows are repeated or out of order");
    if (dense && samples > 1)
        return PNL_FAIL(error, "%.0f %s missing before this one", samples - 1,
                        samples > 2 ? "samples are" : "sample is");
    r->at.ticks += samples < 1e17 ? (uint64_t)samples : (uint64_t)1e17;
    return true;
}

static bool advance(struct dump *dump, const struct marks *marks, struct pnl_error *error)
{
    struct reader *r = dump->state;
    const struct csv *csv = &r->csv;
    if (!csv->clock.unit_ps && !count_samples(r, marks, error))
        return false;
    const int64_t time_ps =
        csv->clock.unit_ps ? csv_time_ps(csv, marks->instant) : dump_row_ps(dump, r->at.ticks);
    if (time_ps >= LATEST_DUMP_PS)
        return PNL_FAIL(error, "the time is past the limit of 80 hours");
    if (time_ps < r->at.time_ps)
        return PNL_FAIL(error, "time goes backwards here");
    if (r->at.rows && time_ps == r->at.time_ps &&
        memcmp(r->row, r->before, csv->word_count * sizeof *r->row) != 0)
        return PNL_FAIL(error, "this row has the time of the one before; if a spreadsheet has "
                               "rounded the times, give the analyser's own file");
    r->at.time_ps = time_ps;
    return true;
}

static void put_row(struct dump *dump, const struct marks *marks, struct changes *changes)
{
    struct reader *r = dump->state;
    const struct csv *csv = &r->csv;
    if ((marks->is_gap || marks->starts_window) && !r->at.in_gap) {
        changes_set_dumping(changes, false);
        changes_end_step(changes, r->at.time_ps);
        r->at.in_gap = true;
        if (!marks->is_gap)
            r->at.time_ps = dump_row_ps(dump, ++r->at.ticks);
    }
    const bool all = r->at.in_gap || !r->at.rows;
    if (r->at.in_gap && !marks->is_gap)
        changes_set_dumping(changes, true);
    for (size_t i = 0; i < csv->column_count && !marks->is_gap; i++) {
        const struct column *column = &csv->columns[i];
        for (unsigned w = 0; column->use == COLUMN_SIGNAL && 64 * w < column->width; w++) {
            const struct value_word *now = &r->row[column->word_at + w],
                                    *was = &r->before[column->word_at + w];
            if (all || now->bits != was->bits || now->unknown != was->unknown)
                changes_put_word(changes, i, w, now->bits, now->unknown);
        }
    }
    changes_end_step(changes, r->at.time_ps);
    struct value_word *spare = r->before;
    r->before = r->row;
    r->row = spare;
    r->at.in_gap = marks->is_gap;
    r->at.rows++;
}

/* A last line with no newline counts only if it has all cells and all digits of its last number. */
static bool take_line(struct dump *dump, struct line line, struct changes *changes,
                      struct pnl_error *error)
{
    struct reader *r = dump->state;
    const struct cells *cells = &r->csv.cells;
    struct marks marks;
    if (csv_is_blank_or_comment(&r->csv, line))
        return true;
    const bool parsed = parse_row(r, &marks, error);
    const size_t length = cells->items[cells->count - 1].length;
    if (line.lacks_end && (!parsed || (length < r->at.last_cell_length &&
                                       r->csv.columns[cells->count - 1].radix != RADIX_DECIMAL))) {
        dump->input.cut = true;
        return true;
    }
    if (!parsed || !advance(dump, &marks, error))
        return input_fail(&dump->input, line.at, error, "%s", error->message);
    r->at.last_cell_length = !r->at.rows || length == r->at.last_cell_length ? length : 0;
    put_row(dump, &marks, changes);
    return true;
}

static bool csv_read(struct dump *dump, struct changes *changes, bool *more,
                     struct pnl_error *error)
{
    struct line line;
    do {
        if (!input_line(&dump->input, &line, error) ||
            (line.at && !take_line(dump, line, changes, error)))
            return false;
    } while (dump->input.at < dump->input.end);
    *more = line.at && !line.lacks_end;
    return true;
}

static bool csv_open(struct dump *dump, struct pnl_error *error)
{
    struct reader *r = dump->state = must_allocate(1, sizeof *r);
    if (!csv_read_heading(&r->csv, &dump->input, error) ||
        !csv_declare_signals(&r->csv, dump, error))
        return false;
    csv_set_clock(&r->csv, dump);
    r->row = must_allocate(r->csv.word_count + 1, sizeof *r->row);
    r->before = must_allocate(r->csv.word_count + 1, sizeof *r->before);
    return true;
}

static bool csv_rewind(struct dump *dump, struct pnl_error *error)
{
    struct reader *r = dump->state;
    struct line line;
    r->at = (struct progress){0};
    bool ok = input_rewind(&dump->input, error);
    for (uint64_t i = 0; ok && i < r->csv.lines_before_rows; i++)
        ok = input_line(&dump->input, &line, error);
    return ok;
}

static void csv_close(struct dump *dump)
{
    struct reader *r = dump->state;
    for (size_t i = 0; i < r->csv.column_count; i++)
        free(r->csv.columns[i].name);
    free(r->csv.columns);
    free(r->csv.cells.items);
    free(r->row);
    free(r->before);
    free(r);
}

const struct dump_format csv_format = {.recognizes = csv_recognizes,
                                       .open = csv_open,
                                       .read = csv_read,
                                       .rewind = csv_rewind,
                                       .close = csv_close};
