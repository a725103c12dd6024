/* edid_check.h: checks the header and the checksum of an EDID's base block. Twin of edid_check.sv.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register; zero is clear. */
struct pnl_edid_check {
    uint8_t count, sum;
    bool bad_header;
};

static inline bool pnl_edid_check_good(const struct pnl_edid_check *check)
{
    return check->count == 128 && !check->sum && !check->bad_header;
}

static inline void pnl_edid_check_tick(struct pnl_edid_check *check, bool clear, bool valid,
                                       uint8_t byte)
{
    if (clear) {
        check->count = check->sum = 0;
        check->bad_header = false;
    } else if (valid && check->count < 128) {
        check->bad_header |= check->count < 8 && byte != (check->count % 7 ? 0xff : 0);
        check->sum = (uint8_t)(check->sum + byte);
        check->count++;
    }
}
