/* Plants each timing and picture fault on parallel pins, with a generator of its own. */
#include "mode/modeline.h"
#include "testing.h"
#include <stdlib.h>
#include <string.h>

#define NUMBERS "64 68 76 88 24 27 29 34"
#define MODE "25 " NUMBERS " -hsync +vsync"

enum { LINE = 88, FRAME = 88 * 34, SYNCS = PNL_PIN_HS | PNL_PIN_VS };

struct design {
    const char *modeline; /* What is sent; NULL for MODE. */
    int vs_delay, colour_delay, line_delay;
    bool de_low, de_only, swap_red_blue, swap_syncs;
    uint32_t stuck_low, stuck_high, late_bits;
    int long_line, unknown_at, wrong_pixel; /* Counted from 1. */
    unsigned held, held_at;                 /* Pins that keep the levels `held_at` ... */
    int held_from, held_to;                 /* ... between these clocks; 0 for the end. */
    int chatter_to;                         /* DE changes every fourth clock until this one. */
    int wrong_from, wrong_to, narrow_to; /* Clocks: colour is wrong, or lines are a pixel short. */
    double (*rate)(int clock);           /* As a share of the mode's. */
    int64_t end_after_ps;                /* The pins are watched this long after the last clock. */
    bool partial;
    int from_clock, clocks; /* Default: three frames from the start. */
};

static struct pnl_verdict verdict;
static struct pnl_panel panel;

static uint32_t colour_at(const struct design *d, const struct pnl_picture *picture, int x, int y)
{
    x -= d->colour_delay;
    y -= d->line_delay;
    if (x < 0 || x >= picture->width || y < 0 || y >= picture->height)
        return 0;
    const uint32_t *row = pnl_picture_row(picture, y);
    uint32_t pixel = (row[x] & ~d->late_bits) | (x ? row[x - 1] & d->late_bits : 0);
    if (d->swap_red_blue)
        pixel = pnl_rgb(pnl_channel(pixel, 2), pnl_channel(pixel, 1), pnl_channel(pixel, 0));
    return ((pixel & ~d->stuck_low) | d->stuck_high) ^
           (y * picture->width + x + 1 == d->wrong_pixel ? 0x155 : 0);
}

static unsigned levels_at(const struct design *d, const struct pnl_mode *m, int at)
{
    const int total = pnl_axis_total(&m->h), x = at % total, y = at / total,
              hs_from = m->h.active + m->h.front;
    const int vs_from = (m->v.active - 1 + m->v.front) * total + hs_from + d->vs_delay;
    const unsigned hs_pin = d->swap_syncs ? PNL_PIN_VS : PNL_PIN_HS;
    const bool hs = !d->de_only && x >= hs_from && x < hs_from + m->h.sync;
    const bool vs = !d->de_only && at >= vs_from && at < vs_from + m->v.sync * total;
    return ((x < m->h.active && y < m->v.active) != d->de_low ? PNL_PIN_DE : 0U) |
           (hs == (m->h.polarity == PNL_ACTIVE_HIGH) ? hs_pin : 0U) |
           (vs == (m->v.polarity == PNL_ACTIVE_HIGH) ? SYNCS ^ hs_pin : 0U);
}

