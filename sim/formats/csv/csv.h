/* csv.h: what the parts of the CSV reader share. A file is some rows of anything, a heading that
 * tells which analyser wrote it, and rows of values. */
#pragma once
#include "formats/dump/dump.h"
#include "formats/dump/numbers.h"

/* The cells of one line, without quotes, spaces around them, or empty ones at the end. */
struct cells {
    struct span *items;
    size_t count, room;
};

void cells_split(struct cells *cells, struct line line, char separator);

enum dialect {
    DIALECT_NONE,
    DIALECT_ILA,
    DIALECT_SIGNALTAP, /* And Gowin's GAO. */
    DIALECT_SALEAE,    /* And any other whose rows have a time in seconds. */
    DIALECT_SIGROK     /* And any other with a row for each sample. */
};

enum column_use {
    COLUMN_SIGNAL,
    COLUMN_TIME,   /* Or the number of the sample. */
    COLUMN_WINDOW, /* It starts again at 0 after a gap. */
    COLUMN_GAP,
    COLUMN_IGNORED
};

struct column {
    char *name;
    enum column_use use;
    enum radix radix;
    uint32_t width; /* 0 while it is not known. */
    bool optional;  /* It is empty, so rows may end before it. */
    size_t word_at; /* Of its value in a row. */
};

/* How the time column becomes picoseconds. */
struct csv_clock {
    int64_t unit_ps; /* Of a time that is one; 0 where it only counts samples. */
    double step;     /* From one sample to the next, where it counts. */
    struct instant start;
    bool counts; /* It has only whole numbers, so 1,000 is a thousand. */
};

struct csv {
    char separator;
    enum dialect dialect;
    struct column *columns;
    size_t column_count, word_count;
    ptrdiff_t time_column; /* Or -1. */
    int64_t stated_hz;
    uint64_t lines_before_rows;
    struct csv_clock clock;
    struct cells cells;
};

/* Whether the first chunk has the heading of a capture, or announces one. */
bool csv_recognizes(const struct dump *dump);

/* Reads up to the first row, and lists the columns. */
bool csv_read_heading(struct csv *csv, struct input *input, struct pnl_error *error);

/* Whether a line among the rows is none: empty, or a comment. It is split into `cells`. */
bool csv_is_no_row(struct csv *csv, struct line line);

/* These look at the rows that are left in the chunk, to settle what the heading leaves open. */
bool csv_declare_signals(struct csv *csv, struct dump *dump, struct pnl_error *error);
void csv_set_clock(struct csv *csv, struct dump *dump);

/* The time column's distance from the first row's, in its own unit or, given `unit_ps`, in
 * picoseconds. */
double csv_since_start(const struct csv *csv, struct instant instant);
int64_t csv_time_ps(const struct csv *csv, struct instant instant);
