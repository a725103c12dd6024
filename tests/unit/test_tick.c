/* The tick models as users get them. tests/e2e/test_lockstep.sh holds them against the RTL. */
#include "panelsim/model.h"
#include "testing.h"

#define SMALL "40 64 104 120 160 8 9 11 14 -hsync +vsync"

static struct pnl_model *configured(const char *module, const char *parameters, const char *panel,
                                    const char *options)
{
    struct pnl_setup *setup = pnl_setup_new(panel, options, NULL);
    struct pnl_model *model = pnl_model_new(module, parameters, NULL);
    assert_true(pnl_model_configure(model, setup, NULL));
    pnl_setup_free(setup);
    return model;
}

static void set(struct pnl_model *model, const char *name, uint64_t value)
{
    assert_true(pnl_model_set(model, pnl_model_find(model, name), value));
}

static uint64_t get(const struct pnl_model *model, const char *name)
{
    return pnl_model_get(model, pnl_model_find(model, name));
}

/* The link clock is 81 MHz for a pixel clock of 40. */
TEST(the_edp_model_lights_a_virtual_panel)
{
    const char *options = "--link edp --rate rbr --lanes 2 --pattern noise --stream edp10";
    struct pnl_model *tx = configured("pnl_edp_tx", "MSA_FIRST=1", SMALL, options);
    struct pnl_setup *setup = pnl_setup_new(SMALL, options, NULL);
    struct pnl_monitor *panel = pnl_monitor_new(setup, NULL);
    for (int step = 0; step < 81 * 40 * 500; step++) {
        const unsigned clocks = (step % 81 ? 0U : PNL_PIX_CLK) | (step % 40 ? 0U : PNL_LINK_CLK);
        if (!clocks)
            continue;
        set(tx, "pix_rst_i", step < 400);
        set(tx, "link_rst_i", step < 400);
        set(tx, "run_i", step > 81 * 40 * 260);
        assert_true(pnl_model_tick(tx, clocks, NULL));
        assert_int_equal(pnl_model_ready(tx, PNL_LINK_CLK), step >= 3 * 81);
        const uint64_t code = get(tx, "code_o");
        for (int half = 0; clocks & PNL_LINK_CLK && step >= 400 && half < 2; half++)
            pnl_monitor_clock(panel, PNL_NO_TIME,
                              &(struct pnl_pins){.lanes = {code >> 10 * half & 0x3ff,
                                                           code >> (20 + 10 * half) & 0x3ff}});
    }
    const struct pnl_result *result = pnl_monitor_finish(panel, NULL);
    assert_true(result->passed && result->frames >= 2);
    pnl_monitor_free(panel);
    pnl_setup_free(setup);
    pnl_model_free(tx);
}

/* The datasheet asks for 400 ms with no power. */
TEST(the_control_model_keeps_its_times_at_any_clock)
{
    struct pnl_model *control = configured("pnl_control", "CLOCKS_PER_US=12", "B121EW10", NULL);
    assert_in_range(get(control, "up_i") & UINT32_MAX, 400 * 12000, 410 * 12000);
    assert_int_equal(get(control, "pwm_period_i"), 12000000 / 200);
    set(control, "up_i", 100 | 1000ULL << 32);
    set(control, "request_i", 1);
    for (int clock = -5; clock < 200; clock++) {
        set(control, "rst_i", clock == -1);
        assert_true(pnl_model_tick(control, PNL_CLK, NULL));
        assert_int_equal(pnl_model_ready(control, PNL_CLK), clock >= -1);
        assert_int_equal(get(control, "vdd_en_o"), clock >= 100);
    }
    pnl_model_free(control);
}

TEST(bad_calls_are_refused_by_name)
{
    struct pnl_error error;
    assert_null(pnl_model_new("pnl_hdmi_tx", NULL, &error));
    assert_contains(error.message, "pnl_control");
    assert_null(pnl_model_new("pnl_control", "CLOCKS_PER_US=9", &error));
    assert_contains(error.message, "an even number from 8 to 56");
    assert_null(pnl_model_new("pnl_lvds_tx", "DEPTH=2", &error));
    assert_contains(error.message, "no parameter 'DEPTH'");

    struct pnl_model *tx = pnl_model_new("pnl_edp_tx", "", NULL);
    struct pnl_setup *lvds = pnl_setup_new("B121EW10", NULL, NULL);
    assert_false(pnl_model_configure(tx, lvds, &error));
    assert_contains(error.message, "cannot send lvds");
    assert_false(pnl_model_tick(tx, PNL_PIX_CLK, &error));
    assert_contains(error.message, "lanes_i of pnl_edp_tx cannot be 0");
    assert_false(pnl_model_tick(tx, 4, NULL));
    assert_false(pnl_model_set(tx, pnl_model_find(tx, "code_o"), 1));
    assert_false(pnl_model_set(tx, pnl_model_find(tx, "nothing"), 1));
    assert_null(pnl_model_get_words(tx, 1000));
    set(tx, "lanes_i", 0xfc);
    assert_int_equal(get(tx, "lanes_i"), 4);
    pnl_setup_free(lvds);
    pnl_model_free(tx);
}

RUN_TESTS(T(the_edp_model_lights_a_virtual_panel),
          T(the_control_model_keeps_its_times_at_any_clock), T(bad_calls_are_refused_by_name))
