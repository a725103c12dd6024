/* little_endian.h: eight bytes at any address, the lowest first. */
#pragma once
#include <stdint.h>
#include <string.h>

static inline uint64_t little_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

static inline uint64_t little_endian_load(const void *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return little_endian(word);
}

static inline void little_endian_store(void *at, uint64_t word)
{
    word = little_endian(word);
    memcpy(at, &word, sizeof word);
}
