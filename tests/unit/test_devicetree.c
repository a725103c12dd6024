#include "base/text.h"
#include "panel_text.h"
#include "testing.h"

#define PORCHES                                                                                    \
    "hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;\n"                                 \
    "vfront-porch = <13>; vsync-len = <3>; vback-porch = <32>;\n"
#define VALUES(clock) "clock-frequency = <" clock ">; hactive = <800>; vactive = <480>;\n" PORCHES
#define TIMING "panel-timing {\n" VALUES("30000000") "};\n"
#define TIMINGS "display-timings { t {\n" VALUES("30000000") "}; };\n"
#define SIZES " 800/40/48/88 480/13/3/32"
#define MODE "30" SIZES
#define TM070 "68.2 1280/64/1/5 800/40/1/2"
#define EITHER(condition)                                                                          \
    "panel-timing {\n" condition "\n" VALUES("20000000") "#else\n" VALUES("30000000") "#endif\n};"

TEST(conditions_and_macros_are_those_of_c)
{
    assert_reads("#define REV 3\n" EITHER("#if REV > 2 && !defined(OLD)"), "20" SIZES);
    assert_reads("#define A\n#undef A\n" EITHER("#ifdef A"), MODE);
    assert_reads("#define N 2\n" EITHER("#if N == 1\nhactive = <1>;\n#  elif N == 2"), "20" SIZES);
    assert_reads("#define M(a, b) ((a) * /* x\n y */ \\\n b##000)\n#define ALIAS M\n" VALUES(
                     "ALIAS(30,\n 1000)"),
                 MODE);
    assert_reads("#define NODE(n, ...) panel##n { label = #n; __VA_ARGS__ };\nNODE(7, " TIMING ")",
                 MODE);
    assert_string_equal(panel_read.name, "7");
    assert_reads("#if 0\n#include \"/dev/zero\"\nit's { off\n#endif\n#size-cells = <0>;\n" TIMING,
                 MODE);
    assert_refuses("panel-timing {\n" VALUES("20000000") "#else\n" VALUES("30000000") "};",
                   "line 5: this #else");
    assert_refuses(
        "#define A B B B B B B B B\n#define B C C C C C C C C\n#define C D D D D D D D D\n"
        "#define D E E E E E E E E\n#define E F F F F F F F F\n#define F G G G G G G G G\n"
        "#define G H H H H H H H H\n#define H I I I I I I I I\n" TIMING "A",
        "past the limit");
}

TEST(an_unknown_macro_is_a_doubt_only_where_it_matters)
{
    const char *doubtful = "#include \"choice.h\"\n" EITHER("#if REV == 7");
    assert_refuses(doubtful, "macro REV, which is not defined (choice.h was not found)");
    assert_string_equal(summary_of(doubtful, 2), "20" SIZES);
    assert_refuses("#include \"choice.h\"\n" EITHER("#if defined(A) && B > 4"),
                   "with A as 5 and B as 5");
    assert_refuses("#include \"choice.h\"\n" TIMING
                   "#ifdef A\n#ifdef B\ndata-mirror;\n#endif\n#endif",
                   "with A as 1 and B as 1");
    assert_refuses("#include \"choice.h\"\n" TIMING "#ifdef A\ndata-mapping = \"vesa-24\";\n#endif",
                   "macro A");
    assert_reads("#include \"choice.h\"\n#ifdef WIFI\nwifi { };\n#endif\n" TIMING, MODE);
    assert_findings(&panel_read.findings, "");
    assert_reads("#include \"choice.h\"\n#ifndef HZ\n#define HZ 30000000\n#endif\n" VALUES("HZ"),
                 MODE);
    assert_reads("#include <dt-bindings/gpio/gpio.h>\n" EITHER("#ifdef FAST"), MODE);
    assert_findings(&panel_read.findings, "panel-chosen.");
    assert_reads("#ifdef LCD\n" TIMING "#endif\n", MODE);
    assert_findings(&panel_read.findings, "macro-assumed?");
}

TEST(a_diff_gives_its_new_side)
{
    assert_reads(
        "Subject: de-active = <0>;\n---\ndiff --git a/x b/x\n--- a/x\n+++ b/x\n@@ -1 +1 @@ a {\n"
        "+\thsync-active = <1>;\n " VALUES(
            "30000000") "-\thactive = <640>;\n-\tde-active = <0>;\n-- \n2.39\n",
        "30 800/40/48/88+ 480/13/3/32");
    assert_reads(VALUES("30000000") "-hactive = <640>;\n+data-mirror;\n",
                 MODE " link=lvds~ mirror=on");
    assert_reads(VALUES("30000000") "   -    hactive = <640>;\n", MODE);
}

TEST(the_panel_in_use_is_taken)
{
    assert_reads("bus { status = \"disabled\"; a { status = \"okay\";" TIMING
                 "}; }; b { compatible = \"tianma,tm070jdhg30\"; };",
                 TM070 " mapping=vesa-24 dual=off?");
    assert_findings(&panel_read.findings, "panel-chosen.");
    assert_reads("p: a { status = \"disabled\";" TIMING "};", MODE);
    assert_findings(&panel_read.findings, "panel-disabled?");
    assert_reads("p: a { status = \"disabled\";" TIMING "}; &p { status = \"okay\"; };", MODE);
    assert_findings(&panel_read.findings, "");
    assert_refuses("a { status = \"fail\";" TIMING
                   "}; panel { compatible = \"tianma,tm070jdhg31\"; };",
                   "nearest built-in one is TM070JDHG30");
    assert_refuses("panel { compatible = \"edp-panel\"; };", "EDID");
    assert_reads("a {" TIMING "}; b {" TIMING "};", MODE);
    assert_reads("lcd {" TIMINGS "port { o: endpoint { remote-endpoint = <&i>; }; }; };"
                 "p { compatible = \"x,y\", \"tianma,tm070jdhg30\"; port { i: endpoint { }; }; };",
                 TM070 " mapping=vesa-24 dual=off?");
    assert_reads("p { compatible = \"tianma,tm070jdhg30\"; data-mapping = \"jeida-24\";" TIMING
                 "};",
                 MODE " mapping=jeida-24 dual=off?");
    assert_findings(&panel_read.findings, "link-conflict?");
    assert_reads("/ { fragment@0 { target = <&dpi>; __overlay__ {" TIMING "}; };"
                 "__overrides__ { hactive = <&t>, \"hactive:0\"; }; };",
                 MODE " link=parallel~");
}

