/* HPD, AUX and link training against panels that are willing, odd or broken. */
#include <string.h>

#include "control_steps.h"

TEST(a_willing_edp_panel_gets_the_requests_of_the_standard)
{
    struct pnl_control_settings s = rig_link_settings(1, 2, PNL_HBR, PNL_RBR);
    s.link.wanted.enhanced = s.link.wanted.assr = true;
    struct rig *rig = rig_start_recorded(s, willing, true, 1);
    RIG_AWAIT(rig, rig->out.dim_ok, RIG_MS(10));
    assert_string_equal(rig_requests,
                        "90 00 00 0E|90 00 70 00|90 00 71 00|80 06 00 00 01|40 00 50 00 00|"
                        "50 00 50 0F|50 00 50 0F|50 00 50 0F|50 00 50 0F|"
                        "50 00 50 0F|50 00 50 0F|50 00 50 0F|50 00 50 0F|10 00 50|"
                        "80 01 70 00 01|80 01 00 01 0A 82|80 01 07 01 00 01|80 01 0A 00 01|"
                        "80 01 02 02 21 00 00|90 02 02 05|80 01 03 01 01 01|90 02 02 05|"
                        "80 01 02 02 22 01 01|90 02 02 05|80 01 03 01 09 09|90 02 02 05|"
                        "80 01 02 00 00|");
    assert_true(rig->out.edid_good);
    assert_memory_equal(rig->edid_read, rig->edid, 128);
    assert_findings(&rig->sideband.findings, "");

    rig->psr = true;
    RIG_AWAIT(rig, !rig->out.link_on, RIG_MS(5));
    rig_run(rig, RIG_MS(1));
    assert_true(rig->sink.out.gpio_psr && rig->out.led_en && !rig->out.link_on);
    *rig_requests = '\0';
    rig->psr = false;
    RIG_AWAIT(rig, !rig->out.sdp_send, RIG_MS(10));
    assert_memory_equal(rig_requests, "80 06 00 00 01|80 01 00", 23);
    assert_true(!rig->sink.out.gpio_psr && rig->out.led_en && rig->out.run);
    rig_switch_off(rig);
    assert_string_equal(rig_requests + strlen(rig_requests) - 15, "80 06 00 00 02|");
}

TEST(training_succeeds_falls_back_or_ends_with_a_named_failure)
{
    const struct {
        struct pnl_sink_quirks quirks;
        enum pnl_edp_rate least, rate;
        enum pnl_link_failure failure;
        const char *request; /* Made this many times. */
        unsigned count;
    } cases[] = {
        {{.nack = true}, .failure = PNL_FAIL_AUX_NACK, "80 06 00", 1},
        {{.no_hpd = true}, .failure = PNL_FAIL_NO_HPD, "|", 0},
        {{.mute = true}, .failure = PNL_FAIL_AUX_SILENT, "80 ", 0},
        {{.failing_rates = 1 << PNL_HBR2}, PNL_RBR, PNL_HBR, PNL_FAIL_NONE, "80 01 00", 2},
        {{.failing_rates = 1 << PNL_HBR2, .noisy_rates = 1 << PNL_HBR},
         PNL_RBR,
         PNL_RBR,
         PNL_FAIL_NONE,
         "80 01 00",
         3},
        {{.failing_rates = 1 << PNL_HBR2 | 1 << PNL_HBR},
         PNL_HBR,
         PNL_HBR,
         PNL_FAIL_CLOCK_RECOVERY,
         "80 01 00",
         2},
        {{.noisy_rates = 1 << PNL_HBR2},
         PNL_HBR2,
         PNL_HBR2,
         PNL_FAIL_EQUALIZATION,
         "90 02 02",
         2 + 6},
        {{.irq = true}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "80 01 00", 1},
        {{.defers = 32}, .failure = PNL_FAIL_AUX_DEFER, "|", 32},
        {{.defers = 1}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "50 00 50 06", 2},
        {{.slow = true}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "80 01 00", 1},
    };
    for (int i = 0; i < (int)PNL_COUNT(cases); i++) {
        struct rig *rig =
            rig_start_recorded(rig_link_settings(i, 1U << i % 3, PNL_HBR2, cases[i].least),
                               cases[i].quirks, false, i + 1);
        RIG_AWAIT(rig, rig->out.led_en || rig->out.failure, RIG_MS(50));
        assert_int_equal(rig->out.failure, cases[i].failure);
        assert_int_equal(rig_count(cases[i].request), cases[i].count);
        if (cases[i].failure) {
            RIG_AWAIT(rig, !rig->out.vdd_en, RIG_MS(1));
            rig_run(rig, 200);
            assert_true(!rig->out.vdd_en && rig->out.failure == cases[i].failure);
        } else {
            assert_true(rig->out.edid_good && rig->out.rate == rig_code(cases[i].rate));
        }
        rig_switch_off(rig);
    }
}

