/* blocks.h: the Verilated benches of block_benches.sv as plain C. There is one at a time. */
#pragma once
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum block_bench {
    BLOCK_VIDEO,
    BLOCK_ATTRIBUTES,
    BLOCK_FIFO,
    BLOCK_MVID,
    BLOCK_PACER,
    BLOCK_PACKER,
    BLOCK_BLANKING,
    BLOCK_FRAMER,
    BLOCK_SCRAMBLER,
    BLOCK_PWM,
    BLOCK_SEQUENCER,
    BLOCK_BACKLIGHT,
    BLOCK_CAPABILITIES,
    BLOCK_EDID_READER,
    BLOCK_TRAINER,
    BLOCK_LINK,
    BLOCK_CONTROL
};
enum { BLOCK_WORDS = 44, BLOCK_SKIPS = 7 };

/* Registers start at random values from `seed`, which is not 0. */
void block_open(enum block_bench bench, int seed);

/* Sets the inputs and gives the outputs that follow from them, with no edge. */
const uint32_t *block_settle(const uint32_t inputs[BLOCK_WORDS]);

/* One rising edge. */
void block_clock(void);

/* Adds to the bench's counters. An error that one of them holds is kept. Where a block has
 * two clocks, this is an edge of the second. */
void block_skip(const uint32_t amounts[BLOCK_SKIPS]);

#ifdef __cplusplus
}
#endif
