/* csv_clock.c: works out what a CSV's time column counts, and the period of its samples. */
#include <math.h>
#include <stdlib.h>

#include "base/quantity.h"
#include "base/text.h"
#include "csv.h"
#include "io/process.h"

enum { MOST_TIMES = 4096 };

struct times {
    struct instant items[MOST_TIMES];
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

static void gather_times(struct csv *csv, const struct input *input, struct times *times)
{
    for (const char *at = input->at; at < input->end && times->count < MOST_TIMES;) {
        struct instant *instant = &times->items[times->count];
        struct line line;
        at = line_take(&line, at, input->end);
        if (csv_is_no_row(csv, line) || (ptrdiff_t)csv->cells.count <= csv->time_column ||
            !number_parse_instant(csv->cells.items[csv->time_column], instant))
            continue;
        times->has_fractions |= instant->picos % PNL_PS_PER_SECOND != 0;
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

/* The file does not give its rate. Times are whole periods apart, or where the period is no whole
 * number of the last decimal, nearly so at one of the rates that analysers have. */
static int64_t rate_of_times(const struct csv *csv, const struct times *times)
{
    static const double megahertz[] = {1.5, 3, 6, 12, 16, 24, 32, 48, 80, 96, 160, 240, 320, 400};
    int64_t grain = 0;
    for (size_t i = 1; i < times->count; i++)
        grain = common_divisor(csv_time_ps(csv, times->items[i]), grain);
    for (size_t rate = 0; rate < PNL_COUNT(megahertz) && times->count > 16; rate++) {
        const double period = 1e6 / megahertz[rate];
        bool fits = grain <= 1000 && period > 2.0 * (double)grain;
        for (size_t i = 1; i < times->count && fits; i++)
            fits = fabs(remainder((double)csv_time_ps(csv, times->items[i]), period)) <
                   fmin((double)grain, period / 2 - (double)grain / 2);
        if (fits)
            return (int64_t)(1e6 * megahertz[rate]);
    }
    return grain && grain < PNL_PS_PER_SECOND ? (PNL_PS_PER_SECOND + grain / 2) / grain
                                              : 1000000000;
}

/* sigrok counts in the largest unit that a period has one of, and 0.5 rounds the period down. */
static double sigrok_step(const struct csv *csv, const struct times *times, int64_t hz)
{
    int64_t grain = 0, per_second = 1;
    for (size_t i = 1; i < times->count; i++)
        grain = common_divisor(times->items[i].whole - times->items[0].whole, grain);
    while (per_second < hz)
        per_second *= 1000;
    if (!hz || pnl_starts_with(csv->columns[csv->time_column].name, "sample"))
        return hz || !grain ? 1 : (double)grain;
    const int64_t rounded_down = per_second / hz;
    return grain % rounded_down == 0 ? (double)rounded_down : (double)per_second / (double)hz;
}

/* An on-chip analyser's time is the number of the sample, whatever unit and step the file claims.
 */
static double usual_step(const struct csv *csv, const struct times *times)
{
    double least = 0;
    for (size_t i = 1; i < times->count && i < 8; i++) {
        const double step =
            csv_since_start(csv, times->items[i]) - csv_since_start(csv, times->items[i - 1]);
        least = step > 0 && (!least || step < least) ? step : least;
    }
    return least && csv->dialect != DIALECT_ILA ? least : 1;
}

void csv_set_clock(struct csv *csv, struct dump *dump)
{
    struct times *times = must_allocate(1, sizeof *times);
    const bool on_chip = csv->dialect == DIALECT_ILA || csv->dialect == DIALECT_SIGNALTAP;
    const int64_t stated_hz = csv->stated_hz ? csv->stated_hz : dump->hints.sample_hz;
    if (csv->time_column >= 0)
        gather_times(csv, &dump->input, times);
    if (csv->dialect == DIALECT_SIGROK && times->has_fractions)
        csv->clock.unit_ps = PNL_PS_PER_SECOND;
    if (on_chip)
        csv->clock.step = usual_step(csv, times);
    else if (csv->time_column >= 0 && !csv->clock.unit_ps)
        csv->clock.step = sigrok_step(csv, times, stated_hz);
    dump_set_rows(dump, on_chip ? DUMP_PER_CLOCK : DUMP_SAMPLED,
                  csv->stated_hz || !csv->clock.unit_ps ? csv->stated_hz
                                                        : rate_of_times(csv, times));
    free(times);
}
