#include "findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *pnl_severity_name(enum pnl_severity severity)
{
    return severity == PNL_ERROR ? "error" : severity == PNL_WARNING ? "warning" : "note";
}

const char *pnl_effect_name(enum pnl_effect effect)
{
    static const char *const names[] = {"none", "off-nominal", "wrong-picture", "dark", "harm"};
    return names[(size_t)effect < PNL_COUNT(names) ? effect : PNL_EFFECT_NONE];
}

/* Whether one of the first `count` findings has the same code, and is at least as severe. */
static bool repeats(const struct pnl_findings *findings, size_t count,
                    const struct pnl_finding *finding)
{
    for (const struct pnl_finding *f = findings->items; f < findings->items + count; f++)
        if (f->severity >= finding->severity && strcmp(f->code, finding->code) == 0)
            return true;
    return false;
}

static void lose(struct pnl_findings *findings, enum pnl_severity severity)
{
    if (severity > findings->lost)
        findings->lost = severity;
}

/* Any code may be waived, so every code that can fail a run needs to keep a place. */
static struct pnl_finding *place_in_full_list(struct pnl_findings *findings,
                                              const struct pnl_finding *finding)
{
    if (finding->severity == PNL_NOTE || pnl_findings_cover(findings, finding))
        return &findings->dropped;
    struct pnl_finding *mildest = &findings->items[findings->count - 1];
    for (size_t i = findings->count; i--;) {
        struct pnl_finding *item = &findings->items[i];
        if (repeats(findings, i, item))
            return item;
        if (item->severity < mildest->severity)
            mildest = item;
    }
    const bool replaces = finding->severity > mildest->severity;
    lose(findings, replaces ? mildest->severity : finding->severity);
    return replaces ? mildest : &findings->dropped;
}

struct pnl_finding *pnl_findings_put(struct pnl_findings *findings,
                                     const struct pnl_finding *finding)
{
    struct pnl_finding *place = findings->count < PNL_COUNT(findings->items)
                                    ? &findings->items[findings->count++]
                                    : place_in_full_list(findings, finding);
    *place = *finding;
    return place;
}

PNL_PRINTF(5, 0)
static struct pnl_finding *add(struct pnl_findings *findings, enum pnl_code code,
                               enum pnl_severity severity, int64_t time_ps, const char *format,
                               va_list arguments)
{
    struct pnl_finding finding = {.severity = severity, .time_ps = time_ps, .count = 1};
    snprintf(finding.code, sizeof finding.code, "%s", pnl_code_row(code)->code);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    return pnl_findings_put(findings, &finding);
}

struct pnl_finding *pnl_findings_add(struct pnl_findings *findings, enum pnl_code code,
                                     int64_t time_ps, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct pnl_finding *finding =
        add(findings, code, pnl_code_row(code)->severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

struct pnl_finding *pnl_findings_add_as(struct pnl_findings *findings, enum pnl_code code,
                                        enum pnl_severity severity, int64_t time_ps,
                                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct pnl_finding *finding = add(findings, code, severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

/* Raises the count of a like finding, if there is one. */
static struct pnl_finding *repeat(struct pnl_findings *findings, enum pnl_code code,
                                  enum pnl_severity severity)
{
    for (struct pnl_finding *known = findings->items; known < findings->items + findings->count;
         known++)
        if (known->severity == severity && pnl_finding_is(known, code)) {
            known->count++;
            return known;
        }
    return NULL;
}

struct pnl_finding *pnl_findings_count(struct pnl_findings *findings, enum pnl_code code,
                                       int64_t time_ps, const char *format, ...)
{
    const enum pnl_severity severity = pnl_code_row(code)->severity;
    struct pnl_finding *finding = repeat(findings, code, severity);
    va_list arguments;
    va_start(arguments, format);
    finding = finding ? finding : add(findings, code, severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

struct pnl_finding *pnl_findings_count_as(struct pnl_findings *findings, enum pnl_code code,
                                          enum pnl_severity severity, int64_t time_ps,
                                          const char *format, ...)
{
    struct pnl_finding *finding = repeat(findings, code, severity);
    va_list arguments;
    va_start(arguments, format);
    finding = finding ? finding : add(findings, code, severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

void pnl_findings_append(struct pnl_findings *findings, const struct pnl_findings *more)
{
    for (size_t i = 0; i < more->count; i++)
        pnl_findings_put(findings, &more->items[i]);
    lose(findings, more->lost);
}

void pnl_findings_remove(struct pnl_findings *findings, const struct pnl_finding *finding)
{
    const size_t index = (size_t)(finding - findings->items);
    findings->count--;
    memmove(&findings->items[index], &findings->items[index + 1],
            (findings->count - index) * sizeof *finding);
}

bool pnl_findings_remove_from(struct pnl_findings *findings, int64_t time_ps)
{
    const size_t count = findings->count;
    for (size_t i = count; i--;)
        if (findings->items[i].time_ps >= time_ps)
            pnl_findings_remove(findings, &findings->items[i]);
    return findings->count < count;
}

bool pnl_findings_cover(const struct pnl_findings *findings, const struct pnl_finding *finding)
{
    return repeats(findings, findings->count, finding);
}

bool pnl_finding_is(const struct pnl_finding *finding, enum pnl_code code)
{
    return strcmp(finding->code, pnl_code_row(code)->code) == 0;
}

const struct pnl_finding *pnl_findings_find_text(const struct pnl_findings *findings,
                                                 const char *code)
{
    for (size_t i = 0; i < findings->count; i++)
        if (strcmp(findings->items[i].code, code) == 0)
            return &findings->items[i];
    return NULL;
}

const struct pnl_finding *pnl_findings_find(const struct pnl_findings *findings, enum pnl_code code)
{
    return pnl_findings_find_text(findings, pnl_code_row(code)->code);
}

bool pnl_findings_reach(const struct pnl_findings *findings, enum pnl_severity severity)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].severity >= severity)
            return true;
    return false;
}

/* Even as a warning, these show on the glass. */
static bool is_visible(enum pnl_code code)
{
    return code == PNL_CODE_H_ACTIVE || code == PNL_CODE_V_ACTIVE ||
           pnl_code_subject(code) == pnl_code_subject(PNL_CODE_PICTURE_MISMATCH);
}

enum pnl_effect pnl_finding_usual_effect(const struct pnl_finding *finding)
{
    const enum pnl_code code = pnl_code_of(finding);
    const struct pnl_code_row *row = pnl_code_row(code);
    if (finding->severity >= row->severity || row->effect <= PNL_EFFECT_OFF_NOMINAL)
        return row->effect;
    if (finding->severity == PNL_NOTE)
        return PNL_EFFECT_NONE;
    /* An error is lowered to a warning where this panel is thought to accept the signal. */
    return is_visible(code) ? row->effect : PNL_EFFECT_OFF_NOMINAL;
}
