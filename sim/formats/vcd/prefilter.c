/* A mask has one bit for each of 64 bytes, the first in bit 0. Any control character ends a
 * line. */
#include "prefilter.h"

#include <string.h>

static void add_code(struct prefilter *filter, uint64_t key)
{
    while (key > 0xffff)
        key >>= 8;
    const unsigned first = (unsigned)(key > 0xff ? key >> 8 : key);
    filter->first_chars[first % 16] |= (uint8_t)(1U << first / 16);
    if (key > 0xff)
        filter->pairs[first % 128][key % 128] = true;
    else /* Any white space may follow. */
        memset(filter->pairs[first % 128], true, ' ' + 1);
}

void prefilter_set_up(struct prefilter *filter, const struct map *watched)
{
    enum { FEW = 12 };
    bool has_hashes = false;
    memset(filter->first_chars, 0, sizeof filter->first_chars);
    memset(filter->pairs, false, sizeof filter->pairs);
    for (size_t i = 0; i < watched->size; i++)
        if (watched->slots[i].value) {
            add_code(filter, watched->slots[i].key);
            has_hashes |= watched->slots[i].key >> 63;
        }
    if (has_hashes) /* A hashed key does not show how its code begins. */
        memset(filter->first_chars, 0xff, sizeof filter->first_chars);
    filter->has_pairs = !has_hashes && watched->used > FEW;
}

#if PNL_HAS_VECTOR_PATHS
#include <immintrin.h>

enum { BLOCK = 64, BLOCKS = PREFILTER_SLICE / BLOCK, OFFSETS_AT_ONCE = 3 };

/* Every processor with BMI2 also has LZCNT. The alternative, BSR, is slow on some. */
#define AVX2_PATH __attribute__((target("avx2,bmi,bmi2,popcnt,lzcnt")))

union mask {
    uint32_t halves[2];
    uint64_t all;
};

/* Entry n describes block n - 1. Entry 0 is empty, so that every block has a predecessor. With one
 * array per mask, the compiler can process four blocks at a time. */
struct masks {
    union mask text[1 + BLOCKS], space[1 + BLOCKS], hash[1 + BLOCKS], unwatched[1 + BLOCKS],
        valued[1 + BLOCKS], known[1 + BLOCKS]; /* A level, or b, r or s. */
    /* Where each kind of line begins, and the codes that may be watched. */
    uint64_t stamps[1 + BLOCKS], values[1 + BLOCKS], scalars[1 + BLOCKS], codes[1 + BLOCKS];
    uint32_t stamp_before[1 + BLOCKS]; /* The offset after the last # of earlier blocks, or 0. */
};

/* For each byte, the AND of the table entries for its low and its high nibble. */
AVX2_PATH static inline __m256i look_up(__m256i bytes, __m128i by_low, __m128i by_high)
{
    const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
    return _mm256_and_si256(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(by_low), bytes),
                            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(by_high), high));
}

AVX2_PATH static inline uint32_t top_bits(__m256i bytes)
{
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

/* A non-ASCII byte counts only as text. */
AVX2_PATH static inline void classify(struct masks *is, size_t n, int half, const char *at,
                                      __m128i first_chars)
{
    /* Levels: 0 1, H L, U W X Z in either case, and -. Then B, and R S. */
    enum { DIGIT = 1, HL = 2, UZ = 4, DASH = 8, B = 16, RS = 32 };
    const __m128i by_low = _mm_setr_epi8(DIGIT, DIGIT, B | RS, RS, 0, UZ, 0, UZ, HL | UZ, 0, UZ, 0,
                                         HL, DASH, 0, 0),
                  by_high = _mm_setr_epi8(0, 0, DASH, DIGIT, HL | B, UZ | RS, HL | B, UZ | RS, 0, 0,
                                          0, 0, 0, 0, 0, 0),
                  rows = _mm_setr_epi8(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
    const __m256i bytes = _mm256_loadu_si256((const __m256i *)at),
                  kinds = look_up(bytes, by_low, by_high), zero = _mm256_setzero_si256(),
                  others = look_up(bytes, ~first_chars, rows);
    is->text[n].halves[half] = top_bits(_mm256_adds_epu8(bytes, _mm256_set1_epi8(0x80 - '!')));
    is->space[n].halves[half] = top_bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(' ')));
    is->hash[n].halves[half] = top_bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('#')));
    is->known[n].halves[half] = top_bits(_mm256_cmpgt_epi8(kinds, zero));
    is->valued[n].halves[half] = top_bits(_mm256_cmpgt_epi8(kinds, _mm256_set1_epi8(B - 1)));
    is->unwatched[n].halves[half] = top_bits(_mm256_adds_epu8(others, _mm256_set1_epi8(0x7f)));
}

