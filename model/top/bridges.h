/* bridges.h: what lies between the control block and the transmitter in lvds_top.sv and edp_top.sv.
 * With the twins of those two blocks, it is the twin of the tops. */
#pragma once
#include "cdc/reset_bridge.h"
#include "cdc/sync.h"

enum { PNL_LVDS_TOP_STAGES = 32, PNL_EDP_TOP_STAGES = 4 };

/* The control block's outputs, or those that the transmitter sees. */
struct pnl_top_levels {
    bool pix_rst, link_rst, run, sdp_send, psr;
    uint8_t training;
};

/* One field per register. LVDS has only the first. */
struct pnl_top_bridges {
    struct pnl_reset_bridge pix_cleared, link_rst, pix_rst;
    struct pnl_sync to_pix, to_link;
};

/* The link goes off, with or without a clock. It is off at the start. */
static inline void pnl_top_bridges_hold(struct pnl_top_bridges *b, uint8_t stages)
{
    pnl_reset_bridge_follow(&b->pix_cleared, true, stages);
    b->link_rst = b->pix_rst = b->pix_cleared;
}

static inline struct pnl_top_levels pnl_top_bridges_levels(const struct pnl_top_bridges *b)
{
    const unsigned link = b->to_link.levels;
    return (struct pnl_top_levels){b->pix_rst.left, b->link_rst.left, b->to_pix.levels,
                                   link & 8,        link & 16,        link & 7};
}

/* A rising edge of either clock, or of both together. `control->pix_rst` says the link is off. */
static inline void pnl_top_bridges_tick(struct pnl_top_bridges *b,
                                        const struct pnl_top_levels *control, bool pixel_edge,
                                        bool link_edge)
{
    const bool clearing = b->pix_cleared.left, link_rst = b->link_rst.left;
    if (link_edge) {
        pnl_sync_tick(&b->to_link,
                      (uint8_t)(control->psr << 4 | control->sdp_send << 3 | control->training));
        pnl_reset_bridge_tick(&b->link_rst, clearing);
    }
    if (pixel_edge) {
        pnl_sync_tick(&b->to_pix, control->run);
        pnl_reset_bridge_tick(&b->pix_cleared, control->pix_rst);
        pnl_reset_bridge_tick(&b->pix_rst, link_rst);
    }
}
