/* order.c: the power sequencing rules that apply to every panel. */
#include "log.h"

/* Resets may take this long to reach a pin, and a sequence this long to reach its next step. */
#define START_UP_PS PNL_PS_PER_MS
#define LONGEST_STEP_PS (2 * PNL_PS_PER_SECOND)

/* In a power-down, the LED supply may go this long before the LED enable. So may the PWM. */
#define LONGEST_LEAD_PS (100 * PNL_PS_PER_MS)

/* A state, and the events that turn it on and off. */
struct state {
    const char *name;
    int on, off;
};

static const struct state vdd = {"VDD", PNL_VDD_RISE_10, PNL_VDD_FALL_10},
                          video = {"Video", PNL_VIDEO_ON, PNL_VIDEO_OFF},
                          vled = {"The LED supply", PNL_VLED_RISE_10, PNL_VLED_FALL_10},
                          pwm = {"The PWM", PNL_PWM_ON, PNL_PWM_OFF},
                          enable = {"The LED enable", PNL_LED_ON, PNL_LED_OFF};

/* When the event first comes in a span of time, or PNL_NO_TIME. */
static int64_t first_time(const struct pnl_power_monitor *m, int event, int64_t from_ps,
                          int64_t to_ps)
{
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++)
        if (e->event == event && e->time_ps >= from_ps && e->time_ps <= to_ps)
            return e->time_ps;
    return PNL_NO_TIME;
}

static bool ever(const struct pnl_power_monitor *m, int event)
{
    return first_time(m, event, 0, INT64_MAX) >= 0;
}

static bool is_on(const struct pnl_power_monitor *m, const struct state *state, int64_t time_ps)
{
    bool on = false;
    for (const struct pnl_power_event *e = m->events;
         e < m->events + m->event_count && e->time_ps <= time_ps; e++)
        on = e->event == state->on || (on && e->event != state->off);
    return on;
}

static bool is_ever_on(const struct pnl_power_monitor *m, const struct state *state,
                       int64_t from_ps, int64_t to_ps)
{
    return is_on(m, state, from_ps) || first_time(m, state->on, from_ps, to_ps) >= 0;
}

bool pnl_power_link_is_on(const struct pnl_power_monitor *monitor, int64_t time_ps)
{
    bool on = false;
    for (const struct pnl_power_event *e = monitor->events;
         e < monitor->events + monitor->event_count && e->time_ps <= time_ps; e++)
        on = e->event == PNL_VIDEO_ON || e->event == PNL_LINES_ON ||
             (on && e->event != PNL_VIDEO_OFF && e->event != PNL_LINK_ASLEEP);
    return on;
}

/* Where the LED enable is not seen, the PWM shows when the LEDs are meant to be on. */
static const struct state *lit_state(const struct pnl_power_monitor *m)
{
    return m->given[PNL_SLOW_LED_ENABLE] ? &enable : &pwm;
}

bool pnl_power_is_in_use(const struct pnl_power_monitor *monitor, enum pnl_supply supply,
                         int64_t from_ps, int64_t to_ps)
{
    return is_ever_on(monitor, lit_state(monitor), from_ps, to_ps) ||
           (supply == PNL_SUPPLY_VDD && is_ever_on(monitor, &video, from_ps, to_ps));
}

static bool is_last_at_its_time(const struct pnl_power_monitor *m, const struct pnl_power_event *e)
{
    return e + 1 == m->events + m->event_count || e[1].time_ps != e->time_ps;
}

bool pnl_power_monitor_explains_stop(const struct pnl_power_monitor *monitor, int64_t from_ps,
                                     int64_t to_ps)
{
    const struct pnl_power_monitor *m = monitor;
    const bool backlight_off =
        first_time(m, PNL_LED_OFF, 0, from_ps) >= 0 && !is_ever_on(m, &enable, from_ps, to_ps);
    const bool unpowered =
        m->supplies[PNL_SUPPLY_VDD].count && ever(m, PNL_VDD_RISE_10) && !is_on(m, &vdd, from_ps);
    return from_ps >= 0 &&
           (backlight_off || unpowered || first_time(m, PNL_VDD_FALL_90, from_ps, to_ps) >= 0);
}

