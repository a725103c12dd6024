#include "timing.h"

static void load_mode(struct pnl_timing *t, const struct pnl_mode *mode)
{
    t->hactive = (uint16_t)mode->h.active;
    t->hs_start = (uint16_t)(mode->h.active + mode->h.front);
    t->hs_end = (uint16_t)(t->hs_start + mode->h.sync);
    t->x_before_last = (uint16_t)(pnl_axis_total(&mode->h) - 2);
    t->x_before_vs = (uint16_t)(t->hs_start + mode->vs_phase - 1);
    t->vactive = (uint16_t)mode->v.active;
    /* The front porch counts from the HS that ends the last active line. */
    t->vs_start = (uint16_t)(mode->v.active - 1 + mode->v.front);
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
    t->vs_line = y >= t->vs_start && y < t->vs_end;

    t->running = t->counting;
    t->active = t->counting && x < t->hactive && y < t->vactive;
    t->line_start = t->counting && x == 0;
    t->frame_start = t->line_start && y == 0;
    t->x = x;
    t->y = y;
    t->width = t->hactive;
    t->height = t->vactive;
    t->de = t->active != t->de_low;
    t->hs = (x >= t->hs_start && x < t->hs_end) != t->hs_low;
}

static void tick_counters(struct pnl_timing *t, bool run, const struct pnl_mode *mode)
{
    if (!t->counting || (t->x_last && t->y_last)) {
        load_mode(t, mode);
        t->counting = run;
        t->x_count = t->y_count = 0;
        t->x_last = t->y_last = false;
    } else if (t->x_last) {
        t->x_last = false;
        t->x_count = 0;
        t->y_last = t->y_count == t->y_before_last;
        t->y_count++;
    } else {
        t->x_last = t->x_count == t->x_before_last;
        t->x_count++;
    }
}

void pnl_timing_tick(struct pnl_timing *timing, bool rst, bool run, const struct pnl_mode *mode)
{
    if (rst) {
        *timing = (struct pnl_timing){0};
        load_mode(timing, mode);
        tick_outputs(timing);
        timing->vs_line = false;
        return;
    }
    /* Each stage goes before the one that feeds it, so it sees the values from before the edge. */
    tick_outputs(timing);
    tick_counters(timing, run, mode);
}
