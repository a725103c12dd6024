#include "packer.h"

bool pnl_edp_packer_tick(struct pnl_edp_packer *packer, bool rst, unsigned bpc, uint32_t groups,
                         const uint8_t roles[2], const struct pnl_fifo_core *fifo)
{
    const unsigned first = roles[0] == PNL_ROLE_PIXEL ? 8 : 0;
    const unsigned wanted = first + (roles[1] == PNL_ROLE_PIXEL ? 8 : 0);
    if (rst || roles[0] == PNL_ROLE_BE)
        *packer = (struct pnl_edp_packer){.left = rst ? 0 : groups};
    if (rst || !wanted)
        return false;

    const bool reads = packer->count < wanted && packer->left;
    if (reads) {
        const struct pnl_fifo_entry group = pnl_fifo_core_data(fifo);
        for (int lane = 0; lane < 4; lane++)
            packer->spare[lane] |= (uint64_t)group.lanes[lane] << (34 - packer->count);
        packer->count += 3 * bpc;
        packer->left--;
    }
    packer->bytes[0] = packer->bytes[1] = 0;
    for (int lane = 0; lane < 4; lane++) {
        packer->bytes[0] |= packer->spare[lane] >> 56 << 16 * lane;
        packer->bytes[1] |= packer->spare[lane] << first >> 56 << 16 * lane;
        packer->spare[lane] <<= wanted;
    }
    packer->count = (packer->count - wanted) & 31;
    return reads;
}
