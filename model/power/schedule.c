#include "schedule.h"

#include "link/edp_budget.h"

#define MS PNL_PS_PER_MS
#define LONGEST_GAP (60 * PNL_PS_PER_SECOND)

/* How long the link core takes to idle the link and power the panel down.
 */
#define LINK_DRAIN (415 * MS / 1000)

static bool is_edp_only(int event)
{
    return event >= PNL_HPD_HIGH && event <= PNL_TRAINING_END;
}

/* The source's events form a cycle, in the order of their enum. The panel's two events, black shown
 * and video shown, branch off it. */
static int event_before(int event, bool edp)
{
    if (event == PNL_BLACK_SHOWN || event == PNL_VIDEO_SHOWN)
        return event - 1;
    do
        event = (event + PNL_EVENTS - 1) % PNL_EVENTS;
    while (event == PNL_BLACK_SHOWN || event == PNL_VIDEO_SHOWN || (!edp && is_edp_only(event)));
    return event;
}

/* The gaps that a rule spans, from its end backwards. Returns 0 if our sequence does not lead from
 * its start to its end. */
static unsigned span_of(const struct pnl_interval_rule *rule, bool edp, int span[PNL_EVENTS])
{
    unsigned count = 0;
    for (int event = (int)rule->to; count < PNL_EVENTS; event = event_before(event, edp)) {
        if (event == (int)rule->from)
            return count;
        span[count++] = event;
    }
    return 0;
}

static int64_t usual_pwm_hz(const struct pnl_backlight_rules *backlight)
{
    const int64_t hz = backlight->typical_hz ? backlight->typical_hz : 1000;
    if (!backlight->frequency.stated)
        return hz;
    return hz < backlight->frequency.min   ? backlight->frequency.min
           : hz > backlight->frequency.max ? backlight->frequency.max
                                           : hz;
}

/* -1 where the rule demands nothing. */
static int64_t time_with_margin(const struct pnl_interval_rule *rule,
                                const struct pnl_backlight_rules *backlight)
{
    const int64_t hz = usual_pwm_hz(backlight) > 0 ? usual_pwm_hz(backlight) : 1;
    const int64_t periods =
        (rule->advised_pwm_periods < 10000 ? rule->advised_pwm_periods : 10000) *
        PNL_PS_PER_SECOND / hz;
    int64_t least = rule->advised.min > rule->limits.min ? rule->advised.min : rule->limits.min;
    least = periods > least ? periods : least;
    if (rule->limits.max != PNL_UNBOUNDED)
        return least < rule->limits.max ? least + (rule->limits.max - least) / 10
                                        : rule->limits.max;
    return rule->limits.stated || least ? least + least / 100 + MS : -1;
}

/* Fits the span to `time` by changing one gap. If the others alone are too long, all shrink. */
static void fit_span(struct pnl_power_schedule *s, const int *span, unsigned count, int64_t time,
                     bool must)
{
    int adjusted = span[0];
    int64_t others = 0;
    for (unsigned i = 0; i < count; i++)
        adjusted = span[i] == PNL_VLED_RISE_10 ||
                           (span[i] == PNL_VIDEO_OFF && adjusted != PNL_VLED_RISE_10)
                       ? span[i]
                       : adjusted;
    for (unsigned i = 0; i < count; i++)
        others += span[i] == adjusted ? 0 : s->gaps[span[i]];
    for (unsigned i = 0; must && others > time && i < count; i++)
        s->gaps[span[i]] =
            (int64_t)pnl_scale((uint64_t)s->gaps[span[i]], (uint64_t)time, (uint64_t)others);
    s->gaps[adjusted] = time > others ? time - others : 0;
}

bool pnl_power_schedule(const struct pnl_panel *panel, enum pnl_link_kind kind,
                        const struct pnl_delay *delays, size_t delay_count,
                        struct pnl_power_schedule *schedule, struct pnl_error *error)
{
    const bool edp = kind == PNL_LINK_EDP;
    for (int event = 0; event < PNL_EVENTS; event++)
        schedule->gaps[event] = event == PNL_TRAINING_START || event == PNL_TRAINING_END ? 0 : MS;
    /* Safe defaults, for times that the panel does not specify. */
    schedule->gaps[PNL_VDD_RISE_10] = 510 * MS;
    schedule->gaps[PNL_VLED_RISE_10] = (edp ? 50 : 200) * MS;
    schedule->gaps[PNL_VIDEO_OFF] = (edp ? 1 : 200) * MS;

