/* sampling.h: how a panel would take the pins that were found. */
#pragma once
#include "mode/mode.h"

/* In the order of the values of --edge. With both, each pixel comes in two halves. */
enum edge { EDGE_RISING, EDGE_FALLING, EDGE_BOTH, EDGE_BOTH_HIGH_FIRST };

/* Where the picture lies, for pins with no DE. */
struct placement {
    struct pnl_axis h, v; /* With the polarities that the pins have. */
    bool has_mode;        /* If not, the picture is everything outside the syncs. */
    bool syncs_swapped;
    bool every_line;     /* There is no VS pulse, so every line counts as active. */
    int64_t first_vs_ps; /* Earlier pulses come from start-up. */
    /* No whole frame follows the first VS, so the lines before it are counted back from it. */
    bool counts_back;
    double hs_ps, line_ps; /* The first of the leading edges, and their period. */
};

/* With fewer samples in a pixel, an analyser may move an edge to the next pixel. */
enum { LEAST_SAMPLES_IN_A_PIXEL = 4 };

struct sampling {
    enum edge edge;
    bool edge_is_panels; /* The panel states it, so it is no guess. */
    double grid_ps;      /* With no clock pin, the period of the samples; else 0. */
    bool grid_recovered; /* The grid comes from the pins' edges, and must be realigned to them. */
    bool grid_locked; /* An analyser's samples are locked to the pixels, so its edges are exact. */
    struct pnl_axis grid_line; /* The mode's, if one is known. */
    bool line_begins_high;     /* HS, or else DE, rises where that line begins. */
    double first_line_ps;      /* When it first does. */
    unsigned divide;           /* Without an enable, only every nth clock is a pixel; else 0. */
    double pixel_ps;           /* 0 where unknown. */
    int64_t slack_ps;          /* The tolerance of the time between two samples. */
    bool enable_low, de_inverted;
    bool placed;
    struct placement placement;
};
