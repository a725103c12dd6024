#include "aux_tx.h"

enum { ZEROS = 32, SYNC_BITS = 4 };

static bool level_at(unsigned half, const uint8_t *bytes, unsigned count)
{
    const unsigned bit = half / 2, data_bit = bit - ZEROS - SYNC_BITS;
    const bool second_half = half % 2;
    if (bit < ZEROS)
        return second_half;
    if (bit < ZEROS + SYNC_BITS)
        return bit < ZEROS + 2;
    if (data_bit >= 8 * count)
        return data_bit < 8 * count + 2;
    return (bytes[data_bit / 8] >> (7 - data_bit % 8) & 1) != second_half;
}

void pnl_aux_tx_tick(struct pnl_aux_tx *tx, unsigned per_us, bool rst, bool start,
                     const uint8_t *bytes, unsigned count)
{
    if (rst || !tx->drive) {
        *tx = (struct pnl_aux_tx){.drive = start && !rst};
    } else if (++tx->clocks == per_us / 2) {
        tx->clocks = 0;
        tx->drive = ++tx->half < 2 * (ZEROS + 2 * SYNC_BITS + 8 * count);
        tx->level = level_at(tx->half, bytes, count);
    }
}
