/* testbed.h: the one way from a request and some pins to a verdict. Every command, DPI module and
 * C monitor makes a testbed, feeds its parts in order of time, and finishes it. */
#pragma once
#include "pinout.h"
#include "vpanel/power/monitor.h"
#include "vpanel/sideband/sideband.h"
#include "vpanel/vpanel.h"

struct pnl_testbed {
    const struct pnl_request *request;
    struct pnl_pinout pinout;
    struct pnl_link link; /* What the pins are read as. */

    /* To be fed. */
    struct pnl_vpanel *vpanel;
    struct pnl_power_monitor *power; /* NULL unless the pinout has power. */
    struct pnl_sideband sideband;

    /* The run may add to these before the end. */
    struct pnl_findings findings;
    struct pnl_unchecked unchecked; /* An item replaces the testbed's own of that name. */
    bool explains_no_video;         /* They say why no frame came, if none did. */
    bool cut_short;                 /* They say why the run broke off, and nothing else counts. */
    /* If the run waited for the request's frames: what to say should fewer have come. A receiver
     * that locks late counts its frames only at the end, so the run cannot tell by itself. */
    const char *why_too_few;

    struct pnl_power_verdict power_verdict;
};

/* The request must outlive the testbed. `on_frame` may be NULL. NULL on failure. */
struct pnl_testbed *pnl_testbed_new(const struct pnl_request *request,
                                    const struct pnl_pinout *pinout, pnl_frame_fn *on_frame,
                                    void *context, struct pnl_error *error);
void pnl_testbed_free(struct pnl_testbed *testbed);

/* Ends the run; call it once. `end_ps` is how long the pins were watched, whether or not they
 * changed, or PNL_NO_TIME where they end with the last sample. What the verdict points to belongs
 * to the testbed. Fails only where pnl_vpanel_broken(). */
bool pnl_testbed_finish(struct pnl_testbed *testbed, int64_t end_ps, struct pnl_verdict *verdict,
                        struct pnl_error *error);
