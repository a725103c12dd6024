#include "schedule.h"

struct schedule schedule_start(const struct clocks *clocks)
{
    if (!clocks->link.edges_per_second)
        return (struct schedule){.pair.lead = 1};
    /* Clocks that are spread together keep their order. */
    if (clocks->spreads[PIXEL_DOMAIN].ppm == clocks->spreads[LINK_DOMAIN].ppm)
        return (struct schedule){.pair = pnl_clock_pair_start(&clocks->pixel, &clocks->link)};
    return (struct schedule){.pair.lead = clocks->link.start_ps - clocks->pixel.start_ps,
                             .spread = clocks->spreads[LINK_DOMAIN],
                             .walks = {pnl_clock_walk_from(&clocks->pixel, 0, 1),
                                       pnl_clock_walk_from(&clocks->link, 0, 1)}};
}
