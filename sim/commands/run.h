/* run.h: the options that sim, vectors and regress share, as a plan. */
#pragma once
#include "cli/target.h"
#include "cosim/plan.h"

struct run {
    struct target *target;
    struct plan plan;
    int seed;
};

/* Free it with run_free(), also after a failure. */
bool run_prepare(struct run *run, const struct options *options, int64_t default_frames,
                 struct pnl_error *error);
void run_free(struct run *run);
