/* fields.h: finds the assignments in program text, such as `.name = value`, `a->name = value;` and
 * `"name": value`, and the brace blocks around them. */
#pragma once
#include "scan.h"
#include "support/map.h"

struct field {
    const char *name, *value; /* Point into the text; not terminated. */
    size_t length;            /* The name's length. */
    size_t block;
    bool reassigned; /* The name is also assigned a different value. */
};

/* Block 0 is the whole text. */
struct field_block {
    size_t parent, first, end; /* Its range of fields includes nested blocks. */
    char name[48];             /* Of the field that it is assigned to, else its parent's. */
    bool named;
};

struct fields {
    const char *text;
    struct field *items;
    struct field_block *blocks;
    size_t count, block_count;
    struct map variables;
    bool hdl; /* A reader sets this for Verilog and VHDL. */
    /* The reader's constants, ended by a NULL name. A name that ends in '_' matches as a prefix. */
    const struct field_constant {
        const char *name;
        int64_t value;
    } * constants;
};

/* A block in which a reader looks up fields. `error` keeps the first failure. */
struct record {
    struct fields *fields;
    size_t block;
    struct pnl_error error;
};

/* Keeps the pointer `text`. */
void fields_scan(struct fields *fields, const char *text);
void fields_free(struct fields *fields);

/* Moves to the next block that directly holds a field with one of the '|'-separated names. Start
 * with `*cursor` at 0. */
bool fields_next_record(struct fields *fields, const char *names, size_t *cursor,
                        struct record *record);

/* Finds a field in the block, else in a nested block. Two with different values are an error. */
const struct field *record_field(struct record *record, const char *names);

/* Returns whether the field exists. A value that cannot be evaluated is an error. */
bool record_number(struct record *record, const char *names, double *number);

/* The same, but a missing field is an error too. Returns 0 on error. */
double record_require(struct record *record, const char *names);

/* Evaluates `value` or `{a, b, ...}`. Returns how many numbers, or 0 on error. */
size_t record_numbers(struct record *record, const char *name, size_t length, const char *value,
                      double *numbers, size_t room);

/* The text of the field's value; "" where there is none. */
struct field_text {
    char text[256];
};
struct field_text record_text(struct record *record, const char *names);
