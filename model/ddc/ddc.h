/* ddc.h: I2C master that reads the EDID at address 50 once, at 100 kHz. Twin of ddc.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#include "cdc/control_clock.h"

/* One field per register. The first clock must be in reset. */
struct pnl_ddc {
    uint8_t part, quarter, bit, index, block, last_block, sum;
    uint32_t clocks;

    bool scl_pull, sda_pull, valid, failed; /* Outputs. */
    uint8_t byte;
};

/* The read starts as `rst` ends. */
void pnl_ddc_tick(struct pnl_ddc *ddc, struct pnl_control_parameters parameters, bool rst, bool scl,
                  bool sda);
