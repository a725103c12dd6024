/* html.h: report.html: one file, with no script and nothing to fetch. */
#pragma once
#include "report.h"

/* The frames must have been written, if not yet committed. */
void html_write(FILE *file, const struct report *report);
