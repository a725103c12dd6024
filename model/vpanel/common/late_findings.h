/* late_findings.h: takes findings out of a list. */
#pragma once
#include <string.h>

#include "findings/findings.h"

static inline void pnl_findings_remove(struct pnl_findings *findings,
                                       const struct pnl_finding *finding)
{
    const size_t index = (size_t)(finding - findings->items);
    memmove(&findings->items[index], &findings->items[index + 1],
            (--findings->count - index) * sizeof *finding);
}

/* Removes those that first show at this time or later. Returns whether there were any. */
static inline bool pnl_findings_remove_from(struct pnl_findings *findings, int64_t time_ps)
{
    const size_t count = findings->count;
    for (size_t i = count; i--;)
        if (findings->items[i].time_ps >= time_ps)
            pnl_findings_remove(findings, &findings->items[i]);
    return findings->count < count;
}
