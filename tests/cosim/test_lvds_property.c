/* Seeded random modes on LVDS and parallel links. */
#include "property.h"

static struct pnl_link random_link(uint64_t *seed)
{
    struct pnl_link link = {.kind = random_between(seed, 0, 7) ? PNL_LINK_LVDS : PNL_LINK_PARALLEL};
    link.lvds.mapping = (enum pnl_mapping)random_between(seed, 0, PNL_MAPPINGS - 1);
    link.lvds.mirror = random_between(seed, 0, 1);
    link.lvds.dual = link.kind == PNL_LINK_LVDS && random_between(seed, 0, 1);
    link.bpc = pnl_mapping_bpc(link.lvds.mapping);
    return link;
}

static struct pnl_signal random_signal(uint64_t *seed, struct pnl_link link)
{
    struct pnl_signal signal = {.mode = random_mode(seed, link.lvds.dual), .link = link};
    signal.content = random_content(seed, &signal.mode);
    return signal;
}

TEST(all_three_witnesses_agree_on_400_modes)
{
    uint64_t seed = 1;
    for (int i = 1; i <= case_count(400); i++) {
        const struct pnl_signal signal = random_signal(&seed, random_link(&seed));
        assert_plan_holds(&signal, 3, (struct clock_offsets){0}, i, NULL);
    }
}

TEST(twins_agree_on_300_runs_with_resets_stops_and_mode_changes_in_mid_frame)
{
    uint64_t seed = 2;
    for (int i = 1; i <= case_count(300); i++) {
        const struct pnl_link link = random_link(&seed);
        struct pnl_signal signal = random_signal(&seed, link);
        struct plan plan;
        struct step steps[12];
        assert_true(plan_init(&plan, &signal, 1, (struct clock_offsets){0}, NULL));
        for (size_t s = 0; s < PNL_COUNT(steps); s++) {
            const bool resets = s == 0 || s == 5 || !random_between(&seed, 0, 5);
            if (!random_between(&seed, 0, 2))
                signal = random_signal(&seed, link);
            const int32_t frame = (int32_t)pnl_mode_frame_clocks(&signal.mode);
            steps[s] = (struct step){settings_for(&signal),
                                     (uint64_t)random_between(&seed, 1,
                                                              resets         ? 3
                                                              : frame < 4000 ? 2 * frame
                                                                             : 8000)};
            steps[s].settings.video.rst = resets;
            steps[s].settings.video.run = random_between(&seed, 0, 4);
        }
        assert_twins_agree(&plan, steps, PNL_COUNT(steps), i);
        plan_free(&plan);
    }
}

TEST(counters_reach_sixteen_bits_and_the_moving_pattern_wraps)
{
    const struct pnl_signal wide =
        signal_of("100 43690 43691 65534 65535 9 10 11 12", "link=parallel bpc=10", "testcard");
    const struct pnl_signal tall =
        signal_of("100 9 10 11 12 43690 54613 65000 65535", "link=parallel bpc=10", "testcard");
    const struct pnl_signal back =
        signal_of("100 21845 43000 43001 65535 3 4 5 6", "link=parallel", "moving");
    const struct pnl_signal low =
        signal_of("100 3 4 5 6 21845 21846 21847 65535", "link=parallel bpc=10", "moving");
    const struct pnl_signal small = signal_of("100 8 9 10 12 4 5 6 7", "mapping=vesa-30", "moving");
    assert_plan_holds(&wide, 1, (struct clock_offsets){0}, 1, NULL);
    assert_plan_holds(&tall, 1, (struct clock_offsets){0}, 2, NULL);
    assert_plan_holds(&back, 1, (struct clock_offsets){0}, 3, NULL);
    assert_plan_holds(&low, 1, (struct clock_offsets){0}, 4, NULL);
    assert_plan_holds(&small, 70, (struct clock_offsets){0}, 5, NULL);
}

/* The other axis is thin, so that a frame is short. */
TEST(any_sixteen_bits_of_a_mode_reach_the_timing)
{
    uint64_t seed = 3;
    for (int i = 1; i <= case_count(40); i++) {
        struct pnl_signal signal = signal_of("100 1 1 2 2 1 1 2 2", "link=parallel", "moving");
        struct pnl_axis *axis = i % 2 ? &signal.mode.h : &signal.mode.v;
        int32_t *parts[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
        struct plan plan;
        for (int n = 0; n < 4; n++)
            *parts[n] = random_between(&seed, 1, n == i / 2 % 4 ? 53000 : 4095);
        signal.mode.vs_phase = random_between(&seed, -signal.mode.h.front, signal.mode.h.sync);
        assert_true(plan_init(&plan, &signal, 2, (struct clock_offsets){0}, NULL));
        assert_twins_agree(&plan, plan.steps, PNL_COUNT(plan.steps), i);
        plan_free(&plan);
    }
}

RUN_TESTS(T(all_three_witnesses_agree_on_400_modes),
          T(twins_agree_on_300_runs_with_resets_stops_and_mode_changes_in_mid_frame),
          T(counters_reach_sixteen_bits_and_the_moving_pattern_wraps),
          T(any_sixteen_bits_of_a_mode_reach_the_timing))
