/* Effects and waivers, through the public API and on verdicts made by hand. */
#include <stdio.h>
#include <stdlib.h>

#include "panelsim/panelsim.h"
#include "testbed/effects.h"
#include "testbed/waive.h"
#include "testing.h"

static const char small[] = "40 160 176 192 240 24 26 29 32 -hsync +vsync";
static const struct pnl_coverage whole = {.whole = true};

/* Eight frames with `faults`. From frame `spoilt` on, one pixel is wrong as well. */
static struct pnl_monitor *watch(const char *options, const char *faults, int spoilt)
{
    struct pnl_setup *setup = pnl_setup_new(small, options, NULL);
    struct pnl_source *source = pnl_source_new(setup, faults, NULL);
    struct pnl_monitor *monitor = pnl_monitor_new(setup, NULL);
    struct pnl_pins pins;
    assert_true(source && monitor);
    for (int frame = 0, clock = 0; frame < 8; frame += pins.ends_frame) {
        const int64_t time_ps = pnl_source_next(source, &pins);
        if (frame >= spoilt && clock == 500)
            pins.r ^= 1;
        pnl_monitor_clock(monitor, time_ps, &pins);
        clock = pins.ends_frame ? 0 : clock + 1;
    }
    pnl_source_free(source);
    pnl_setup_free(setup);
    return monitor;
}

