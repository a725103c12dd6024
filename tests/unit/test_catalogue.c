#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "catalogue/catalogue.h"
#include "link/choice.h"
#include "mode/modeline.h"
#include "testing.h"

static struct pnl_panel panel;
static struct pnl_error error;

static void assert_named(const char *name, const char *numbers)
{
    char line[160];
    assert_true(pnl_catalogue_find(name, &panel, &error));
    pnl_modeline_format(panel.modes, line, sizeof line);
    assert_string_equal(strrchr(line, '"') + 2, numbers);
}

TEST(standard_modes_are_found_by_number_and_by_name)
{
    static const char *const rows[][2] = {
        {"720p60", "74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"},
        {"dmt:0x55", "74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"},
        {"VIC:16", "148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"},
        {"1080p59.94", "148.351648 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"},
        {"1080i", "74.25 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace"},
        {"576p", "27 720 732 796 864 576 581 586 625 -hsync -vsync"},
        {"dmt:4", "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"},
        {"1280x800p60rb", "71 1280 1328 1360 1440 800 803 809 823 +hsync -vsync"},
    };
    for (size_t i = 0; i < PNL_COUNT(rows); i++)
        assert_named(rows[i][0], rows[i][1]);
    assert_false(pnl_catalogue_find("vic:128", &panel, &error));
    assert_false(pnl_catalogue_find("720p61", &panel, &error));
}

TEST(each_standard_mode_runs_at_the_rate_in_its_label)
{
    struct pnl_standard_mode standard, again;
    unsigned count = 0;
    for (; pnl_standard_at(count, &standard); count++) {
        const double nominal = strtod(strpbrk(standard.label, "pi") + 1, NULL);
        const int fields = standard.mode.interlaced && nominal != 43 ? 2 : 1;
        assert_true(fabs(pnl_mode_refresh_hz(&standard.mode) * fields / nominal - 1) < 0.015);
        assert_true(pnl_standard_find(standard.mode.name, &again));
        assert_true(pnl_mode_same_timing(&standard.mode, &again.mode));
    }
    assert_int_equal(count, 154 + 88);
}

TEST(catalogue_panels_are_found_by_part_number_or_compatible)
{
    static const char *const names[] = {"G121EAN01", "auo,g121ean01", "AUO g121-ean01"};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        assert_named(names[i], "74.4 1280 1330 1430 1480 800 810 828 838");
    assert_true(panel.limits.clock.min == 60000000 && panel.limits.h.sync.max == 200);
    assert_int_equal(pnl_origin_of(panel.link_origins, PNL_KEY_DUAL), PNL_GUESSED);
    assert_false(pnl_catalogue_find("G121EAN01.4", &panel, &error));
    assert_contains(error.message, "nearest built-in one is G121EAN01, then ");
    assert_false(pnl_builtin_find("G121EAN01", &panel, &error));
}

TEST(each_catalogue_panel_can_be_sent_and_has_names_of_its_own)
{
    static struct pnl_panel found;
    unsigned dual = 0;
    for (unsigned i = pnl_builtin_count(), index = 0; i < pnl_catalogue_count(); i++) {
        struct pnl_link link;
        assert_true(pnl_catalogue_at(i, &panel, &error));
        if (!pnl_link_choose(&panel.link, panel.modes, &link, NULL, &error))
            fail_msg("%s: %s", panel.name, error.message);
        dual += link.kind == PNL_LINK_LVDS && link.lvds.dual;
        assert_true(pnl_catalogue_compatible(panel.full_name, &index) && index == i);
        assert_true(pnl_catalogue_find(panel.name, &found, &error));
        assert_string_equal(found.full_name, panel.full_name);
    }
    assert_int_equal(pnl_catalogue_count() - pnl_builtin_count(), 133 + 29);
    assert_int_equal(dual, 7);
}

RUN_TESTS(T(standard_modes_are_found_by_number_and_by_name),
          T(each_standard_mode_runs_at_the_rate_in_its_label),
          T(catalogue_panels_are_found_by_part_number_or_compatible),
          T(each_catalogue_panel_can_be_sent_and_has_names_of_its_own))
