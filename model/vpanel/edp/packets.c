#include "packets.h"

#include <string.h>

/* The generator's roots are 1 and 2, so a valid code word evaluates to 0 at both. */
static bool is_code_word(const uint8_t *bytes, unsigned count)
{
    unsigned at_one = 0, at_two = 0;
    for (unsigned i = 0; i < 2 * count; i++) {
        const unsigned nibble = i % 2 ? bytes[i / 2] >> 4 : bytes[i / 2] & 15U;
        at_one ^= nibble;
        at_two = ((at_two << 1 & 15) ^ (at_two >> 3) * 3) ^ nibble;
    }
    return !at_one && !at_two;
}

/* Four header words of 2 bytes, then eight of 5. They travel in pairs. */
static void read_word(const uint8_t *symbols, unsigned lanes, unsigned word, uint8_t *bytes)
{
    const unsigned size = word < 4 ? 2 : 5, pair = word & ~1U, second = word & 1;
    const unsigned before = (word < 4 ? pair / lanes * 2 : 4 / lanes * 2 + (pair - 4) / lanes * 5);
    for (unsigned i = 0; i < size; i++) {
        if (lanes == 1) {
            const unsigned lows = symbols[before + i], highs = symbols[before + size + i];
            bytes[i] = (uint8_t)(second ? lows >> 4 | highs << 4 : (lows & 15) | (highs & 0xf0));
        } else {
            const uint8_t *row = symbols + (size_t)(before + i) * lanes;
            bytes[i] = (uint8_t)((row[word % lanes] & 15) | (row[(word ^ 1) % lanes] & 0xf0));
        }
    }
}

struct pnl_edp_packet pnl_edp_packet_read(const uint8_t symbols[48], unsigned lanes)
{
    struct pnl_edp_packet packet = {.header_valid = true, .payload_valid = true};
    for (unsigned word = 0; word < 12; word++) {
        uint8_t bytes[5];
        read_word(symbols, lanes, word, bytes);
        if (word < 4) {
            packet.header[word] = bytes[0];
            packet.header_valid &= is_code_word(bytes, 2);
        } else {
            memcpy(packet.payload + (size_t)4 * (word - 4), bytes, 4);
            packet.payload_valid &= is_code_word(bytes, 5);
        }
    }
    return packet;
}
