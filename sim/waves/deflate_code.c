#include "deflate_code.h"

#include <stdlib.h>

enum { MOST_CODE_BITS = 15, SYMBOL_BITS = 9 };

struct ranged deflate_length(unsigned length)
{
    if (length == DEFLATE_MOST_LENGTH)
        return (struct ranged){DEFLATE_SYMBOLS - 1, 0};
    const unsigned from_0 = length - DEFLATE_LEAST_LENGTH,
                   extra = 29 - (unsigned)__builtin_clz(from_0 | 4);
    return (struct ranged){DEFLATE_END_OF_BLOCK + 1 + 4 * extra + (from_0 >> extra),
                           bits_of(from_0 & ((1U << extra) - 1), extra)};
}

static int by_value(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* Huffman's method. Joined nodes come in order of weight, so two queues replace a heap. */
static void find_depths(const uint64_t *weights, unsigned count, uint8_t *depths)
{
    uint64_t sorted[DEFLATE_SYMBOLS], nodes[2 * DEFLATE_SYMBOLS] = {0};
    unsigned parents[2 * DEFLATE_SYMBOLS] = {0};
    for (unsigned i = 0; i < count; i++)
        sorted[i] = weights[i] << SYMBOL_BITS | i;
    qsort(sorted, count, sizeof *sorted, by_value);
    for (unsigned i = 0; i < count; i++)
        nodes[i] = sorted[i] >> SYMBOL_BITS;

    const unsigned root = 2 * count - 2;
    for (unsigned leaf = 0, joined = count, made = count; made <= root; made++)
        for (int child = 0; child < 2; child++) {
            const bool takes_leaf =
                leaf < count && (joined == made || nodes[leaf] <= nodes[joined]);
            const unsigned lightest = takes_leaf ? leaf++ : joined++;
            nodes[made] += nodes[lightest];
            parents[lightest] = made;
        }

    uint8_t node_depths[2 * DEFLATE_SYMBOLS] = {0};
    for (unsigned node = root; node--;)
        node_depths[node] = (uint8_t)(node_depths[parents[node]] + 1);
    for (unsigned i = 0; i < count; i++)
        depths[sorted[i] % (1 << SYMBOL_BITS)] = node_depths[i];
}

/* No distance's symbol is as high as a digit. */
static unsigned most_bits(unsigned symbol)
{
    return symbol < '0' || symbol > '9' ? MOST_CODE_BITS : symbol <= '1' ? 5 : 9;
}

/* A symbol whose code is too long gets more weight, until none is. */
static void choose_lengths(const uint32_t *counts, unsigned count, uint8_t *lengths)
{
    uint64_t weights[DEFLATE_SYMBOLS], total = 1;
    for (unsigned i = 0; i < count; i++)
        total += counts[i];
    for (unsigned i = 0; i < count; i++)
        weights[i] = ((uint64_t)counts[i] << (MOST_CODE_BITS - 1)) + total;
    for (bool fits = false; !fits;) {
        find_depths(weights, count, lengths);
        fits = true;
        for (unsigned i = 0; i < count; i++)
            if (lengths[i] > most_bits(i)) {
                weights[i] *= 2;
                fits = false;
            }
    }
}

/* A code goes into the stream with its highest bit first. */
static bit_string reversed(unsigned code, unsigned length)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < length; i++)
        bits = bits << 1 | (code >> i & 1);
    return bits_of(bits, length);
}

static void fit(bit_string *codes, const uint32_t *counts, unsigned count)
{
    uint8_t lengths[DEFLATE_SYMBOLS];
    choose_lengths(counts, count, lengths);
    for (unsigned length = 1, next = 0; length <= MOST_CODE_BITS; length++, next *= 2)
        for (unsigned i = 0; i < count; i++)
            if (lengths[i] == length)
                codes[i] = reversed(next++, length);
}

void deflate_code_fit(struct deflate_code *code, const struct deflate_counts *counts)
{
    fit(code->symbols, counts->symbols, DEFLATE_SYMBOLS);
    fit(code->distances, counts->distances, DEFLATE_DISTANCES);
}

void deflate_put_header(struct bit_sink *sink, const struct deflate_code *code)
{
    enum { OWN_CODES = 2, LENGTH_SYMBOLS = 19, REPEAT_SYMBOLS = 3 };
    bits_put(sink, bits_of(OWN_CODES << 1, 3));
    bits_put(sink, bits_of(DEFLATE_SYMBOLS - 257, 5));
    bits_put(sink, bits_of(DEFLATE_DISTANCES - 1, 5));
    bits_put(sink, bits_of(LENGTH_SYMBOLS - 4, 4));
    /* Each code length is written in four bits. The symbols for repeats come first, and are unused.
     */
    for (unsigned i = 0; i < LENGTH_SYMBOLS; i++)
        bits_put(sink, bits_of(i < REPEAT_SYMBOLS ? 0 : 4, 3));
    for (unsigned i = 0; i < DEFLATE_SYMBOLS; i++)
        bits_put(sink, reversed(bits_count(code->symbols[i]), 4));
    for (unsigned i = 0; i < DEFLATE_DISTANCES; i++)
        bits_put(sink, reversed(bits_count(code->distances[i]), 4));
}

void deflate_put_last_block(struct bit_sink *sink)
{
    enum { LAST = 1, FIXED_CODES = 1, FIXED_END_BITS = 7 };
    bits_put(sink, bits_of(LAST | FIXED_CODES << 1, 3 + FIXED_END_BITS));
    bits_put(sink, bits_of(0, (8 - sink->count) % 8));
}
