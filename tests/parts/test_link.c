/* pnl_edp_link_core against its twin, alone and inside pnl_control_core, with times of any size and
 * a panel that answers at random. */
#include <string.h>

#include "block_steps.h"

enum { US = PNL_CLOCKS_PER_US, HALF_BIT = US / 2, PREAMBLE = 8, MAX_REPLY = 18, BABBLE = 100 };

struct run {
    struct pnl_control_core
        core; /* Where the link is alone, only that part of these two is used. */
    struct pnl_control_settings settings;
    struct pnl_control_out out;
    struct pnl_edp_link_core_in in; /* For the core, `enable` requests the panel. */

    uint32_t troubles; /* The panel misbehaves once in so many replies. */
    bool never_sleeps, always_defers;
    struct pnl_aux_rx rx;
    uint8_t request[16];
    unsigned request_count;
    bool halves[PREAMBLE + 16 * (BABBLE + 1)];
    unsigned half_count;
    unsigned half, half_left; /* Which one is on the line, and for how many more clocks. */
    bool jitters;
    uint32_t hpd_low, unlocked;
    bool alone;  /* The link is not inside the core. */
    bool blinks; /* `enable` is low for just this clock. */
};

static void add_halves(struct run *r, uint32_t levels, unsigned count)
{
    while (count--)
        r->halves[r->half_count++] = levels >> count & 1;
}

static void send_reply(struct run *r, const uint8_t *bytes, unsigned count)
{
    r->half_count = 0;
    r->half = 0;
    r->half_left = 14 + draw_up_to(one_in(r->troubles) ? 420 * US : 8);
    r->jitters = one_in(2);
    add_halves(r, 0x55, PREAMBLE);
    add_halves(r, 0xf0, 8);
    for (unsigned bit = 0; bit < 8 * count; bit++)
        add_halves(r, bytes[bit / 8] << bit % 8 & 0x80 ? 2 : 1, 2);
    add_halves(r, 0xf0, 8);
}

/* The blocks have no extension, and their sums are right. A panel that gives none is quicker. */
static void answer_i2c(struct run *r, uint8_t *reply)
{
    memset(reply + 1, 0, 16);
    if (r->settings.link.brightness % 8)
        reply[0] = 0x40;
}

static void answer(struct run *r)
{
    const uint32_t address = (r->request[0] & 15U) << 16 | r->request[1] << 8U | r->request[2];
    const bool native = r->request[0] & 0x80, reads = r->request[0] & 0x10 && r->request_count > 3;
    uint8_t reply[BABBLE] = {0};
    draw_registers(address, !one_in(r->troubles), reply + 1);
    if (!native)
        answer_i2c(r, reply);
    if (address == 0x2008 && !one_in(3))
        reply[1] = (uint8_t)((reply[1] & 0xf8) | (r->core.link.vsc_active ? 2 + draw_bits(1) : 0));
    if (address == 0x2008 && r->never_sleeps)
        reply[1] = 1;
    unsigned count = reads && !reply[0] ? 2U + r->request[3] % 16 : 1;
    if (one_in(address == 0x170 || address == 0x201 || address == 0x2006 ? 6 : 4 * r->troubles))
        reply[0] = (uint8_t)(one_in(2) ? 0x10 : draw_bits(8));
    if (r->always_defers)
        reply[0] = native ? 0x20 : 0x80;
    if (one_in(r->troubles)) {
        count = one_in(8) ? BABBLE : draw_up_to(MAX_REPLY);
        reply[1] = reads ? reply[1] : (uint8_t)draw_any_size(8);
    }
    send_reply(r, reply, count);
}

static void step_panel(struct run *r)
{
    pnl_aux_rx_tick(&r->rx, US, !r->core.link.aux.tx.drive, r->core.link.aux.tx.level);
    if (r->rx.valid && r->request_count < sizeof r->request)
        r->request[r->request_count++] = r->rx.byte;
    if (r->request_count && !r->core.link.aux.tx.drive) {
        if (r->troubles > 2 || one_in(4))
            answer(r);
        r->request_count = 0;
    }
    if (r->half < r->half_count && !--r->half_left) {
        r->half++;
        r->half_left = HALF_BIT + (r->jitters && r->half % 4 == 0 ? draw_bits(1) : 0);
    }
    r->in.aux = r->half < r->half_count && r->halves[r->half];
}

