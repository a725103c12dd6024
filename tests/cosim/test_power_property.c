/* Power, backlight and DDC under seeded random settings. The rig compares the twins and checks the
 * order of power, its times and the PWM pulses on every clock. */
#include "control_steps.h"

TEST(order_and_pulses_survive_withdrawals_resets_and_duty_changes)
{
    unsigned lit = 0;
    for (int seed = 1; seed <= 60; seed++) {
        struct pnl_control_settings s = rig_settings(seed, false);
        struct rig *rig = rig_start(&s, willing, false, seed);
        for (int event = 0; event < 60; event++) {
            rig->rst = !rig_up_to(rig, 25);
            rig->request = rig_up_to(rig, 4);
            rig->self_test = rig_up_to(rig, 1);
            s.pwm_high = rig_up_to(rig, s.pwm_period + 2);
            control_twins_set(&rig->twins, &s);
            rig_run(rig, 1 + rig_up_to(rig, rig->rst || !rig_up_to(rig, 3) ? 2 : 120));
            lit += rig->out.dim_ok;
        }
        rig->rst = false;
        rig_switch_off(rig);
    }
    assert_true(lit > 300);
}

TEST(every_high_bit_of_a_time_holds_its_step_back)
{
    struct pnl_control_settings s = rig_settings(1, false);
    struct rig *rig = rig_start(&s, willing, false, 1);
    for (unsigned i = 0; i < 10 * 25; i++) {
        const unsigned step = i % 10;
        s = (struct pnl_control_settings){
            .pwm_period = 4, .pwm_least = 1, .pwm_start_least = 1, .pwm_most = 3, .link = s.link};
        *(step < 6 ? &s.times.up[step] : &s.times.down[step - 6]) = 128U << i / 10;
        control_twins_set(&rig->twins, &s);
        rig->rst = rig->request = true;
        rig_run(rig, 1);
        rig->rst = false;
        rig_run(rig, 40);
        assert_int_equal(rig->out.dim_ok, step >= 6);
        rig->request = false;
        rig_run(rig, 40);
        assert_int_equal(rig->out.vdd_en, step >= 6);
    }
}

TEST(the_duty_is_brought_within_its_limits_over_all_24_bits)
{
    struct pnl_control_settings s = {.link.wanted.lanes = 1};
    struct rig *rig = rig_start(&s, willing, false, 1);
    unsigned ended = 0;
    for (int i = 0; i < 6000; i++) {
        /* Near to each other or to a power of two, so that one wrong bit shows soon. */
        uint32_t v[5];
        const uint32_t bit = 1U << rig_up_to(rig, 23);
        for (size_t n = 0; n < PNL_COUNT(v); n++)
            v[n] = (1 + rig_up_to(rig, 9)) | (rig_up_to(rig, 1) ? bit : 0);
        s.pwm_high = v[0];
        s.pwm_least = v[1];
        s.pwm_start_least = v[2];
        s.pwm_most = v[1] > v[2] ? v[1] : v[2];
        s.pwm_most = v[3] > s.pwm_most ? v[3] : s.pwm_most;
        s.pwm_period = (v[4] > s.pwm_most ? v[4] : s.pwm_most) + 1;
        control_twins_set(&rig->twins, &s);
        rig->rst = true;
        rig_run(rig, 1);
        rig->rst = false;
        rig_run(rig, 32);
        ended += rig->history.pwm > rig->history.pwm_start;
    }
    assert_in_range(ended, 1000, 5000);
}

TEST(ddc_reads_the_edid_or_says_that_it_could_not)
{
    const struct pnl_sink_quirks panels[] = {
        {.nack = true}, {0}, {.slow = true}, {.bad_edid = true}};
    for (int i = 0; i < (int)PNL_COUNT(panels); i++) {
        const struct pnl_control_settings s = rig_settings(i, false);
        struct rig *rig = rig_start(&s, panels[i], false, i + 1);
        const bool good = !panels[i].nack && !panels[i].bad_edid;
        RIG_AWAIT(rig, rig->out.edid_good || rig->out.failure, RIG_MS(20));
        rig_run(rig, RIG_US(200));
        assert_int_equal(rig->out.edid_good, good);
        assert_int_equal(rig->out.failure, good ? PNL_FAIL_NONE : PNL_FAIL_EDID);
        assert_int_equal(rig->edid_count, panels[i].nack ? 0 : 128);
        if (!panels[i].nack)
            assert_memory_equal(rig->edid_read, rig->sink.eeprom.bytes, 128);
        assert_true(rig->out.led_en && !rig->out.scl_pull && !rig->out.sda_pull);
        rig_switch_off(rig);
    }
}

TEST(ddc_bears_noise_and_gives_up_on_a_clock_held_for_over_a_millisecond)
{
    for (int seed = 1; seed <= 16; seed++) {
        const struct pnl_control_settings s = rig_settings(seed, false);
        struct rig *rig = rig_start(&s, willing, false, seed);
        rig_run(rig, 200 + rig_up_to(rig, RIG_US(500)));
        RIG_AWAIT(rig, rig->out.scl_pull, RIG_US(30));
        rig->scl_held = RIG_US(seed % 2 ? 1020 : 990);
        rig_run(rig, RIG_US(1030));
        assert_int_equal(rig->out.failure, seed % 2 ? PNL_FAIL_EDID : PNL_FAIL_NONE);
        rig_switch_off(rig);
        rig->request = true;
        rig_run(rig, rig_up_to(rig, RIG_US(300)));
        rig->noise = RIG_US(300);
        rig->noise_scale = 200;
        rig_run(rig, RIG_US(400));
    }
}

TEST(ddc_ends_after_the_last_block_however_long_the_clock_is_held)
{
    for (int seed = 1; seed <= 2; seed++) {
        const struct pnl_control_settings s = rig_settings(seed, false);
        struct rig *rig = rig_start(&s, willing, false, seed);
        RIG_AWAIT(rig, rig->edid_count == 128 && rig->out.scl_pull, RIG_MS(20));
        rig->scl_held = RIG_US(20) + (uint32_t)seed;
        rig_run(rig, RIG_US(600));
        assert_true(rig->out.edid_good && rig->edid_count == 128);
    }
}

RUN_TESTS(RIG_TEST(ddc_ends_after_the_last_block_however_long_the_clock_is_held),
          RIG_TEST(every_high_bit_of_a_time_holds_its_step_back),
          RIG_TEST(ddc_reads_the_edid_or_says_that_it_could_not),
          RIG_TEST(order_and_pulses_survive_withdrawals_resets_and_duty_changes),
          RIG_TEST(the_duty_is_brought_within_its_limits_over_all_24_bits),
          RIG_TEST(ddc_bears_noise_and_gives_up_on_a_clock_held_for_over_a_millisecond))
