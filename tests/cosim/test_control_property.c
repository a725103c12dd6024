/* The bring-up controller under seeded random settings, panels and mishaps. The rig compares the
 * twins and checks the order of power, its times and the PWM pulses on every clock. */
#include <string.h>

#include "base/text.h"
#include "control_rig.h"

static const struct pnl_sink_quirks willing = {0};

static uint32_t up_to(struct rig *rig, uint32_t most)
{
    return (uint32_t)random_between(&rig->seed, 0, (int32_t)most);
}

static struct pnl_control_settings settings_of(int seed, bool edp)
{
    uint64_t state = (uint64_t)seed * 7919;
    return rig_random_settings(&state, edp);
}

static struct pnl_control_settings link_of(int seed, unsigned lanes, enum pnl_edp_rate first,
                                           enum pnl_edp_rate least)
{
    struct pnl_control_settings s = settings_of(seed, true);
    s.link.format.lanes = lanes;
    s.link.format.rate = first;
    s.link.least_rate = least;
    s.link.before_training = s.link.training_time = 0;
    return s;
}

/* One AUX request may be under way, deferred 32 times. */
static void switch_off(struct rig *rig)
{
    rig->request = false;
    RIG_AWAIT(rig, !rig->out.vdd_en, RIG_MS(40));
    rig_run(rig, 2);
    assert_int_equal(rig->out.failure, PNL_FAIL_NONE);
}

/* The AUX requests so far, in hex, with a bar after each. */
static char requests[16384];

static void record(struct rig *rig)
{
    const struct pnl_aux_frame *request = &rig->sink.aux.request;
    for (unsigned i = 0; i < request->count; i++)
        pnl_append(requests, sizeof requests, "%02X%c", request->bytes[i],
                   i + 1 < request->count ? ' ' : '|');
}

static unsigned count_of(const char *request)
{
    unsigned count = 0;
    for (const char *at = requests; (at = strstr(at, request)); at++)
        count++;
    return count;
}

static struct rig *start_recorded(struct pnl_control_settings settings,
                                  struct pnl_sink_quirks quirks, bool has_psr, int seed)
{
    struct rig *rig = rig_start(&settings, quirks, has_psr, seed);
    rig->on_reply = record;
    *requests = '\0';
    return rig;
}

static bool asked_for(const struct rig *rig, uint32_t address)
{
    return pnl_aux_address(&rig->sink.aux.request) == address && rig->sink.reply_count > 1;
}

TEST(order_and_pulses_survive_withdrawals_resets_and_duty_changes)
{
    unsigned lit = 0;
    for (int seed = 1; seed <= 60; seed++) {
        struct pnl_control_settings s = settings_of(seed, false);
        struct rig *rig = rig_start(&s, willing, false, seed);
        for (int event = 0; event < 60; event++) {
            rig->rst = !up_to(rig, 25);
            rig->request = up_to(rig, 4);
            rig->self_test = up_to(rig, 1);
            s.pwm_high = up_to(rig, s.pwm_period + 2);
            control_twins_set(&rig->twins, &s);
            rig_run(rig, 1 + up_to(rig, rig->rst || !up_to(rig, 3) ? 2 : 120));
            lit += rig->out.dim_ok;
        }
        rig->rst = false;
        switch_off(rig);
    }
    assert_true(lit > 300);
}

TEST(every_high_bit_of_a_time_holds_its_step_back)
{
    struct pnl_control_settings s = settings_of(1, false);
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
    struct pnl_control_settings s = {.link.format.lanes = 1};
    struct rig *rig = rig_start(&s, willing, false, 1);
    unsigned ended = 0;
    for (int i = 0; i < 6000; i++) {
        /* Near to each other or to a power of two, so that one wrong bit shows soon. */
        uint32_t v[5];
        const uint32_t bit = 1U << up_to(rig, 23);
        for (size_t n = 0; n < PNL_COUNT(v); n++)
            v[n] = (1 + up_to(rig, 9)) | (up_to(rig, 1) ? bit : 0);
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
        const struct pnl_control_settings s = settings_of(i, false);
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
        switch_off(rig);
    }
}

