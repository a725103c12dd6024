/* phrase_pack_vector.c: compares 32 bytes at a time, which is nearly always a whole phrase. */
#include "phrase_pack.h"

#if PNL_HAS_VECTOR_PATHS
#include <immintrin.h>

PNL_VECTOR_PATH static inline size_t likeness(const char *a, const char *b, size_t most)
{
    for (size_t length = 0;; length += 32) {
        const __m256i like = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)(a + length)),
                                               _mm256_loadu_si256((const void *)(b + length)));
        const size_t run = _tzcnt_u32(~(uint32_t)_mm256_movemask_epi8(like));
        if (__builtin_expect(length + 32 >= most, true) || run < 32)
            return length + run;
    }
}

PNL_VECTOR_PATH void phrase_pack_vector(struct phrase_packer *packer, const char *text,
                                        size_t count)
{
    phrases_match(packer, text, count, likeness);
    phrases_put(packer, text, count);
}
#endif