static void run(struct design d, const struct pnl_panel *against)
{
    const struct pnl_content content = {.pattern = PNL_PATTERN_TESTCARD};
    struct pnl_vpanel *vpanel = pnl_vpanel_new(&(struct pnl_vpanel_setup){.link.bpc = 8,
                                                                          .panel = against,
                                                                          .content = &content,
                                                                          .no_hs = d.de_only,
                                                                          .no_vs = d.de_only,
                                                                          .partial = d.partial},
                                               NULL);
    struct pnl_mode mode;
    struct pnl_picture picture;
    assert_true(pnl_modeline_parse(d.modeline ? d.modeline : MODE, &mode, NULL));
    assert_true(pnl_picture_init(&picture, mode.h.active, mode.v.active, 8, NULL));
    pnl_content_draw(&content, 0, &picture);
    const int total = pnl_axis_total(&mode.h), frame = (int)pnl_mode_frame_clocks(&mode);
    double time_ps = 0;
    for (int clock = d.from_clock; clock < d.from_clock + (d.clocks ? d.clocks : 3 * frame);
         clock++) {
        const int at = clock % frame;
        const unsigned held =
            clock >= d.held_from && (!d.held_to || clock < d.held_to) ? d.held : 0;
        const unsigned cut =
            clock < d.narrow_to && at % total == mode.h.active - 1 ? PNL_PIN_DE : 0;
        const unsigned chatter = clock < d.chatter_to && clock & 4 ? PNL_PIN_DE : 0;
        for (int repeat = 0; repeat <= (clock + 1 == d.long_line * total); repeat++) {
            pnl_vpanel_rgb(vpanel, (int64_t)(time_ps + 0.5),
                           (levels_at(&d, &mode, at) & ~held & ~cut) | (d.held_at & held) | chatter,
                           colour_at(&d, &picture, at % total, at / total) ^
                               (clock >= d.wrong_from && clock < d.wrong_to ? 0x33 : 0),
                           clock + 1 == d.unknown_at ? PNL_PIN_HS : 0);
            time_ps += 1e12 / (double)mode.clock_hz / (d.rate ? d.rate(clock) : 1);
        }
    }
    pnl_vpanel_end_at(vpanel, (int64_t)time_ps + d.end_after_ps);
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
    pnl_picture_free(&picture);
}

static void expect(struct design design, const char *codes, const char *words)
{
    run(design, &panel);
    assert_findings(&verdict.findings, codes);
    if (words)
        assert_contains(verdict.findings.items[0].message, words);
    assert_int_equal(verdict.passed, !pnl_findings_reach(&verdict.findings, PNL_ERROR));
}

static void use_bare_mode(void)
{
    assert_true(pnl_panel_from_modeline(MODE, &panel, NULL));
}

TEST(a_sound_design_passes_wherever_the_dump_starts)
{
    use_bare_mode();
    for (int from = 0; from < 88 * 34; from += 131) {
        expect((struct design){.from_clock = from}, "", NULL);
        assert_true(verdict.frames == 2 || verdict.frames == 3);
        assert_true(verdict.timing.clock_hz == 25000000 && verdict.timing.h.back == 12 &&
                    verdict.timing.v.back == 5);
    }
    expect((struct design){.de_only = true}, "", NULL);
    assert_true(verdict.timing.h.total == 88 && verdict.timing.v.total == 34 &&
                verdict.timing.h.sync == PNL_UNKNOWN);
}

TEST(each_timing_fault_has_its_code)
{
    static const char *const cases[][2] = {
        {"25 64 68 76 89 24 27 29 34 -hsync +vsync", "h-total"},
        {"25 64 68 76 88 24 27 29 35 -hsync +vsync", "v-total"},
        {"25 64 69 77 88 24 27 29 34 -hsync +vsync", "h-front"},
        {"25 64 68 75 88 24 27 29 34 -hsync +vsync", "h-sync"},
        {"25 64 68 76 88 24 28 30 34 -hsync +vsync", "v-front"},
        {"25 64 68 76 88 24 27 28 34 -hsync +vsync", "v-sync"},
        {"25 65 68 76 88 24 27 29 34 -hsync +vsync", "h-active"},
        {"25 64 68 76 88 23 27 29 34 -hsync +vsync", "v-active"},
        {"25 " NUMBERS " +hsync +vsync", "hs-polarity"},
        {"25 " NUMBERS " -hsync -vsync", "vs-polarity"},
        {"25.2 " NUMBERS " -hsync +vsync", "clock-range"},
        {"25.1 " NUMBERS " -hsync +vsync", "clock-range."},
    };
    use_bare_mode();
    for (size_t i = 0; i < PNL_COUNT(cases); i++)
        expect((struct design){.modeline = cases[i][0]}, cases[i][1], NULL);
    expect((struct design){.modeline = "25 " NUMBERS " +hsync -vsync"}, "hs-polarity vs-polarity",
           "crossed");
    expect((struct design){.de_low = true}, "de-polarity", "active low");
    expect((struct design){.vs_delay = -4}, "vs-phase?", "4 clocks before");
    expect((struct design){.vs_delay = 20}, "vs-phase?", "20 clocks after");
    expect((struct design){.long_line = 40}, "unstable-timing", "89 where it is otherwise 88");
    expect((struct design){.long_line = 30}, "unstable-timing", NULL);
    expect((struct design){.unknown_at = 5000}, "unknown-value", "HS");
    expect((struct design){.unknown_at = 3}, "", NULL);
}

