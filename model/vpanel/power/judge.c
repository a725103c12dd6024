/* judge.c: measures each interval in the log of events. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "log.h"

#define LONGEST_BLANKING_PS (2 * PNL_PS_PER_MS)

/* Whether `other` ends the state that `event` began. */
static bool undoes(int other, int event)
{
    switch (event) {
    case PNL_VDD_FALL_90:
    case PNL_VDD_FALL_10:
        return other == PNL_VDD_RISE_10 || other == PNL_VDD_RISE_90;
    case PNL_VLED_RISE_10:
    case PNL_VLED_RISE_90:
        return other == PNL_VLED_FALL_90 || other == PNL_VLED_FALL_10;
    case PNL_VLED_FALL_90:
    case PNL_VLED_FALL_10:
        return other == PNL_VLED_RISE_10 || other == PNL_VLED_RISE_90;
    case PNL_VIDEO_ON:
    case PNL_VIDEO_SHOWN:
        return other == PNL_VIDEO_OFF || other == PNL_VDD_FALL_10;
    case PNL_VIDEO_OFF:
        return other == PNL_VIDEO_ON || other == PNL_VDD_RISE_10;
    case PNL_PWM_ON:
        return other == PNL_PWM_OFF;
    case PNL_PWM_OFF:
        return other == PNL_PWM_ON || other == PNL_VLED_RISE_10;
    case PNL_LED_ON:
    case PNL_DUTY_LOW:
        return other == PNL_LED_OFF;
    case PNL_LED_OFF:
        return other == PNL_LED_ON || other == PNL_VDD_RISE_10;
    default:
        return other == PNL_VDD_FALL_90 || other == PNL_VDD_FALL_10;
    }
}

static int64_t margin(const struct pnl_interval_rule *rule, int64_t time)
{
    return time < 0 || time - rule->limits.min < rule->limits.max - time ? time - rule->limits.min
                                                                         : rule->limits.max - time;
}

static void record(struct pnl_interval *interval, int64_t from_ps, int64_t to_ps)
{
    const struct pnl_interval_rule *rule = interval->rule;
    if (interval->measured &&
        margin(rule, to_ps - from_ps) >= margin(rule, interval->to_ps - interval->from_ps))
        return;
    *interval = (struct pnl_interval){rule, true,
                                      !rule->limits.stated ||
                                          margin(rule, to_ps - from_ps) >= -PNL_POWER_RESOLUTION_PS,
                                      from_ps, to_ps};
}

/* An end event with no start before it may have one after it. The interval is then negative. */
static void seek_late_start(const struct pnl_power_monitor *m, size_t end,
                            struct pnl_interval *interval)
{
    for (size_t i = end + 1;
         i < m->event_count && !undoes(m->events[i].event, m->events[end].event); i++)
        if (m->events[i].event == (int)interval->rule->from) {
            record(interval, m->events[i].time_ps, m->events[end].time_ps);
            return;
        }
}

static struct pnl_interval measure(const struct pnl_power_monitor *m,
                                   const struct pnl_interval_rule *rule,
                                   const bool seen[PNL_INPUT_HIGH + 1])
{
    struct pnl_interval interval = {.rule = rule, .ok = true};
    const bool wraps = rule->from > rule->to; /* From one power cycle into the next. */
    int64_t from_ps = PNL_NO_TIME;
    /* The start event has occurred and has not been undone, though it may have been measured. */
    bool in_force = false;
    for (size_t i = 0; i < m->event_count; i++) {
        const struct pnl_power_event *e = &m->events[i];
        const bool end_never_came = undoes(e->event, (int)rule->from) && seen[rule->to] &&
                                    e->time_ps - from_ps > rule->limits.max;
        if (from_ps >= 0 && (e->event == (int)rule->to || end_never_came))
            record(&interval, from_ps, e->time_ps);
        else if (e->event == (int)rule->to && !wraps && !in_force)
            seek_late_start(m, i, &interval);
        if (e->event == (int)rule->to || undoes(e->event, (int)rule->from))
            from_ps = PNL_NO_TIME;
        in_force &= !undoes(e->event, (int)rule->from);
        if (e->event == (int)rule->from) {
            from_ps = e->time_ps;
            in_force = true;
        }
    }
    return interval;
}

static bool is_unseen_ramp(const struct pnl_power_monitor *m, const struct pnl_interval_rule *rule)
{
    const bool of_vdd = rule->from == PNL_VDD_RISE_10 || rule->from == PNL_VDD_FALL_90;
    const bool of_vled = rule->from == PNL_VLED_RISE_10 || rule->from == PNL_VLED_FALL_90;
    return (of_vdd || of_vled) && rule->to == rule->from + 1 && !m->supplies[of_vled].ramps;
}

