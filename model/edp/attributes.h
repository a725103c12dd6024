/* attributes.h: the mode as the link needs it: MSA bytes and line length. Twin of attributes.sv. */
#pragma once
#include "link/edp_format.h"
#include "mode/mode.h"

struct pnl_edp_attributes {
    uint32_t groups, line_bytes; /* Pixels and bytes per lane and line. */
    uint8_t msa[4][6];           /* Bytes 3 to 8 of the groups A to D. */
};

/* One rising edge of the link clock with load_i high. Two of them settle the outputs. */
void pnl_edp_attributes_load(struct pnl_edp_attributes *attributes, const struct pnl_mode *mode,
                             const struct pnl_edp_format *format, unsigned bpc);
