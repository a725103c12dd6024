/* lanes.h: names lanes that are idle or that slip, from what the receiver and the picture show. */
#pragma once
#include "picture.h"
#include "vpanel/common/slip.h"
#include "vpanel/lvds/idle.h"

void pnl_judge_idle_lanes(const struct pnl_idle_lanes *idle,
                          const struct pnl_picture_judge *pictures, struct pnl_findings *findings);

/* `slip` is the receiver's, and is completed from the picture. */
void pnl_judge_slip(struct pnl_slip *slip, const struct pnl_picture_judge *pictures,
                    struct pnl_findings *findings);

/* Groups what follows from the slip under its finding. The verdict's findings must still begin
 * with the receiver's. */
void pnl_fold_under_slip(const struct pnl_slip *slip, const struct pnl_picture_judge *pictures,
                         struct pnl_verdict *verdict);
