/* aux_master.h: one AUX request and its reply, with bounded retries. Twin of aux_master.sv. */
#pragma once
#include "aux_rx.h"
#include "aux_tx.h"
#include "failures.h"

enum {
    PNL_AUX_I2C_READ = 1,
    PNL_AUX_I2C_STATUS = 2,
    PNL_AUX_MOT = 4,
    PNL_AUX_WRITE = 8,
    PNL_AUX_READ = 9
};

/* It must be steady from when `wanted` rises until the master is done. */
struct pnl_aux_request {
    bool wanted;
    uint8_t command;
    uint32_t address;
    uint8_t length; /* 0 sends the address alone. */
    uint8_t data[5];
};

/* One field per register. The first clock must be in reset. */
struct pnl_aux_master {
    struct pnl_aux_tx tx; /* Drives the line. */
    struct pnl_aux_rx rx;
    uint8_t state, defers, silences, code;
    uint16_t timer;
    bool has_code, partial, polling;

    bool done; /* Outputs. */
    uint8_t result, count, reply[16];
};

/* Whether rx.byte is, in this clock, a byte that the request has read. */
static inline bool pnl_aux_master_valid(const struct pnl_aux_master *m,
                                        const struct pnl_aux_request *request)
{
    return m->rx.valid && m->has_code && !m->code && request->command & 1 &&
           m->count < request->length;
}

void pnl_aux_master_tick(struct pnl_aux_master *master, unsigned per_us, bool rst,
                         const struct pnl_aux_request *request, bool line);