TEST(hpd_tells_a_glitch_from_an_irq_and_from_an_unplug)
{
    struct rig *rig =
        rig_start_recorded(rig_link_settings(1, 4, PNL_HBR, PNL_RBR), willing, false, 1);
    const uint32_t pulses[] = {1,         RIG_US(250) - 1, RIG_US(250),
                               RIG_MS(2), RIG_MS(2) + 1,   RIG_MS(3)};
    for (size_t i = 0; i < PNL_COUNT(pulses); i++) {
        const bool unplugs = pulses[i] > RIG_MS(2);
        RIG_AWAIT(rig, rig->out.led_en, RIG_MS(10));
        *rig_requests = '\0';
        rig->hpd_low = pulses[i];
        rig_run(rig, pulses[i] + RIG_US(900));
        assert_int_equal(rig_count("90 02 00 05"), pulses[i] >= RIG_US(250) && !unplugs);
        assert_int_equal(rig->out.led_en, !unplugs);
        /* What is plugged in may be another panel. */
        assert_int_equal(rig_count("90 00 00 0E"), unplugs);
    }
}

/* The status that the panel gives, as DPCD 202 to 207; and after how many reads it no longer does.
 */
static struct {
    uint8_t bytes[6];
    unsigned reads;
    bool swings; /* The swing that it asks for goes back and forth. */
} status;

static void give_status(struct rig *rig)
{
    rig_record(rig);
    if (status.reads && (rig_asked_for(rig, 0x202) || rig_asked_for(rig, 0x200))) {
        memcpy(rig->sink.reply + (rig_asked_for(rig, 0x200) ? 3 : 1), status.bytes, 6);
        status.reads--;
        status.bytes[4] ^= status.swings;
    }
}

/* From DPCD 202: four bits a lane, the last of them reserved; then the lanes' alignment. */
static bool is_lock_bit(unsigned bit, unsigned lanes)
{
    return bit == 16 || (bit % 4 < 3 && bit / 4 < lanes);
}

static void lock_all_but(unsigned bit, unsigned reads)
{
    memcpy(status.bytes, "\xff\xff\xff\0\0", 6);
    status.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
    status.reads = reads;
    status.swings = false;
}

TEST(an_irq_retrains_if_and_only_if_a_lane_in_use_has_lost_a_lock_bit)
{
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        struct rig *rig =
            rig_start_recorded(rig_link_settings(1, lanes, PNL_RBR, PNL_RBR), willing, false, 1);
        rig->on_reply = give_status;
        for (unsigned bit = 0; bit <= 16; bit++) {
            RIG_AWAIT(rig, rig->out.run, RIG_MS(10));
            lock_all_but(bit, 1);
            rig->hpd_low = RIG_US(250);
            rig_run(rig, RIG_US(500));
            assert_int_equal(rig->out.run, !is_lock_bit(bit, lanes));
        }
    }
}

