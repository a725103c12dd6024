/* reach.h: finds which outputs of the top something can affect, in a flat netlist. Any input of a
 * cell is taken to affect all its outputs. */
#pragma once
#include "build.h"

/* A buffer that marks the outputs of processes. One that passes a constant stands for a variable
 * that has only an initial value, which a module may drive all the same. */
#define REACH_PROCESS_CELL "pnl_process"

/* `path` is from yosys_write_json(). Sets what each item reaches, but a stub's. Drops a missing
 * module that has no instance in the netlist, as in a generate branch that is not taken, and an
 * undeclared name that is driven. */
bool reach_trace(struct pool *pool, const char *path, const char *top, struct left_outs *left_out,
                 struct pnl_error *error);
