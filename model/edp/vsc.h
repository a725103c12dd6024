/* vsc.h: the VSC packet that starts or ends self refresh, ready for the source. Twin of vsc.sv. */
#pragma once
#include "framer.h"

/* With parity and interleaving; byte i of lane n is sdp[i * lanes + n]. */
void pnl_edp_vsc(unsigned lanes, bool active, uint8_t sdp[PNL_EDP_SDP_BYTES]);

/* The parity byte of a secondary packet's code word: Reed-Solomon (15,13) over GF(16). */
uint8_t pnl_edp_sdp_parity(const uint8_t *bytes, unsigned count);
