/* table_rows.h: parses one row of a datasheet's timing table, as pasted from a PDF. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

enum table_part {
    PART_ACTIVE,
    PART_FRONT,
    PART_SYNC,
    PART_BACK,
    PART_BLANK,
    PART_TOTAL,
    PART_CLOCK,
    PART_CLOCK_PERIOD, /* Converted to frequencies. */
    PART_REFRESH,
    PART_NONE
};
enum { COLUMN_MIN, COLUMN_TYP, COLUMN_MAX, TABLE_COLUMNS };

/* State carried from earlier lines. Initialize it with table_begin(). */
struct table {
    int order[TABLE_COLUMNS];     /* The columns, from the left. */
    size_t offset[TABLE_COLUMNS]; /* Each heading's position in its line. */
    size_t cell[TABLE_COLUMNS];   /* Each heading's cell, if the line has bars or tabs. */
    size_t cell_count;
    bool has_heading;
    int axis; /* The axis named last, for cells that span rows; -1 at first. */
};

struct table_row {
    enum table_part part;
    int axis;
    double value[TABLE_COLUMNS]; /* Negative where there is none. Rates are in hertz. */
    bool unplaced;               /* It has two numbers whose columns are unknown. */
};

void table_begin(struct table *table);

/* False if the line is not a timing row. */
bool table_take_row(struct table *table, const char *line, struct table_row *row);
