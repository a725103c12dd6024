/* fields.h: the named values of a program's text: `.name = value`, `a->name = value;`,
 * `"name": value` and the like, and the braces that they stand in. */
#pragma once
#include "scan.h"
#include "support/map.h"

struct field {
    const char *name, *value; /* In the text; the value has no marked end. */
    size_t length;            /* Of the name. */
    size_t block;
    bool reassigned; /* Another field of this name has another value. */
};

/* Block 0 is the whole text. */
struct field_block {
    size_t parent, first, end; /* Its fields, and those of the blocks in it. */
    char name[48];             /* Of the field that it is the value of, else its parent's. */
    bool named;
};

struct fields {
    const char *text;
    struct field *items;
    struct field_block *blocks;
    size_t count, block_count;
    struct map variables;
    bool hdl; /* A reader sets this for Verilog and VHDL. */
    /* A reader's own constants, up to a NULL name. One that ends in '_' stands for all others that
     * begin so. */
    const struct field_constant {
        const char *name;
        int64_t value;
    } * constants;
};

/* A block, as a reader looks things up in it. The first failure stays in `error`. */
struct record {
    struct fields *fields;
    size_t block;
    struct pnl_error error;
};

/* Keeps the pointer `text`. */
void fields_scan(struct fields *fields, const char *text);
void fields_free(struct fields *fields);

/* Moves to the next block that itself has a field of one of these names, which stand between bars.
 * Start with `*cursor` at 0. */
bool fields_next_record(struct fields *fields, const char *names, size_t *cursor,
                        struct record *record);

/* A field of the block itself, else of one inside it. Two that differ are a failure. */
const struct field *record_field(struct record *record, const char *names);

/* Whether the field is there. A value that cannot be worked out is a failure. */
bool record_number(struct record *record, const char *names, double *number);

/* The same, but a missing field is a failure too. Gives 0 on failure. */
double record_require(struct record *record, const char *names);

/* Works out `value` or `{a, b, ...}`. Returns how many numbers, or 0 on failure. */
size_t record_numbers(struct record *record, const char *name, size_t length, const char *value,
                      double *numbers, size_t room);

/* The text of the field's value; "" where there is none. */
struct field_text {
    char text[256];
};
struct field_text record_text(struct record *record, const char *names);
