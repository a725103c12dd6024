/* aux_tx.h: sends one AUX frame in Manchester II at 1 Mb/s. Twin of aux_tx.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register; zero is reset. */
struct pnl_aux_tx {
    uint8_t half, clocks;
    bool drive, level; /* Outputs. */
};

/* `bytes` and `count` (1 to 9) must be steady during the frame. */
void pnl_aux_tx_tick(struct pnl_aux_tx *tx, unsigned per_us, bool rst, bool start,
                     const uint8_t *bytes, unsigned count);
