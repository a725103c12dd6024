/* unpowered.c: what the link and its pins do while VDD is off. Only the end of a run shows which
 * voltage is off, so their activity is kept with each sample of VDD. */
#include "log.h"

void pnl_power_note_activity(struct pnl_power_monitor *monitor, int64_t time_ps)
{
    struct pnl_power_monitor *m = monitor;
    const struct pnl_supply_trace *vdd = &m->supplies[PNL_SUPPLY_VDD];
    if (!vdd->count)
        return;
    struct pnl_link_activity *activity = &m->activity[vdd->count - 1];
    const int64_t sample_ps = vdd->samples[vdd->count - 1].time_ps;
    activity->video_ps = m->link ? m->link->last_line_ps : PNL_NO_TIME;
    if (!m->high_pin || time_ps <= sample_ps)
        return;
    if (!activity->pin) {
        activity->pin = m->high_pin;
        activity->from_ps = m->high_since_ps > sample_ps ? m->high_since_ps : sample_ps;
    }
    activity->to_ps = time_ps;
}

void pnl_power_monitor_link_pins(struct pnl_power_monitor *monitor, int64_t time_ps,
                                 const char *high_pin)
{
    if (high_pin == monitor->high_pin)
        return;
    pnl_power_note_activity(monitor, time_ps);
    monitor->high_pin = high_pin;
    monitor->high_since_ps = time_ps;
}

void pnl_power_monitor_follow(struct pnl_power_monitor *monitor, const struct pnl_link_status *link)
{
    monitor->link = link;
}

/* The first sample from `at` on at which VDD is off, or on; else the number of samples. */
static size_t seek(const struct pnl_supply_trace *vdd, size_t at, bool off)
{
    while (at < vdd->count && (vdd->samples[at].volts <= pnl_supply_off_volts(vdd)) != off)
        at++;
    return at;
}

void pnl_power_log_link_stops(struct pnl_power_monitor *monitor)
{
    const struct pnl_supply_trace *vdd = &monitor->supplies[PNL_SUPPLY_VDD];
    for (size_t first = 0, end = 0; (first = seek(vdd, end, true)) < vdd->count;) {
        end = seek(vdd, first, false);
        const int64_t video_ps = monitor->activity[end - 1].video_ps,
                      off_ps = vdd->samples[first].time_ps;
        if (video_ps <= off_ps && pnl_power_link_is_on(monitor, off_ps))
            pnl_power_monitor_event(monitor, video_ps, PNL_VIDEO_OFF);
    }
}

void pnl_power_judge_link_pins(const struct pnl_power_monitor *monitor, int64_t end_ps,
                               struct pnl_findings *findings)
{
    const struct pnl_supply_trace *vdd = &monitor->supplies[PNL_SUPPLY_VDD];
    for (size_t first = 0, end = 0; (first = seek(vdd, end, true)) < vdd->count;) {
        end = seek(vdd, first, false);
        const int64_t from_ps = vdd->samples[first].time_ps + PNL_POWER_RESOLUTION_PS,
                      to_ps = end < vdd->count ? vdd->samples[end].time_ps - PNL_POWER_RESOLUTION_PS
                                               : end_ps;
        for (const struct pnl_link_activity *a = monitor->activity + first;
             a < monitor->activity + end; a++)
            if (a->pin && a->to_ps > from_ps && a->from_ps < to_ps) {
                pnl_findings_count(findings, PNL_CODE_POWER_SIGNAL_WITHOUT_VDD, a->from_ps,
                                   "The pin %s is driven high while VDD is off, which can power "
                                   "the panel through its inputs. Hold them low or in high "
                                   "impedance.",
                                   a->pin);
                break;
            }
    }
}
