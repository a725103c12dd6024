/* cosim.h: runs the model and the RTL through the same steps, and compares them on every edge. */
#pragma once
#include "side.h"

/* Inputs change just before a rising edge of the pixel clock, and hold for this many. */
struct step {
    struct settings settings;
    uint64_t clocks;
};

enum sources { SOURCE_MODEL = 1, SOURCE_RTL = 2, SOURCE_BOTH = 3 };

/* Gets each block of the RTL, or of the model if that runs alone. `model` is the model's block
 * where both run. Returning false ends the run with the error. */
typedef bool observer_fn(void *context, const struct block *block, const struct block *model,
                         struct pnl_error *error);

struct cosim {
    struct pnl_link link;
    struct clocks clocks;
    const struct pnl_picture
        *image; /* For the pixel port, at the mode's size and the link's depth. */
    const struct step *steps;
    size_t step_count;
    enum sources sources;
    /* The transmitter is that of this bench of a top. Reset, run, training and the packet are then
     * its control block's outputs, and the steps only tell them to the model. May be NULL. */
    const struct shim *top;
    int seed;           /* For the RTL's registers; 0 picks a fixed one. */
    bool threaded;      /* The RTL gets a thread of its own, and progress is shown. */
    bool past_mismatch; /* Go on to the end, for waves. */
    observer_fn *observe;
    void *context;
};

struct mismatch {
    bool seen;
    int64_t time_ps;
    uint64_t pixel_clock; /* The last one that rose. */
    char signal[40];
    uint64_t model, rtl;
};

struct cosim_result {
    uint64_t cycles[2]; /* By domain. */
    struct mismatch mismatch;
    bool overflow, underflow;
};

bool cosim_run(const struct cosim *cosim, struct cosim_result *result, struct pnl_error *error);

/* The same in pieces, for a caller that decides the next steps by the last. `cosim` must outlive
 * the session, and its steps are not used. Results add up. */
struct cosim_session;
struct cosim_session *cosim_open(const struct cosim *cosim);
bool cosim_advance(struct cosim_session *session, const struct step *steps, size_t count,
                   struct cosim_result *result, struct pnl_error *error);
void cosim_close(struct cosim_session *session);

/* Both clocks have stood still, and start anew. The link's may be no faster than it was at first.
 */
void cosim_restart_clocks(struct cosim_session *session, const struct clocks *clocks);

/* These add their findings. `place` says where in the run the mismatch is. */
void mismatch_report(const struct mismatch *mismatch, const char *place,
                     struct pnl_findings *findings);
void fifo_report(const struct cosim_result *result, struct pnl_findings *findings);
