#include "control_rig.h"

#include <inttypes.h>
#include <string.h>

enum { FRAME_CLOCKS = 1700 };

static struct rig the_rig;
static int number;

int rig_number(void)
{
    return number;
}

static uint32_t up_to(uint64_t *seed, uint32_t most)
{
    return (uint32_t)random_between(seed, 0, (int32_t)most);
}

unsigned rig_code(enum pnl_edp_rate rate)
{
    return pnl_edp_rate_row(rate)->code;
}

uint32_t rig_rates(enum pnl_edp_rate first, enum pnl_edp_rate least)
{
    uint32_t rates = 0;
    for (enum pnl_edp_rate rate = least; rate <= first; rate++)
        if (rate == first || pnl_edp_rate_row(rate)->kind != PNL_RATE_LISTED)
            rates |= 1U << rig_code(rate);
    return rates;
}

struct pnl_control_settings rig_random_settings(uint64_t *seed, bool edp)
{
    struct pnl_control_settings s = {.edp = edp, .pwm_period = 2 + up_to(seed, 40)};
    struct pnl_link_policy *link = &s.link;
    for (size_t i = 0; i < PNL_COUNT(s.times.up); i++)
        s.times.up[i] = up_to(seed, 3) ? up_to(seed, 70) : 0;
    for (size_t i = 0; i < PNL_COUNT(s.times.down); i++)
        s.times.down[i] = up_to(seed, 3) ? up_to(seed, 70) : 0;
    s.pwm_most = s.pwm_period - up_to(seed, s.pwm_period / 3);
    s.pwm_least = 1 + up_to(seed, s.pwm_most / 2 - (s.pwm_most > 1));
    s.pwm_start_least = s.pwm_least + up_to(seed, s.pwm_most - s.pwm_least);
    s.pwm_high = up_to(seed, s.pwm_period + 2);
    const enum pnl_edp_rate first = (enum pnl_edp_rate)up_to(seed, PNL_EDP_RATES - 1);
    link->wanted = (struct pnl_training_terms){
        .first_rate = rig_code(first), .most_swing = 3, .most_emphasis = 3};
    link->wanted.rates = rig_rates(first, (enum pnl_edp_rate)up_to(seed, first));
    link->wanted.lanes = 1U << up_to(seed, 2);
    link->wanted.enhanced = up_to(seed, 1);
    link->wanted.assr = up_to(seed, 1);
    link->vblank_us = 330;
    link->hpd_patience = RIG_MS(1) + up_to(seed, RIG_MS(3));
    link->before_training = up_to(seed, RIG_MS(5));
    link->training_time = up_to(seed, RIG_MS(3));
    link->before_video = up_to(seed, RIG_US(600));
    return s;
}

int rig_end(void **state)
{
    (void)state;
    if (the_rig.sink.setup.monitor) {
        pnl_power_monitor_free(the_rig.sink.setup.monitor);
        control_twins_close(&the_rig.twins);
    }
    memset(&the_rig, 0, sizeof the_rig);
    return 0;
}

void rig_set_edid(struct rig *rig, unsigned blocks)
{
    uint8_t *edid = rig->edid;
    memset(edid, 0, sizeof rig->edid);
    for (size_t i = 1; i < 128 * blocks; i++) {
        if (i % 128 == 127)
            continue;
        edid[i] = i < 7      ? 0xff
                  : i == 7   ? 0
                  : i == 126 ? (uint8_t)(blocks - 1)
                             : (uint8_t)up_to(&rig->seed, 255);
        edid[i | 127] = (uint8_t)(edid[i | 127] - edid[i]);
    }
    rig->sink.setup.edid_size = 128 * blocks;
    const struct pnl_sink_setup setup = rig->sink.setup;
    pnl_sink_init(&rig->sink, &setup);
}

