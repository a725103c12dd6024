/* sampling.h: how a panel would take the pins that were found. */
#pragma once
#include "mode/mode.h"

/* In the order of the values of --edge. With both, each pixel comes in two halves. */
enum edge { EDGE_RISING, EDGE_FALLING, EDGE_BOTH, EDGE_BOTH_HIGH_FIRST };

/* Where the picture lies, for pins with no DE. */
struct placement {
    struct pnl_axis h, v; /* With the polarities that the pins have. */
    bool has_mode;        /* Else the picture is all but the syncs. */
    bool syncs_swapped;
    bool every_line;     /* No VS tells which lines are active. */
    int64_t first_vs_ps; /* Earlier pulses are start-up's. */
    /* Where no whole frame follows the first VS: the frame before is counted back from it. */
    bool counts_back;
    double hs_ps, line_ps; /* The first of the leading edges, and their period. */
};

struct sampling {
    enum edge edge;
    double grid_ps;      /* With no clock pin, the period of the samples; else 0. */
    bool grid_recovered; /* It was worked out from the pins, and must be kept in step with them. */
    bool grid_locked;    /* An analyser kept in step with the pixels, so its edges are exact. */
    struct pnl_axis grid_line; /* The mode's, if one is known. */
    bool line_begins_high;     /* HS, or else DE, rises where that line begins. */
    double first_line_ps;      /* When it first does. */
    unsigned divide;  /* Only every nth clock is a pixel, where no enable says which; else 0. */
    double pixel_ps;  /* 0 where unknown. */
    int64_t slack_ps; /* By how much the time between two samples may be bent. */
    bool enable_low, de_inverted;
    bool placed;
    struct placement placement;
};
