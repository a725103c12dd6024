/* monitor.c: turns pins into events, and checks the PWM as it goes. */
#include <stdlib.h>

#include "log.h"

#define WHOLE_DUTY 1000000

/* For a panel that states no least frequency. */
#define LONGEST_PERIOD_PS (50 * PNL_PS_PER_MS)

struct pnl_power_monitor *pnl_power_monitor_new(const struct pnl_power_rules *rules)
{
    struct pnl_power_monitor *monitor = calloc(1, sizeof *monitor);
    if (monitor) {
        monitor->rules = rules ? rules : &monitor->no_rules;
        monitor->input_ps = -PNL_PS_PER_SECOND;
    }
    return monitor;
}

void pnl_power_monitor_free(struct pnl_power_monitor *monitor)
{
    free(monitor);
}

static void log_event(struct pnl_power_monitor *monitor, int64_t time_ps, int event)
{
    if (monitor->event_count == PNL_MAX_POWER_EVENTS) {
        monitor->overflowed = true;
        return;
    }
    size_t at = monitor->event_count++;
    for (; at && monitor->events[at - 1].time_ps > time_ps; at--)
        monitor->events[at] = monitor->events[at - 1];
    monitor->events[at] = (struct pnl_power_event){event, time_ps};
}

void pnl_power_monitor_event(struct pnl_power_monitor *monitor, int64_t time_ps, int event)
{
    const bool of_video =
        event == PNL_VIDEO_ON || event == PNL_VIDEO_OFF || event == PNL_LINK_ASLEEP;
    if (time_ps >= 0 && event >= 0 && event <= PNL_LINK_ASLEEP &&
        !(of_video && monitor->given[PNL_SLOW_VIDEO]))
        log_event(monitor, time_ps, event);
}

void pnl_power_monitor_lines(struct pnl_power_monitor *monitor, int64_t time_ps, bool on)
{
    if (time_ps >= 0 && !monitor->given[PNL_SLOW_VIDEO])
        log_event(monitor, time_ps, on ? PNL_LINES_ON : PNL_LINES_OFF);
}

/* The span of x or z that the pin is in, or NULL. */
static struct pnl_unknown_span *open_span(struct pnl_power_monitor *m, unsigned pin)
{
    for (size_t i = m->unknown_count; i--;)
        if (m->unknown[i].pin == pin)
            return m->unknown[i].to_ps == INT64_MAX ? &m->unknown[i] : NULL;
    return NULL;
}

static void becomes_unknown(struct pnl_power_monitor *m, int64_t time_ps, unsigned pin)
{
    if (open_span(m, pin))
        return;
    if (m->unknown_count == PNL_COUNT(m->unknown))
        m->overflowed = true;
    else
        m->unknown[m->unknown_count++] =
            (struct pnl_unknown_span){pin, !m->was_known[pin], time_ps, INT64_MAX};
}

static void becomes_known(struct pnl_power_monitor *m, int64_t time_ps, unsigned pin)
{
    struct pnl_unknown_span *span = open_span(m, pin);
    if (span)
        span->to_ps = time_ps;
    m->was_known[pin] = true;
}

void pnl_power_monitor_supply_unknown(struct pnl_power_monitor *monitor, int64_t time_ps,
                                      enum pnl_supply supply)
{
    becomes_unknown(monitor, time_ps, PNL_SUPPLY_PIN + supply);
}

void pnl_power_monitor_pin_unknown(struct pnl_power_monitor *monitor, int64_t time_ps,
                                   enum pnl_slow_pin pin)
{
    monitor->given[pin] = true;
    becomes_unknown(monitor, time_ps, pin);
}

