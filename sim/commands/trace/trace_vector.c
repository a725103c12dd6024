/* trace_vector.c: finds the changes of eight signals at a time. */
#include "trace_edges.h"

#if PNL_HAS_VECTOR_PATHS
#include <immintrin.h>

_Static_assert(PIXEL_WORDS == 4 && MAX_LINK_WORDS == 4, "a sample is one vector");

PNL_VECTOR_PATH TRACE_INLINE __m256i load(const void *at)
{
    return _mm256_loadu_si256(at);
}

/* The 32 bits of `sample` from each place. */
PNL_VECTOR_PATH TRACE_INLINE __m256i bits_at(__m256i sample, __m256i places)
{
    const __m256i half = _mm256_srli_epi32(places, 5),
                  shift = _mm256_and_si256(places, _mm256_set1_epi32(31));
    const __m256i low = _mm256_permutevar8x32_epi32(sample, half),
                  high = _mm256_permutevar8x32_epi32(sample,
                                                     _mm256_add_epi32(half, _mm256_set1_epi32(1)));
    return _mm256_or_si256(_mm256_srlv_epi32(low, shift),
                           _mm256_sllv_epi32(high, _mm256_sub_epi32(_mm256_set1_epi32(32), shift)));
}

PNL_VECTOR_PATH TRACE_INLINE uint32_t *put_changes(const struct trace *t, uint32_t *at,
                                                   struct trace_group *group, __m256i sample)
{
    for (unsigned i = 0; i < group->count; i += 8) {
        const __m256i values =
            _mm256_and_si256(bits_at(sample, load(group->places + i)), load(group->masks + i));
        const __m256i events =
            _mm256_or_si256(_mm256_slli_epi32(values, 8), load(group->signals + i));
        const __m256i same = _mm256_cmpeq_epi32(events, load(group->last + i));
        const unsigned changed = 255 ^ (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(same));
        const __m256i order =
            _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)t->set_bits[changed]));
        _mm256_storeu_si256((void *)(group->last + i), events);
        _mm256_storeu_si256((void *)at, _mm256_permutevar8x32_epi32(events, order));
        at += __builtin_popcount(changed);
    }
    return at;
}

PNL_VECTOR_PATH static inline uint32_t *changes(const struct trace *t, uint32_t *at,
                                                struct trace_group *group, const uint64_t *sample,
                                                unsigned words)
{
    return put_changes(t, at, group,
                       words == 1 ? _mm256_set1_epi64x((long long)*sample) : load(sample));
}

/* Moves a field of each word to `to`. */
PNL_VECTOR_PATH TRACE_INLINE __m256i moved(__m256i words, unsigned from, unsigned width, int to)
{
    return _mm256_slli_epi64(
        _mm256_and_si256(_mm256_srli_epi64(words, (int)from), _mm256_set1_epi64x((1 << width) - 1)),
        to);
}

PNL_VECTOR_PATH static inline uint32_t *symbols(struct trace *t, uint32_t *at,
                                                const uint64_t *sample, unsigned second)
{
    const __m256i lanes = load(sample);
    const __m256i symbol = _mm256_or_si256(moved(lanes, PIN_AT(bytes_o) + 8 * second, 8, 0),
                                           moved(lanes, PIN_AT(k_o) + second, 1, 8));
    return put_changes(t, at, &t->symbols,
                       _mm256_or_si256(symbol, moved(lanes, PIN_AT(roles_o) + 4 * second, 4, 32)));
}

PNL_VECTOR_PATH __attribute__((flatten)) void trace_edges_vector(struct trace *trace,
                                                                 const struct edges *edges)
{
    trace_edges_by(trace, edges, (struct trace_path){changes, symbols});
}
#endif
