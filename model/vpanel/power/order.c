/* order.c: the power sequencing rules that apply to every panel. */
#include "log.h"

/* Resets may take this long to reach a pin, and a sequence this long to reach its next step. */
#define START_UP_PS PNL_PS_PER_MS
#define LONGEST_STEP_PS (2 * PNL_PS_PER_SECOND)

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
    return NULL;
}

/* A step is missing once power-down has begun, or after LONGEST_STEP_PS without any event. */
static void judge_steps(const struct pnl_power_monitor *m, int64_t end_ps,
                        struct pnl_findings *findings)
{
    const char *step = pnl_power_missing_step(m);
    const int64_t last_ps = m->event_count ? m->events[m->event_count - 1].time_ps : 0;
    const bool powered_down = ever(m, PNL_VDD_FALL_90) || ever(m, PNL_VLED_FALL_90);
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

void pnl_power_judge_order(const struct pnl_power_monitor *monitor, int64_t end_ps,
                           struct pnl_findings *findings)
{
    judge_unknown(monitor, end_ps, findings);
    judge_backlight(monitor, findings);
    judge_steps(monitor, end_ps, findings);
    judge_video_pin(monitor, end_ps, findings);
}
