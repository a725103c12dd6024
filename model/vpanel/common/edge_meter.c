#include "edge_meter.h"

#include "base/error.h"

enum {
    LONG_RUN = 16,
    /* A change is near an edge in the first half of the phase after it, or in the last fifth of the
     * phase before it. A delay from clock to output makes pins late, and never early. */
    AFTER_ONE_IN = 2,
    BEFORE_ONE_IN = 5
};

void pnl_edge_meter_narrow(struct pnl_edge_meter *meter, int64_t time_ps,
                           struct pnl_clock_phase phase, int64_t period_ps, unsigned one_in)
{
    struct pnl_narrow_run *run = &meter->run;
    if (!run->count || time_ps - run->last_ps > 2 * period_ps)
        *run =
            (struct pnl_narrow_run){0, time_ps, 0, phase.length_ps, period_ps, phase.high, one_in};
    run->count++;
    run->last_ps = time_ps;
    if (run->count == LONG_RUN && meter->narrow_count < PNL_COUNT(meter->narrow)) {
        meter->narrow[meter->narrow_count++] = *run;
    } else if (run->count >= LONG_RUN) {
        meter->narrow[meter->narrow_count - 1].count++;
        meter->narrow[meter->narrow_count - 1].last_ps = time_ps;
    }
}

void pnl_edge_meter_change(struct pnl_edge_meter *meter, int64_t time_ps, unsigned pins,
                           struct pnl_clock_phase phase, int64_t since_ps)
{
    const int64_t until_ps = phase.length_ps - since_ps, error = phase.resolution_ps;
    const bool after = AFTER_ONE_IN * (since_ps + error) < phase.length_ps + (error != 0);
    const bool before = until_ps > 0 && BEFORE_ONE_IN * (until_ps + error) < phase.length_ps;
    const bool rising = after == phase.high;
    meter->sees_changes = true;
    meter->sampled = error > 0;
    meter->too_coarse |= AFTER_ONE_IN * error > phase.length_ps + 1;
    for (unsigned pin = 0; pin < PNL_EDGE_PINS; pin++) {
        if (!(pins >> pin & 1))
            continue;
        meter->changes[pin]++;
        if (!after && !before)
            continue;
        if (!meter->near[rising][pin].count)
            meter->offset_ps[rising][pin] = after ? since_ps : -until_ps;
        pnl_occurrences_add(&meter->near[rising][pin], time_ps);
    }
}
