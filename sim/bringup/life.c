#include "life.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "host.h"
#include "io/process.h"
#include "life_link.h"

#define US 1000000LL
#define MS PNL_PS_PER_MS
#define VDD_VOLTS 3.3
#define VLED_VOLTS 12.0
#define DIM_DUTY 100000

struct life {
    const struct life_setup *setup;
    struct life_result *result;
    struct control_twins twins;
    struct life_link link;
    struct host host;
    struct supply supplies[2];
    struct pnl_sink sink;
    struct pnl_power_monitor *monitor;

    int64_t now, changed_ps, catch_up_ps, deadline_ps;
    struct pnl_control_out control;
    struct pnl_sink_out panel;
    struct pnl_sink_in wires;
    const struct pnl_link_status *status;
    uint64_t pins;
    unsigned edid_count;
    bool edid_differs, edid_failed, dimmed, timed_out;
};

static void set_duty(struct life *l, bool dimmed)
{
    struct pnl_control_settings settings = l->twins.settings;
    settings.pwm_high =
        (uint32_t)(settings.pwm_period * (dimmed ? DIM_DUTY : l->setup->duty) / 1000000);
    control_twins_set(&l->twins, &settings);
    l->dimmed = dimmed;
}

static void step_supplies(struct life *l)
{
    for (enum pnl_supply which = PNL_SUPPLY_VDD; which <= PNL_SUPPLY_VLED; which++) {
        struct supply *supply = &l->supplies[which];
        for (int64_t time_ps;
             supply->step < supply->steps && supply_step(supply, l->now, &time_ps);) {
            pnl_power_monitor_supply(l->monitor, time_ps, which, supply->volts);
            life_waves_panel(l->setup->waves, l->now,
                             which == PNL_SUPPLY_VDD ? WAVE_VDD : WAVE_VLED, supply->volts);
        }
    }
}

static void show_panel(struct life *l, const struct pnl_sink_out *before)
{
    const struct pnl_sink_out *panel = &l->panel;
    struct life_result *result = l->result;
    const double values[PANEL_SIGNALS] = {[WAVE_SCREEN] = panel->screen,
                                          l->wires.scl,
                                          l->wires.sda,
                                          panel->hpd,
                                          l->wires.aux,
                                          panel->gpio_psr,
                                          panel->h_sync};
    for (enum panel_signal signal = WAVE_SCREEN; signal < PANEL_SIGNALS; signal++)
        life_waves_panel(l->setup->waves, l->now, signal, values[signal]);
    if (l->twins.settings.edp)
        pnl_power_monitor_pin(l->monitor, l->now, PNL_SLOW_HPD, panel->hpd);
    if (panel->screen != before->screen && result->screen_count < PNL_COUNT(result->screens)) {
        result->screens[result->screen_count].time_ps = l->now;
        result->screens[result->screen_count++].screen = panel->screen;
    }
}

/* The bus's pull-ups hang on the panel's supply. */
static void step_panel(struct life *l)
{
    const struct pnl_control_out *c = &l->control;
    const struct pnl_sink_out before = l->panel;
    const bool powered = l->supplies[PNL_SUPPLY_VDD].volts > 0.899 * VDD_VOLTS;
    const struct pnl_sink_in wires = {powered,
                                      powered && !c->scl_pull && !before.scl_pull,
                                      powered && !c->sda_pull && !before.sda_pull,
                                      c->aux_drive ? c->aux : before.aux,
                                      c->self_test,
                                      c->led_en};
    const bool wires_changed = memcmp(&wires, &l->wires, sizeof wires) != 0;
    l->wires = wires;
    l->panel = pnl_sink_step(&l->sink, l->now, wires, l->status);
    l->result->stored_ps += before.screen == PNL_SCREEN_SELF_REFRESH ? PNL_CONTROL_CLOCK_PS : 0;
    if (wires_changed || l->panel.screen != before.screen || l->panel.hpd != before.hpd ||
        l->panel.h_sync != before.h_sync)
        show_panel(l, &before);
}

