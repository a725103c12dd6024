/* The control block against real panels' registers, and against all that a legal panel may do. */
#include <stdlib.h>
#include <string.h>

#include "control_steps.h"
#include "real_dpcds.h"

#define US (PNL_PS_PER_MS / 1000)

/* A source that has every rate and would like everything. */
static struct pnl_control_settings eager(unsigned lanes, enum pnl_edp_rate first)
{
    struct pnl_control_settings s = rig_link_settings(1, lanes, first, first);
    struct pnl_training_terms *wanted = &s.link.wanted;
    wanted->rates = UINT32_MAX;
    wanted->enhanced = wanted->assr = wanted->spread = wanted->tps4 = true;
    s.link.hpd_patience = RIG_MS(100);
    return s;
}

static struct rig *start(struct pnl_control_settings settings, const char *rows,
                         struct pnl_sink_quirks quirks)
{
    struct rig *rig = rig_start_recorded(settings, quirks, false, 1);
    rig->dpcd = dpcd_of(rows);
    return rig;
}

static struct rig *lit(struct rig *rig)
{
    RIG_AWAIT(rig, rig->out.dim_ok || (rig->out.failure && rig->out.failure != PNL_FAIL_EDID),
              RIG_MS(400));
    assert_true(rig->out.dim_ok && rig->sink.responder.equalized);
    assert_findings(&rig->sideband.findings, "");
    return rig;
}

static void assert_asked(const char *requests)
{
    if (!strstr(rig_requests, requests))
        fail_msg("no %s in %s", requests, rig_requests);
}

TEST(a_rate_table_is_read_before_training_and_selected_by_its_index)
{
    struct rig *rig = lit(start(eager(4, PNL_R243), DPCD_NO_RATE DPCD_TABLE, willing));
    assert_asked("90 00 10 0F|80 01 00 01 00 84|80 01 15 00 02|80 01 07 01 10 01|");
    assert_asked("80 01 02 04 07 ");
    assert_int_equal(rig->out.rate, 9);

    rig = lit(start(eager(1, PNL_HBR3), DPCD_NO_RATE DPCD_TABLE,
                    (struct pnl_sink_quirks){.failing_rates = 1 << PNL_HBR2}));
    assert_asked("80 01 15 00 06|");
    assert_int_equal(rig->out.rate, 16);
}

TEST(any_rate_without_a_code_makes_the_source_look_for_a_table)
{
    for (unsigned code = 0; code < 32; code++) {
        struct pnl_control_settings s = eager(1, PNL_HBR);
        s.link.wanted.rates = 1U << 10 | 1U << code;
        struct rig *rig = start(s, DPCD_PLAIN, willing);
        RIG_AWAIT(rig, rig_count("90 00 70"), RIG_MS(2));
        assert_int_equal(rig_count("90 07 00"),
                         code != 6 && code != 10 && code != 20 && code != 30);
    }
}

TEST(only_what_the_panel_states_is_used)
{
    struct rig *rig = lit(start(eager(2, PNL_HBR), DPCD_NO_ENHANCED, willing));
    assert_asked("80 01 00 01 0A 02|80 01 07 01 10 01|80 01 0A 00 01|");
    assert_true(!rig->out.enhanced && rig->out.assr && rig->out.spread);

    rig = lit(start(eager(1, PNL_HBR), "000=10 0A 81 00 00 00 01 00 00 00 00 00 00 00 00|",
                    (struct pnl_sink_quirks){.sparse = true}));
    assert_asked("80 01 07 01 00 01|80 01 02");
    rig_switch_off(rig);
    assert_int_equal(rig_count("80 06 00") + rig_count("80 01 70"), 0);

    lit(start(eager(2, PNL_HBR2), DPCD_OLD_WITH_TPS4_BIT, willing));
    assert_asked("80 01 02 02 23 ");
}

TEST(tps4_is_found_in_the_extended_copy_and_dropped_where_it_fails)
{
    lit(start(eager(2, PNL_HBR), DPCD_EXTENDED, willing));
    assert_asked("90 22 00 0E|");
    assert_true(rig_count("80 01 02 02 07") == 1 && !rig_count("80 01 02 02 22"));
    const struct rig *rig =
        lit(start(eager(2, PNL_HBR), DPCD_EXTENDED, (struct pnl_sink_quirks){.bad_tps4 = true}));
    assert_true(rig_count("80 01 02 02 22") == 1 && rig->out.rate == 10);
    lit(start(eager(1, PNL_HBR2), DPCD_NO_RATE DPCD_TABLE,
              (struct pnl_sink_quirks){.bad_tps4 = true}));
    assert_true(rig_count("80 01 15 00 06") == 3 && rig_count("80 01 02 01 23") == 1);
}

