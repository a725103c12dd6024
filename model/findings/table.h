/* table.h: the kinds of finding, from findings.def. */
#pragma once
#include "base/error.h"

enum pnl_code {
#define SUBJECT(title)
#define FINDING(id, code, severity, cause, fix) PNL_CODE_##id,
#include "findings.def"
#undef FINDING
#undef SUBJECT
    PNL_CODES
};

struct pnl_code_row {
    const char *code;
    enum pnl_severity severity; /* The usual one; a panel's limits may change it. */
    const char *cause, *fix;
};

const struct pnl_code_row *pnl_code_row(enum pnl_code code);

/* The heading that a row stands under. */
const char *pnl_code_subject(enum pnl_code code);

/* Finds the row that explains a code. The error suggests the nearest. */
bool pnl_code_find(const char *text, enum pnl_code *code, struct pnl_error *error);
