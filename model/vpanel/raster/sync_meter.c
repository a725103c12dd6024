#include "sync_meter.h"

void pnl_sync_meter_restart(struct pnl_sync_meter *meter)
{
    for (int level = 0; level < 2; level++)
        meter->edge_at[level] = meter->leads_at[level] = -1;
    meter->edges = 0;
}

void pnl_sync_meter_edge(struct pnl_sync_meter *meter, int level, int64_t now, int64_t time_ps,
                         int64_t longest_period)
{
    const int64_t since_other = now - meter->edge_at[!level],
                  since_same = now - meter->edge_at[level];
    if (meter->edge_at[!level] >= 0)
        pnl_histogram_add(&meter->width[!level], since_other, time_ps);
    if (meter->edge_at[level] >= 0 && since_same <= longest_period)
        pnl_histogram_add(&meter->period[level], since_same, time_ps);
    meter->edge_at[level] = now;
    meter->edges++;
    meter->missing = false;
    if (meter->leads_at[level] < 0) {
        meter->leads_at[level] = now;
        meter->leads_ps[level] = time_ps;
    }
}

void pnl_sync_meter_miss(struct pnl_sync_meter *meter, int64_t time_ps)
{
    pnl_occurrences_add(&meter->missed, time_ps);
    meter->missing = !meter->edges;
}

void pnl_sync_meter_close_span(struct pnl_sync_meter *meter, int64_t de_fall_at)
{
    for (int level = 0; level < 2; level++) {
        if (meter->leads_at[level] >= 0)
            pnl_histogram_add(&meter->offset[level], meter->leads_at[level] - de_fall_at,
                              meter->leads_ps[level]);
        meter->leads_at[level] = -1;
    }
    meter->edges = 0;
}

int64_t pnl_sync_meter_edges_due(const struct pnl_sync_meter *meter, int64_t clocks)
{
    int64_t due = 0;
    for (int level = 0; level < 2; level++) {
        const struct pnl_histogram_bin *usual = pnl_histogram_peak(&meter->offset[level]);
        due += usual && usual->value < clocks;
    }
    return due;
}

void pnl_sync_meter_forget_since(struct pnl_sync_meter *meter, int64_t time_ps)
{
    for (int level = 0; level < 2; level++) {
        pnl_histogram_forget_since(&meter->width[level], time_ps);
        pnl_histogram_forget_since(&meter->period[level], time_ps);
        pnl_histogram_forget_since(&meter->offset[level], time_ps);
    }
}