TEST(an_edid_read_is_taken_up_again_and_the_panel_is_lit_without_one)
{
    struct rig *rig =
        lit(start(eager(1, PNL_HBR), DPCD_PLAIN, (struct pnl_sink_quirks){.flaky_edid = true}));
    assert_asked("10 00 50|40 00 50 00 10|50 00 50 0F|50 00 50 0F|10 00 50|40 00 50 00 20|");
    assert_true(rig->out.edid_good && !rig->out.failure && rig->edid_count == 2 * 128);
    assert_memory_equal(rig->edid_read, rig->edid, 128);

    rig = lit(start(eager(1, PNL_HBR), DPCD_PLAIN, (struct pnl_sink_quirks){.bad_edid = true}));
    assert_true(rig->out.failure == PNL_FAIL_EDID && rig->edid_count == 4 * 128);
}

static void refuse_i2c(struct rig *rig)
{
    rig_record(rig);
    if (rig->sideband.aux.request.bytes[0] < 0x80) {
        rig->sink.reply[0] = 0x40;
        rig->sink.reply_count = 1;
    }
}

static void take_half_a_write(struct rig *rig)
{
    rig_record(rig);
    if (rig->sideband.aux.request.bytes[0] == 0x40) {
        rig->sink.reply[1] = 0;
        rig->sink.reply_count = 2;
    }
}

TEST(i2c_that_is_refused_or_slow_is_handled_as_drivers_do)
{
    struct rig *rig = start(eager(1, PNL_HBR), DPCD_PLAIN, willing);
    rig->on_reply = refuse_i2c;
    assert_true(lit(rig)->out.failure == PNL_FAIL_EDID &&
                rig_count("40 00 50 00 00|10 00 50|") == 8);
    rig = start(eager(1, PNL_HBR), DPCD_PLAIN, willing);
    rig->on_reply = take_half_a_write;
    assert_true(lit(rig)->out.edid_good);
    assert_asked("40 00 50 00 00|60 00 50|50 00 50 0F|");
}

TEST(extension_blocks_come_over_aux_and_ddc)
{
    for (int edp = 0; edp < 2; edp++)
        for (unsigned spoilt = 0; spoilt < 2; spoilt++) {
            const unsigned blocks = spoilt ? 2 : edp ? 16 : 4;
            struct rig *rig =
                start(edp ? eager(1, PNL_HBR) : rig_settings(1, false), DPCD_PLAIN, willing);
            rig_set_edid(rig, blocks);
            rig->sink.eeprom.bytes[200] ^= (uint8_t)spoilt;
            RIG_AWAIT(rig, rig->edid_count >= 128 * blocks && (!edp || rig->out.training),
                      RIG_MS(60));
            rig_run(rig, RIG_US(100));
            assert_int_equal(rig->out.failure, spoilt ? PNL_FAIL_EDID : PNL_FAIL_NONE);
            assert_int_equal(rig->out.edid_good, !spoilt);
            assert_memory_equal(rig->edid_read, rig->sink.eeprom.bytes, 128 * blocks);
            if (edp && !spoilt)
                assert_asked("10 00 50|40 00 50 00 80|50 00 50 0F|");
            assert_int_equal(rig_count("40 00 30 00 01|40 00 50 00 00|"), edp && !spoilt);
        }
}

TEST(an_hpd_spike_is_outlasted_or_ignored)
{
    for (int64_t spike_us = 500; spike_us <= 8000; spike_us *= 4) {
        struct pnl_control_settings s = eager(1, PNL_HBR);
        lit(start(s, DPCD_PLAIN, (struct pnl_sink_quirks){.spike_ps = spike_us * US}));
        s.link.hpd_blind = RIG_US(spike_us + 1100);
        struct rig *rig = start(s, DPCD_PLAIN, (struct pnl_sink_quirks){.spike_ps = spike_us * US});
        RIG_AWAIT(rig, rig->out.aux_drive, RIG_MS(10));
        assert_true(rig->clock > s.link.hpd_blind);
    }
}

