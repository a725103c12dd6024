/* picture.h: compares frames with the expected picture, and diagnoses any difference. */
#pragma once
#include "lane_faults.h"
#include "vpanel/raster/raster.h"

/* The first picture that LVDS lanes explain. lanes.h makes the finding. */
struct pnl_lane_sighting {
    struct pnl_lane_faults faults;
    int64_t at, time_ps; /* Of its first wrong pixel; `at` is in the raster's clocks. */
    bool in_mid_run;     /* The lanes were right before. */
    bool certain;        /* It cannot be that the picture was meant to change so. */
};

struct pnl_picture_judge {
    const struct pnl_vpanel_setup *setup;
    const struct pnl_raster *raster;
    struct pnl_picture expected;
    /* The pixels that are being judged without the bits that were not sent, and their origin. */
    struct pnl_picture top_bits;
    const uint32_t *top_bits_of;
    bool drawn, knows_first_frame;
    uint64_t first_frame; /* The moving pattern's frame number at the start. */
    uint64_t wrong_frames;
    bool compared, out_of_memory;
    struct pnl_difference difference; /* Its pictures have no pixels until a frame differs. */
    struct pnl_picture last_wrong;    /* Kept only for a still picture, with `diagnose_all`. */
    struct pnl_findings findings;
    /* For each finding, the raster's clock at its first wrong pixel. */
    int64_t wrong_from[PNL_COUNT(((struct pnl_findings *)0)->items)];

    bool was_right;              /* A whole frame was as expected. */
    struct pnl_picture previous; /* LVDS with no expected picture: the last whole frame. */
    bool previous_is_old;        /* It is the one before, since the last may be half spoilt. */
    struct pnl_lane_sighting idle, shifted;
    struct pnl_lane_sighting tail; /* The last frame went wrong only here, too late to tell why. */
};

/* Returns whether the frame is as expected, or is not compared. */
bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps);

void pnl_picture_judge_part(struct pnl_picture_judge *judge, const struct pnl_part *part);

void pnl_picture_judge_free(struct pnl_picture_judge *judge);
