/* crc32.h: zlib's CRC-32. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "cpu.h"

struct pnl_crc32 {
    uint32_t tables[8][256]; /* [n][b] is the CRC of byte b followed by n zero bytes. */
    bool vector;
};

void pnl_crc32_init(struct pnl_crc32 *crc32);

/* Continues `crc` over these bytes. Start with 0. */
uint32_t pnl_crc32_add(const struct pnl_crc32 *crc32, uint32_t crc, const void *bytes,
                       size_t count);

/* The SIMD path. Folds `state` and one or more 64-byte blocks into 16 bytes that give the same CRC
 * from a state of 0. */
void pnl_crc32_fold(uint32_t state, const uint8_t *bytes, size_t blocks, uint8_t folded[16]);
