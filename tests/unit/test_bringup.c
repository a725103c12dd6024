/* The panel's side of a bring-up, fed with pins that no sequencer of ours would make. */
#include "catalogue/catalogue.h"
#include "edp/vsc.h"
#include "testing.h"
#include "vpanel/power/monitor.h"
#include "vpanel/sideband/sink.h"

#define MS PNL_PS_PER_MS
#define US (MS / 1000)

/* When each pin comes on and goes off, in ms. The PWM runs at 1 kHz. */
struct timeline {
    int64_t vdd[2], hpd[2], video[2], vled[2], pwm[2], led[2];
};

static const struct timeline sound = {{10, 1000}, {15, 1000}, {20, 990},
                                      {300, 700}, {320, 680}, {340, 660}};

static struct pnl_findings judge(const char *name, struct timeline t)
{
    static struct pnl_panel panel;
    struct pnl_findings findings = {0};
    struct pnl_power_verdict verdict;
    assert_true(pnl_builtin_find(name, &panel, NULL));
    struct pnl_power_monitor *monitor = pnl_power_monitor_new(&panel.power);
    for (int64_t now = 0; now < 1500 * MS; now += 100 * US) {
#define IS_ON(pin) (now >= t.pin[0] * MS && now < t.pin[1] * MS)
        pnl_power_monitor_supply(monitor, now, PNL_SUPPLY_VDD, IS_ON(vdd) ? 3.3 : 0);
        pnl_power_monitor_supply(monitor, now, PNL_SUPPLY_VLED, IS_ON(vled) ? 12 : 0);
        pnl_power_monitor_pin(monitor, now, PNL_SLOW_HPD, IS_ON(hpd));
        pnl_power_monitor_pin(monitor, now, PNL_SLOW_VIDEO, IS_ON(video));
        pnl_power_monitor_pin(monitor, now, PNL_SLOW_PWM, IS_ON(pwm) && now % MS < MS / 2);
        pnl_power_monitor_pin(monitor, now, PNL_SLOW_LED_ENABLE, IS_ON(led));
    }
    pnl_power_monitor_finish(monitor, 1500 * MS, &verdict, &findings);
    pnl_power_monitor_free(monitor);
    return findings;
}

#define ASSERT_ORDER(panel, change, codes)                                                         \
    do {                                                                                           \
        struct timeline t = sound;                                                                 \
        t.change;                                                                                  \
        const struct pnl_findings findings = judge(panel, t);                                      \
        assert_findings(&findings, codes);                                                         \
    } while (0)

TEST(a_wrong_order_breaks_an_lvds_minimum_of_zero)
{
    static const char *const twins[] = {"B121EW10", "B140XW01"};
    for (int i = 0; i < 2; i++) {
        ASSERT_ORDER(twins[i], led[0] = 340, "");
        ASSERT_ORDER(twins[i], video[0] = 5, "power-t2 power-signal-without-vdd");
        ASSERT_ORDER(twins[i], video[1] = 1005, "power-t3 power-signal-without-vdd");
        ASSERT_ORDER(twins[i], pwm[1] = 650, "power-led-t4");
    }
    ASSERT_ORDER("B125XW01", led[0] = 340, "");
    ASSERT_ORDER("B125XW01", video[0] = 5, "power-t2 power-signal-without-vdd");
    ASSERT_ORDER("B125XW01", video[1] = 650, "power-t4 power-backlight-without-video");
    ASSERT_ORDER("B125XW01", video[1] = 1005, "power-t5 power-signal-without-vdd");
    ASSERT_ORDER("B125XW01", vled[0] = 330, "power-t8");
    ASSERT_ORDER("B125XW01", pwm[0] = 350, "power-t9");
    ASSERT_ORDER("B125XW01", pwm[1] = 650, "power-t10");
    ASSERT_ORDER("B125XW01", vled[1] = 670, "power-t11");
}

