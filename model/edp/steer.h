/* steer.h: deals pixels out to the lanes and announces each line, twin of steer.sv. */
#pragma once
#include "cdc/fifo_core.h"
#include "video/video.h"

/* One field per register; zero is reset. */
struct pnl_edp_steer {
    uint8_t lane;
    bool first, filled, announce;

    bool write; /* Outputs. */
    struct pnl_fifo_entry group;
    bool line_toggle, line_visible, line_last;
};

/* R, G and B without gaps, from bit 29 down. */
static inline uint32_t pnl_edp_pixel_bits(uint32_t rgb, unsigned bpc)
{
    return pnl_channel(rgb, 0) << (30 - bpc) | pnl_channel(rgb, 1) << (30 - 2 * bpc) |
           pnl_channel(rgb, 2) << (30 - 3 * bpc);
}

/* One rising edge of the pixel clock. */
void pnl_edp_steer_tick(struct pnl_edp_steer *steer, bool rst, unsigned lanes, unsigned bpc,
                        const struct pnl_video_marks *marks, uint32_t rgb);
