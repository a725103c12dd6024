/* One fault must not hide another, since it may be waived, be only a warning, or come after the
 * last frame that counts. */
#include <stdlib.h>

#include "testbed/waive.h"
#include "tmds_source.h"

#define MODE "50 48 54 62 72 12 14 17 21 -hsync -vsync"

enum { LINE = 72, FRAME = 21 * LINE, FRAMES = 8, PERIOD_PS = 20000, CONTROL_LANE_SHIFT = 14 };

static struct pnl_signal expected;
static struct pnl_verdict verdict;

static struct pnl_vpanel *panel_for(const char *link, struct pnl_vpanel_setup setup)
{
    expected = signal_of(MODE, link, "testcard");
    setup.link = expected.link;
    setup.mode = &expected.mode;
    setup.ends_with_frames = setup.most_frames;
    setup.period_slack_ps = 1;
    return pnl_vpanel_new(&setup, NULL);
}

static void finish(struct pnl_vpanel *vpanel)
{
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
}

/* As a finding of its own, or as what follows from one. */
static bool has_error(enum pnl_code code)
{
    const struct pnl_finding *f = NULL;
    for (size_t n = 0; (f = pnl_verdict_nth(&verdict, n)); n++)
        if (f->severity == PNL_ERROR && pnl_finding_is(f, code))
            return true;
    return false;
}

static bool within(int n, int from, int to)
{
    return n >= from && n < to;
}

/* The mode's DE, HS and VS at this clock. */
static unsigned levels_at(int clock)
{
    const int x = clock % LINE, at = clock % FRAME;
    return (x < 48 && at < 12 * LINE ? PNL_PIN_DE : 0U) | (within(x, 54, 62) ? 0U : PNL_PIN_HS) |
           (within(at, 13 * LINE + 54, 16 * LINE + 54) ? 0U : PNL_PIN_VS);
}

/* All count clocks, and 0 is never. */
struct timing_faults {
    int short_line, no_hs, no_vs, wide_hs, runt, late_clock;
    int narrow[2]; /* The clock is too narrow for a line. */
    int scale;     /* Clocks for each pixel. */
    unsigned inverted;
};

static void run_parallel(struct timing_faults faults, struct pnl_vpanel_setup setup)
{
    struct pnl_vpanel *vpanel = panel_for("link=parallel bpc=8", setup);
    const int scale = faults.scale ? faults.scale : 1;
    for (int clock = 1; clock < FRAMES * FRAME * scale; clock++) {
        const int64_t time_ps = (int64_t)clock * PERIOD_PS;
        unsigned levels = levels_at(clock / scale) ^ faults.inverted;
        if (clock == faults.short_line)
            levels &= ~(unsigned)PNL_PIN_DE;
        if (clock == faults.wide_hs)
            levels &= ~(unsigned)PNL_PIN_HS;
        if (faults.no_hs && within(clock, faults.no_hs, faults.no_hs + LINE))
            levels |= PNL_PIN_HS;
        if (faults.no_vs && clock >= faults.no_vs)
            levels |= PNL_PIN_VS;
        if (clock == faults.runt)
            pnl_vpanel_runt(vpanel, time_ps, 100);
        for (int i = 0; i < 2; i++)
            if (faults.narrow[i] && within(clock, faults.narrow[i], faults.narrow[i] + LINE))
                pnl_edge_meter_narrow(pnl_vpanel_edges(vpanel), time_ps,
                                      (struct pnl_clock_phase){true, 4000, 1}, PERIOD_PS, 4);
        pnl_vpanel_rgb(vpanel, time_ps + (clock == faults.late_clock ? 5000 : 0), levels, 0, 0);
    }
    finish(vpanel);
}

TEST(a_waived_timing_fault_hides_no_other)
{
    const struct pnl_vpanel_setup waiving = {.diagnose_all = true};
    run_parallel((struct timing_faults){.short_line = FRAME + 47}, waiving);
    assert_findings(&verdict.findings, "unstable-timing");
    run_parallel((struct timing_faults){.short_line = FRAME + 47, .no_vs = 4 * FRAME}, waiving);
    assert_true(has_error(PNL_CODE_UNSTABLE_TIMING) && has_error(PNL_CODE_SYNC_LOST));
    run_parallel((struct timing_faults){.no_hs = FRAME + LINE}, waiving);
    assert_true(has_error(PNL_CODE_SYNC_LOST));
    run_parallel((struct timing_faults){.no_hs = FRAME + LINE, .wide_hs = 4 * FRAME + 62}, waiving);
    assert_true(has_error(PNL_CODE_SYNC_LOST) && has_error(PNL_CODE_UNSTABLE_TIMING));
    run_parallel((struct timing_faults){.scale = 2, .inverted = PNL_PIN_HS}, waiving);
    assert_true(has_error(PNL_CODE_H_TOTAL) && has_error(PNL_CODE_HS_POLARITY));
}

