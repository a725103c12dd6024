/* levels.c: compares the supplies' voltages with the panel's limits. Ramps are left to the
 * intervals. */
#include "base/text.h"
#include "log.h"

/* Twice the longest ramp that the datasheets allow. */
#define LONGEST_REST_PS (20 * PNL_PS_PER_MS)

/* For this long after or before a ramp, noise may take a supply this far below its least. */
#define SETTLING_PS PNL_PS_PER_MS
#define NOISE 0.02

/* A supply rests while it stays within this share of one level. */
#define RIPPLE 0.1

/* Limits are in whole millivolts. */
#define ROUNDING_VOLTS 0.0005

static const char *const names[] = {"VDD", "The LED supply"};

struct supply {
    const struct pnl_power_monitor *monitor;
    enum pnl_supply which;
    const struct pnl_supply_sample *samples;
    size_t count;
    struct pnl_range limits;
    double least, off; /* In volts. */
    int64_t end_ps;
};

/* The samples from `first` up to, but without, `end`. */
struct stretch {
    size_t first, end;
};

static int64_t time_at(const struct supply *s, size_t sample)
{
    return sample < s->count ? s->samples[sample].time_ps : s->end_ps;
}

static int64_t length_of(const struct supply *s, struct stretch stretch)
{
    return time_at(s, stretch.end) - time_at(s, stretch.first);
}

static bool is_in_use(const struct supply *s, struct stretch stretch)
{
    return length_of(s, stretch) > 0 &&
           pnl_power_is_in_use(s->monitor, s->which, time_at(s, stretch.first),
                               time_at(s, stretch.end) - 1);
}

/* The sample with the highest voltage if `sign` is 1, and with the lowest if it is -1. */
static size_t extreme(const struct supply *s, struct stretch stretch, int sign)
{
    size_t found = stretch.first;
    for (size_t i = stretch.first; i < stretch.end; i++)
        if (sign * s->samples[i].volts > sign * s->samples[found].volts)
            found = i;
    return found;
}

static struct stretch longest_rest(const struct supply *s, struct stretch within)
{
    struct stretch longest = {within.first, within.first};
    for (struct stretch rest = longest; rest.first < within.end; rest.first = rest.end) {
        const double level = s->samples[rest.first].volts;
        while (rest.end < within.end && s->samples[rest.end].volts >= level * (1 - RIPPLE) &&
               s->samples[rest.end].volts <= level * (1 + RIPPLE))
            rest.end++;
        if (length_of(s, rest) > length_of(s, longest))
            longest = rest;
    }
    return longest;
}

static void report(const struct supply *s, const char *verb, size_t sample,
                   struct pnl_findings *findings)
{
    pnl_findings_count(findings, PNL_CODE_POWER_SUPPLY_LEVEL, s->samples[sample].time_ps,
                       "%s %s %.4g V, outside the panel's limits of %s.", names[s->which], verb,
                       s->samples[sample].volts, pnl_format_range(s->limits, PNL_UNIT_MV).text);
}

/* In a ramp, no one level takes a quarter of the time. */
static void judge_ramp(const struct supply *s, struct stretch ramp, struct pnl_findings *findings)
{
    const struct stretch rest = longest_rest(s, ramp);
    size_t middle = rest.first;
    while (length_of(s, (struct stretch){rest.first, middle + 1}) < length_of(s, rest) / 2)
        middle++;
    if (length_of(s, rest) > length_of(s, ramp) / 4 &&
        (length_of(s, rest) > LONGEST_REST_PS || is_in_use(s, rest)))
        report(s, "stays at", middle, findings);
}