void pnl_power_monitor_supply(struct pnl_power_monitor *monitor, int64_t time_ps,
                              enum pnl_supply supply, double volts)
{
    struct pnl_supply_trace *trace = &monitor->supplies[supply];
    const double last = trace->count ? trace->samples[trace->count - 1].volts : -1;
    becomes_known(monitor, time_ps, PNL_SUPPLY_PIN + supply);
    volts = volts > 0 ? volts : 0;
    trace->peak = volts > trace->peak ? volts : trace->peak;
    if (volts - last <= trace->peak / 1000 && last - volts <= trace->peak / 1000)
        return;
    if (supply == PNL_SUPPLY_VDD)
        pnl_power_note_activity(monitor, time_ps);
    monitor->overflowed |= trace->count == PNL_MAX_SUPPLY_SAMPLES;
    if (trace->count < PNL_MAX_SUPPLY_SAMPLES)
        trace->samples[trace->count++] = (struct pnl_supply_sample){time_ps, volts};
}

void pnl_power_monitor_switch(struct pnl_power_monitor *monitor, int64_t time_ps,
                              enum pnl_supply supply, bool on)
{
    monitor->supplies[supply].is_switch = true;
    pnl_power_monitor_supply(monitor, time_ps, supply, on);
}

static double nominal_volts(const struct pnl_supply_trace *trace, int64_t end_ps)
{
    double volts = 0;
    int64_t longest = -1;
    for (size_t i = 0; i < trace->count; i++) {
        const int64_t held = (i + 1 < trace->count ? trace->samples[i + 1].time_ps : end_ps) -
                             trace->samples[i].time_ps;
        if (trace->samples[i].volts > trace->peak / 5 && held > longest) {
            longest = held;
            volts = trace->samples[i].volts;
        }
    }
    return volts;
}

/* Whether the supply holds after sample `at` for more than twice the neighbouring step. */
static bool rests_after(const struct pnl_supply_trace *trace, size_t first, size_t at)
{
    const struct pnl_supply_sample *s = trace->samples;
    const size_t beside = at > first ? at - 1 : at + 1;
    return beside + 1 >= trace->count ||
           (s[at + 1].time_ps - s[at].time_ps) / 2 > s[beside + 1].time_ps - s[beside].time_ps;
}

/* Logs a move of the LED supply that begins and ends while it is on. Returns its last sample. */
static size_t log_level_change(struct pnl_power_monitor *m, const struct pnl_supply_trace *trace,
                               size_t first, double nominal)
{
    const struct pnl_supply_sample *s = trace->samples;
    const bool rises = s[first].volts > s[first - 1].volts;
    size_t last = first;
    while (last + 1 < trace->count && (s[last + 1].volts > s[last].volts) == rises &&
           !rests_after(trace, first, last))
        last++;
    const double low = rises ? s[first - 1].volts : s[last].volts,
                 high = rises ? s[last].volts : s[first - 1].volts;
    if (low > nominal / 5 && high > 1.1 * low) {
        log_event(m, s[first].time_ps, rises ? PNL_VLED_BOOST_START : PNL_VLED_SAG_START);
        log_event(m, s[last].time_ps, rises ? PNL_VLED_BOOST_END : PNL_VLED_SAG_END);
    }
    return last;
}

void pnl_supply_events(struct pnl_power_monitor *monitor, enum pnl_supply supply, int64_t end_ps)
{
    static const int events[2][4] = {
        {PNL_VDD_RISE_10, PNL_VDD_RISE_90, PNL_VDD_FALL_90, PNL_VDD_FALL_10},
        {PNL_VLED_RISE_10, PNL_VLED_RISE_90, PNL_VLED_FALL_90, PNL_VLED_FALL_10}};
    enum { OFF, RISING, ON, FALLING } state = OFF;
    struct pnl_supply_trace *trace = &monitor->supplies[supply];
    const double nominal = nominal_volts(trace, end_ps), epsilon = 1e-6;
    trace->nominal = nominal;
    for (size_t i = 0; i < trace->count && nominal > 0; i++) {
        const double share = trace->samples[i].volts / nominal;
        trace->ramps |= share > 0.01 && share < 0.99;
        if ((state == RISING && share < 0.1 - epsilon) ||
            (state == FALLING && share > 0.9 + epsilon)) {
            log_event(monitor, trace->samples[i].time_ps,
                      events[supply][state == RISING ? FALLING : RISING]);
            state = state == RISING ? OFF : ON; /* It reversed half way. */
        }
        while (state == OFF
                   ? share >= 0.1 - epsilon && (!i || share * nominal > trace->samples[i - 1].volts)
               : state == RISING ? share >= 0.9 - epsilon
               : state == ON
                   ? share <= 0.9 + epsilon && i && share * nominal < trace->samples[i - 1].volts
                   : share <= 0.1 + epsilon) {
            log_event(monitor, trace->samples[i].time_ps, events[supply][state]);
            state = (state + 1) % 4;
        }
    }
    for (size_t i = 1; supply == PNL_SUPPLY_VLED && i < trace->count; i++)
        i = log_level_change(monitor, trace, i, nominal);
}

