/* LVDS lanes that are idle, and slots that are x: as serial pins and as words. */
#include <stdio.h>
#include <stdlib.h>

#include "testing.h"
#include "vpanel/lvds/unknown.h"

#define MODE "50 48 54 62 72 12 14 17 21 -hsync -vsync"

enum { SECOND = PNL_LVDS_SECOND_LINK, LINE = 72, FRAME = 21 * LINE };

struct wires {
    const char *link, *pattern, *sent_mode;
    unsigned low, high, undriven; /* Pins. */
    int64_t from;                 /* The word from which they are so. */
    unsigned x_pins, x_slot;      /* This slot of these pins is x ... */
    bool x_in_blanking;           /* ... always, or only then. */
    bool no_picture, de_only;
};

static struct pnl_verdict verdict;

static void run(const struct wires *w, bool serial)
{
    const char *pattern = w->pattern ? w->pattern : "testcard";
    const struct pnl_signal expected = signal_of(MODE, w->link, pattern),
                            sent = signal_of(w->sent_mode ? w->sent_mode : MODE, w->link, pattern);
    static struct pnl_panel panel;
    panel = (struct pnl_panel){.modes = {expected.mode}, .mode_count = 1, .de_only = w->de_only};
    const struct pnl_lvds_format *format = &sent.link.lvds;
    struct pnl_vpanel *vpanel = pnl_vpanel_new(
        &(struct pnl_vpanel_setup){.link = expected.link,
                                   .panel = &panel,
                                   .content = w->no_picture ? NULL : &expected.content,
                                   .second_clock = true},
        NULL);
    const unsigned links = format->dual ? 2 : 1, x_bit = format->mirror ? w->x_slot : 6 - w->x_slot;
    size_t count = 0;
    uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &sent, 3, &count);
    for (int64_t n = 0; n < (int64_t)count; n++) {
        uint64_t words[2] = {0, 0}, slots[2] = {0, 0};
        const bool de = rows[n * links] >> (format->mirror ? 14 : 20) & 1;
        for (unsigned i = 0; i < 5 * links; i++) {
            const unsigned link = i / 5, lane = i % 5, pin = 1U << (lane + link * SECOND),
                           idle = n >= w->from ? pin : 0;
            const uint64_t sound = rows[n * links + link] >> 7 * lane & 0x7f;
            const uint64_t x = w->undriven & idle                             ? 0x7f
                               : w->x_pins & pin && !(w->x_in_blanking && de) ? 1U << x_bit
                                                                              : 0;
            words[link] |= ((w->low & idle ? 0 : w->high & idle ? 0x7f : sound) & ~x) << 7 * lane;
            slots[link] |= x << 8 * lane;
        }
        if (!serial)
            pnl_vpanel_lvds_words(vpanel, n * 20000 * links, words[0], words[1],
                                  pnl_lvds_unknown_of(format, slots));
        for (unsigned bit = 7; serial && bit--;) {
            unsigned pins = 0x63 >> bit & 1 ? PNL_LVDS_CLOCK * 0x101 : 0, unknown = 0;
            for (unsigned i = 0; i < 10; i++) {
                pins |= (unsigned)(words[i / 5] >> (i % 5 * 7 + bit) & 1)
                        << (i % 5 + i / 5 * SECOND);
                unknown |= (unsigned)(slots[i / 5] >> (i % 5 * 8 + bit) & 1)
                           << (i % 5 + i / 5 * SECOND);
            }
            pnl_vpanel_lvds_pins(vpanel, (7 * n + 6 - bit) * 20000 * links / 7, pins, unknown);
        }
    }
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
    free(rows);
}

static void expect(struct wires w, const char *codes, const char *text)
{
    for (int serial = 0; serial < 2; serial++) {
        run(&w, serial);
        assert_findings(&verdict.findings, codes);
        if (text)
            assert_contains(verdict.findings.items[0].message, text);
        assert_int_equal(verdict.passed, !pnl_findings_reach(&verdict.findings, PNL_ERROR));
    }
}

