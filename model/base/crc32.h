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

/* The CRC of what had `crc`, followed by these bytes. That of nothing is 0. */
uint32_t pnl_crc32_add(const struct pnl_crc32 *crc32, uint32_t crc, const void *bytes,
                       size_t count);

/* The vector path. It folds a register and `blocks` of 64 bytes, at least one, into 16 bytes that
 * bring a register of 0 to the same value. */
void pnl_crc32_fold(uint32_t state, const uint8_t *bytes, size_t blocks, uint8_t folded[16]);
