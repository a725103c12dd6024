/* sink_caps.h: decodes a panel's capabilities from its DPCD. */
#pragma once
#include "findings/findings.h"
#include "link/edp_format.h"
#include "panel/dpcd.h"

/* DPCD registers that several files use. */
enum {
    PNL_DPCD_RATE_TABLE = 0x010,
    PNL_DPCD_PSR_SUPPORT = 0x070,
    PNL_DPCD_RATE = 0x100,
    PNL_DPCD_LANES = 0x101,
    PNL_DPCD_PATTERN = 0x102,
    PNL_DPCD_LEVELS = 0x103,
    PNL_DPCD_SPREAD = 0x107,
    PNL_DPCD_EDP_SETTINGS = 0x10a,
    PNL_DPCD_RATE_INDEX = 0x115,
    PNL_DPCD_PSR_ENABLE = 0x170,
    PNL_DPCD_IRQ_CAUSES = 0x201,
    PNL_DPCD_LINK_STATUS = 0x202,
    PNL_DPCD_POWER = 0x600,
    PNL_DPCD_EDP_REVISION = 0x700,
    PNL_DPCD_BACKLIGHT = 0x720,
    PNL_DPCD_PSR_ERRORS = 0x2006,
    PNL_DPCD_PSR_STATE = 0x2008,
    PNL_DPCD_LINK_STATUS_ESI = 0x200c, /* A copy of 202 to 205. */
    PNL_DPCD_EXTENDED = 0x2200
};

/* In a set of rates, bit n is enum pnl_edp_rate n. */
struct pnl_sink_caps {
    unsigned revision, lanes;
    unsigned coded_rates, listed_rates; /* Selectable in DPCD 100, and through the rate table. */
    bool enhanced, assr, spread, vrr, tps3, tps4, trains_without_aux;
    int64_t recovery_ps, equalize_ps; /* The time that it needs to lock to a training pattern. */
    bool psr;
    int64_t psr_setup_ps;
    bool enable_by_pin, enable_by_aux, brightness_by_aux, wide_brightness;
};

struct pnl_sink_caps pnl_sink_caps_of(const struct pnl_dpcd *dpcd);

/* The rates that a source should choose from: the table's, if there is one. */
static inline unsigned pnl_sink_caps_rates(const struct pnl_sink_caps *caps)
{
    return caps->listed_rates ? caps->listed_rates : caps->coded_rates;
}

/* The rate that DPCD 100 and 115 select, or PNL_EDP_RATES if that is none. */
enum pnl_edp_rate pnl_dpcd_selected_rate(const struct pnl_dpcd *dpcd);

/* 0, or the number of the training pattern in DPCD 102. */
unsigned pnl_dpcd_pattern(const struct pnl_dpcd *dpcd);

/* Fills in essential registers that a log left out. Adds a note to `notes`, which may be NULL. */
void pnl_dpcd_fill_gaps(struct pnl_dpcd *dpcd, struct pnl_findings *notes);

/* Fills in what is still unknown, so that the panel takes this link, and self refresh if `psr`. */
void pnl_dpcd_assume(struct pnl_dpcd *dpcd, const struct pnl_edp_format *format, bool psr);
