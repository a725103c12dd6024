/* from_vcd.h: converts the VCD that a simulator writes to FST, while it runs.
 *
 * A simulator's own FST is unreadable after a crash or a kill, and a full disk goes unreported.
 * The converted file keeps everything up to the crash. */
#pragma once
#include <stdio.h>

#include "base/error.h"

/* Reads the descriptor `vcd` to its end, even after a failure. A truncated last word is dropped.
 * `name` is for the error. */
bool vcd_to_fst(int vcd, FILE *fst, const char *name, struct pnl_error *error);

/* The same on a thread, from a named pipe that it creates at `path`. NULL on failure. */
struct fst_pipe *fst_pipe_start(const char *path, FILE *fst, const char *name,
                                struct pnl_error *error);

/* Call it once the simulator has ended. It frees `pipe`, which may be NULL. */
bool fst_pipe_finish(struct fst_pipe *pipe, struct pnl_error *error);
