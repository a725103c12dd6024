/* Plants each LVDS fault on the serial pins. */
#include <stdlib.h>

#include "testing.h"

#define MODE "50 128 136 152 176 24 27 29 34 -hsync -vsync"

struct wires {
    const char *sent, *expected; /* Link settings; `sent` defaults to `expected`. */
    const char *pattern;
    bool no_picture, no_panel;
    const char *order; /* For each wire, the lane on it. */
    unsigned inverted; /* As pins. */
    bool links_swapped;
    const char *clock_words[2]; /* 14 half bit times each. */
    int skew;                   /* Of lane 1, in eighths of a bit. */
    int glitches;               /* Random bits before the first word. */
    int lost_edge_at, unknown_at, clock_stops_at;
    bool no_de, second_link_no_de;
};

static struct pnl_verdict verdict;

static unsigned pins_at(const struct wires *w, const uint64_t *rows, bool dual, int64_t eighth)
{
    unsigned pins = 0;
    for (unsigned link = 0; link <= dual; link++) {
        const char *clock = w->clock_words[link] ? w->clock_words[link] : "11110000001111";
        pins |=
            (clock[eighth / 4 % 14] == '1' && eighth / 56 + 1 != w->lost_edge_at ? PNL_LVDS_CLOCK
                                                                                 : 0)
            << 8 * link;
        for (unsigned wire = 0; wire < 5; wire++) {
            const int64_t bit = (eighth - (wire == 1 && eighth > 8 ? w->skew : 0)) / 8;
            const unsigned lane = w->order ? (unsigned)(w->order[wire] - '0') : wire;
            pins |= (unsigned)(rows[(bit / 7 << dual) + (link ^ w->links_swapped)] >>
                                   (7 * lane + 6 - bit % 7) &
                               1)
                    << (wire + 8 * link);
        }
    }
    if (w->clock_stops_at && eighth / 56 >= w->clock_stops_at)
        pins &= ~PNL_LVDS_CLOCK;
    if (w->no_de && eighth % 56 < 8)
        pins &= ~4U;
    if (w->second_link_no_de && eighth % 56 < 8)
        pins &= ~(4U << 8);
    return pins ^ w->inverted;
}

static void expect(struct wires w, const char *codes, const char *words)
{
    const char *pattern = w.pattern ? w.pattern : "testcard";
    const struct pnl_signal sent = signal_of(MODE, w.sent ? w.sent : w.expected, pattern),
                            expected = signal_of(MODE, w.expected, pattern);
    const bool dual = sent.link.lvds.dual;
    struct pnl_vpanel *vpanel = pnl_vpanel_new(
        &(struct pnl_vpanel_setup){.link = expected.link,
                                   .mode = w.no_panel ? NULL : &expected.mode,
                                   .content = w.no_picture ? NULL : &expected.content,
                                   .second_clock = true},
        NULL);
    size_t count = 0;
    uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &sent, 3, &count), seed = 1;
    for (int i = 0; i < w.glitches; i++)
        pnl_vpanel_lvds_pins(vpanel, 900LL * i, (unsigned)random_between(&seed, 0, 63),
                             i % 5 ? 0 : 3);
    int64_t time_ps = 0;
    for (int64_t eighth = 0; eighth < 56 * ((int64_t)count - 1); eighth += w.skew ? 1 : 4) {
        time_ps = 900LL * w.glitches + (eighth * 20000 << dual) / 56;
        pnl_vpanel_lvds_pins(vpanel, time_ps, pins_at(&w, rows, dual, eighth),
                             eighth / 56 + 1 == w.unknown_at ? 2 : 0);
    }
    pnl_vpanel_end_at(vpanel, time_ps);
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
    free(rows);
    assert_findings(&verdict.findings, codes);
    if (words)
        assert_contains(verdict.findings.items[0].message, words);
}

TEST(sound_links_pass_despite_skew_and_start_up_glitches)
{
    expect((struct wires){.expected = "mapping=jeida-18", .skew = 3}, "", NULL);
    expect((struct wires){.expected = "mapping=vesa-30 dual=on mirror=on", .skew = -3}, "", NULL);
    expect((struct wires){.expected = "mapping=vesa-24", .glitches = 300}, "", NULL);
    assert_true(verdict.passed && verdict.timing.clock_hz == 50000000);
}

TEST(a_wrong_mapping_is_named)
{
    expect((struct wires){.sent = "mapping=jeida-24", .expected = "mapping=vesa-24"},
           "lvds-mapping", "is jeida-24, the panel expects vesa-24");
    expect((struct wires){.sent = "mapping=vesa-30", .expected = "mapping=jeida-30"},
           "lvds-mapping", "is vesa-30");
    expect((struct wires){.sent = "mapping=vesa-24", .expected = "mapping=jeida-18"},
           "lvds-mapping", "is vesa-24");
    /* That is why bars are not the default pattern. */
    expect((struct wires){.sent = "mapping=jeida-24",
                          .expected = "mapping=vesa-24",
                          .pattern = "bars"},
           "", NULL);
}

