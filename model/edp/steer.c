#include "steer.h"

void pnl_edp_steer_tick(struct pnl_edp_steer *steer, bool rst, unsigned lanes, unsigned bpc,
                        const struct pnl_video_marks *marks, uint32_t rgb)
{
    if (rst) {
        *steer = (struct pnl_edp_steer){0};
        return;
    }
    if (marks->line_start) {
        steer->lane = 0;
        steer->first = true;
    }
    steer->filled |= marks->active;
    steer->group.lanes[steer->lane] = pnl_edp_pixel_bits(rgb, bpc);
    steer->line_toggle ^= steer->announce;
    steer->write = steer->announce = false;
    if (++steer->lane < lanes)
        return;

    steer->write = steer->filled;
    if (steer->first) {
        steer->announce = true;
        steer->line_visible = steer->filled;
        steer->line_last = marks->last_line;
    }
    steer->lane = 0;
    steer->first = steer->filled = false;
}
