/* The TMDS receiver. Each four bytes are a word for each lane, and how to send them: as words or as
 * serial pins, how often, unknown, or after a pause. */
#include "memory_file.h"
#include "vpanel/vpanel.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const unsigned telling[] = {0x354, 0x0ab, 0x154, 0x2ab, 0x2cc, 0x133, 0x28e, 0, 0x3ff};
    static struct pnl_verdict verdict;
    struct pnl_vpanel *vpanel =
        pnl_vpanel_new(&(struct pnl_vpanel_setup){.link = {.kind = PNL_LINK_TMDS, .bpc = 8}}, NULL);
    int64_t time_ps = 0;
    for (const uint8_t *at = data; at + 4 <= data + size && at < data + 400; at += 4) {
        const unsigned how = at[3], unknown = how >= 0xf8 ? how & 7 : 0;
        uint32_t words = 0;
        for (int lane = 0; lane < 3; lane++)
            words |=
                (at[lane] < 128 ? telling[at[lane] % PNL_COUNT(telling)] : at[lane] * 37U & 0x3ff)
                << 10 * lane;
        if (how == 0xf0)
            pnl_vpanel_pause(vpanel);
        for (unsigned repeat = 0; repeat <= how % 16; repeat++)
            for (unsigned bit = 0; bit < 10; bit++, time_ps += how & 0x20 ? 4000 : 4000 + bit)
                if (size % 2)
                    pnl_vpanel_tmds_pins(vpanel, time_ps,
                                         (words >> bit & 1) | (words >> (9 + bit) & 2) |
                                             (words >> (18 + bit) & 4) |
                                             (bit < 5 && how != 0xef ? PNL_LVDS_CLOCK : 0),
                                         unknown);
                else if (!bit)
                    pnl_vpanel_tmds_words(vpanel, time_ps, words, unknown);
    }
    pnl_vpanel_finish(vpanel, &verdict, NULL);
    pnl_vpanel_free(vpanel);
    return 0;
}
