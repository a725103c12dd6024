#include "findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *pnl_severity_name(enum pnl_severity severity)
{
    return severity == PNL_ERROR ? "error" : severity == PNL_WARNING ? "warning" : "note";
}

struct pnl_finding *pnl_findings_put(struct pnl_findings *findings,
                                     const struct pnl_finding *finding)
{
    struct pnl_finding *last = &findings->items[PNL_COUNT(findings->items) - 1];
    struct pnl_finding *place = findings->count < PNL_COUNT(findings->items)
                                    ? &findings->items[findings->count++]
                                : finding->severity > last->severity ? last
                                                                     : &findings->dropped;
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
