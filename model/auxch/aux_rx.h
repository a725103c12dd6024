/* aux_rx.h: receives one AUX frame, with half bits of 0.4 to 0.6 us. Twin of aux_rx.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register. The first clock must be in reset. */
struct pnl_aux_rx {
    bool line, in_data, mid_bit;
    uint8_t run, sync, bits;

    bool active, valid, stop; /* Outputs. */
    uint8_t byte;
};

void pnl_aux_rx_tick(struct pnl_aux_rx *rx, unsigned per_us, bool rst, bool line);
