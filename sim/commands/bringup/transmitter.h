/* transmitter.h: a top's transmitter during a bring-up. It follows the control block's outputs, a
 * little behind it, and costs nothing while its clocks are stopped. */
#pragma once
#include "cosim/plan.h"
#include "waves.h"

struct transmitter {
    struct plan plan; /* With the rate and the clocks of the present stretch. */
    struct cosim cosim;
    struct cosim_session *session;
    struct cosim_result result;
    struct pnl_vpanel *vpanel;
    struct bringup_waves *waves; /* May be NULL. */

    struct pnl_link_request
        fixed;          /* These settings are kept, whatever the control block agrees on. */
    int64_t spread_ppm; /* If it agrees on any. */
    struct settings settings;
    bool on, clocked;
    uint64_t done, reset_until; /* Pixel clocks of this stretch. */
    bool idle;                  /* The eDP source's idle_o. */
};

/* `vpanel`, `waves`, `fixed` and `spread_ppm` are set by the caller. It takes the top's bench over.
 * Close it also after a failure.
 */
bool transmitter_open(struct transmitter *link, const struct pnl_signal *signal,
                      const struct shim *top, bool threaded, struct pnl_error *error);
void transmitter_close(struct transmitter *link);

/* Runs all clocks that end by `time_ps`. */
bool transmitter_catch_up(struct transmitter *link, int64_t time_ps, struct pnl_error *error);

/* Takes new outputs of the control block. The link must have caught up with `time_ps`. */
void transmitter_follow(struct transmitter *link, int64_t time_ps,
                        const struct pnl_control_out *control);
