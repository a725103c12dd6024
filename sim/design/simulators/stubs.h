/* stubs.h: empty modules in place of those that are left out. Nothing tells which pins of a missing
 * module are outputs, so all are inputs, and the nets that it would drive read 0. */
#pragma once
#include "tools.h"

/* Writes one for each of these modules, and sets verilog->stubs. */
bool stubs_write(struct build *build, const struct names *modules, struct verilog *verilog,
                 struct pnl_error *error);
