/* reach.h: finds which outputs of the top something can affect, in a flat netlist. Any input of a
 * cell is taken to affect all its outputs. */
#pragma once
#include "build.h"

/* `path` is from yosys_write_json(). Sets what each item reaches, but a stub's. Drops a missing
 * module that has no instance in the netlist, as in a generate branch that is not taken. */
bool reach_trace(struct pool *pool, const char *path, const char *top, struct left_outs *left_out,
                 struct pnl_error *error);