static bool is_lit(const struct pnl_power_monitor *m)
{
    return m->levels[PNL_SLOW_LED_ENABLE] || !m->given[PNL_SLOW_LED_ENABLE];
}

/* Returns whether the duty is outside the limits. */
static bool judge_duty_range(struct pnl_power_monitor *m, int64_t duty, int64_t time_ps)
{
    const struct pnl_range range = m->rules->backlight.duty;
    if (!range.stated || (duty + 10 >= range.min && duty - 10 <= range.max))
        return false;
    pnl_findings_count(&m->findings, PNL_CODE_POWER_PWM_DUTY, time_ps,
                       "The PWM duty is %.2f %%, outside the panel's limits of %s.",
                       (double)duty / 1e4, pnl_format_range(range, PNL_UNIT_PERCENT).text);
    return true;
}

static void judge_duty(struct pnl_power_monitor *m, int64_t duty, int64_t hz)
{
    const struct pnl_backlight_rules *rules = &m->rules->backlight;
    const int64_t at = m->pwm.rise_ps;
    const bool was_lit = m->led_on_ps > 0 && m->led_on_ps <= at;
    if (is_lit(m) && !judge_duty_range(m, duty, at) && duty + 10 < rules->low_duty &&
        hz >= rules->low_duty_hz)
        pnl_findings_count(
            &m->findings, PNL_CODE_POWER_PWM_DUTY, at,
            "The PWM duty is %.2f %% at %lld Hz; under %s needs a frequency below %s.",
            (double)duty / 1e4, (long long)hz,
            pnl_format_quantity(rules->low_duty, PNL_UNIT_PERCENT).text,
            pnl_format_quantity(rules->low_duty_hz, PNL_UNIT_HZ).text);
    if (!rules->start_duty || duty > rules->start_duty || m->pwm.dimmed)
        return;
    m->pwm.dimmed = was_lit;
    if (was_lit)
        log_event(m, at, PNL_DUTY_LOW);
    else
        pnl_findings_count(
            &m->findings, PNL_CODE_POWER_PWM_START_DUTY, at,
            "The PWM duty is %.1f %% before the LEDs come on; it must be above %s then.",
            (double)duty / 1e4, pnl_format_quantity(rules->start_duty, PNL_UNIT_PERCENT).text);
}

static void hold_long_pulse(struct pnl_power_monitor *m, int64_t high_ps)
{
    m->long_pulse_ps = high_ps;
    m->long_pulse_at_ps = m->pwm.rise_ps;
    m->long_pulse_lit |= is_lit(m);
}

void pnl_pwm_settle_long_pulse(struct pnl_power_monitor *monitor)
{
    if (monitor->long_pulse_lit)
        judge_duty_range(monitor, WHOLE_DUTY, monitor->long_pulse_at_ps);
    monitor->long_pulse_ps = 0;
    monitor->long_pulse_lit = false;
}

/* Checks a period when the next begins. A period at 100 % duty has no edge, so it joins the
 * next. */
