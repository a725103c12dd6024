/* block_steps.h: what the tests of single blocks share: random draws, and a clock that compares. */
#pragma once
#include "blocks.h"
#include "edp/attributes.h"
#include "power/control_core.h"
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
#define SIXTEEN_BYTES(bytes)                                                                       \
    word_at(bytes, 0), word_at(bytes, 1), word_at(bytes, 2), word_at(bytes, 3)

/* From the top of the RTL's msa_o down. */
uint32_t msa_word(const struct pnl_edp_attributes *attributes, unsigned index);
#define MSA_WORDS(a)                                                                               \
    msa_word(a, 0), msa_word(a, 1), msa_word(a, 2), msa_word(a, 3), msa_word(a, 4), msa_word(a, 5)

/* How far a counter may go towards `goal` without reaching it: nearly all the way, or to just
 * before a long carry. 0 if the goal is near or behind. */
uint32_t draw_skip(uint32_t now, uint32_t goal);

/* Legal inputs with times of any size. */
struct pnl_pwm_in draw_pwm(void);

/* These move a twin on towards its next step. The second returns by how much. */
void skip_pwm(struct pnl_pwm *pwm);
uint32_t skip_rung(struct pnl_sequencer *s, const struct pnl_sequencer_times *times, bool request);
