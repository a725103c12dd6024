/* deflate_code.h: the Huffman codes and the bits of a deflate block, as RFC 1951 gives them. */
#pragma once
#include <stdbool.h>

#include "base/bytes.h"

enum {
    DEFLATE_WINDOW = 32768,
    DEFLATE_LEAST_LENGTH = 3,
    DEFLATE_MOST_LENGTH = 258,
    DEFLATE_END_OF_BLOCK = 256,
    DEFLATE_SYMBOLS = 286,
    DEFLATE_DISTANCES = 30,
    DEFLATE_MOST_BITS = 56 /* In one bit string. */
};

/* A string of bits, the first one lowest, above eight bits that hold their count. */
typedef uint64_t bit_string;

static inline bit_string bits_of(uint64_t bits, unsigned count)
{
    return bits << 8 | count;
}

static inline unsigned bits_count(bit_string string)
{
    return string & 255;
}

static inline bit_string bits_joined(bit_string first, bit_string second)
{
    return first + bits_count(second) + ((second & ~255ULL) << bits_count(first));
}

/* Eight bytes can be written at `at`. */
struct bit_sink {
    uint64_t bits;
    unsigned count; /* Of those, in its low six bits. */
    uint8_t *at;
};

/* Up to DEFLATE_MOST_BITS may be added, with those of the bits_put() that must follow. */
static inline void bits_add(struct bit_sink *sink, bit_string string)
{
    sink->bits |= string >> 8 << sink->count % 64;
    sink->count += (unsigned)string;
}

static inline void bits_put(struct bit_sink *sink, bit_string string)
{
    bits_add(sink, string);
    pnl_store_bytes(sink->at, sink->bits);
    sink->at += sink->count % 64 / 8;
    sink->bits >>= sink->count & 56;
    sink->count %= 8;
}

/* A length or a distance is a symbol, and then extra bits. */
struct ranged {
    unsigned symbol;
    bit_string extra;
};

struct ranged deflate_length(unsigned length);

static inline struct ranged deflate_distance(unsigned distance)
{
    const unsigned from_0 = distance - 1, extra = 30 - (unsigned)__builtin_clz(from_0 | 2);
    return (struct ranged){2 * extra + (from_0 >> extra),
                           bits_of(from_0 & ((1U << extra) - 1), extra)};
}

struct deflate_counts {
    uint32_t symbols[DEFLATE_SYMBOLS], distances[DEFLATE_DISTANCES];
};

struct deflate_code {
    bit_string symbols[DEFLATE_SYMBOLS], distances[DEFLATE_DISTANCES];
};

/* The counts may be a sample, so every symbol gets a code. That of '0' and of '1' has at most 5
 * bits, and that of the other digits at most 9, so that runs of them fit into one bit string. */
void deflate_code_fit(struct deflate_code *code, const struct deflate_counts *counts);

/* Starts a block that is not the last, in some 170 bytes. */
void deflate_put_header(struct bit_sink *sink, const struct deflate_code *code);

/* After the end of a block: an empty last one, up to a whole byte. */
void deflate_put_last_block(struct bit_sink *sink);
