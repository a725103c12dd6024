#include "junit.h"

#include <stdlib.h>

#include "panelsim/panelsim.h"
#include "summary.h"
#include "support/process.h"
#include "support/text.h"
#include "testbed/effects.h"
#include "testbed/waive.h"

static void put_properties(FILE *file, const struct report_setup *setup)
{
    fputs("  <properties>\n", file);
    if (setup->command_line)
        text_put_between(file, "    <property name=\"command\" value=\"", setup->command_line,
                         "\"/>\n");
    if (setup->seed)
        fprintf(file, "    <property name=\"seed\" value=\"%lld\"/>\n", (long long)setup->seed);
    fprintf(file, "    <property name=\"version\" value=\"%s\"/>\n", pnl_version());
    fputs("  </properties>\n", file);
}

static void put_failure(FILE *file, const struct junit_case *c)
{
    text_put_between(file, "<failure message=\"", c->failure, "\"");
    if (c->effect)
        text_put_between(file, " type=\"", c->effect, "\"");
    fputs("/>", file);
}

void junit_write_run(FILE *file, const char *suite, const struct report_setup *setup,
                     const struct junit_case *cases, size_t count)
{
    size_t failures = 0, errors = 0, skips = 0;
    for (size_t i = 0; i < count; i++) {
        failures += cases[i].failure != NULL;
        errors += cases[i].error != NULL;
        skips += cases[i].skipped != NULL;
    }
    text_put_between(file,
                     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"",
                     suite, "\"");
    fprintf(file, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n", count,
            failures, errors, skips);
    put_properties(file, setup);
    for (const struct junit_case *c = cases; c < cases + count; c++) {
        text_put_between(file, "  <testcase classname=\"", suite, "\"");
        text_put_between(file, " name=\"", c->name, "\">");
        if (c->failure)
            put_failure(file, c);
        if (c->error)
            text_put_between(file, "<error message=\"", c->error, "\"/>");
        if (c->skipped)
            text_put_between(file, "<skipped message=\"", c->skipped, "\"/>");
        if (c->output)
            text_put_between(file, "<system-out>", c->output, "</system-out>");
        fputs("</testcase>\n", file);
    }
    fputs("</testsuite>\n</testsuites>\n", file);
}

void junit_write(FILE *file, const char *suite, const struct junit_case *cases, size_t count)
{
    junit_write_run(file, suite, &(struct report_setup){0}, cases, count);
}

static char *text_of_finding(const struct pnl_verdict *verdict, size_t index)
{
    char codes[512];
    char *own = report_tagged_text(verdict, &verdict->findings.items[index]);
    report_list_consequences(verdict, index, codes, sizeof codes);
    char *text = must_format("%s%s%s", own, *codes ? " What follows from it: " : "", codes);
    free(own);
    return text;
}

static struct junit_case case_of_finding(const struct pnl_verdict *verdict,
                                         const struct pnl_finding *finding, const char *text)
{
    struct junit_case c = {.name = finding->code,
                           .effect = pnl_effect_name(pnl_verdict_effect(verdict, finding))};
    if (pnl_verdict_fails_on(verdict, finding))
        c.failure = text;
    else if (pnl_verdict_waives(verdict, finding))
        c.skipped = text;
    else
        c.output = text;
    return c;
}

void junit_write_report(FILE *file, const struct report *report)
{
    const struct pnl_verdict *verdict = &report->verdict;
    const struct pnl_findings *findings = &verdict->findings;
    char *summary = summary_of(verdict);
    struct junit_case cases[1 + PNL_COUNT(findings->items) + PNL_COUNT(verdict->unchecked.items)] =
        {{.name = "verdict",
          .failure = verdict->passed ? NULL : summary,
          .output = verdict->passed && *summary ? summary : NULL,
          .effect = pnl_effect_name(pnl_verdict_worst_effect(verdict))}};
    char *texts[PNL_COUNT(cases)] = {summary};
    size_t count = 1;
    for (size_t i = 0; i < findings->count; i++, count++) {
        texts[count] = text_of_finding(verdict, i);
        cases[count] = case_of_finding(verdict, &findings->items[i], texts[count]);
    }
    for (size_t i = 0; i < verdict->unchecked.count; i++, count++) {
        texts[count] = must_format("unchecked: %s", verdict->unchecked.items[i].name);
        cases[count] =
            (struct junit_case){.name = texts[count], .skipped = verdict->unchecked.items[i].how};
    }
    junit_write_run(file, report->subject, &report->setup, cases, count);
    for (size_t i = 0; i < count; i++)
        free(texts[i]);
}
