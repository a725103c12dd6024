/* word_rx.h: the receiver for parallel and LVDS words. It buffers them until it knows how the link
 * is wired, then decodes them into the raster. */
#pragma once
#include "de_swap.h"
#include "idle.h"
#include "realigner.h"
#include "vpanel/common/clock_monitor.h"
#include "vpanel/raster/raster.h"
#include "wiring.h"

struct pnl_word_rx {
    const struct pnl_vpanel_setup *setup;
    struct pnl_raster *raster;
    struct pnl_findings *findings;

    struct pnl_realigner realigner; /* LVDS words go through it first. */
    struct pnl_word *held;
    size_t held_count, next_try;
    int64_t skipped;
    bool lvds, dual, locked, de_low;
    bool crossed; /* DE is exchanged with a sync. */
    struct pnl_de_swap swap;
    struct pnl_lvds_decoder decoders[2];
    uint64_t previous[2];

    struct pnl_clock_monitor clock;
    int64_t rough_clock_hz; /* The pixel clock, for a capture with no whole line. */
    bool second_has_de;

    /* LVDS lanes, as pins. */
    struct pnl_lane_activity activity; /* After start-up, or late in a run that has no line. */
    unsigned inverted;
    unsigned undriven;   /* They have been all x or z since start-up ... */
    int64_t undriven_to; /* ... and up to this clock of the raster. */
    int64_t locked_ps;   /* The time of a line that showed the wiring. */
    struct pnl_idle_lanes idle;

    /* Counted after start-up. x or z is harmless on a pin that the panel ignores. */
    struct pnl_occurrences bad_clock, unknown, harmless, links_differ;
    unsigned unknown_pins, harmless_pins, early_unknown_pins;
};

bool pnl_word_rx_init(struct pnl_word_rx *rx, const struct pnl_vpanel_setup *setup,
                      struct pnl_raster *raster, struct pnl_findings *findings);
void pnl_word_rx_free(struct pnl_word_rx *rx);
void pnl_word_rx_push(struct pnl_word_rx *rx, const struct pnl_word *word);
void pnl_word_rx_push_all(struct pnl_word_rx *rx, const struct pnl_word *words, size_t count);

/* The clock was high or low for only this long. */
void pnl_word_rx_runt(struct pnl_word_rx *rx, int64_t time_ps, int64_t width_ps);

/* Samples stop after the last word. */
void pnl_word_rx_stop(struct pnl_word_rx *rx, enum pnl_stop_kind why, int64_t time_ps);

/* Decodes any buffered words, finds idle lanes, and checks the second link. Observation ended at
 * `end_ps`. */
void pnl_word_rx_finish(struct pnl_word_rx *rx, int64_t end_ps);