void pnl_power_judge_inputs(const struct pnl_power_monitor *monitor, struct pnl_findings *findings)
{
    const struct pnl_power_monitor *m = monitor;
    bool powered = false, link = false, lit = false, pulsing = false;
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++) {
        const int event = e->event;
        powered = event == PNL_VDD_RISE_10 || (powered && event != PNL_VDD_FALL_10);
        link =
            event == PNL_VIDEO_ON || (link && event != PNL_VIDEO_OFF && event != PNL_LINK_ASLEEP);
        lit = event == PNL_LED_ON || (lit && event != PNL_LED_OFF);
        pulsing = event == PNL_PWM_ON || (pulsing && event != PNL_PWM_OFF);
        const char *driven = link                      ? "Video"
                             : lit                     ? "The LED enable"
                             : pulsing                 ? "The PWM"
                             : event == PNL_INPUT_HIGH ? "An input"
                                                       : NULL;
        if (driven && !powered && m->supplies[PNL_SUPPLY_VDD].count && is_last_at_its_time(m, e))
            pnl_findings_count(findings, PNL_CODE_POWER_SIGNAL_WITHOUT_VDD, e->time_ps,
                               "%s is driven while VDD is off, which can power the panel through "
                               "its inputs. Hold them low or in high impedance.",
                               driven);
    }
}

/* A panel that refreshes itself shows video for as long as it has power. */
static void judge_backlight(const struct pnl_power_monitor *m, struct pnl_findings *findings)
{
    bool shown = false, asleep = false, lit = false;
    if (!ever(m, PNL_VIDEO_ON) && !m->given[PNL_SLOW_VIDEO])
        return;
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++) {
        const int event = e->event;
        asleep = event == PNL_LINK_ASLEEP || (asleep && event != PNL_VIDEO_ON);
        shown = event == PNL_VIDEO_ON ||
                (shown && event != PNL_VIDEO_OFF && !(asleep && event == PNL_VDD_FALL_10));
        lit = event == PNL_LED_ON || (lit && event != PNL_LED_OFF);
        if (lit && !shown && is_last_at_its_time(m, e))
            pnl_findings_count(findings, PNL_CODE_POWER_BACKLIGHT_WITHOUT_VIDEO, e->time_ps,
                               "The backlight is on while there is no valid video, which shows as "
                               "a flash. Switch it on last, and off first.");
    }
}

/* While the LEDs are enabled, they need their supply and the PWM. */
static void judge_lit_spans(const struct pnl_power_monitor *m, const struct state *needed,
                            int64_t end_ps, struct pnl_findings *findings)
{
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++) {
        if (e->event != PNL_LED_ON)
            continue;
        const int64_t off_ps = first_time(m, PNL_LED_OFF, e->time_ps, end_ps);
        const bool came = is_ever_on(m, needed, e->time_ps, off_ps < 0 ? end_ps : off_ps);
        if (!came || (off_ps < 0 && !is_on(m, needed, end_ps))) {
            pnl_findings_count(findings, PNL_CODE_POWER_EDGE_MISSING,
                               came ? first_time(m, needed->off, e->time_ps, end_ps) : e->time_ps,
                               "%s %s while the LED enable is high, so the backlight is dark. "
                               "Check that output of the sequencer.",
                               needed->name, came ? "stops" : "never comes");
            return;
        }
    }
}

static bool breaks_interval(const struct pnl_power_verdict *verdict, const struct state *state)
{
    for (const struct pnl_interval *i = verdict->intervals;
         i < verdict->intervals + verdict->interval_count; i++)
        if (!i->ok &&
            ((int)i->rule->to == state->off || (state == &vled && i->rule->to == PNL_VLED_FALL_90)))
            return true;
    return false;
}

/* Finds where a state ends while the LEDs are on. If it stays off, and they go off soon, that is a
 * power-down, whose order the intervals judge. A PWM that comes back is judged as it does so. */
