#include "junit.h"

#include <stdlib.h>

#include "support/process.h"
#include "support/text.h"

void junit_write(FILE *file, const char *suite, const struct junit_case *cases, size_t count)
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
    for (const struct junit_case *c = cases; c < cases + count; c++) {
        text_put_between(file, "  <testcase classname=\"", suite, "\"");
        text_put_between(file, " name=\"", c->name, "\">");
        if (c->failure)
            text_put_between(file, "<failure message=\"", c->failure, "\"/>");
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

void junit_write_report(FILE *file, const struct report *report)
{
    const struct pnl_verdict *verdict = &report->verdict;
    const struct pnl_findings *findings = &verdict->findings;
    struct junit_case cases[1 + PNL_COUNT(findings->items) + PNL_COUNT(verdict->unchecked.items)] =
        {{.name = "verdict",
          .failure = verdict->passed ? NULL : "The panel would not take this signal."}};
    char *texts[PNL_COUNT(cases)] = {0};
    size_t count = 1;
    for (size_t i = 0; i < findings->count; i++, count++) {
        const bool failed = findings->items[i].severity >= verdict->fails_from;
        char codes[512], *text = report_finding_text(&findings->items[i]);
        report_list_consequences(verdict, i, codes, sizeof codes);
        texts[count] = must_format("%s%s%s", text, *codes ? " What follows from it: " : "", codes);
        cases[count] = (struct junit_case){.name = findings->items[i].code,
                                           .failure = failed ? texts[count] : NULL,
                                           .output = failed ? NULL : texts[count]};
        free(text);
    }
    for (size_t i = 0; i < verdict->unchecked.count; i++, count++) {
        texts[count] = must_format("unchecked: %s", verdict->unchecked.items[i].name);
        cases[count] =
            (struct junit_case){.name = texts[count], .skipped = verdict->unchecked.items[i].how};
    }
    junit_write(file, report->subject, cases, count);
    for (size_t i = 0; i < count; i++)
        free(texts[i]);
}
