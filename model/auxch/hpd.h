/* hpd.h: tells plug, unplug and IRQ apart on the HPD line. Twin of hpd.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register; zero is reset. */
struct pnl_hpd {
    uint32_t low;
    bool plugged; /* Falls once the line has been low for 2 ms. */
    bool irq;     /* For one clock, after a low pulse of 0.25 to 2 ms. */
};

static inline void pnl_hpd_tick(struct pnl_hpd *hpd, unsigned per_us, bool rst, bool line)
{
    const uint32_t low = hpd->low;
    const bool was_plugged = hpd->plugged && !rst;
    hpd->irq = was_plugged && line && low >= 250 * per_us;
    hpd->low = was_plugged && !line ? low + 1 : 0;
    hpd->plugged = !rst && (line || (was_plugged && low != 2000 * per_us));
}
