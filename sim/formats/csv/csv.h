/* csv.h: shared by the parts of the CSV reader. A file has an optional preamble, a heading that
 * shows which analyser wrote it, and rows of values. */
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
    int64_t unit_ps; /* The column's unit; 0 if it counts samples. */
    double step;     /* The increment per sample, if it counts samples. */
    struct instant start;
    bool counts; /* It has only integers, so 1,000 is a thousand. */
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

/* Also splits the line into `cells`. */
bool csv_is_blank_or_comment(struct csv *csv, struct line line);

/* These two scan the rest of the chunk, to infer what the heading does not state. */
bool csv_declare_signals(struct csv *csv, struct dump *dump, struct pnl_error *error);
void csv_set_clock(struct csv *csv, struct dump *dump);

/* The time since the first row: in the column's own unit, or in picoseconds if `unit_ps` is set. */
double csv_since_start(const struct csv *csv, struct instant instant);
int64_t csv_time_ps(const struct csv *csv, struct instant instant);
