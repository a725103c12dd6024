/* lane_faults.h: explains a wrong picture by LVDS lanes that stand still, or that are some bits
 * early or late, from some pixel on. */
#pragma once
#include "vpanel/common/types.h"

/* Zero is none. Lanes are given as pins, and are either idle or shifted. */
struct pnl_lane_faults {
    unsigned low, high, shifted;
    int by;          /* Late is positive. */
    size_t from;     /* The first wrong pixel. */
    bool throughout; /* The pixels before it fit the fault too. */
    bool spills;     /* Bits cross into other pixels, which no change of colours would explain. */
};

/* The pictures have the same size. */
struct pnl_lane_faults pnl_lane_faults_find(const struct pnl_lvds_format *format,
                                            const struct pnl_picture *seen,
                                            const struct pnl_picture *wanted);

/* Appends "lane 1", "lanes 0 and 3 of the second link" or the like. Returns whether that is more
 * than one. */
bool pnl_append_lanes(char *text, size_t size, const struct pnl_link *link, unsigned pins);