/* Half of all changes come as a request ends, or in the clocks after: there the states turn. */
static void step_host(struct run *r)
{
    const struct pnl_edp_link_core *m = &r->core.link;
    struct pnl_edp_link_core_in *in = &r->in;
    in->rst = false;
    in->enable |= r->blinks;
    r->blinks = r->alone && in->enable && m->trainer.pattern > 1 && one_in(m->aux.done ? 30 : 3000);
    in->hpd = !r->hpd_low;
    in->pll_ready = !r->unlocked;
    r->hpd_low -= r->hpd_low > 0;
    r->unlocked -= r->unlocked > 0;
    in->enable |= pnl_edp_link_core_quiet(m) && !r->core.sequencer.rung && !r->out.failure;
    in->enable &= r->out.vdd_en || !r->out.failure;
    in->enable &= !r->blinks;
    if (!one_in(m->aux.done || m->aux.rx.stop || m->timer < 3 ? 12 : m->video_ok ? 400 : 4000))
        return;
    const uint32_t choice = draw_up_to(99);
    if (choice < 3 || (m->failure && choice < 70))
        in->enable = !in->enable;
    else if (choice == 3)
        in->rst = one_in(4);
    else if (choice < 20 && !r->hpd_low)
        r->hpd_low = one_in(8) ? 2000 * US + draw_any_size(12) : 250 * US - 2 + draw_any_size(6);
    else if (choice < 22)
        r->unlocked = draw_any_size(11);
    else if (choice < 40)
        in->psr = !in->psr || r->never_sleeps;
    else if (choice < 55)
        in->light_on = !one_in(3);
    else if (choice < 70)
        in->tx_idle = !one_in(3);
    else if (choice < 80)
        r->settings.link.brightness ^= (uint16_t)(8U << draw_up_to(12));
}

/* The nearest time ahead at which some state would act. */
static uint32_t next_deadline(const struct run *r)
{
    const struct pnl_link_policy *p = &r->settings.link;
    const uint32_t times[] = {p->hpd_blind, p->hpd_patience, p->before_training, p->before_video,
                              20 * US,      260 * US,        1000 * US,          2000000 * US};
    uint32_t nearest = 0;
    for (size_t i = 0; i < PNL_COUNT(times); i++)
        if (times[i] >= r->core.link.timer && (!nearest || times[i] < nearest))
            nearest = times[i];
    return nearest;
}

static void skip_waits(struct run *r)
{
    struct pnl_edp_link_core *m = &r->core.link;
    const bool asks = m->aux.state || m->aux.timer, holds = m->trainer.state;
    const uint32_t timer = asks || holds ? 0 : draw_skip(m->timer, next_deadline(r)),
                   recheck = m->recheck ? draw_skip(m->recheck, 20000 * US) : 0,
                   training = draw_skip(0, m->trainer.timer),
                   gap = m->aux.state ? 0 : draw_skip(0, m->aux.timer);
    const struct pnl_pwm *pwm = &r->core.pwm, before = *pwm;
    skip_pwm(&r->core.pwm);
    block_skip(WORDS(timer, recheck, -training, -gap,
                     skip_rung(&r->core.sequencer, &r->settings.times, true),
                     pwm->left - before.left, pwm->high - before.high));
    m->timer += timer;
    m->recheck += recheck;
    m->trainer.timer -= training;
    m->aux.timer = (uint16_t)(m->aux.timer - gap);
}

#define LINK_WORDS(in, p)                                                                          \
    TERMS_WORDS((p)->wanted), (in)->rst, (in)->enable, (in)->psr, (in)->hpd, (in)->aux,            \
        (in)->tx_idle, (in)->pll_ready, (in)->light_on, (p)->hpd_blind, (p)->hpd_patience,         \
        (p)->before_training, (p)->training_time, (p)->before_video, (p)->vblank_us,               \
        (p)->aux_backlight, (p)->brightness, (p)->light_cycles

static void step_link(struct run *r)
{
    const struct pnl_edp_link_core *m = &r->core.link;
    const struct pnl_link_policy *p = &r->settings.link;
    const struct pnl_edp_link_core_in *in = &r->in;
    const struct pnl_edp_trainer_core *t = &m->trainer;
    const struct pnl_training_terms terms = pnl_edp_link_core_terms(m, p);
    block_step(WORDS(LINK_WORDS(in, p)),
               WORDS(m->aux.tx.drive, m->aux.tx.level, t->link_on, t->rate, t->pattern, t->swing,
                     t->emphasis, terms.enhanced, terms.assr, terms.spread, terms.vrr, m->run,
                     m->vsc_send, m->vsc_active, m->video_ok, pnl_edp_link_core_quiet(m),
                     m->failure, pnl_edp_link_core_edid_clear(m), pnl_edp_link_core_edid_valid(m),
                     m->aux.rx.byte, pnl_edp_edid_reader_index(&m->edid),
                     pnl_edp_link_core_edid_busy(m), m->edid.failed),
               23);
    pnl_edp_link_core_tick(&r->core.link, p, in);
}

