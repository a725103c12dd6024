/* de_swap.h: finds DE on the pin, or in the LVDS slot, of a sync. The words are then uncrossed, so
 * that all else is judged as usual. */
#pragma once
#include "vpanel/common/types.h"
#include "word.h"

/* Zero is no exchange. */
struct pnl_de_swap {
    uint64_t bits[2]; /* For each link, the two bits of a word that are exchanged. */
};

/* Where DE is exchanged with a sync, adds a finding, uncrosses the words and returns true. */
bool pnl_de_swap_find(struct pnl_de_swap *swap, struct pnl_word *words, size_t count,
                      const struct pnl_vpanel_setup *setup, struct pnl_findings *findings);

struct pnl_word pnl_de_swap_undo(const struct pnl_de_swap *swap, struct pnl_word word);
