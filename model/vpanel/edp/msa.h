/* msa.h: parses the main stream attributes, and checks them for consistency. */
#pragma once
#include "vpanel/common/types.h"

struct pnl_edp_msa {
    int64_t mvid, nvid;
    int32_t total[2], start[2], sync[2], size[2]; /* Horizontal, vertical. */
    bool sync_low[2];
    unsigned misc0, misc1;
};

static inline int32_t pnl_edp_msa_front_porch(const struct pnl_edp_msa *msa, int axis)
{
    return msa->total[axis] - msa->size[axis] - msa->start[axis];
}

struct pnl_edp_msa pnl_edp_msa_read(const uint8_t groups[4][9], int64_t time_ps,
                                    struct pnl_findings *findings);

/* Checks that the totals, starts and syncs are consistent. */
void pnl_edp_msa_judge_timing(const struct pnl_edp_msa *msa, int64_t time_ps,
                              struct pnl_findings *findings);

/* Within one run of video, only Mvid may change from frame to frame. */
void pnl_edp_msa_compare(const struct pnl_edp_msa *before, const struct pnl_edp_msa *msa,
                         int64_t time_ps, struct pnl_findings *findings);

/* The VB-ID and the low byte of Mvid that follow a BS. `msa` is NULL before the first. */
void pnl_edp_judge_ids(unsigned vbid, unsigned mvid, const struct pnl_edp_msa *msa, int64_t time_ps,
                       struct pnl_findings *findings);
