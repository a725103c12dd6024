#include "window.h"

#include <math.h>

enum { LINES_WITHOUT_HS = 100, MAX_LINES = 2400 };

/* Places the lines before the first VS by counting back from it. */
static void count_back(struct window *w, double time_ps)
{
    const struct placement *place = &w->sampling->placement;
    const double pixel_ps = w->sampling->pixel_ps,
                 middle = place->h.sync + place->h.back + place->h.active / 2.0;
    const int64_t total = pnl_axis_total(&place->v);
    if (time_ps < place->hs_ps - place->line_ps || time_ps >= place->hs_ps + place->line_ps ||
        pixel_ps <= 0)
        return;
    const double from_ps =
        place->hs_ps - (time_ps < place->hs_ps + pixel_ps / 4 ? place->line_ps : 0);
    const int64_t lines =
        (int64_t)floor(((double)place->first_vs_ps - from_ps - middle * pixel_ps) /
                       place->line_ps) +
        1;
    w->x = (int64_t)floor((time_ps - from_ps) / pixel_ps - 0.25) - 1;
    w->y = total - lines;
    w->has_x = true;
    w->has_y = lines <= total;
}

static void follow_syncs(struct window *w, int64_t time_ps, bool hs, bool vs)
{
    const struct placement *place = &w->sampling->placement;
    w->x++;
    w->pixels++;
    w->hs_pulses += hs && !w->hs_was && w->started;
    w->vs_pulses += vs && !w->vs_was && w->started;
    if (hs && !w->hs_was && w->started) {
        w->x = 0;
        w->y = w->vs_pending ? 0 : w->y + 1;
        w->has_x = true;
        w->has_y |= w->vs_pending;
        w->vs_pending = w->row_is_active = false;
    }
    /* VS belongs to the horizontal blanking that is nearest. */
    if (vs && !w->vs_was && w->started && time_ps >= place->first_vs_ps) {
        w->vs_pending = !w->has_x || w->x >= place->h.sync + place->h.back + place->h.active / 2;
        w->y = w->vs_pending ? w->y : 0;
        w->has_y |= !w->vs_pending;
    }
    w->hs_was = hs;
    w->vs_was = vs;
    w->started = true;
}

bool window_step(struct window *window, int64_t time_ps, bool hs, bool vs, bool lit)
{
    struct window *w = window;
    const struct placement *place = &w->sampling->placement;
    if (place->counts_back && !w->has_x)
        count_back(w, (double)time_ps);
    follow_syncs(w, time_ps,
                 (place->syncs_swapped ? vs : hs) == (place->h.polarity == PNL_ACTIVE_HIGH),
                 (place->syncs_swapped ? hs : vs) == (place->v.polarity == PNL_ACTIVE_HIGH));
    const int64_t x = w->x - place->h.sync - place->h.back,
                  y = w->y - place->v.sync - place->v.back;
    const bool row = place->every_line || (w->has_y && y >= 0 && y < place->v.active);
    if (x == 0)
        w->row_is_active = w->has_x && row;
    if (w->row_is_active && x >= 0 && x < place->h.active)
        return true;
    const bool near = row && x >= -w->margin && x < place->h.active + w->margin;
    const bool settled = w->has_x && (w->has_y || place->every_line) &&
                         (!place->counts_back || (double)time_ps > place->hs_ps);
    if (lit && !near && settled && place->has_mode && !w->lit_outside++) {
        w->lit_ps = time_ps;
        w->lit_x = x;
        w->lit_y = place->every_line ? 0 : y;
    }
    return false;
}

void window_restart(struct window *window)
{
    window->started = window->has_x = window->has_y = false;
    window->vs_pending = window->row_is_active = false;
}

bool window_lacks_hs(const struct window *window)
{
    const struct placement *place = &window->sampling->placement;
    return window->hs_pulses <= 1 &&
           (window->vs_pulses > 1 ||
            (place->has_mode &&
             window->pixels > LINES_WITHOUT_HS * (uint64_t)pnl_axis_total(&place->h) &&
             !window->hs_pulses));
}

bool window_lacks_vs(const struct window *window)
{
    const struct placement *place = &window->sampling->placement;
    const uint64_t lines =
        place->has_mode ? (uint64_t)pnl_axis_total(&place->v) * 9 / 8 : MAX_LINES;
    return place->every_line && window->vs_pulses <= 1 && window->hs_pulses > lines + 1;
}

void window_judge(const struct window *window, bool timed, struct pnl_findings *findings)
{
    const struct placement *place = &window->sampling->placement;
    if (window->lit_outside)
        pnl_findings_add(
            findings, PNL_CODE_COLOUR_IN_BLANKING, timed ? window->lit_ps : PNL_NO_TIME,
            "There is colour outside the %dx%d picture, first at x = %lld, y = %lld. A panel "
            "cuts it off, and a VGA monitor takes its black level there. Blank the "
            "colours, and give them as many pipeline stages as the syncs.",
            place->h.active, place->v.active, (long long)window->lit_x, (long long)window->lit_y)
            ->count = window->lit_outside;
}
