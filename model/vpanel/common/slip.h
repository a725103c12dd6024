/* slip.h: lanes that were aligned, and lose or gain bits or symbols while video runs. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* Zero is none. All but `count` describe the first slip. */
struct pnl_slip {
    uint64_t count;
    int64_t time_ps, clock; /* When it showed; `clock` counts the link's clocks from 0. */
    int64_t at;             /* The same in the raster's pixel clocks. */
    unsigned lanes;         /* As pins. */
    int by;                 /* Late is positive. */
    bool by_symbols;        /* Else by bits. */
    bool of_clock;          /* It was the clock lane that moved, against those lanes. */
    uint64_t caused;        /* Bit n: the receiver's finding n follows from it. */
};

static inline void pnl_slip_add(struct pnl_slip *first, struct pnl_slip slip)
{
    slip.count = first->count + 1;
    if (first->count)
        first->count++;
    else
        *first = slip;
}
