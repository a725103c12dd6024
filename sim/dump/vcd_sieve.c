/* Each mask has a bit for each of 64 bytes, the first in bit 0. Any control character ends a line.
 */
#include "vcd_sieve.h"

#if PNL_HAS_VECTOR_PATHS
#include <immintrin.h>

enum { BLOCK = 64, BLOCKS = SIEVE_PIECE / BLOCK, PLACES_AT_ONCE = 4 };

/* Each processor with BMI2 has LZCNT too. The older instruction for it is slow on some. */
#define SIEVE_PATH PNL_VECTOR_PATH __attribute__((target("lzcnt")))

enum class { TEXT, SPACE, HASH, LEVEL, VALUED, UNWATCHED, CLASSES };

struct block {
    union mask {
        uint32_t halves[2];
        uint64_t all;
    } is[CLASSES];
    uint64_t stamps;       /* The # of each time. */
    uint32_t stamp_before; /* The place after the last in the blocks before, or 0. */
};

/* What a block leaves to the next: the classes of its last byte, and whether a value goes on. */
struct carries {
    uint64_t text, space, scalar, value;
};

/* For each byte, the entry for its low half masked by that for its high half. */
PNL_VECTOR_PATH static inline __m256i look_up(__m256i bytes, __m128i by_low, __m128i by_high)
{
    const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
    return _mm256_and_si256(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(by_low), bytes),
                            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(by_high), high));
}

PNL_VECTOR_PATH static inline uint32_t top_bits(__m256i bytes)
{
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

/* A byte past ASCII is text of no other class. */
PNL_VECTOR_PATH static inline void classify(struct block *block, int half, const char *at,
                                            __m128i initials)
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
                  others = look_up(bytes, ~initials, rows);
    union mask *is = block->is;
    is[TEXT].halves[half] = top_bits(_mm256_adds_epu8(bytes, _mm256_set1_epi8(0x80 - '!')));
    is[SPACE].halves[half] = top_bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(' ')));
    is[HASH].halves[half] = top_bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('#')));
    is[LEVEL].halves[half] = top_bits(_mm256_cmpgt_epi8(kinds, zero)); /* Or valued. */
    is[VALUED].halves[half] = top_bits(_mm256_cmpgt_epi8(kinds, _mm256_set1_epi8(B - 1)));
    is[UNWATCHED].halves[half] = top_bits(_mm256_adds_epu8(others, _mm256_set1_epi8(0x7f)));
}

/* The mask moved on by a byte. */
static inline uint64_t after(uint64_t mask, uint64_t *carry)
{
    const uint64_t moved = mask << 1 | *carry;
    *carry = mask >> 63;
    return moved;
}

/* Sets where times and codes begin. False if a line is none of "#TIME", "LEVELCODE" and
 * "VALUE CODE". */
PNL_VECTOR_PATH static inline bool parse(struct block *block, struct carries *carries,
                                         uint64_t *ids)
{
    const union mask *is = block->is;
    const uint64_t text = is[TEXT].all, after_space = after(is[SPACE].all, &carries->space),
                   leads = text & ~after(text, &carries->text) & ~after_space,
                   values = leads & is[VALUED].all, stamps = leads & is[HASH].all;
    /* Adding the first bit of a word to the text clears the word and sets the bit after it. */
    const uint64_t sum = text + (values | carries->value);
    carries->value = sum < text;
    *ids = after_space | after(leads ^ values ^ stamps, &carries->scalar);
    block->stamps = stamps;
    return !(((sum & ~text) ^ is[SPACE].all) | (*ids & ~text) |
             ((leads ^ stamps) & ~is[LEVEL].all));
}

/* The place after the last bit of a block's mask, or else `before`. */
SIEVE_PATH static inline uint32_t after_last(uint64_t mask, uint32_t block_end, uint32_t before)
{
    const uint32_t own = block_end - (uint32_t)_lzcnt_u64(mask), any = -(uint32_t)(mask != 0);
    return before < (own & any) ? own & any : before; /* A branch would be a guess. */
}

