/* sideband.h: the monitors beside the main link: AUX, I2C and the negotiation. */
#pragma once
#include "i2c_monitor.h"
#include "negotiation.h"

struct pnl_sideband {
    struct pnl_log log; /* Set it before the first level. */
    struct pnl_findings findings;
    struct pnl_aux_monitor aux;
    struct pnl_i2c_monitor i2c;
    struct pnl_negotiation negotiation;
    bool hpd, hpd_was_low;
    int64_t hpd_fell_ps;
};

/* `described` is what is known of the panel's DPCD beforehand. It and `link` must outlive the
 * sideband, which must stay where it is. */
void pnl_sideband_init(struct pnl_sideband *sideband, const struct pnl_dpcd *described,
                       const struct pnl_link_status *link);

/* Takes the level on AUX. Returns a request that has just ended, else NULL. */
const struct pnl_aux_frame *pnl_sideband_aux(struct pnl_sideband *sideband, int64_t time_ps,
                                             bool level);

static inline void pnl_sideband_i2c(struct pnl_sideband *sideband, int64_t time_ps, bool scl,
                                    bool sda)
{
    pnl_i2c_monitor_levels(&sideband->i2c, &sideband->log, time_ps, scl, sda);
}

/* A long low on HPD resets the negotiation, as for a new panel. */
void pnl_sideband_hpd(struct pnl_sideband *sideband, int64_t time_ps, bool level);

/* When DPCD 2008 was last read, if it showed self refresh; else PNL_NO_TIME. */
static inline int64_t pnl_sideband_self_refresh_ps(const struct pnl_sideband *sideband)
{
    return sideband->negotiation.psr_active ? sideband->negotiation.psr_read_ps : PNL_NO_TIME;
}

/* VDD is off, so the panel has no lock to report until it is trained again. */
static inline void pnl_sideband_unpowered(struct pnl_sideband *sideband)
{
    pnl_lock_release(&sideband->negotiation.lock);
}

/* Call it once, after the link's last sample. `end_ps` may be PNL_NO_TIME. */
void pnl_sideband_finish(struct pnl_sideband *sideband, int64_t end_ps,
                         struct pnl_unchecked *unchecked);
