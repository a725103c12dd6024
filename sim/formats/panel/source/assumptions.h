/* assumptions.h: trial definitions for undefined macros, which may select other #if branches. */
#pragma once
#include <stdbool.h>

struct assumption {
    char definitions[200]; /* As "A 1", or "A 1\nB 2". */
    bool after_missing_header;
};

/* Zero-initialize it. */
struct assumptions {
    unsigned count;
    bool overflowed;
    struct assumption items[48];
};

/* The undefined macros in one condition, and the values to try besides 1. Zero-initialize it. */
struct undefined_macros {
    unsigned name_count, number_count;
    char names[6][72];
    unsigned long long numbers[6];
};

/* Collects the numbers in a condition. If it has < or >, also each number plus one. */
void undefined_macros_add_numbers(struct undefined_macros *undefined, const char *condition);

/* Tries each number for each macro alone, and for all together. */
void assumptions_add_for(struct assumptions *assumptions, const struct undefined_macros *undefined,
                         bool after_missing_header);

/* Adds the assumptions that arose only under `outer`, as from nested conditions. */
void assumptions_add_nested(struct assumptions *assumptions, struct assumption outer,
                            const struct assumptions *inner);
