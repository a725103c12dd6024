/* history.h: a run's timeline: start-up, frames, and the stops between them. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum pnl_span_kind {
    PNL_SPAN_START_UP,
    PNL_SPAN_PART_OF_FRAME,
    PNL_SPAN_FRAMES,
    PNL_SPAN_WRONG_FRAMES,
    PNL_SPAN_LATER_FRAMES,
    PNL_SPAN_LOST,
    PNL_SPAN_OFF,
    PNL_SPAN_UNWATCHED
};

/* Each span lasts until the next, and the last until `end`. Zero is empty. */
struct pnl_timeline {
    bool timed; /* Positions are picoseconds; else pixel clocks. */
    bool full;  /* Later spans are left out. */
    int64_t end;
    size_t count;
    struct pnl_span {
        enum pnl_span_kind kind;
        int64_t from;
        uint64_t count; /* Consecutive spans of one kind are merged. */
    } spans[128];
};

void pnl_timeline_add(struct pnl_timeline *timeline, enum pnl_span_kind kind, int64_t from);

/* Why samples stop. The first two are not faults. */
enum pnl_stop_kind {
    PNL_STOP_END,
    PNL_STOP_UNWATCHED,
    PNL_STOP_CLOCK,
    PNL_STOP_LINK, /* It is switched off, or all x. */
    PNL_STOP_DE,
    PNL_STOP_DE_STUCK,
    PNL_STOP_NO_LINES, /* eDP: symbols go on, with no BS. */
    PNL_STOP_IDLE,     /* eDP: the VB-ID says that there is no video. */
    PNL_STOP_TRAINING
};

#define PNL_NEVER INT64_MAX

/* An interruption of the video. */
struct pnl_stop {
    enum pnl_stop_kind kind, then; /* The first cause, and the event that ended the wait. */
    int64_t from_ps, to_ps;        /* to_ps is PNL_NEVER until video returns. */
    uint64_t frames_before;
    size_t span; /* In the timeline. */
    bool syncs_went_on;
    bool asleep;    /* The panel was in self refresh. */
    bool retrained; /* The link was trained meanwhile. */
    bool at_gap;    /* It borders on a gap in the dump, so it may have begun or ended there. */
    bool stretches_frame; /* It may be the only blanking that was seen, and far too long. */
};

/* Zero is empty. */
struct pnl_stops {
    size_t count;
    uint64_t left_out;
    struct pnl_stop items[64];
};

void pnl_stops_add(struct pnl_stops *stops, const struct pnl_stop *stop);

/* The stop that is still in progress, or NULL. */
struct pnl_stop *pnl_stops_current(struct pnl_stops *stops);

/* Whether the link shows that the stop was intended: self refresh, or retraining. */
bool pnl_stop_is_intended(const struct pnl_stop *stop);