/* Shifts a mask by one byte of text, with the carry from the previous block. */
static inline uint64_t after(uint64_t mask, uint64_t mask_before)
{
    return mask << 1 | mask_before >> 63;
}

/* False if a line begins like none of "#TIME", "LEVELCODE" and "VALUE CODE", or lacks its code. */
AVX2_PATH static inline bool find_lines(struct masks *m, size_t blocks)
{
    uint64_t faults = 0;
    for (size_t n = 1; n <= blocks; n++) {
        const uint64_t text = m->text[n].all,
                       starts = text & ~after(text | m->space[n].all,
                                              m->text[n - 1].all | m->space[n - 1].all);
        m->stamps[n] = starts & m->hash[n].all;
        m->values[n] = starts & m->valued[n].all;
        m->scalars[n] = starts & ~m->hash[n].all & ~m->valued[n].all;
        faults |= m->scalars[n] & ~m->known[n].all;
    }
    for (size_t n = 1; n <= blocks; n++) {
        const uint64_t codes =
            after(m->scalars[n] | m->space[n].all, m->scalars[n - 1] | m->space[n - 1].all);
        m->codes[n] = codes & ~m->unwatched[n].all;
        faults |= codes & ~m->text[n].all;
    }
    return !faults;
}

/* Whether a space follows each value, and nothing else. */
AVX2_PATH static inline bool spaces_end_values(const struct masks *m, size_t blocks)
{
    uint64_t faults = 0, carry = 0;
    for (size_t n = 1; n <= blocks; n++) {
        /* Adding the first bit of a word to the text clears the word and sets the bit after it. */
        const uint64_t text = m->text[n].all, sum = text + (m->values[n] | carry);
        carry = sum < text;
        faults |= (sum & ~text) ^ m->space[n].all;
    }
    return !faults;
}

/* The offset after the last set bit of a block's mask, or `before` if none is set. */
AVX2_PATH static inline uint32_t after_last(uint64_t mask, uint32_t block_end, uint32_t before)
{
    const uint32_t own = block_end - (uint32_t)_lzcnt_u64(mask), any = -(uint32_t)(mask != 0);
    return before < (own & any) ? own & any : before; /* A branch would often be mispredicted. */
}

/* Lists the offsets of the set bits, and returns the end of the list. It may write a few entries
 * past that end, which saves a branch in most blocks. */
AVX2_PATH static inline uint32_t *list_offsets(uint32_t *offsets, uint64_t mask, uint32_t base)
{
    uint32_t *const end = offsets + _mm_popcnt_u64(mask);
    do {
        for (int i = 0; i < OFFSETS_AT_ONCE; i++, mask = _blsr_u64(mask))
            *offsets++ = base + (uint32_t)_tzcnt_u64(mask);
    } while (mask);
    return end;
}

/* Returns a mask of the ones among the 32 bytes before `end`, the last byte in bit 0. `others` gets
 * the bytes that are neither 0 nor 1. */
