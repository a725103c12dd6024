/* table_rows.h: one row of a datasheet's timing table, however its text was copied. */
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
    PART_CLOCK_PERIOD, /* Its values are turned into rates. */
    PART_REFRESH,
    PART_NONE
};
enum { COLUMN_MIN, COLUMN_TYP, COLUMN_MAX, TABLE_COLUMNS };

/* What earlier lines have shown. Start it with table_begin(). */
struct table {
    int order[TABLE_COLUMNS];     /* The columns, from the left. */
    size_t offset[TABLE_COLUMNS]; /* Of each heading in its line. */
    size_t cell[TABLE_COLUMNS];   /* The same in cells, where the line has bars or tabs. */
    size_t cell_count;
    bool has_heading;
    int axis; /* The last that was named, for cells that span rows; -1 before the first. */
};

struct table_row {
    enum table_part part;
    int axis;
    double value[TABLE_COLUMNS]; /* Negative where there is none. Rates are in hertz. */
    bool unplaced;               /* It has two numbers, and nothing shows their columns. */
};

void table_begin(struct table *table);

/* False if the line says nothing of the timing. */
bool table_take_row(struct table *table, const char *line, struct table_row *row);