TEST(ddc_bears_noise_and_gives_up_on_a_clock_held_for_over_a_millisecond)
{
    for (int seed = 1; seed <= 16; seed++) {
        const struct pnl_control_settings s = settings_of(seed, false);
        struct rig *rig = rig_start(&s, willing, false, seed);
        rig_run(rig, 200 + up_to(rig, RIG_US(500)));
        RIG_AWAIT(rig, rig->out.scl_pull, RIG_US(30));
        rig->scl_held = RIG_US(seed % 2 ? 1020 : 990);
        rig_run(rig, RIG_US(1030));
        assert_int_equal(rig->out.failure, seed % 2 ? PNL_FAIL_EDID : PNL_FAIL_NONE);
        switch_off(rig);
        rig->request = true;
        rig_run(rig, up_to(rig, RIG_US(300)));
        rig->noise = RIG_US(300);
        rig->noise_scale = 200;
        rig_run(rig, RIG_US(400));
    }
}

TEST(a_willing_edp_panel_gets_the_requests_of_the_standard)
{
    struct pnl_control_settings s = link_of(1, 2, PNL_HBR, PNL_RBR);
    s.link.format.enhanced = s.link.format.assr = true;
    struct rig *rig = start_recorded(s, willing, true, 1);
    RIG_AWAIT(rig, rig->out.dim_ok, RIG_MS(10));
    assert_string_equal(requests,
                        "90 00 00 0E|90 00 70 00|80 06 00 00 01|40 00 50 00 00|"
                        "50 00 50 0F|50 00 50 0F|50 00 50 0F|50 00 50 0F|"
                        "50 00 50 0F|50 00 50 0F|50 00 50 0F|50 00 50 0F|10 00 50|"
                        "80 01 70 00 01|80 01 00 01 0A 82|80 01 07 01 00 01|80 01 0A 00 01|"
                        "80 01 02 02 21 00 00|90 02 02 05|80 01 03 01 01 01|90 02 02 05|"
                        "80 01 02 02 22 01 01|90 02 02 05|80 01 03 01 09 09|90 02 02 05|"
                        "80 01 02 00 00|");
    assert_true(rig->out.edid_good);
    assert_memory_equal(rig->edid_read, rig->edid, 128);
    assert_findings(&rig->sink.aux.findings, "");

    rig->psr = true;
    RIG_AWAIT(rig, !rig->out.link_on, RIG_MS(5));
    rig_run(rig, RIG_MS(1));
    assert_true(rig->sink.out.gpio_psr && rig->out.led_en && !rig->out.link_on);
    *requests = '\0';
    rig->psr = false;
    RIG_AWAIT(rig, !rig->out.sdp_send, RIG_MS(10));
    assert_memory_equal(requests, "80 06 00 00 01|80 01 00", 23);
    assert_true(!rig->sink.out.gpio_psr && rig->out.led_en && rig->out.run);
    switch_off(rig);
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
        {{.mute = true}, .failure = PNL_FAIL_AUX_SILENT, "|", 5},
        {{.failing_rates = 4}, PNL_RBR, PNL_HBR, PNL_FAIL_NONE, "80 01 00", 2},
        {{.failing_rates = 4, .noisy_rates = 2}, PNL_RBR, PNL_RBR, PNL_FAIL_NONE, "80 01 00", 3},
        {{.failing_rates = 6}, PNL_HBR, PNL_HBR, PNL_FAIL_CLOCK_RECOVERY, "80 01 00", 2},
        {{.noisy_rates = 4}, PNL_HBR2, PNL_HBR2, PNL_FAIL_EQUALIZATION, "90 02 02", 2 + 6},
        {{.irq = true}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "80 01 00", 1},
        {{.defers = 32}, .failure = PNL_FAIL_AUX_DEFER, "|", 32},
        {{.defers = 1}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "50 00 50 06", 2},
        {{.slow = true}, PNL_RBR, PNL_HBR2, PNL_FAIL_NONE, "80 01 00", 1},
    };
    for (int i = 0; i < (int)PNL_COUNT(cases); i++) {
        struct rig *rig = start_recorded(link_of(i, 1U << i % 3, PNL_HBR2, cases[i].least),
                                         cases[i].quirks, false, i + 1);
        RIG_AWAIT(rig, rig->out.led_en || rig->out.failure, RIG_MS(50));
        assert_int_equal(rig->out.failure, cases[i].failure);
        assert_int_equal(count_of(cases[i].request), cases[i].count);
        if (cases[i].failure) {
            RIG_AWAIT(rig, !rig->out.vdd_en, RIG_MS(1));
            rig_run(rig, 200);
            assert_true(!rig->out.vdd_en && rig->out.failure == cases[i].failure);
        } else {
            assert_true(rig->out.edid_good && rig->out.rate == cases[i].rate);
        }
        switch_off(rig);
    }
}

