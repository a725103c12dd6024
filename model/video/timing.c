#include "timing.h"

static void load_mode(struct pnl_timing *t, const struct pnl_mode *mode)
{
    t->hactive = (uint16_t)mode->h.active;
    t->x_before_front = (uint16_t)(mode->h.active - 1);
    t->x_before_sync = (uint16_t)(t->x_before_front + mode->h.front);
    t->x_before_back = (uint16_t)(t->x_before_sync + mode->h.sync);
    t->x_before_last = (uint16_t)(pnl_axis_total(&mode->h) - 2);
    t->x_before_vs = (uint16_t)(t->x_before_sync + mode->vs_phase);
    t->vactive = (uint16_t)mode->v.active;
    t->y_before_front = (uint16_t)(mode->v.active - 1);
    /* The front porch counts from the HS that ends the last active line. */
    t->vs_start = (uint16_t)(t->y_before_front + mode->v.front);
    t->vs_end = (uint16_t)(t->vs_start + mode->v.sync);
    t->y_before_last = (uint16_t)(pnl_axis_total(&mode->v) - 2);
    t->de_low = mode->de_active_low;
    t->hs_low = mode->h.polarity != PNL_ACTIVE_HIGH;
    t->vs_low = mode->v.polarity != PNL_ACTIVE_HIGH;
}

static void tick_outputs(struct pnl_timing *t)
{
    const uint16_t x = t->x_count, y = t->y_count;
    if (t->vs_due)
        t->vs_on = t->vs_line;
    t->vs = t->vs_on != t->vs_low;
    t->vs_due = t->counting && x == t->x_before_vs;
    if (!t->counting || y == t->vs_end)
        t->vs_line = false;
    else if (y == t->vs_start)
        t->vs_line = true;

    t->running = t->counting;
    t->active = t->counting && t->x_active && t->y_active;
    t->line_start = t->counting && x == 0;
    t->frame_start = t->line_start && y == 0;
    t->x = x;
    t->y = y;
    t->width = t->hactive;
    t->height = t->vactive;
    t->de = t->active != t->de_low;
    t->hs = t->x_sync != t->hs_low;
}

static void tick_counters(struct pnl_timing *t, bool run, const struct pnl_mode *mode)
{
    if (t->x_last && t->y_last) { /* Both stay set while idle. */
        load_mode(t, mode);
        t->counting = run;
        t->x_count = t->y_count = 0;
        t->x_active = t->y_active = true;
        t->x_sync = false;
        t->x_last = t->y_last = !run;
    } else if (t->x_last) {
        t->x_active = true;
        t->x_sync = t->x_last = false;
        t->x_count = 0;
        if (t->y_count == t->y_before_front)
            t->y_active = false;
        t->y_last = t->y_count == t->y_before_last;
        t->y_count++;
    } else {
        if (t->x_count == t->x_before_front)
            t->x_active = false;
        if (t->x_count == t->x_before_back)
            t->x_sync = false;
        else if (t->x_count == t->x_before_sync)
            t->x_sync = true;
        t->x_last = t->x_count == t->x_before_last;
        t->x_count++;
    }
}

void pnl_timing_tick(struct pnl_timing *timing, bool rst, bool run, const struct pnl_mode *mode)
{
    if (rst) {
        *timing = (struct pnl_timing){.x_last = true, .y_last = true};
        tick_counters(timing, false, mode);
        tick_outputs(timing);
        return;
    }
    /* Later stages tick first, so that each sees its inputs from before the edge. */
    tick_outputs(timing);
    tick_counters(timing, run, mode);
}
