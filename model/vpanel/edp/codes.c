#include "codes.h"

#include <stdbool.h>
#include <string.h>

#include "base/error.h"
#include "link/edp_format.h"

/* In wire order, as sent at negative and at positive disparity. */
static const char six_bits[32][2][7] = {
    {"100111", "011000"}, {"011101", "100010"}, {"101101", "010010"}, {"110001", "110001"},
    {"110101", "001010"}, {"101001", "101001"}, {"011001", "011001"}, {"111000", "000111"},
    {"111001", "000110"}, {"100101", "100101"}, {"010101", "010101"}, {"110100", "110100"},
    {"001101", "001101"}, {"101100", "101100"}, {"011100", "011100"}, {"010111", "101000"},
    {"011011", "100100"}, {"100011", "100011"}, {"010011", "010011"}, {"110010", "110010"},
    {"001011", "001011"}, {"101010", "101010"}, {"011010", "011010"}, {"111010", "000101"},
    {"110011", "001100"}, {"100110", "100110"}, {"010110", "010110"}, {"110110", "001001"},
    {"001110", "001110"}, {"101110", "010001"}, {"011110", "100001"}, {"101011", "010100"},
};

/* The ninth is the other form of x.7. */
static const char four_bits[9][2][5] = {
    {"1011", "0100"}, {"1001", "1001"}, {"0101", "0101"}, {"1100", "0011"}, {"1101", "0010"},
    {"1010", "1010"}, {"0110", "0110"}, {"1110", "0001"}, {"0111", "1000"},
};

/* As sent at negative disparity; at positive, each is inverted. */
static const struct {
    uint8_t byte;
    char bits[11];
} controls[] = {
    {0x1c, "0011110100"}, {0x3c, "0011111001"}, {0x5c, "0011110101"}, {0x7c, "0011110011"},
    {0x9c, "0011110010"}, {0xbc, "0011111010"}, {0xdc, "0011110110"}, {0xfc, "0011111000"},
    {0xf7, "1110101000"}, {0xfb, "1101101000"}, {0xfd, "1011101000"}, {0xfe, "0111101000"},
};

static unsigned value_of(const char *bits)
{
    unsigned value = 0;
    for (unsigned i = 0; bits[i]; i++)
        value |= (unsigned)(bits[i] == '1') << i;
    return value;
}

static unsigned data_code(unsigned byte, bool positive)
{
    const unsigned six = value_of(six_bits[byte % 32][positive]);
    const bool middle = __builtin_popcount(six) == 3 ? positive : !positive;
    const unsigned code = six | value_of(four_bits[byte / 32][middle]) << 6;
    const unsigned bits_e_to_h = code >> 4 & 31;
    if (bits_e_to_h != 0 && bits_e_to_h != 31)
        return code;
    return six | value_of(four_bits[8][middle]) << 6;
}

void pnl_edp_decode_table(uint16_t table[1024])
{
    for (unsigned code = 0; code < 1024; code++) {
        const int ones = __builtin_popcount(code);
        table[code] = ones > 5 ? PNL_CODE_LEAVES_POSITIVE : ones < 5 ? PNL_CODE_LEAVES_NEGATIVE : 0;
    }
    for (unsigned positive = 0; positive < 2; positive++) {
        const unsigned allowed = positive ? PNL_CODE_AT_POSITIVE : PNL_CODE_AT_NEGATIVE;
        for (unsigned byte = 0; byte < 256; byte++)
            table[data_code(byte, positive)] |= (uint16_t)(allowed | byte);
        for (size_t i = 0; i < PNL_COUNT(controls); i++)
            table[value_of(controls[i].bits) ^ (positive ? 0x3ff : 0)] |=
                (uint16_t)(allowed | PNL_EDP_K | controls[i].byte);
    }
    /* A balanced code that is valid at only one disparity reveals the sender's disparity. */
    for (unsigned code = 0; code < 1024; code++) {
        const unsigned allowed = table[code] & (PNL_CODE_AT_NEGATIVE | PNL_CODE_AT_POSITIVE);
        if (__builtin_popcount(code) == 5 &&
            allowed != (PNL_CODE_AT_NEGATIVE | PNL_CODE_AT_POSITIVE))
            table[code] |= (uint16_t)(allowed << 2);
    }
}
