/* standard.h: the CTA-861 and VESA DMT timings. */
#pragma once
#include "mode.h"

struct pnl_standard_mode {
    struct pnl_mode mode; /* Named by its number: "vic:16", "dmt:0x55". */
    char label[24];       /* Such as "1920x1080p60", or "1280x800p60rb" for reduced blanking. */
};

/* Walks them, CTA first: `for (unsigned i = 0; pnl_standard_at(i, &standard); i++)`. Some are
 * interlaced, and several have one timing, as vic:4, vic:69 and dmt:0x55 do. */
bool pnl_standard_at(unsigned index, struct pnl_standard_mode *standard);

/* By number ("vic:16", "cta:16", "dmt:0x55", "dmt:85"), by label, or as "720p60", "1080p" or
 * "1080p59.94". Of several with one name, the first is taken. */
bool pnl_standard_find(const char *name, struct pnl_standard_mode *standard);