TEST(hpd_tells_a_glitch_from_an_irq_and_from_an_unplug)
{
    struct rig *rig = start_recorded(link_of(1, 4, PNL_HBR, PNL_RBR), willing, false, 1);
    const uint32_t pulses[] = {1,         RIG_US(250) - 1, RIG_US(250),
                               RIG_MS(2), RIG_MS(2) + 1,   RIG_MS(3)};
    for (size_t i = 0; i < PNL_COUNT(pulses); i++) {
        const bool unplugs = pulses[i] > RIG_MS(2);
        RIG_AWAIT(rig, rig->out.led_en, RIG_MS(10));
        *requests = '\0';
        rig->hpd_low = pulses[i];
        rig_run(rig, pulses[i] + RIG_US(900));
        assert_int_equal(count_of("90 02 00 05"), pulses[i] >= RIG_US(250) && !unplugs);
        assert_int_equal(rig->out.led_en, !unplugs);
        /* What is plugged in may be another panel. */
        assert_int_equal(count_of("90 00 00 0E"), unplugs);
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
    record(rig);
    if (status.reads && (asked_for(rig, 0x202) || asked_for(rig, 0x200))) {
        memcpy(rig->sink.reply + (asked_for(rig, 0x200) ? 3 : 1), status.bytes, 6);
        status.reads--;
        status.bytes[4] ^= status.swings;
    }
}

TEST(an_irq_retrains_if_and_only_if_a_lane_in_use_has_lost_a_lock_bit)
{
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        struct rig *rig = start_recorded(link_of(1, lanes, PNL_RBR, PNL_RBR), willing, false, 1);
        rig->on_reply = give_status;
        for (unsigned bit = 0; bit <= 16; bit++) {
            const bool matters = bit == 16 || (bit % 4 < 3 && bit / 4 < lanes);
            RIG_AWAIT(rig, rig->out.run, RIG_MS(10));
            memcpy(status.bytes, "\xff\xff\xff\0\0", 6);
            status.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
            status.reads = 1;
            status.swings = false;
            rig->hpd_low = RIG_US(250);
            rig_run(rig, RIG_US(500));
            assert_int_equal(rig->out.run, !matters);
        }
    }
}

TEST(clock_recovery_is_bounded_whatever_the_panel_asks_for)
{
    for (int swings = 0; swings < 2; swings++) {
        struct rig *rig = start_recorded(link_of(1, 2, PNL_RBR, PNL_RBR), willing, false, 1);
        rig->on_reply = give_status;
        memcpy(status.bytes, swings ? "\0\0\0\0\1" : "\0\0\0\0\0", 6);
        status.reads = 99;
        status.swings = swings;
        RIG_AWAIT(rig, rig->out.failure, RIG_MS(15));
        assert_int_equal(rig->out.failure, PNL_FAIL_CLOCK_RECOVERY);
        assert_int_equal(count_of("90 02 02"), swings ? 16 : 5);
        status.reads = 0;
    }
}

