#include "bringup.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "failures.h"
#include "host.h"
#include "support/process.h"
#include "transmitter.h"

#define US 1000000LL
#define MS PNL_PS_PER_MS
#define USUAL_VDD_MV 3300
#define USUAL_VLED_MV 12000
#define DIM_DUTY 100000
#define PLL_LOCK_PS (600 * US)
#define DIGESTED_PINS ((1ULL << 48) - 1)

struct bringup {
    const struct bringup_setup *setup;
    struct bringup_result *result;
    struct control_twins twins;
    struct transmitter link;
    struct host host;
    struct supply supplies[2];
    struct pnl_sink sink;
    struct pnl_power_monitor *monitor;

    int64_t now, period_ps, changed_ps, rate_ps, catch_up_ps, deadline_ps;
    struct pnl_control_out control;
    struct pnl_sink_out panel;
    struct pnl_sink_in wires;
    const struct pnl_link_status *status;
    uint64_t pins;
    uint8_t edid[PNL_MAX_EDID_BYTES]; /* As read by the control block. */
    bool edid_good, edid_failed, dimmed, timed_out;
};

static void set_duty(struct bringup *b, bool dimmed)
{
    struct pnl_control_settings settings = b->twins.settings;
    const int64_t duty = dimmed ? DIM_DUTY : b->setup->duty;
    settings.pwm_high = (uint32_t)(settings.pwm_period * duty / 1000000);
    settings.link.brightness = (uint16_t)(UINT16_MAX * duty / 1000000);
    control_twins_set(&b->twins, &settings);
    b->dimmed = dimmed;
}

static void step_supplies(struct bringup *b)
{
    for (enum pnl_supply which = PNL_SUPPLY_VDD; which <= PNL_SUPPLY_VLED; which++) {
        struct supply *supply = &b->supplies[which];
        for (int64_t time_ps;
             supply->step < supply->steps && supply_step(supply, b->now, &time_ps);) {
            pnl_power_monitor_supply(b->monitor, time_ps, which, supply->volts);
            bringup_waves_panel(b->setup->waves, b->now,
                                which == PNL_SUPPLY_VDD ? WAVE_VDD : WAVE_VLED, supply->volts);
        }
    }
}

static void show_panel(struct bringup *b, const struct pnl_sink_out *before)
{
    const struct pnl_sink_out *panel = &b->panel;
    struct bringup_result *result = b->result;
    const double values[PANEL_SIGNALS] = {[WAVE_SCREEN] = panel->screen,
                                          b->wires.scl,
                                          b->wires.sda,
                                          panel->hpd,
                                          b->wires.aux,
                                          panel->gpio_psr,
                                          panel->h_sync};
    for (enum panel_signal signal = WAVE_SCREEN; signal < PANEL_SIGNALS; signal++)
        bringup_waves_panel(b->setup->waves, b->now, signal, values[signal]);
    if (b->twins.settings.edp) {
        pnl_power_monitor_pin(b->monitor, b->now, PNL_SLOW_HPD, panel->hpd);
        pnl_sideband_hpd(b->sink.setup.sideband, b->now, panel->hpd);
    }
    if (b->sink.responder.caps.enable_by_aux)
        pnl_power_monitor_pin(b->monitor, b->now, PNL_SLOW_LED_ENABLE, panel->backlight);
    if (panel->screen != before->screen && result->screen_count < PNL_COUNT(result->screens)) {
        result->screens[result->screen_count].time_ps = b->now;
        result->screens[result->screen_count++].screen = panel->screen;
    }
}

/* The I2C pull-ups are powered by the panel's supply. */
static void step_panel(struct bringup *b)
{
    const struct pnl_control_out *c = &b->control;
    const struct pnl_sink_out before = b->panel;
    const bool powered =
        b->supplies[PNL_SUPPLY_VDD].volts > 0.899 * b->supplies[PNL_SUPPLY_VDD].nominal;
    const struct pnl_sink_in wires = {powered,
                                      powered && !c->scl_pull && !before.scl_pull,
                                      powered && !c->sda_pull && !before.sda_pull,
                                      c->aux_drive ? c->aux : before.aux,
                                      c->self_test,
                                      c->led_en};
    const bool wires_changed = memcmp(&wires, &b->wires, sizeof wires) != 0;
    b->wires = wires;
    b->panel = pnl_sink_step(&b->sink, b->now, wires, b->status);
    b->result->stored_ps += before.screen == PNL_SCREEN_SELF_REFRESH ? b->period_ps : 0;
    if (wires_changed || b->panel.screen != before.screen || b->panel.hpd != before.hpd ||
        b->panel.h_sync != before.h_sync || b->panel.backlight != before.backlight)
        show_panel(b, &before);
}