/* The LED supply may be switched off, and on again before it has drained. */
static void judge_dip(const struct supply *s, struct stretch dip, struct stretch up,
                      struct pnl_findings *findings)
{
    const size_t lowest = extreme(s, dip, -1);
    const bool after_ramp = time_at(s, dip.end) - time_at(s, up.first) < SETTLING_PS && up.first,
               before_ramp =
                   time_at(s, up.end) - time_at(s, dip.first) < SETTLING_PS && up.end < s->count;
    if ((after_ramp || before_ramp) && s->samples[lowest].volts > s->least * (1 - NOISE))
        return;
    if (s->which == PNL_SUPPLY_VDD || is_in_use(s, dip))
        report(s, "sags to", lowest, findings);
    else
        judge_ramp(s, dip, findings);
}

/* Judges one time for which the supply is not off. */
static void judge_cycle(const struct supply *s, struct stretch on, struct pnl_findings *findings)
{
    struct stretch up = on; /* From reaching its least to leaving it for good. */
    while (up.first < up.end && s->samples[up.first].volts < s->least)
        up.first++;
    while (up.first < up.end && s->samples[up.end - 1].volts < s->least)
        up.end--;
    const size_t highest = extreme(s, on, 1);
    if (s->samples[highest].volts > (double)s->limits.max / 1000 + ROUNDING_VOLTS)
        report(s, "rises to", highest, findings);
    if (up.first == up.end && is_in_use(s, on)) {
        report(s, "reaches only", highest, findings);
        return;
    }
    judge_ramp(s, (struct stretch){on.first, up.first}, findings);
    for (struct stretch dip = {up.first, up.first}; dip.first < up.end; dip.first = ++dip.end) {
        while (s->samples[dip.end].volts < s->least)
            dip.end++;
        if (dip.end > dip.first)
            judge_dip(s, dip, up, findings);
    }
    judge_ramp(s, (struct stretch){up.end, on.end}, findings);
}

static void judge_supply(const struct pnl_power_monitor *m, enum pnl_supply which, int64_t end_ps,
                         struct pnl_findings *findings)
{
    const struct pnl_supply_trace *trace = &m->supplies[which];
    const struct pnl_range limits = m->rules->supplies[which].limits;
    const struct supply s = {.monitor = m,
                             .which = which,
                             .samples = trace->samples,
                             .count = trace->count,
                             .limits = limits,
                             .least = (double)limits.min / 1000 - ROUNDING_VOLTS,
                             .off = pnl_supply_off_volts(trace),
                             .end_ps = end_ps};
    for (struct stretch on = {0, 0}; on.first < s.count; on.first = ++on.end) {
        while (on.end < s.count && s.samples[on.end].volts > s.off)
            on.end++;
        if (on.end > on.first)
            judge_cycle(&s, on, findings);
    }
}

void pnl_power_judge_levels(const struct pnl_power_monitor *monitor, int64_t end_ps,
                            struct pnl_findings *findings)
{
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        struct pnl_findings of_supply = {0};
        if (monitor->rules->supplies[which].limits.stated && !monitor->supplies[which].is_switch)
            judge_supply(monitor, which, end_ps, &of_supply);
        pnl_findings_append(findings, &of_supply);
    }
}

void pnl_power_list_unchecked_levels(const struct pnl_power_monitor *monitor,
                                     struct pnl_unchecked *list)
{
    char reasons[sizeof list->items[0].how] = "";
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        const struct pnl_supply_trace *trace = &monitor->supplies[which];
        const struct pnl_range limits = monitor->rules->supplies[which].limits;
        const char *reason = !limits.stated     ? "has no limits; add [supply] to a panel file"
                             : trace->is_switch ? "is only a switch; dump it as a real, in volts"
                             : trace->peak < (double)limits.min / 1000 - ROUNDING_VOLTS
                                 ? "is never seen at its level"
                                 : NULL;
        if (trace->count && reason)
            pnl_append(reasons, sizeof reasons, "%s%s %s.", *reasons ? " " : "", names[which],
                       reason);
    }
    if (*reasons)
        pnl_unchecked_add(list, "supply-levels", "%s", reasons);
}
