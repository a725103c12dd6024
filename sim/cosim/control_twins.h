/* control_twins.h: pnl_control's model and RTL in lockstep. They are in a closed loop with the
 * panel, so they cannot run in blocks as the transmitters do. */
#pragma once
#include "cosim.h"
#include "power/control.h"

struct control_twins {
    struct shim shim;
    struct pnl_control model;
    struct pnl_control_settings settings;
    uint64_t pins;      /* As packed for control_pins(). */
    uint64_t sdp[2][6]; /* The model's packet, inactive and active. */
    bool vsc_active;
    uint64_t cycles;
    struct mismatch mismatch;
};

void control_twins_open(struct control_twins *twins, int seed);
void control_twins_close(struct control_twins *twins);
void control_twins_set(struct control_twins *twins, const struct pnl_control_settings *settings);

/* One clock, which rises at `time_ps`, with both edges compared. Returns the model's outputs. */
struct pnl_control_out control_twins_clock(struct control_twins *twins, int64_t time_ps,
                                           const struct pnl_control_in *in);