static void judge_period(struct pnl_power_monitor *m, int64_t now)
{
    struct pnl_pwm_state *pwm = &m->pwm;
    const struct pnl_range range = m->rules->backlight.frequency;
    const int64_t period = now - pwm->rise_ps, high = pwm->fall_ps - pwm->rise_ps,
                  before = pwm->periods_ps[0];
    if (period <= 0)
        return;
    const int64_t hz = (PNL_PS_PER_SECOND + period / 2) / period;
    if (before && high > before && period - high < before) {
        hold_long_pulse(m, high);
        return;
    }
    if (10 * before < 9 * period && 10 * before < 9 * pwm->periods_ps[1])
        pnl_findings_count(
            &m->findings, PNL_CODE_POWER_PWM_RUNT, pwm->rise_ps - before,
            "One PWM period is cut short, to %.1f us, which shows as a flicker. Take a "
            "new duty only at the start of a period.",
            (double)before / 1e6);
    if (range.stated && (hz + hz / 500 < range.min || hz - hz / 500 > range.max))
        pnl_findings_count(&m->findings, PNL_CODE_POWER_PWM_FREQUENCY, pwm->rise_ps,
                           "The PWM runs at %lld Hz, outside the panel's limits of %s.",
                           (long long)hz, pnl_format_range(range, PNL_UNIT_HZ).text);
    judge_duty(m, (int64_t)pnl_scale((uint64_t)high, WHOLE_DUTY, (uint64_t)period), hz);
    pwm->periods_ps[1] = before;
    pwm->periods_ps[0] = period;
}

static int64_t longest_allowed_period(const struct pnl_power_monitor *m)
{
    const struct pnl_range range = m->rules->backlight.frequency;
    return range.stated && range.min >= 20 ? PNL_PS_PER_SECOND / range.min : LONGEST_PERIOD_PS;
}

/* The measured period or, before there is one, the longest that the panel allows. */
static int64_t longest_period(const struct pnl_power_monitor *m)
{
    if (m->pwm.periods_ps[0])
        return m->pwm.periods_ps[0];
    return m->levels[PNL_SLOW_PWM] ? longest_allowed_period(m) : LONGEST_PERIOD_PS;
}

void pnl_pwm_check_timeout(struct pnl_power_monitor *monitor, int64_t time_ps, bool supply_is_off)
{
    struct pnl_pwm_state *pwm = &monitor->pwm;
    const int64_t timeout = 2 * longest_period(monitor);
    if (pwm->running && monitor->levels[PNL_SLOW_PWM] && time_ps - pwm->rise_ps > timeout)
        judge_duty(monitor, WHOLE_DUTY, 0);
    if (!pwm->running || monitor->levels[PNL_SLOW_PWM] ||
        (time_ps - pwm->fall_ps <= timeout && !supply_is_off))
        return;
    log_event(monitor, pwm->fall_ps, PNL_PWM_OFF);
    *pwm = (struct pnl_pwm_state){0};
    if (!monitor->levels[PNL_SLOW_LED_ENABLE])
        monitor->led_on_ps = 0;
}

/* The PWM is back after a pause. That is in order if the panel allows a duty of 0, or if the pause
 * and the pulse before it make a period of a lower frequency. */
static void judge_pause(struct pnl_power_monitor *m, const struct pnl_pwm_state *before,
                        int64_t time_ps)
{
    const struct pnl_range duty = m->rules->backlight.duty;
    const int64_t pause = time_ps - before->fall_ps, high = before->fall_ps - before->rise_ps;
    const bool lit = m->levels[PNL_SLOW_LED_ENABLE] && m->led_on_ps <= before->fall_ps,
               too_low =
                   (int64_t)pnl_scale((uint64_t)high, WHOLE_DUTY, (uint64_t)(high + pause)) + 10 <
                   duty.min;
    if (!lit || (duty.stated && !duty.min) || (!too_low && pause <= longest_allowed_period(m)))
        return;
    pnl_findings_count_as(&m->findings, PNL_CODE_POWER_BACKLIGHT_DROPOUT,
                          duty.stated ? PNL_ERROR : PNL_WARNING, before->fall_ps,
                          "The PWM rests low for %.3f ms while the LEDs are enabled, and the panel "
                          "%s%s. Disable the LEDs first.",
                          (double)pause / PNL_PS_PER_MS,
                          duty.stated ? "needs a duty of at least "
                                      : "does not state that it allows a duty of 0",
                          duty.stated ? pnl_format_quantity(duty.min, PNL_UNIT_PERCENT).text : "");
}