AVX2_PATH static inline uint64_t read_digits(const char *end, uint64_t *others)
{
    const __m256i backwards = _mm256_broadcastsi128_si256(
                      _mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)),
                  bytes = _mm256_shuffle_epi8(
                      _mm256_loadu2_m128i((const __m128i *)end - 2, (const __m128i *)end - 1),
                      backwards),
                  digits = _mm256_xor_si256(bytes, _mm256_set1_epi8('0'));
    *others = top_bits(_mm256_adds_epu8(digits, _mm256_set1_epi8(0x80 - 2)));
    return top_bits(_mm256_slli_epi16(digits, 7));
}

/* Reads the value backwards from its code. The digits must start the line, or follow its b. */
AVX2_PATH static inline void decode(struct prefilter_match *match, const char *code)
{
    const bool is_vector = code[-1] == ' ';
    const char *end = code - is_vector;
    uint64_t others = 0, value = read_digits(end, &others);
    if (!others) {
        value |= read_digits(end - 32, &others) << 32;
        others <<= 32;
    }
    const unsigned length = (unsigned)_tzcnt_u64(others);
    const uint8_t *before = (const uint8_t *)end - length - 1;
    match->value = _bzhi_u64(value, length);
    match->is_binary = (length > 0) & (before[-is_vector] <= ' ') & (!is_vector | (*before == 'b'));
}

/* Lists the offsets of the codes, and returns the end of the list. */
AVX2_PATH static inline uint32_t *list_codes(struct prefilter *filter, struct masks *m,
                                             size_t blocks, uint32_t *offsets)
{
    uint32_t stamp = 0;
    for (uint32_t n = 1, at = 0; n <= blocks; n++, at += BLOCK) {
        m->stamp_before[n] = stamp;
        stamp = after_last(m->stamps[n], at + BLOCK, stamp);
        offsets = list_offsets(offsets, m->codes[n], at);
    }
    filter->last_timestamp = (uint16_t)stamp;
    return offsets;
}

/* Returns how many are left. */
static size_t keep_watched_pairs(const struct prefilter *filter, const char *slice,
                                 uint32_t *offsets, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *code = (const uint8_t *)slice + offsets[i];
        offsets[kept] = offsets[i];
        kept += filter->pairs[code[0] % 128][code[1] % 128];
    }
    return kept;
}

AVX2_PATH bool prefilter_scan(struct prefilter *filter, const char *slice, size_t size)
{
    const __m128i first_chars = _mm_loadu_si128((const __m128i *)filter->first_chars);
    const size_t blocks = (size + BLOCK - 1) / BLOCK;
    struct masks m;
    m.text[0].all = m.space[0].all = m.scalars[0] = 0;
    for (size_t n = 1; n <= blocks; n++) {
        classify(&m, n, 0, slice + (n - 1) * BLOCK, first_chars);
        classify(&m, n, 1, slice + (n - 1) * BLOCK + BLOCK / 2, first_chars);
    }
    m.text[blocks].all &= UINT64_MAX >> (-size % BLOCK);
    m.space[blocks].all &= UINT64_MAX >> (-size % BLOCK);
    if (!find_lines(&m, blocks) || !spaces_end_values(&m, blocks))
        return false;

    uint32_t offsets[PREFILTER_MAX_MATCHES + OFFSETS_AT_ONCE];
    filter->count = (size_t)(list_codes(filter, &m, blocks, offsets) - offsets);
    if (filter->has_pairs)
        filter->count = keep_watched_pairs(filter, slice, offsets, filter->count);
    for (size_t i = 0, count = filter->count; i < count; i++) {
        const uint32_t code = offsets[i], n = 1 + code / BLOCK;
        struct prefilter_match *match = &filter->matches[i];
        match->code = (uint16_t)code;
        /* Shifted so that the block seems to end with the code's first character. */
        match->timestamp =
            (uint16_t)after_last(m.stamps[n] << (~code % BLOCK), code + 1, m.stamp_before[n]);
        decode(match, slice + code);
    }
    return true;
}
#endif
