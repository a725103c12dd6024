/* crc32_vector.c: CRC-32 by carry-less multiplication. */
#include "crc32.h"

#if PNL_HAS_VECTOR_PATHS
#include <immintrin.h>

PNL_VECTOR_PATH static inline __m128i load(const uint8_t *bytes)
{
    return _mm_loadu_si128((const __m128i *)(const void *)bytes);
}

/* Folds 16 bytes onto `next`, over the distance that `powers` encodes. */
PNL_VECTOR_PATH static inline __m128i carry(__m128i bytes, __m128i powers, __m128i next)
{
    return _mm_xor_si128(next, _mm_xor_si128(_mm_clmulepi64_si128(bytes, powers, 0x00),
                                             _mm_clmulepi64_si128(bytes, powers, 0x11)));
}

PNL_VECTOR_PATH void pnl_crc32_fold(uint32_t state, const uint8_t *bytes, size_t blocks,
                                    uint8_t folded[16])
{
    /* For a distance of d bits: x^(d - 32) and x^(d + 32) modulo the polynomial, bit-reversed. */
    const __m128i by_64_bytes = _mm_set_epi64x(0x1c6e41596, 0x154442bd4);
    const __m128i by_16_bytes = _mm_set_epi64x(0x0ccaa009e, 0x1751997d0);
    __m128i sums[4];
    for (size_t i = 0; i < 4; i++)
        sums[i] = load(bytes + 16 * i);
    sums[0] = _mm_xor_si128(sums[0], _mm_cvtsi32_si128((int)state));
    for (size_t block = 1; block < blocks; block++)
        for (size_t i = 0; i < 4; i++)
            sums[i] = carry(sums[i], by_64_bytes, load(bytes + 64 * block + 16 * i));
    for (size_t i = 1; i < 4; i++)
        sums[0] = carry(sums[0], by_16_bytes, sums[i]);
    _mm_storeu_si128((__m128i *)(void *)folded, sums[0]);
}
#endif