static int64_t longest_lag_ps(const struct bringup *b)
{
    if (!b->link.clocked)
        return MS;
    if (!b->twins.settings.edp)
        return 4 * MS;
    /* Outside video, the control block may be waiting on the link. */
    return b->control.run ? MS / 2 : 10 * US;
}

/* Runs the transmitter up to the present. It may lag the control block only a little after a
 * change, and more in steady state, where longer runs are faster. */
static bool catch_up(struct bringup *b, struct pnl_error *error)
{
    const int64_t longest = longest_lag_ps(b);
    const int64_t lag = 10 * US + (b->now - b->changed_ps) / 4;
    b->catch_up_ps = b->now + (lag < longest ? lag : longest);
    /* Alternate between frames of normal and maximum length. */
    b->link.settings.edp.vstretch =
        b->control.vrr && b->status->frames_begun % 2 ? b->setup->stretch : 0;
    if (b->setup->threaded)
        progress_show("simulating", (uint64_t)b->host.stage, HOST_DONE);
    return transmitter_catch_up(&b->link, b->now, error) && process_may_continue(error);
}

static void keep_results(struct bringup *b, const struct pnl_control_out *before)
{
    const struct pnl_control_out *c = &b->control;
    struct bringup_result *result = b->result;
    if (c->edid_valid)
        b->edid[c->edid_index] = c->edid_byte;
    if (c->edid_valid && c->edid_index / 128U == result->edid_blocks && c->edid_index % 128 == 127)
        result->edid_blocks++;
    b->edid_failed |= c->failure == PNL_FAIL_EDID;
    b->edid_good |= c->edid_good;
    result->trainings += c->training == 1 && before->training != 1;
    result->last_pattern = c->training ? c->training : result->last_pattern;
    if (c->run && !before->run)
        result->agreed = *c;
    if (before->led_en && !c->led_en)
        result->registers = b->sink.responder.registers;
}

static void add_to_digest(struct bringup *b)
{
    const uint64_t change[] = {(uint64_t)b->now, b->twins.pins & DIGESTED_PINS};
    uint8_t bytes[sizeof change];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(change[i / 8] >> i % 8 * 8);
    b->result->digest = (uint32_t)crc32(b->result->digest, bytes, sizeof bytes);
}

static bool take_outputs(struct bringup *b, struct pnl_error *error)
{
    const struct pnl_control_out last = b->control, *before = &last, *c = &b->control;
    b->control = b->twins.out;
    if ((b->twins.pins ^ b->pins) & DIGESTED_PINS || c->vsc_active != before->vsc_active)
        add_to_digest(b);
    b->pins = b->twins.pins;
    b->rate_ps = c->rate == before->rate ? b->rate_ps : b->now;
    bringup_waves_control(b->setup->waves, b->now, b->pins);
    pnl_power_monitor_pin(b->monitor, b->now, PNL_SLOW_PWM, c->pwm);
    if (!b->sink.responder.caps.enable_by_aux)
        pnl_power_monitor_pin(b->monitor, b->now, PNL_SLOW_LED_ENABLE, c->led_en);
    pnl_power_monitor_pin(b->monitor, b->now, PNL_SLOW_OTHER,
                          c->aux_drive || c->self_test || c->link_on);
    supply_switch(&b->supplies[PNL_SUPPLY_VDD], b->now, c->vdd_en);
    supply_switch(&b->supplies[PNL_SUPPLY_VLED], b->now, c->vled_en);
    keep_results(b, before);

    const bool lights = c->led_en && !before->led_en;
    if (c->link_on == before->link_on && c->run == before->run && c->training == before->training &&
        c->sdp_send == before->sdp_send && c->vsc_active == before->vsc_active && !lights)
        return true;
    b->changed_ps = b->now;
    if (!catch_up(b, error))
        return false;
    transmitter_follow(&b->link, b->now, c);
    b->catch_up_ps = b->now + 10 * US;
    const struct pnl_mode *mode = &b->setup->request->signal.mode;
    const int64_t line_ps = PNL_PS_PER_SECOND / mode->clock_hz * pnl_axis_total(&mode->h);
    if (b->link.clocked)
        bringup_waves_window(
            b->setup->waves, b->now,
            b->now + 2 * US +
                (c->run && (lights || !before->run) && line_ps < 100 * US ? line_ps : 0));
    return true;
}

