/* sampler.h: cuts the serial pins into ten bits a lane for each period of the clock lane. Where
 * the words begin among those bits is left to wiring.h. */
#pragma once
#include "codes.h"
#include "findings/findings.h"

enum { PNL_TMDS_HISTORY = 256, PNL_TMDS_PHASES = 16 };

/* The lanes need not be in phase with the clock, so each finds its own place to sample. */
struct pnl_tmds_eye {
    unsigned phase; /* The sample point within a bit time. */
    unsigned edges[PNL_TMDS_PHASES], edge_count;
    int64_t change_ps;
    uint64_t runs, shortest_runs[64]; /* By length, in fortieths of the clock's period. */
};

struct pnl_tmds_sampler {
    struct {
        int64_t time_ps;
        uint32_t pins;
    } history[PNL_TMDS_HISTORY]; /* The pins at the last clock rise, then each change. */
    unsigned count;
    uint32_t pins;
    bool has_pins, has_risen;
    bool jumped; /* The last period was unlike the one before. */
    int64_t rise_ps, period_ps;
    uint64_t periods, steady_periods, jumps, changes_since_rise;
    struct pnl_tmds_eye eyes[PNL_TMDS_LANES];

    int64_t stopped_ps; /* When the clock last rose before data went on without it; 0 for never. */
    bool clock_was_missing;
};

void pnl_tmds_sampler_init(struct pnl_tmds_sampler *sampler);

/* `pins` has lane n in bit n, PNL_LVDS_CLOCK, and the unknown ones 16 bits higher. Returns whether
 * `words` was filled. */
bool pnl_tmds_sampler_pins(struct pnl_tmds_sampler *sampler, int64_t time_ps, uint32_t pins,
                           struct pnl_tmds_words *words);

/* The next clock edge is a new start-up. */
void pnl_tmds_sampler_pause(struct pnl_tmds_sampler *sampler);

/* Adds `tmds-clock` where the clock lane is dead, stops or has a wrong rate. */
void pnl_tmds_sampler_judge(const struct pnl_tmds_sampler *sampler, bool saw_lines,
                            struct pnl_findings *findings);
