/* bytes.h: unaligned little-endian loads and stores. */
#pragma once
#include <stdint.h>
#include <string.h>

/* Reads eight bytes, at any address. */
static inline uint64_t pnl_load_bytes(const void *at)
{
    uint64_t bytes = 0;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(&bytes, at, sizeof bytes);
#else
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes |= (uint64_t)((const uint8_t *)at)[i] << 8 * i;
#endif
    return bytes;
}

/* Writes all eight bytes, at any address. */
static inline void pnl_store_bytes(void *at, uint64_t bytes)
{
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(at, &bytes, sizeof bytes);
#else
    for (unsigned i = 0; i < sizeof bytes; i++)
        ((uint8_t *)at)[i] = (uint8_t)(bytes >> 8 * i);
#endif
}
