#include "clock_monitor.h"

#include <stdlib.h>

#include "base/error.h"

/* PERIOD_PERCENT covers spread spectrum and jitter. With coarse times, the tolerance is
 * SPREAD_PERCENT plus the rounding error. */
enum { PERIOD_PERCENT = 10, SPREAD_PERCENT = 6, MIN_SLACK_PS = 100, NANOSECOND = 1000 };

void pnl_clock_monitor_init(struct pnl_clock_monitor *monitor, int64_t slack_ps,
                            int64_t stop_periods)
{
    *monitor = (struct pnl_clock_monitor){
        .slack_ps = slack_ps > MIN_SLACK_PS ? slack_ps : MIN_SLACK_PS,
        .stop_periods = stop_periods > PNL_WINDOW_PERIODS ? stop_periods : PNL_WINDOW_PERIODS};
}

void pnl_clock_monitor_restart(struct pnl_clock_monitor *monitor)
{
    monitor->spread_ps = monitor->first_count = 0;
    monitor->nominal_ps = monitor->previous_length_ps = 0;
}

static void note_outlier(struct pnl_clock_monitor *w, int64_t time_ps, int64_t length_ps)
{
    if (!w->outliers.count)
        w->outlier_ps = length_ps;
    pnl_occurrences_add(&w->outliers, time_ps);
}

void pnl_clock_monitor_runt(struct pnl_clock_monitor *monitor, int64_t time_ps, int64_t width_ps)
{
    if (!monitor->runts.count)
        monitor->runt_ps = width_ps;
    pnl_occurrences_add(&monitor->runts, time_ps);
}

void pnl_clock_monitor_jump(struct pnl_clock_monitor *monitor, int64_t time_ps)
{
    if (monitor->nominal_ps)
        note_outlier(monitor, monitor->last_ps, time_ps - monitor->last_ps);
}

bool pnl_clock_monitor_has_stopped(const struct pnl_clock_monitor *monitor, int64_t time_ps)
{
    return monitor->nominal_ps &&
           (time_ps - monitor->last_ps) / monitor->stop_periods > monitor->nominal_ps;
}

static void end_window(struct pnl_clock_monitor *w)
{
    const struct pnl_clock_window window = {w->last_ps - w->window_from_ps, w->window_from_ps};
    const int64_t step = llabs(window.length_ps - w->previous_length_ps);
    if (!w->fastest.length_ps || window.length_ps < w->fastest.length_ps)
        w->fastest = window;
    if (window.length_ps > w->slowest.length_ps)
        w->slowest = window;
    if (w->previous_length_ps && step > w->largest_step_ps)
        w->largest_step_ps = step;
    w->previous_length_ps = window.length_ps;
    w->window_from_ps = w->last_ps;
    w->left = PNL_WINDOW_PERIODS;
}

static void take_period(struct pnl_clock_monitor *w, int64_t time_ps)
{
    const int64_t period = time_ps - w->last_ps;
    if ((uint64_t)(period - w->shortest_ps) >= w->spread_ps)
        note_outlier(w, w->last_ps, period);
    w->last_ps = time_ps;
    if (--w->left == 0)
        end_window(w);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* The nominal period is the median of the first periods, which are then checked like the rest. A
 * testbench does not state its precision, so whole nanoseconds are assumed to be rounded. */
static void learn_period(struct pnl_clock_monitor *w)
{
    int64_t periods[PNL_COUNT(w->first_ps) - 1];
    bool whole_ns = true;
    for (size_t i = 0; i < PNL_COUNT(periods); i++) {
        periods[i] = w->first_ps[i + 1] - w->first_ps[i];
        whole_ns &= periods[i] % NANOSECOND == 0;
    }
    qsort(periods, PNL_COUNT(periods), sizeof *periods, compare_times);
    const int64_t usual = w->nominal_ps = w->learnt_ps = periods[PNL_COUNT(periods) / 2];
    if (whole_ns && usual >= 3LL * NANOSECOND && w->slack_ps < NANOSECOND)
        w->slack_ps = NANOSECOND;
    const int64_t plain = usual / 100 * PERIOD_PERCENT,
                  rounded = usual / 100 * SPREAD_PERCENT + w->slack_ps;
    const int64_t tolerance = plain > rounded ? plain : rounded;
    w->shortest_ps = usual - tolerance;
    w->spread_ps = 2 * (uint64_t)tolerance + 1;
    w->last_ps = w->window_from_ps = w->first_ps[0];
    w->left = PNL_WINDOW_PERIODS;
    for (size_t i = 1; i < PNL_COUNT(w->first_ps); i++)
        take_period(w, w->first_ps[i]);
}

bool pnl_clock_monitor_slow_edge(struct pnl_clock_monitor *monitor, int64_t time_ps)
{
    struct pnl_clock_monitor *w = monitor;
    if (time_ps < 0) {
        w->last_ps = time_ps;
        w->shortest_ps = 0;
        w->spread_ps = 1;
        w->left = INT64_MAX;
    } else if (w->first_count < PNL_COUNT(w->first_ps)) {
        w->last_ps = w->first_ps[w->first_count++] = time_ps;
        if (w->first_count == PNL_COUNT(w->first_ps))
            learn_period(w);
    } else if (pnl_clock_monitor_has_stopped(w, time_ps)) {
        return false;
    } else {
        take_period(w, time_ps);
    }
    return true;
}

double pnl_clock_monitor_variation(const struct pnl_clock_monitor *monitor)
{
    const double fast = (double)monitor->fastest.length_ps,
                 slow = (double)monitor->slowest.length_ps;
    const double variation = slow - fast - 2 * (double)monitor->slack_ps;
    return variation > 0 ? 2 * variation / (fast + slow) : 0;
}
