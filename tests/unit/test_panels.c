#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "formats/panel/formats.h"
#include "formats/panel/load.h"
#include "mode/modeline.h"
#include "support/process.h"
#include "testing.h"

static struct pnl_panel panel;
static struct pnl_error error;

static bool read_text(const char *text, unsigned pick)
{
    struct bytes bytes = {(uint8_t *)must_format("%s", text), strlen(text)};
    const bool ok = panel_from_bytes(&bytes, pick, &panel, &error);
    free(bytes.data);
    return ok;
}

static void assert_mode(unsigned index, const char *numbers)
{
    char line[160];
    assert_true(index < panel.mode_count);
    pnl_modeline_format(&panel.modes[index], line, sizeof line);
    assert_string_equal(strrchr(line, '"') + 2, numbers);
}

static void assert_refused(const char *text, const char *words)
{
    assert_false(read_text(text, 0));
    assert_contains(error.message, words);
}

static char *as_file(void)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    write_panel_file(&(struct panel_output){.file = file, .panel = &panel}, NULL);
    fclose(file);
    return text;
}

TEST(built_in_panels_have_their_datasheets_figures_and_flaws)
{
    static const char *const rows[][3] = {
        {"b121ew10 v2", "68.9 1280 1328 1360 1406 800 803 809 816 -hsync -vsync",
         "axes-swapped? stripe-order. typical-only."},
        {"B125XW01", "69.3 1366 1414 1446 1454 768 771 777 793 -hsync -vsync",
         "porches-borrowed. edid-generated. refresh-mismatch? limits-conflict?"},
        {"B140XW01 V3", "69.3 1366 1414 1436 1436 768 771 777 803 -hsync -vsync",
         "porches-borrowed. sync-outside-blanking? refresh-mismatch?"},
        {"B125XTN01", "75.6 1366 1404 1426 1592 768 771 777 790 -hsync -vsync", "link-assumed."},
        {"b125han02.2", "141 1920 1936 1952 2104 1080 1083 1097 1116 -hsync -vsync",
         "depth-frc. typical-only. link-assumed."},
    };
    assert_int_equal(pnl_builtin_count(), PNL_COUNT(rows));
    for (size_t i = 0; i < PNL_COUNT(rows); i++) {
        assert_true(pnl_builtin_find(rows[i][0], &panel, NULL));
        assert_mode(0, rows[i][1]);
        assert_findings(&panel.findings, rows[i][2]);
    }
    assert_true(pnl_builtin_find("B125XW01", &panel, NULL));
    assert_true(panel.limits.h.total.min == 1406 && panel.limits.h.total.max == 2047);
    assert_false(pnl_builtin_find("B140XW1", &panel, &error));
    assert_contains(error.message, "nearest built-in one is B140XW01");
}

TEST(built_in_panels_equal_their_files_and_their_exports)
{
    for (unsigned i = 0; i < pnl_catalogue_count(); i++) {
        assert_true(pnl_catalogue_at(i, &panel, NULL));
        const bool builtin = i < pnl_builtin_count();
        char *embedded = as_file(), *path = must_format(SOURCE_DIR "/model/catalogue/%s/%s.ini",
                                                        builtin ? "builtin" : "linux",
                                                        builtin ? panel.name : panel.full_name);
        if (!builtin)
            *strrchr(path, ',') = '-';
        assert_true(panel_load(path, 0, &panel, &error));
        char *loaded = as_file();
        assert_true(read_text(embedded, 0));
        char *again = as_file();
        assert_string_equal(embedded, loaded);
        assert_string_equal(embedded, again);
        free(embedded);
        free(path);
        free(loaded);
        free(again);
    }
}

#define SIZES                                                                                      \
    "hactive=800\nhfront=40\nhsync=48\nhback=88\nvactive=480\nvfront=13\nvsync=3\nvback=32\n"

