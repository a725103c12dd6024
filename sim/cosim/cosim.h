/* cosim.h: runs the model and the RTL through the same steps, and compares them on every edge. */
#pragma once
#include "side.h"

/* The settings apply just before a rising edge of the pixel clock, and hold for `clocks`. */
struct step {
    struct settings settings;
    uint64_t clocks;
};

enum sources { SOURCE_MODEL = 1, SOURCE_RTL = 2, SOURCE_BOTH = 3 };

/* Called with each block of the RTL, or of the model if that runs alone. If both run, `model` is
 * the model's block. Returning false ends the run with the error. */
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
    /* A top's bench whose transmitter to use, or NULL. In a top, the control block drives reset,
     * run, training and the packet, so the steps give those only to the model. */
    const struct shim *top;
    int seed;           /* For the RTL's initial register values; 0 picks a fixed seed. */
    bool threaded;      /* The RTL gets a thread of its own, and progress is shown. */
    bool past_mismatch; /* Continue after a mismatch, to trace it. */
    observer_fn *observe;
    void *context;
};

struct mismatch {
    bool seen;
    int64_t time_ps;
    uint64_t pixel_clock; /* The number of the last rising pixel clock edge. */
    char signal[40];
    uint64_t model, rtl;
};

struct cosim_result {
    uint64_t cycles[2]; /* By domain. */
    struct mismatch mismatch;
    bool overflow, underflow;
};

bool cosim_run(const struct cosim *cosim, struct cosim_result *result, struct pnl_error *error);

/* The same in pieces, for a caller whose next steps depend on earlier results. `cosim` must outlive
 * the session, and its own steps are ignored. Results accumulate. */
struct cosim_session;
struct cosim_session *cosim_open(const struct cosim *cosim);
bool cosim_advance(struct cosim_session *session, const struct step *steps, size_t count,
                   struct cosim_result *result, struct pnl_error *error);
void cosim_close(struct cosim_session *session);

/* Restarts both clocks after a pause. The link clock must not be faster than in cosim_open(). */
void cosim_restart_clocks(struct cosim_session *session, const struct clocks *clocks);

/* These add findings. `place` says where in the run the mismatch is. */
void mismatch_report(const struct mismatch *mismatch, const char *place,
                     struct pnl_findings *findings);
void fifo_report(const struct cosim_result *result, struct pnl_findings *findings);
