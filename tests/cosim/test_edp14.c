/* TPS4, the MSA before the first frame, spread spectrum and variable refresh, from both
 * transmitters' pins to the verdict. */
#include <string.h>

#include "property.h"

#define MODE "80 161 177 193 240 24 26 29 32 +hsync -vsync"

static struct {
    struct pnl_request *request;
    struct pnl_testbed *testbed;
    struct plan plan;
    struct pnl_verdict verdict;
    struct pnl_link_status status;
    unsigned patterns;   /* Bit n: the panel has seen TPSn. */
    uint16_t codes[600]; /* Lane 0, from the first SR on. */
    uint8_t bytes[600];
    size_t count;
} run;

static bool observe(void *context, const struct block *block, const struct block *model,
                    struct pnl_error *error)
{
    (void)context, (void)model, (void)error;
    feed_vpanel(run.testbed->vpanel, run.plan.signal.link.kind, &run.plan.clocks, block);
    run.patterns |= 1U << pnl_vpanel_status(run.testbed->vpanel)->training_pattern;
    for (size_t i = 0; block->settings->edp.training == 4 && i < 2 * block->counts[LINK_DOMAIN] &&
                       run.count < PNL_COUNT(run.codes);
         i++) {
        const uint64_t *sample = block->samples[LINK_DOMAIN] + i / 2 * MAX_LINK_WORDS;
        run.codes[run.count] = (uint16_t)pins_edp_codes(sample, i % 2);
        run.bytes[run.count] = (uint8_t)pins_edp_symbols(sample, i % 2);
        run.count += run.count || (uint16_t)pins_edp_symbols(sample, i % 2) == 0x11c;
    }
    return true;
}

static void start(const char *modeline, const char *settings, uint64_t frames)
{
    const struct pnl_signal signal = signal_of(modeline, settings, "noise");
    memset(&run, 0, sizeof run);
    run.request = request_of_signal(&signal);
    assert_true(plan_init(&run.plan, &signal, frames, (struct clock_offsets){0}, NULL));
}

/* With `pattern`, TPS1 and that one come between reset and the idle pattern. TPS2 stands for a link
 * that AUX has set up. */
static void expect(unsigned pattern, const char *codes)
{
    const struct pnl_pinout pinout = pnl_pinout_of_source(run.request);
    struct step steps[2 + PNL_COUNT(run.plan.steps)] = {run.plan.steps[0]};
    struct cosim_result result;
    memcpy(steps + 3, run.plan.steps + 1, sizeof run.plan.steps - sizeof *steps);
    for (unsigned i = 1; i < 3; i++) {
        steps[i] = (struct step){run.plan.steps[1].settings, pattern ? 1000 + run.plan.frames : 0};
        steps[i].settings.edp.training = i == 1 ? 1 : pattern;
    }
    struct cosim cosim = plan_cosim(&run.plan, SOURCE_BOTH);
    cosim.steps = steps;
    cosim.step_count = PNL_COUNT(steps);
    cosim.observe = observe;
    run.testbed = pnl_testbed_new(run.request, &pinout, NULL, NULL, NULL);
    run.testbed->sideband.negotiation.negotiated.agreed = pattern == 2;
    assert_true(cosim_run(&cosim, &result, NULL));
    plan_report(&run.plan, &result, &run.testbed->findings);
    assert_true(pnl_testbed_finish(run.testbed, PNL_NO_TIME, &run.verdict, NULL));
    run.status = *pnl_vpanel_status(run.testbed->vpanel);
    pnl_testbed_free(run.testbed);
    pnl_request_free(run.request);
    plan_free(&run.plan);
    assert_findings(&run.verdict.findings, codes);
    assert_true(*codes || run.verdict.frames == run.plan.frames);
}

static void send_msa_first(void)
{
    for (size_t i = 0; i < PNL_COUNT(run.plan.steps); i++)
        run.plan.steps[i].settings.edp.msa_first = true;
    run.plan.steps[2].clocks += 9 * 240;
}