static void report(const struct pnl_interval *interval, int64_t pwm_period_ps,
                   struct pnl_findings *findings)
{
    const struct pnl_interval_rule *rule = interval->rule;
    const int64_t time = interval->to_ps - interval->from_ps;
    const bool too_few_periods = pwm_period_ps && (time + PNL_POWER_RESOLUTION_PS) / pwm_period_ps <
                                                      rule->advised_pwm_periods;
    const bool against_advice =
        too_few_periods ||
        (rule->advised.stated &&
         (time + PNL_POWER_RESOLUTION_PS < rule->advised.min || time > rule->advised.max));
    if (!interval->measured || (interval->ok && !against_advice))
        return;
    const struct pnl_range range = interval->ok ? rule->advised : rule->limits;
    char limits[96] = "";
    if (interval->ok && too_few_periods)
        pnl_append(limits, sizeof limits, "%lld PWM periods or more",
                   (long long)rule->advised_pwm_periods);
    else if (range.max == PNL_UNBOUNDED)
        pnl_append(limits, sizeof limits, "%s or more",
                   pnl_format_quantity(range.min, PNL_UNIT_PS).text);
    else
        pnl_append(limits, sizeof limits, "%s", pnl_format_range(range, PNL_UNIT_PS).text);
    struct pnl_finding *finding = pnl_findings_add_as(
        findings, PNL_CODE_POWER_INTERVAL, interval->ok ? PNL_WARNING : PNL_ERROR,
        time < 0 ? interval->from_ps : interval->to_ps,
        "%s, from %s to %s, is %.3f ms; the datasheet %s %s. %s%s", rule->name,
        pnl_event_names()[rule->from], pnl_event_names()[rule->to], (double)time / PNL_PS_PER_MS,
        interval->ok ? "advises" : "demands", limits,
        time < 0                  ? "The two come in the wrong order."
        : time > rule->limits.max ? "Shorten that delay."
                                  : "Lengthen that delay.",
        rule->inferred ? " (Which edges it joins is inferred.)" : "");
    strcpy(finding->code, "power-");
    for (const char *c = rule->name; *c; c++)
        pnl_append(finding->code, sizeof finding->code, "%c",
                   pnl_is_letter(*c) || pnl_is_digit(*c) ? pnl_lower(*c) : '-');
}

/* The next video event after this one, or NULL. */
static const struct pnl_power_event *next_of_video(const struct pnl_power_monitor *m, size_t after)
{
    for (const struct pnl_power_event *e = m->events + after + 1; e < m->events + m->event_count;
         e++)
        if (e->event == PNL_VIDEO_ON || e->event == PNL_VIDEO_OFF || e->event == PNL_LINK_ASLEEP ||
            e->event >= PNL_LINES_ON)
            return e;
    return NULL;
}

/* Video counts from the link's clock, unless that runs without lines for longer than a blanking. */
static void follow_lines(struct pnl_power_monitor *m, int64_t end_ps)
{
    size_t kept = 0;
    bool on = false, had_lines = false;
    for (size_t i = 0; i < m->event_count; i++) {
        struct pnl_power_event e = m->events[i];
        const bool of_video =
            e.event == PNL_VIDEO_ON || e.event == PNL_VIDEO_OFF || e.event >= PNL_LINES_ON;
        const struct pnl_power_event *next = of_video ? next_of_video(m, i) : NULL;
        const bool soon = (next ? next->time_ps : end_ps) - e.time_ps < LONGEST_BLANKING_PS,
                   lines_next = next && next->event == PNL_LINES_ON;
        had_lines |= e.event == PNL_LINES_ON;
        if ((e.event == PNL_VIDEO_ON && (lines_next || had_lines) && !soon) ||
            (e.event == PNL_LINES_OFF && next && soon && !lines_next))
            continue;
        e.event = e.event == PNL_LINES_ON    ? PNL_VIDEO_ON
                  : e.event == PNL_LINES_OFF ? PNL_VIDEO_OFF
                                             : e.event;
        if (of_video && on == (e.event == PNL_VIDEO_ON))
            continue;
        on = of_video ? !on : on && e.event != PNL_LINK_ASLEEP;
        m->events[kept++] = e;
    }
    m->event_count = kept;
}

/* During self refresh, a link that wakes up does not count as a new start of video. */
static void drop_self_refresh(struct pnl_power_monitor *m)
{
    size_t kept = 0;
    bool asleep = false;
    for (size_t i = 0; i < m->event_count; i++) {
        const int event = m->events[i].event;
        if (!asleep ||
            (event != PNL_VIDEO_ON && event != PNL_TRAINING_START && event != PNL_TRAINING_END))
            m->events[kept++] = m->events[i];
        asleep = event == PNL_LINK_ASLEEP ||
                 (asleep && event != PNL_VIDEO_ON && event != PNL_VDD_FALL_10);
    }
    m->event_count = kept;
}

