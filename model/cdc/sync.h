/* sync.h: brings slow levels to a clock, twin of sync.sv. Not modelled: metastability. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register. */
struct pnl_sync {
    uint8_t first, second, third, levels;
};

/* One rising edge. */
static inline void pnl_sync_tick(struct pnl_sync *sync, uint8_t levels)
{
    const struct pnl_sync q = *sync;
    *sync = (struct pnl_sync){levels, q.first, q.second, q.second == q.third ? q.third : q.levels};
}
