/* code_set.h: a set of finding codes, in the order in which they were added. */
#pragma once
#include "table.h"

/* Zero is empty. */
struct pnl_code_set {
    size_t count;
    struct pnl_code_text codes[64];
};

/* A repeat is ignored. False if the set is full. */
bool pnl_code_set_add(struct pnl_code_set *set, const char *code);

bool pnl_code_set_has(const struct pnl_code_set *set, const char *code);
