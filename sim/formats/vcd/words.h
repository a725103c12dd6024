/* words.h: the words of a VCD's changes, read eight bytes at a time. Every line ends in a
 * control character, and 16 bytes can be read from anywhere before that. */
#pragma once
#include "base/bytes.h"
#include "formats/dump/timeline.h"

#define EACH_BYTE(byte) (0x0101010101010101ULL * (byte))

static inline const char *word_end(const char *at)
{
    for (;; at += 8) {
        const uint64_t bytes = pnl_load_bytes(at),
                       below_bang = (bytes - EACH_BYTE('!')) & ~bytes & EACH_BYTE(0x80);
        if (below_bang)
            return at + __builtin_ctzll(below_bang) / 8;
    }
}

/* map_key() a word that is not empty. */
static inline uint64_t word_key(const char *at)
{
    if ((uint8_t)at[1] <= ' ')
        return (uint8_t)*at;
    const size_t length = (size_t)(word_end(at) - at);
    return length < 8 ? __builtin_bswap64(pnl_load_bytes(at)) >> (64 - 8 * length)
                      : map_key(at, length);
}

/* Most times are as long as the one before, and differ from it only in their last eight digits.
 * Zero is the state before the first. */
struct stamps {
    unsigned length; /* 1 to 16, or 0. */
    unsigned tail_at,
        unused; /* Where those digits begin, and the bits of eight bytes they leave. */
    uint64_t head, head_mask, head_ticks; /* The digits before them. */
};

/* As stamp_read(), for any time. */
bool stamp_read_anew(struct stamps *stamps, const struct timeline *timeline, const char *at,
                     uint64_t *time_ps);

/* Reads what follows a #. False if that is no time. It may be past LATEST_DUMP_PS. */
static inline bool stamp_read(struct stamps *stamps, const struct timeline *timeline,
                              const char *at, uint64_t *time_ps)
{
    uint64_t digits = (pnl_load_bytes(at + stamps->tail_at) ^ EACH_BYTE('0')) << stamps->unused;
    if (((digits + EACH_BYTE(0x80 - 10)) | digits) & EACH_BYTE(0x80) ||
        (pnl_load_bytes(at) & stamps->head_mask) != stamps->head ||
        (uint8_t)at[stamps->length] > ' ')
        return stamp_read_anew(stamps, timeline, at, time_ps);
    /* Neighbours are joined: to pairs, to fours, to all eight. */
    digits = digits * (1 + (10 << 8)) >> 8 & 0x00ff00ff00ff00ff;
    digits = digits * (1 + (100 << 16)) >> 16 & 0x0000ffff0000ffff;
    *time_ps = timeline_ps(timeline, stamps->head_ticks + (digits * (1 + (10000ULL << 32)) >> 32));
    return true;
}
