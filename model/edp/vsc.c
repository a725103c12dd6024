#include "vsc.h"

enum { HEADER_WORDS = 4, WORDS = 12 };

static unsigned times_two(unsigned nibble)
{
    return nibble & 8 ? (nibble << 1 ^ 0x13) : nibble << 1;
}

uint8_t pnl_edp_sdp_parity(const uint8_t *bytes, unsigned count)
{
    unsigned high = 0, low = 0;
    for (unsigned i = 0; i < 2 * count; i++) {
        const unsigned feedback = ((unsigned)bytes[i / 2] >> 4 * (i % 2) & 15U) ^ high;
        high = low ^ times_two(feedback) ^ feedback;
        low = times_two(feedback);
    }
    return (uint8_t)(low << 4 | high);
}

void pnl_edp_vsc(unsigned lanes, bool active, uint8_t sdp[PNL_EDP_SDP_BYTES])
{
    uint8_t words[WORDS][5] = {{0x00}, {0x07}, {0x02}, {0x08}, {0x00, active}};
    unsigned sent[PNL_EDP_MAX_LANES] = {0};
    for (unsigned word = 0; word < WORDS; word += 2) {
        const unsigned size = word < HEADER_WORDS ? 2 : 5, lane = word % lanes;
        uint8_t *a = words[word], *b = words[word + 1];
        a[size - 1] = pnl_edp_sdp_parity(a, size - 1);
        b[size - 1] = pnl_edp_sdp_parity(b, size - 1);
        for (unsigned i = 0; i < size; i++) {
            const unsigned at = sent[lane] + i;
            if (lanes == 1) {
                sdp[at] = (uint8_t)(b[i] << 4 | (a[i] & 15));
                sdp[at + size] = (uint8_t)((a[i] & 0xf0) | b[i] >> 4);
            } else {
                sdp[at * lanes + lane] = (uint8_t)((b[i] & 0xf0) | (a[i] & 15));
                sdp[at * lanes + lane + 1] = (uint8_t)((a[i] & 0xf0) | (b[i] & 15));
            }
        }
        sent[lane] += lanes == 1 ? 2 * size : size;
    }
}
