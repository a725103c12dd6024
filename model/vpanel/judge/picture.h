/* picture.h: compares frames with the expected picture, and names the mix-up behind a
 * difference. */
#pragma once
#include "vpanel/common/types.h"

struct pnl_picture_judge {
    const struct pnl_vpanel_setup *setup;
    struct pnl_picture expected, difference;
    uint64_t first_frame; /* Of the moving pattern: which one the stream began with. */
    uint64_t wrong_frames;
    struct pnl_findings findings;
};

/* Returns false only where memory runs out. */
bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps);
void pnl_picture_judge_free(struct pnl_picture_judge *judge);
