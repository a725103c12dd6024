#include "encoder.h"

#include "link/edp_format.h"

/* Sub-blocks at negative disparity, with bit 0 first on the wire. */
static const uint8_t six_bit[32] = {
    0x39, 0x2e, 0x2d, 0x23, 0x2b, 0x25, 0x26, 0x07, 0x27, 0x29, 0x2a, 0x0b, 0x2c, 0x0d, 0x0e, 0x3a,
    0x36, 0x31, 0x32, 0x13, 0x34, 0x15, 0x16, 0x17, 0x33, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x35};
static const uint8_t four_bit[8] = {0xd, 0x9, 0xa, 0x3, 0xb, 0x5, 0x6, 0x7};
enum { SIX_K28 = 0x3c, FOUR_ALTERNATE = 0xe };

static bool is_balanced(unsigned block, unsigned bits)
{
    unsigned ones = 0;
    for (; block; block >>= 1)
        ones += block & 1;
    return 2 * ones == bits;
}

/* 111000 and 1100 are balanced, yet each has a second form like the unbalanced ones. */
static unsigned send_block(unsigned block, unsigned bits, bool *positive)
{
    const bool balanced = is_balanced(block, bits);
    const bool inverts = *positive && (!balanced || block == (1U << bits / 2) - 1);
    *positive ^= !balanced;
    return inverts ? ~block & ((1U << bits) - 1) : block;
}

static uint16_t encode_control(unsigned x, unsigned y, bool *positive)
{
    /* A control code at positive disparity is the complement of the one at negative. */
    bool flips = false;
    const unsigned six = send_block(x == 28 ? SIX_K28 : six_bit[x], 6, &flips);
    const unsigned four = send_block(y == 7 ? FOUR_ALTERNATE : four_bit[y], 4, &flips);
    const unsigned code = (six | four << 6) ^ (*positive ? 0x3ff : 0);
    *positive ^= flips;
    return (uint16_t)code;
}

uint16_t pnl_encode_8b10b(unsigned symbol, bool *positive)
{
    const unsigned x = symbol & 31, y = symbol >> 5 & 7;
    if (symbol & PNL_EDP_K)
        return encode_control(x, y, positive);
    const unsigned six = send_block(six_bit[x], 6, positive);
    const bool alternate =
        y == 7 && (*positive ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20);
    return (uint16_t)(six | send_block(alternate ? FOUR_ALTERNATE : four_bit[y], 4, positive) << 6);
}

void pnl_edp_code_table_fill(struct pnl_edp_code_table *table)
{
    for (unsigned i = 0; i < 1024; i++) {
        bool positive = i / 512;
        const unsigned code = pnl_encode_8b10b(i % 512, &positive);
        table->codes[i / 512][i % 512] = (uint16_t)(code | (unsigned)positive << 10);
    }
}
