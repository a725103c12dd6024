#include "summary.h"

#include "support/process.h"
#include "testbed/effects.h"
#include "testbed/waive.h"

/* The findings that fail a run, sorted by what the summary needs to know. */
struct failures {
    enum pnl_effect worst;
    struct pnl_code_set all, of_worst; /* Their codes. */
    unsigned unknown_limits;           /* Errors that are off-nominal. */
    bool error;                        /* If not, only --strict fails the run. */
    bool without_effect;               /* An error that says nothing of the panel. */
};

static bool follows_a_failure(const struct pnl_verdict *verdict, size_t n)
{
    const struct pnl_findings *causes = &verdict->findings;
    return n >= causes->count &&
           pnl_verdict_fails_on(verdict,
                                &causes->items[verdict->consequences.cause[n - causes->count]]);
}

static struct failures failures_of(const struct pnl_verdict *verdict)
{
    struct failures failures = {.worst = pnl_verdict_worst_effect(verdict)};
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(verdict, n)); n++) {
        if (!pnl_verdict_fails_on(verdict, f))
            continue;
        pnl_code_set_add(&failures.all, f->code);
        if (follows_a_failure(verdict, n))
            continue;
        const enum pnl_effect effect = pnl_verdict_effect(verdict, f);
        const bool error = f->severity == PNL_ERROR;
        if (effect == failures.worst)
            pnl_code_set_add(&failures.of_worst, f->code);
        failures.unknown_limits += error && effect == PNL_EFFECT_OFF_NOMINAL;
        failures.error |= error;
        failures.without_effect |= error && effect == PNL_EFFECT_NONE;
    }
    return failures;
}

static const char *off_nominal_sentence(const struct pnl_verdict *verdict,
                                        const struct failures *failures)
{
    if (verdict->incomplete)
        return "The signal is off its nominal mode, and the run was not judged in full";
    if (failures->without_effect)
        return "The signal is off its nominal mode, and the run or its inputs have a fault";
    return failures->unknown_limits
               ? "The signal is only off its nominal mode, and the limits are unknown: the panel "
                 "may well work"
               : "The signal is only off its nominal mode, which --strict does not allow";
}

static const char *failure_sentence(const struct pnl_verdict *verdict,
                                    const struct failures *failures)
{
    const bool only_no_frame =
        failures->of_worst.count == 1 &&
        pnl_code_set_has(&failures->of_worst, pnl_code_row(PNL_CODE_NO_FRAME)->code);
    switch (failures->worst) {
    case PNL_EFFECT_HARM:
        return "The panel may be harmed";
    case PNL_EFFECT_DARK:
        return only_no_frame ? "No whole frame came, so the panel stays dark as far as the run goes"
                             : "The panel stays dark";
    case PNL_EFFECT_WRONG_PICTURE:
        return "The panel shows a wrong picture";
    case PNL_EFFECT_OFF_NOMINAL:
        return off_nominal_sentence(verdict, failures);
    default:
        return verdict->incomplete ? "The run was not judged in full, so the effect is not known"
               : failures->error
                   ? "The run or its inputs have a fault, with no known effect on the panel"
                   : "No effect on the panel is known, but --strict allows no warning";
    }
}

static void put_codes(FILE *file, const struct pnl_code_set *codes, const char *separator)
{
    for (size_t i = 0; i < codes->count; i++)
        fprintf(file, "%s%s", i ? separator : "", codes->codes[i].text);
}

/* Among many off-nominal errors, the few that matter are named. */
static void put_failure(FILE *file, const struct pnl_verdict *verdict)
{
    const struct failures failures = failures_of(verdict);
    fputs(failure_sentence(verdict, &failures), file);
    if (failures.worst > PNL_EFFECT_OFF_NOMINAL && failures.unknown_limits) {
        fputs(" (", file);
        put_codes(file, &failures.of_worst, ", ");
        fprintf(file, "). %u other error%s only off-nominal", failures.unknown_limits,
                failures.unknown_limits > 1 ? "s are" : " is");
    }
    putc('.', file);
}

/* Warnings that would show on the panel, and are worse than what the verdict says. */
static struct pnl_code_set worse_warnings(const struct pnl_verdict *verdict)
{
    const enum pnl_effect worst = pnl_verdict_worst_effect(verdict);
    const struct pnl_findings *findings = &verdict->findings;
    struct pnl_code_set codes = {0};
    for (const struct pnl_finding *f = findings->items; f < findings->items + findings->count;
         f++) {
        const enum pnl_effect effect = pnl_verdict_effect(verdict, f);
        if (effect > worst && effect > PNL_EFFECT_OFF_NOMINAL && !pnl_verdict_waives(verdict, f))
            pnl_code_set_add(&codes, f->code);
    }
    return codes;
}

static void put_list(FILE *file, const char *heading, const struct pnl_code_set *codes)
{
    if (!codes->count)
        return;
    fprintf(file, "%s%s: ", ftell(file) ? " " : "", heading);
    put_codes(file, codes, ", ");
    putc('.', file);
}

static enum pnl_effect worst_waived(const struct pnl_verdict *verdict)
{
    enum pnl_effect worst = PNL_EFFECT_NONE;
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(verdict, n)); n++)
        if (pnl_verdict_waives(verdict, f) && pnl_verdict_effect(verdict, f) > worst)
            worst = pnl_verdict_effect(verdict, f);
    return worst;
}

char *summary_of(const struct pnl_verdict *verdict)
{
    const struct pnl_code_set warnings = worse_warnings(verdict);
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    if (!verdict->passed)
        put_failure(file, verdict);
    put_list(file, "Warnings that may show", &warnings);
    put_list(file, "Findings waived", &verdict->waived);
    const enum pnl_effect waived = worst_waived(verdict);
    if (waived > PNL_EFFECT_OFF_NOMINAL)
        fprintf(file, " Their worst effect: %s.", pnl_effect_name(waived));
    fclose(file);
    return text;
}

char *summary_advice(const struct pnl_verdict *verdict)
{
    const struct failures failures = failures_of(verdict);
    if (failures.worst != PNL_EFFECT_OFF_NOMINAL || !failures.unknown_limits ||
        failures.without_effect || verdict->incomplete)
        return NULL;
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    fputs("Compare with the datasheet, and state its [limits] in a panel file. If the panel is "
          "known to take this signal, add --waive ",
          file);
    put_codes(file, &failures.all, ",");
    fclose(file);
    return text;
}
