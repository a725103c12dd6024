/* packets.h: undoes a secondary packet's interleaving, and checks its parity. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct pnl_edp_packet {
    uint8_t header[4], payload[32];
    bool header_valid, payload_valid;
};

/* Byte i of lane n is symbols[i * lanes + n]. */
struct pnl_edp_packet pnl_edp_packet_read(const uint8_t symbols[48], unsigned lanes);
