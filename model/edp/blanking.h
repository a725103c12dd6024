/* blanking.h: what follows each BS (VB-ID, MSA, a secondary packet) and the idle pattern.
 * Twin of blanking.sv. */
#pragma once
#include "link/edp_format.h"
#include "pacer.h"

#define PNL_EDP_IDLE_CLOCKS 4096 /* From one idle BS to the next. */

/* One field per register; zero is reset. */
struct pnl_edp_blanking {
    uint8_t part, index; /* Where in the sequence. */
    uint16_t starts;     /* Every 512th is a scrambler reset. */
    uint16_t silence;    /* Clocks until the next idle BS. */
    bool msa;

    uint8_t roles[2], indices[2]; /* Outputs. */
    bool vblank, no_video;
};

/* One rising edge of the link clock. `sdp` asks for a secondary packet after each MSA. */
void pnl_edp_blanking_tick(struct pnl_edp_blanking *blanking, bool rst,
                           const struct pnl_edp_format *format, bool sdp,
                           const struct pnl_edp_pacer *pacer);
