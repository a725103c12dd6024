/* directives.h: instructions for a synthesizer that change the logic, and that no simulator
 * follows. */
#pragma once
#include "design.h"
#include "findings/findings.h"

/* Warns of each kind in the needed sources and the project files. Also notes a source that tests
 * the macro SYNTHESIS, if that is not defined. */
void directives_report(struct design *design, struct pnl_findings *findings);
