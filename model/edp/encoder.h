/* encoder.h: 8b/10b, twin of encoder.sv. K codes: K28.y, K23.7, K27.7, K29.7 and K30.7. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* The code of a 9-bit symbol, bit 0 first on the wire. Updates the running disparity. */
uint16_t pnl_encode_8b10b(unsigned symbol, bool *positive);

/* pnl_encode_8b10b() worked out in advance. It is constant once filled, not a register. */
struct pnl_edp_code_table {
    uint16_t codes[2][512]; /* By disparity and symbol; bit 10 is the disparity after. */
};

void pnl_edp_code_table_fill(struct pnl_edp_code_table *table);