/* The link lags by little where the control block waits on it, and else by enough to be efficient.
 */
static bool catch_up(struct life *l, struct pnl_error *error)
{
    const int64_t longest = !l->link.clocked         ? MS
                            : !l->twins.settings.edp ? 4 * MS
                            : l->control.run         ? MS / 2
                                                     : 10 * US;
    const int64_t lag = 10 * US + (l->now - l->changed_ps) / 4;
    l->catch_up_ps = l->now + (lag < longest ? lag : longest);
    if (l->setup->threaded)
        progress_show("simulating", (uint64_t)l->host.stage, HOST_DONE);
    return life_link_catch_up(&l->link, l->now, error) && process_may_continue(error);
}

static void watch_edid(struct life *l, const struct pnl_control_out *before)
{
    const struct pnl_control_out *c = &l->control;
    if (c->edid_valid)
        l->edid_differs |= c->edid_byte != l->sink.eeprom.bytes[l->edid_count++ % 128];
    if (!c->vdd_en)
        l->edid_count = 0;
    l->edid_failed |= c->failure == PNL_FAIL_EDID;
    l->result->edid_read |= c->edid_good && !before->edid_good && !l->edid_differs;
}

static bool take_outputs(struct life *l, const struct pnl_control_out *before,
                         struct pnl_error *error)
{
    const struct pnl_control_out *c = &l->control;
    const uint64_t change[] = {(uint64_t)l->now, l->pins = l->twins.pins};
    uint8_t bytes[sizeof change];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(change[i / 8] >> i % 8 * 8);
    l->result->digest = (uint32_t)crc32(l->result->digest, bytes, sizeof bytes);
    life_waves_control(l->setup->waves, l->now, l->pins);
    pnl_power_monitor_pin(l->monitor, l->now, PNL_SLOW_PWM, c->pwm);
    pnl_power_monitor_pin(l->monitor, l->now, PNL_SLOW_LED_ENABLE, c->led_en);
    pnl_power_monitor_pin(l->monitor, l->now, PNL_SLOW_OTHER,
                          c->aux_drive || c->self_test || c->link_on);
    supply_switch(&l->supplies[PNL_SUPPLY_VDD], l->now, c->vdd_en);
    supply_switch(&l->supplies[PNL_SUPPLY_VLED], l->now, c->vled_en);
    watch_edid(l, before);
    l->result->trainings += c->training == 1 && before->training != 1;
    l->result->rate = c->run ? (enum pnl_edp_rate)c->rate : l->result->rate;

    const bool lights = c->led_en && !before->led_en;
    if (c->link_on == before->link_on && c->run == before->run && c->training == before->training &&
        c->sdp_send == before->sdp_send && c->vsc_active == before->vsc_active && !lights)
        return true;
    l->changed_ps = l->now;
    if (!catch_up(l, error))
        return false;
    life_link_follow(&l->link, l->now, c);
    l->catch_up_ps = l->now + 10 * US;
    const struct pnl_mode *mode = &l->setup->target->signal.mode;
    const int64_t line_ps = PNL_PS_PER_SECOND / mode->clock_hz * pnl_axis_total(&mode->h);
    if (l->link.clocked)
        life_waves_window(
            l->setup->waves, l->now,
            l->now + 2 * US +
                (c->run && (lights || !before->run) && line_ps < 100 * US ? line_ps : 0));
    return true;
}

