/* from_vcd.h: makes an FST of the VCD that a simulator writes, while it runs.
 *
 * A simulator's own FST is unreadable if it crashes or is stopped, and says nothing of a full disk.
 * This one holds all that came before. */
#pragma once
#include <stdio.h>

#include "base/error.h"

/* Reads `vcd` to its end, also after a failure. A last word that is cut is left out. `name` is for
 * the error. */
bool vcd_to_fst(FILE *vcd, FILE *fst, const char *name, struct pnl_error *error);

/* The same on a thread, from a named pipe that this makes at `path`. NULL on failure. */
struct fst_pipe *fst_pipe_start(const char *path, FILE *fst, const char *name,
                                struct pnl_error *error);

/* Call it once the simulator has ended. It frees `pipe`, which may be NULL. */
bool fst_pipe_finish(struct fst_pipe *pipe, struct pnl_error *error);
