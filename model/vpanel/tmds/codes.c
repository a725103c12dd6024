#include "codes.h"

int pnl_tmds_island_bits(unsigned word)
{
    static const uint16_t words[16] = {0x29c, 0x263, 0x2e4, 0x2e2, 0x171, 0x11e, 0x18e, 0x13c,
                                       0x2cc, 0x139, 0x19c, 0x2c6, 0x28e, 0x271, 0x163, 0x2c3};
    for (int bits = 0; bits < 16; bits++)
        if (words[bits] == word)
            return bits;
    return -1;
}

void pnl_tmds_codes_init(struct pnl_tmds_codes *codes)
{
    for (unsigned word = 0; word <= PNL_TMDS_MASK; word++) {
        const int imbalance = 2 * __builtin_popcount(word & 0xff) - 8;
        const bool top_bits_differ = (word >> 9 ^ word >> 8) & 1;
        /* The encoder picks XOR or XNOR, whichever gives fewer transitions. */
        const bool few_transitions = __builtin_popcount((word ^ word >> 1) & 0x7f) <= 3;
        const unsigned when = imbalance ? (unsigned)top_bits_differ << 1 | (imbalance > 0 ? 1 : 4)
                                        : 7U * top_bits_differ;
        codes->of[word] = (struct pnl_tmds_code){
            few_transitions && when, (int8_t)(2 * __builtin_popcount(word) - 10), (uint8_t)when};
    }
}

const char *pnl_tmds_lane_list(unsigned lanes)
{
    static const char *const lists[] = {"no lane",       "lane 0",         "lane 1",
                                        "lanes 0 and 1", "lane 2",         "lanes 0 and 2",
                                        "lanes 1 and 2", "all three lanes"};
    return lists[lanes & 7];
}
