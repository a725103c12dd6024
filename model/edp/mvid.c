#include "mvid.h"

enum { COUNT_MASK = 0x1ffff, WINDOW_CLOCKS = 16384, SAMPLE_AT = 63 };

void pnl_edp_mvid_link_tick(struct pnl_edp_mvid *meter, bool rst, bool measure, uint32_t nominal)
{
    if (rst || !measure) {
        meter->marked = meter->counted = false;
        meter->mvid = nominal;
    } else if (meter->clocks == SAMPLE_AT) {
        if (meter->marked)
            meter->mvid = (meter->pixels.far - meter->mark) & COUNT_MASK;
        meter->counted = meter->marked;
        meter->marked = true;
        meter->mark = meter->pixels.far;
    } else if (!meter->counted) {
        meter->mvid = nominal;
    }
    meter->clocks = rst ? 0 : (meter->clocks + 1) % WINDOW_CLOCKS;
    pnl_gray_count_far_tick(&meter->pixels, rst);
}

void pnl_edp_mvid_pixel_tick(struct pnl_edp_mvid *meter, bool rst, bool measure)
{
    pnl_gray_count_tick(&meter->pixels, rst, measure, COUNT_MASK);
}