TEST(an_odd_period_hides_no_runt)
{
    run_parallel((struct timing_faults){.late_clock = FRAME, .runt = 4 * FRAME},
                 (struct pnl_vpanel_setup){0});
    assert_true(has_error(PNL_CODE_CLOCK_UNSTABLE) && has_error(PNL_CODE_CLOCK_DUTY));
    run_parallel((struct timing_faults){.runt = FRAME, .late_clock = 4 * FRAME},
                 (struct pnl_vpanel_setup){0});
    assert_findings(&verdict.findings, "clock-duty clock-unstable");
}

TEST(a_narrow_clock_after_the_last_frame_hides_no_earlier_one)
{
    const struct pnl_vpanel_setup three_frames = {.most_frames = 3};
    run_parallel((struct timing_faults){.narrow = {5 * FRAME}}, three_frames);
    assert_findings(&verdict.findings, "");
    run_parallel((struct timing_faults){.narrow = {FRAME + 100, 5 * FRAME}}, three_frames);
    assert_findings(&verdict.findings, "clock-duty");
}

TEST(a_blanking_as_long_as_the_modes_line_is_no_inverted_de)
{
    for (int frames = 0; frames < 2; frames++) {
        struct pnl_vpanel *vpanel = panel_for("link=parallel bpc=8", (struct pnl_vpanel_setup){0});
        /* 96 of 144 clocks are active, and the first vertical blanking comes late. */
        for (int clock = 0; clock < (frames ? 900 : 100) * 144; clock++) {
            const int x = clock % 144, y = clock / 144 % 300;
            pnl_vpanel_rgb(vpanel, (int64_t)clock * PERIOD_PS,
                           (x < 96 && y < 290 ? PNL_PIN_DE : 0U) |
                               (within(x, 108, 124) ? 0U : PNL_PIN_HS) |
                               (within(y, 293, 296) ? 0U : PNL_PIN_VS),
                           0, 0);
        }
        finish(vpanel);
        assert_int_equal(verdict.timing.h.active, 96);
        assert_false(has_error(PNL_CODE_DE_POLARITY) || has_error(PNL_CODE_VIDEO_LOST));
    }
}

TEST(a_waived_picture_fault_hides_none_in_the_unfinished_frame)
{
    for (int spoilt = 0; spoilt < 2; spoilt++) {
        const int end = 3 * FRAME + (spoilt ? 8 * LINE : 20);
        struct pnl_vpanel *vpanel =
            panel_for("link=parallel bpc=8", (struct pnl_vpanel_setup){.content = &expected.content,
                                                                       .diagnose_all = true});
        struct pnl_picture picture;
        assert_true(pnl_picture_init(&picture, 48, 12, 8, NULL));
        pnl_content_draw(&expected.content, 0, &picture);
        for (int clock = 0; clock < end; clock++) {
            const unsigned levels = levels_at(clock);
            const uint32_t pixel =
                levels & PNL_PIN_DE ? pnl_picture_row(&picture, clock % FRAME / LINE)[clock % LINE]
                                    : 0;
            const unsigned green = pnl_channel(pixel, 1) ^ (spoilt && clock == 3 * FRAME + 80);
            pnl_vpanel_rgb(vpanel, (int64_t)clock * PERIOD_PS, levels,
                           pnl_rgb(pnl_channel(pixel, 2), green, pnl_channel(pixel, 0)), 0);
        }
        finish(vpanel);
        pnl_picture_free(&picture);
        assert_findings(&verdict.findings,
                        spoilt ? "channel-swap picture-mismatch" : "channel-swap");
    }
}

TEST(a_gap_in_the_first_lines_makes_no_inverted_de)
{
    static const int starts[] = {18 * LINE + 58, 12 * LINE + 55};
    struct pnl_vpanel *vpanel =
        panel_for("link=parallel bpc=8", (struct pnl_vpanel_setup){.partial = true});
    for (int window = 0; window < 2; window++) {
        if (window) {
            pnl_vpanel_dump_off(vpanel, PNL_NO_TIME);
            pnl_vpanel_dump_on(vpanel, PNL_NO_TIME);
        }
        for (int clock = 0; clock < 256; clock++)
            pnl_vpanel_rgb(vpanel, PNL_NO_TIME, levels_at(starts[window] + clock), 0, 0);
    }
    finish(vpanel);
    assert_findings(&verdict.findings, "");
}

/* Exchanges lanes 0 and 2. */
static uint64_t crossed(uint64_t words)
{
    return (words & 0x7f) << CONTROL_LANE_SHIFT | (words & 0x3f80) | words >> CONTROL_LANE_SHIFT;
}

TEST(a_waived_wiring_fault_hides_no_fault_of_the_second_link)
{
    for (int has_de = 0; has_de < 2; has_de++) {
        struct pnl_vpanel *vpanel = panel_for("link=lvds mapping=jeida-18 dual=on",
                                              (struct pnl_vpanel_setup){.diagnose_all = true});
        size_t count = 0;
        uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &expected, 4, &count);
        const uint64_t de = has_de ? 0 : 0x40 << CONTROL_LANE_SHIFT;
        for (size_t n = 0; n < count; n++)
            pnl_vpanel_lvds_words(vpanel, (int64_t)n * 2 * PERIOD_PS, crossed(rows[2 * n]),
                                  crossed(rows[2 * n + 1] & ~de), 0);
        finish(vpanel);
        free(rows);
        assert_true(has_error(PNL_CODE_LVDS_LANE_ORDER));
        assert_int_equal(has_error(PNL_CODE_LVDS_SECOND_LINK), !has_de);
    }
}

