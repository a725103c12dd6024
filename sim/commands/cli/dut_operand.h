/* dut_operand.h: tells a PANEL after --dut's first file from a second file. */
#pragma once
#include "testbed/options.h"

/* With no PANEL before them, the parser takes the second of --dut's files for it. This puts it back
 * among them. */
void dut_operand_settle(struct pnl_options *options);
