/* packer.h: cuts each lane's string of pixel bits into bytes, twin of packer.sv. */
#pragma once
#include "cdc/fifo_core.h"
#include "roles.h"

/* One field per register; zero is reset. */
struct pnl_edp_packer {
    uint64_t spare[4]; /* Per lane, the bits not yet sent, from bit 63 down. */
    uint32_t count;    /* How many they are. */
    uint32_t left;     /* Groups that this line has yet to read. */

    uint64_t bytes[2]; /* Output: each symbol's bytes, lane n in bits 16n+7:16n. */
};

/* One rising edge of the link clock. Returns whether it takes the FIFO's oldest entry. */
bool pnl_edp_packer_tick(struct pnl_edp_packer *packer, bool rst, unsigned bpc, uint32_t groups,
                         const uint8_t roles[2], const struct pnl_fifo_core *fifo);