/* The bit of a lane's stream, or 0 before it begins. */
static unsigned lane_bit(const uint64_t *rows, unsigned lane, int64_t bit)
{
    return bit < 0 ? 0 : rows[bit / 7] >> (7 * lane + 6 - bit % 7) & 1;
}

TEST(a_warning_of_skew_hides_no_lane_that_is_a_bit_late)
{
    enum { STEPS = 50, SKEW_STEPS = 20 }; /* Of a bit. */
    for (int late = 0; late < 2; late++) {
        struct pnl_vpanel *vpanel = panel_for(
            "link=lvds mapping=jeida-18", (struct pnl_vpanel_setup){.content = &expected.content});
        size_t count = 0;
        uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &expected, 3, &count);
        for (int64_t step = 0; step < (int64_t)count * 7 * STEPS; step += 10) {
            const int64_t bit = step / STEPS;
            const unsigned pins =
                (bit % 7 < 2 || bit % 7 > 4 ? PNL_LVDS_CLOCK : 0U) | lane_bit(rows, 0, bit - late) |
                lane_bit(rows, 1, (step - SKEW_STEPS) / STEPS) << 1 | lane_bit(rows, 2, bit) << 2;
            pnl_vpanel_lvds_pins(vpanel, step * PERIOD_PS / (7 * STEPS), pins, 0);
        }
        finish(vpanel);
        free(rows);
        assert_findings(&verdict.findings, late ? "lvds-skew? lvds-skew" : "lvds-skew?");
    }
}

TEST(a_slip_after_the_last_frame_does_not_count_without_times)
{
    for (unsigned frames = 2; frames <= 4; frames += 2) {
        struct pnl_vpanel *vpanel = panel_for("link=lvds mapping=jeida-18",
                                              (struct pnl_vpanel_setup){.most_frames = frames});
        size_t count = 0;
        uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &expected, 6, &count);
        for (int64_t n = 0; n < (int64_t)count; n++) {
            uint64_t word = rows[n] & 0x3fff;
            for (int slot = 0; slot < 7; slot++)
                word |= (uint64_t)lane_bit(rows, 2, 7 * n + slot - (n > 3 * FRAME + 200))
                        << (CONTROL_LANE_SHIFT + 6 - slot);
            pnl_vpanel_lvds_words(vpanel, PNL_NO_TIME, word, 0, 0);
        }
        finish(vpanel);
        free(rows);
        assert_findings(&verdict.findings, frames == 2 ? "" : "lane-slip");
    }
}

/* Lane 1 has a bad word in the second frame, and is x for a clock in the sixth. */
static void run_tmds(bool bad_word, struct pnl_vpanel_setup setup)
{
    expected = signal_of(MODE, "link=parallel bpc=8", "testcard");
    setup.link = (struct pnl_link){.kind = PNL_LINK_TMDS, .bpc = 8};
    setup.mode = &expected.mode;
    setup.ends_with_frames = setup.most_frames;
    struct pnl_vpanel *vpanel = pnl_vpanel_new(&setup, NULL);
    size_t count = 0;
    uint32_t *words = tmds_words(&expected, FRAMES, false, &count);
    words[FRAME + 3 * LINE + 66] ^= bad_word ? 1U << 14 : 0;
    for (size_t n = 0; n < count; n++)
        pnl_vpanel_tmds_words(vpanel, (int64_t)n * PERIOD_PS, words[n],
                              n == 5 * FRAME + 100 ? 2 : 0);
    finish(vpanel);
    free(words);
}

TEST(an_unknown_tmds_lane_hides_no_earlier_bad_word)
{
    run_tmds(false, (struct pnl_vpanel_setup){.most_frames = 3});
    assert_findings(&verdict.findings, "");
    run_tmds(true, (struct pnl_vpanel_setup){.most_frames = 3});
    assert_findings(&verdict.findings, "tmds-bad-code");
    run_tmds(true, (struct pnl_vpanel_setup){.diagnose_all = true});
    assert_true(has_error(PNL_CODE_UNKNOWN_VALUE) && has_error(PNL_CODE_TMDS_BAD_CODE));
}

RUN_TESTS(T(a_waived_timing_fault_hides_no_other), T(an_odd_period_hides_no_runt),
          T(a_narrow_clock_after_the_last_frame_hides_no_earlier_one),
          T(a_blanking_as_long_as_the_modes_line_is_no_inverted_de),
          T(a_waived_picture_fault_hides_none_in_the_unfinished_frame),
          T(a_gap_in_the_first_lines_makes_no_inverted_de),
          T(a_waived_wiring_fault_hides_no_fault_of_the_second_link),
          T(a_warning_of_skew_hides_no_lane_that_is_a_bit_late),
          T(a_slip_after_the_last_frame_does_not_count_without_times),
          T(an_unknown_tmds_lane_hides_no_earlier_bad_word))
