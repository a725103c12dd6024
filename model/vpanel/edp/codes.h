/* codes.h: the receiver's 8b/10b: 10-bit codes back to symbols, with the running disparity. */
#pragma once
#include <stdint.h>

/* An entry has the symbol in bits 8:0, and these above. */
enum {
    PNL_CODE_AT_NEGATIVE = 0x200, /* It may be sent at that running disparity. */
    PNL_CODE_AT_POSITIVE = 0x400,
    PNL_CODE_LEAVES_NEGATIVE = 0x800, /* With neither, the disparity stays as it was. */
    PNL_CODE_LEAVES_POSITIVE = 0x1000
};

/* Fills in the entry for each code, bit 0 first on the wire. */
void pnl_edp_decode_table(uint16_t table[1024]);
