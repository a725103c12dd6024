/* What the pin finder decides, and says, in each case that has more than one candidate. */
#include "made_design.h"
#include "mode/modeline.h"

static struct pnl_mode mode_of(const char *modeline)
{
    struct pnl_panel *panel = test_calloc(1, sizeof *panel);
    assert_true(pnl_panel_from_modeline(modeline, panel, NULL));
    const struct pnl_mode mode = panel->modes[0];
    test_free(panel);
    return mode;
}

/* Its picture changes every `block` pixels, and lasts until the next call. */
static struct made_design design_of(const char *modeline, int32_t block)
{
    static uint32_t pixels[640 * 480];
    static struct pnl_picture picture;
    const struct made_design design = {
        .mode = mode_of(modeline), .picture = &picture, .bits = {4, 4, 4}};
    uint64_t seed = 1;
    picture = (struct pnl_picture){design.mode.h.active, design.mode.v.active, 10, pixels};
    for (int32_t i = 0; i < picture.width * picture.height; i++)
        pixels[i] =
            i % block ? pixels[i - 1] : (uint32_t)random_between(&seed, 1 << 26, (1 << 30) - 1);
    return design;
}

#define SMALL "25 48 52 60 68 16 18 20 24 -hsync -vsync"
#define VGA "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"

static const struct made_result *assert_gives(const struct made_design *design,
                                              const struct pnl_mode *panel, const char *options,
                                              const char *codes)
{
    const struct made_result *result = made_design_check(design, panel, panel, options);
    assert_string_equal(result->ok ? "" : result->error.message, "");
    assert_findings(&result->verdict.findings, codes);
    return result;
}

static const char *first_message(const struct made_result *result)
{
    return result->verdict.findings.items[0].message;
}

TEST(each_dead_pin_is_named_with_the_net_inside)
{
    for (int role = ROLE_CLK; role <= ROLE_B; role++)
        for (enum made_naming naming = NAMED_PLAINLY; naming <= NAMED_LCD; naming += 2) {
            struct made_design d = design_of(SMALL, 1);
            d.has_inside = true;
            d.naming = role >= ROLE_R ? NAMED_PLAINLY : naming;
            d.dead_roles = 1U << role;
            const struct made_result *result = made_design_check(&d, &d.mode, false, "");
            const struct pnl_finding *dead =
                pnl_findings_find(&result->verdict.findings, PNL_CODE_PIN_DEAD);
            assert_true(result->ok && !result->verdict.passed);
            assert_non_null(dead);
            assert_contains(dead->message, "tb.u0.");
            assert_null(pnl_findings_find(&result->verdict.findings, PNL_CODE_NO_FRAME));
        }
}

/* With no DE the scan lasts two frames, and drops more and more of the inner nets. */
TEST(a_long_search_keeps_the_net_behind_a_dead_colour)
{
    struct made_design d = design_of("25 160 176 192 240 100 102 104 110 -hsync -vsync", 1);
    d.has_inside = d.no_de = true;
    d.decoys = 8;
    d.dead_roles = 1U << ROLE_G;
    const struct made_result *result = made_design_check(&d, &d.mode, false, "");
    const struct pnl_finding *dead =
        pnl_findings_find(&result->verdict.findings, PNL_CODE_PIN_DEAD);
    assert_non_null(dead);
    assert_contains(dead->message, "tb.u0.");
}

TEST(a_still_clock_is_a_dead_pin_whatever_it_is_called)
{
    struct made_design d = design_of(SMALL, 1);
    d.naming = NAMED_VGA;
    d.dead_roles = 1U << ROLE_CLK;
    assert_gives(&d, &d.mode, "", "pin-dead");
}

TEST(with_no_de_a_still_sync_is_a_dead_pin_and_no_short_dump)
{
    struct made_design d = design_of(SMALL, 1);
    d.no_de = true;
    for (int role = ROLE_HS; role <= ROLE_VS; role++) {
        d.dead_roles = 1U << role;
        assert_gives(&d, &d.mode, "--partial", "no-de. pin-dead");
    }
}

TEST(a_connector_that_is_dead_altogether_is_still_what_is_judged)
{
    struct made_design d = design_of(SMALL, 1);
    d.has_inside = true;
    d.naming = NAMED_VGA;
    d.no_de = true;
    d.dead_roles = ~1U;
    assert_contains(assert_gives(&d, &d.mode, "", "no-de. pin-dead")->signals, "hs=tb.vga_h_sync ");
}

TEST(colours_of_unequal_depths_are_compared_at_their_own)
{
    struct made_design d = design_of(SMALL, 1);
    for (d.packing = PACKED_NOT; d.packing <= PACKED_SINGLY; d.packing++) {
        d.bits[0] = d.bits[2] = 5;
        d.bits[1] = 6;
        assert_gives(&d, &d.mode, "", "");
        d.bits[0] = d.bits[1] = 3;
        d.bits[2] = 2;
        assert_gives(&d, &d.mode, "", "");
    }
}

