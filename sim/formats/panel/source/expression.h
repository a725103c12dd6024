/* expression.h: works out constant expressions as C, devicetrees and Python write them. */
#pragma once
#include <stddef.h>

#include "base/error.h"

/* Whole numbers divide as in C; one written with a point or an exponent is `real`. */
struct number {
    double value;
    bool real;
};

struct expression {
    const char *at; /* Is moved behind what was read. */
    /* Gives a name's value, or fails with an error. `at` is behind the name. May be NULL. */
    bool (*resolve)(struct expression *expression, const char *name, size_t length,
                    struct number *number);
    void *context;
    struct pnl_error *error;
    bool hdl; /* Literals are those of Verilog and VHDL: a leading zero does not mean octal. */
    unsigned steps; /* Bounds the work and the recursion. */
};

bool expression_read(struct expression *expression, struct number *number);

/* Only a number, a name, a call, or something in brackets: a devicetree's cell. */
bool expression_read_term(struct expression *expression, struct number *number);

/* Fails, saying that the name has no value here. */
bool expression_unknown(struct expression *expression, const char *name, size_t length);
