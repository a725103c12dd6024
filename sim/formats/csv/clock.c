/* clock.c: works out what a CSV's time column counts, and the period of its samples. */
#include <math.h>
#include <stdlib.h>

#include "base/quantity.h"
#include "base/text.h"
#include "csv.h"
#include "support/process.h"

enum { MAX_TIMES = 4096, MAX_PARTS = 4096 };

struct times {
    struct instant items[MAX_TIMES];
    size_t count;
    bool has_fractions;
};

double csv_since_start(const struct csv *csv, struct instant instant)
{
    return (double)(instant.whole - csv->clock.start.whole) +
           (double)(instant.picos - csv->clock.start.picos) / 1e12;
}

int64_t csv_time_ps(const struct csv *csv, struct instant instant)
{
    const int64_t unit = csv->clock.unit_ps, parts = PNL_PS_PER_SECOND / unit;
    if (fabs(csv_since_start(csv, instant)) * (double)unit > (double)LATEST_DUMP_PS)
        return instant.whole < csv->clock.start.whole ? -1 : LATEST_DUMP_PS;
    return (instant.whole - csv->clock.start.whole) * unit + (instant.picos + parts / 2) / parts -
           (csv->clock.start.picos + parts / 2) / parts;
}

static void collect_times(struct csv *csv, const struct input *input, struct times *times)
{
    for (const char *at = input->at; at < input->end && times->count < MAX_TIMES;) {
        struct instant *instant = &times->items[times->count];
        struct line line;
        at = line_take(&line, at, input->end);
        if (csv_is_blank_or_comment(csv, line) || (ptrdiff_t)csv->cells.count <= csv->time_column ||
            !number_parse_instant(csv->cells.items[csv->time_column], instant))
            continue;
        times->has_fractions |= times->count < 16 && instant->picos % PNL_PS_PER_SECOND != 0;
        times->count++;
    }
    csv->clock.start = times->items[0];
}

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}

struct bounds {
    double low, high;
};

/* Narrows the bounds, given a time that is a whole number of periods, give or take `resolution`.
 * False if no period within them fits. */
static bool narrow(struct bounds *period, double time, double resolution)
{
    const double least = ceil((time - resolution) / period->high),
                 most = floor((time + resolution) / period->low);
    if (least == most && least > 0)
        *period = (struct bounds){fmax(period->low, (time - resolution) / least),
                                  fmin(period->high, (time + resolution) / least)};
    return least <= most;
}

static int by_size(const void *left, const void *right)
{
    const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* The longest period of which all `spans` are multiples, up to rounding, or 0. The spans are
 * sorted, so each narrows the bounds enough to count the periods in the next. */
static double rounded_period(const int64_t *spans, size_t count, double resolution)
{
    for (int parts = 1; parts <= MAX_PARTS && (double)spans[0] / parts > 3 * resolution; parts++) {
        struct bounds period = {((double)spans[0] - resolution) / parts,
                                ((double)spans[0] + resolution) / parts};
        size_t i = 1;
        while (i < count && narrow(&period, (double)spans[i], resolution))
            i++;
        if (i == count)
            return (period.low + period.high) / 2;
    }
    return 0;
}

/* Infers the sample rate from the times, which are whole periods apart. At rates such as 24 MHz
 * they are rounded in the last decimal. */
static int64_t rate_of_times(const struct csv *csv, const struct times *times)
{
    int64_t *spans = must_allocate(2 * times->count + 1, sizeof *spans), resolution = 0, before = 0;
    size_t count = 0;
    for (size_t i = 1; i < times->count; i++) {
        const int64_t time_ps = csv_time_ps(csv, times->items[i]);
        if (time_ps <= before)
            continue;
        spans[count++] = time_ps - before;
        spans[count++] = before = time_ps;
        resolution = common_divisor(time_ps, resolution);
    }
    qsort(spans, count, sizeof *spans, by_size);
    double period =
        count > 32 && resolution <= 1000 ? rounded_period(spans, count, (double)resolution) : 0;
    free(spans);
    period = period > 0 ? period : resolution ? (double)resolution : 1000;
    return llround(fmax(1e12 / period, 1));
}

/* sigrok uses the largest unit that is no longer than a period. Version 0.5 rounds the period
 * down. */
static double sigrok_step(const struct csv *csv, const struct times *times, int64_t hz)
{
    int64_t resolution = 0, per_second = 1;
    for (size_t i = 1; i < times->count; i++)
        resolution = common_divisor(times->items[i].whole - times->items[0].whole, resolution);
    while (per_second < hz)
        per_second *= 1000;
    if (!hz || pnl_starts_with(csv->columns[csv->time_column].name, "sample"))
        return hz || !resolution ? 1 : (double)resolution;
    const int64_t rounded_down = per_second / hz;
    return resolution % rounded_down == 0 ? (double)rounded_down : (double)per_second / (double)hz;
}

/* An on-chip analyser's time counts samples, whatever unit and step the file claims. */
static double on_chip_step(const struct csv *csv, const struct times *times)
{
    double least = 0;
    for (size_t i = 1; i < times->count && i < 8; i++) {
        const double step =
            csv_since_start(csv, times->items[i]) - csv_since_start(csv, times->items[i - 1]);
        least = step > 0 && (least <= 0 || step < least) ? step : least;
    }
    return least > 0 && csv->dialect != DIALECT_ILA ? least : 1;
}

void csv_set_clock(struct csv *csv, struct dump *dump)
{
    struct times *times = must_allocate(1, sizeof *times);
    const bool on_chip = csv->dialect == DIALECT_ILA || csv->dialect == DIALECT_SIGNALTAP;
    const int64_t stated_hz = csv->stated_hz ? csv->stated_hz : dump->hints.sample_hz;
    if (csv->time_column >= 0)
        collect_times(csv, &dump->input, times);
    if (csv->dialect == DIALECT_SIGROK && times->has_fractions)
        csv->clock.unit_ps = PNL_PS_PER_SECOND;
    csv->clock.counts = on_chip && !times->has_fractions;
    if (on_chip)
        csv->clock.step = on_chip_step(csv, times);
    else if (csv->time_column >= 0 && !csv->clock.unit_ps)
        csv->clock.step = sigrok_step(csv, times, stated_hz);
    const bool derived = csv->clock.unit_ps && !stated_hz;
    const int64_t hz = derived ? rate_of_times(csv, times) : csv->stated_hz;
    dump_set_rows(dump, on_chip ? DUMP_PER_CLOCK : DUMP_SAMPLED, hz);
    if (derived)
        pnl_findings_add(&dump->findings, PNL_CODE_SAMPLE_RATE_GUESSED, PNL_NO_TIME,
                         "The file gives no sample rate. Its times fit %.4g MHz, and edges may be "
                         "one such sample off. Override it with --sample-rate.",
                         (double)hz / 1e6);
    free(times);
}
