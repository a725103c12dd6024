/* clocks.h: derives all clocks of an FPGA project from the board clock. */
#pragma once
#include "pll.h"
#include "testbed/request.h"

/* The values of --family, NULL-terminated. */
const char *const *family_names(void);

struct board_clocks {
    enum family family;
    int64_t board_hz;
    int control_divide; /* Board clock / control clock; a power of two. */
    struct pll pll;     /* Makes the serializers' clock, or a parallel link's pixel clock. */
    int pixel_divide;   /* Divides the PLL's output by a power of two, for slow pixel clocks. */
    struct pll doubler; /* On a dual link: makes the pixel clock from the word clock. */
    double pixel_hz, word_hz, fast_hz;
    struct hz_range limits; /* The pixel clocks that the panel accepts. */
};

/* If no setting is within the panel's limits, the error lists board clocks that would work. */
bool board_clocks_plan(const struct pnl_request *request, enum family family, int64_t board_hz,
                       struct board_clocks *clocks, struct pnl_error *error);