static void judge_dropouts(const struct pnl_power_monitor *m,
                           const struct pnl_power_verdict *verdict, const struct state *needed,
                           int64_t end_ps, struct pnl_findings *findings)
{
    const struct state *lit = lit_state(m);
    for (const struct pnl_power_event *e = m->events; e < m->events + m->event_count; e++) {
        if (e->event != needed->off || !is_on(m, lit, e->time_ps))
            continue;
        const int64_t dark_ps = first_time(m, lit->off, e->time_ps, end_ps),
                      back_ps =
                          first_time(m, needed->on, e->time_ps, dark_ps < 0 ? end_ps : dark_ps);
        if (back_ps < 0
                ? dark_ps - e->time_ps > LONGEST_LEAD_PS && !breaks_interval(verdict, needed)
                : needed != &pwm)
            pnl_findings_count(findings, PNL_CODE_POWER_BACKLIGHT_DROPOUT, e->time_ps,
                               "%s is off for %.3f ms while the LEDs are enabled, so the "
                               "backlight goes dark. Disable the LEDs first.",
                               needed->name,
                               (double)((back_ps < 0 ? dark_ps : back_ps) - e->time_ps) /
                                   PNL_PS_PER_MS);
    }
}

/* When the event last came, or PNL_NO_TIME. */
static int64_t last_time(const struct pnl_power_monitor *m, int event)
{
    for (size_t i = m->event_count; i--;)
        if (m->events[i].event == event)
            return m->events[i].time_ps;
    return PNL_NO_TIME;
}

/* Whether VDD is on at the end, and has had no video since it rose. */
static bool awaits_video(const struct pnl_power_monitor *m)
{
    const int64_t rise_ps = last_time(m, PNL_VDD_RISE_10);
    return (m->given[PNL_SLOW_VIDEO] || ever(m, PNL_VIDEO_ON)) &&
           rise_ps > last_time(m, PNL_VDD_FALL_10) && !is_ever_on(m, &video, rise_ps, INT64_MAX);
}

/* The interval that video, which is still awaited, has outlasted; or NULL. */
static const struct pnl_interval_rule *overdue_rule(const struct pnl_power_monitor *m,
                                                    int64_t end_ps)
{
    for (const struct pnl_interval_rule *rule = m->rules->intervals;
         rule < m->rules->intervals + m->rules->interval_count; rule++) {
        const int64_t from_ps = last_time(m, (int)rule->from);
        if (rule->to == PNL_VIDEO_ON && from_ps >= last_time(m, PNL_VDD_RISE_10) &&
            end_ps - from_ps - PNL_POWER_RESOLUTION_PS > rule->limits.max)
            return rule;
    }
    return NULL;
}

const char *pnl_power_missing_step(const struct pnl_power_monitor *monitor)
{
    const struct pnl_power_monitor *m = monitor;
    const struct {
        bool given;
        const struct state *state;
    } steps[] = {{m->supplies[PNL_SUPPLY_VDD].count, &vdd},
                 {m->given[PNL_SLOW_VIDEO], &video},
                 {m->supplies[PNL_SUPPLY_VLED].count, &vled},
                 {m->given[PNL_SLOW_PWM], &pwm},
                 {m->given[PNL_SLOW_LED_ENABLE], &enable}};
    for (size_t i = 0; i < PNL_COUNT(steps); i++)
        if (steps[i].given && !ever(m, steps[i].state->on))
            return steps[i].state->name;
    return awaits_video(m) ? video.name : NULL;
}

/* A step is missing once power-down has begun, or after LONGEST_STEP_PS without any event. */
static void judge_steps(const struct pnl_power_monitor *m, int64_t end_ps,
                        struct pnl_findings *findings)
{
    const char *step = pnl_power_missing_step(m);
    const int64_t last_ps = m->event_count ? m->events[m->event_count - 1].time_ps : 0;
    const bool restarted = awaits_video(m) && ever(m, PNL_VIDEO_ON) && step == video.name,
               powered_down = !restarted && (ever(m, PNL_VDD_FALL_90) || ever(m, PNL_VLED_FALL_90));
    const struct pnl_interval_rule *overdue = awaits_video(m) ? overdue_rule(m, end_ps) : NULL;
    if (overdue) {
        pnl_findings_count(findings, PNL_CODE_POWER_EDGE_MISSING, last_time(m, (int)overdue->from),
                           "VDD is on, and video never comes, though %s allows only %s. Check "
                           "that output of the sequencer.",
                           overdue->name,
                           pnl_format_quantity(overdue->limits.max, PNL_UNIT_PS).text);
        return;
    }
    if (step && (powered_down || end_ps - last_ps >= LONGEST_STEP_PS)) {
        pnl_findings_count(
            findings, PNL_CODE_POWER_EDGE_MISSING, last_ps,
            "%s never comes %s, so the panel stays dark. Check that output of the sequencer.", step,
            powered_down ? "before the power goes down again"
                         : "though the sequence has stood still for seconds");
        return;
    }
    if (m->supplies[PNL_SUPPLY_VLED].count)
        judge_lit_spans(m, &vled, end_ps, findings);
    if (m->given[PNL_SLOW_PWM])
        judge_lit_spans(m, &pwm, end_ps, findings);
}

