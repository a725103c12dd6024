/* mvid.h: counts pixel clocks in each 32768 link symbols, twin of mvid.sv. */
#pragma once
#include "cdc/gray_count.h"

struct pnl_edp_mvid {
    struct pnl_gray_count pixels;
    uint32_t clocks, mark;
    bool marked, counted;

    uint32_t mvid; /* Output: `nominal` unless measuring, and until the first count is done. */
};

/* One rising edge of the link clock. Where both clocks rise together, call this one first. */
void pnl_edp_mvid_link_tick(struct pnl_edp_mvid *meter, bool rst, bool measure, uint32_t nominal);

void pnl_edp_mvid_pixel_tick(struct pnl_edp_mvid *meter, bool rst, bool measure);
