/* damage.h: spoils one pin of a legal link for a while, and says whether a panel would notice. The
 * rule for that shares nothing with the virtual panel. */
#pragma once
#include "legal_link.h"

struct damage {
    struct waveform pins; /* Free them with waveform_free(). */
    enum use reaches;
    char what[120];
};

/* Stuck, inverted, delayed, a pulse dropped, swapped with another pin, or x. */
struct damage damage_draw(const struct legal_link *link, uint64_t *seed);
