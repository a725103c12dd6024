/* stubs.h: empty modules in place of those that are left out. Nothing tells which pins of a missing
 * module are outputs, so all are inputs, and the nets that it would drive read 0. */
#pragma once
#include "tools.h"

/* Writes one for each of these modules, and sets verilog->stubs. Icarus refuses a second module of
 * one name, so one that the sources declare is written only `with_declared`. */
bool stubs_write(struct build *build, const struct names *modules, bool with_declared,
                 struct verilog *verilog, struct pnl_error *error);
