/* judge.h: owns a run's testbed, and the verdict that comes of it. A run feeds the testbed itself,
 * or from a dump and its pin map with feed.h. */
#pragma once
#include "testbed/testbed.h"

/* Zero is a judge that has not started. */
struct judge {
    pnl_frame_fn *on_frame; /* May be NULL. */
    void *context;
    struct pnl_testbed *testbed;
    struct pnl_verdict verdict; /* What it points to lasts until judge_free(). */
};

/* Starts anew if it had started before. The request must outlive the judge. */
bool judge_start(struct judge *judge, const struct pnl_request *request,
                 const struct pnl_pinout *pinout, struct pnl_error *error);

/* Sets `verdict`. `end_ps` is as for pnl_testbed_finish(). */
bool judge_finish(struct judge *judge, int64_t end_ps, struct pnl_error *error);

void judge_free(struct judge *judge);
