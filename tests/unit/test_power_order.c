/* The rules of power that hold for every panel, and stops of video beside them, through a testbed.
 */
#include <string.h>

#include "catalogue/catalogue.h"
#include "mode/modeline.h"
#include "testbed/testbed.h"
#include "testing.h"

#define MS PNL_PS_PER_MS

/* Times in ms; a step with no time never comes. */
struct sequence {
    int vdd[2], video[2], vled[2], pwm[2], enable[2], unknown[2], end;
    bool pwm_full, link;
    int clock[2]; /* Of the link, where it runs for longer than video. */
};

static const struct sequence sound = {{10, 840}, {30, 820}, {50, 640}, {80, 600}, {260, 580},
                                      {0, 0},    1400,      false,     false,     {0, 0}};

static struct pnl_verdict verdict;

static bool within(const int span[2], int ms)
{
    return span[0] && ms >= span[0] && (!span[1] || ms < span[1]);
}

/* 100 clocks to the millisecond, in lines of 10 and frames of 10 lines. */
static void send_video(struct pnl_vpanel *vpanel, int ms, bool lines)
{
    for (int clock = 0; clock < 100; clock++) {
        const int x = clock % 10, y = clock / 10;
        pnl_vpanel_rgb(vpanel, ms * MS + clock * MS / 100, lines && x < 6 && y < 7 ? PNL_PIN_DE : 0,
                       0, 0);
    }
}

static void expect(struct sequence s, const char *codes, const char *words)
{
    static struct pnl_panel panel;
    assert_true(pnl_builtin_find("B121EW10", &panel, NULL));
    assert_true(pnl_modeline_parse("0.1 6 7 8 10 7 8 9 10", &panel.modes[0], NULL));
    panel.link = (struct pnl_link_request){0};
    struct pnl_request *request = pnl_request_new(&panel, &(struct pnl_options){0}, NULL);
    const struct pnl_pinout pinout = {
        .no_link = !s.link, .width = 6, .no_hs = true, .no_vs = true, .has_power = true};
    struct pnl_testbed *t = pnl_testbed_new(request, &pinout, NULL, NULL, NULL);
    for (int ms = 0; ms < s.end; ms++) {
        pnl_power_monitor_switch(t->power, ms * MS, PNL_SUPPLY_VDD, within(s.vdd, ms));
        pnl_power_monitor_switch(t->power, ms * MS, PNL_SUPPLY_VLED, within(s.vled, ms));
        pnl_power_monitor_pin(t->power, ms * MS, PNL_SLOW_PWM,
                              within(s.pwm, ms) && (s.pwm_full || ms % 4 < 2));
        if (within(s.unknown, ms))
            pnl_power_monitor_pin_unknown(t->power, ms * MS, PNL_SLOW_LED_ENABLE);
        else
            pnl_power_monitor_pin(t->power, ms * MS, PNL_SLOW_LED_ENABLE, within(s.enable, ms));
        if (!s.link)
            pnl_power_monitor_pin(t->power, ms * MS, PNL_SLOW_VIDEO, within(s.video, ms));
        else if (within(s.video, ms) || within(s.clock, ms))
            send_video(t->vpanel, ms, within(s.video, ms));
    }
    assert_true(pnl_testbed_finish(t, s.end * MS, &verdict, NULL));
    pnl_testbed_free(t);
    pnl_request_free(request);
    const struct pnl_finding *note = pnl_findings_find(&verdict.findings, PNL_CODE_NO_LINK);
    const size_t place = note ? (size_t)(note - verdict.findings.items) : 0;
    if (note)
        memmove(&verdict.findings.items[place], note + 1,
                (--verdict.findings.count - place) * sizeof *note);
    assert_findings(&verdict.findings, codes);
    if (words)
        assert_contains(verdict.findings.items[0].message, words);
    assert_int_equal(verdict.passed, !*codes);
}

#define WITH(member, ...) with(sound, offsetof(struct sequence, member), __VA_ARGS__)

static struct sequence with(struct sequence s, size_t offset, int from, int to)
{
    memcpy((char *)&s + offset, (int[]){from, to}, sizeof s.vdd);
    return s;
}

static const char *step_to_come(void)
{
    for (size_t i = 0; i < verdict.unchecked.count; i++)
        if (strcmp(verdict.unchecked.items[i].name, "power-steps") == 0)
            return verdict.unchecked.items[i].how;
    return "";
}

TEST(a_step_that_never_comes_is_named)
{
    expect(sound, "", NULL);
    assert_string_equal(step_to_come(), "");
    expect(WITH(enable, 0, 0), "power-edge-missing", "The LED enable never comes");
    expect(WITH(vled, 0, 0), "power-edge-missing", "The LED supply never comes");
    expect(WITH(pwm, 0, 0), "power-edge-missing", "The PWM never comes");
    expect((struct sequence){{10}, {30}, {50}, {80, 400}, {260}, .end = 600}, "power-edge-missing",
           "The PWM stops");
    /* A dump may end in the middle of a power-up, but not stand still for ever. */
    expect((struct sequence){{10}, {30}, {50}, {80}, .end = 200}, "", NULL);
    assert_contains(step_to_come(), "The LED enable has not come on");
    expect((struct sequence){{10}, {30}, {50}, {80}, .end = 3000}, "power-edge-missing",
           "stood still");
}

TEST(a_full_pwm_and_x_are_found)
{
    struct sequence full = sound;
    full.pwm_full = true;
    expect(full, "power-pwm-duty", "100.00 %");
    expect(WITH(unknown, 400, 500), "unknown-value", "the LED enable for 100.000 ms");
    expect(WITH(unknown, 900, 1000), "", NULL); /* An input may float while VDD is off. */
}

TEST(only_a_power_down_excuses_the_end_of_video)
{
    for (int link = 0; link < 2; link++) {
        struct sequence s = sound;
        s.link = link;
        expect(s, "", NULL);
        expect((struct sequence){{10}, {30, 500}, {50}, {80}, {260}, .end = 700, .link = link},
               link ? "clock-lost" : "video-lost", NULL);
        expect(
            (struct sequence){
                {10}, {30, 820}, {50, 640}, {80, 600}, {260, 580}, .end = 830, .link = link},
            "", NULL);
    }
}

TEST(a_clock_without_lines_is_no_video)
{
    expect(
        (struct sequence){{10}, {40}, {50}, {80}, {260}, .end = 400, .link = true, .clock = {20}},
        "", NULL);
    expect(
        (struct sequence){{10}, {55}, {50}, {80}, {240}, .end = 400, .link = true, .clock = {20}},
        "power-t5", "is 185.0");
    expect((struct sequence){{10, 840},
                             {30, 700},
                             {50, 640},
                             {80, 600},
                             {260, 580},
                             .end = 900,
                             .link = true,
                             .clock = {30, 820}},
           "power-t3 power-t6", NULL);
    expect((struct sequence){{10, 840},
                             {30, 820},
                             {50, 640},
                             {80, 600},
                             {260, 580},
                             .end = 900,
                             .link = true,
                             .clock = {30}},
           "power-signal-without-vdd", NULL);
}

RUN_TESTS(T(a_clock_without_lines_is_no_video), T(a_step_that_never_comes_is_named),
          T(a_full_pwm_and_x_are_found), T(only_a_power_down_excuses_the_end_of_video))
