/* The public API, used as a caller would use it. */
#include <string.h>

#include "catalogue/catalogue.h"
#include "panel/panel.h"
#include "panelsim/panelsim.h"
#include "testing.h"

static const char small[] = "40 160 176 192 240 24 26 29 32 -hsync +vsync";

static void send_serial(struct pnl_monitor *monitor, int64_t time_ps, const struct pnl_pins *pins)
{
    for (unsigned slot = 0; slot < 7; slot++) {
        unsigned levels = (pins->clock_lane >> (6 - slot) & 1U) << 5;
        for (unsigned lane = 0; lane < 4; lane++)
            levels |= (pins->lanes[lane] >> (6 - slot) & 1U) << lane;
        pnl_monitor_lvds_serial(monitor, time_ps + slot * 25000 / 7, levels);
    }
}

/* Frees the setup at once, which neither handle may mind. */
static void play(struct pnl_setup *setup, const char *faults, struct pnl_monitor *monitor,
                 bool serial)
{
    struct pnl_error error = {""};
    struct pnl_source *source = pnl_source_new(setup, faults, &error);
    struct pnl_pins pins;
    assert_string_equal(error.message, "");
    pnl_setup_free(setup);
    for (int frames = 0; frames < 4; frames += pins.ends_frame) {
        const int64_t time_ps = pnl_source_next(source, &pins);
        (serial ? send_serial : pnl_monitor_clock)(monitor, time_ps, &pins);
    }
    pnl_source_free(source);
}

TEST(each_fault_draws_the_finding_of_its_name)
{
    static const char rgb[] = "--stream pixel --pattern moving",
                      lvds[] = "--mapping vesa-24 --pattern noise",
                      dual[] = "--mapping=jeida-30 --dual --pattern noise",
                      edp[] = "--lanes 2 --assr on --framing enhanced --pattern bars --strict",
                      edp10[] = "--stream edp10 --lanes 4 --pattern noise";
    static const char *const cases[][2] = {{"", rgb},
                                           {"", lvds},
                                           {"", dual},
                                           {"", edp},
                                           {"", edp10},
                                           {"h-total", rgb},
                                           {"h-total", dual},
                                           {"v-total", edp},
                                           {"hs-polarity", lvds},
                                           {"vs-polarity", rgb},
                                           {"de-polarity", rgb},
                                           {"channel-swap", rgb},
                                           {"channel-swap", edp},
                                           {"bit-stuck", lvds},
                                           {"picture-shift", edp10},
                                           {"lvds-mapping", lvds},
                                           {"lvds-mirror", dual},
                                           {"lvds-lane-order", lvds},
                                           {"lvds-pair-inverted", lvds},
                                           {"lvds-clock-word", lvds},
                                           {"lvds-link-swap", dual},
                                           {"edp-seed", edp},
                                           {"edp-framing", edp},
                                           {"edp-skew", edp},
                                           {"edp-invalid-code", edp10}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        const char *fault = cases[i][0];
        struct pnl_setup *setup = pnl_setup_new(small, cases[i][1], NULL);
        struct pnl_monitor *monitor = pnl_monitor_new(setup, NULL);
        assert_non_null(monitor);
        play(setup, fault, monitor, cases[i][1] == lvds);
        const struct pnl_result *result = pnl_monitor_finish(monitor, NULL);
        bool found = false;
        for (size_t f = 0; f < result->finding_count; f++)
            found |= strcmp(result->findings[f].code, fault) == 0;
        if (*fault ? result->passed || !found : !result->passed)
            fail_msg("'%s' with %s gives %s", fault, cases[i][1],
                     result->finding_count ? result->findings[0].message : "nothing");
        pnl_monitor_free(monitor);
    }
}

static void check_frame(void *context, const struct pnl_frame *frame)
{
    assert_int_equal(frame->index, (*(uint64_t *)context)++);
    assert_int_equal(frame->pixels[11 * frame->width + 79], 1 << 20 | 2 << 10 | 3);
    assert_int_equal(frame->pixels[12 * frame->width + 80], 10 << 20 | 11 << 10 | 12);
}