/* DE shows these even with no picture or panel to compare with, whatever the picture is. */
TEST(faults_that_break_de_are_diagnosed)
{
    static const char *const patterns[] = {"testcard",     "bars",  "solid:000000",
                                           "solid:ffffff", "noise", "checkerboard"};
    for (size_t i = 0; i < 3 * PNL_COUNT(patterns); i++) {
        const struct wires base = {.expected = "mapping=vesa-24",
                                   .pattern = patterns[i / 3],
                                   .no_picture = i % 3 > 0,
                                   .no_panel = i % 3 > 1};
        struct wires w = base;
        w.sent = "mapping=vesa-24 mirror=on";
        expect(w, "lvds-mirror", "slot 6 first");
        assert_true(verdict.frames >= 2);
        w = base;
        w.order = "21034";
        expect(w, "lvds-lane-order", "on lane 0");
        w = base;
        w.inverted = 4;
        expect(w, "lvds-pair-inverted", "Lane 2");
        w = base;
        w.clock_words[0] = "11111111000000";
        expect(w, "lvds-clock-word", "begin 0 bit times after");
    }
}

TEST(a_colour_bit_is_not_taken_for_a_dead_de)
{
    static const char *const patterns[] = {"testcard", "bars", "solid:ffffff"};
    for (size_t i = 0; i < PNL_COUNT(patterns); i++)
        expect((struct wires){.expected = "mapping=vesa-24", .pattern = patterns[i], .no_de = true},
               "pin-dead", "DE never pulses");
}

TEST(faults_on_colour_lanes_are_diagnosed)
{
    expect((struct wires){.expected = "mapping=vesa-24", .order = "31204"}, "lvds-lane-order",
           "lane 0's data is on lane 3");
    expect((struct wires){.expected = "mapping=jeida-18", .order = "12034"}, "lvds-lane-order",
           NULL);
    expect((struct wires){.expected = "mapping=jeida-18", .inverted = 2, .no_picture = true},
           "lvds-pair-inverted", "Lane 1");
    expect((struct wires){.expected = "mapping=jeida-18 dual=on", .inverted = 0x100},
           "lvds-pair-inverted", "of the second link");
    expect((struct wires){.expected = "mapping=vesa-24 dual=on", .links_swapped = true},
           "lvds-link-swap", NULL);
    expect((struct wires){.expected = "mapping=vesa-24", .unknown_at = 6900}, "unknown-value",
           "lane 1");
}

TEST(a_wrong_clock_lane_is_diagnosed)
{
    expect((struct wires){.expected = "mapping=vesa-24", .clock_words = {"11100000001111"}},
           "lvds-clock-word?", "3.5 of 7");
    expect((struct wires){.expected = "mapping=vesa-24", .inverted = PNL_LVDS_CLOCK},
           "lvds-clock-word", "exchanged");
    expect((struct wires){.expected = "mapping=vesa-24", .clock_words = {"00000000000000"}},
           "lvds-clock-word", "dead");
    expect((struct wires){.expected = "mapping=vesa-24", .clock_words = {"11110001111000"}},
           "lvds-clock-word", NULL);
    expect((struct wires){.expected = "mapping=vesa-24", .lost_edge_at = 7000}, "lvds-clock-word",
           NULL);
    expect((struct wires){.expected = "mapping=vesa-24 dual=on",
                          .clock_words = {NULL, "00000000000000"}},
           "lvds-clock-word", "second link's clock lane is dead");
    expect((struct wires){.expected = "mapping=vesa-24 dual=on",
                          .clock_words = {NULL, "11110001111000"}},
           "lvds-clock-word", "2.00 times");
}

TEST(skew_a_lost_clock_and_a_second_link_without_de_are_named)
{
    /* A bit lasts 2857 ps, of which a receiver leaves 1078 ps for skew. */
    expect((struct wires){.expected = "mapping=vesa-24", .skew = -2}, "", NULL);
    assert_int_equal(verdict.skew.budget_ps, 1078);
    assert_in_range(-verdict.skew.lane_ps[1], 710, 718);
    assert_int_equal(verdict.skew.lane_ps[0], 0);
    expect((struct wires){.expected = "mapping=vesa-24", .skew = 4, .no_picture = true},
           "lvds-skew", "Lane d1 changes");
    expect((struct wires){.expected = "mapping=vesa-24", .clock_stops_at = 14000}, "clock-lost",
           "the data lanes go on");
    expect((struct wires){.expected = "mapping=vesa-24 dual=on", .second_link_no_de = true},
           "lvds-second-link", "never has DE");
}

RUN_TESTS(T(a_colour_bit_is_not_taken_for_a_dead_de),
          T(skew_a_lost_clock_and_a_second_link_without_de_are_named),
          T(sound_links_pass_despite_skew_and_start_up_glitches), T(a_wrong_mapping_is_named),
          T(faults_that_break_de_are_diagnosed), T(faults_on_colour_lanes_are_diagnosed),
          T(a_wrong_clock_lane_is_diagnosed))
