#include "waive.h"

#include "base/text.h"

/* These say that the run, or a part of it, was not judged. */
static const enum pnl_code gaps[] = {
    PNL_CODE_NO_FRAME,     PNL_CODE_TIMEOUT,        PNL_CODE_BRINGUP_TIMEOUT,
    PNL_CODE_DESIGN_HUNG,  PNL_CODE_DESIGN_ERROR,   PNL_CODE_MODEL_MISMATCH,
    PNL_CODE_DUMP_DAMAGED, PNL_CODE_POWER_LOG_FULL, PNL_CODE_NO_COLOUR,
    PNL_CODE_EDP_DSC,      PNL_CODE_LANE_SLIP};

const struct pnl_finding *pnl_verdict_nth(const struct pnl_verdict *verdict, size_t n)
{
    const struct pnl_findings *causes = &verdict->findings;
    const struct pnl_findings *folded = &verdict->consequences.findings;
    if (n < causes->count)
        return &causes->items[n];
    return n - causes->count < folded->count ? &folded->items[n - causes->count] : NULL;
}

bool pnl_verdict_waives(const struct pnl_verdict *verdict, const struct pnl_finding *finding)
{
    return pnl_code_set_has(&verdict->waived, finding->code);
}

bool pnl_verdict_fails_on(const struct pnl_verdict *verdict, const struct pnl_finding *finding)
{
    return finding->severity >= verdict->fails_from && !pnl_verdict_waives(verdict, finding);
}

bool pnl_verdict_has_failure(const struct pnl_verdict *verdict)
{
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(verdict, n)); n++)
        if (pnl_verdict_fails_on(verdict, f))
            return true;
    return false;
}

static const struct pnl_finding *find(const struct pnl_verdict *verdict, const char *code)
{
    const struct pnl_finding *cause = pnl_findings_find_text(&verdict->findings, code);
    return cause ? cause : pnl_findings_find_text(&verdict->consequences.findings, code);
}

static bool is_gap(const struct pnl_finding *finding)
{
    for (size_t i = 0; i < PNL_COUNT(gaps); i++)
        if (pnl_finding_is(finding, gaps[i]))
            return true;
    return false;
}

static bool has_gap(const struct pnl_verdict *verdict)
{
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(verdict, n)); n++)
        if (f->severity == PNL_ERROR && is_gap(f))
            return true;
    return false;
}

bool pnl_verdict_size_differs(const struct pnl_verdict *verdict, const struct pnl_finding *finding)
{
    const int32_t width = verdict->timing.h.active;
    /* Where a whole line is scaled, h-total stands for the width too. */
    if (pnl_finding_is(finding, PNL_CODE_H_TOTAL))
        return verdict->mode && width != PNL_UNKNOWN && width != verdict->mode->h.active &&
               !find(verdict, pnl_code_row(PNL_CODE_H_ACTIVE)->code);
    return pnl_finding_is(finding, PNL_CODE_H_ACTIVE) || pnl_finding_is(finding, PNL_CODE_V_ACTIVE);
}

enum refusal { GRANTED, NOT_FOUND, GAP, TOO_LITTLE, NOT_COMPARED, WIDTH_TOO, LIST_FULL, REFUSALS };

static const char *const reasons[REFUSALS] = {
    [NOT_FOUND] = "this run has no such finding.",
    [GAP] = "what was not judged cannot be accepted.",
    [TOO_LITTLE] = "the run saw too little, or was ended early, so it cannot pass.",
    [NOT_COMPARED] =
        "frames of another size are not compared with the picture; use --pattern none.",
    [WIDTH_TOO] = "here it stands for a wrong width as well.",
    [LIST_FULL] = "there are more findings than can be listed, so one may be hidden."};

static enum refusal refusal_of(const struct pnl_verdict *verdict, const char *code,
                               struct pnl_coverage coverage)
{
    const struct pnl_finding *finding = find(verdict, code);
    if (!finding)
        return NOT_FOUND;
    if (is_gap(finding))
        return GAP;
    if (!coverage.whole)
        return TOO_LITTLE;
    if (coverage.compares_picture && pnl_verdict_size_differs(verdict, finding))
        return NOT_COMPARED;
    if (pnl_finding_is(finding, PNL_CODE_H_TOTAL) && pnl_verdict_size_differs(verdict, finding))
        return WIDTH_TOO;
    return verdict->findings.lost >= verdict->fails_from ? LIST_FULL : GRANTED;
}

/* That one finding follows from another is only a diagnosis, so a waiver does not extend to it.
 * It becomes a finding of its own; in a full list it stays folded, and counts there. */
static void unfold_unwaived(struct pnl_verdict *verdict)
{
    struct pnl_findings *causes = &verdict->findings;
    struct pnl_consequences *folded = &verdict->consequences;
    size_t kept = 0;
    for (size_t i = 0; i < folded->findings.count; i++) {
        const struct pnl_finding finding = folded->findings.items[i];
        if (pnl_verdict_waives(verdict, &causes->items[folded->cause[i]]) &&
            pnl_verdict_fails_on(verdict, &finding) && causes->count < PNL_COUNT(causes->items)) {
            struct pnl_finding *own = pnl_findings_put(causes, &finding);
            pnl_append(own->message, sizeof own->message,
                       " It may follow from %s, but needs its own waiver.",
                       causes->items[folded->cause[i]].code);
        } else {
            folded->findings.items[kept] = finding;
            folded->cause[kept++] = folded->cause[i];
        }
    }
    folded->findings.count = kept;
}

void pnl_verdict_waive(struct pnl_verdict *verdict, const struct pnl_code_set *waivers,
                       struct pnl_coverage coverage)
{
    char refused[REFUSALS][320] = {""};
    verdict->incomplete = !coverage.whole || has_gap(verdict);
    for (size_t i = 0; i < waivers->count; i++) {
        const char *code = waivers->codes[i].text;
        const enum refusal refusal = refusal_of(verdict, code, coverage);
        if (refusal == GRANTED)
            pnl_code_set_add(&verdict->waived, code);
        else
            pnl_append_item(refused[refusal], sizeof refused[refusal], "%s", code);
    }
    unfold_unwaived(verdict);
    for (enum refusal refusal = NOT_FOUND; refusal < REFUSALS; refusal++)
        if (*refused[refusal])
            pnl_findings_add(&verdict->findings, PNL_CODE_WAIVER_UNUSED, PNL_NO_TIME,
                             "The waiver of %s is not used: %s", refused[refusal],
                             reasons[refusal]);
}
