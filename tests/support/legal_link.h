/* legal_link.h: a random legal signal on each kind of link, as a waveform, and for each moment
 * which bits of which pin a panel uses. That is worked out here from the fact sheets. */
#pragma once
#include "testing.h"
#include "waveform.h"

enum use {
    USE_NONE,
    USE_MINOR, /* Damage needs a finding: a sync, or colour before the first whole frame. */
    USE_VITAL  /* Damage must fail the run. */
};

struct legal_link {
    enum pnl_link_kind kind;
    char modeline[96], options[160];
    struct waveform pins;
    struct timebase timebase;
    struct waveform minor, vital; /* Masks of the bits that are used, in the shape of `pins`. */
    unsigned clocks; /* Bit n: wave n is a clock, of which the rising edges are used. */
    size_t line_ticks;
    size_t sample_ticks; /* To a bit. */
    size_t video_from;   /* The tick at which the first whole line begins. */
};

/* Draws the mode, the link's settings, the picture, the names, where the dump starts and ends, a
 * lead-in, the timescale and the spread of the clock. */
struct legal_link legal_link_draw(enum pnl_link_kind kind, uint64_t *seed);

void legal_link_free(struct legal_link *link);
