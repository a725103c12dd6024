/* trainer.h: link training, with fall-back to lower rates. Twin of trainer.sv. */
#pragma once
#include "aux_master.h"
#include "link/edp_format.h"

struct pnl_trainer_in {
    bool rst, start, abort, tps3;
    unsigned interval; /* DPCD 00E. */
    enum pnl_edp_rate first_rate, least_rate;
    uint32_t least_time; /* Clocks for which a training that succeeds must last. */
    const struct pnl_edp_format *format;
    const struct pnl_aux_master *aux;
};

/* One field per register; zero is reset. */
struct pnl_trainer {
    uint8_t state, tries, same;
    uint32_t timer, elapsed;

    bool done, link_on; /* Outputs. */
    uint8_t failure, rate, pattern, swing, emphasis;
};

/* The code of a rate in the DPCD. */
static inline uint8_t pnl_dpcd_rate(unsigned rate)
{
    return (uint8_t)pnl_edp_rate_row((enum pnl_edp_rate)rate)->code;
}

/* Whether each lane has all these bits in its nibble of DPCD 202 and 203. */
bool pnl_lanes_have(const uint8_t *status, unsigned lanes, unsigned bits);

struct pnl_aux_request pnl_trainer_request(const struct pnl_trainer *trainer,
                                           const struct pnl_edp_format *format);
void pnl_trainer_tick(struct pnl_trainer *trainer, const struct pnl_trainer_in *in);
