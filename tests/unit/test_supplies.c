/* Supply levels, dropouts of the backlight, and video that never comes. */
#include <string.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "testing.h"
#include "vpanel/power/monitor.h"

#define MS PNL_PS_PER_MS
#define STEP_PS (MS / 10)

/* A waveform joins its points, in ms and volts, with straight lines. Time 0 ends the list. */
struct point {
    double ms, volts;
};

struct run {
    struct point vdd[10], vled[10];
    int pause[2], full[2], slow[2]; /* The PWM is low, is high, or runs at 125 Hz, not 1 kHz. */
    int slow_duty;                  /* In percent, if not 50. */
    int pwm_end, end;
    bool no_video, no_enable;
};

static struct pnl_panel panel;
static struct pnl_unchecked unchecked;

static void use_panel(bool with_intervals)
{
    assert_true(pnl_builtin_find("B121EW10", &panel, NULL));
    panel.power.interval_count *= with_intervals;
}

static double volts_at(const struct point *points, double ms)
{
    struct point last = {0, 0};
    for (const struct point *p = points; p->ms > 0; last = *p++)
        if (ms < p->ms)
            return last.volts + (p->volts - last.volts) * (ms - last.ms) / (p->ms - last.ms);
    return last.volts;
}

static bool within(int from_ms, int to_ms, int step)
{
    return step >= 10 * from_ms && step < 10 * to_ms;
}

static bool pwm_at(const struct run *r, int step)
{
    const int period = within(r->slow[0], r->slow[1], step) ? 80 : 10;
    const int high = period == 80 && r->slow_duty ? period * r->slow_duty / 100 : period / 2;
    return within(80, r->pwm_end ? r->pwm_end : 600, step) &&
           !within(r->pause[0], r->pause[1], step) &&
           (within(r->full[0], r->full[1], step) || step % period < high);
}

/* Video runs from 30 to 820 ms, and the LEDs are enabled from 260 to 580 ms. */
static void expect(struct run r, const char *codes, const char *words)
{
    static const struct point vdd[] = {{10, 0}, {12, 3.3}, {840, 3.3}, {843, 0}, {0, 0}},
                              vled[] = {{50, 0}, {52, 12}, {640, 12}, {643, 0}, {0, 0}};
    static struct pnl_power_verdict verdict;
    struct pnl_findings findings = {0};
    struct pnl_power_monitor *m = pnl_power_monitor_new(&panel.power);
    const int steps = 10 * (r.end ? r.end : 900);
    for (int step = 0; step < steps; step++) {
        const int64_t now = step * STEP_PS;
        pnl_power_monitor_supply(m, now, PNL_SUPPLY_VDD,
                                 volts_at(r.vdd->ms > 0 ? r.vdd : vdd, step / 10.0));
        pnl_power_monitor_supply(m, now, PNL_SUPPLY_VLED,
                                 volts_at(r.vled->ms > 0 ? r.vled : vled, step / 10.0));
        pnl_power_monitor_pin(m, now, PNL_SLOW_VIDEO, !r.no_video && within(30, 820, step));
        pnl_power_monitor_pin(m, now, PNL_SLOW_PWM, pwm_at(&r, step));
        if (!r.no_enable)
            pnl_power_monitor_pin(m, now, PNL_SLOW_LED_ENABLE, within(260, 580, step));
    }
    pnl_power_monitor_finish(m, steps * STEP_PS, &verdict, &findings);
    unchecked.count = 0;
    pnl_power_monitor_list_unchecked(m, &verdict, &unchecked);
    pnl_power_monitor_free(m);
    assert_findings(&findings, codes);
    if (words)
        assert_contains(findings.items[0].message, words);
}

static const char *how(const char *name)
{
    for (size_t i = 0; i < unchecked.count; i++)
        if (strcmp(unchecked.items[i].name, name) == 0)
            return unchecked.items[i].how;
    return "";
}

#define LEVEL "power-supply-level"
#define DROPOUT "power-backlight-dropout"
#define VDD(...) ((struct run){.vdd = {{10, 0}, __VA_ARGS__}})
#define VLED(...) ((struct run){.vled = {{50, 0}, __VA_ARGS__}})

TEST(a_supply_outside_its_limits_is_found)
{
    use_panel(false);
    expect(VDD({12, 5}), LEVEL, "VDD rises to 5 V, outside the panel's limits of 2.8 V..3.8 V");
    expect(VDD({12, 4}, {13, 3.3}), LEVEL, "rises to 4 V");
    expect(VDD({12, 1.8}), LEVEL, "reaches only 1.8 V");
    expect(VDD({12, 0.3}), LEVEL, "reaches only 0.3 V");
    expect(VDD({12, 3.3}, {400, 3.3}, {401, 2.79}, {402, 3.3}), LEVEL, "sags to 2.79 V");
    expect(VDD({12, 3.3}, {400, 3.3}, {401, 2.5}), LEVEL, "stays at 2.5 V");
    expect(VDD({12, 2.5}, {100, 2.5}, {101, 3.3}), LEVEL, "stays at 2.5 V");
    expect(VDD({12, 3.3}, {840, 3.3}, {841, 1}), LEVEL, "stays at 1 V");
    expect(VLED({52, 24}), LEVEL, "The LED supply rises to 24 V");
    expect(VLED({52, 5}), LEVEL, "The LED supply reaches only 5 V");
    expect(VLED({52, 12}, {400, 12}, {401, 4}, {402, 12}), LEVEL, "sags to 4 V");
}

