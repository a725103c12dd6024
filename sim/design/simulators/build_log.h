/* build_log.h: finds the cause in a failed tool's output, and maps workspace paths back to the
 * user's. */
#pragma once
#include "workspace.h"

/* The first line that names a cause, as opposed to a warning or a summary. */
const char *build_log_cause(struct workspace *workspace, const char *log);

/* Prints that line and a few more to standard error. */
void build_log_show(struct workspace *workspace, const char *log);
