/* The eDP link under noise, garbled replies and unplugs, and self refresh that goes wrong. */
#include "control_steps.h"

static uint8_t sparse_byte(struct rig *rig)
{
    const uint32_t bits = rig_up_to(rig, 0xffff);
    return (uint8_t)(bits & bits >> 8);
}

static void garble(struct rig *rig)
{
    struct pnl_sink *sink = &rig->sink;
    const uint32_t choice = rig_up_to(rig, 199);
    if (!sink->reply_count)
        return;
    if (choice < 2) {
        sink->reply[0] = (uint8_t)(16U << rig_up_to(rig, 3));
    } else if (choice < 6) {
        sink->reply_count = rig_up_to(rig, sizeof sink->reply);
    } else if (choice < 12) {
        sink->reply_ps += (int64_t)RIG_US(300) * PNL_CONTROL_CLOCK_PS +
                          (int64_t)rig_up_to(rig, RIG_US(80)) * PNL_CONTROL_CLOCK_PS;
    } else if (choice < 100 && rig_asked_for(rig, 0x202)) {
        sink->reply[1 + rig_up_to(rig, 2)] ^= (uint8_t)(1 << rig_up_to(rig, 7));
        sink->reply[5] = sparse_byte(rig);
        sink->reply[6] = sparse_byte(rig);
    } else if (choice < 100 && rig_asked_for(rig, 0x2008)) {
        sink->reply[1] = (uint8_t)rig_up_to(rig, 255);
    }
}

static void cause_mishap(struct rig *rig)
{
    const uint32_t choice = rig_up_to(rig, 39);
    if (choice < 3 || !rig->request || rig->out.failure) {
        rig->request = !rig->request;
    } else if (choice == 3) {
        rig->rst = true;
        rig_run(rig, 1);
        rig->rst = false;
    } else if (choice < 7) {
        rig->hpd_low = RIG_MS(2) + rig_up_to(rig, RIG_US(700));
    } else if (choice < 11) {
        rig->hpd_low = rig_up_to(rig, RIG_MS(1));
        rig->sink.responder.equalized &= rig->out.training || rig_up_to(rig, 1);
    } else if (choice < 20) {
        rig->noise = rig_up_to(rig, 1) ? 1 + rig_up_to(rig, 20) : rig_up_to(rig, RIG_US(900));
        rig->noise_scale = 2U << rig_up_to(rig, 5);
    } else if (choice < 28) {
        rig->psr = !rig->psr;
    }
    rig->self_test = rig_up_to(rig, 1);
}

TEST(after_any_mishaps_the_panel_is_lit_or_a_failure_is_named)
{
    unsigned lit = 0, asleep = 0;
    for (int seed = 1; seed <= 24; seed++) {
        const struct pnl_control_settings s = rig_settings(seed, true);
        struct rig *rig = rig_start(&s, willing, seed % 4, seed);
        rig->on_reply = garble;
        if (seed % 6 == 0) /* The first request is cut short by an unplug. */
            rig->sink.responder.quirks.mute = true;
        for (int event = 0; event < 24; event++) {
            rig_run(rig, rig_up_to(rig, rig->out.vdd_en ? RIG_US(1800) : 100));
            cause_mishap(rig);
            rig->sink.responder.quirks.mute &= event < 2;
            asleep += rig->out.led_en && !rig->out.link_on;
        }
        rig->on_reply = NULL;
        rig->request = true;
        RIG_AWAIT(rig, rig->out.dim_ok || rig->out.failure, RIG_MS(100));
        lit += rig->out.dim_ok;
        rig_switch_off(rig);
    }
    assert_true(lit >= 12 && asleep > 0);
}

TEST(self_refresh_may_be_cut_short_at_any_moment)
{
    struct rig *rig =
        rig_start_recorded(rig_link_settings(2, 2, PNL_HBR, PNL_RBR), willing, true, 1);
    rig->on_reply = NULL;
    for (uint32_t i = 0; i < 18; i++) {
        rig->request = true;
        RIG_AWAIT(rig, rig->out.led_en && rig->out.run && !rig->out.sdp_send, RIG_MS(20));
        rig->psr = true;
        rig_run(rig, RIG_US(100 + 350 * (i / 3)));
        rig->psr = i % 2;
        if (i % 3 == 0) {
            rig_switch_off(rig);
        } else {
            rig->hpd_low = RIG_US(i % 3 == 1 ? 500 : 2100);
            rig_run(rig, RIG_US(2200));
        }
        assert_int_equal(rig->out.failure, PNL_FAIL_NONE);
        rig->psr = false;
    }
}

/* It takes 0.3 s, in which a long time and long PWM periods run out too. */
TEST(a_panel_that_never_refreshes_itself_is_given_up_on)
{
    struct pnl_control_settings s = rig_link_settings(1, 1, PNL_RBR, PNL_RBR);
    s.times.up[PNL_RUNG_LED] = 0x21abcd;
    s.pwm_period = s.pwm_most = 0x10a5a5;
    s.pwm_high = 0x105a5a;
    struct rig *rig = rig_start_recorded(s, (struct pnl_sink_quirks){.stuck_psr = true}, true, 1);
    rig->psr = true;
    RIG_AWAIT(rig, rig->out.dim_ok, RIG_MS(290));
    RIG_AWAIT(rig, rig->out.failure, RIG_MS(40));
    assert_int_equal(rig->out.failure, PNL_FAIL_PSR);
    assert_int_equal(rig_count("90 20 08 00"), 256);
}

RUN_TESTS(RIG_TEST(self_refresh_may_be_cut_short_at_any_moment),
          RIG_TEST(after_any_mishaps_the_panel_is_lit_or_a_failure_is_named),
          RIG_TEST(a_panel_that_never_refreshes_itself_is_given_up_on))
