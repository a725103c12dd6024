#include "table.h"

#include <string.h>

#include "base/text.h"

#define EFFECT_NONE .effect = PNL_EFFECT_NONE
#define EFFECT_OFF_NOMINAL .effect = PNL_EFFECT_OFF_NOMINAL
#define EFFECT_WRONG_PICTURE .effect = PNL_EFFECT_WRONG_PICTURE
#define EFFECT_DARK .effect = PNL_EFFECT_DARK
#define EFFECT_HARM .effect = PNL_EFFECT_HARM
#define EFFECT_BY_LIMITS(outside)                                                                  \
    EFFECT_OFF_NOMINAL, .worse_effect = PNL_EFFECT_##outside, .worse_when = PNL_WORSE_OUTSIDE_LIMITS
#define EFFECT_BY_VIDEO                                                                            \
    EFFECT_WRONG_PICTURE, .worse_effect = PNL_EFFECT_DARK, .worse_when = PNL_WORSE_WITHOUT_VIDEO

static const struct pnl_code_row rows[] = {
#define SUBJECT(title)
#define FINDING(id, code_, severity_, effect, cause_, fix_)                                        \
    {.code = (code_),                                                                              \
     .severity = PNL_##severity_,                                                                  \
     EFFECT_##effect,                                                                              \
     .cause = (cause_),                                                                            \
     .fix = (fix_)},
#include "findings.def"
#undef FINDING
#undef SUBJECT
};

/* Each title, followed by a NULL for each of its rows. */
static const char *const subjects[] = {
#define SUBJECT(title) title,
#define FINDING(id, code, severity, effect, cause, fix) NULL,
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

enum pnl_code pnl_code_of(const struct pnl_finding *finding)
{
    for (enum pnl_code code = 0; code < PNL_CODES; code++)
        if (strcmp(finding->code, rows[code].code) == 0)
            return code;
    return finding->severity > PNL_NOTE && pnl_starts_with(finding->code, "power-")
               ? PNL_CODE_POWER_INTERVAL
               : PNL_CODE_PANEL_NOTE;
}

struct pnl_code_text pnl_interval_code(const char *name)
{
    struct pnl_code_text code = {"power-"};
    for (const char *c = name; *c; c++)
        pnl_append(code.text, sizeof code.text, "%c",
                   pnl_is_letter(*c) || pnl_is_digit(*c) ? pnl_lower(*c) : '-');
    return code;
}