    /* Rules that span few gaps go first, so that a wider one gets the time that is left. */
    for (unsigned width = 0; width < PNL_EVENTS; width++)
        for (const struct pnl_interval_rule *rule = panel->power.intervals;
             rule < panel->power.intervals + panel->power.interval_count; rule++) {
            int span[PNL_EVENTS];
            int64_t time = time_with_margin(rule, &panel->power.backlight);
            bool given = false;
            if (span_of(rule, edp, span) != width)
                continue;
            for (size_t i = 0; i < delay_count; i++) {
                time = delays[i].rule == rule ? delays[i].time_ps : time;
                given |= delays[i].rule == rule;
            }
            if (time > LONGEST_GAP || (given && !width))
                return PNL_FAIL(error, "%s %s", rule->name,
                                width ? "is past the limit of 60 s"
                                      : "joins edges that the sequencer cannot time");
            if (time >= 0 && width)
                fit_span(schedule, span, width, time, given);
        }
    return true;
}

static uint32_t clocks_of(int64_t time_ps)
{
    return time_ps > 0 ? (uint32_t)(time_ps / PNL_CONTROL_CLOCK_PS) : 0;
}

/* A linear ramp reaches 10 % after 1/8 of its 10-to-90 % time, and 90 % after 9/8. */
static struct pnl_sequencer_times sequencer_times(const int64_t *gap, bool edp)
{
    return (struct pnl_sequencer_times){
        .up = {clocks_of(gap[PNL_VDD_RISE_10] + gap[PNL_VDD_FALL_10] * 9 / 8 -
                         gap[PNL_VDD_RISE_90] / 8),
               clocks_of(gap[PNL_VDD_RISE_90] * 9 / 8 + (edp ? 0 : gap[PNL_VIDEO_ON])),
               clocks_of(gap[PNL_VLED_RISE_10] - gap[PNL_VLED_RISE_90] / 8),
               clocks_of(gap[PNL_VLED_RISE_90] * 9 / 8 + gap[PNL_PWM_ON]),
               clocks_of(gap[PNL_LED_ON]), clocks_of(gap[PNL_DUTY_LOW])},
        .down = {clocks_of(gap[PNL_VDD_FALL_90] - gap[PNL_VDD_FALL_10] / 8 -
                           (edp ? LINK_DRAIN : 0)),
                 clocks_of(gap[PNL_VLED_FALL_10] * 9 / 8 + gap[PNL_VIDEO_OFF]),
                 clocks_of(gap[PNL_VLED_FALL_90] - gap[PNL_VLED_FALL_10] / 8),
                 clocks_of(gap[PNL_PWM_OFF])},
    };
}

static void set_pwm(struct pnl_control_settings *s, const struct pnl_backlight_rules *rules,
                    int64_t hz)
{
    const int64_t clock_hz = 1000000LL * PNL_CLOCKS_PER_US, whole = 1000000;
    const int64_t period = hz < 1 ? clock_hz : hz > clock_hz / 2 ? 2 : (clock_hz + hz / 2) / hz;
    int64_t least = rules->duty.min,
            most = rules->duty.stated && rules->duty.max < whole ? rules->duty.max : whole;
    if (hz >= rules->low_duty_hz && rules->low_duty > least)
        least = rules->low_duty;
    least = least < most ? (least * period + whole - 1) / whole : most * period / whole;
    most = most * period / whole;
    s->pwm_period = (uint32_t)period;
    s->pwm_most = (uint32_t)(most > 1 ? most : 1);
    s->pwm_least = (uint32_t)(least < 1 ? 1 : least < s->pwm_most ? least : s->pwm_most);
    const int64_t start = rules->start_duty && rules->start_duty < whole
                              ? (rules->start_duty + whole / 20) * period / whole
                              : 0;
    s->pwm_start_least = (uint32_t)(start < s->pwm_least  ? s->pwm_least
                                    : start < s->pwm_most ? start
                                                          : s->pwm_most);
}