TEST(ramps_and_levels_within_the_limits_pass)
{
    use_panel(true);
    expect((struct run){0}, "", NULL);
    assert_string_equal(how("supply-levels"), "");
    use_panel(false);
    expect(VDD({12, 2.8}), "", NULL);
    expect(VDD({12, 3.8}), "", NULL);
    expect(VDD({11, 2.81}, {11.1, 2.79}, {11.5, 3.3}), "", NULL);
    expect(VLED({250, 12}, {600, 12}, {890, 0}), "", NULL);
    expect(VLED({52, 8}, {300, 8}, {305, 20}, {400, 20}, {405, 8}), "", NULL);
    expect(VLED({52, 12}, {640, 12}, {660, 3}, {662, 12}), "", NULL);
    expect((struct run){.vdd = {{10, 0}, {14, 3.3}}, .end = 12}, "", NULL);
    assert_contains(how("supply-levels"), "VDD is never seen at its level");
    panel.power.supplies[PNL_SUPPLY_VDD].limits.stated = false;
    expect(VDD({12, 5}), "", NULL);
    assert_contains(how("supply-levels"), "VDD has no limits");
}

TEST(a_backlight_that_drops_out_is_found)
{
    struct run drops = VLED({52, 12}, {300, 12}, {301, 0}, {450, 0}, {451, 12});
    use_panel(true);
    expect(drops, DROPOUT, "The LED supply is off for 149.");
    expect((struct run){.pause = {400, 500}}, DROPOUT, "needs a duty of at least 4.3 %");
    expect((struct run){.pause = {400, 412}}, DROPOUT, "rests low for 12.5");
    expect((struct run){.pwm_end = 400}, "power-led-t4", NULL);
    use_panel(false);
    expect((struct run){.pwm_end = 400}, DROPOUT, "The PWM is off for 180.5");
    expect(VLED({52, 12}, {300, 12}, {301, 0}), DROPOUT, "The LED supply is off for 279.");
    drops.no_enable = true;
    expect(drops, DROPOUT, NULL);
    panel.power.backlight.duty = (struct pnl_range){0};
    expect((struct run){.pause = {400, 500}}, DROPOUT "?", "does not state");
}

TEST(dimming_and_a_power_down_are_no_dropouts)
{
    use_panel(false);
    panel.power.backlight.duty.max = 1000000;
    expect((struct run){.slow = {400, 480}}, "", NULL);
    expect((struct run){.full = {400, 500}}, "", NULL);
    expect((struct run){.pause = {100, 200}}, "", NULL);
    expect((struct run){.pause = {400, 500}, .no_enable = true}, "", NULL);
    expect((struct run){.vled = {{50, 0}, {52, 12}, {570, 12}, {571, 0}}, .pwm_end = 560}, "",
           NULL);
    panel.power.backlight.duty.min = 0;
    expect((struct run){.pause = {400, 500}}, "", NULL);
    expect((struct run){.pwm_end = 400}, "", NULL);
}

TEST(a_lower_frequency_is_no_full_duty)
{
    use_panel(false);
    expect((struct run){.slow = {400, 480}}, "", NULL);
    expect((struct run){.slow = {400, 480}, .slow_duty = 90}, "", NULL);
    expect((struct run){.full = {400, 403}}, "power-pwm-duty", "100.00 %");
    expect((struct run){.full = {400, 500}}, "power-pwm-duty", "100.00 %");
    panel.power.backlight.duty.max = 1000000;
    panel.power.backlight.frequency.min = 200;
    expect((struct run){.slow = {400, 480}, .slow_duty = 90}, "power-pwm-frequency", "125 Hz");
}

TEST(video_must_follow_vdd_in_every_cycle)
{
    struct run again = VDD({12, 3.3}, {840, 3.3}, {843, 0}, {1300, 0}, {1302, 3.3});
    use_panel(true);
    expect((struct run){.no_video = true, .end = 75}, "power-edge-missing", "T2 allows only 50 ms");
    expect((struct run){.no_video = true, .end = 55}, "", NULL);
    assert_contains(how("power-steps"), "Video has not come");
    again.end = 1400;
    expect(again, "power-edge-missing", "T2");
    use_panel(false);
    expect(again, "", NULL);
    assert_contains(how("power-steps"), "Video has not come");
    again.end = 3400;
    expect(again, "power-edge-missing", "Video never comes");
}

RUN_TESTS(T(a_supply_outside_its_limits_is_found), T(ramps_and_levels_within_the_limits_pass),
          T(a_backlight_that_drops_out_is_found), T(dimming_and_a_power_down_are_no_dropouts),
          T(a_lower_frequency_is_no_full_duty), T(video_must_follow_vdd_in_every_cycle))