static bool live(struct life *l, struct pnl_error *error)
{
    for (uint64_t clock = 0;
         l->host.stage != HOST_DONE && !l->twins.mismatch.seen && !l->link.result.mismatch.seen;
         clock++) {
        const struct pnl_control_out before = l->control;
        l->now += PNL_CONTROL_CLOCK_PS;
        step_supplies(l);
        step_panel(l);
        if (clock % PNL_CLOCKS_PER_US == 0) {
            host_step(&l->host, l->now, &l->control, &l->panel, &l->supplies[PNL_SUPPLY_VLED]);
            if (l->host.dimmed != l->dimmed)
                set_duty(l, l->host.dimmed);
        }
        l->control = control_twins_clock(
            &l->twins, l->now,
            &(struct pnl_control_in){clock < 2, l->host.request, l->host.psr, l->host.self_test,
                                     l->panel.hpd, l->wires.aux, l->wires.scl, l->wires.sda,
                                     l->link.idle});
        if ((l->twins.pins != l->pins || l->control.vsc_active != before.vsc_active) &&
            !take_outputs(l, &before, error))
            return false;
        if (l->now >= l->catch_up_ps && !catch_up(l, error))
            return false;
        l->timed_out = l->now > l->deadline_ps;
        if (l->timed_out)
            break;
    }
    return catch_up(l, error);
}

static void report_failures(const struct life *l, struct pnl_findings *findings)
{
    static const char *const failures[][2] = {
        [PNL_FAIL_AUX_NACK] = {"aux-nack", "The panel refused an AUX request"},
        [PNL_FAIL_AUX_DEFER] = {"aux-defer-limit", "The panel deferred one AUX request 32 times"},
        [PNL_FAIL_AUX_SILENT] = {"aux-timeout",
                                 "The panel did not answer one AUX request in five tries"},
        [PNL_FAIL_NO_HPD] = {"aux-no-hpd", "The panel did not raise HPD within 500 ms"},
        [PNL_FAIL_SINK_TOO_SLOW] =
            {"aux-link-too-slow",
             "The panel's DPCD offers too few lanes or too low a rate for the mode"},
        [PNL_FAIL_CLOCK_RECOVERY] =
            {"aux-clock-recovery",
             "Link training failed in clock recovery, and the mode fits no lower rate"},
        [PNL_FAIL_EQUALIZATION] =
            {"aux-equalization",
             "Link training failed in equalization, and the mode fits no lower rate"},
        [PNL_FAIL_PSR] = {"aux-psr", "The panel did not enter or leave self refresh in 256 polls"},
    };
    const struct mismatch *mismatch =
        l->twins.mismatch.seen ? &l->twins.mismatch : &l->link.result.mismatch;
    if (mismatch->seen) {
        findings->count = 0; /* The panel saw only a life that was cut short. */
        mismatch_report(mismatch, l->twins.mismatch.seen ? "control block" : "transmitter",
                        findings);
    } else if (l->host.failure) {
        pnl_findings_add(findings, failures[l->host.failure][0], PNL_ERROR, PNL_NO_TIME,
                         "%s, so the source switched it off. See aux.log.",
                         failures[l->host.failure][1]);
    } else if (l->timed_out) {
        pnl_findings_add(findings, "bringup-timeout", PNL_ERROR, l->now,
                         "The panel did not reach its next state in time.");
    }
    if (!mismatch->seen && (l->edid_failed || l->edid_differs))
        pnl_findings_add(findings, "edid-read", PNL_ERROR, PNL_NO_TIME,
                         "The EDID could not be read, or its header or checksum is wrong.");
    fifo_report(&l->link.result, findings);
}

static bool conclude(struct life *l, struct pnl_error *error)
{
    struct life_result *result = l->result;
    struct pnl_verdict *verdict = &result->verdict;
    if (!pnl_vpanel_finish(l->link.vpanel, verdict, error))
        return false;
    verdict->difference = NULL;
    if (l->host.failure && !verdict->frames)
        verdict->findings.count = 0;
    pnl_power_monitor_finish(l->monitor, l->now, &result->power, &verdict->findings);
    pnl_findings_append(&verdict->findings, &l->sink.aux.findings);
    report_failures(l, &verdict->findings);
    verdict->passed = verdict->frames && !pnl_findings_reach(&verdict->findings, PNL_ERROR);

    result->end_ps = l->now;
    result->control_cycles = l->twins.cycles;
    result->link_cycles = l->link.result.cycles[PIXEL_DOMAIN] + l->link.result.cycles[LINK_DOMAIN];
    result->mismatched = l->twins.mismatch.seen || l->link.result.mismatch.seen;
    result->stored_frames = l->sink.stored_lines / pnl_axis_total(&l->setup->target->signal.mode.v);
    result->stored_crc = l->sink.stored_crc;
    return true;
}

