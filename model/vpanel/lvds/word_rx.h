/* word_rx.h: the receiver for parallel and LVDS words. It holds them back until it knows how the
 * link is wired, then decodes them into the raster. */
#pragma once
#include "vpanel/raster/raster.h"
#include "wiring.h"

struct pnl_word_rx {
    const struct pnl_vpanel_setup *setup;
    struct pnl_raster *raster;
    struct pnl_findings *findings;

    struct pnl_word *held;
    size_t held_count, next_look;
    int64_t skipped;
    bool locked, de_low;
    struct pnl_lvds_decoder decoders[2];
    uint64_t previous[2];

    struct pnl_repeat bad_clock, unknown; /* After start-up. */
    unsigned unknown_pins, early_unknown_pins;
};

bool pnl_word_rx_init(struct pnl_word_rx *rx, const struct pnl_vpanel_setup *setup,
                      struct pnl_raster *raster, struct pnl_findings *findings);
void pnl_word_rx_free(struct pnl_word_rx *rx);
void pnl_word_rx_push(struct pnl_word_rx *rx, const struct pnl_word *word);

/* Decodes whatever is still held. */
void pnl_word_rx_flush(struct pnl_word_rx *rx);