TEST(training_waits_for_the_transceiver_and_keeps_to_its_levels)
{
    struct pnl_control_settings s = eager(1, PNL_HBR);
    s.link.wanted.most_swing = 1;
    s.link.wanted.most_emphasis = 1;
    struct rig *rig = start(s, DPCD_PLAIN, (struct pnl_sink_quirks){.greedy = true});
    rig->pll_unlocked = RIG_MS(8);
    rig_run(rig, RIG_MS(8));
    assert_true(rig->out.rate == 10 && !rig->out.link_on && !rig_count("80 01 02"));
    lit(rig);
    assert_asked("80 01 03 00 2D|");
    rig->pll_unlocked = RIG_MS(200);
    RIG_AWAIT(rig, !rig->out.run, 8);
    RIG_AWAIT(rig, rig->out.failure, RIG_MS(102));
    assert_true(rig->out.failure == PNL_FAIL_PLL && rig->pll_unlocked < RIG_MS(100));

    rig = lit(start(eager(1, PNL_HBR), DPCD_PLAIN, (struct pnl_sink_quirks){.greedy = true}));
    assert_true(rig->out.swing == 1 && rig->out.emphasis == 2);
}

TEST(a_short_read_is_repeated)
{
    lit(start(eager(2, PNL_HBR), DPCD_PLAIN, (struct pnl_sink_quirks){.short_reads = 2}));
    assert_memory_equal(rig_requests, "90 00 00 0E|90 00 00 0E|90 00 00 0E|90 07", 41);
}

TEST(self_refresh_heeds_the_set_up_time)
{
    static const struct {
        const char *rows, *write;
        uint16_t vblank_us;
        bool vrr;
    } cases[] = {{DPCD_PLAIN "070=01 00|", "80 01 70 00 01", 330, false},
                 {DPCD_PLAIN "070=01 00|", "80 01 70 00 09", 329, false},
                 {DPCD_PLAIN "070=01 76|", "80 01 70 00 01", 165, false},
                 {DPCD_PLAIN "070=03 3B|", "80 01 70 00 09", 54, false},
                 {DPCD_PLAIN "070=01 0E|", NULL, 999, false},
                 {DPCD_PLAIN "070=01 00|", NULL, 999, true}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_control_settings s = eager(1, PNL_HBR);
        s.link.vblank_us = cases[i].vblank_us;
        s.link.wanted.vrr = cases[i].vrr;
        lit(start(s, cases[i].rows, willing));
        assert_int_equal(rig_count(cases[i].write ? cases[i].write : "80 01 70"),
                         cases[i].write != NULL);
        assert_asked(cases[i].vrr ? "80 01 07 01 90 01" : "80 01 07 01 10 01");
    }
}

TEST(an_irq_is_cleared_and_a_psr_error_ends_self_refresh_for_good)
{
    struct rig *rig = lit(start(eager(1, PNL_HBR), DPCD_PLAIN "070=01 00|",
                                (struct pnl_sink_quirks){.psr_error = true}));
    rig->psr = true;
    RIG_AWAIT(rig, !rig->out.link_on, RIG_MS(5));
    RIG_AWAIT(rig, rig->out.run && !rig->out.sdp_send, RIG_MS(15));
    assert_asked(
        "90 02 00 05|80 02 01 00 40|90 20 06 02|80 20 06 00 01|80 01 70 00 00|80 06 00 00 01|");
    rig_run(rig, RIG_MS(2));
    assert_true(rig->out.led_en && !rig->out.sdp_send);
}

