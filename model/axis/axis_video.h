/* axis_video.h: AXI4-Stream video into a pixel port, twin of axis_video.sv. */
#pragma once
#include "cdc/gray_count.h"
#include "cdc/reset_bridge.h"

#define PNL_AXIS_MAX_DEPTH 4096

struct pnl_axis_beat {
    uint32_t data;
    bool user, last;
};

struct pnl_axis_video_in {
    bool rst, valid; /* The stream's side. */
    struct pnl_axis_beat beat;
    bool pix_rst, request; /* The pixel clock's side. */
    unsigned bpc;
    uint16_t hactive, vactive, x, y;
};

/* Set the parameters and zero the rest. The stream's first clock must be in reset. */
struct pnl_axis_video {
    unsigned bpc, depth_log2;
    bool rgb_order;

    bool rst;
    struct pnl_reset_bridge read_rst, write_rst;
    struct pnl_gray_count written, taken;
    struct pnl_axis_beat memory[PNL_AXIS_MAX_DEPTH], head;
    bool showing, begun;

    uint32_t pixel; /* Outputs. */
    bool locked, underflow, early, late;
};

bool pnl_axis_video_ready(const struct pnl_axis_video *axis);

/* A rising edge of either clock, or of both together. */
void pnl_axis_video_tick(struct pnl_axis_video *axis, const struct pnl_axis_video_in *in,
                         bool stream_edge, bool pixel_edge);
