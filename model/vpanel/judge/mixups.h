/* mixups.h: tries the known wiring and mapping mistakes until one reproduces the received frame. */
#pragma once
#include "vpanel/common/types.h"

struct pnl_mixup_case {
    const struct pnl_vpanel_setup *setup;
    const struct pnl_picture *frame, *expected; /* Same size, different content. */
    int32_t top, frame_height;                  /* They may be only some lines of a frame. */
    uint64_t frame_number;
    int64_t time_ps;
};

/* Adds at least one finding. Returns false only where memory runs out. */
bool pnl_mixups_explain(const struct pnl_mixup_case *mixup_case, struct pnl_findings *findings);
