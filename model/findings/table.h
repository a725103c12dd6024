/* table.h: the kinds of finding, from findings.def. */
#pragma once
#include "base/error.h"

enum pnl_code {
#define SUBJECT(title)
#define FINDING(id, code, severity, effect, cause, fix) PNL_CODE_##id,
#include "findings.def"
#undef FINDING
#undef SUBJECT
    PNL_CODES
};

/* What makes a finding's effect worse than its usual one. */
enum pnl_worse_when { PNL_WORSE_NEVER, PNL_WORSE_OUTSIDE_LIMITS, PNL_WORSE_WITHOUT_VIDEO };

struct pnl_code_row {
    const char *code;
    enum pnl_severity severity; /* The usual one; a panel's limits may change it. */
    enum pnl_effect effect, worse_effect;
    enum pnl_worse_when worse_when;
    const char *cause, *fix;
};

const struct pnl_code_row *pnl_code_row(enum pnl_code code);

/* The heading that a row stands under. */
const char *pnl_code_subject(enum pnl_code code);

/* Finds the row that explains a code. The error suggests the nearest. */
bool pnl_code_find(const char *text, enum pnl_code *code, struct pnl_error *error);

/* The row of a finding that was raised. A panel's own note that no row names has that of notes. */
enum pnl_code pnl_code_of(const struct pnl_finding *finding);

struct pnl_code_text {
    char text[sizeof((struct pnl_finding *)0)->code];
};

/* The code for a datasheet's interval: power-led-t1 for LED.T1. */
struct pnl_code_text pnl_interval_code(const char *name);
