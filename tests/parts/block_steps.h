/* block_steps.h: what the tests of single blocks share: random draws, and a clock that compares. */
#pragma once
#include "auxch/trainer.h"
#include "blocks.h"
#include "testing.h"

#define WORDS(...) ((const uint32_t[BLOCK_WORDS]){__VA_ARGS__})

/* Opens the bench, and seeds the draws below. */
void block_start(enum block_bench bench, int seed);

/* With these inputs, the first `count` outputs must be as expected. Then the clock rises. */
void block_step(const uint32_t inputs[BLOCK_WORDS], const uint32_t expected[BLOCK_WORDS],
                unsigned count);

uint32_t draw_bits(unsigned count);
uint32_t draw_up_to(uint32_t most);
bool one_in(uint32_t count);

/* Of up to `count` bits; each length is as likely, and so are values near a power of two. */
uint32_t draw_any_size(unsigned count);

/* Mostly `usual`; else one bit away from it, or anything. */
uint32_t draw_near(uint32_t usual, unsigned count);

/* A set of rates that is not empty, and what a source might want with it. */
struct pnl_training_terms draw_terms(void);
#define TERMS_WORDS(t)                                                                             \
    (t).rates, (t).first_rate, (t).lanes, (t).most_swing, (t).most_emphasis, (t).enhanced,         \
        (t).assr, (t).spread, (t).vrr, (t).tps4

/* Sixteen bytes that a panel might hold from that DPCD address on, or nearly so. With `willing`,
 * they mostly let a link come up. */
void draw_registers(uint32_t address, bool willing, uint8_t bytes[16]);
uint32_t word_at(const uint8_t *bytes, unsigned index);
#define REPLY_WORDS(bytes)                                                                         \
    word_at(bytes, 0), word_at(bytes, 1), word_at(bytes, 2), word_at(bytes, 3)

/* How far a counter may go towards `goal` without reaching it: nearly all the way, or to just
 * before a long carry. 0 if the goal is near or behind. */
uint32_t draw_skip(uint32_t now, uint32_t goal);
