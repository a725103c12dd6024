#include "effects.h"

#include <string.h>

#include "base/text.h"
#include "vpanel/power/monitor.h"
#include "waive.h"

static enum pnl_effect worse(enum pnl_effect a, enum pnl_effect b)
{
    return a > b ? a : b;
}

/* Datasheets and EDIDs round these rates to whole `step`s. */
static bool rate_is_outside(struct pnl_range range, int64_t clock_hz, int64_t clocks, int64_t step)
{
    const double hz = (double)clock_hz / (double)clocks;
    return range.stated &&
           (hz <= (double)(range.min - step) || hz >= (double)range.max + (double)step);
}

static bool rates_are_outside(const struct pnl_measured *timing, const struct pnl_limits *limits)
{
    const int64_t line = timing->h.total;
    const int64_t lines = timing->v.total;
    return line > 0 &&
           (rate_is_outside(limits->line_rate, timing->clock_hz, line, 1000) ||
            (lines > 0 && rate_is_outside(limits->refresh, timing->clock_hz, line * lines, 1)));
}

static bool frame_size_is_outside(const struct pnl_measured *timing,
                                  const struct pnl_limits *limits)
{
    return limits->clock_at_60_hz.stated && timing->h.total > 0 && timing->v.total > 0 &&
           !pnl_range_holds(limits->clock_at_60_hz, 60LL * timing->h.total * timing->v.total);
}

/* Assumed: no panel follows a clock of under half its rate, or over twice. */
static bool clock_is_far_off(const struct pnl_verdict *verdict)
{
    const int64_t hz = verdict->timing.clock_hz;
    return verdict->mode && hz > 0 &&
           (2 * hz < verdict->mode->clock_hz || hz > 2 * verdict->mode->clock_hz);
}

/* For an error: inside a stated range, the judge gives only a warning. */
static bool is_outside_limits(const struct pnl_verdict *verdict, enum pnl_code code)
{
    const struct pnl_limits *limits = &verdict->limits;
    switch (code) {
    case PNL_CODE_H_FRONT:
        return limits->h.front.stated;
    case PNL_CODE_H_SYNC:
        return limits->h.sync.stated;
    case PNL_CODE_H_BACK:
        return limits->h.back.stated;
    case PNL_CODE_V_FRONT:
        return limits->v.front.stated;
    case PNL_CODE_V_SYNC:
        return limits->v.sync.stated;
    case PNL_CODE_V_BACK:
        return limits->v.back.stated;
    case PNL_CODE_H_TOTAL:
        return limits->h.total.stated || frame_size_is_outside(&verdict->timing, limits);
    case PNL_CODE_V_TOTAL:
        return limits->v.total.stated || frame_size_is_outside(&verdict->timing, limits);
    default:
        return limits->clock.stated || clock_is_far_off(verdict) ||
               rates_are_outside(&verdict->timing, limits);
    }
}

static bool is_supply_edge(enum pnl_event event)
{
    const char *name = pnl_event_names()[event];
    return pnl_starts_with(name, "vdd-") || pnl_starts_with(name, "vled-");
}

/* An interval that no supply bounds, such as from video to backlight, guards only the picture. */
static enum pnl_effect effect_of_interval(const struct pnl_verdict *verdict,
                                          const struct pnl_finding *finding)
{
    for (unsigned i = 0; verdict->power && i < verdict->power->interval_count; i++) {
        const struct pnl_interval_rule *rule = verdict->power->intervals[i].rule;
        if (strcmp(pnl_interval_code(rule->name).text, finding->code) == 0 &&
            !is_supply_edge(rule->from) && !is_supply_edge(rule->to))
            return PNL_EFFECT_WRONG_PICTURE;
    }
    return pnl_code_row(PNL_CODE_POWER_INTERVAL)->effect;
}

static enum pnl_effect own_effect(const struct pnl_verdict *verdict,
                                  const struct pnl_finding *finding)
{
    const enum pnl_code code = pnl_code_of(finding);
    const struct pnl_code_row *row = pnl_code_row(code);
    const enum pnl_effect usual = pnl_verdict_size_differs(verdict, finding)
                                      ? PNL_EFFECT_WRONG_PICTURE
                                      : pnl_finding_usual_effect(finding);
    if (finding->severity != PNL_ERROR)
        return usual;
    if (code == PNL_CODE_POWER_INTERVAL)
        return effect_of_interval(verdict, finding);
    if (row->worse_when == PNL_WORSE_OUTSIDE_LIMITS && is_outside_limits(verdict, code))
        return row->worse_effect;
    if (row->worse_when == PNL_WORSE_WITHOUT_VIDEO && !verdict->saw_video)
        return row->worse_effect;
    return usual;
}

enum pnl_effect pnl_verdict_effect(const struct pnl_verdict *verdict,
                                   const struct pnl_finding *finding)
{
    const struct pnl_consequences *folded = &verdict->consequences;
    enum pnl_effect effect = own_effect(verdict, finding);
    for (size_t i = 0; i < folded->findings.count; i++)
        if (&verdict->findings.items[folded->cause[i]] == finding)
            effect = worse(effect, own_effect(verdict, &folded->findings.items[i]));
    return effect;
}

enum pnl_effect pnl_verdict_worst_effect(const struct pnl_verdict *verdict)
{
    enum pnl_effect worst = PNL_EFFECT_NONE;
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(verdict, n)); n++)
        if (pnl_verdict_fails_on(verdict, f))
            worst = worse(worst, pnl_verdict_effect(verdict, f));
    return worst;
}