static void pwm_rises(struct pnl_power_monitor *m, int64_t time_ps)
{
    const struct pnl_pwm_state before = m->pwm;
    pnl_pwm_check_timeout(m, time_ps, false);
    if (before.running && !m->pwm.running)
        judge_pause(m, &before, time_ps);
    if (m->pwm.running)
        judge_period(m, time_ps);
    else
        log_event(m, time_ps, PNL_PWM_ON);
    m->pwm.running = true;
    m->pwm.rise_ps = time_ps;
}

static void pwm_falls(struct pnl_power_monitor *m, int64_t time_ps)
{
    struct pnl_pwm_state *pwm = &m->pwm;
    const int64_t high = time_ps - pwm->rise_ps;
    if (m->long_pulse_ps && 10 * llabs(high - m->long_pulse_ps) <= high) {
        m->long_pulse_lit = false;
        pwm->periods_ps[0] = pwm->periods_ps[1] = 0;
    }
    pnl_pwm_settle_long_pulse(m);
    if (pwm->periods_ps[0] && high > 2 * pwm->periods_ps[0] && high < longest_allowed_period(m))
        hold_long_pulse(m, high);
    else
        pnl_pwm_check_timeout(m, time_ps, false);
    pwm->fall_ps = time_ps;
}

void pnl_power_monitor_self_refresh(struct pnl_power_monitor *monitor, int64_t time_ps)
{
    monitor->self_refresh_ps = time_ps;
}

static void video_pin_changes(struct pnl_power_monitor *m, int64_t time_ps, bool level)
{
    const bool asleep = m->self_refresh_ps > m->video_rose_ps;
    log_event(m, time_ps, level ? PNL_VIDEO_ON : asleep ? PNL_LINK_ASLEEP : PNL_VIDEO_OFF);
    if (level)
        m->video_rose_ps = time_ps;
}

void pnl_power_monitor_pin(struct pnl_power_monitor *monitor, int64_t time_ps,
                           enum pnl_slow_pin pin, bool level)
{
    struct pnl_power_monitor *m = monitor;
    m->given[pin] = true;
    becomes_known(m, time_ps, pin);
    if (level == m->levels[pin])
        return;
    if (pin == PNL_SLOW_PWM && level) {
        pwm_rises(m, time_ps);
    } else if (pin == PNL_SLOW_PWM) {
        pwm_falls(m, time_ps);
    } else if (pin == PNL_SLOW_LED_ENABLE) {
        if (!level && m->levels[PNL_SLOW_PWM])
            pnl_pwm_check_timeout(m, time_ps, false); /* It may have been high all the while. */
        log_event(m, time_ps, level ? PNL_LED_ON : PNL_LED_OFF);
        m->led_on_ps = level ? time_ps + !time_ps : m->led_on_ps;
        m->pwm.dimmed &= !level;
    } else if (pin == PNL_SLOW_VIDEO) {
        video_pin_changes(m, time_ps, level);
    } else if (level && (pin == PNL_SLOW_HPD || time_ps - m->input_ps > 10 * PNL_PS_PER_MS)) {
        log_event(m, time_ps, pin == PNL_SLOW_HPD ? PNL_HPD_HIGH : PNL_INPUT_HIGH);
        m->input_ps = pin == PNL_SLOW_HPD ? m->input_ps : time_ps;
    }
    m->levels[pin] = level;
}
