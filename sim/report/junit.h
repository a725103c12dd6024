/* junit.h: results as JUnit XML, for CI servers. */
#pragma once
#include "report.h"

struct junit_case {
    const char *name;
    const char *failure; /* NULL if it passed. */
    const char *output;  /* May be NULL. */
    const char *skipped; /* Why it was not judged, or NULL. */
    const char *error;   /* Why it could not be run, or NULL. */
    const char *effect;  /* The failure's type, or NULL. */
};

/* The suite's properties are the version, and the command and seed if `setup` gives them. */
void junit_write_run(FILE *file, const char *suite, const struct report_setup *setup,
                     const struct junit_case *cases, size_t count);

/* The same with no setup. */
void junit_write(FILE *file, const char *suite, const struct junit_case *cases, size_t count);

/* One case for the verdict, one for each finding, and one for each thing that was not judged.
 * Those, and waived findings, are skipped cases. */
void junit_write_report(FILE *file, const struct report *report);
