/* expression.h: evaluates constant expressions in C, devicetree and Python syntax. */
#pragma once
#include <stddef.h>

#include "base/error.h"

/* Integers divide as in C. A number with a point or an exponent is `real`. */
struct number {
    double value;
    bool real;
};

struct expression {
    const char *at; /* Advanced past what was read. */
    /* Looks up a name's value, or fails with an error. `at` is just past the name. May be NULL. */
    bool (*resolve)(struct expression *expression, const char *name, size_t length,
                    struct number *number);
    void *context;
    struct pnl_error *error;
    bool hdl; /* Literals are those of Verilog and VHDL: a leading zero does not mean octal. */
    unsigned steps; /* Bounds the work and the recursion. */
};

bool expression_read(struct expression *expression, struct number *number);

/* Reads one number, name, call or bracketed expression, such as a devicetree cell. */
bool expression_read_term(struct expression *expression, struct number *number);

/* Fails with the error that the name is not defined. */
bool expression_unknown(struct expression *expression, const char *name, size_t length);