TEST(panel_files_may_be_untidy)
{
    assert_true(read_text("\xef\xbb\xbf# mine\r\n  [ Panel ]\r\n\tNAME = \"A;b\" ; why\r\n DE-only "
                          ": Yes\r\n[MODE typ]\r\n"
                          "  Clock = 33,3\xc2\xa0MHZ # typical\r\n  hactive = 800\r\n  HTotal = "
                          "1,056\r\n  vactive=480\r\n  vblank=45",
                          0));
    assert_string_equal(panel.name, "A;b");
    assert_true(panel.de_only && panel.modes[0].clock_hz == 33300000 &&
                pnl_mode_frame_clocks(panel.modes) == 1056LL * 525);
    assert_true(read_text("[mode]\nrefresh = 60\n" SIZES, 0));
    assert_int_equal(panel.modes[0].clock_hz, 60 * 976 * 528);
    assert_true(read_text("[mode]\nmodeline = \"x\" 30 8 9 10 12 4 5 6 7 +hsync\n", 0));
    assert_mode(0, "30 8 9 10 12 4 5 6 7 +hsync");
}

TEST(panel_files_keep_long_lines_and_note_empty_sections)
{
    char *text = must_format(
        "[note long]\ntext = \"%0300d ; kept\" ; dropped\n[limits]\n[mode spare]\n"
        "[mode %046d1]\nclock=30 MHz ; guessed\n" SIZES "[mode %046d2]\nclock=40 MHz\n" SIZES,
        7, 0, 0);
    assert_true(read_text(text, 0));
    assert_int_equal(panel.mode_count, 2);
    assert_int_equal(strlen(panel.modes[1].name), 47);
    assert_int_equal(pnl_mode_origin(panel.modes, PNL_MODE_CLOCK), PNL_GUESSED);
    assert_findings(&panel.findings, "long. section-empty?");
    assert_string_equal(panel.findings.items[0].message + 299, "7 ; kept");
    assert_contains(panel.findings.items[1].message, "[mode spare] in line 4");
    free(text);

    text = must_format("[mode %060d]\nclock=30 MHz\n" SIZES, 0);
    assert_true(read_text(text, 0));
    assert_int_equal(strlen(panel.modes[0].name), 44);
    free(text);
}

TEST(panel_file_errors_name_the_line_and_the_cause)
{
    assert_refused("[mode]\nclock=30 MHz\nhactiv=800\n",
                   "line 3: unknown key 'hactiv' in [mode]; the nearest is 'hactive'");
    assert_refused("[panel]\nhactive=800\n", "belongs in a [mode] section");
    assert_refused("[mode]\nclock=30\n", "line 2: clock: '30' is ambiguous");
    assert_refused("[mode]\nclock=30 MHz\nclock=31 MHz\n", "given twice");
    assert_refused("[mode]\nclock 30 MHz\n", "line 2: this is neither");
    assert_refused("[panel]\nformat=4\n", "newer panelsim");
    assert_refused("[panel]\nname=x\n", "no [mode]");
    assert_refused("[mode]\nclock=30 MHz\nhtotal=928\n" SIZES, "seems to include the sync");
    assert_refused("[mode]\nclock=30 MHz\nhactive=800\nhtotal=900\nvactive=480\nvtotal=500\n",
                   "de_only");
    assert_refused("[panel]\nmapping=vesa-24\nbpc=6\n[mode]\nclock=30 MHz\n" SIZES,
                   "has 8 bits per colour");
    assert_refused("[panel]\nlink=lvds\nlanes=2\n[mode]\nclock=30 MHz\n" SIZES,
                   "setting of edp links");
    assert_refused("[interval T1]\nfrom=led-on\n[mode]\nclock=30 MHz\n" SIZES, "needs 'from'");
    assert_true(read_text("[panel]\nwidth_mm=90\nheight_mm=150\n[limits]\nhtotal=1000..\n[mode]"
                          "\nclock=30 MHz\nrefresh=50\n" SIZES,
                          0));
    assert_findings(&panel.findings, "refresh-mismatch? mode-outside-limits? axes-swapped?");
}

