/* gray_count.h: a counter that another clock domain can read, twin of gray_count.sv.
 * Not modelled: metastability. An edge always samples the value from just before it. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* Zero is reset. The synchronizer holds binary counts, since Gray code changes no output. */
struct pnl_gray_count {
    uint32_t count;
    uint32_t first, second, far;
};

/* One rising edge of the counter's own clock. `mask` is 2^BITS - 1. */
static inline void pnl_gray_count_tick(struct pnl_gray_count *c, bool rst, bool step, uint32_t mask)
{
    c->count = rst ? 0 : (c->count + step) & mask;
}

/* One rising edge of the far clock. Where both clocks rise together, call this one first. */
static inline void pnl_gray_count_far_tick(struct pnl_gray_count *c, bool rst)
{
    c->far = rst ? 0 : c->second;
    c->second = rst ? 0 : c->first;
    c->first = rst ? 0 : c->count;
}
