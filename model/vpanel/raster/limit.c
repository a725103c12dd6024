/* limit.c: finds where the last frame that counts ends, and goes back there. */
#include "fields.h"

void pnl_raster_check_limit(struct pnl_raster *raster, int64_t time_ps, bool by_stop)
{
    struct pnl_raster *r = raster;
    if (!r->setup->ends_with_frames || r->limit == PNL_LIMIT_PASSED)
        return;
    if (r->frames == r->setup->most_frames)
        r->limit = PNL_LIMIT_PASSED;
    else if (!by_stop && r->fields == 1 && r->frames + 1 == r->setup->most_frames)
        r->limit = PNL_LIMIT_IF_FIRST_IS_WHOLE;
    else
        return;
    r->callbacks.limit(r->callbacks.context, time_ps, by_stop);
}

/* Returns whether there were any. */
static bool forget_later_stops(struct pnl_raster *r)
{
    struct pnl_stops *stops = &r->stops;
    const size_t count = stops->count;
    while (stops->count) {
        const struct pnl_stop *last = &stops->items[stops->count - 1];
        if (last->frames_before < r->setup->most_frames ||
            (last->frames_before == r->setup->most_frames && last->stretches_frame))
            break;
        if (r->timeline.spans[last->span].kind == PNL_SPAN_LOST)
            r->timeline.spans[last->span].kind = PNL_SPAN_LATER_FRAMES;
        stops->count--;
    }
    return stops->count < count;
}

bool pnl_raster_rewind(struct pnl_raster *raster, const struct pnl_raster *earlier)
{
    struct pnl_raster *r = raster;
    r->width = earlier->width;
    r->line_clocks = earlier->line_clocks;
    r->lines = r->lines_at_limit;
    r->gap = earlier->gap;
    r->hs = earlier->hs;
    r->vs = earlier->vs;
    r->hs_left_out = earlier->hs_left_out;
    r->start_up = earlier->start_up;
    r->resumed = earlier->resumed;
    r->unwatched_ps = earlier->unwatched_ps;
    r->span_clocks = earlier->span_clocks;
    r->span_ps = earlier->span_ps;
    r->stops.left_out = earlier->stops.left_out;
    return forget_later_stops(r) || r->now > earlier->now;
}
