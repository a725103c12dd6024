/* wiring.h: finds DE, HS and VS among a word's bits by their behaviour. Polarities therefore need
 * no setting, and a miswired link still yields a frame and a diagnosis. */
#pragma once
#include "map.h"
#include "vpanel/common/types.h"
#include "word.h"

struct pnl_wiring_search {
    const struct pnl_word *words;
    size_t count;
    int link;
    const struct pnl_vpanel_setup *setup;
};

struct pnl_wiring_result {
    bool found;    /* Some bit pulses like DE. */
    bool certain;  /* More words would not change the result. */
    bool glitches; /* Its pulses are far too narrow, and stopped long ago. */
    struct pnl_lvds_wiring wiring;
    int64_t width, period; /* DE's, in words; 0 if not seen. */
    int64_t time_ps;       /* The time of a line that shows it. */
};

/* With `thorough`, tries every LVDS miswiring; else only the correct wiring. */
struct pnl_wiring_result pnl_wiring_find(const struct pnl_wiring_search *search, bool thorough);

/* Adds a finding for each difference from the correct wiring, other than inverted lanes. */
void pnl_wiring_judge(const struct pnl_wiring_search *search,
                      const struct pnl_wiring_result *result, struct pnl_findings *findings);

/* `lanes` has bit n for lane n, and may be 0. */
void pnl_wiring_report_inverted(const struct pnl_lvds_format *format, int link, unsigned lanes,
                                int64_t time_ps, struct pnl_findings *findings);
