/* picture.h: compares frames with the expected picture, and names the mix-up behind a difference.
 */
#pragma once
#include "vpanel/raster/raster.h"

struct pnl_picture_judge {
    const struct pnl_vpanel_setup *setup;
    struct pnl_picture expected;
    bool drawn, knows_first_frame;
    uint64_t first_frame; /* Of the moving pattern: which one the stream began with. */
    uint64_t wrong_frames;
    bool compared, out_of_memory;
    struct pnl_difference difference; /* Its pictures have no pixels while all is right. */
    struct pnl_findings findings;
};

/* Returns whether the frame is as expected, or is not compared. */
bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps);

void pnl_picture_judge_part(struct pnl_picture_judge *judge, const struct pnl_part *part);

void pnl_picture_judge_free(struct pnl_picture_judge *judge);
