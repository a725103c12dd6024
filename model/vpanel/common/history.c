#include "history.h"

#include "base/error.h"

void pnl_timeline_add(struct pnl_timeline *timeline, enum pnl_span_kind kind, int64_t from)
{
    struct pnl_span *last = timeline->count ? &timeline->spans[timeline->count - 1] : NULL;
    if (last && last->kind == kind && !timeline->full)
        last->count++;
    else if (timeline->count == PNL_COUNT(timeline->spans))
        timeline->full = true;
    else
        timeline->spans[timeline->count++] =
            (struct pnl_span){kind, last && from < last->from ? last->from : from, 1};
}

bool pnl_stop_is_intended(const struct pnl_stop *stop)
{
    return stop->asleep || (stop->retrained && stop->to_ps != PNL_NEVER);
}

void pnl_stops_add(struct pnl_stops *stops, const struct pnl_stop *stop)
{
    const bool full = stops->count == PNL_COUNT(stops->items);
    stops->left_out += full && !pnl_stop_is_intended(&stops->items[stops->count - 1]);
    stops->count += !full;
    stops->items[stops->count - 1] = *stop;
}

struct pnl_stop *pnl_stops_current(struct pnl_stops *stops)
{
    struct pnl_stop *last = stops->count ? &stops->items[stops->count - 1] : NULL;
    return last && last->to_ps == PNL_NEVER ? last : NULL;
}