TEST(the_backlight_goes_over_aux_as_far_as_the_panel_states)
{
    static const char *const cases[][2] = {
        {DPCD_PLAIN "700=04 85 26|724=08 08 10|",
         "80 07 24 00 0B|80 07 28 00 0D|80 07 21 00 0A|80 07 22 01 06 00|80 07 20 00 01|"},
        {DPCD_PLAIN "700=04 83 22|", "80 07 21 00 02|80 07 22 00 C0|"},
        {DPCD_PLAIN "700=04 84 00|", "80 07 20 00 01|"},
        {DPCD_PLAIN "700=01 FB FD|", ""}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_control_settings s = eager(1, PNL_HBR);
        s.link.aux_backlight = true;
        s.link.brightness = 0xc000;
        s.link.light_cycles = 27000; /* 1 kHz: 27 MHz / (13 x 2^11) is 1014 Hz. */
        struct rig *rig = start(s, cases[i][0], willing);
        RIG_AWAIT(rig, rig->out.run, RIG_MS(10));
        *rig_requests = '\0';
        rig_run(rig, RIG_MS(2));
        assert_string_equal(rig_requests, cases[i][1]);
        assert_true(rig->sink.out.backlight);
        s.link.brightness = 0x4000;
        control_twins_set(&rig->twins, &s);
        rig_run(rig, RIG_US(300));
        assert_int_equal(rig_count("80 07 22 01 02 00|") + rig_count("80 07 22 00 40|"), i < 2);
        rig->pll_unlocked = RIG_US(400); /* The link is lost: the light goes before the video. */
        RIG_AWAIT(rig, !rig->out.run, RIG_US(300));
        rig_run(rig, 2);
        assert_false(rig->sink.out.backlight);
        RIG_AWAIT(rig, rig->sink.out.backlight, RIG_MS(10));
        rig->request = false;
        RIG_AWAIT(rig, !rig->out.link_on, RIG_MS(2));
        assert_false(rig->sink.out.backlight);
    }
}

static bool one_in(struct rig *rig, uint32_t count)
{
    return !rig_up_to(rig, count - 1);
}

static void set_at_random(struct rig *rig, uint32_t address, unsigned count, unsigned mask)
{
    for (uint32_t i = 0; i < count; i++)
        pnl_dpcd_set(
            &rig->dpcd, address + i,
            (uint8_t)(pnl_dpcd_get(&rig->dpcd, address + i) | (rig_up_to(rig, 255) & mask)));
}

/* Returns the rates that it offers, by their codes. */
static uint32_t draw_dpcd(struct rig *rig, unsigned lanes)
{
    static const uint8_t codes[] = {6, 8, 9, 10, 12, 16, 20, 25, 30}, coded[] = {6, 10, 20, 30};
    const unsigned revision = 0x10 + rig_up_to(rig, 4), top = rig_up_to(rig, 3);
    const bool table = revision > 0x11 && one_in(rig, 2), only_table = table && one_in(rig, 2),
               extended = one_in(rig, 3);
    const uint32_t base = extended ? 0x2200 : 0;
    uint32_t by_code = 0, listed = 0;
    rig->dpcd = dpcd_of(extended ? "000=10 00 01 00 00 00 01 00 00 00 00 00 00 00 80|" : "");
    set_at_random(rig, base, 15, 0);
    pnl_dpcd_set(&rig->dpcd, base, (uint8_t)revision);
    pnl_dpcd_set(&rig->dpcd, base + 1, only_table ? 0 : coded[top]);
    pnl_dpcd_set(&rig->dpcd, base + 2, (uint8_t)lanes);
    pnl_dpcd_set(&rig->dpcd, base + 14,
                 (uint8_t)(extended << 7 | (one_in(rig, 12) ? 1 + rig_up_to(rig, 4) : 0)));
    set_at_random(rig, base + 2, 1, 0xc0);
    set_at_random(rig, base + 3, 11, 0xc1);
    set_at_random(rig, 0x070, one_in(rig, 2) ? 2 : 0, 0x3f);
    set_at_random(rig, 0x701, 2, 0xff);
    set_at_random(rig, 0x724, 3, 0x1f);
    pnl_dpcd_set(&rig->dpcd, 0x700, table ? 3 : 1);
    for (unsigned i = 0; !only_table && i <= top; i++)
        by_code |= 1U << coded[i];
    for (uint32_t i = 0, at = 0x010; table && i < PNL_COUNT(codes) && at < 0x020; i++)
        if (one_in(rig, 2) || (i == 3 && !listed)) {
            pnl_dpcd_set(&rig->dpcd, at++, (uint8_t)(codes[i] * 1350));
            pnl_dpcd_set(&rig->dpcd, at++, (uint8_t)(codes[i] * 1350 >> 8));
            listed |= 1U << codes[i];
        }
    return by_code | listed;
}

static struct pnl_sink_quirks draw_quirks(struct rig *rig)
{
    struct pnl_sink_quirks q = {.defers = one_in(rig, 8) ? 1 + rig_up_to(rig, 2) : 0};
    bool *const switches[] = {&q.sparse, &q.flaky_edid, &q.greedy, &q.bad_tps4,
                              &q.irq,    &q.unplug,     &q.slow};
    for (size_t i = 0; i < PNL_COUNT(switches); i++)
        *switches[i] = one_in(rig, 5);
    q.short_reads = one_in(rig, 5) ? 1 + rig_up_to(rig, 1) : 0;
    q.spike_ps = one_in(rig, 5) ? rig_up_to(rig, 8000) * US : 0;
    return q;
}