TEST(a_wrong_order_breaks_an_edp_minimum_of_zero)
{
    static const char *const twins[] = {"B125XTN01.0", "B125HAN02.2"};
    for (int i = 0; i < 2; i++) {
        ASSERT_ORDER(twins[i], led[0] = 340, "");
        ASSERT_ORDER(twins[i], hpd[0] = 5, "power-t3");
        ASSERT_ORDER(twins[i], video[1] = 1005, "power-t10 power-signal-without-vdd");
        ASSERT_ORDER(twins[i], vled[0] = 330, "power-t14");
        ASSERT_ORDER(twins[i], vled[1] = 670, "power-t17");
    }
}

/* The figures are the fact sheet's. */
TEST(the_vsc_packet_has_the_known_parity_and_layout)
{
    static const uint8_t parities[][2] = {{0x00, 0x00}, {0x07, 0x16}, {0x02, 0xce}, {0x08, 0x5d}};
    static const uint8_t lanes[3][4][48] = {
        {{0x70, 0x60, 0, 1, 0x82, 0xde, 0, 0xc5, 0, 1, 0, 0, 6, 0, 0, 0, 0, 0x70}},
        {{0, 0x10, 2, 0x5e, 0, 1, 0, 0, 6}, {7, 6, 8, 0xcd, 0, 0, 0, 0, 0x70}},
        {{0, 0x10, 0, 1, 0, 0, 6}, {7, 6, 0, 0, 0, 0, 0x70}, {2, 0x5e}, {8, 0xcd}}};
    for (int i = 0; i < 4; i++)
        assert_int_equal(pnl_edp_sdp_parity(parities[i], 1), parities[i][1]);
    assert_int_equal(pnl_edp_sdp_parity((const uint8_t[]){1, 2, 3, 4}, 4), 0x8c);
    for (unsigned shift = 0; shift < 3; shift++) {
        uint8_t sdp[PNL_EDP_SDP_BYTES];
        pnl_edp_vsc(1U << shift, true, sdp);
        for (unsigned i = 0; i < PNL_EDP_SDP_BYTES; i++)
            assert_int_equal(sdp[i], lanes[shift][i % (1U << shift)][i >> shift]);
    }
}

/* What a trained B125XTN01.0 shows at that time, when its video ends at 100 ms. */
static enum pnl_screen screen_after_video(int64_t time_ps, bool told_by_vbid)
{
    static struct pnl_panel panel;
    static struct pnl_sink sink;
    static struct pnl_sideband sideband;
    assert_true(pnl_builtin_find("B125XTN01.0", &panel, NULL));
    const struct pnl_sink_setup setup = {.panel = &panel,
                                         .mode = panel.modes,
                                         .link = {.kind = PNL_LINK_EDP, .edp.lanes = 1},
                                         .edid = (const uint8_t[128]){0},
                                         .edid_size = 128,
                                         .dpcd = &panel.dpcd,
                                         .sideband = &sideband,
                                         .monitor = pnl_power_monitor_new(&panel.power)};
    pnl_sink_init(&sink, &setup);
    for (int64_t now = 0; now <= time_ps; now += 100 * US) {
        const struct pnl_link_status link = {.video = now <= 100 * MS,
                                             .no_video_flag = told_by_vbid && now > 100 * MS,
                                             .last_line_ps = now < 100 * MS ? now : 100 * MS};
        pnl_sink_step(&sink, now, (struct pnl_sink_in){.powered = true}, &link);
        sink.responder.equalized = true;
    }
    pnl_power_monitor_free(setup.monitor);
    return sink.out.screen;
}

TEST(an_edp_panel_goes_black_when_told_or_64_ms_after_its_video_is_lost)
{
    assert_int_equal(screen_after_video(100 * MS, true), PNL_SCREEN_VIDEO);
    assert_int_equal(screen_after_video(101 * MS, true), PNL_SCREEN_BLACK);
    assert_int_equal(screen_after_video(163 * MS, false), PNL_SCREEN_HELD);
    assert_int_equal(screen_after_video(164 * MS, false), PNL_SCREEN_BLACK);
}

RUN_TESTS(T(a_wrong_order_breaks_an_lvds_minimum_of_zero),
          T(a_wrong_order_breaks_an_edp_minimum_of_zero),
          T(the_vsc_packet_has_the_known_parity_and_layout),
          T(an_edp_panel_goes_black_when_told_or_64_ms_after_its_video_is_lost))