TEST(all_lanes_get_the_highest_levels_that_any_asks_for)
{
    struct rig *rig = start_recorded(link_of(1, 4, PNL_RBR, PNL_RBR), willing, false, 1);
    rig->on_reply = give_status;
    for (unsigned i = 0; i < 48; i++) {
        unsigned swing = 0, emphasis = 0;
        RIG_AWAIT(rig, rig->out.training == 1 || rig->out.run, RIG_MS(10));
        if (rig->out.run) {
            rig->sink.dpcd.equalized = false;
            rig->hpd_low = RIG_US(250);
            RIG_AWAIT(rig, rig->out.training == 1, RIG_MS(3));
        }
        memset(status.bytes, 0, sizeof status.bytes);
        for (unsigned lane = 0; lane < 4; lane++) {
            const unsigned wish = lane == i % 4 ? i / 4 % 4 * 4 + i / 16 : up_to(rig, 15) & 5 & i;
            status.bytes[4 + lane / 2] |= (uint8_t)(wish << lane % 2 * 4);
            swing = wish % 4 > swing ? wish % 4 : swing;
            emphasis = wish / 4 > emphasis ? wish / 4 : emphasis;
        }
        status.reads = 1;
        status.swings = false;
        RIG_AWAIT(rig, !status.reads, RIG_MS(1));
        rig_run(rig, RIG_US(150));
        assert_int_equal(rig->out.swing, swing);
        assert_int_equal(rig->out.emphasis, swing + emphasis > 3 ? 3 - swing : emphasis);
        if (i % 4 == 3)
            RIG_AWAIT(rig, rig->out.run, RIG_MS(10));
    }
}

TEST(capabilities_decide_the_rate_the_pattern_and_the_wait)
{
    for (int seed = 1; seed <= 60; seed++) {
        const struct pnl_control_settings s = settings_of(seed, true);
        struct rig *rig = rig_start(&s, willing, false, seed);
        RIG_AWAIT(rig, rig->out.aux_drive, RIG_MS(1));
        uint8_t *dpcd = rig->sink.dpcd.low;
        const uint8_t codes[] = {0x06, 0x0a, 0x14};
        dpcd[0x001] = (uint8_t)(seed % 4 ? codes[up_to(rig, 2)] - up_to(rig, 1) : up_to(rig, 255));
        dpcd[0x002] = (uint8_t)(up_to(rig, 7) << 5 | 1U << up_to(rig, 4));
        dpcd[0x00e] = (uint8_t)(seed % 3 ? 0 : seed % 9 ? 1U << seed / 3 % 8 : 3);
        dpcd[0x070] = (uint8_t)(256U >> up_to(rig, 8));
        const bool fits =
            dpcd[0x001] >= codes[s.link.least_rate] && (dpcd[0x002] & 31U) >= s.link.format.lanes;
        const unsigned wait = dpcd[0x00e] & 0x7f;
        rig_run(rig, RIG_US(400));
        assert_int_equal(rig->out.failure, fits ? PNL_FAIL_NONE : PNL_FAIL_SINK_TOO_SLOW);
        if (!fits || (seed % 3 && seed % 4))
            continue;
        RIG_AWAIT(rig, rig->out.training, RIG_MS(8));
        assert_int_equal(rig->sink.dpcd.low[0x170], dpcd[0x070] != 0);
        assert_true(codes[rig->out.rate] <= dpcd[0x001]);
        assert_true(rig->out.rate == s.link.format.rate || codes[rig->out.rate + 1] > dpcd[0x001]);
        const uint64_t start = rig->clock;
        const uint32_t due = wait ? RIG_MS(4 * (wait < 4 ? wait : 4)) : RIG_US(100);
        RIG_AWAIT(rig, rig->out.swing, due + RIG_US(500));
        assert_true(rig->clock - start > due + RIG_US(300));
        if (!wait) {
            RIG_AWAIT(rig, rig->out.training > 1, RIG_MS(1));
            assert_int_equal(rig->out.training, dpcd[0x002] & 0x40 ? 3 : 2);
        }
    }
}