/* PANELSIM_CASES makes it longer. */
TEST(any_legal_panel_is_lit_unless_it_truly_offers_too_little)
{
    const char *asked = getenv("PANELSIM_CASES");
    const int cases = asked ? (int)strtol(asked, NULL, 10) : case_count(50);
    int shown = 0;
    for (int seed = 1; seed <= cases; seed++) {
        struct pnl_control_settings s = rig_settings(seed, true);
        struct rig *rig = rig_start(&s, willing, false, seed);
        const unsigned lanes = one_in(rig, 3) ? 1U << rig_up_to(rig, 2) : 4;
        const uint32_t offered = draw_dpcd(rig, lanes);
        struct pnl_training_terms *wanted = &s.link.wanted;
        wanted->rates |= rig_up_to(rig, INT32_MAX - 1);
        wanted->most_swing = rig_up_to(rig, 3);
        wanted->most_emphasis = rig_up_to(rig, 3);
        bool *const options[] = {&wanted->spread, &wanted->vrr, &wanted->tps4,
                                 &s.link.aux_backlight};
        for (size_t i = 0; i < PNL_COUNT(options); i++)
            *options[i] = !one_in(rig, 3);
        s.link.hpd_patience = RIG_MS(100);
        s.link.brightness = (uint16_t)rig_up_to(rig, UINT16_MAX);
        s.link.light_cycles = rig_up_to(rig, 1U << rig_up_to(rig, 23));
        s.link.vblank_us = (uint16_t)rig_up_to(rig, 400);
        control_twins_set(&rig->twins, &s);
        rig->sink.setup.quirks = draw_quirks(rig);
        rig_set_edid(rig, one_in(rig, 4) ? 3 : 1);

        const bool enough = wanted->rates & offered && wanted->lanes <= lanes;
        const struct pnl_sink_quirks *q = &rig->sink.setup.quirks;
        RIG_AWAIT(rig, rig->out.dim_ok || rig->out.failure, RIG_MS(900));
        if (!enough) {
            assert_int_equal(rig->out.failure, PNL_FAIL_SINK_TOO_SLOW);
            continue;
        }
        rig_run(rig, RIG_MS(q->irq || q->unplug ? 9 : 0));
        RIG_AWAIT(rig,
                  (rig->out.dim_ok && rig->sink.responder.equalized &&
                   (rig->sink.out.backlight || !s.link.aux_backlight)) ||
                      rig->out.failure,
                  RIG_MS(900));
        if (rig->out.failure || !rig->out.edid_good ||
            !((wanted->rates & offered) >> rig->out.rate & 1))
            fail_msg("seed %d: failure %d at rate %d", seed, rig->out.failure, rig->out.rate);
        assert_findings(&rig->sideband.findings, "");
        shown++;
    }
    assert_true(shown > cases / 3);
}

RUN_TESTS(RIG_TEST(any_rate_without_a_code_makes_the_source_look_for_a_table),
          RIG_TEST(a_rate_table_is_read_before_training_and_selected_by_its_index),
          RIG_TEST(only_what_the_panel_states_is_used),
          RIG_TEST(tps4_is_found_in_the_extended_copy_and_dropped_where_it_fails),
          RIG_TEST(an_edid_read_is_taken_up_again_and_the_panel_is_lit_without_one),
          RIG_TEST(i2c_that_is_refused_or_slow_is_handled_as_drivers_do),
          RIG_TEST(extension_blocks_come_over_aux_and_ddc),
          RIG_TEST(an_hpd_spike_is_outlasted_or_ignored),
          RIG_TEST(training_waits_for_the_transceiver_and_keeps_to_its_levels),
          RIG_TEST(a_short_read_is_repeated), RIG_TEST(self_refresh_heeds_the_set_up_time),
          RIG_TEST(an_irq_is_cleared_and_a_psr_error_ends_self_refresh_for_good),
          RIG_TEST(the_backlight_goes_over_aux_as_far_as_the_panel_states),
          RIG_TEST(any_legal_panel_is_lit_unless_it_truly_offers_too_little))