static void set_up(struct life *l)
{
    const struct life_setup *setup = l->setup;
    const struct pnl_panel *panel = &setup->target->panel;
    const struct pnl_signal *signal = &setup->target->signal;
    const int64_t *gaps = setup->schedule.gaps;
    const bool edp = signal->link.kind == PNL_LINK_EDP;
    l->twins.settings = pnl_control_settings_for(panel, &signal->mode, &signal->link,
                                                 &setup->schedule, setup->pwm_hz);
    set_duty(l, true);
    l->supplies[PNL_SUPPLY_VDD] = (struct supply){
        .nominal = VDD_VOLTS, .rise_ps = gaps[PNL_VDD_RISE_90], .fall_ps = gaps[PNL_VDD_FALL_10]};
    l->supplies[PNL_SUPPLY_VLED] = (struct supply){.nominal = VLED_VOLTS,
                                                   .rise_ps = gaps[PNL_VLED_RISE_90],
                                                   .fall_ps = gaps[PNL_VLED_FALL_10]};
    l->host =
        (struct host){.panel = panel,
                      .schedule = &setup->schedule,
                      .withdraw_ps = setup->withdraw_ps,
                      .has_psr = edp && panel->psr_hz,
                      .pwm_period_ps = (int64_t)l->twins.settings.pwm_period * PNL_CONTROL_CLOCK_PS,
                      .frame_ps = PNL_PS_PER_SECOND / signal->mode.clock_hz *
                                  pnl_mode_frame_clocks(&signal->mode)};
    pnl_sink_init(&l->sink,
                  &(struct pnl_sink_setup){panel, &signal->mode, signal->link, setup->edid,
                                           setup->quirks, gaps[PNL_BLACK_SHOWN], gaps[PNL_HPD_HIGH],
                                           edp ? gaps[PNL_VIDEO_SHOWN] : 0, l->monitor, setup->log,
                                           setup->context});
    l->status = pnl_vpanel_status(l->link.vpanel);
    l->deadline_ps = 5 * PNL_PS_PER_SECOND + 20 * l->host.frame_ps;
    for (int event = 0; event < PNL_EVENTS; event++)
        l->deadline_ps += 4 * gaps[event];
}

bool life_run(const struct life_setup *setup, struct life_result *result, struct pnl_error *error)
{
    const struct target *target = setup->target;
    struct life *l = must_allocate(1, sizeof *l);
    *result = (struct life_result){0};
    l->setup = setup;
    l->result = result;
    l->monitor = pnl_power_monitor_new(&target->panel.power);
    l->link.waves = setup->waves;
    control_twins_open(&l->twins, setup->seed);
    bool ok = (l->monitor || PNL_FAIL(error, "out of memory")) &&
              life_link_open(&l->link, &target->signal, setup->seed, setup->threaded, error);
    if (ok) {
        struct pnl_vpanel_setup panel = plan_vpanel_setup(&l->link.plan);
        panel.mode = &target->signal.mode;
        panel.panel = &target->panel;
        panel.most_frames = 0;
        panel.power = l->monitor;
        panel.on_frame = setup->on_frame;
        panel.context = setup->context;
        l->link.vpanel = pnl_vpanel_new(&panel, error);
        ok = l->link.vpanel != NULL;
    }
    if (ok)
        set_up(l);
    ok = ok && live(l, error) && conclude(l, error);
    result->end_ps = l->now;
    pnl_vpanel_free(l->link.vpanel);
    life_link_close(&l->link);
    control_twins_close(&l->twins);
    pnl_power_monitor_free(l->monitor);
    free(l);
    return ok;
}