TEST(a_caller_gets_the_effects)
{
    static const struct {
        const char *options, *faults, *effect;
    } cases[] = {{"--stream pixel", "", "none"},
                 {"--stream pixel", "h-total,vs-polarity", "off-nominal"},
                 {"--stream pixel --pattern bars", "h-total,channel-swap", "wrong-picture"},
                 {"--stream pixel", "de-polarity", "dark"},
                 {"--lanes 2 --assr on", "edp-seed", "dark"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_monitor *monitor = watch(cases[i].options, cases[i].faults, 8);
        assert_non_null(pnl_monitor_finish(monitor, NULL));
        assert_string_equal(pnl_effect_name(pnl_monitor_worst_effect(monitor)), cases[i].effect);
        pnl_monitor_free(monitor);
    }
}

TEST(a_waived_finding_stays_in_the_result)
{
    struct pnl_monitor *monitor = watch("--stream pixel --strict --waive h-total", "h-total", 8);
    const struct pnl_result *result = pnl_monitor_finish(monitor, NULL);
    assert_true(result->passed);
    assert_string_equal(result->findings->code, "h-total");
    assert_int_equal(result->findings->severity, PNL_ERROR);
    assert_true(pnl_monitor_waived(monitor, result->findings));
    assert_int_equal(pnl_monitor_effect(monitor, result->findings), PNL_EFFECT_OFF_NOMINAL);
    assert_int_equal(pnl_monitor_worst_effect(monitor), PNL_EFFECT_NONE);
    pnl_monitor_free(monitor);

    struct pnl_error error;
    assert_null(pnl_setup_new(small, "--waive h-totl", &error));
    assert_contains(error.message, "the nearest is h-total");
}

TEST(a_waived_picture_fault_hides_no_later_one)
{
    static const char options[] = "--stream pixel --pattern noise --waive channel-swap";
    for (int spoilt = 6; spoilt <= 8; spoilt += 2) {
        struct pnl_monitor *monitor = watch(options, "channel-swap", spoilt);
        assert_int_equal(pnl_monitor_finish(monitor, NULL)->passed, spoilt == 8);
        pnl_monitor_free(monitor);
    }
}

static struct pnl_verdict *new_verdict(void)
{
    struct pnl_verdict *verdict = calloc(1, sizeof *verdict);
    assert_non_null(verdict);
    verdict->fails_from = PNL_ERROR;
    verdict->saw_video = true;
    return verdict;
}

static struct pnl_finding *add(struct pnl_verdict *verdict, enum pnl_code code)
{
    return pnl_findings_add(&verdict->findings, code, PNL_NO_TIME, "%s", "");
}

TEST(the_facts_refine_an_effect)
{
    struct pnl_verdict *verdict = new_verdict();
    const struct pnl_finding *clock = add(verdict, PNL_CODE_CLOCK_RANGE);
    const struct pnl_finding *total = add(verdict, PNL_CODE_V_TOTAL);
    struct pnl_finding *lanes = add(verdict, PNL_CODE_LVDS_SKEW);
    verdict->timing = (struct pnl_measured){.clock_hz = 30000000, .h.total = 1000, .v.total = 500};

    verdict->limits.refresh = (struct pnl_range){true, 55, 65};
    assert_int_equal(pnl_verdict_effect(verdict, clock), PNL_EFFECT_OFF_NOMINAL);
    verdict->limits.refresh = (struct pnl_range){true, 45, 55};
    assert_int_equal(pnl_verdict_effect(verdict, clock), PNL_EFFECT_DARK);

    assert_int_equal(pnl_verdict_effect(verdict, total), PNL_EFFECT_OFF_NOMINAL);
    verdict->limits.clock_at_60_hz = (struct pnl_range){true, 0, 29000000};
    assert_int_equal(pnl_verdict_effect(verdict, total), PNL_EFFECT_DARK);

    assert_int_equal(pnl_verdict_effect(verdict, lanes), PNL_EFFECT_WRONG_PICTURE);
    verdict->saw_video = false;
    assert_int_equal(pnl_verdict_effect(verdict, lanes), PNL_EFFECT_DARK);
    lanes->severity = PNL_WARNING;
    assert_int_equal(pnl_verdict_effect(verdict, lanes), PNL_EFFECT_OFF_NOMINAL);
    free(verdict);
}

TEST(what_was_not_judged_cannot_be_waived)
{
    static const enum pnl_code gaps[] = {PNL_CODE_NO_FRAME,       PNL_CODE_TIMEOUT,
                                         PNL_CODE_DESIGN_HUNG,    PNL_CODE_DESIGN_ERROR,
                                         PNL_CODE_MODEL_MISMATCH, PNL_CODE_DUMP_DAMAGED};
    for (size_t i = 0; i < PNL_COUNT(gaps); i++) {
        struct pnl_verdict *verdict = new_verdict();
        struct pnl_code_set waivers = {0};
        pnl_code_set_add(&waivers, add(verdict, gaps[i])->code);
        pnl_verdict_waive(verdict, &waivers, whole);
        assert_true(pnl_verdict_has_failure(verdict) && verdict->incomplete);
        assert_non_null(pnl_findings_find(&verdict->findings, PNL_CODE_WAIVER_UNUSED));
        free(verdict);
    }
}

TEST(a_list_full_of_one_waived_error_keeps_another)
{
    struct pnl_verdict *verdict = new_verdict();
    struct pnl_code_set waivers = {0};
    for (int i = 0; i < 100; i++)
        add(verdict, i == 60 ? PNL_CODE_VIDEO_LOST : PNL_CODE_H_TOTAL);
    pnl_code_set_add(&waivers, "h-total");
    pnl_verdict_waive(verdict, &waivers, whole);
    assert_true(pnl_verdict_waives(verdict, verdict->findings.items));
    assert_int_equal(pnl_verdict_worst_effect(verdict), PNL_EFFECT_DARK);
    free(verdict);
}

TEST(no_waiver_is_used_once_an_error_is_lost)
{
    struct pnl_verdict *verdict = new_verdict();
    struct pnl_findings found = {0};
    struct pnl_code_set waivers = {0};
    for (size_t i = 0; i < PNL_COUNT(found.items); i++) {
        struct pnl_finding finding = {.severity = PNL_ERROR};
        snprintf(finding.code, sizeof finding.code, "power-t%zu", i);
        pnl_code_set_add(&waivers, pnl_findings_put(&found, &finding)->code);
    }
    pnl_findings_add(&found, PNL_CODE_VIDEO_LOST, PNL_NO_TIME, "%s", "");
    pnl_findings_append(&verdict->findings, &found);
    pnl_verdict_waive(verdict, &waivers, whole);
    assert_true(pnl_verdict_has_failure(verdict));
    free(verdict);
}

RUN_TESTS(T(a_caller_gets_the_effects), T(a_waived_finding_stays_in_the_result),
          T(a_waived_picture_fault_hides_no_later_one), T(the_facts_refine_an_effect),
          T(what_was_not_judged_cannot_be_waived), T(a_list_full_of_one_waived_error_keeps_another),
          T(no_waiver_is_used_once_an_error_is_lost))