TEST(severity_follows_the_panels_limits)
{
    use_bare_mode();
    panel.de_only = true;
    panel.limits.h.total = (struct pnl_range){true, 80, 90};
    panel.limits.clock = (struct pnl_range){true, 20000000, 30000000};
    expect((struct design){.modeline = "25 64 68 76 90 24 27 29 34 -hsync +vsync"}, "h-total?",
           "inside");
    expect((struct design){.modeline = "25 64 68 76 91 24 27 29 34 -hsync +vsync"}, "h-total",
           "outside");
    expect((struct design){.modeline = "25 64 68 76 88 24 27 29 35 -hsync +vsync"}, "v-total",
           NULL);
    expect((struct design){.modeline = "25 64 69 77 88 24 27 29 34 +hsync +vsync"},
           "h-front? hs-polarity?", "DE alone");
    expect((struct design){.modeline = "30 " NUMBERS " -hsync +vsync"}, "clock-range?", NULL);
    expect((struct design){.modeline = "31 " NUMBERS " -hsync +vsync"}, "clock-range", NULL);
    panel.limits.refresh = (struct pnl_range){true, 8000, PNL_UNBOUNDED};
    expect((struct design){.modeline = "21 " NUMBERS " -hsync +vsync"}, "clock-range? clock-range",
           NULL);
    panel.limits.clock_at_60_hz = (struct pnl_range){true, 0, 180000};
    expect((struct design){.modeline = "25 64 68 76 90 24 27 29 34 -hsync +vsync"},
           "h-total? h-total", NULL);
}

TEST(each_picture_fault_is_named)
{
    use_bare_mode();
    expect((struct design){.colour_delay = 2}, "picture-shift", "2 clocks later than DE");
    expect((struct design){.colour_delay = -1}, "picture-shift", "1 clock earlier");
    expect((struct design){.line_delay = 1}, "picture-shift", "1 line later");
    expect((struct design){.swap_red_blue = true}, "channel-swap", "Red and blue");
    assert_int_equal(verdict.findings.items[0].count, 3);
    expect((struct design){.swap_red_blue = true, .colour_delay = 1}, "channel-swap picture-shift",
           NULL);
    expect((struct design){.stuck_low = pnl_rgb(0, 8, 0)}, "bit-stuck", "G3 is stuck at 0");
    expect((struct design){.stuck_high = pnl_rgb(0, 0, 1)}, "bit-stuck", "B0 is stuck at 1");
    expect((struct design){.late_bits = pnl_rgb(4, 0, 0)}, "bit-late",
           "R2 comes from the pixel before");
    expect((struct design){.wrong_pixel = 64 * 5 + 1}, "picture-mismatch", "x 0, y 5");
    expect((struct design){.stuck_low = UINT32_MAX}, "picture-mismatch", NULL);
}

TEST(less_than_a_frame_does_not_pass)
{
    use_bare_mode();
    expect((struct design){.clocks = 88 * 12}, "no-frame", "0.08");
    assert_true(verdict.timing.h.total == 88 && verdict.timing.v.total == PNL_UNKNOWN);
    expect((struct design){.from_clock = 88 * 12, .clocks = 88 * 34}, "no-frame", NULL);
    expect((struct design){.clocks = 88 * 34}, "", NULL);
}

TEST(without_a_panel_only_contradictions_count)
{
    run((struct design){.modeline = "31 20 50 60 77 9 27 28 40 +hsync -vsync", .de_low = true},
        NULL);
    assert_findings(&verdict.findings, "");
    assert_true(verdict.timing.h.active == 20 && verdict.timing.v.front == 18 &&
                verdict.timing.de_polarity == PNL_ACTIVE_LOW);
    run((struct design){.long_line = 40}, NULL);
    assert_findings(&verdict.findings, "unstable-timing");
}

static bool is_unchecked(const char *name)
{
    for (size_t i = 0; i < verdict.unchecked.count; i++)
        if (strcmp(verdict.unchecked.items[i].name, name) == 0)
            return true;
    return false;
}

