#include "tmds_source.h"

#include <stdlib.h>

#include "support/process.h"

enum { LEAD_IN = 16, ISLAND_FROM = 4, PREAMBLE = 8, GUARD = 2, PACKET = 32 };

static unsigned word_of(const char *bits)
{
    return (unsigned)strtoul(bits, NULL, 2);
}

static unsigned control(unsigned bits)
{
    static const char *const words[] = {"1101010100", "0010101011", "0101010100", "1010101011"};
    return word_of(words[bits]);
}

static unsigned terc4(unsigned bits)
{
    static const char *const words[] = {"1010011100", "1001100011", "1011100100", "1011100010",
                                        "0101110001", "0100011110", "0110001110", "0100111100",
                                        "1011001100", "0100111001", "0110011100", "1011000110",
                                        "1010001110", "1001110001", "0101100011", "1011000011"};
    return word_of(words[bits]);
}

static uint32_t lanes(unsigned blue, unsigned green, unsigned red)
{
    return blue | green << 10 | red << 20;
}

unsigned tmds_encode(int *disparity, unsigned byte)
{
    const int ones = __builtin_popcount(byte);
    const unsigned xnor = ones > 4 || (ones == 4 && !(byte & 1));
    unsigned chain = byte & 1;
    for (int bit = 1; bit < 8; bit++)
        chain |= ((chain >> (bit - 1) ^ byte >> bit ^ xnor) & 1) << bit;
    const int lean = 2 * __builtin_popcount(chain) - 8;
    const bool invert = !*disparity || !lean ? xnor : (*disparity > 0) == (lean > 0);
    const unsigned word = (invert ? 0x200 | (chain ^ 0xff) : chain) | (unsigned)!xnor << 8;
    *disparity += 2 * __builtin_popcount(word) - 10;
    return word;
}

/* `since` counts from the start of this line's blanking, `until` to the next pixel. */
static uint32_t hdmi_blanking(unsigned syncs, int64_t since, int64_t until, bool has_room,
                              uint64_t *seed)
{
    const unsigned guard = word_of("0100110011"), other_guard = word_of("1011001100");
    const int64_t in_island = has_room ? since - ISLAND_FROM - PREAMBLE : INT32_MAX;
    if (until <= GUARD)
        return lanes(other_guard, guard, other_guard);
    if (until <= GUARD + PREAMBLE)
        return lanes(control(syncs), control(1), control(0));
    if (in_island < -PREAMBLE || in_island >= PACKET + 2 * GUARD)
        return lanes(control(syncs), control(0), control(0));
    if (in_island < 0)
        return lanes(control(syncs), control(1), control(1));
    if (in_island < GUARD || in_island >= GUARD + PACKET)
        return lanes(terc4(12 | syncs), guard, guard);
    const unsigned data = (unsigned)random_between(seed, 0, 1023);
    return lanes(terc4((data & 3) << 2 | syncs), terc4(data >> 2 & 15), terc4(data >> 6));
}

uint32_t *tmds_words(const struct pnl_signal *signal, unsigned frames, bool hdmi, size_t *count)
{
    const int64_t total = pnl_axis_total(&signal->mode.h), active = signal->mode.h.active;
    const bool has_room = total - active >= 2 * ISLAND_FROM + 2 * PREAMBLE + 3 * GUARD + PACKET;
    size_t row_count = 0;
    uint64_t *rows = stream_rows(PNL_STREAM_PIXEL, signal, frames, &row_count), seed = 1;
    uint32_t *words = must_allocate(row_count + LEAD_IN, sizeof *words);
    int disparity[3] = {0};
    /* The end of the last blanking is also sent before the first line. */
    for (size_t i = 0; i < row_count + LEAD_IN; i++) {
        const size_t at = (i + row_count - LEAD_IN) % row_count;
        const struct pnl_sample s = pnl_stream_sample(PNL_STREAM_PIXEL, &signal->link, &rows[at]);
        const int64_t x = (int64_t)at % total;
        const uint64_t *next = &rows[(at + (size_t)(total - x)) % row_count];
        const bool line_follows = pnl_stream_sample(PNL_STREAM_PIXEL, &signal->link, next).de;
        const unsigned syncs = (unsigned)s.hs | (unsigned)s.vs << 1;
        if (s.de) {
            words[i] = lanes(tmds_encode(&disparity[0], s.b), tmds_encode(&disparity[1], s.g),
                             tmds_encode(&disparity[2], s.r));
            continue;
        }
        disparity[0] = disparity[1] = disparity[2] = 0;
        words[i] = hdmi ? hdmi_blanking(syncs, x - active, line_follows ? total - x : INT32_MAX,
                                        has_room, &seed)
                        : lanes(control(syncs), control(0), control(0));
    }
    free(rows);
    *count = row_count + LEAD_IN;
    return words;
}
