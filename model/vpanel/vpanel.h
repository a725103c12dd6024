/* vpanel.h: the virtual panel. It sees only pins, and shares no protocol logic with the
 * transmitters. Feed it one kind of sample, in order of time, then ask for the verdict. */
#pragma once
#include "vpanel/common/edge_meter.h"
#include "vpanel/common/types.h"

struct pnl_vpanel;

struct pnl_vpanel *pnl_vpanel_new(const struct pnl_vpanel_setup *setup, struct pnl_error *error);
void pnl_vpanel_free(struct pnl_vpanel *vpanel);

/* Times are in picoseconds, or PNL_NO_TIME throughout where samples come once per clock. */

/* Parallel RGB: one pixel clock. `levels` has PNL_PIN_DE, _HS and _VS set where they are high. */
void pnl_vpanel_rgb(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned levels, uint32_t rgb,
                    unsigned unknown);

/* LVDS: the serial pins, whenever one changes. */
void pnl_vpanel_lvds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown);

/* LVDS: `count` samples of known pins, one at each step of `time`. */
void pnl_vpanel_lvds_samples(struct pnl_vpanel *vpanel, struct pnl_clock_walk time,
                             const uint64_t *pins, size_t count);

/* LVDS: one link clock. Lane n is in bits 7n+6:7n, with slot 0 on top. `unknown` is 0, or from
 * pnl_lvds_unknown_of(). */
void pnl_vpanel_lvds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t first,
                           uint64_t second, unsigned unknown);

/* eDP: one symbol on each lane, lane n in bits 16n+15:16n: a byte with the K flag in bit 8 ... */
void pnl_vpanel_edp_symbols(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t symbols,
                            unsigned unknown);

/* ... or a 10-bit code, with bit 0 first on the wire. */
void pnl_vpanel_edp_codes(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t codes,
                          unsigned unknown);

/* eDP: `count` rows of known codes, one at each step of `time`, which moves on. */
void pnl_vpanel_edp_code_rows(struct pnl_vpanel *vpanel, struct pnl_clock_walk *time,
                              const uint64_t *codes, size_t count);

/* TMDS: the serial pins, whenever one changes, in the bits that a first LVDS link has. */
void pnl_vpanel_tmds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown);

/* TMDS: one pixel clock. Lane n is in bits 10n+9:10n, the lowest bit first on the wire. */
void pnl_vpanel_tmds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint32_t words,
                           unsigned unknown);

/* Samples stop for a while, as when the link is switched off or all its pins are x. What follows is
 * a new start-up. After video, only a power-down or self refresh excuses it. */
void pnl_vpanel_pause(struct pnl_vpanel *vpanel);

/* The pins are not observed between these two calls, as between $dumpoff and $dumpon. This is not a
 * fault, but is listed as unchecked. Video that ran before the gap must run after it. */
void pnl_vpanel_dump_off(struct pnl_vpanel *vpanel, int64_t time_ps);
void pnl_vpanel_dump_on(struct pnl_vpanel *vpanel, int64_t time_ps);

/* For the caller to feed, if it sees both edges of the clock. */
struct pnl_edge_meter *pnl_vpanel_edges(struct pnl_vpanel *vpanel);

/* Parallel and eDP: the clock was high or low for only this long, far shorter than usual. */
void pnl_vpanel_runt(struct pnl_vpanel *vpanel, int64_t time_ps, int64_t width_ps);

/* The status is kept up to date for the life of the virtual panel. */
const struct pnl_link_status *pnl_vpanel_status(const struct pnl_vpanel *vpanel);

/* The active lines that have come so far. */
uint64_t pnl_vpanel_lines(const struct pnl_vpanel *vpanel);

/* Whether a limit was passed or memory ran out, so that further samples are useless. */
bool pnl_vpanel_broken(const struct pnl_vpanel *vpanel);

/* Ends observation at this time, with no more samples. Call it before the power monitor
 * finishes. */
void pnl_vpanel_end_at(struct pnl_vpanel *vpanel, int64_t end_ps);

/* Ends the run; call it once, after the power monitor has ended. Fails only where
 * pnl_vpanel_broken(). */
bool pnl_vpanel_finish(struct pnl_vpanel *vpanel, struct pnl_verdict *verdict,
                       struct pnl_error *error);
