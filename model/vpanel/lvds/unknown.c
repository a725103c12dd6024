#include "unknown.h"

#include "map.h"
#include "vpanel/common/types.h"

/* The details have a byte for each link: bit n if all of lane n is unknown, and these for what is
 * unknown on the control lane. */
enum { LANES = 0x1f, IN_DE = 0x20, IN_SYNC = 0x40, IN_COLOUR = 0x80 };

static unsigned kind_of(uint64_t carried)
{
    const uint64_t levels = carried >> PNL_LEVELS_SHIFT;
    return levels & PNL_PIN_DE ? IN_DE : levels ? IN_SYNC : IN_COLOUR;
}

unsigned pnl_lvds_unknown_of(const struct pnl_lvds_format *format, const uint64_t slots[2])
{
    unsigned pins = 0, details = 0;
    for (unsigned link = 0; link <= format->dual; link++)
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++) {
            const unsigned unknown = slots[link] >> 8 * lane & 0x7f,
                           shift = link * PNL_LVDS_SECOND_LINK;
            for (unsigned slot = 0; unknown && slot < 7; slot++) {
                const uint64_t carried = pnl_lvds_slot_bit(format->mapping, lane, slot);
                if (!carried || !(unknown & pnl_lvds_slot_mask(slot, format->mirror)))
                    continue;
                pins |= 1U << (lane + shift);
                details |= (unsigned)(unknown == 0x7f) << (lane + shift);
                details |= lane == PNL_LVDS_CONTROL_LANE ? kind_of(carried) << shift : 0;
            }
        }
    return pins | details << 14;
}

unsigned pnl_word_ignored_lanes(const struct pnl_word *word, bool de, bool reads_syncs)
{
    const unsigned control = 1U << PNL_LVDS_CONTROL_LANE;
    unsigned ignored = 0;
    for (unsigned link = 0; link < 2; link++) {
        const unsigned shift = link * PNL_LVDS_SECOND_LINK;
        const unsigned read = IN_DE | (de ? IN_COLOUR : 0U) | (reads_syncs && !link ? IN_SYNC : 0U);
        const bool control_is_read = word->bits[1] >> (PNL_WORD_UNKNOWN_SHIFT + shift) & read;
        ignored |= ((de ? 0 : LANES & ~control) | (control_is_read ? 0 : control)) << shift;
    }
    return ignored;
}

unsigned pnl_word_undriven_lanes(const struct pnl_word *word)
{
    return word->bits[1] >> PNL_WORD_UNKNOWN_SHIFT & (LANES | LANES << PNL_LVDS_SECOND_LINK);
}