TEST(an_image_arrives_and_the_timing_is_measured)
{
    struct pnl_setup *setup = pnl_setup_new(small, "--mapping vesa-24 --dual", NULL);
    uint64_t frames = 0;
    assert_true(
        pnl_setup_set_image(setup, 2, 2, (uint8_t[]){1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, NULL));
    struct pnl_monitor *monitor = pnl_monitor_new(setup, NULL);
    pnl_monitor_on_frame(monitor, check_frame, &frames);
    play(setup, NULL, monitor, false);
    const struct pnl_result *result = pnl_monitor_finish(monitor, NULL);
    assert_true(result->passed && frames >= 3 && result->frames == frames);
    assert_int_equal(result->measured.clock_hz, 40000000);
    assert_int_equal(result->measured.hback, 48);
    assert_int_equal(result->measured.lanes, 8);
    assert_true(result->measured.vsync_high && !result->measured.hsync_high);
    assert_ptr_equal(pnl_monitor_finish(monitor, NULL), result);
    pnl_monitor_free(monitor);
}

TEST(a_setup_comes_from_an_edid)
{
    static struct pnl_panel panel;
    assert_true(pnl_builtin_find("B140XW01", &panel, NULL));
    struct pnl_setup *setup = pnl_setup_from_edid(panel.edid, panel.edid_size, "--bpc '6'", NULL);
    assert_int_equal(pnl_setup_format(setup).hactive, 1366);
    assert_int_equal(pnl_setup_format(setup).lanes, 3);
    pnl_setup_free(setup);
    assert_null(pnl_setup_from_edid(panel.edid, 20, NULL, NULL));
}

static void says(const struct pnl_error *error, const char *text)
{
    if (!strstr(error->message, text))
        fail_msg("'%s' lacks '%s'", error->message, text);
}

TEST(bad_settings_are_named)
{
    static const char *const cases[][4] = {
        {"B121EW11", "", "", "the nearest built-in one"},
        {NULL, "", "", "no panel"},
        {small, "bars", "", "'bars' is no option"},
        {small, "--patern bars", "", "unknown option '--patern'"},
        {small, "--lanes 3", "", "--lanes"},
        {small, "--mode", "", "needs a value"},
        {small, "--mode 'x", "", "not closed"},
        {"B121EW10", "--stream edp", "", "no edp stream"},
        {small, "", "h-total,nothing", "nothing"},
        {small, "", "lvds-link-swap", "needs a dual link"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_error error = {""};
        struct pnl_setup *setup = pnl_setup_new(cases[i][0], cases[i][1], &error);
        assert_null(setup ? pnl_source_new(setup, cases[i][2], &error) : NULL);
        says(&error, cases[i][3]);
        pnl_setup_free(setup);
    }
}

TEST(the_monitor_says_what_it_left_out_and_what_follows)
{
    struct pnl_setup *setup = pnl_setup_new(small, "--stream pixel", NULL);
    struct pnl_monitor *stopped = pnl_monitor_new(setup, NULL),
                       *crossed = pnl_monitor_new(setup, NULL);
    struct pnl_source *source = pnl_source_new(setup, NULL, NULL);
    struct pnl_pins pins;
    int64_t time_ps = 0;
    for (int frames = 0; frames < 3; frames += pins.ends_frame) {
        time_ps = pnl_source_next(source, &pins);
        pnl_monitor_clock(stopped, time_ps, &pins);
        pnl_monitor_clock(crossed, time_ps,
                          &(struct pnl_pins){.de = pins.de, .hs = pins.vs, .vs = pins.hs});
    }
    pnl_monitor_end_at(stopped, 2 * time_ps);
    assert_string_equal(pnl_monitor_finish(stopped, NULL)->findings[0].code, "clock-lost");
    assert_null(pnl_monitor_consequence(stopped, 0, 0));
    assert_string_equal(pnl_monitor_finish(crossed, NULL)->findings[0].code, "sync-swap");
    assert_string_equal(pnl_monitor_consequence(crossed, 0, 0)->code, "h-front");

    const char *how = NULL;
    assert_string_equal(pnl_monitor_unchecked(crossed, 0, &how), "colours");
    assert_non_null(strstr(how, "--pattern"));
    assert_string_equal(pnl_monitor_unchecked(crossed, 1, NULL), "power");
    assert_null(pnl_monitor_unchecked(crossed, 2, NULL));
    pnl_source_free(source);
    pnl_monitor_free(stopped);
    pnl_monitor_free(crossed);
    pnl_setup_free(setup);
}

TEST(bad_pins_are_named)
{
    static const struct {
        int64_t time_ps;
        uint16_t lane;
        const char *text;
    } cases[] = {
        {5, 0, "follows 10 ps"}, {PNL_NO_TIME, 0, "PNL_NO_TIME"}, {20, 0x80, "0x80 is too large"}};
    struct pnl_setup *setup = pnl_setup_new("B121EW10", NULL, NULL);
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        struct pnl_error error = {""};
        struct pnl_monitor *monitor = pnl_monitor_new(setup, NULL);
        pnl_monitor_clock(monitor, 10, &(struct pnl_pins){0});
        pnl_monitor_clock(monitor, cases[i].time_ps, &(struct pnl_pins){.lanes = {cases[i].lane}});
        assert_null(pnl_monitor_finish(monitor, &error));
        says(&error, cases[i].text);
        pnl_monitor_free(monitor);
    }
    pnl_setup_free(setup);
}

RUN_TESTS(T(each_fault_draws_the_finding_of_its_name),
          T(an_image_arrives_and_the_timing_is_measured), T(a_setup_comes_from_an_edid),
          T(bad_settings_are_named), T(bad_pins_are_named),
          T(the_monitor_says_what_it_left_out_and_what_follows))
