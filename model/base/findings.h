/* findings.h: what is wrong with a signal or a panel description, one entry per cause. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "error.h"

struct pnl_findings {
    size_t count;
    struct pnl_finding items[48];
};

/* Appends a finding. In a full list it replaces the last one if it is more severe. */
struct pnl_finding *pnl_findings_add(struct pnl_findings *findings, const char *code,
                                     enum pnl_severity severity, int64_t time_ps,
                                     const char *format, ...) PNL_PRINTF(5, 6);

/* Like pnl_findings_add(), but a repeat of a code at one severity only raises its count. */
struct pnl_finding *pnl_findings_count(struct pnl_findings *findings, const char *code,
                                       enum pnl_severity severity, int64_t time_ps,
                                       const char *format, ...) PNL_PRINTF(5, 6);

void pnl_findings_append(struct pnl_findings *findings, const struct pnl_findings *more);

/* The first finding with this code, or NULL. */
const struct pnl_finding *pnl_findings_find(const struct pnl_findings *findings, const char *code);

/* Whether any finding is at least this severe. */
bool pnl_findings_reach(const struct pnl_findings *findings, enum pnl_severity severity);
