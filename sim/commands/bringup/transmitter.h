/* transmitter.h: the transmitter inside a top, during a bring-up. It follows the control block's
 * outputs with a small lag, and is not simulated while its clocks are stopped. */
#pragma once
#include "cosim/plan.h"
#include "waves.h"

struct transmitter {
    struct plan plan; /* Has the rate and clocks since the link last came on. */
    struct cosim cosim;
    struct cosim_session *session;
    struct cosim_result result;
    struct pnl_vpanel *vpanel;
    struct bringup_waves *waves; /* May be NULL. */

    struct pnl_link_request fixed; /* Options that override the result of training. */
    int64_t spread_ppm;            /* Used only if training enables spreading. */
    struct settings settings;
    bool on, clocked;
    uint64_t done, reset_until; /* In pixel clocks since the link last came on. */
    bool idle;                  /* The eDP source's idle_o. */
};

/* The caller first sets `vpanel`, `waves`, `fixed` and `spread_ppm`. The transmitter owns `top`
 * from here on. Close it even after a failure. */
bool transmitter_open(struct transmitter *link, const struct pnl_signal *signal,
                      const struct shim *top, bool threaded, struct pnl_error *error);
void transmitter_close(struct transmitter *link);

/* Runs all clocks that end by `time_ps`. */
bool transmitter_catch_up(struct transmitter *link, int64_t time_ps, struct pnl_error *error);

/* Takes new outputs of the control block. The link must have caught up with `time_ps`. */
void transmitter_follow(struct transmitter *link, int64_t time_ps,
                        const struct pnl_control_out *control);
