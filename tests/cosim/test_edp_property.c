/* Seeded random eDP links: lanes x rate x depth x TU x width x clock phase x load. */
#include "link/edp_budget.h"
#include "property.h"

/* How many transfer units had 0, 1, 2 and more stuffing symbols. */
static struct {
    unsigned size, position, stuffing;
    bool in_line;
    uint64_t seen[4];
} units;

static bool count_stuffing(void *context, const struct block *block, const struct block *model,
                           struct pnl_error *error)
{
    (void)context, (void)model, (void)error;
    for (size_t i = 0; i < 2 * block->counts[LINK_DOMAIN]; i++) {
        const unsigned role =
            block->samples[LINK_DOMAIN][i / 2 * MAX_LINK_WORDS] >> (PIN_AT(roles_o) + i % 2 * 4) &
            15;
        units.stuffing += role != PNL_ROLE_PIXEL;
        if (role == PNL_ROLE_BE || role == PNL_ROLE_BS || role == PNL_ROLE_SR) {
            units.in_line = role == PNL_ROLE_BE;
            units.position = units.stuffing = 0;
        } else if (units.in_line && ++units.position == units.size) {
            units.seen[units.stuffing < 3 ? units.stuffing : 3]++;
            units.position = units.stuffing = 0;
        }
    }
    return true;
}

/* The blanking is the shortest that the budget accepts, half of the time. */
static struct pnl_signal random_signal(uint64_t *seed, int number, int32_t load_per_mille)
{
    struct pnl_signal s = {.mode = random_mode(seed, false),
                           .link = {.kind = PNL_LINK_EDP, .bpc = 6 + 2 * ((unsigned)number % 3)}};
    struct pnl_edp_format *format = &s.link.edp;
    struct pnl_edp_budget budget;
    format->lanes = 1U << number / 3 % 3;
    format->rate = (enum pnl_edp_rate)(number / 9 % PNL_EDP_RATES);
    format->tu = (unsigned)random_between(seed, 32, 64);
    format->enhanced = random_between(seed, 0, 1);
    format->assr = random_between(seed, 0, 1);
    format->measured_mvid = random_between(seed, 0, 1);
    s.mode.h.active += random_between(seed, 0, 300);
    s.mode.clock_hz = pnl_edp_symbol_hz(format->rate) * 8 * format->lanes / (3LL * s.link.bpc) *
                      load_per_mille / 1000;
    while (!pnl_edp_budget(&s.mode, format, s.link.bpc, &budget, NULL))
        s.mode.h.back++;
    s.mode.h.back += random_between(seed, 0, 1) ? 0 : random_between(seed, 0, 99);
    s.content = random_content(seed, &s.mode);
    return s;
}

TEST(all_three_witnesses_agree_on_270_links)
{
    uint64_t seed = 3;
    for (int i = 0; i < case_count(270); i++) {
        const int32_t load = i % 5 == 0   ? 990
                             : i % 5 == 1 ? random_between(&seed, 940, 1000)
                                          : random_between(&seed, 15, 990);
        const struct pnl_signal signal = random_signal(&seed, i, load);
        struct clock_offsets offsets = {0};
        if (i % 2) {
            offsets.ppm = random_between(&seed, -300, 300);
            offsets.phase_degrees = random_between(&seed, 0, 359);
        }
        units.size = signal.link.edp.tu;
        assert_plan_holds(&signal, 2, offsets, i + 1, count_stuffing);
    }
    for (size_t stuffing = 0; stuffing < PNL_COUNT(units.seen); stuffing++)
        assert_true(units.seen[stuffing] > 100 || case_count(270) < 270);
}

TEST(thirty_frames_at_300_ppm_neither_drift_nor_overflow)
{
    const struct pnl_signal signal = signal_of("141 1920 1936 1952 2104 12 13 14 16",
                                               "lanes=2 rate=rbr bpc=6 mvid=measured", "moving");
    assert_plan_holds(&signal, 30, (struct clock_offsets){300, 90}, 1, NULL);
    assert_plan_holds(&signal, 30, (struct clock_offsets){-300, 200}, 2, NULL);
}

TEST(long_lines_and_frames_fill_the_msa)
{
    const struct pnl_signal wide =
        signal_of("70 43690 43700 65000 65535 2 3 4 5 +hsync", "lanes=1 rate=hbr bpc=10", "noise");
    const struct pnl_signal tall = signal_of("100 4 5 6 60 21845 21846 43000 43690 +vsync",
                                             "lanes=4 rate=rbr bpc=6 tu=32", "noise");
    assert_plan_holds(&wide, 1, (struct clock_offsets){0}, 1, NULL);
    assert_plan_holds(&tall, 1, (struct clock_offsets){0}, 2, NULL);
}

TEST(porches_of_ten_bits_reach_the_msa)
{
    uint64_t seed = 5;
    for (int i = 0; i < case_count(40); i++) {
        struct pnl_signal signal =
            signal_of("162 4 5 6 96 2 3 4 5", "lanes=4 rate=rbr bpc=6 tu=32", "noise");
        struct pnl_axis *axis = i % 2 ? &signal.mode.h : &signal.mode.v;
        const int32_t most = i % 2 || i % 8 == 0 ? 1023 : 127;
        axis->front = random_between(&seed, 1, most);
        axis->sync = random_between(&seed, 1, most);
        axis->back += random_between(&seed, 0, most);
        assert_plan_holds(&signal, 1, (struct clock_offsets){0}, i + 1, NULL);
    }
}

