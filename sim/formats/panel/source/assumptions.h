/* assumptions.h: definitions of undefined macros under which a source might read otherwise. */
#pragma once
#include <stdbool.h>

struct assumption {
    char definitions[200]; /* As "A 1", or "A 1\nB 2". */
    bool after_missing_header;
};

/* Zero has none. */
struct assumptions {
    unsigned count;
    bool overflowed;
    struct assumption items[48];
};

/* The macros that one condition lacks, and the numbers to try besides 1. Zero has none. */
struct lacking {
    unsigned name_count, number_count;
    char names[6][72];
    unsigned long long numbers[6];
};

/* Takes the condition's numbers and, where it has < or >, the next above each. */
void lacking_take_numbers(struct lacking *lacking, const char *condition);

/* Tries each number for each macro alone, and for all together. */
void assumptions_add_for(struct assumptions *assumptions, const struct lacking *lacking,
                         bool after_missing_header);

/* Adds the doubts that came up only under `outer`, as those of nested conditions do. */
void assumptions_add_nested(struct assumptions *assumptions, struct assumption outer,
                            const struct assumptions *inner);