/* If a pin represents the link, its fall counts as the link stopping. */
static void judge_video_pin(const struct pnl_power_monitor *m, int64_t end_ps,
                            struct pnl_findings *findings)
{
    for (const struct pnl_power_event *e = m->events;
         m->given[PNL_SLOW_VIDEO] && e < m->events + m->event_count; e++) {
        const int64_t back_ps =
            e->event == PNL_VIDEO_OFF ? first_time(m, PNL_VIDEO_ON, e->time_ps, end_ps) : 0;
        if (e->event == PNL_VIDEO_OFF &&
            !pnl_power_monitor_explains_stop(m, e->time_ps, back_ps < 0 ? end_ps : back_ps))
            pnl_findings_count(findings, PNL_CODE_VIDEO_LOST, e->time_ps,
                               "The video pin falls, and no power-down goes with it. Put the "
                               "backlight out first, and switch VDD off afterwards.");
    }
}

/* An input may float while VDD is off, and any pin may be unknown until reset. HPD is an output. */
static void judge_unknown(const struct pnl_power_monitor *m, int64_t end_ps,
                          struct pnl_findings *findings)
{
    static const char *const names[PNL_POWER_PINS] = {[PNL_SLOW_PWM] = "the PWM",
                                                      [PNL_SLOW_LED_ENABLE] = "the LED enable",
                                                      [PNL_SLOW_VIDEO] = "the video pin",
                                                      [PNL_SUPPLY_PIN + PNL_SUPPLY_VDD] = "VDD",
                                                      [PNL_SUPPLY_PIN + PNL_SUPPLY_VLED] =
                                                          "the LED supply"};
    for (const struct pnl_unknown_span *span = m->unknown; span < m->unknown + m->unknown_count;
         span++) {
        const int64_t from_ps = span->from_ps + (span->from_start ? START_UP_PS : 0),
                      to_ps = span->to_ps < end_ps ? span->to_ps : end_ps;
        const bool in_reset = span->from_start && span->to_ps != INT64_MAX &&
                              first_time(m, PNL_VDD_RISE_10, 0, to_ps - 1) < 0;
        const bool matters = span->pin >= PNL_SUPPLY_PIN || !m->supplies[PNL_SUPPLY_VDD].count ||
                             is_ever_on(m, &vdd, from_ps, to_ps - 1);
        if (names[span->pin] && to_ps > from_ps && !in_reset && matters)
            pnl_findings_count(findings, PNL_CODE_UNKNOWN_VALUE, span->from_ps,
                               "There is x or z on %s for %.3f ms, so the panel may be dark. Look "
                               "for a register without reset, or an undriven wire.",
                               names[span->pin], (double)(to_ps - span->from_ps) / PNL_PS_PER_MS);
    }
}

void pnl_power_judge_order(const struct pnl_power_monitor *monitor,
                           const struct pnl_power_verdict *verdict, int64_t end_ps,
                           struct pnl_findings *findings)
{
    judge_unknown(monitor, end_ps, findings);
    judge_backlight(monitor, findings);
    judge_steps(monitor, end_ps, findings);
    judge_dropouts(monitor, verdict, &vled, end_ps, findings);
    if (monitor->rules->backlight.duty.min)
        judge_dropouts(monitor, verdict, &pwm, end_ps, findings);
    judge_video_pin(monitor, end_ps, findings);
}
