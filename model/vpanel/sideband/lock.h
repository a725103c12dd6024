/* lock.h: follows the link status that the panel reports. A training that fails, or a loss of lock,
 * is a fault until the panel reports lock again. */
#pragma once
#include "findings/findings.h"
#include "findings/unchecked.h"

/* The steps of training, in their order. */
enum pnl_lock_step {
    PNL_STEP_CLOCK_RECOVERY,
    PNL_STEP_EQUALIZATION,
    PNL_STEP_SYMBOL_LOCK,
    PNL_STEP_ALIGNMENT,
    PNL_STEPS
};

/* Stands for a byte that was not read, and passes every step. */
enum { PNL_STATUS_UNREAD = 0xff };

/* One reading of DPCD 202 to 204, or of their copy at 200C. */
struct pnl_lock_status {
    int64_t time_ps;
    unsigned lanes; /* In use: 1 to 4. */
    uint8_t bytes[3];
};

enum pnl_lock_fault {
    PNL_LOCK_NO_FAULT,
    PNL_LOCK_NOT_REACHED, /* A training ended without lock. */
    PNL_LOCK_NO_TPS2,     /* It ended after TPS1. */
    PNL_LOCK_LOST
};

/* Zero is a link of which nothing is known. */
struct pnl_lock {
    unsigned pattern;  /* Of the training in progress, or 0. */
    int64_t active_ps; /* That training's last pattern or status. */
    unsigned misses;   /* How many readings in a row have failed it. */
    bool reached;      /* The last reading showed lock, or no training has begun since one did. */
    bool due;          /* The link is trained and awake, so the panel should have lock. */
    bool unconfirmed;  /* The last reading showed no lock, but that may be in order. */
    bool explained;    /* The source reports the failure itself. */
    struct pnl_lock_status last;

    enum pnl_lock_fault fault;
    struct pnl_lock_status at_fault;
    bool lanes_were_off; /* At that time, as they are just before a power-down. */
};

/* The first step that a lane in use lacks, or PNL_STEPS. */
enum pnl_lock_step pnl_lock_missing_step(const struct pnl_lock_status *status);

/* Appends, say, "lane 1 lacks equalization (status 17 00 80)". A step must be missing. */
void pnl_lock_describe(const struct pnl_lock_status *status, char *text, size_t size);

/* DPCD 102 changes to this pattern; 0 ends the training. */
void pnl_lock_pattern(struct pnl_lock *lock, int64_t time_ps, unsigned pattern);

/* What the main link does while the status is read. */
enum pnl_lanes_state {
    PNL_LANES_UNKNOWN,
    PNL_LANES_OFF,
    PNL_LANES_UNTRAINED, /* They carry video, or were trained without AUX; no lock was seen yet. */
    PNL_LANES_RUNNING,   /* They carry video, and the dump began after training. */
    PNL_LANES_EXCUSED,   /* Powered down, in self refresh, or training without AUX. */
    PNL_LANES_MAY_SLEEP  /* Self refresh is enabled, and nothing shows whether it is active. */
};

void pnl_lock_read(struct pnl_lock *lock, const struct pnl_lock_status *status,
                   enum pnl_lanes_state lanes);

/* The link was trained again with no word of the outcome. */
void pnl_lock_retrained(struct pnl_lock *lock);

/* The panel is powered down or unplugged, so no lock is due until it is trained again. */
void pnl_lock_release(struct pnl_lock *lock);

/* `video_ps` is when the lanes last carried video. */
void pnl_lock_finish(struct pnl_lock *lock, int64_t end_ps, int64_t video_ps,
                     struct pnl_findings *findings, struct pnl_unchecked *unchecked);