/* Many small frames, so that line starts and MSAs fall on either symbol of a clock. */
TEST(scrambler_resets_keep_their_count_across_frames)
{
    uint64_t seed = 6;
    for (int i = 0; i < 9; i++) {
        const struct pnl_signal signal = random_signal(&seed, i, random_between(&seed, 600, 990));
        const unsigned frames = 1100 / (unsigned)pnl_axis_total(&signal.mode.v) + 1;
        assert_plan_holds(&signal, frames, (struct clock_offsets){0}, i + 1, NULL);
    }
}

/* 520 lines, so that one starts with a scrambler reset. */
TEST(twins_sample_a_changing_mvid_on_the_same_symbol)
{
    static struct step steps[2 + 4 * 520];
    uint64_t seed = 7;
    for (int i = 0; i < 9; i++) {
        struct pnl_signal signal = random_signal(&seed, i, random_between(&seed, 600, 990));
        const uint64_t quarter_line = (uint64_t)pnl_axis_total(&signal.mode.h) / 4 + 1;
        struct plan plan;
        signal.link.edp.measured_mvid = false;
        assert_true(plan_init(&plan, &signal, 1, (struct clock_offsets){0}, NULL));
        for (size_t s = 0; s < PNL_COUNT(steps); s++) {
            steps[s] = s < 2 ? plan.steps[s] : (struct step){plan.steps[2].settings, quarter_line};
            steps[s].settings.edp.mvid = (uint32_t)random_between(&seed, 0, 0xffffff);
        }
        assert_twins_agree(&plan, steps, PNL_COUNT(steps), i + 1);
        plan_free(&plan);
    }
}

TEST(the_fifo_flags_a_pixel_clock_that_is_far_off)
{
    const struct pnl_signal signal =
        signal_of("141 8000 8100 8200 9000 4 5 6 7", "lanes=1 rate=hbr2 bpc=8", "noise");
    for (int sign = -1; sign <= 1; sign += 2) {
        struct plan plan;
        assert_true(plan_init(&plan, &signal, 1, (struct clock_offsets){20000LL * sign, 0}, NULL));
        const struct cosim_result result =
            assert_twins_agree(&plan, plan.steps, PNL_COUNT(plan.steps), 1);
        assert_true(sign < 0 ? result.underflow : result.overflow);
        plan_free(&plan);
    }
}

TEST(twins_agree_through_training_packets_stops_and_resets)
{
    uint64_t seed = 4;
    for (int i = 0; i < case_count(81); i++) {
        const struct pnl_signal signal = random_signal(&seed, i, random_between(&seed, 100, 990));
        const uint64_t frame = (uint64_t)pnl_mode_frame_clocks(&signal.mode),
                       part = (uint64_t)random_between(&seed, 1, (int32_t)frame);
        const struct {
            uint64_t clocks;
            bool rst, run;
            unsigned training;
        } script[] = {{16, true, false, 0},           {101, false, false, 1},
                      {203, false, false, 2},         {307, false, false, 3},
                      {600, false, false, 4},         {99, false, false, 2},
                      {55, false, false, 4},          {part, false, false, 0},
                      {frame + part, false, true, 0}, {(uint64_t)i % 7, false, false, 0},
                      {part, false, true, 0},         {2 * frame + 12000, false, false, 0},
                      {part, false, true, 0},         {16, true, true, 0},
                      {frame + part, false, true, 0}};
        struct step steps[PNL_COUNT(script)];
        struct settings settings = settings_for(&signal);
        struct plan plan;
        settings.edp.sdp_send = i % 4 > 0;
        settings.edp.msa_first = i % 2;
        for (size_t byte = 0; byte < PNL_EDP_SDP_BYTES; byte++)
            settings.edp.sdp[byte] = (uint8_t)random_between(&seed, 0, 255);
        for (size_t s = 0; s < PNL_COUNT(script); s++) {
            settings.video.rst = script[s].rst;
            settings.video.run = script[s].run;
            settings.edp.vstretch =
                (uint16_t)(i % 3 ? 0 : random_between(&seed, 0, signal.mode.v.active));
            settings.edp.training = script[s].training;
            steps[s] = (struct step){settings, script[s].clocks};
        }
        assert_true(plan_init(&plan, &signal, 1,
                              (struct clock_offsets){0, random_between(&seed, 0, 359)}, NULL));
        const struct cosim_result result =
            assert_twins_agree(&plan, steps, PNL_COUNT(steps), i + 1);
        assert_false(result.overflow || result.underflow);
        plan_free(&plan);
    }
}

/* The quickest to find a fault come first, for `make mutate`. */
RUN_TESTS(T(twins_agree_through_training_packets_stops_and_resets),
          T(the_fifo_flags_a_pixel_clock_that_is_far_off), T(long_lines_and_frames_fill_the_msa),
          T(porches_of_ten_bits_reach_the_msa), T(twins_sample_a_changing_mvid_on_the_same_symbol),
          T(scrambler_resets_keep_their_count_across_frames),
          T(all_three_witnesses_agree_on_270_links),
          T(thirty_frames_at_300_ppm_neither_drift_nor_overflow))
