/* testbed.h: turns a request and pin samples into a verdict. Every command, DPI module and C
 * monitor creates a testbed, feeds it in time order, and finishes it. */
#pragma once
#include "pinout.h"
#include "vpanel/power/monitor.h"
#include "vpanel/sideband/sideband.h"
#include "vpanel/vpanel.h"

struct pnl_testbed {
    const struct pnl_request *request;
    struct pnl_pinout pinout;
    struct pnl_link link; /* What the pins are read as. */

    /* The caller feeds these. */
    struct pnl_vpanel *vpanel;
    struct pnl_power_monitor *power; /* NULL unless the pinout has power. */
    struct pnl_sideband sideband;

    /* The run may add to these before the end. */
    struct pnl_findings findings;
    struct pnl_unchecked unchecked; /* An item replaces the testbed's own of that name. */
    bool explains_no_video;         /* `findings` explains why no frame came, if none did. */
    bool cut_short; /* `findings` explains why the run aborted; all others are dropped. */
    /* The advice to give if fewer frames came than requested, or NULL. Only the testbed knows the
     * count, because a receiver that locks late counts its frames at the end. */
    const char *why_too_few;

    struct pnl_power_verdict power_verdict;
};

/* The request must outlive the testbed. `on_frame` may be NULL. NULL on failure. */
struct pnl_testbed *pnl_testbed_new(const struct pnl_request *request,
                                    const struct pnl_pinout *pinout, pnl_frame_fn *on_frame,
                                    void *context, struct pnl_error *error);
void pnl_testbed_free(struct pnl_testbed *testbed);

/* Ends the run; call it once. `end_ps` is when observation ended, or PNL_NO_TIME for the last
 * sample. The verdict points into the testbed. Fails only if pnl_vpanel_broken(). */
bool pnl_testbed_finish(struct pnl_testbed *testbed, int64_t end_ps, struct pnl_verdict *verdict,
                        struct pnl_error *error);