TEST(an_edid_with_a_wrong_header_is_reported_and_the_panel_is_lit)
{
    for (int byte = 0; byte < 8; byte++) {
        struct rig *rig = start_recorded(link_of(byte, 1, PNL_RBR, PNL_RBR), willing, false, 1);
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
    struct pnl_control_settings s = link_of(1, 1, PNL_RBR, PNL_RBR);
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

static uint8_t sparse_byte(struct rig *rig)
{
    const uint32_t bits = up_to(rig, 0xffff);
    return (uint8_t)(bits & bits >> 8);
}

static void garble(struct rig *rig)
{
    struct pnl_sink *sink = &rig->sink;
    const uint32_t choice = up_to(rig, 199);
    if (!sink->reply_count)
        return;
    if (choice < 2) {
        sink->reply[0] = (uint8_t)(16U << up_to(rig, 3));
    } else if (choice < 6) {
        sink->reply_count = up_to(rig, sizeof sink->reply);
    } else if (choice < 12) {
        sink->reply_ps += (int64_t)RIG_US(300) * PNL_CONTROL_CLOCK_PS +
                          (int64_t)up_to(rig, RIG_US(80)) * PNL_CONTROL_CLOCK_PS;
    } else if (choice < 100 && asked_for(rig, 0x202)) {
        sink->reply[1 + up_to(rig, 2)] ^= (uint8_t)(1 << up_to(rig, 7));
        sink->reply[5] = sparse_byte(rig);
        sink->reply[6] = sparse_byte(rig);
    } else if (choice < 100 && asked_for(rig, 0x2008)) {
        sink->reply[1] = (uint8_t)up_to(rig, 255);
    }
}

static void cause_mishap(struct rig *rig)
{
    const uint32_t choice = up_to(rig, 39);
    if (choice < 3 || !rig->request || rig->out.failure) {
        rig->request = !rig->request;
    } else if (choice == 3) {
        rig->rst = true;
        rig_run(rig, 1);
        rig->rst = false;
    } else if (choice < 7) {
        rig->hpd_low = RIG_MS(2) + up_to(rig, RIG_US(700));
    } else if (choice < 11) {
        rig->hpd_low = up_to(rig, RIG_MS(1));
        rig->sink.dpcd.equalized &= rig->out.training || up_to(rig, 1);
    } else if (choice < 20) {
        rig->noise = up_to(rig, 1) ? 1 + up_to(rig, 20) : up_to(rig, RIG_US(900));
        rig->noise_scale = 2U << up_to(rig, 5);
    } else if (choice < 28) {
        rig->psr = !rig->psr;
    }
    rig->self_test = up_to(rig, 1);
}

TEST(after_any_mishaps_the_panel_is_lit_or_a_failure_is_named)
{
    unsigned lit = 0, asleep = 0;
    for (int seed = 1; seed <= 24; seed++) {
        const struct pnl_control_settings s = settings_of(seed, true);
        struct rig *rig = rig_start(&s, willing, seed % 4, seed);
        rig->on_reply = garble;
        if (seed % 6 == 0) /* The first request is cut short by an unplug. */
            rig->sink.dpcd.quirks.mute = true;
        for (int event = 0; event < 24; event++) {
            rig_run(rig, up_to(rig, rig->out.vdd_en ? RIG_US(1800) : 100));
            cause_mishap(rig);
            rig->sink.dpcd.quirks.mute &= event < 2;
            asleep += rig->out.led_en && !rig->out.link_on;
        }
        rig->on_reply = NULL;
        rig->request = true;
        RIG_AWAIT(rig, rig->out.dim_ok || rig->out.failure, RIG_MS(100));
        lit += rig->out.dim_ok;
        switch_off(rig);
    }
    assert_true(lit >= 12 && asleep > 0);
}

TEST(self_refresh_may_be_cut_short_at_any_moment)
{
    struct rig *rig = start_recorded(link_of(2, 2, PNL_HBR, PNL_RBR), willing, true, 1);
    rig->on_reply = NULL;
    for (uint32_t i = 0; i < 18; i++) {
        rig->request = true;
        RIG_AWAIT(rig, rig->out.led_en && rig->out.run && !rig->out.sdp_send, RIG_MS(20));
        rig->psr = true;
        rig_run(rig, RIG_US(100 + 350 * (i / 3)));
        rig->psr = i % 2;
        if (i % 3 == 0) {
            switch_off(rig);
        } else {
            rig->hpd_low = RIG_US(i % 3 == 1 ? 500 : 2100);
            rig_run(rig, RIG_US(2200));
        }
        assert_int_equal(rig->out.failure, PNL_FAIL_NONE);
        rig->psr = false;
    }
}

TEST(link_times_of_sixteen_bits_are_kept)
{
    for (uint32_t time = 0x5555; time <= 0xaaaa; time *= 2) {
        struct pnl_control_settings s = link_of(1, 1, PNL_RBR, PNL_RBR);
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
    struct rig *rig = start_recorded(link_of(1, 1, PNL_RBR, PNL_RBR), willing, false, 1);
    RIG_AWAIT(rig, rig->out.led_en, RIG_MS(10));
    rig->never_idle = true;
    rig->request = false;
    rig_run(rig, RIG_MS(20));
    assert_true(rig->out.link_on && rig->out.vdd_en && !rig->out.run);
    rig->never_idle = false;
    RIG_AWAIT(rig, !rig->out.vdd_en, RIG_US(300));
}

/* It takes 0.3 s, in which a long time and long PWM periods run out too. */
TEST(a_panel_that_never_refreshes_itself_is_given_up_on)
{
    struct pnl_control_settings s = link_of(1, 1, PNL_RBR, PNL_RBR);
    s.times.up[PNL_RUNG_LED] = 0x21abcd;
    s.pwm_period = s.pwm_most = 0x10a5a5;
    s.pwm_high = 0x105a5a;
    struct rig *rig = start_recorded(s, (struct pnl_sink_quirks){.stuck_psr = true}, true, 1);
    rig->psr = true;
    RIG_AWAIT(rig, rig->out.dim_ok, RIG_MS(290));
    RIG_AWAIT(rig, rig->out.failure, RIG_MS(40));
    assert_int_equal(rig->out.failure, PNL_FAIL_PSR);
    assert_int_equal(count_of("90 20 08 00"), 256);
}

#define R(test) cmocka_unit_test_teardown(test, rig_end)
RUN_TESTS(R(a_willing_edp_panel_gets_the_requests_of_the_standard),
          R(every_high_bit_of_a_time_holds_its_step_back),
          R(ddc_reads_the_edid_or_says_that_it_could_not),
          R(order_and_pulses_survive_withdrawals_resets_and_duty_changes),
          R(the_duty_is_brought_within_its_limits_over_all_24_bits),
          R(every_high_bit_of_a_link_time_holds_the_link_back),
          R(hpd_tells_a_glitch_from_an_irq_and_from_an_unplug),
          R(clock_recovery_is_bounded_whatever_the_panel_asks_for),
          R(all_lanes_get_the_highest_levels_that_any_asks_for),
          R(ddc_bears_noise_and_gives_up_on_a_clock_held_for_over_a_millisecond),
          R(training_succeeds_falls_back_or_ends_with_a_named_failure),
          R(an_edid_with_a_wrong_header_is_reported_and_the_panel_is_lit),
          R(an_irq_retrains_if_and_only_if_a_lane_in_use_has_lost_a_lock_bit),
          R(capabilities_decide_the_rate_the_pattern_and_the_wait),
          R(link_times_of_sixteen_bits_are_kept),
          R(the_link_stays_on_until_the_transmitter_has_ended_its_frame),
          R(self_refresh_may_be_cut_short_at_any_moment),
          R(after_any_mishaps_the_panel_is_lit_or_a_failure_is_named),
          R(a_panel_that_never_refreshes_itself_is_given_up_on))