TEST(what_stops_after_good_frames_is_named_with_its_time)
{
    const int after = 2 * FRAME + 5 * LINE + 70;
    use_bare_mode();
    expect((struct design){.held = PNL_PIN_DE, .held_from = after}, "video-lost",
           "DE stops after 2 whole frames; the syncs go on");
    assert_int_equal(verdict.findings.items[0].time_ps, 40000LL * (after - 6));
    expect((struct design){.held = PNL_PIN_DE | SYNCS, .held_from = after}, "video-lost",
           "the syncs stop too");
    expect((struct design){.held = PNL_PIN_DE, .held_at = PNL_PIN_DE, .held_from = after},
           "video-lost", "DE sticks");
    expect(
        (struct design){
            .held = PNL_PIN_DE, .held_from = 2 * FRAME, .held_to = 3 * FRAME, .clocks = 5 * FRAME},
        "video-lost", "Video is back");
    assert_null(pnl_findings_find(&verdict.consequences.findings, PNL_CODE_CLOCK_UNSTABLE));
    expect((struct design){.end_after_ps = 40000LL * 3 * LINE}, "clock-lost", "The clock stops");
    expect((struct design){.end_after_ps = 40000LL * 10}, "", NULL);
    expect((struct design){.held = PNL_PIN_HS, .held_at = PNL_PIN_HS, .held_from = after},
           "sync-lost", "HS stops");
    expect((struct design){.held = PNL_PIN_HS,
                           .held_at = PNL_PIN_HS,
                           .held_from = after + 10,
                           .held_to = after + 10 + LINE},
           "sync-lost", "HS misses");
    expect((struct design){.held = PNL_PIN_VS, .held_from = after}, "sync-lost", "VS stops");
    expect((struct design){.held = PNL_PIN_VS,
                           .held_at = PNL_PIN_VS,
                           .held_from = 2 * FRAME + 28 * LINE,
                           .clocks = 3 * FRAME + 5 * LINE},
           "sync-lost", "VS stops");
    expect((struct design){.held = PNL_PIN_DE}, "pin-dead", "DE never pulses, while HS does");
    expect((struct design){.held = PNL_PIN_DE | SYNCS}, "no-frame", "though the clock runs");

    panel.de_only = true;
    expect((struct design){.held = PNL_PIN_HS, .held_at = PNL_PIN_HS, .held_from = after},
           "sync-lost?", "DE alone");
    expect((struct design){.held = PNL_PIN_HS, .held_from = after - 20, .held_to = after - 18},
           "unstable-timing?", "DE alone");
    expect((struct design){.unknown_at = 5000}, "unknown-value?", "does not look");
    /* A warning hides no error. */
    expect(
        (struct design){
            .held = PNL_PIN_HS, .held_from = 200, .held_to = 202, .swap_red_blue = true},
        "unstable-timing? channel-swap", NULL);
}

/* The reset outlasts all that the receiver holds while it looks for DE. */
TEST(glitches_on_de_in_a_long_reset_are_start_up)
{
    use_bare_mode();
    expect((struct design){.chatter_to = 400,
                           .held = PNL_PIN_DE | SYNCS,
                           .held_at = PNL_PIN_HS,
                           .held_to = 200 * FRAME,
                           .clocks = 203 * FRAME},
           "", NULL);
    assert_int_equal(verdict.frames, 3);
    run((struct design){.chatter_to = 400, .held = PNL_PIN_DE}, &panel);
    assert_false(verdict.passed);
}

static double fast_and_slow(int clock)
{
    return clock / FRAME % 2 ? 1.2 : 0.8;
}

static double two_percent_in_turn(int clock)
{
    return clock / FRAME % 2 ? 1.02 : 0.98;
}

static double one_short_period(int clock)
{
    return clock == 5000 ? 1.5 : 1;
}

/* 2 % either way, at 33 kHz. */
static double spread(int clock)
{
    return 0.98 + 0.04 * abs(clock % 748 - 374) / 374;
}

TEST(the_clock_is_judged_period_by_period)
{
    use_bare_mode();
    expect((struct design){.rate = fast_and_slow, .clocks = 4 * FRAME}, "clock-unstable",
           "between 20.000 and 30.000 MHz");
    expect((struct design){.rate = one_short_period}, "clock-unstable",
           "period of 26.667 ns, where a period lasts 40.000 ns");
    expect((struct design){.rate = spread, .clocks = 4 * FRAME}, "clock-unstable?",
           "If this is spread spectrum");
    run((struct design){.rate = two_percent_in_turn, .clocks = 4 * FRAME}, &panel);
    assert_false(verdict.passed);
    panel.limits.clock = (struct pnl_range){true, 24000000, 26000000};
    expect((struct design){.rate = spread}, "", NULL);
    panel.limits.clock.max = 25200000;
    expect((struct design){.rate = spread}, "clock-unstable", "leaves the panel's limits");
}