/* The transceiver's PLL needs time to lock after each change of rate. */
static bool pll_is_ready(const struct bringup *b)
{
    return !b->twins.settings.edp || (b->control.rate && b->now - b->rate_ps >= PLL_LOCK_PS);
}

static bool run_clocks(struct bringup *b, struct pnl_error *error)
{
    const unsigned per_us = b->twins.model.parameters.per_us;
    int64_t microsecond_ps = 0; /* The start of the current microsecond. */
    unsigned in_microsecond = 0;
    while (b->host.stage != HOST_DONE && !b->twins.mismatch.seen && !b->link.result.mismatch.seen) {
        b->period_ps = microsecond_ps + ++in_microsecond * (unsigned)US / per_us - b->now;
        b->now += b->period_ps;
        step_supplies(b);
        step_panel(b);
        if (in_microsecond == 1) {
            host_step(&b->host, b->now, &b->control, &b->panel, &b->supplies[PNL_SUPPLY_VLED]);
            if (b->host.dimmed != b->dimmed)
                set_duty(b, b->host.dimmed);
        }
        if (in_microsecond == per_us) {
            in_microsecond = 0;
            microsecond_ps = b->now;
        }
        struct pnl_control_in in = {
            b->twins.cycles < 2, b->host.request, b->host.psr,  b->host.self_test, b->panel.hpd,
            b->wires.aux,        b->wires.scl,    b->wires.sda, b->link.idle,      pll_is_ready(b)};
        if (control_twins_predict(&b->twins, &in) && !take_outputs(b, error))
            return false;
        in.tx_idle = b->link.idle;
        control_twins_confirm(&b->twins, b->now, &in);
        if (b->now >= b->catch_up_ps && !catch_up(b, error))
            return false;
        b->timed_out = b->now > b->deadline_ps;
        if (b->timed_out)
            break;
    }
    return catch_up(b, error);
}

static void report_failures(const struct bringup *b, struct pnl_findings *findings)
{
    const struct mismatch *mismatch =
        b->twins.mismatch.seen ? &b->twins.mismatch : &b->link.result.mismatch;
    if (mismatch->seen) {
        mismatch_report(mismatch, b->twins.mismatch.seen ? "control block" : "transmitter",
                        findings);
    } else if (b->host.failure) {
        bringup_report_failure(b->setup, b->host.failure, &b->sink.setup.sideband->negotiation.lock,
                               findings);
    } else if (b->timed_out) {
        pnl_findings_add(findings, PNL_CODE_BRINGUP_TIMEOUT, b->now,
                         "The panel did not reach its next state in time.");
    }
    if (!mismatch->seen && (b->edid_failed || (b->edid_good && !b->result->edid_read)))
        pnl_findings_add(findings, PNL_CODE_EDID_READ, PNL_NO_TIME,
                         "The EDID could not be read, or its header or a checksum is wrong.");
    fifo_report(&b->link.result, findings);
}

static bool conclude(struct bringup *b, struct pnl_testbed *testbed, struct pnl_error *error)
{
    struct bringup_result *result = b->result;
    const struct pnl_panel *panel = &b->setup->request->panel;
    result->mismatched = b->twins.mismatch.seen || b->link.result.mismatch.seen;
    testbed->cut_short = result->mismatched;
    testbed->explains_no_video = b->host.failure;
    testbed->sideband.negotiation.lock.explained = b->host.failure;
    result->edid_read =
        b->edid_good && !b->edid_failed &&
        memcmp(b->edid, b->sink.eeprom.bytes, 128 * (size_t)result->edid_blocks) == 0;
    struct pnl_dpcd described = panel->dpcd;
    if (b->twins.settings.edp)
        pnl_dpcd_fill_gaps(&described, &testbed->findings);
    report_failures(b, &testbed->findings);
    if (!panel->power.interval_count)
        pnl_findings_add(&testbed->findings, PNL_CODE_POWER_LIMITS_UNKNOWN, PNL_NO_TIME,
                         "The panel's description has no power sequence, so cautious times are "
                         "used and only their order is judged.");

    result->control_cycles = b->twins.cycles;
    result->link_cycles = b->link.result.cycles[PIXEL_DOMAIN] + b->link.result.cycles[LINK_DOMAIN];
    result->stored_frames =
        b->sink.stored_lines / pnl_axis_total(&b->setup->request->signal.mode.v);
    result->stored_crc = b->sink.stored_crc;
    return pnl_testbed_finish(testbed, b->now, &result->verdict, error);
}

/* The panel's typical voltage; else the usual one, brought within its limits. */
static double volts_for(const struct pnl_supply_rule *rule, int64_t usual_mv)
{
    int64_t mv = rule->typical ? rule->typical : usual_mv;
    if (rule->limits.stated && !pnl_range_holds(rule->limits, mv))
        mv = mv < rule->limits.min ? rule->limits.min : rule->limits.max;
    return (double)mv / 1000;
}