#define TIMING(clock)                                                                              \
    "clock-frequency = <" clock                                                                    \
    ">; hactive = <800>; vactive = <0x1e0>; hfront-porch = <40>; hback-porch = <88>;"              \
    "hsync-len = <48>; vfront-porch = <13>; vback-porch = <32>; vsync-len = <3>;"
#define SUMS " 800 840 888 976 480 493 496 528"

TEST(devicetree_fragments_need_no_preprocessor)
{
    assert_true(read_text(TIMING("30000000") "hsync-active = <1>; de-active = <0>;", 0));
    assert_mode(0, "30" SUMS " +hsync");
    assert_true(panel.modes[0].de_active_low);

    assert_true(
        read_text("#include <x.h>\n#define MHZ 1000000\n/ { lcd { compatible = \"acme,one\", "
                  "\"panel-lvds\"; #size-cells = <0>;\n"
                  "data-mapping = \"jeida-24\"; data-mirror; /* } */ // {\n panel-timing { " TIMING(
                      "(20 * MHZ) (1 << 25) 40000000") "hfront-porch = <8 40 100>; }; ports { "
                                                       "port@0 { dual-lvds-odd-pixels; }; }; }; };",
                  0));
    assert_mode(0, "33.554432" SUMS);
    assert_string_equal(panel.name, "one");
    assert_true(panel.limits.clock.min == 20000000 && panel.limits.h.front.max == 100 &&
                panel.limits.h.total.min == 944);
    assert_true(panel.link.link.lvds.mapping == PNL_JEIDA_24 && panel.link.link.lvds.mirror &&
                panel.link.link.lvds.dual);

    assert_true(read_text("&ldb { fsl,data-mapping = \"spwg\"; fsl,data-width = <18>; "
                          "display-timings { native-mode = <&b>;"
                          "a: 800x480 {" TIMING("30000000") "}; b: fast {" TIMING(
                              "40000000") "}; }; }; &b { hsync-len = <49>; };",
                          0));
    assert_mode(0, "40 800 840 889 977 480 493 496 528");
    assert_string_equal(panel.modes[1].name, "800x480");
    assert_int_equal(panel.link.link.lvds.mapping, PNL_JEIDA_18);

    assert_true(read_text(
        "p: panel { panel-timing {" TIMING(
            "1000000") "}; }; &p { /delete-node/ panel-timing; panel-timing {" TIMING("0") "}; };",
        0));
    assert_findings(&panel.findings, "clock-guessed?");
}

TEST(devicetree_errors_name_the_cause)
{
    const char *two = "a { panel-timing {" TIMING("30000000") "}; }; b { panel-timing {" TIMING(
        "40000000") "}; };";
    assert_refused(two, "--pick N: 1 = a/panel-timing; 2 = b/panel-timing");
    assert_true(read_text(two, 2));
    assert_mode(0, "40" SUMS);
    assert_refused("panel-timing {\n" TIMING("PIXCLK") "};",
                   "line 2: clock-frequency: the macro PIXCLK");
    assert_refused("panel-timing {" TIMING("1 2") "};", "one number, or minimum");
    assert_refused("panel-timing { hactive = <8>; };", "lacks hfront-porch");
    assert_refused("#define A A\n" TIMING("A"), "the macro A is not defined");
}

TEST(a_log_gives_each_of_its_modelines_once)
{
    assert_true(read_text("# 800x480\nModeline \"a\" 30" SUMS "\n(II) Modeline \"a\"x0.0 30.00" SUMS
                          " (30.7 kHz)\nModeline \"a\" 40" SUMS "\n",
                          0));
    assert_int_equal(panel.mode_count, 2);
    assert_string_equal(panel.modes[1].name, "a2");
}

RUN_TESTS(T(built_in_panels_have_their_datasheets_figures_and_flaws),
          T(built_in_panels_equal_their_files_and_their_exports), T(panel_files_may_be_untidy),
          T(panel_files_keep_long_lines_and_note_empty_sections),
          T(panel_file_errors_name_the_line_and_the_cause),
          T(devicetree_fragments_need_no_preprocessor), T(devicetree_errors_name_the_cause),
          T(a_log_gives_each_of_its_modelines_once))
