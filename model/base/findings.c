#include "findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *pnl_severity_name(enum pnl_severity severity)
{
    return severity == PNL_ERROR ? "error" : severity == PNL_WARNING ? "warning" : "note";
}

static struct pnl_finding *store(struct pnl_findings *findings, const struct pnl_finding *finding)
{
    const bool full = findings->count == PNL_COUNT(findings->items);
    if (!full)
        findings->count++;
    struct pnl_finding *last = &findings->items[findings->count - 1];
    if (!full || finding->severity > last->severity)
        *last = *finding;
    return last;
}

PNL_PRINTF(5, 0)
static struct pnl_finding *add(struct pnl_findings *findings, const char *code,
                               enum pnl_severity severity, int64_t time_ps, const char *format,
                               va_list arguments)
{
    struct pnl_finding finding = {.severity = severity, .time_ps = time_ps, .count = 1};
    snprintf(finding.code, sizeof finding.code, "%s", code);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    return store(findings, &finding);
}

struct pnl_finding *pnl_findings_add(struct pnl_findings *findings, const char *code,
                                     enum pnl_severity severity, int64_t time_ps,
                                     const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct pnl_finding *finding = add(findings, code, severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

struct pnl_finding *pnl_findings_count(struct pnl_findings *findings, const char *code,
                                       enum pnl_severity severity, int64_t time_ps,
                                       const char *format, ...)
{
    for (size_t i = 0; i < findings->count; i++) {
        struct pnl_finding *known = &findings->items[i];
        if (known->severity == severity && strcmp(known->code, code) == 0) {
            known->count++;
            return known;
        }
    }
    va_list arguments;
    va_start(arguments, format);
    struct pnl_finding *finding = add(findings, code, severity, time_ps, format, arguments);
    va_end(arguments);
    return finding;
}

void pnl_findings_append(struct pnl_findings *findings, const struct pnl_findings *more)
{
    for (size_t i = 0; i < more->count; i++)
        store(findings, &more->items[i]);
}

const struct pnl_finding *pnl_findings_find(const struct pnl_findings *findings, const char *code)
{
    for (size_t i = 0; i < findings->count; i++)
        if (strcmp(findings->items[i].code, code) == 0)
            return &findings->items[i];
    return NULL;
}

bool pnl_findings_reach(const struct pnl_findings *findings, enum pnl_severity severity)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].severity >= severity)
            return true;
    return false;
}
