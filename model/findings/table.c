#include "table.h"

#include "base/text.h"

static const struct pnl_code_row rows[] = {
#define SUBJECT(title)
#define FINDING(id, code, severity, cause, fix) {code, PNL_##severity, cause, fix},
#include "findings.def"
#undef FINDING
#undef SUBJECT
};

/* Each title, followed by a NULL for each of its rows. */
static const char *const subjects[] = {
#define SUBJECT(title) title,
#define FINDING(id, code, severity, cause, fix) NULL,
#include "findings.def"
#undef FINDING
#undef SUBJECT
};

const struct pnl_code_row *pnl_code_row(enum pnl_code code)
{
    return &rows[code];
}

const char *pnl_code_subject(enum pnl_code code)
{
    const char *title = NULL;
    for (size_t i = 0, row = 0; row <= code; i++) {
        title = subjects[i] ? subjects[i] : title;
        row += !subjects[i];
    }
    return title;
}

/* An interval's code has the datasheet's name for it, as T5 or LED.T1, which holds a number. */
static bool names_interval(const char *text)
{
    if (!pnl_starts_with(text, "power-"))
        return false;
    while (*text && !pnl_is_digit(*text))
        text++;
    return *text;
}

bool pnl_code_find(const char *text, enum pnl_code *code, struct pnl_error *error)
{
    const char *nearest = rows[0].code;
    for (*code = 0; *code < PNL_CODES; ++*code) {
        if (pnl_same_name(text, rows[*code].code))
            return true;
        if (pnl_name_distance(text, rows[*code].code) < pnl_name_distance(text, nearest))
            nearest = rows[*code].code;
    }
    *code = PNL_CODE_POWER_INTERVAL;
    return names_interval(text) ||
           PNL_FAIL(error, "unknown finding '%.60s'; the nearest is %s", text, nearest);
}
