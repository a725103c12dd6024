/* cases.h: the cases of the golden regression, and how one is run. */
#pragma once
#include <stddef.h>

#include "findings/code_set.h"

struct regress_case {
    char name[160]; /* Its vector is NAME.txt. */
    const char *command;
    char panel[96];
    char options[160]; /* Separated by single spaces. */
    bool excerpts;
    const struct pnl_code_set *waivers; /* May be NULL. */
};

struct case_result {
    bool passed;
    bool blessable; /* Model and RTL agree, and the virtual panel passes them. */
    char *record;   /* The new vector, valid if `blessable`. */
    char *failure;  /* NULL if it passed. */
    char *reproduce;
    struct pnl_code_set waived; /* Those that the case had a finding for. */
};

/* Free the array with free(). NULL on failure. */
struct regress_case *cases_list(size_t *count, struct pnl_error *error);

/* `stored` is the vector's text, or NULL with the reason in `unreadable`. Returns false only if the
 * case could not be run. */
bool case_run(const struct regress_case *regress_case, const char *stored, const char *unreadable,
              struct case_result *result, struct pnl_error *error);
void case_result_free(struct case_result *result);