TEST(with_no_de_the_syncs_and_the_place_of_the_colours_are_judged)
{
    struct made_design d = design_of(SMALL, 1);
    const struct pnl_mode panel = d.mode;
    d.no_de = true;
    assert_true(assert_gives(&d, &panel, "", "no-de.")->verdict.passed);
    d.colour_delay = 2;
    assert_gives(&d, &panel, "", "picture-shift no-de. colour-in-blanking?");
    d.colour_delay = 0;
    d.mode.h.front++;
    assert_gives(&d, &panel, "", "h-total no-de.");
    d.mode = panel;
    d.mode.v.polarity = PNL_ACTIVE_HIGH;
    assert_gives(&d, &panel, "", "vs-polarity no-de.");
}

TEST(with_no_de_one_frame_and_a_little_is_enough)
{
    struct made_design d = design_of(SMALL, 1);
    d.no_de = true;
    d.pixels = pnl_mode_frame_clocks(&d.mode) + 200;
    assert_int_equal(assert_gives(&d, &d.mode, "", "no-de.")->verdict.frames, 1);
}

TEST(with_no_de_and_no_mode_the_size_is_not_claimed)
{
    struct made_design d = design_of(SMALL, 1);
    d.no_de = true;
    const struct pnl_measured *timing = &assert_gives(&d, NULL, "", "no-de.")->verdict.timing;
    assert_int_equal(timing->h.total, 68);
    assert_true(timing->h.active == PNL_UNKNOWN && timing->v.front == PNL_UNKNOWN);
}

TEST(a_standard_mode_places_the_picture_and_tells_doubled_pixels_from_a_fast_clock)
{
    struct made_design d = design_of(VGA, 2);
    d.no_de = true;
    d.clocking = CLOCKED_ON_CHIP;
    d.first_pixel = 488 * 800;
    d.pixels = 535 * 800;
    const struct made_result *result = made_design_check(&d, NULL, true, "");
    assert_findings(&result->verdict.findings, "pixel-rate. no-de.");
    assert_contains(first_message(result), "Each clock is still taken as a pixel");
    assert_contains(result->verdict.findings.items[1].message, "640x480p60");
    assert_true(result->verdict.passed);
}

TEST(a_cvt_mode_places_the_picture_too)
{
    struct made_design d = design_of("18 640 664 720 800 360 363 368 376 -hsync +vsync", 1);
    d.no_de = true;
    d.clocking = CLOCKED_ON_CHIP;
    d.first_pixel = 362 * 800;
    d.pixels = 384 * 800;
    assert_contains(first_message(assert_gives(&d, NULL, "", "no-de.")), "CVT 640x360@60");
}

TEST(a_fast_clock_is_divided_unless_the_panel_gets_it)
{
    struct made_design d = design_of(SMALL, 1);
    d.clocking = CLOCKED_FAST;
    d.has_system_clock = true;
    assert_contains(first_message(assert_gives(&d, &d.mode, "", "pins-doubtful?")),
                    "--clocks-per-pixel 4");
    assert_int_equal(assert_gives(&d, NULL, "", "pins-doubtful?")->verdict.timing.h.active, 48);
    assert_gives(&d, &d.mode, "--clocks-per-pixel 4", "");
    assert_false(made_design_check(&d, &d.mode, false, "--signal clk=sys_clk")->verdict.passed);
    d.naming = NAMED_VGA;
    assert_gives(&d, &d.mode, "", "pixel-rate.");
    d.has_system_clock = false;
    for (d.naming = NAMED_PLAINLY; d.naming <= NAMED_LCD; d.naming += 2) {
        const struct made_result *result = made_design_check(&d, &d.mode, false, "");
        assert_false(result->verdict.passed);
        assert_int_equal(result->verdict.timing.h.active, 4 * 48);
    }
}

TEST(with_no_clock_a_line_that_is_one_pixel_long_still_shows)
{
    struct made_design d = design_of(SMALL, 1);
    const struct pnl_mode panel = d.mode;
    d.clocking = CLOCKED_NOT;
    d.mode.h.back++;
    assert_gives(&d, &panel, "", "h-total pixel-rate.");
}

