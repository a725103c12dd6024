#include "block_steps.h"

#include <string.h>

#include "link/edp_rates.h"

static uint64_t state;
static int run_seed;
static unsigned clocks;

void block_start(enum block_bench bench, int seed)
{
    block_open(bench, seed);
    state = (uint64_t)(run_seed = seed);
    clocks = 0;
}

void block_step(const uint32_t inputs[BLOCK_WORDS], const uint32_t expected[BLOCK_WORDS],
                unsigned count)
{
    const uint32_t *outputs = block_settle(inputs);
    for (unsigned i = 0; clocks && i < count; i++)
        if (outputs[i] != expected[i])
            fail_msg("seed %d, clock %u: output %u is %x in the model, %x in the RTL", run_seed,
                     clocks, i, expected[i], outputs[i]);
    block_clock();
    clocks++;
}

uint32_t draw_up_to(uint32_t most)
{
    return (uint32_t)random_between(&state, 0, (int32_t)most);
}

uint32_t draw_bits(unsigned count)
{
    const uint32_t high = draw_up_to(0xffff);
    return (uint32_t)((uint64_t)(high << 16 | draw_up_to(0xffff)) >> (32 - count));
}

bool one_in(uint32_t count)
{
    return !draw_up_to(count - 1);
}

uint32_t draw_any_size(unsigned count)
{
    const unsigned length = draw_up_to(count);
    if (one_in(2))
        return draw_bits(length);
    return (uint32_t)(((1ULL << length) + draw_up_to(4) - 2) & ((1ULL << count) - 1));
}

uint32_t draw_near(uint32_t usual, unsigned count)
{
    const uint32_t choice = draw_up_to(7);
    return choice > 2 ? usual : choice ? usual ^ 1U << draw_up_to(count - 1) : draw_bits(count);
}

static unsigned draw_rate(void)
{
    return pnl_edp_rate_row((enum pnl_edp_rate)draw_up_to(PNL_EDP_RATES - 1))->code;
}

struct pnl_training_terms draw_terms(void)
{
    struct pnl_training_terms terms = {.rates = 1U << draw_rate()};
    for (uint32_t more = draw_up_to(5); more--;)
        terms.rates |= 1U << draw_rate();
    terms.rates |= one_in(4) ? draw_bits(32) : one_in(8) ? 1U << draw_bits(5) : 0;
    terms.first_rate = one_in(2) ? draw_rate() : draw_bits(5);
    terms.lanes = 1U << draw_up_to(2);
    terms.most_swing = one_in(2) ? 3 : draw_bits(2);
    terms.most_emphasis = one_in(2) ? 3 : draw_bits(2);
    bool *const options[] = {&terms.enhanced, &terms.assr, &terms.spread, &terms.vrr, &terms.tps4};
    for (size_t i = 0; i < PNL_COUNT(options); i++)
        *options[i] = one_in(2);
    return terms;
}

static void draw_receiver(bool willing, uint8_t *bytes)
{
    bytes[0] = (uint8_t)draw_near(0x10 + draw_up_to(4), 8);
    bytes[1] = (uint8_t)draw_near(willing ? 30 : one_in(3) ? draw_up_to(7) : draw_rate(), 8);
    bytes[2] = (uint8_t)((bytes[2] & 0xe0) | draw_near(willing ? 4 : 1U << draw_up_to(2), 5));
    bytes[14] = (uint8_t)((bytes[14] & 0x80) | draw_near(draw_up_to(6), 7));
}

static void draw_table(uint8_t *bytes)
{
    for (unsigned i = 0; i < PNL_TABLE_ENTRIES; i++) {
        const uint32_t entry =
            draw_near(one_in(12) ? 0 : draw_rate() * PNL_TABLE_UNITS_PER_CODE, 16);
        bytes[2 * i] = (uint8_t)entry;
        bytes[2 * i + 1] = (uint8_t)(entry >> 8);
    }
}

/* From DPCD 202 on. */
static void draw_status(bool willing, uint8_t *bytes)
{
    const uint32_t usual = willing || one_in(4) ? 0x17777 : one_in(2) ? 0x1111 : 0;
    const uint32_t locks = draw_near(usual, 17), options = one_in(2) ? draw_any_size(16) : 0;
    memcpy(bytes, (uint8_t[]){(uint8_t)locks, (uint8_t)(locks >> 8)}, 2);
    bytes[2] = (uint8_t)((bytes[2] & 0xfe) | locks >> 16);
    memcpy(bytes + 4, (uint8_t[]){(uint8_t)options, (uint8_t)(options >> 8)}, 2);
}

void draw_registers(uint32_t address, bool willing, uint8_t bytes[16])
{
    for (unsigned i = 0; i < 16; i++)
        bytes[i] = (uint8_t)draw_bits(8);
    if (address == 0x000 || address == 0x2200)
        draw_receiver(willing, bytes);
    if (address == 0x010)
        draw_table(bytes);
    if (address == 0x070 || address == 0x700)
        bytes[0] = (uint8_t)draw_near(draw_up_to(4), 8);
    if (address == 0x200 || address == 0x202)
        draw_status(willing, bytes + (0x202 - address));
    if (address == 0x200)
        bytes[1] = (uint8_t)draw_near(0, 8);
    if (address == 0x2006)
        bytes[0] = (uint8_t)draw_near(0, 8);
}

uint32_t word_at(const uint8_t *bytes, unsigned index)
{
    const uint8_t *b = bytes + 4 * index;
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

uint32_t msa_word(const struct pnl_edp_attributes *attributes, unsigned index)
{
    uint32_t word = 0;
    for (unsigned at = 4 * index; at < 4 * index + 4; at++)
        word = word << 8 | attributes->msa[at / 6][at % 6];
    return word;
}

uint32_t draw_skip(uint32_t now, uint32_t goal)
{
    if (goal < 8 || now >= goal - 8)
        return 0;
    const unsigned low = draw_up_to(31);
    const uint32_t carry = goal >> low << low;
    return (carry > now + 8 && one_in(2) ? carry : goal) - 2 - draw_up_to(3) - now;
}

struct pnl_pwm_in draw_pwm(void)
{
    const uint32_t period = 2 + draw_any_size(24) % 0xfffffe,
                   most = one_in(2) ? period : 1 + draw_any_size(24) % period,
                   least = 1 + draw_any_size(24) % most;
    const uint32_t high = one_in(2) ? draw_any_size(24) : draw_near(one_in(2) ? least : most, 24);
    return (struct pnl_pwm_in){one_in(12), !one_in(6), period, high, least, most};
}

void skip_pwm(struct pnl_pwm *pwm)
{
    const uint32_t skipped = pwm->busy ? draw_skip(0, pwm->level ? pwm->high : pwm->left) : 0;
    pwm->left -= skipped;
    pwm->high -= pwm->level ? skipped : 0;
}

/* Where nothing is due, the count runs on to its end, and stays there. */
uint32_t skip_rung(struct pnl_sequencer *s, const struct pnl_sequencer_times *times, bool request)
{
    const uint32_t due = !request && !s->rung         ? UINT32_MAX
                         : s->leaving || s->darkening ? times->down[(s->rung - 1) % 4]
                                                      : times->up[s->rung % 6];
    const uint32_t skipped = draw_skip(s->waited, due);
    s->waited += skipped;
    return skipped;
}