struct rig *rig_start(const struct pnl_control_settings *settings, struct pnl_sink_quirks quirks,
                      bool has_psr, int seed)
{
    struct rig *r = &the_rig;
    rig_end(NULL);
    r->seed = (uint64_t)(number = seed);
    assert_true(pnl_panel_from_modeline("40 160 176 192 240 24 26 29 32", &r->panel, NULL));
    r->panel.psr_hz = has_psr ? 48 : 0;
    const struct pnl_training_terms *wanted = &settings->link.wanted;
    const struct pnl_edp_format format = {
        .lanes = wanted->lanes,
        .rate = wanted->first_rate ? pnl_edp_rate_of_code(wanted->first_rate) : PNL_RBR};
    if (quirks.slow)
        pnl_dpcd_set(&r->dpcd, 0x00e, 1);
    pnl_dpcd_assume(&r->dpcd, &format, has_psr);
    pnl_sideband_init(&r->sideband, &r->panel.dpcd, &r->link);
    const struct pnl_sink_setup setup = {
        .panel = &r->panel,
        .mode = r->panel.modes,
        .link = {.kind = settings->edp ? PNL_LINK_EDP : PNL_LINK_LVDS, .edp = format},
        .dpcd = &r->dpcd,
        .sideband = &r->sideband,
        .edid = r->edid,
        .quirks = quirks,
        .hpd_ps = (int64_t)up_to(&r->seed, 300) * PNL_CONTROL_CLOCK_PS,
        .monitor = pnl_power_monitor_new(NULL)};
    r->sink.setup = setup;
    rig_set_edid(r, 1);
    control_twins_open(&r->twins, seed);
    control_twins_set(&r->twins, settings);
    r->rst = r->request = true;
    rig_run(r, 1);
    r->rst = false;
    return r;
}

/* It finishes a frame that it has begun, and sends one packet with each. */
static void step_transmitter(struct rig *r)
{
    const struct pnl_control_out *c = &r->out;
    struct pnl_link_status *link = &r->link;
    link->training_pattern = c->link_on ? c->training : 0;
    link->symbol_hz = 27000000LL * c->rate;
    r->frame_left = c->link_on && r->frame_left ? r->frame_left - 1 : 0;
    if (!r->frame_left && c->run) {
        r->frame_left = FRAME_CLOCKS;
        link->frames_begun++;
        link->vsc_packets += c->sdp_send;
        link->vsc_active = c->sdp_send && c->vsc_active;
    }
    link->video = r->frame_left > 0;
}

static bool step_noise(struct rig *r)
{
    if (!r->noise)
        return false;
    r->noise--;
    if (!r->noise_left) {
        r->noise_left = 1 + up_to(&r->seed, r->noise_scale);
        r->noise_level = !r->noise_level;
    }
    r->noise_left--;
    return r->noise_level;
}

/* Noise reaches only the source, so that the panel never takes it for a request. */
static struct pnl_control_in step_wires(struct rig *r, int64_t now)
{
    const struct pnl_control_out *c = &r->out;
    const struct pnl_sink_out *far = &r->sink.out;
    const struct pnl_sink_in wires = {.powered = c->vdd_en,
                                      .scl = c->vdd_en && !c->scl_pull && !far->scl_pull &&
                                             !r->scl_held,
                                      .sda = c->vdd_en && !c->sda_pull && !far->sda_pull,
                                      .aux = c->aux_drive ? c->aux : far->aux,
                                      .self_test = c->self_test,
                                      .backlight = c->led_en};
    const int64_t reply_ps = r->sink.reply_ps;
    const bool hpd = pnl_sink_step(&r->sink, now, wires, &r->link).hpd && !r->hpd_low;
    const bool upset = step_noise(r);
    if (r->sink.reply_ps != reply_ps && r->on_reply)
        r->on_reply(r);
    r->hpd_low -= r->hpd_low > 0;
    r->pll_unlocked -= r->pll_unlocked > 0;
    r->scl_held -= r->scl_held > 0;
    return (struct pnl_control_in){.rst = r->rst,
                                   .request = r->request,
                                   .psr = r->psr,
                                   .self_test = r->self_test,
                                   .hpd = hpd,
                                   .aux = wires.aux != upset,
                                   .scl = wires.scl,
                                   .sda = wires.sda != upset,
                                   .tx_idle = !r->link.video && !r->never_idle,
                                   .pll_ready = !r->pll_unlocked};
}

