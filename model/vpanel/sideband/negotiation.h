/* negotiation.h: follows the AUX negotiation. It checks the source's writes against the panel's
 * capabilities, and the main link against those writes. */
#pragma once
#include "aux_monitor.h"
#include "lock.h"
#include "sink_caps.h"
#include "vpanel/common/types.h"

enum pnl_training_state {
    PNL_NEVER_TRAINED,
    PNL_IN_TRAINING,
    PNL_TRAINED,
    PNL_TRAINING_FAILED, /* It ended on a status without lock. */
    PNL_TRAINING_STALE   /* The rate or the lanes have changed since. */
};

struct pnl_negotiation {
    const struct pnl_dpcd *described;
    const struct pnl_link_status *link;
    struct pnl_findings *findings;
    struct pnl_edp_negotiated negotiated; /* For the receiver. */

    struct pnl_dpcd registers; /* As described, read and written. */
    bool has_aux_pin;          /* There is an AUX pin. */
    bool from_start;           /* No earlier write can have been missed. */
    bool asked, answered;      /* There has been a request, and a reply, at any time. */
    bool write_assumed; /* This write is assumed to succeed, since the dump has no replies. */
    enum pnl_training_state training;
    bool status_read, recovered, locked; /* From the last status read since the pattern was set. */
    uint8_t status[3];
    struct pnl_lock lock;
    unsigned locked_lanes;   /* The most that a status has shown with lock. */
    uint64_t patterns_known; /* link->edp.patterns at the last status or change of the link. */
    bool announced;          /* DPCD 102 has announced the patterns since then. */
    bool psr_active;         /* DPCD 2008 said so ... */
    int64_t psr_read_ps;     /* ... at this time; 0 for never. */
    unsigned polls, restarts;
    uint64_t patterns_before; /* link->edp.patterns as training began. */
    int64_t leaving_ps; /* When the source last began to retrain or to power the panel down. */
    int64_t judged_ps;  /* Video up to here has been judged. */
    bool video_seen, video_judged, rate_unknown, lit;
};

void pnl_negotiation_init(struct pnl_negotiation *negotiation, const struct pnl_dpcd *described,
                          const struct pnl_link_status *link, struct pnl_findings *findings);

/* The panel was disconnected for that time, and has lost its settings. */
void pnl_negotiation_restart(struct pnl_negotiation *negotiation, int64_t from_ps, int64_t to_ps);

void pnl_negotiation_request(struct pnl_negotiation *negotiation,
                             const struct pnl_aux_frame *request);
void pnl_negotiation_reply(struct pnl_negotiation *negotiation, const struct pnl_aux_frame *request,
                           const struct pnl_aux_frame *reply);
void pnl_negotiation_finish(struct pnl_negotiation *negotiation, int64_t end_ps,
                            struct pnl_unchecked *unchecked);
