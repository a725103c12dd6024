/* decoder.h: turns aligned words into DE, HS, VS and colour. It passes over HDMI's guard bands and
 * data islands, whose packets it does not read, and keeps count of what is wrong. */
#pragma once
#include "wiring.h"

enum pnl_tmds_fault {
    PNL_TMDS_UNKNOWN,
    PNL_TMDS_STOPPED,
    PNL_TMDS_BAD_CODE,
    PNL_TMDS_UNBALANCED,
    PNL_TMDS_FAULTS
};

struct pnl_tmds_faults {
    struct pnl_tmds_fault_log {
        uint64_t count;
        unsigned lanes; /* Bit n: lane n had one. */
        /* Details of the first one. */
        int64_t time_ps, x;
        unsigned lane, word;
        const char *expected;
    } of[PNL_TMDS_FAULTS];
};

struct pnl_tmds_decoder {
    const struct pnl_tmds_codes *codes;
    const struct pnl_tmds_wiring *wiring;
    enum {
        PNL_TMDS_LOST,
        PNL_TMDS_CONTROL,
        PNL_TMDS_GUARD,
        PNL_TMDS_VIDEO,
        PNL_TMDS_ISLAND
    } period;
    int64_t length; /* Words in this period; in a control period, equal words in a row. */
    unsigned syncs, preamble;
    struct pnl_tmds_lane {
        unsigned word, repeats, misses;
        int disparity;
        bool follows_rule;
        struct pnl_tmds_extremes extremes;
    } lanes[PNL_TMDS_LANES];

    /* Start-up ends with two lines of equal length. Faults before them are ignored. */
    bool started;
    int64_t last_line;
    uint64_t lines;
    struct pnl_tmds_faults faults, of_this_line, before_pause;
};

void pnl_tmds_decoder_init(struct pnl_tmds_decoder *decoder, const struct pnl_tmds_codes *codes,
                           const struct pnl_tmds_wiring *wiring);

/* What follows is a new start-up. */
void pnl_tmds_decoder_pause(struct pnl_tmds_decoder *decoder);

/* Returns PNL_PIN_DE, _HS and _VS, and sets the colour. */
unsigned pnl_tmds_decode(struct pnl_tmds_decoder *decoder, const struct pnl_tmds_words *words,
                         uint32_t *rgb);