uint32_t pnl_control_rates_for(const struct pnl_mode *mode, const struct pnl_link *link,
                               int64_t spread_ppm)
{
    struct pnl_edp_budget budget;
    uint32_t rates = 0;
    struct pnl_edp_format format = link->edp;
    for (format.rate = 0; link->kind == PNL_LINK_EDP && format.rate < PNL_EDP_RATES; format.rate++)
        if (pnl_edp_spread_budget(mode, &format, link->bpc, spread_ppm, &budget, NULL))
            rates |= 1U << pnl_edp_rate_row(format.rate)->code;
    return rates;
}

/* The packet that starts self refresh follows the last active line, so one line is lost. */
static uint16_t vblank_us(const struct pnl_mode *mode)
{
    const int64_t lines = pnl_axis_total(&mode->v) - mode->v.active - 1;
    const int64_t us = lines * pnl_axis_total(&mode->h) * 1000000 / mode->clock_hz;
    return (uint16_t)(us < UINT16_MAX ? us : UINT16_MAX);
}

struct pnl_control_settings pnl_control_settings_for(const struct pnl_panel *panel,
                                                     const struct pnl_mode *mode,
                                                     const struct pnl_link *link,
                                                     const struct pnl_power_schedule *schedule,
                                                     int64_t pwm_hz)
{
    const int64_t *gap = schedule->gaps,
                  hz = pwm_hz ? pwm_hz : usual_pwm_hz(&panel->power.backlight);
    const unsigned first_rate = pnl_edp_rate_row(link->edp.rate)->code;
    struct pnl_control_settings settings = {
        .edp = link->kind == PNL_LINK_EDP,
        .times = sequencer_times(gap, link->kind == PNL_LINK_EDP),
        .link = {.wanted = {.rates =
                                pnl_control_rates_for(mode, link, 0) & ((2U << first_rate) - 1),
                            .first_rate = first_rate,
                            .lanes = link->edp.lanes,
                            .most_swing = 3,
                            .most_emphasis = 3,
                            .enhanced = link->edp.enhanced,
                            .assr = link->edp.assr,
                            .tps4 = true},
                 .vblank_us = vblank_us(mode),
                 .aux_backlight = true,
                 .light_cycles = (uint32_t)(27000000 / (hz > 2 ? hz : 2)),
                 .hpd_patience = clocks_of(500 * MS),
                 .before_training = clocks_of(gap[PNL_TRAINING_START]),
                 .training_time = clocks_of(gap[PNL_TRAINING_END]),
                 .before_video = clocks_of(gap[PNL_VIDEO_ON])},
    };
    if (settings.edp) { /* Video starts at its first active line, after one vertical blanking. */
        const uint32_t lead =
            clocks_of((int64_t)pnl_scale((uint64_t)(pnl_axis_total(&mode->v) - mode->v.active + 1) *
                                             (uint64_t)pnl_axis_total(&mode->h),
                                         PNL_PS_PER_SECOND, (uint64_t)mode->clock_hz));
        settings.times.up[PNL_RUNG_LINK] += lead;
        settings.link.before_video -=
            lead < settings.link.before_video ? lead : settings.link.before_video;
    }
    set_pwm(&settings, &panel->power.backlight, hz);
    return settings;
}

static void rescale(uint32_t *clocks, unsigned per_us, bool round_up)
{
    *clocks = (uint32_t)(((uint64_t)*clocks * per_us + (round_up ? PNL_CLOCKS_PER_US - 1 : 0)) /
                         PNL_CLOCKS_PER_US);
}

void pnl_control_settings_rescale(struct pnl_control_settings *settings, unsigned per_us)
{
    struct pnl_control_settings *s = settings;
    uint32_t *const others[] = {&s->pwm_period,         &s->pwm_high,
                                &s->pwm_most,           &s->link.hpd_blind,
                                &s->link.hpd_patience,  &s->link.before_training,
                                &s->link.training_time, &s->link.before_video};
    for (size_t i = 0; i < PNL_COUNT(s->times.up); i++)
        rescale(&s->times.up[i], per_us, false);
    for (size_t i = 0; i < PNL_COUNT(s->times.down); i++)
        rescale(&s->times.down[i], per_us, false);
    for (size_t i = 0; i < PNL_COUNT(others); i++)
        rescale(others[i], per_us, false);
    rescale(&s->pwm_least, per_us, true);
    rescale(&s->pwm_start_least, per_us, true);
}
