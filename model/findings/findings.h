/* findings.h: what is wrong with a signal or a panel description, one entry per cause. */
#pragma once
#include <stddef.h>

#include "table.h"

/* Zero is empty. A full list gives up a repeat of a code first, and then its least severe
 * finding. */
struct pnl_findings {
    size_t count;
    struct pnl_finding items[48];
    struct pnl_finding dropped; /* What callers get to fill in where there was no room. */
    enum pnl_severity lost;     /* The worst that is missing for lack of room, repeats aside. */
};

/* Appends a finding at its code's usual severity ... */
struct pnl_finding *pnl_findings_add(struct pnl_findings *findings, enum pnl_code code,
                                     int64_t time_ps, const char *format, ...) PNL_PRINTF(4, 5);

/* ... or at this one. */
struct pnl_finding *pnl_findings_add_as(struct pnl_findings *findings, enum pnl_code code,
                                        enum pnl_severity severity, int64_t time_ps,
                                        const char *format, ...) PNL_PRINTF(5, 6);

/* Like those two, but a repeat only raises the count. */
struct pnl_finding *pnl_findings_count(struct pnl_findings *findings, enum pnl_code code,
                                       int64_t time_ps, const char *format, ...) PNL_PRINTF(4, 5);

struct pnl_finding *pnl_findings_count_as(struct pnl_findings *findings, enum pnl_code code,
                                          enum pnl_severity severity, int64_t time_ps,
                                          const char *format, ...) PNL_PRINTF(5, 6);

/* Appends a copy of one finding, or of all. */
struct pnl_finding *pnl_findings_put(struct pnl_findings *findings,
                                     const struct pnl_finding *finding);
void pnl_findings_append(struct pnl_findings *findings, const struct pnl_findings *more);

bool pnl_finding_is(const struct pnl_finding *finding, enum pnl_code code);

/* The first finding with this code, or NULL. */
const struct pnl_finding *pnl_findings_find(const struct pnl_findings *findings,
                                            enum pnl_code code);

/* The same by the code's text, which for a panel file's note may be any. */
const struct pnl_finding *pnl_findings_find_text(const struct pnl_findings *findings,
                                                 const char *code);

/* `finding` is one of the list's. */
void pnl_findings_remove(struct pnl_findings *findings, const struct pnl_finding *finding);

/* Removes those that first show at this time or later. Returns whether there were any. */
bool pnl_findings_remove_from(struct pnl_findings *findings, int64_t time_ps);

/* Whether the list has this finding's code, at least as severe. */
bool pnl_findings_cover(const struct pnl_findings *findings, const struct pnl_finding *finding);

/* Whether any finding is at least this severe. */
bool pnl_findings_reach(const struct pnl_findings *findings, enum pnl_severity severity);

/* The effect that follows from a finding's code and severity alone. */
enum pnl_effect pnl_finding_usual_effect(const struct pnl_finding *finding);
