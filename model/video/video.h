/* video.h: timing and pattern together, a parallel RGB source. Twin of video.sv. */
#pragma once
#include "pattern.h"
#include "timing.h"

/* Clocks from the edge that samples `run` to the edge that puts the first pixel on the pins. */
#define PNL_VIDEO_LATENCY 3

struct pnl_video_in {
    bool rst, run;
    struct pnl_mode mode;
    struct pnl_pattern_in picture;
};

/* What travels beside a pixel. */
struct pnl_video_marks {
    bool de, hs, vs; /* At pin level. */
    bool running;    /* A frame is under way. */
    bool active;     /* DE, always active high. */
    bool line_start; /* x is 0, in any line. */
    bool last_line;  /* The last active line. */
};

/* The pixel port asks with timing.active, .x and .y. The pins are `pins` and pattern.rgb. */
struct pnl_video {
    struct pnl_timing timing;
    struct pnl_pattern pattern;
    struct pnl_video_marks delayed, pins;
};

/* One rising edge of the pixel clock. The first must be in reset. */
void pnl_video_tick(struct pnl_video *video, const struct pnl_video_in *in);
