/* The gearbox and the synchronizer equal their twins. Gearbox and retimer pass every word at any
 * phase of their clocks. */
#include "cdc/sync.h"
#include "lvds/gearbox.h"
#include "shim.h"
#include "testing.h"

#define RST (1ULL << 63)
#define TOGGLE (1ULL << 62)

enum { WORDS = 200, RESET_WORDS = 8, LANES = PNL_GEARBOX_MAX_LANES };

/* Never 0 in its first bit, so that the first word shows. */
static uint64_t word_of(int index, int bits)
{
    return ((uint64_t)(index + 1) * UINT64_C(0x9e3779b97f4a7c15) >> (64 - bits)) | 0x40;
}

/* A word lasts 28 steps and a fast clock 8. Halfway, the fast clock moves by `drift` steps.
 * Returns the number of bits that came out right before the first wrong one. */
static int run_gearbox(int phase, int drift)
{
    struct pnl_lvds_gearbox twin = {0};
    int fast_at = phase, sent = -RESET_WORDS, seen = 0;
    parts_restart(1 + phase);
    for (int step = 0; sent < WORDS; step++) {
        const bool word_edge = step % 28 == 0, fast_edge = step == fast_at;
        const uint64_t word = word_of(sent, 63);
        const uint64_t pins =
            parts_clock(word_edge, word | (sent < 0 ? RST : 0), fast_edge, 0)[PART_GEARBOX];
        if (fast_edge) {
            const int nudge = sent < WORDS / 2 ? 0 : (drift > 0) - (drift < 0);
            pnl_lvds_gearbox_fast_tick(&twin);
            fast_at += 8 + nudge;
            drift -= nudge;
        }
        if (word_edge)
            pnl_lvds_gearbox_word_tick(&twin, sent++ < 0, word);
        if (sent < 0)
            continue;
        assert_int_equal(pins, pnl_lvds_gearbox_bits(&twin, 0) | pnl_lvds_gearbox_bits(&twin, 1)
                                                                     << 16);
        for (int half = 0; fast_edge && (seen || pins) && half < 2; half++, seen++)
            for (int lane = 0; lane < LANES; lane++)
                if ((pins >> (16 * half + lane) ^
                     word_of(seen / 7, 63) >> (7 * lane + 6 - seen % 7)) &
                    1)
                    return seen;
    }
    return seen;
}

TEST(the_gearbox_sends_every_bit_at_any_phase_and_under_drift)
{
    for (int phase = 0; phase < 8; phase++)
        for (int drift = -23; drift <= 23; drift += 23)
            assert_in_range(run_gearbox(phase, drift), 7 * (WORDS - 5), 7 * WORDS);
}

TEST(the_gearbox_fails_past_its_margin)
{
    assert_in_range(run_gearbox(0, 33), 7 * (WORDS / 2 - 5), 7 * (WORDS / 2 + 20));
    assert_in_range(run_gearbox(0, -33), 7 * (WORDS / 2 - 5), 7 * (WORDS / 2 + 20));
}

/* A pixel clock lasts 4 steps and a word clock 8. */
static void run_retimer(int phase, int drift)
{
    int word_at = phase, pixel = -2 * RESET_WORDS, seen = 0;
    parts_restart(1 + phase);
    for (int step = 0; pixel < 2 * WORDS; step++) {
        const uint64_t near = pixel < 0 ? RST : word_of(pixel / 2, 56) | (pixel & 2 ? 0 : TOGGLE);
        const bool word_edge = step == word_at;
        const uint64_t words = parts_clock(step % 4 == 0, near, word_edge, 0)[PART_RETIMER];
        pixel += step % 4 == 0;
        if (!word_edge)
            continue;
        const int nudge = pixel < WORDS ? 0 : (drift > 0) - (drift < 0);
        word_at += 8 + nudge;
        drift -= nudge;
        if (pixel >= 0 && (seen || words))
            assert_int_equal(words, word_of(seen++, 56));
    }
    assert_in_range(seen, WORDS - 5, WORDS);
}

TEST(the_retimer_passes_every_word_at_any_phase_and_under_drift)
{
    for (int phase = 0; phase < 8; phase++)
        for (int drift = -7; drift <= 7; drift += 7)
            run_retimer(phase, drift);
}

TEST(levels_that_change_together_cross_together)
{
    struct pnl_sync twin = {0};
    uint64_t seed = 1, levels = 0;
    parts_restart(1);
    for (int i = 0; i < 4000; i++) {
        const int32_t choice = i < 4 ? 15 : random_between(&seed, 0, 15);
        levels ^= choice < 5   ? 1U << choice
                  : choice < 7 ? (unsigned)random_between(&seed, 0, 31)
                               : 0;
        const uint64_t crossed = parts_clock(false, levels, true, 0)[PART_SYNC];
        pnl_sync_tick(&twin, (uint8_t)levels);
        assert_true(i < 3 || crossed == twin.levels);
    }
}

RUN_TESTS(T(levels_that_change_together_cross_together),
          T(the_gearbox_sends_every_bit_at_any_phase_and_under_drift),
          T(the_gearbox_fails_past_its_margin),
          T(the_retimer_passes_every_word_at_any_phase_and_under_drift))
