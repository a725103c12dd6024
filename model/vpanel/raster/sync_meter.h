/* sync_meter.h: the lengths of one sync, and the lines or frames in which it is missing. */
#pragma once
#include "vpanel/common/histogram.h"

/* The polarity is known only at the end, so each array is indexed by the active level. */
struct pnl_sync_meter {
    int64_t edge_at[2];  /* The last edge to that level; -1 for none. */
    int64_t leads_at[2]; /* The first such edge in this span: a line for HS, a frame for VS. */
    int64_t leads_ps[2];
    int64_t edges; /* In this span. */
    uint64_t de_clocks[2];
    struct pnl_histogram width[2], period[2];
    struct pnl_histogram offset[2]; /* From the fall of DE to the leading edge. */
    struct pnl_occurrences missed;
    bool missing; /* It has had no edge since the last miss. */
};

/* Forgets the previous edges. */
void pnl_sync_meter_restart(struct pnl_sync_meter *meter);

/* A period above `longest_period` is a pause, and is not counted. */
void pnl_sync_meter_edge(struct pnl_sync_meter *meter, int level, int64_t now, int64_t time_ps,
                         int64_t longest_period);

void pnl_sync_meter_miss(struct pnl_sync_meter *meter, int64_t time_ps);

/* Records the sync's offset, once the next line or frame shows which DE fall was the last. */
void pnl_sync_meter_close_span(struct pnl_sync_meter *meter, int64_t de_fall_at);

/* How many edges a span should have had by this many clocks after the last DE fall. */
int64_t pnl_sync_meter_edges_due(const struct pnl_sync_meter *meter, int64_t clocks);

void pnl_sync_meter_forget_since(struct pnl_sync_meter *meter, int64_t time_ps);

static inline bool pnl_sync_meter_has_pulsed(const struct pnl_sync_meter *meter)
{
    return meter->offset[0].total || meter->offset[1].total;
}
