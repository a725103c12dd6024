/* clocks.h: all clocks of a board's project, from the one that the board has. */
#pragma once
#include "pll.h"
#include "testbed/request.h"

/* As --family takes them, NULL-terminated. */
const char *const *family_names(void);

struct board_clocks {
    enum family family;
    int64_t board_hz;
    int control_divide; /* A power of two, from the board clock to the control clock. */
    struct pll pll;     /* Makes the serializers' clock, or a parallel link's pixel clock. */
    int pixel_divide;   /* A power of two after it, for a pixel clock under the PLL's range. */
    struct pll doubler; /* On a dual link: makes the pixel clock from the word clock. */
    double pixel_hz, word_hz, fast_hz;
    struct window limits; /* Of the pixel clock. */
};

/* Where no setting is inside the panel's limits, the error names board clocks that would do. */
bool board_clocks_plan(const struct pnl_request *request, enum family family, int64_t board_hz,
                       struct board_clocks *clocks, struct pnl_error *error);
