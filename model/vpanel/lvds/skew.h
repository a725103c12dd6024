/* skew.h: measures the skew of each LVDS data lane against the clock lane. */
#pragma once
#include "vpanel/common/types.h"

struct pnl_lane_skew {
    int64_t worst_ps, at_ps; /* Late is positive. */
    /* To ignore single stray edges, as at reset, a new worst value is the smallest of several. */
    int64_t candidate_ps, candidate_at_ps;
    unsigned votes;
};

/* Zero is none. A lane has the index of its pin. */
struct pnl_skew_meter {
    struct pnl_lane_skew lanes[2 * PNL_LVDS_SECOND_LINK];
    unsigned moved; /* Pins. */
    int64_t bit_ps;
    bool period_varies; /* The period varies, or is not a whole number of bits. */
};

/* Callers may skip edges with no more skew than this. */
#define PNL_SKEW_FLOOR_PS 3

/* These pins changed `offset_ps` after the start of a bit time. */
void pnl_skew_meter_take(struct pnl_skew_meter *meter, unsigned pins, int64_t offset_ps,
                         int64_t time_ps);

/* Fills in the verdict's skew, and adds a finding where a lane is past the receiver's budget. */
void pnl_skew_meter_judge(const struct pnl_skew_meter *meter, const struct pnl_vpanel_setup *setup,
                          struct pnl_verdict *verdict, struct pnl_findings *findings);
