/* Plants each timing and picture fault on parallel pins, with a generator of its own. */
#include "mode/modeline.h"
#include "testing.h"

#define NUMBERS "64 68 76 88 24 27 29 34"
#define MODE "25 " NUMBERS " -hsync +vsync"

struct design {
    const char *modeline; /* What is sent; NULL for MODE. */
    int vs_delay, colour_delay, line_delay;
    bool de_low, de_only, swap_red_blue;
    uint32_t stuck_low, stuck_high, late_bits;
    int long_line, unknown_at, wrong_pixel; /* Counted from 1. */
    int from_clock, clocks;                 /* Default: three frames from the start. */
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
    const bool hs = !d->de_only && x >= hs_from && x < hs_from + m->h.sync;
    const bool vs = !d->de_only && at >= vs_from && at < vs_from + m->v.sync * total;
    return ((x < m->h.active && y < m->v.active) != d->de_low ? PNL_PIN_DE : 0U) |
           (hs == (m->h.polarity == PNL_ACTIVE_HIGH) ? PNL_PIN_HS : 0U) |
           (vs == (m->v.polarity == PNL_ACTIVE_HIGH) ? PNL_PIN_VS : 0U);
}

static void run(struct design d, const struct pnl_panel *against)
{
    const struct pnl_content content = {.pattern = PNL_PATTERN_TESTCARD};
    struct pnl_vpanel *vpanel = pnl_vpanel_new(&(struct pnl_vpanel_setup){.link.bpc = 8,
                                                                          .panel = against,
                                                                          .content = &content,
                                                                          .no_hs = d.de_only,
                                                                          .no_vs = d.de_only},
                                               NULL);
    struct pnl_mode mode;
    struct pnl_picture picture;
    assert_true(pnl_modeline_parse(d.modeline ? d.modeline : MODE, &mode, NULL));
    assert_true(pnl_picture_init(&picture, mode.h.active, mode.v.active, 8, NULL));
    pnl_content_draw(&content, 0, &picture);
    const int total = pnl_axis_total(&mode.h), frame = (int)pnl_mode_frame_clocks(&mode);
    int64_t sent = 0;
    for (int clock = d.from_clock; clock < d.from_clock + (d.clocks ? d.clocks : 3 * frame);
         clock++) {
        const int at = clock % frame;
        for (int repeat = 0; repeat <= (clock + 1 == d.long_line * total); repeat++)
            pnl_vpanel_rgb(vpanel, sent++ * PNL_PS_PER_SECOND / mode.clock_hz,
                           levels_at(&d, &mode, at),
                           colour_at(&d, &picture, at % total, at / total),
                           clock + 1 == d.unknown_at ? PNL_PIN_HS : 0);
    }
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

RUN_TESTS(T(a_sound_design_passes_wherever_the_dump_starts), T(each_timing_fault_has_its_code),
          T(severity_follows_the_panels_limits), T(each_picture_fault_is_named),
          T(less_than_a_frame_does_not_pass), T(without_a_panel_only_contradictions_count))