/* Writes some places too many, so that the usual block takes no branch. Returns the end. */
PNL_VECTOR_PATH static inline uint32_t *list_places(uint32_t *places, uint64_t mask, uint32_t base)
{
    uint32_t *const end = places + _mm_popcnt_u64(mask);
    do {
        for (int i = 0; i < PLACES_AT_ONCE; i++, mask = _blsr_u64(mask))
            *places++ = base + (uint32_t)_tzcnt_u64(mask);
    } while (mask);
    return end;
}

/* Of the 32 bytes before `end`, with the last in bit 0: which are 1, and which neither that nor 0.
 */
PNL_VECTOR_PATH static inline uint64_t read_digits(const char *end, uint64_t *strays)
{
    const __m256i backwards = _mm256_broadcastsi128_si256(
                      _mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)),
                  bytes = _mm256_shuffle_epi8(
                      _mm256_loadu2_m128i((const __m128i *)end - 2, (const __m128i *)end - 1),
                      backwards),
                  digits = _mm256_xor_si256(bytes, _mm256_set1_epi8('0'));
    *strays = top_bits(_mm256_adds_epu8(digits, _mm256_set1_epi8(0x80 - 2)));
    return top_bits(_mm256_slli_epi16(digits, 7));
}

/* Reads back from the code. Before the digits comes a line's end, or that and a b. */
PNL_VECTOR_PATH static inline void decode(struct sifted_change *change, const char *id)
{
    const bool is_vector = id[-1] == ' ';
    const char *end = id - is_vector;
    uint64_t strays = 0, value = read_digits(end, &strays);
    if (!strays) {
        value |= read_digits(end - 32, &strays) << 32;
        strays <<= 32;
    }
    const unsigned length = (unsigned)_tzcnt_u64(strays);
    const uint8_t *before = (const uint8_t *)end - length - 1;
    change->value = _bzhi_u64(value, length);
    change->is_binary =
        (length > 0) & (before[-is_vector] <= ' ') & (!is_vector | (*before == 'b'));
}

/* Returns the end of the places of the codes that may be watched, or NULL. */
SIEVE_PATH static uint32_t *find_codes(struct sieve *sieve, struct block *blocks, size_t size,
                                       uint32_t *places)
{
    struct carries carries = {0};
    uint32_t stamp = 0;
    for (uint32_t at = 0; at < size; at += BLOCK, blocks++) {
        uint64_t ids = 0;
        if (!parse(blocks, &carries, &ids))
            return NULL;
        blocks->stamp_before = stamp;
        stamp = after_last(blocks->stamps, at + BLOCK, stamp);
        places = list_places(places, ids & ~blocks->is[UNWATCHED].all, at);
    }
    sieve->last_stamp = (uint16_t)stamp;
    return places;
}

SIEVE_PATH bool sieve_sift(struct sieve *sieve, const char *piece, size_t size)
{
    const __m128i initials = _mm_loadu_si128((const __m128i *)sieve->initials);
    struct block blocks[BLOCKS], *last = blocks + (size - 1) / BLOCK;
    uint32_t places[SIEVE_MOST_CHANGES + PLACES_AT_ONCE];
    const char *at = piece;
    for (struct block *block = blocks; block <= last; block++, at += BLOCK) {
        classify(block, 0, at, initials);
        classify(block, 1, at + BLOCK / 2, initials);
    }
    last->is[TEXT].all &= UINT64_MAX >> (-size % BLOCK);
    last->is[SPACE].all &= UINT64_MAX >> (-size % BLOCK);
    const uint32_t *end = find_codes(sieve, blocks, size, places);
    if (!end)
        return false;
    sieve->count = (size_t)(end - places);
    struct sifted_change *change = sieve->changes;
    for (const uint32_t *place = places; place < end; place++, change++) {
        const uint32_t id = *place;
        const struct block *block = &blocks[id / BLOCK];
        change->id = (uint16_t)id;
        /* Shifted so that the block seems to end with the code's first character. */
        change->stamp =
            (uint16_t)after_last(block->stamps << (~id % BLOCK), id + 1, block->stamp_before);
        decode(change, piece + id);
    }
    return true;
}
#endif
