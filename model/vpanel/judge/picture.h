/* picture.h: compares frames with the expected picture, and diagnoses any difference. */
#pragma once
#include "vpanel/raster/raster.h"

struct pnl_picture_judge {
    const struct pnl_vpanel_setup *setup;
    struct pnl_picture expected;
    bool drawn, knows_first_frame;
    uint64_t first_frame; /* The moving pattern's frame number at the start. */
    uint64_t wrong_frames;
    bool compared, out_of_memory;
    struct pnl_difference difference; /* Its pictures have no pixels until a frame differs. */
    struct pnl_findings findings;
};

/* Returns whether the frame is as expected, or is not compared. */
bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps);

void pnl_picture_judge_part(struct pnl_picture_judge *judge, const struct pnl_part *part);

void pnl_picture_judge_free(struct pnl_picture_judge *judge);
