/* unknown.h: sorts the x and z in an LVDS word by what their slots carry. */
#pragma once
#include "link/lvds_format.h"
#include "word.h"

/* `slots` has each link's slots that are x or z, laid out as in map.h. The result is 0 if no panel
 * reads any of them. Else it has the pins in its low 14 bits, and details above. */
unsigned pnl_lvds_unknown_of(const struct pnl_lvds_format *format, const uint64_t slots[2]);

/* Stores that result in a word. */
static inline void pnl_word_set_unknown(struct pnl_word *word, unsigned unknown)
{
    word->bits[0] |= (uint64_t)(unknown & 0x3fff) << PNL_WORD_UNKNOWN_SHIFT;
    word->bits[1] |= (uint64_t)(unknown >> 14) << PNL_WORD_UNKNOWN_SHIFT;
}

/* The data lanes whose x or z is all in slots that this panel ignores in this word. */
unsigned pnl_word_ignored_lanes(const struct pnl_word *word, bool de, bool reads_syncs);

/* The data lanes that are x or z in every slot. */
unsigned pnl_word_undriven_lanes(const struct pnl_word *word);