static void step_core(struct run *r)
{
    const struct pnl_control_settings *s = &r->settings;
    const struct pnl_edp_link_core_in *in = &r->in;
    const struct pnl_control_out *o = &r->out;
    const uint32_t *up = s->times.up, *down = s->times.down;
    block_step(WORDS(LINK_WORDS(in, &s->link), s->edp, up[0], up[1], up[2], up[3], up[4], up[5],
                     down[0], down[1], down[2], down[3], s->pwm_period, s->pwm_high, s->pwm_least,
                     s->pwm_most, s->pwm_start_least),
               WORDS(o->aux_drive, o->aux, o->link_on, o->rate, o->training, o->swing, o->emphasis,
                     o->enhanced, o->assr, o->spread, o->vrr, o->run, o->sdp_send, o->video_ok,
                     o->failure, o->edid_valid, o->edid_byte, o->edid_index, o->edid_good,
                     o->vdd_en, o->vled_en, o->pwm, o->led_en, o->dim_ok, o->self_test),
               25);
    r->out = pnl_control_core_tick(&r->core, s,
                                   &(struct pnl_control_in){in->rst, in->enable, in->psr,
                                                            in->light_on, in->hpd, in->aux, true,
                                                            true, in->tx_idle, in->pll_ready});
}

static void draw_power(struct pnl_control_settings *s)
{
    const struct pnl_pwm_in pwm = draw_pwm();
    for (size_t i = 0; i < PNL_COUNT(s->times.up); i++)
        s->times.up[i] = draw_any_size(32);
    for (size_t i = 0; i < PNL_COUNT(s->times.down); i++)
        s->times.down[i] = draw_any_size(32);
    s->pwm_period = pwm.period;
    s->pwm_high = pwm.high;
    s->pwm_least = pwm.least;
    s->pwm_most = pwm.most;
    s->pwm_start_least = 1 + draw_any_size(24) % pwm.most;
}

static void draw_policy(struct run *r)
{
    struct pnl_link_policy *p = &r->settings.link;
    uint32_t *const times[] = {&p->hpd_blind, &p->hpd_patience, &p->before_training,
                               &p->before_video};
    p->wanted = draw_terms();
    p->wanted.rates |= one_in(4) ? 0 : 1U << 6;
    p->wanted.vrr &= one_in(2);
    for (size_t i = 0; i < PNL_COUNT(times); i++)
        *times[i] = draw_any_size(32) % (UINT32_MAX - 0xfffff);
    p->training_time = draw_any_size(13);
    p->vblank_us = (uint16_t)(one_in(2) ? draw_any_size(16) : 55 * draw_up_to(6) - draw_bits(1));
    p->aux_backlight = !one_in(3);
    p->brightness = (uint16_t)draw_bits(16);
    p->light_cycles = draw_any_size(24);
    r->troubles = 2U << draw_up_to(7);
    r->never_sleeps = one_in(16);
    r->always_defers = one_in(16);
}

TEST(the_twins_agree_through_any_life)
{
    unsigned failures = 0;
    uint32_t states = 0;
    for (int seed = 1; seed <= 60; seed++) {
        struct run r = {.alone = true, .in = {.parameters = PNL_CONTROL_DEFAULTS, .rst = true}};
        block_start(BLOCK_LINK, seed);
        draw_policy(&r);
        for (int i = 0; i < 150000; i++) {
            step_link(&r);
            if (pnl_edp_link_core_quiet(&r.core.link))
                draw_policy(&r);
            step_panel(&r);
            step_host(&r);
            if (i % 8 == 7 && !r.core.link.aux.state)
                skip_waits(&r);
            failures |= 1U << r.core.link.failure;
            states |= 1U << r.core.link.state;
        }
    }
    assert_int_equal(states, (1U << 24) - 1);
    assert_int_equal(failures & 0x3f, 0x3f);
}

/* With `edp` off the panel lights without a word, so hundreds of lives take no time. */
static void live_in_core(int seed, bool edp, int clocks, unsigned *lit)
{
    struct run r = {.core.parameters = PNL_CONTROL_DEFAULTS, .settings.edp = edp, .in.rst = true};
    block_start(BLOCK_CONTROL, seed);
    draw_policy(&r);
    draw_power(&r.settings);
    for (int i = 0; i < clocks; i++) {
        const struct pnl_control_out before = r.out;
        step_core(&r);
        if (before.vdd_en && !r.out.vdd_en) {
            draw_policy(&r);
            draw_power(&r.settings);
        }
        step_panel(&r);
        step_host(&r);
        r.in.enable &= edp || !r.out.dim_ok || !one_in(100);
        if (i % 8 == 7 && !r.core.link.aux.state)
            skip_waits(&r);
        *lit += r.out.dim_ok && !before.dim_ok;
    }
}

TEST(the_core_hands_on_times_of_any_size)
{
    unsigned lit = 0;
    live_in_core(1, false, 300000, &lit);
    assert_true(lit > 200);
    lit = 0;
    for (int seed = 1; seed <= 30; seed++)
        live_in_core(seed, true, 150000, &lit);
    assert_true(lit > 30);
}

RUN_TESTS(T(the_twins_agree_through_any_life), T(the_core_hands_on_times_of_any_size))
