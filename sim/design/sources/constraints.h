/* constraints.h: the clock that a constraint file puts on a port. */
#pragma once
#include <stdint.h>

#include "support/pool.h"

struct constraint {
    int64_t hz;          /* 0 if there is none, or if it cannot be read. */
    unsigned doubt_line; /* The line of one whose value is not a plain number, or 0. */
    bool may_be_other;   /* It does not plainly name the port, so one that does wins. */
};

/* `path` tells the language: UCF, LPF, or else Tcl. */
struct constraint constraint_on(struct pool *pool, const char *path, const char *text,
                                const char *port);
