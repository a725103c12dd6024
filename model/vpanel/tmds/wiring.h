/* wiring.h: learns from a few lines where each lane's words begin, and how the lanes are wired. */
#pragma once
#include <stddef.h>

#include "codes.h"
#include "findings/findings.h"

enum { PNL_TMDS_MAX_SKEW = 4 }; /* The most skew, in words, that can be removed. */

/* "Wire" is a lane as it arrives; "lane" is what it carries. */
struct pnl_tmds_wiring {
    unsigned offset[PNL_TMDS_LANES]; /* Per wire: the bit where its words begin, 1 to 10. */
    unsigned delay[PNL_TMDS_LANES];  /* Per wire: the delay in words that deskews it. */
    unsigned wire_of[PNL_TMDS_LANES];
    unsigned inverted; /* Bit n: wire n. */
    unsigned silent;   /* Bit n: wire n has no control words. */
    bool reversed;     /* Bit 9 is sent first. */
    bool hdmi;         /* Guard bands were seen. */
    unsigned idle;     /* Lane 0's control bits before a line. */
    unsigned periods;  /* Video periods seen. */
};

/* `raw` has ten bits a wire for each clock. */
struct pnl_tmds_wiring pnl_tmds_wiring_find(const struct pnl_tmds_words *raw, size_t count,
                                            const struct pnl_tmds_codes *codes);

/* The wires, as bits, whose words have moved from one wiring to the other. `late` is set to the
 * bit times by which the first of them has. */
unsigned pnl_tmds_moved_wires(const struct pnl_tmds_wiring *before,
                              const struct pnl_tmds_wiring *after, int *late);

/* Undoes a wiring. Zero is the state at the start. */
struct pnl_tmds_aligner {
    uint64_t bits[PNL_TMDS_LANES], unknown[PNL_TMDS_LANES]; /* The newest on top. */
};

struct pnl_tmds_words pnl_tmds_align(struct pnl_tmds_aligner *aligner,
                                     const struct pnl_tmds_wiring *wiring,
                                     const struct pnl_tmds_words *raw);

/* How many initial words from pnl_tmds_align() are invalid. */
unsigned pnl_tmds_align_latency(const struct pnl_tmds_wiring *wiring);

/* Inverting a lane turns 00 and FF, which are common in pictures, into FE and 01. */
struct pnl_tmds_extremes {
    uint64_t plain, inverted;
};

static inline void pnl_tmds_extremes_add(struct pnl_tmds_extremes *extremes, unsigned byte)
{
    extremes->plain += ((byte + 1) & 0xfe) == 0;
    extremes->inverted += (((byte ^ 0xfe) + 1) & 0xfe) == 0;
}

static inline bool pnl_tmds_looks_plain(struct pnl_tmds_extremes extremes)
{
    return extremes.plain > 8 * extremes.inverted + 16;
}

static inline bool pnl_tmds_looks_inverted(struct pnl_tmds_extremes extremes)
{
    return extremes.inverted > 8 * extremes.plain + 16;
}

/* With `whole_words`, the lanes are an encoder's output and not yet serial. */
void pnl_tmds_wiring_judge(const struct pnl_tmds_wiring *wiring, bool whole_words, int64_t time_ps,
                           struct pnl_findings *findings);

/* Writes the message of a `tmds-pair-inverted` finding. */
void pnl_tmds_name_inverted(struct pnl_finding *finding, unsigned wires);
