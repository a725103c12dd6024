/* json.h: the JSON that scripts read. Each function returns a new reference. */
#pragma once
#include "report.h"

/* Any bytes become a valid string; NULL becomes null. */
json_t *json_of_text(const char *text);

json_t *json_of_findings(const struct pnl_findings *findings);
json_t *json_of_mode(const struct pnl_mode *mode);

/* Only the settings that apply to this kind of link. */
json_t *json_of_link(const struct pnl_link *link);

/* Adds the keys "command", "seed" and "version". */
void json_put_origin(json_t *object, const struct report_setup *setup);

json_t *json_of_report(const struct report *report);

/* Writes the value and a newline, and drops the reference. */
void json_print(FILE *file, json_t *value);