TEST(lines_outside_whole_frames_are_judged)
{
    use_bare_mode();
    expect((struct design){.wrong_from = 3 * FRAME,
                           .wrong_to = 4 * FRAME,
                           .clocks = 3 * FRAME + 5 * LINE},
           "picture-mismatch", "unfinished frame");
    expect((struct design){.wrong_from = 3 * FRAME + 3,
                           .wrong_to = 3 * FRAME + 4,
                           .clocks = 3 * FRAME + 9},
           "picture-mismatch", "x 3, y 0");
    expect((struct design){.from_clock = 10 * LINE, .wrong_to = FRAME}, "picture-mismatch?",
           "before the first whole one");
    expect((struct design){.narrow_to = FRAME, .clocks = 4 * FRAME}, "unstable-timing",
           "Before the first good line");
    expect((struct design){.narrow_to = LINE}, "", NULL);
}

TEST(one_cause_gives_one_finding)
{
    use_bare_mode();
    expect((struct design){.modeline = "25 128 136 152 176 24 27 29 34 -hsync +vsync"}, "h-total",
           "multiplied by 2");
    expect((struct design){.modeline = "25 64 69 77 88 24 27 29 34 -hsync +vsync", .vs_delay = -1},
           "h-front", "pipeline stages");
    assert_null(strstr(verdict.findings.items[0].message, "<="));
    expect((struct design){.modeline = "9 40 42 44 50 12 13 14 16 +hsync -vsync"},
           "h-active v-active", "another panel or mode");
    expect((struct design){.swap_syncs = true}, "sync-swap", "exchanged");
    assert_true(verdict.consequences.findings.count >= 4);
}

TEST(with_partial_the_lines_that_are_there_can_pass)
{
    use_bare_mode();
    expect((struct design){.partial = true, .from_clock = 5 * LINE + 9, .clocks = 4 * LINE}, "",
           NULL);
    assert_true(verdict.passed && is_unchecked("frame") && !is_unchecked("colours"));
    expect((struct design){.partial = true,
                           .from_clock = 5 * LINE,
                           .clocks = 4 * LINE,
                           .modeline = "25 64 68 76 89 24 27 29 34 -hsync +vsync"},
           "h-total", NULL);
    run(
        (struct design){
            .partial = true, .from_clock = 5 * LINE, .clocks = 4 * LINE, .swap_red_blue = true},
        &panel);
    assert_false(verdict.passed);

    /* One blanking, and no whole line. */
    expect((struct design){.partial = true, .from_clock = 30, .clocks = 80}, "", NULL);
    assert_true(verdict.passed && is_unchecked("h-active") && verdict.timing.h.front == 4 &&
                verdict.timing.h.back == 12);
    expect((struct design){.partial = true,
                           .from_clock = 30,
                           .clocks = 80,
                           .modeline = "25 64 68 76 89 24 27 29 34 -hsync +vsync"},
           "h-total", NULL);
    expect((struct design){.partial = true, .from_clock = 30, .clocks = 20}, "no-frame", NULL);
    expect((struct design){.partial = true, .held = PNL_PIN_DE, .clocks = FRAME}, "no-frame", NULL);
    expect(
        (struct design){
            .partial = true, .held = PNL_PIN_DE, .held_at = PNL_PIN_DE, .clocks = 4 * LINE},
        "no-frame", NULL);
}

RUN_TESTS(T(glitches_on_de_in_a_long_reset_are_start_up),
          T(what_stops_after_good_frames_is_named_with_its_time),
          T(the_clock_is_judged_period_by_period), T(lines_outside_whole_frames_are_judged),
          T(one_cause_gives_one_finding), T(with_partial_the_lines_that_are_there_can_pass),
          T(a_sound_design_passes_wherever_the_dump_starts), T(each_timing_fault_has_its_code),
          T(severity_follows_the_panels_limits), T(each_picture_fault_is_named),
          T(less_than_a_frame_does_not_pass), T(without_a_panel_only_contradictions_count))