TEST(the_link_is_read_wherever_it_is_stated)
{
    static const char *const rows[][2] = {
        {"&ldb { split-mode; lvds-channel@0 { fsl,data-mapping = \"JEIDA\"; fsl,data-width = "
         "<24>;" TIMINGS "}; };",
         " mapping=jeida-24 dual=on"},
        {"&ldb { dual-mode; lvds-channel@0 { fsl,data-mapping = \"spwg\"; fsl,data-width = "
         "<18>;" TIMINGS "}; };",
         " mapping=jeida-18 dual=off~"},
        {"&ldb { fsl,dual-channel; lvds-channel@1 { fsl,data-mapping = \"spwg\"; fsl,data-width = "
         "<24>; port@4 { endpoint { remote-endpoint = <&i>; }; }; }; };"
         "p {" TIMING "port { i: endpoint { }; }; };",
         " mapping=vesa-24 dual=on"},
        {"&lvds { rockchip,output = \"rgb\"; rockchip,data-mapping = \"jeida\"; "
         "rockchip,data-width = <18>;" TIMINGS "};",
         " link=parallel bpc=6"},
        {"&lvds { rockchip,output = \"duallvds\"; rockchip,data-mapping = <LVDS_FORMAT_VESA>; "
         "rockchip,data-width = <24>;" TIMINGS "};",
         " mapping=vesa-24 dual=on"},
        {"&lvds { dual-channel; rockchip,data-swap; p { bus-format = <0x1012>;" TIMINGS "}; };",
         " mapping=jeida-24 dual=on even-first"},
        {"p { data-mapping = \"vesa-24\";" TIMING
         "port@1 { dual-lvds-odd-pixels; }; port@0 { dual-lvds-even-pixels; }; };",
         " mapping=vesa-24 dual=on even-first"},
        {"display-timings { t { screen-type = <SCREEN_DUAL_LVDS>; lvds-format = "
         "<LVDS_8BIT_2>;" VALUES("30000000") "}; };",
         " mapping=jeida-24? dual=on"},
        {"b { compatible = \"ti,sn65dsi83\"; ti,lvds-bpp = <18>; ti,lvds-format = <1>;" TIMINGS
         "};",
         " mapping=jeida-18 dual=off~"},
        {"/ { p { bus-format = <0x1011>;" TIMING "}; }; &lvds { dual-channel; };",
         " mapping=vesa-24 dual=on"},
        {"/ { p { bus-format = <0x1011>;" TIMING
         "}; }; &lvds { dual-channel; status = \"disabled\"; };",
         " mapping=vesa-24 dual=off~"},
        {"p { bus-format = <MEDIA_BUS_FMT_RGB666_1X24_CPADHI>;" TIMING "};",
         " link=parallel bpc=6"},
        {"p { bus-format = <MEDIA_BUS_FMT_RGB666_1X7X3_SPWG>;" TIMING "};",
         " mapping=jeida-18 dual=off~"},
        {"d { compatible = \"fsl,imx-parallel-display\"; interface-pix-fmt = \"lvds666\";" TIMINGS
         "};",
         " link=parallel bpc=6"},
        {"d { bits-per-pixel = <16>; bus-width = <24>;" TIMINGS "};", " link=parallel~ bpc=8"},
        {"d { compatible = \"a,b\\0panel-dpi\";" TIMING "};", " link=parallel"},
        {"x { compatible = \"lvds-decoder\"; port { o: endpoint { }; }; }; p {" TIMING
         "port { endpoint { remote-endpoint = <&o>; }; }; };",
         " link=parallel~"},
        {"c { width = <800>; height = <480>; data-bus-width = \"24-bit\"; display-timings { "
         "clock-frequency = <DT_FREQ_M(30)>;" PORCHES "}; };",
         " link=parallel bpc=8"},
    };
    for (size_t i = 0; i < PNL_COUNT(rows); i++) {
        char summary[128] = MODE;
        pnl_append(summary, sizeof summary, "%s", rows[i][1]);
        assert_reads(rows[i][0], summary);
    }
    assert_reads(VALUES("30000000") "de-active = <0>; pixelclk-active = <0>;", MODE " de- falling");
    assert_refuses("p {" TIMING
                   "port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-odd-pixels; }; };",
                   "two ports");
    assert_refuses("p { data-mapping = \"nsc\";" TIMING "};", "unknown mapping 'nsc'");
    assert_reads("&dsi { panel@0 {" TIMING "}; };", MODE);
    assert_findings(&panel_read.findings, "link-unsupported?");
}

RUN_TESTS(T(conditions_and_macros_are_those_of_c),
          T(an_unknown_macro_is_a_doubt_only_where_it_matters), T(a_diff_gives_its_new_side),
          T(the_panel_in_use_is_taken), T(the_link_is_read_wherever_it_is_stated))
