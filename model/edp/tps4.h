/* tps4.h: training pattern 4 before the scrambler, twin of tps4.sv. */
#pragma once
#include "framer.h"

/* One field per register; zero is reset, and so is a clock with the pattern off. */
struct pnl_edp_tps4 {
    uint8_t step;
};

/* One rising edge of the link clock. Returns what the scrambler takes at it: SR BS BS SR, then 248
 * zeros. */
static inline struct pnl_edp_pair pnl_edp_tps4_tick(struct pnl_edp_tps4 *tps4, bool rst)
{
    const unsigned step = tps4->step, first = step ? PNL_ROLE_BS : PNL_ROLE_SR,
                   second = step ? PNL_ROLE_SR : PNL_ROLE_BS;
    tps4->step = rst ? 0 : (uint8_t)((step + 1) % 126);
    if (step > 1)
        return (struct pnl_edp_pair){.roles = PNL_ROLE_TRAINING * 0x11};
    return (struct pnl_edp_pair){
        .bytes = PNL_EDP_EACH_LANE *
                 (pnl_edp_control_byte(first) | (unsigned)pnl_edp_control_byte(second) << 8),
        .roles = (uint8_t)(first | second << 4),
        .k = 3,
        .negative = !step};
}
