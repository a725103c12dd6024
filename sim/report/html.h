/* html.h: writes report.html, a single file with no scripts or external resources. */
#pragma once
#include "report.h"

/* The frames must already be written, but need not be committed. */
void html_write(FILE *file, const struct report *report);