#define REQUIRE(condition)                                                                         \
    if (!(condition))                                                                              \
    fail_msg("seed %d, clock %" PRIu64 ": not %s", number, r->clock, #condition)

static void check_levels(const struct rig *r, const struct pnl_control_out *before)
{
    const struct pnl_control_out *c = &r->out;
    const bool drives = c->vled_en || c->self_test || c->scl_pull || c->sda_pull || c->aux_drive ||
                        c->aux || c->link_on || c->run || c->training || c->sdp_send;
    REQUIRE(c->vdd_en || !drives);
    REQUIRE(c->vled_en || !(c->pwm || c->led_en));
    REQUIRE(!c->led_en || before->video_ok);
    /* Only a panel that refreshes itself, or is being woken from that, needs no video. */
    REQUIRE(!c->video_ok || c->run || c->sdp_send);
    REQUIRE(!c->run || (c->link_on && !c->training));
    REQUIRE(c->swing + c->emphasis <= 3);
    REQUIRE(c->swing <= r->twins.settings.link.wanted.most_swing &&
            c->emphasis <= r->twins.settings.link.wanted.most_emphasis);
}

static void check_pulse(struct rig *r, const struct pnl_control_out *before)
{
    const struct pnl_control_settings *s = &r->twins.settings;
    struct rig_history *h = &r->history;
    const uint64_t since_rise = r->clock - h->pwm_rise;
    if (r->out.pwm) {
        const uint32_t least = before->dim_ok ? s->pwm_least : s->pwm_start_least;
        REQUIRE(!before->led_en || h->width == h->period || since_rise == h->period);
        h->pwm_start = h->pwm_start > h->vled ? h->pwm_start : r->clock;
        h->pwm_rise = r->clock;
        h->period = s->pwm_period;
        h->width = s->pwm_high < least         ? least
                   : s->pwm_high > s->pwm_most ? s->pwm_most
                                               : s->pwm_high;
    } else {
        /* At full duty, pulses merge. */
        REQUIRE(since_rise == h->width || (h->width == h->period && since_rise > h->width));
    }
    h->pwm = r->clock;
}

static void check_times(struct rig *r, const struct pnl_control_out *before)
{
    const struct pnl_control_out *c = &r->out;
    const uint32_t *up = r->twins.settings.times.up, *down = r->twins.settings.times.down;
    struct rig_history *h = &r->history;
    if (c->vdd_en != before->vdd_en) {
        REQUIRE(c->vdd_en ? r->clock >= h->vdd + up[0]
                          : h->vled < h->vdd || r->clock >= h->vled + down[1] + down[0]);
        h->vdd = r->clock;
    }
    if (c->vled_en != before->vled_en) {
        REQUIRE(c->vled_en ? r->clock >= h->vdd + up[1] + up[2]
                           : h->pwm < h->vled || r->clock >= h->pwm + down[2]);
        REQUIRE(c->vled_en || h->led < h->vled || r->clock >= h->led + down[3] + down[2]);
        h->vled = r->clock;
    }
    if (c->pwm != before->pwm) {
        REQUIRE(r->clock >= h->vled + up[3]);
        check_pulse(r, before);
    }
    if (c->led_en != before->led_en) {
        REQUIRE(!c->led_en || (h->pwm_start > h->vled && r->clock >= h->pwm_start + up[4]));
        h->led = r->clock;
    }
    REQUIRE(!c->dim_ok || before->dim_ok || r->clock >= h->led + up[5]);
}

void rig_run(struct rig *rig, uint32_t clocks)
{
    for (struct rig *r = rig; clocks--;) {
        const struct pnl_control_out before = r->out;
        const struct mismatch *mismatch = &r->twins.mismatch;
        const uint64_t pins = r->twins.pins;
        const int64_t now = (int64_t)++r->clock * PNL_CONTROL_CLOCK_PS;
        step_transmitter(r);
        const struct pnl_control_in in = step_wires(r, now);
        r->out = control_twins_clock(&r->twins, now, &in);
        if (mismatch->seen)
            fail_msg("seed %d, clock %" PRIu64 ": %s is %" PRIx64 " in the model, %" PRIx64
                     " in the RTL",
                     number, r->clock, mismatch->signal, mismatch->model, mismatch->rtl);
        check_levels(r, &before);
        if (r->rst) {
            REQUIRE(!r->twins.pins);
            r->history = (struct rig_history){.vdd = r->clock};
        } else if (r->twins.pins != pins) {
            check_times(r, &before);
        }
        if (r->out.edid_valid)
            r->edid_read[r->out.edid_index] = r->out.edid_byte;
        r->edid_count += r->out.edid_valid;
    }
}
