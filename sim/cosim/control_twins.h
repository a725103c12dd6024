/* control_twins.h: runs pnl_control's model and RTL in lockstep. They are in a closed loop with the
 * panel, so they cannot run in blocks as the transmitters do. */
#pragma once
#include "cosim.h"
#include "top/panel_word.h"

struct control_twins {
    struct shim shim;
    struct pnl_control_core model;
    struct pnl_control_settings settings;
    struct pnl_control_out out; /* The model's outputs. */
    uint64_t pins;              /* The same, packed for control_pins(). */
    uint64_t sdp[2][6];         /* The model's packet, inactive and active. */

    bool in_top; /* In a top, the packet is compared only on the link. */
    uint32_t panel[PNL_PANEL_WORD_BITS / 32];
    uint64_t cycles;
    struct mismatch mismatch;
};

void control_twins_open(struct control_twins *twins, int seed);

/* Uses the control block inside a top. The caller still closes the bench. `panel` must agree with
 * the settings after they are rescaled to the bench's clock. */
void control_twins_open_top(struct control_twins *twins, const struct top_shim *top,
                            const struct pnl_panel_word *panel);
void control_twins_close(struct control_twins *twins);
void control_twins_set(struct control_twins *twins, const struct pnl_control_settings *settings);

/* One clock, which rises at `time_ps`, with both edges compared. Returns the model's outputs. */
struct pnl_control_out control_twins_clock(struct control_twins *twins, int64_t time_ps,
                                           const struct pnl_control_in *in);

/* The same in two steps, so that a top's transmitter can catch up before the RTL is clocked.
 * Between the steps only `in->tx_idle` may change, since it only feeds a synchronizer. The first
 * step returns whether `out` has changed. */
bool control_twins_predict(struct control_twins *twins, const struct pnl_control_in *in);
void control_twins_confirm(struct control_twins *twins, int64_t time_ps,
                           const struct pnl_control_in *in);
