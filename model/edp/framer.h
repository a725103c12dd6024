/* framer.h: turns roles into each lane's bytes, before scrambling. Twin of framer.sv. */
#pragma once
#include "attributes.h"
#include "blanking.h"
#include "packer.h"

#define PNL_EDP_SDP_BYTES 48
#define PNL_EDP_EACH_LANE                                                                          \
    0x0001000100010001ULL /* Multiply a byte by this to put it on every lane. */

/* The two symbols of one link clock, on all lanes. */
struct pnl_edp_pair {
    uint64_t bytes; /* Lane n in bits 16n+15:16n, first symbol low. */
    uint8_t roles;  /* First symbol in bits 3:0. */
    uint8_t k;      /* First symbol in bit 0. */
    bool negative;  /* The first symbol must be sent at negative disparity. */
};

struct pnl_edp_framer_in {
    bool rst;
    unsigned lanes;
    uint32_t mvid;
    const struct pnl_edp_blanking *blanking;
    const struct pnl_edp_packer *packer;
    const struct pnl_edp_attributes *attributes;
    const uint8_t *sdp; /* Byte i of lane n is sdp[i * lanes + n]. */
};

/* One field per register; zero is reset. */
struct pnl_edp_framer {
    uint32_t mvid;
    struct pnl_edp_pair out;
};

/* The byte of a role that is a control symbol, else 0. */
uint8_t pnl_edp_control_byte(unsigned role);

/* One rising edge of the link clock. */
void pnl_edp_framer_tick(struct pnl_edp_framer *framer, const struct pnl_edp_framer_in *in);
