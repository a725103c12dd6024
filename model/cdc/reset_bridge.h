/* reset_bridge.h: brings a reset to a clock that may be stopped, twin of reset_bridge.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* The output is high while `left` is not 0. */
struct pnl_reset_bridge {
    uint8_t left; /* Edges until it falls. */
};

/* Call it whenever the input may have risen, with or without an edge. */
static inline void pnl_reset_bridge_follow(struct pnl_reset_bridge *bridge, bool rst,
                                           uint8_t stages)
{
    if (rst)
        bridge->left = stages;
}

/* One rising edge, with the input from before it. */
static inline void pnl_reset_bridge_tick(struct pnl_reset_bridge *bridge, bool rst)
{
    if (!rst && bridge->left)
        bridge->left--;
}
