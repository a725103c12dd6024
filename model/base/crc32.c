#include "crc32.h"

void pnl_crc32_init(struct pnl_crc32 *crc32)
{
    uint32_t(*tables)[256] = crc32->tables;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
        tables[0][byte] = crc;
    }
    for (int n = 1; n < 8; n++)
        for (int byte = 0; byte < 256; byte++)
            tables[n][byte] = tables[n - 1][byte] >> 8 ^ tables[0][tables[n - 1][byte] & 0xff];
    crc32->vector = pnl_cpu_takes_vector_paths();
}

static uint32_t add_by_tables(const uint32_t tables[8][256], uint32_t state, const uint8_t *bytes,
                              size_t count)
{
    for (; count >= 8; count -= 8, bytes += 8) {
        uint32_t next = 0;
        for (unsigned i = 0; i < 8; i++)
            next ^= tables[7 - i][(bytes[i] ^ (i < 4 ? state >> 8 * i : 0)) & 0xff];
        state = next;
    }
    for (; count; count--)
        state = state >> 8 ^ tables[0][(state ^ *bytes++) & 0xff];
    return state;
}

uint32_t pnl_crc32_add(const struct pnl_crc32 *crc32, uint32_t crc, const void *bytes, size_t count)
{
    const uint8_t *at = bytes;
    uint32_t state = ~crc;
#if PNL_HAS_VECTOR_PATHS
    if (crc32->vector && count >= 64) {
        uint8_t folded[16];
        pnl_crc32_fold(state, at, count / 64, folded);
        state = add_by_tables(crc32->tables, 0, folded, sizeof folded);
        at += count - count % 64;
        count %= 64;
    }
#endif
    return ~add_by_tables(crc32->tables, state, at, count);
}
