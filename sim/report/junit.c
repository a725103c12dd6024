#include "junit.h"

#include <stdlib.h>

#include "io/text.h"

static void put_element(FILE *file, const char *before, const char *text, const char *after)
{
    fputs(before, file);
    text_put_markup(file, text);
    fputs(after, file);
}

void junit_write(FILE *file, const char *suite, const struct junit_case *cases, size_t count)
{
    size_t failures = 0;
    for (size_t i = 0; i < count; i++)
        failures += cases[i].failure != NULL;
    put_element(file,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"",
                suite, "\"");
    fprintf(file, " tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", count, failures);
    for (const struct junit_case *c = cases; c < cases + count; c++) {
        put_element(file, "  <testcase classname=\"", suite, "\"");
        put_element(file, " name=\"", c->name, "\">");
        if (c->failure)
            put_element(file, "<failure message=\"", c->failure, "\"/>");
        if (c->output)
            put_element(file, "<system-out>", c->output, "</system-out>");
        fputs("</testcase>\n", file);
    }
    fputs("</testsuite>\n</testsuites>\n", file);
}

void junit_write_report(FILE *file, const struct report *report)
{
    const struct pnl_findings *findings = &report->verdict.findings;
    const enum pnl_severity fails = report->verdict.fails_from;
    struct junit_case cases[PNL_COUNT(findings->items) + 1] = {
        {"verdict", report->verdict.passed ? NULL : "The panel would not take this signal.", NULL}};
    char *texts[PNL_COUNT(findings->items)] = {0};
    for (size_t i = 0; i < findings->count; i++) {
        const bool failed = findings->items[i].severity >= fails;
        texts[i] = report_finding_text(&findings->items[i]);
        cases[i + 1] = (struct junit_case){findings->items[i].code, failed ? texts[i] : NULL,
                                           failed ? NULL : texts[i]};
    }
    junit_write(file, report->subject, cases, findings->count + 1);
    for (size_t i = 0; i < findings->count; i++)
        free(texts[i]);
}