TEST(training_fails_if_and_only_if_a_lane_in_use_lacks_a_lock_bit)
{
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        for (unsigned bit = 0; bit <= 16; bit++) {
            struct rig *rig = rig_start_recorded(rig_link_settings(1, lanes, PNL_RBR, PNL_RBR),
                                                 willing, false, 1);
            const enum pnl_link_failure failure =
                bit < 16 && bit % 4 == 0 ? PNL_FAIL_CLOCK_RECOVERY : PNL_FAIL_EQUALIZATION;
            rig->on_reply = give_status;
            lock_all_but(bit, 99);
            RIG_AWAIT(rig, rig->out.run || rig->out.failure, RIG_MS(15));
            assert_int_equal(rig->out.failure, is_lock_bit(bit, lanes) ? failure : PNL_FAIL_NONE);
            status.reads = 0;
        }
    }
}

TEST(clock_recovery_is_bounded_whatever_the_panel_asks_for)
{
    for (int swings = 0; swings < 2; swings++) {
        struct rig *rig =
            rig_start_recorded(rig_link_settings(1, 2, PNL_RBR, PNL_RBR), willing, false, 1);
        rig->on_reply = give_status;
        memcpy(status.bytes, swings ? "\0\0\0\0\1" : "\0\0\0\0\0", 6);
        status.reads = 99;
        status.swings = swings;
        RIG_AWAIT(rig, rig->out.failure, RIG_MS(15));
        assert_int_equal(rig->out.failure, PNL_FAIL_CLOCK_RECOVERY);
        assert_int_equal(rig_count("90 02 02"), swings ? 16 : 5);
        status.reads = 0;
    }
}

TEST(all_lanes_get_the_highest_levels_that_any_asks_for)
{
    struct rig *rig =
        rig_start_recorded(rig_link_settings(1, 4, PNL_RBR, PNL_RBR), willing, false, 1);
    rig->on_reply = give_status;
    for (unsigned i = 0; i < 48; i++) {
        unsigned swing = 0, emphasis = 0;
        RIG_AWAIT(rig, rig->out.training == 1 || rig->out.run, RIG_MS(10));
        if (rig->out.run) {
            rig->sink.responder.equalized = false;
            rig->hpd_low = RIG_US(250);
            RIG_AWAIT(rig, rig->out.training == 1, RIG_MS(3));
        }
        memset(status.bytes, 0, sizeof status.bytes);
        for (unsigned lane = 0; lane < 4; lane++) {
            const unsigned wish =
                lane == i % 4 ? i / 4 % 4 * 4 + i / 16 : rig_up_to(rig, 15) & 5 & i;
            status.bytes[4 + lane / 2] |= (uint8_t)(wish << lane % 2 * 4);
            swing = wish % 4 > swing ? wish % 4 : swing;
            emphasis = wish / 4 > emphasis ? wish / 4 : emphasis;
        }
        status.reads = 1;
        status.swings = false;
        RIG_AWAIT(rig, !status.reads, RIG_MS(1));
        rig_run(rig, RIG_US(150));
        assert_int_equal(rig->out.emphasis, emphasis);
        assert_int_equal(rig->out.swing, swing + emphasis > 3 ? 3 - emphasis : swing);
        if (i % 2)
            RIG_AWAIT(rig, rig->out.run, RIG_MS(10));
    }
}

TEST(an_edid_with_a_wrong_header_is_reported_and_the_panel_is_lit)
{
    for (int byte = 0; byte < 8; byte++) {
        struct rig *rig =
            rig_start_recorded(rig_link_settings(byte, 1, PNL_RBR, PNL_RBR), willing, false, 1);
        uint8_t *bytes = rig->sink.eeprom.bytes;
        bytes[byte] ^= (uint8_t)(1 << byte);
        bytes[127] = (uint8_t)(bytes[127] + rig->edid[byte] - bytes[byte]);
        RIG_AWAIT(rig, byte ? rig->out.training : rig->out.led_en, RIG_MS(10));
        assert_true(rig->out.failure == PNL_FAIL_EDID && !rig->out.edid_good);
    }
}

