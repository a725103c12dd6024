#include "clock_watch.h"

#include <stdlib.h>

#include "base/error.h"

/* PERIOD_PERCENT covers spread spectrum and jitter. With coarse times, the tolerance is
 * SPREAD_PERCENT plus the rounding error. */
enum { PERIOD_PERCENT = 10, SPREAD_PERCENT = 6, LEAST_SLACK_PS = 100, NANOSECOND = 1000 };

void pnl_clock_watch_init(struct pnl_clock_watch *watch, int64_t slack_ps, int64_t stop_periods)
{
    *watch = (struct pnl_clock_watch){
        .slack_ps = slack_ps > LEAST_SLACK_PS ? slack_ps : LEAST_SLACK_PS,
        .stop_periods = stop_periods > PNL_STRETCH_PERIODS ? stop_periods : PNL_STRETCH_PERIODS};
}

void pnl_clock_watch_restart(struct pnl_clock_watch *watch)
{
    watch->spread_ps = watch->first_count = 0;
    watch->usual_ps = watch->previous_length_ps = 0;
}

static void note_stray(struct pnl_clock_watch *w, int64_t time_ps, int64_t length_ps, bool runt)
{
    if (!w->strays.count) {
        w->stray_ps = length_ps;
        w->stray_is_runt = runt;
    }
    pnl_repeat_add(&w->strays, time_ps);
}

void pnl_clock_watch_runt(struct pnl_clock_watch *watch, int64_t time_ps, int64_t width_ps)
{
    note_stray(watch, time_ps, width_ps, true);
}

void pnl_clock_watch_jump(struct pnl_clock_watch *watch, int64_t time_ps)
{
    if (watch->usual_ps)
        note_stray(watch, watch->last_ps, time_ps - watch->last_ps, false);
}

bool pnl_clock_watch_has_stopped(const struct pnl_clock_watch *watch, int64_t time_ps)
{
    return watch->usual_ps && (time_ps - watch->last_ps) / watch->stop_periods > watch->usual_ps;
}

static void end_stretch(struct pnl_clock_watch *w)
{
    const struct pnl_stretch stretch = {w->last_ps - w->stretch_from_ps, w->stretch_from_ps};
    const int64_t step = llabs(stretch.length_ps - w->previous_length_ps);
    if (!w->fastest.length_ps || stretch.length_ps < w->fastest.length_ps)
        w->fastest = stretch;
    if (stretch.length_ps > w->slowest.length_ps)
        w->slowest = stretch;
    if (w->previous_length_ps && step > w->largest_step_ps)
        w->largest_step_ps = step;
    w->previous_length_ps = stretch.length_ps;
    w->stretch_from_ps = w->last_ps;
    w->left = PNL_STRETCH_PERIODS;
}

static void take_period(struct pnl_clock_watch *w, int64_t time_ps)
{
    const int64_t period = time_ps - w->last_ps;
    if ((uint64_t)(period - w->shortest_ps) >= w->spread_ps)
        note_stray(w, w->last_ps, period, false);
    w->last_ps = time_ps;
    if (--w->left == 0)
        end_stretch(w);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* The nominal period is the median of the first periods, which are then checked like the rest. A
 * testbench does not state its precision, so whole nanoseconds are assumed to be rounded. */
static void learn_period(struct pnl_clock_watch *w)
{
    int64_t periods[PNL_COUNT(w->first_ps) - 1];
    bool whole_ns = true;
    for (size_t i = 0; i < PNL_COUNT(periods); i++) {
        periods[i] = w->first_ps[i + 1] - w->first_ps[i];
        whole_ns &= periods[i] % NANOSECOND == 0;
    }
    qsort(periods, PNL_COUNT(periods), sizeof *periods, compare_times);
    const int64_t usual = w->usual_ps = w->learnt_ps = periods[PNL_COUNT(periods) / 2];
    if (whole_ns && usual >= 3LL * NANOSECOND && w->slack_ps < NANOSECOND)
        w->slack_ps = NANOSECOND;
    const int64_t plain = usual / 100 * PERIOD_PERCENT,
                  rounded = usual / 100 * SPREAD_PERCENT + w->slack_ps;
    const int64_t tolerance = plain > rounded ? plain : rounded;
    w->shortest_ps = usual - tolerance;
    w->spread_ps = 2 * (uint64_t)tolerance + 1;
    w->last_ps = w->stretch_from_ps = w->first_ps[0];
    w->left = PNL_STRETCH_PERIODS;
    for (size_t i = 1; i < PNL_COUNT(w->first_ps); i++)
        take_period(w, w->first_ps[i]);
}

bool pnl_clock_watch_unusual(struct pnl_clock_watch *watch, int64_t time_ps)
{
    struct pnl_clock_watch *w = watch;
    if (time_ps < 0) {
        w->last_ps = time_ps;
        w->shortest_ps = 0;
        w->spread_ps = 1;
        w->left = INT64_MAX;
    } else if (w->first_count < PNL_COUNT(w->first_ps)) {
        w->last_ps = w->first_ps[w->first_count++] = time_ps;
        if (w->first_count == PNL_COUNT(w->first_ps))
            learn_period(w);
    } else if (pnl_clock_watch_has_stopped(w, time_ps)) {
        return false;
    } else {
        take_period(w, time_ps);
    }
    return true;
}

double pnl_clock_watch_swing(const struct pnl_clock_watch *watch)
{
    const double fast = (double)watch->fastest.length_ps, slow = (double)watch->slowest.length_ps;
    const double swing = slow - fast - 2 * (double)watch->slack_ps;
    return swing > 0 ? 2 * swing / (fast + slow) : 0;
}
