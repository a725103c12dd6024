/* unchecked.h: what a run could not judge, so that a pass says what it covers. */
#pragma once
#include <stddef.h>

#include "base/error.h"

struct pnl_unchecked_item {
    char name[24]; /* Short and stable: scripts match on it. */
    char how[200]; /* One line: what is missing, and how to get it judged. */
};

/* Zero is empty. */
struct pnl_unchecked {
    size_t count;
    struct pnl_unchecked_item items[24];
};

/* Of two items with one name, the first stays. */
void pnl_unchecked_add(struct pnl_unchecked *list, const char *name, const char *format, ...)
    PNL_PRINTF(3, 4);

void pnl_unchecked_append(struct pnl_unchecked *list, const struct pnl_unchecked *more);