/* Holds the link back with each high bit of one setting in turn, and then lets it go. */
static void walk_bits(struct rig *rig, struct pnl_control_settings *s, uint32_t *time)
{
    const uint64_t pins = rig->twins.pins;
    for (unsigned bit = 16; bit < 32; bit++) {
        *time = 1U << bit;
        control_twins_set(&rig->twins, s);
        rig_run(rig, 8);
        assert_int_equal(rig->twins.pins, pins);
    }
    *time = 0;
    control_twins_set(&rig->twins, s);
}

TEST(every_high_bit_of_a_link_time_holds_the_link_back)
{
    struct pnl_control_settings s = rig_link_settings(1, 1, PNL_RBR, PNL_RBR);
    struct pnl_link_policy *link = &s.link;
    link->hpd_patience = link->before_training = link->training_time = link->before_video =
        UINT32_MAX;
    struct rig *rig = rig_start(&s, willing, false, 1);
    rig->hpd_low = 1000;
    rig_run(rig, 500);
    walk_bits(rig, &s, &link->hpd_patience);
    link->hpd_patience = UINT32_MAX;
    control_twins_set(&rig->twins, &s);
    uint32_t *times[] = {&link->before_training, &link->training_time, &link->before_video};
    for (unsigned i = 0; i < PNL_COUNT(times); i++) {
        rig_run(rig, RIG_MS(4 - i));
        assert_true(rig->out.link_on == (i > 0) && !rig->out.training == (i != 1) && !rig->out.run);
        walk_bits(rig, &s, times[i]);
    }
    RIG_AWAIT(rig, rig->out.run, 2);
}

TEST(link_times_of_sixteen_bits_are_kept)
{
    for (uint32_t time = 0x5555; time <= 0xaaaa; time *= 2) {
        struct pnl_control_settings s = rig_link_settings(1, 1, PNL_RBR, PNL_RBR);
        s.link.hpd_patience = s.link.before_training = s.link.training_time = s.link.before_video =
            time;
        struct rig *rig = rig_start(&s, (struct pnl_sink_quirks){.no_hpd = true}, false, 1);
        rig_run(rig, time);
        assert_int_equal(rig->out.failure, PNL_FAIL_NONE);
        RIG_AWAIT(rig, rig->out.failure == PNL_FAIL_NO_HPD, 200);
        rig = rig_start(&s, willing, false, 2);
        rig_run(rig, 3 * time);
        assert_false(rig->out.run);
        RIG_AWAIT(rig, rig->out.run, RIG_MS(2));
    }
}

TEST(the_link_stays_on_until_the_transmitter_has_ended_its_frame)
{
    struct rig *rig =
        rig_start_recorded(rig_link_settings(1, 1, PNL_RBR, PNL_RBR), willing, false, 1);
    RIG_AWAIT(rig, rig->out.led_en, RIG_MS(10));
    rig->never_idle = true;
    rig->request = false;
    rig_run(rig, RIG_MS(20));
    assert_true(rig->out.link_on && rig->out.vdd_en && !rig->out.run);
    rig->never_idle = false;
    RIG_AWAIT(rig, !rig->out.vdd_en, RIG_US(500));
}

RUN_TESTS(RIG_TEST(a_willing_edp_panel_gets_the_requests_of_the_standard),
          RIG_TEST(every_high_bit_of_a_link_time_holds_the_link_back),
          RIG_TEST(hpd_tells_a_glitch_from_an_irq_and_from_an_unplug),
          RIG_TEST(clock_recovery_is_bounded_whatever_the_panel_asks_for),
          RIG_TEST(all_lanes_get_the_highest_levels_that_any_asks_for),
          RIG_TEST(training_succeeds_falls_back_or_ends_with_a_named_failure),
          RIG_TEST(an_edid_with_a_wrong_header_is_reported_and_the_panel_is_lit),
          RIG_TEST(an_irq_retrains_if_and_only_if_a_lane_in_use_has_lost_a_lock_bit),
          RIG_TEST(training_fails_if_and_only_if_a_lane_in_use_lacks_a_lock_bit),
          RIG_TEST(link_times_of_sixteen_bits_are_kept),
          RIG_TEST(the_link_stays_on_until_the_transmitter_has_ended_its_frame))