/* The codes and bytes are those of the fact sheet. */
TEST(tps4_is_sent_as_published_and_taken_as_training)
{
    static const char *const links[] = {"lanes=1 rate=hbr3 assr=off framing=default",
                                        "lanes=4 rate=2.16 assr=on", "lanes=2 rate=hbr assr=off",
                                        "lanes=1 rate=hbr assr=on framing=default"};
    static const uint8_t ends[2][8] = {{0xff, 0x17, 0xc0, 0x14, 0x83, 0x49, 0x67, 0xee},
                                       {0xff, 0x97, 0xc0, 0x88, 0x9e, 0x71, 0x38, 0x3b}};
    for (unsigned i = 0; i < PNL_COUNT(links); i++) {
        start(MODE, links[i], 1 + i);
        send_msa_first();
        expect(4, "");
        assert_true(run.patterns & 1 << 4);
        for (size_t period = 0; period < 504; period += 252) {
            assert_memory_equal(run.codes + period, ((uint16_t[]){0x0bc, 0x17c, 0x283, 0x0bc}), 8);
            assert_memory_equal(run.bytes + period + 4, ends[i % 2], 4);
            assert_memory_equal(run.bytes + period + 248, ends[i % 2] + 4, 4);
        }
    }
}

TEST(a_trained_link_that_starts_with_pixels_gets_a_warning)
{
    start(MODE, "lanes=2 rate=rbr", 2);
    expect(2, "edp-late-msa?");
    start(MODE, "lanes=2 rate=rbr", 2);
    send_msa_first();
    expect(2, "");
}

TEST(a_spread_clock_is_sent_and_taken)
{
    static const char *const links[] = {"lanes=1 rate=hbr", "lanes=2 rate=rbr mvid=measured",
                                        "lanes=4 rate=3.24 bpc=10"};
    for (size_t i = 0; i < PNL_COUNT(links); i++) {
        start("88 1920 1936 1952 2104 12 13 14 16", links[i], 3);
        assert_true(plan_spread(&run.plan, 5000, NULL));
        expect(0, "");
        assert_in_range(run.status.edp.spread_ppm, 3500, 5100);
        const int64_t nominal = pnl_edp_symbol_hz(run.plan.signal.link.edp.rate);
        assert_in_range(run.status.edp.video_hz, nominal - nominal * 26 / 10000,
                        nominal - nominal * 24 / 10000);
    }
    start(MODE, "link=lvds", 3);
    assert_true(plan_spread(&run.plan, 10000, NULL));
    expect(0, "");
    start(MODE, "link=lvds", 3);
    assert_true(plan_spread(&run.plan, 40000, NULL));
    expect(0, "clock-unstable?");

    struct pnl_error error;
    start("89.9 1920 1936 1952 2104 12 13 14 16", "lanes=1 rate=hbr", 1);
    assert_false(plan_spread(&run.plan, 5000, &error));
    assert_contains(error.message, "at its slowest");
    pnl_request_free(run.request);
}

TEST(mvid_may_be_low_by_the_spread_and_no_more)
{
    static const struct {
        int per_mille;
        const char *codes;
    } cases[] = {{-5, ""}, {-8, "edp-mvid"}, {4, "edp-mvid"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        start(MODE, "lanes=2 rate=rbr", 3);
        for (size_t s = 0; s < PNL_COUNT(run.plan.steps); s++)
            run.plan.steps[s].settings.edp.mvid =
                run.plan.steps[s].settings.edp.mvid * (uint32_t)(1000 + cases[i].per_mille) / 1000;
        expect(0, cases[i].codes);
    }
}

TEST(frames_may_be_longer_only_with_variable_refresh_and_within_the_range)
{
    static const struct {
        bool by_option;
        int64_t most_lines;
        const char *codes;
    } cases[] = {{true, 0, ""}, {true, 52, ""}, {true, 51, "edp-vrr-range"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        start(MODE, "lanes=2 rate=rbr", 4);
        assert_true(pnl_panel_from_modeline(MODE, &run.request->panel, NULL));
        run.request->has_panel = true;
        run.request->panel.limits.v.total =
            (struct pnl_range){cases[i].most_lines, 32, cases[i].most_lines};
        run.request->variable_refresh = cases[i].by_option;
        plan_stretch(&run.plan, 20);
        expect(0, cases[i].codes);
    }
    start(MODE, "lanes=2 rate=rbr", 4);
    plan_stretch(&run.plan, 20);
    expect(0, "edp-msa-mismatch v-total");
    assert_contains(run.verdict.findings.items[0].message, "--vrr");
}

RUN_TESTS(T(tps4_is_sent_as_published_and_taken_as_training),
          T(a_trained_link_that_starts_with_pixels_gets_a_warning),
          T(a_spread_clock_is_sent_and_taken), T(mvid_may_be_low_by_the_spread_and_no_more),
          T(frames_may_be_longer_only_with_variable_refresh_and_within_the_range))
