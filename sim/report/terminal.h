/* terminal.h: results for people. Colour is used only on a terminal, and not under NO_COLOR. */
#pragma once
#include "report.h"

/* Prints "PASS" or "FAIL", with no newline. */
void terminal_print_verdict(bool passed);

/* Prints a label and its text, wrapped with a hanging indent. */
void terminal_print_fact(const char *label, const char *format, ...) PNL_PRINTF(2, 3);

void terminal_print_findings(const struct pnl_findings *findings);
/* For commands whose result goes to standard output. */
void terminal_print_to_stderr(const struct pnl_findings *findings);

void terminal_print_report(const struct report *report);
