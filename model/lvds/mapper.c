#include "mapper.h"

/* Two bits of each colour, starting at bit `low`, as lanes 3 and 4 carry them. */
static uint64_t extra_lane(uint32_t rgb, unsigned low)
{
    rgb >>= low;
    return (rgb & 3) << 4 | (rgb >> 10 & 3) << 2 | (rgb >> 20 & 3);
}

static uint64_t mirror_lanes(uint64_t words)
{
    const uint64_t slot_6 = 0x10204081; /* Bit 0 of each lane. */
    uint64_t mirrored = 0;
    for (unsigned bit = 0; bit < 7; bit++)
        mirrored |= (words >> bit & slot_6) << (6 - bit);
    return mirrored;
}

uint64_t pnl_lvds_map(const struct pnl_lvds_format *format, uint32_t rgb, bool de, bool hs, bool vs)
{
    /* Lanes 0 to 2 carry six bits of each colour: the top ones for JEIDA, the low ones for VESA. */
    const bool vesa = format->mapping == PNL_VESA_24 || format->mapping == PNL_VESA_30;
    const unsigned lanes = pnl_mapping_lanes(format->mapping);
    const unsigned low = vesa ? 0 : 2 * lanes - 6;
    const uint64_t six = rgb >> low;
    uint64_t words = (six >> 20 & 63) | (six >> 10 & 63) << 6 | (six & 63) << 12 |
                     (uint64_t)hs << 18 | (uint64_t)vs << 19 | (uint64_t)de << 20;
    if (lanes > 3)
        words |= extra_lane(rgb, vesa ? 6 : low - 2) << 21;
    if (lanes > 4)
        words |= extra_lane(rgb, vesa ? 8 : 0) << 28;
    return format->mirror ? mirror_lanes(words) : words;
}

void pnl_lvds_mapper_tick(struct pnl_lvds_mapper *mapper, bool rst,
                          const struct pnl_lvds_format *format, const struct pnl_video_marks *marks,
                          uint32_t rgb)
{
    if (rst) {
        *mapper = (struct pnl_lvds_mapper){0};
        return;
    }
    const uint64_t words = pnl_lvds_map(format, rgb, marks->de, marks->hs, marks->vs);
    if (format->dual && !mapper->second) {
        mapper->held = words;
        mapper->second = true;
        return;
    }
    mapper->words[0] = format->dual ? mapper->held : words;
    mapper->words[1] = format->dual ? words : 0;
    mapper->second = false;
    mapper->toggle = !mapper->toggle;
}