TEST(an_analyser_that_is_slower_than_the_pixels_still_judges_the_syncs)
{
    struct made_design d = design_of("25 320 336 384 416 8 10 12 16 -hsync -vsync", 40);
    const struct pnl_mode panel = d.mode;
    d.clocking = CLOCKED_BY_ANALYSER_ALONE;
    for (int i = 0; i < 8; i++) {
        d.no_de = i % 2;
        d.samples_per_pixel = (const double[]){0.48, 0.953, 1.7, 2.9}[i / 2];
        d.mode = panel;
        assert_findings(&made_design_check(&d, &panel, false, "")->verdict.findings,
                        d.no_de ? "pixel-rate. no-de." : "pixel-rate.");
        d.mode.h.sync += 12;
        d.mode.h.back -= 12;
        assert_non_null(pnl_findings_find(
            &made_design_check(&d, &panel, false, "")->verdict.findings, PNL_CODE_H_SYNC));
    }
}

TEST(an_analyser_in_step_with_the_pixels_is_exact)
{
    struct made_design d = design_of(SMALL, 1);
    const struct pnl_mode panel = d.mode;
    d.clocking = CLOCKED_BY_ANALYSER_ALONE;
    for (int samples = 1; samples <= 4; samples++) {
        d.samples_per_pixel = samples;
        d.mode = panel;
        assert_gives(&d, &panel, "", "pixel-rate.");
        assert_int_equal(assert_gives(&d, NULL, "", "pixel-rate.")->verdict.timing.h.total, 68);
        d.mode.h.sync++;
        d.mode.h.back--;
        assert_gives(&d, &panel, "", "h-sync pixel-rate.");
    }
}

TEST(a_slow_analyser_may_begin_anywhere_in_a_line)
{
    struct made_design d = design_of(VGA, 80);
    d.clocking = CLOCKED_BY_ANALYSER_ALONE;
    d.samples_per_pixel = 24 / 25.175;
    d.pixels = 5000;
    for (d.first_pixel = 0; d.first_pixel < 800; d.first_pixel += 37) {
        d.no_de = d.first_pixel % 2;
        assert_findings(&made_design_check(&d, &d.mode, false, "--partial")->verdict.findings,
                        d.no_de ? "pixel-rate. no-de." : "pixel-rate.");
    }
}

TEST(a_capture_of_a_few_lines_passes_only_as_partial_wherever_it_begins)
{
    struct made_design d = design_of(SMALL, 1);
    d.clocking = CLOCKED_ON_CHIP;
    d.pixels = 5 * 68 / 2;
    for (d.first_pixel = 0; d.first_pixel < 68; d.first_pixel += 3)
        for (int i = 0; i < 2; i++) {
            d.no_de = i;
            const struct made_result *result = made_design_check(&d, &d.mode, false, "");
            assert_findings(&result->verdict.findings, d.no_de ? "no-frame no-de." : "no-frame");
            assert_int_equal(result->verdict.timing.h.total, 68);
            assert_true(made_design_check(&d, &d.mode, false, "--partial")->verdict.passed);
        }
}

TEST(the_user_overrules_what_is_inferred)
{
    struct made_design d = design_of(SMALL, 1);
    assert_gives(&d, &d.mode, "--signal de=none", "no-de.");
    assert_gives(&d, &d.mode, "--signal clk=none", "pixel-rate.");
    d.clocking = CLOCKED_WITH_ENABLE;
    assert_gives(&d, &d.mode, "--signal ce=ce", "");
    d.clocking = CLOCKED_DDR;
    d.packing = PACKED_COLOURS;
    d.bits[0] = d.bits[1] = d.bits[2] = 8;
    assert_gives(&d, &d.mode, "--edge both", "");
    assert_gives(&d, &d.mode, "--edge both-high-first", "picture-mismatch");
}

RUN_TESTS(T(a_long_search_keeps_the_net_behind_a_dead_colour),
          T(each_dead_pin_is_named_with_the_net_inside),
          T(a_still_clock_is_a_dead_pin_whatever_it_is_called),
          T(a_connector_that_is_dead_altogether_is_still_what_is_judged),
          T(colours_of_unequal_depths_are_compared_at_their_own),
          T(with_no_de_the_syncs_and_the_place_of_the_colours_are_judged),
          T(with_no_de_one_frame_and_a_little_is_enough),
          T(with_no_de_and_no_mode_the_size_is_not_claimed),
          T(a_standard_mode_places_the_picture_and_tells_doubled_pixels_from_a_fast_clock),
          T(a_fast_clock_is_divided_unless_the_panel_gets_it),
          T(with_no_clock_a_line_that_is_one_pixel_long_still_shows),
          T(an_analyser_that_is_slower_than_the_pixels_still_judges_the_syncs),
          T(a_capture_of_a_few_lines_passes_only_as_partial_wherever_it_begins),
          T(an_analyser_in_step_with_the_pixels_is_exact),
          T(a_slow_analyser_may_begin_anywhere_in_a_line), T(a_cvt_mode_places_the_picture_too),
          T(with_no_de_a_still_sync_is_a_dead_pin_and_no_short_dump),
          T(the_user_overrules_what_is_inferred))
