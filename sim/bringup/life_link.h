/* life_link.h: the transmitter during a bring-up. It follows the control block's outputs, a little
 * behind it, and costs nothing while its clocks are stopped. */
#pragma once
#include "cosim/plan.h"
#include "life_waves.h"

struct life_link {
    struct plan plan; /* With the rate and the clocks of the present stretch. */
    struct cosim cosim;
    struct cosim_session *session;
    struct cosim_result result;
    struct pnl_vpanel *vpanel;
    struct life_waves *waves; /* May be NULL. */

    struct settings settings;
    bool on, clocked;
    uint64_t done, reset_until; /* Pixel clocks of this stretch. */
    bool idle;                  /* The eDP source's idle_o. */
};

/* `vpanel` and `waves` are set by the caller. Close it also after a failure. */
bool life_link_open(struct life_link *link, const struct pnl_signal *signal, int seed,
                    bool threaded, struct pnl_error *error);
void life_link_close(struct life_link *link);

/* Runs all clocks that end by `time_ps`. */
bool life_link_catch_up(struct life_link *link, int64_t time_ps, struct pnl_error *error);

/* Takes new outputs of the control block. The link must have caught up with `time_ps`. */
void life_link_follow(struct life_link *link, int64_t time_ps,
                      const struct pnl_control_out *control);
