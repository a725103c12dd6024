/* shim.h: the Verilated pnl_parts_bench as plain C. There is one at a time. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum part { PART_GEARBOX, PART_RETIMER, PART_SYNC, PART_RAMPS, PART_AXIS, PARTS = PART_AXIS + 2 };

/* Registers start at random values from `seed`, which is not 0. */
void parts_restart(int seed);

/* Sets the inputs, then raises the chosen clocks together. Gives the outputs by part. */
const uint64_t *parts_clock(bool near_edge, uint64_t near, bool far_edge, uint64_t far);

#ifdef __cplusplus
}
#endif
