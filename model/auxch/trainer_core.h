/* trainer_core.h: link training, with fall-back to simpler patterns and lower rates. Twin of
 * trainer_core.sv. A rate is its multiple of 0.27 Gb/s, and a set of rates has that bit. */
#pragma once
#include "capabilities.h"

/* What source and panel have agreed on, and what the transceiver can do. */
struct pnl_training_terms {
    uint32_t rates;
    unsigned first_rate, lanes, most_swing, most_emphasis;
    bool enhanced, assr, spread, vrr, tps4;
};

struct pnl_edp_trainer_core_in {
    unsigned per_us;
    bool rst, start, abort, ready;
    uint32_t least_time; /* Least clocks that a successful training lasts. */
    struct pnl_training_terms terms;
    const struct pnl_edp_capabilities *caps;
    const struct pnl_aux_master *aux;
};

/* One field per register; zero is reset. */
struct pnl_edp_trainer_core {
    uint8_t state, tries, same, second, index;
    bool again;
    uint32_t timer, elapsed;

    bool done, link_on; /* Outputs. */
    uint8_t failure, rate, pattern, swing, emphasis;
};

/* Whether each lane has all these bits in its nibble of DPCD 202 and 203. */
bool pnl_lanes_have(const uint8_t *status, unsigned lanes, unsigned bits);

struct pnl_aux_request pnl_edp_trainer_core_request(const struct pnl_edp_trainer_core *trainer,
                                                    const struct pnl_edp_trainer_core_in *in);
void pnl_edp_trainer_core_tick(struct pnl_edp_trainer_core *trainer,
                               const struct pnl_edp_trainer_core_in *in);