static bool ends_off(const struct pnl_supply_trace *trace)
{
    return trace->count && trace->samples[trace->count - 1].volts <= pnl_supply_off_volts(trace);
}

void pnl_power_monitor_finish(struct pnl_power_monitor *monitor, int64_t end_ps,
                              struct pnl_power_verdict *verdict, struct pnl_findings *findings)
{
    struct pnl_power_monitor *m = monitor;
    const int64_t pwm_period_ps = m->pwm.periods_ps[0];
    bool seen[PNL_INPUT_HIGH + 1] = {false};
    pnl_supply_events(m, PNL_SUPPLY_VDD, end_ps);
    pnl_supply_events(m, PNL_SUPPLY_VLED, end_ps);
    pnl_pwm_check_timeout(m, end_ps,
                          ends_off(&m->supplies[PNL_SUPPLY_VDD]) ||
                              ends_off(&m->supplies[PNL_SUPPLY_VLED]));
    pnl_pwm_settle_long_pulse(m);
    pnl_power_note_activity(m, end_ps);
    pnl_power_log_link_stops(m);
    struct pnl_findings of_inputs = {0};
    pnl_power_judge_inputs(m, &of_inputs);
    if (!of_inputs.count)
        pnl_power_judge_link_pins(m, end_ps, &of_inputs);
    follow_lines(m, end_ps);
    drop_self_refresh(m);

    *verdict = (struct pnl_power_verdict){.interval_count = m->rules->interval_count};
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++) {
        seen[e->event] = true;
        if (e->event < PNL_EVENTS && verdict->event_count < PNL_COUNT(verdict->events))
            verdict->events[verdict->event_count++] = *e;
    }
    seen[PNL_HPD_HIGH] |= m->given[PNL_SLOW_HPD];
    for (unsigned i = 0; i < verdict->interval_count; i++) {
        const struct pnl_interval_rule *rule = &m->rules->intervals[i];
        verdict->intervals[i] = is_unseen_ramp(m, rule)
                                    ? (struct pnl_interval){.rule = rule, .ok = true}
                                    : measure(m, rule, seen);
        report(&verdict->intervals[i], pwm_period_ps, findings);
    }
    pnl_findings_append(findings, &of_inputs);
    pnl_power_judge_levels(m, end_ps, findings);
    pnl_power_judge_order(m, verdict, end_ps, findings);
    pnl_findings_append(findings, &m->findings);
    if (m->overflowed)
        pnl_findings_add(
            findings, PNL_CODE_POWER_LOG_FULL, PNL_NO_TIME,
            "The power pins change too often to be judged: past %d events, or %d samples "
            "of a supply.",
            PNL_MAX_POWER_EVENTS, PNL_MAX_SUPPLY_SAMPLES);
}

void pnl_power_monitor_list_unchecked(const struct pnl_power_monitor *monitor,
                                      const struct pnl_power_verdict *verdict,
                                      struct pnl_unchecked *list)
{
    const struct {
        bool seen;
        const char *role;
    } pins[] = {{monitor->supplies[PNL_SUPPLY_VDD].count, "vdd"},
                {monitor->supplies[PNL_SUPPLY_VLED].count, "vled"},
                {monitor->given[PNL_SLOW_PWM], "pwm"},
                {monitor->given[PNL_SLOW_LED_ENABLE], "led_en"}};
    char names[120] = "";
    for (size_t i = 0; i < PNL_COUNT(pins); i++)
        if (!pins[i].seen)
            pnl_append_item(names, sizeof names, "%s", pins[i].role);
    if (*names)
        pnl_unchecked_add(list, "power-pins",
                          "Not seen: %s; dump them, or name them with --signal.", names);
    pnl_power_list_unchecked_levels(monitor, list);
    const char *step = pnl_power_missing_step(monitor);
    if (step)
        pnl_unchecked_add(
            list, "power-steps",
            "%s has not come on by the end, so the panel is still dark; run until it does.", step);
    *names = '\0';
    for (const struct pnl_interval *i = verdict->intervals;
         i < verdict->intervals + verdict->interval_count; i++)
        if (!i->measured && i->rule->limits.stated)
            pnl_append_item(names, sizeof names, "%s", i->rule->name);
    if (*names)
        pnl_unchecked_add(
            list, "power-intervals",
            "Not seen: %s; dump an off and on cycle, with supplies as reals for ramps.", names);
    if (!verdict->interval_count)
        pnl_unchecked_add(list, "power-intervals",
                          "The panel states none; add its datasheet's to a panel file.");
}