static void set_up(struct bringup *b, struct pnl_sideband *sideband)
{
    const struct bringup_setup *setup = b->setup;
    const struct pnl_panel *panel = &setup->request->panel;
    const struct pnl_signal *signal = &setup->request->signal;
    const int64_t *gaps = setup->schedule.gaps;
    const bool edp = signal->link.kind == PNL_LINK_EDP;
    b->twins.settings = setup->control;
    pnl_control_settings_rescale(&b->twins.settings, b->twins.model.parameters.per_us);
    set_duty(b, true);
    b->supplies[PNL_SUPPLY_VDD] =
        (struct supply){.nominal = volts_for(&panel->power.supplies[PNL_SUPPLY_VDD], USUAL_VDD_MV),
                        .rise_ps = gaps[PNL_VDD_RISE_90],
                        .fall_ps = gaps[PNL_VDD_FALL_10]};
    b->supplies[PNL_SUPPLY_VLED] = (struct supply){
        .nominal = volts_for(&panel->power.supplies[PNL_SUPPLY_VLED], USUAL_VLED_MV),
        .rise_ps = gaps[PNL_VLED_RISE_90],
        .fall_ps = gaps[PNL_VLED_FALL_10]};
    b->host = (struct host){
        .panel = panel,
        .schedule = &setup->schedule,
        .withdraw_ps = setup->withdraw_ps,
        .has_psr = edp && panel->psr_hz && !(setup->stretch && pnl_sink_caps_of(&setup->dpcd).vrr),
        .pwm_period_ps = (int64_t)setup->control.pwm_period * PNL_CONTROL_CLOCK_PS,
        .frame_ps = PNL_PS_PER_SECOND / signal->mode.clock_hz *
                    (pnl_mode_frame_clocks(&signal->mode) +
                     (int64_t)setup->stretch * pnl_axis_total(&signal->mode.h))};
    sideband->log = (struct pnl_log){setup->log, setup->context};
    pnl_sink_init(&b->sink,
                  &(struct pnl_sink_setup){panel, &signal->mode, signal->link, setup->edid,
                                           setup->edid_size, &setup->dpcd, setup->quirks,
                                           gaps[PNL_BLACK_SHOWN], gaps[PNL_HPD_HIGH],
                                           edp ? gaps[PNL_VIDEO_SHOWN] : 0, b->monitor, sideband});
    b->status = pnl_vpanel_status(b->link.vpanel);
    b->deadline_ps = 5 * PNL_PS_PER_SECOND + 20 * b->host.frame_ps;
    for (int event = 0; event < PNL_EVENTS; event++)
        b->deadline_ps += 4 * gaps[event];
}

struct pnl_pinout bringup_pinout(const struct pnl_request *request)
{
    struct pnl_pinout pinout = pnl_pinout_of_source(request);
    pinout.has_power = true;
    pinout.has_aux = pinout.kind == PNL_LINK_EDP;
    return pinout;
}

bool bringup_run(const struct bringup_setup *setup, struct pnl_testbed *testbed,
                 struct bringup_result *result, struct pnl_error *error)
{
    struct bringup *b = must_allocate(1, sizeof *b);
    *result = (struct bringup_result){0};
    b->setup = setup;
    b->result = result;
    b->monitor = testbed->power;
    b->link.fixed = setup->request->given_link;
    b->link.spread_ppm = setup->spread_ppm;
    b->link.waves = setup->waves;
    b->link.vpanel = testbed->vpanel;
    const struct pnl_panel_word panel =
        pnl_panel_word_of(&setup->request->signal, &setup->control,
                          (struct pnl_panel_choices){
                              setup->spread_ppm, pnl_link_stated(&b->link.fixed, PNL_KEY_FRAMING),
                              pnl_link_stated(&b->link.fixed, PNL_KEY_ASSR)});
    const struct top_shim top =
        shim_open_top(setup->control.edp ? SHIM_EDP : SHIM_LVDS, setup->seed ? setup->seed : 1);
    control_twins_open_top(&b->twins, &top, &panel);
    bool ok =
        transmitter_open(&b->link, &setup->request->signal, &top.video, setup->threaded, error);
    if (ok)
        set_up(b, &testbed->sideband);
    ok = ok && run_clocks(b, error) && conclude(b, testbed, error);
    result->end_ps = b->now;
    transmitter_close(&b->link);
    free(b);
    return ok;
}
