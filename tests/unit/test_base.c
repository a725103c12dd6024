#include <string.h>

#include "base/clock.h"
#include "base/text.h"
#include "testing.h"

TEST(quantities_are_read_as_people_write_them)
{
    static const struct {
        const char *text;
        enum pnl_unit unit;
        int64_t value;
    } cases[] = {
        {"68.9 MHz", PNL_UNIT_HZ, 68900000},      {"68,9mhz", PNL_UNIT_HZ, 68900000},
        {"68900 kHz", PNL_UNIT_HZ, 68900000},     {"68900000", PNL_UNIT_HZ, 68900000},
        {"68,900,000 Hz", PNL_UNIT_HZ, 68900000}, {"68 900 000", PNL_UNIT_HZ, 68900000},
        {"68.900,5 kHz", PNL_UNIT_HZ, 68900500},  {"1,280", PNL_UNIT_COUNT, 1280},
        {"1280.0 px", PNL_UNIT_COUNT, 1280},      {"0.5 ms", PNL_UNIT_PS, 500000000},
        {"2s", PNL_UNIT_PS, 2000000000000},       {"4.3 %", PNL_UNIT_PERCENT, 43000},
    };
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        int64_t value = 0, again = 0;
        assert_true(pnl_parse_quantity(cases[i].text, cases[i].unit, &value, NULL));
        assert_int_equal(value, cases[i].value);
        assert_true(pnl_parse_quantity(pnl_format_quantity(value, cases[i].unit).text,
                                       cases[i].unit, &again, NULL));
        assert_int_equal(again, value);
    }
}

TEST(doubtful_quantities_are_refused_with_the_cause)
{
    static const struct {
        const char *text;
        enum pnl_unit unit;
        const char *cause;
    } cases[] = {
        {"68,900 kHz", PNL_UNIT_HZ, "ambiguous"},
        {"68.9", PNL_UNIT_HZ, "without a unit"},
        {"1.280", PNL_UNIT_COUNT, "ambiguous"},
        {"12.5", PNL_UNIT_COUNT, "whole"},
        {"fast", PNL_UNIT_HZ, "not a number"},
        {"5 ms", PNL_UNIT_HZ, "not a number"},
        {"48 32", PNL_UNIT_COUNT, "not a number"},
        {"99999999999999999999", PNL_UNIT_COUNT, "digits"},
        {"9999999999 s", PNL_UNIT_PS, "too large"},
    };
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_error error;
        int64_t value = 0;
        assert_false(pnl_parse_quantity(cases[i].text, cases[i].unit, &value, &error));
        assert_contains(error.message, cases[i].cause);
    }
}

TEST(ranges_may_be_open_and_share_a_unit)
{
    struct pnl_range range;
    assert_true(pnl_parse_range("0.5..10 ms", PNL_UNIT_PS, &range, NULL));
    assert_true(range.min == 500000000 && range.max == 10000000000);
    assert_true(pnl_parse_range("1416..", PNL_UNIT_COUNT, &range, NULL));
    assert_true(range.min == 1416 && range.max == PNL_UNBOUNDED);
    assert_false(pnl_parse_range("9..3", PNL_UNIT_COUNT, &range, NULL));
    assert_false(pnl_parse_range("9", PNL_UNIT_COUNT, &range, NULL));
}

TEST(edge_times_do_not_drift)
{
    const struct pnl_clock clock = {14 * 68900000ULL, 0};
    assert_int_equal(pnl_clock_time(&clock, 1), 1037); /* 1036.7 */
    assert_int_equal(pnl_clock_time(&clock, 14 * 68900000ULL * 3600), 3600 * PNL_PS_PER_SECOND);
    struct pnl_clock_walk walk = pnl_clock_walk_from(&clock, 0, 2);
    for (int i = 0; i < 7 * 689000; i++)
        pnl_clock_walk_next(&walk);
    assert_int_equal(walk.time_ps, 10 * PNL_PS_PER_MS);
}

TEST(a_full_list_still_takes_an_error)
{
    struct pnl_findings findings = {0};
    for (int i = 0; i < 100; i++)
        pnl_findings_add(&findings, PNL_CODE_PANEL_NOTE, PNL_NO_TIME, "%d", i);
    assert_false(pnl_findings_reach(&findings, PNL_WARNING));
    pnl_findings_count(&findings, PNL_CODE_H_TOTAL, 5, "first");
    pnl_findings_count(&findings, PNL_CODE_H_TOTAL, 9, "second");
    const struct pnl_finding *bad = pnl_findings_find(&findings, PNL_CODE_H_TOTAL);
    assert_true(bad && bad->count == 2 && bad->time_ps == 5);
}

TEST(names_are_compared_loosely)
{
    assert_true(pnl_same_name("Jeida_18", " jeida-18"));
    assert_false(pnl_same_name("jeida-18", "jeida-1"));
    assert_int_equal(pnl_name_distance("kitten", "SITTING"), 3);
}

RUN_TESTS(T(quantities_are_read_as_people_write_them),
          T(doubtful_quantities_are_refused_with_the_cause), T(ranges_may_be_open_and_share_a_unit),
          T(edge_times_do_not_drift), T(a_full_list_still_takes_an_error),
          T(names_are_compared_loosely))