TEST(each_idle_lane_is_named_at_each_level)
{
    static const char *const links[] = {"mapping=vesa-24", "mapping=jeida-24 mirror=on",
                                        "mapping=vesa-24 dual=on", "mapping=jeida-24 dual=on"};
    static const char *const places[] = {"", "", " of the first link", " of the second link"};
    static const char *const levels[] = {"stuck low", "stuck high", "x or z"};
    for (unsigned way = 0; way < 4 * 4 * 3; way++) {
        const unsigned link = way / 12, lane = way / 3 % 4, level = way % 3,
                       pin = 1U << (lane + (link == 3 ? SECOND : 0));
        char text[80];
        snprintf(text, sizeof text, ": lane %u%s is %s", lane, places[link], levels[level]);
        expect((struct wires){links[link], .low = level == 0 ? pin : 0,
                              .high = level == 1 ? pin : 0, .undriven = level == 2 ? pin : 0},
               "pin-dead", text);
    }
}

TEST(several_idle_lanes_are_one_finding)
{
    expect((struct wires){"mapping=vesa-24", .low = 9}, "pin-dead", "lanes 0 and 3 are stuck low");
    expect((struct wires){"mapping=vesa-30", .low = 1, .high = 2, .undriven = 16}, "pin-dead",
           "lane 0 is stuck low; lane 1 is stuck high; lane 4 is x or z");
    expect((struct wires){"mapping=jeida-18", .low = 7}, "pin-dead", "lanes 0, 1 and 2 are");
    expect((struct wires){"mapping=jeida-18 dual=on", .low = 7 << SECOND, .no_picture = true},
           "pin-dead", "lanes 0, 1 and 2 of the second link");
    expect((struct wires){"mapping=vesa-24", .low = 2, .from = FRAME + 5 * LINE + 9}, "pin-dead",
           "from some time on: lane 1 is stuck low");
}

TEST(some_idle_lanes_show_with_no_picture)
{
    expect((struct wires){"mapping=vesa-24", .high = 2, .no_picture = true}, "pin-dead", "lane 1");
    expect((struct wires){"mapping=vesa-24", .undriven = 8, .no_picture = true}, "pin-dead", NULL);
    expect((struct wires){"mapping=vesa-24", "bars", .low = 4, .no_picture = true}, "pin-dead",
           "lane 2");
}

TEST(a_lane_that_is_rightly_still_passes)
{
    static const char *const patterns[] = {"solid:000000", "solid:ffffff", "solid:3f0000"};
    for (size_t i = 0; i < 2 * PNL_COUNT(patterns); i++)
        expect((struct wires){"mapping=vesa-24 dual=on", patterns[i / 2], .no_picture = i % 2}, "",
               NULL);
    expect((struct wires){"mapping=jeida-18", .high = 8, .undriven = 16}, "", NULL);
}

TEST(a_dead_colour_lane_hides_no_fault_of_timing)
{
    expect((struct wires){"mapping=vesa-24",
                          .sent_mode = "50 48 56 64 72 12 14 17 21 -hsync -vsync", .low = 1},
           "pin-dead h-front", NULL);
}

TEST(x_counts_only_in_slots_that_are_read)
{
    static const char *const links[] = {"mapping=vesa-30 dual=on",
                                        "mapping=jeida-30 dual=on mirror=on"};
    for (size_t i = 0; i < PNL_COUNT(links); i++) {
        const char *link = links[i];
        expect((struct wires){link, .x_pins = 0x1818}, "", NULL);
        expect((struct wires){link, .x_pins = 8, .x_slot = 6}, "unknown-value", "lane 3");
        expect((struct wires){link, .x_pins = 1}, "unknown-value", "lane 0");
        expect((struct wires){link, .x_pins = 0x1f1f, .x_slot = 3, .x_in_blanking = true},
               "unknown-value?", "does not look");
        expect((struct wires){link, .x_pins = 4, .x_in_blanking = true}, "unknown-value", "lane 2");
        expect((struct wires){link, .x_pins = 4 << SECOND, .x_in_blanking = true}, "unknown-value",
               "lane 2 of the second link");
        for (unsigned sync = 1; sync <= 2; sync++) {
            expect((struct wires){link, .x_pins = 4, .x_slot = sync}, "unknown-value", "lane 2");
            expect((struct wires){link, .x_pins = 4 << SECOND, .x_slot = sync}, "unknown-value?",
                   NULL);
            expect((struct wires){link, .x_pins = 4, .x_slot = sync, .de_only = true},
                   "unknown-value?", NULL);
        }
    }
}

RUN_TESTS(T(each_idle_lane_is_named_at_each_level), T(several_idle_lanes_are_one_finding),
          T(some_idle_lanes_show_with_no_picture), T(a_lane_that_is_rightly_still_passes),
          T(a_dead_colour_lane_hides_no_fault_of_timing), T(x_counts_only_in_slots_that_are_read))
