#include <stdlib.h>
#include <string.h>

#include "catalogue/catalogue.h"
#include "formats/panel/formats.h"
#include "formats/panel/load.h"
#include "link/choice.h"
#include "panel_text.h"
#include "support/process.h"
#include "testing.h"

#define H " 800/40/48/88"
#define V " 480/13/3/32"
#define SUMS " 800 840 888 976 480 493 496 528"
#define PI_LINE "800 1 40 48 88 480 0 13 3 32 0 0 0 58 0 30000000 6"

static void assert_rows(const char *const rows[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (pnl_starts_with(rows[i][1], "refused: "))
            assert_refuses(rows[i][0], rows[i][1] + strlen("refused: "));
        else
            assert_reads(rows[i][0], rows[i][1]);
}
#define ASSERT_ROWS(...)                                                                           \
    static const char *const rows[][2] = {__VA_ARGS__};                                            \
    assert_rows(rows, PNL_COUNT(rows))

TEST(listings_give_the_built_in_connector_and_its_preferred_mode)
{
    ASSERT_ROWS(
        {"[drm] [CONNECTOR:5:HDMI-A-1] probed modes :\n[drm] Modeline \"a\": 60 9000 8 9 10 11 4 5 "
         "6 7 0x48 0x5\n"
         "[drm] [CONNECTOR:7:eDP-1] probed modes :\n[drm] Modeline 3:\"b\" 0 20000" SUMS
         " 0x40 0x5\n"
         "[drm] Modeline 4:\"c\" 0 30000" SUMS
         " 0x48 0x9\n[drm] Modeline \"\": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n",
         "30" H "+" V "- link=edp"},
        {"3\t2\tconnected\tLVDS-1 \t0x0\t1\t2\n  800x480 58" SUMS
         " 30000 flags: nhsync, pvsync; type: driver\n",
         "30" H "-" V "+ link=lvds"},
        {"1 2 connected HDMI-A-1\n #0 800x480 58" SUMS
         " 30000 flags:\n3 0 disconnected LVDS-1\nCRTCs:\n #0 800x480 58" SUMS " 30000 flags:\n",
         "30" H V},
        {"  800x480 60" SUMS " flags: ; type: preferred\n", "30.91968~" H V},
        {"Connector 0 (3) DPI-1 (connected)\n 0 800x480i@58.22 15.000 800/40/48/88/? 480/13/3/32/? "
         "58 (58.22) D\n"
         " 1 800x480@58.22 30.000 800/40/48/88/- 480/13/3/32/? 58 (58.22) D\n",
         "30" H "-" V " link=parallel"},
        {"LVDS1 connected primary 800x480+0+0 (0x4a) normal\n  800x480 (0x49)   30,0MHz -HSync "
         "+VSync DoubleScan\n"
         "   h: width   800 start  840 end  888 total  976 skew    0 clock   30.7KHz\n"
         "   v: height  480 start  493 end  496 total  528           clock   29.1Hz\nVGA1 "
         "disconnected\n",
         "30" H "- 960/26/6/64+ link=lvds"},
        {"DTD 1:   800x480   58.2 Hz  5:3  30.7 kHz  30.000000 MHz\n Hfront 40 Hsync 48 Hback 88 "
         "Hpol P\n"
         " Vfront 13 Vsync 3 Vback 32 Vpol N\n",
         "30" H "+" V "-"},
        {"1 2 connected DP-1\n #0 8x4 60 8 9 10 11 4 5 6 7 9000 flags:\n1 2 connected HDMI-A-1\n "
         "#0 800x480 58" SUMS " 30000 flags:\n",
         "refused: 2 connectors; choose with --pick N: 1 = DP-1, 8x4; 2 = HDMI-A-1, 800x480"});
}

TEST(a_raspberry_pi_is_read_as_its_firmware_reads_it)
{
    ASSERT_ROWS({"hdmi_timings=8 0 1 1 1 4 0 1 1 1 0 0 0 60 0 900000 1\ndpi_timings=1 "
                 "2\ndpi_timings=" PI_LINE "\n#dpi_timings=3\n",
                 "30" H "-" V "+ link=parallel"},
                {"dpi_output_format=459287\nenable_dpi_lcd=1\nhdmi_timings:0=" PI_LINE,
                 "30" H "+" V "- de- falling link=parallel bpc=8"},
                {"root@pi:~# vcgencmd hdmi_timings " PI_LINE, "30" H "-" V "+"},
                {"dpi_timings=800 0 40 48 88 480 0 13 3 32 60 30000000",
                 "refused: 17 numbers, and this has 12"},
                {"[pi3]\nhdmi_timings=" PI_LINE
                 "\n[pi4]\nhdmi_timings=8 0 1 1 1 4 0 1 1 1 0 0 0 60 0 900000 1",
                 "refused: 1 = [pi3]; 2 = [pi4]"},
                {"dpi_group=2\ndpi_mode=9\n", "40 800/40/128/88+ 600/1/4/23+ link=parallel"},
                {"hdmi_cvt=1280 800 60 5 0 0 1\nhdmi_group=2\nhdmi_mode=87\n",
                 "71~ 1280/48/32/80+ 800/3/6/14-"},
                {"dtoverlay=vc4-kms-dpi-generic,hfp=40,de-invert\ndtparam=bus-format=0x100a,vsync-"
                 "invert=off,pixclk-invert\n"
                 "dtoverlay=other\ndtparam=hactive=1\n",
                 "29.5~ 800/40/72/96 480/3/10/7+ de- falling link=parallel bpc=8"},
                {"dtoverlay=vc4-kms-dpi-generic,clock-frequency=33.3M",
                 "refused: '33.3M' is not a whole number"});
}

#define FEX                                                                                        \
    "lcd_x = 800\nlcd_y = 480\nlcd_dclk_freq = 30 ; MHz\n;lcd_ht = 1\nlcd_ht = 976\nlcd_hbp = "    \
    "136\nlcd_vbp = 35\n"

TEST(frame_buffers_and_allwinner_count_their_porches_differently)
{
    ASSERT_ROWS({"mode \"a\"\n geometry 800 480 800 960 16\n timings 25000 88 40 32 13 48 3\n "
                 "vsync high\nendmode\n",
                 "40" H "-" V "+"},
                {"mode \"a\"\n geometry 800 480 800 480 32\n timings 0 0 0 0 0 0 0\nendmode\n",
                 "refused: modetest"},
                {"setenv videomode "
                 "video=ctfb:x:800,y:480,depth:16,pclk:25000,le:88,ri:40,up:32,lo:13,hs:48,vs:3,"
                 "sync:1,vmode:0",
                 "40" H "+" V "-"},
                {"CONFIG_VIDEO_LCD_MODE=\"x:800,y:480,depth:24,pclk_khz:30000,le:88,ri:40,up:32,lo:"
                 "13,hs:48,vs:3\"\nCONFIG_VIDEO_LCD_PANEL_LVDS=y\n",
                 "30" H V " link=lvds bpc=8"},
                {"video=ctfb:x:800,y:480,pclk:25000,le:88", "refused: lacks 'ri:'"},
                {"struct fb_videomode m = { .xres = 800, .yres = 480, .pixclock = "
                 "KHZ2PICOS(40000), .left_margin = 88, .right_margin = 40,"
                 ".upper_margin = 32, .lower_margin = 13, .hsync_len = 48, .vsync_len = 3, .sync = "
                 "FB_SYNC_VERT_HIGH_ACT };",
                 "40" H "-" V "+"},
                {"[lcd0_para]\nlcd_used = 0\n" FEX "lcd_vt = 600\n[lcd1_para]\nlcd_used = 1\n" FEX
                 "lcd_vt = 1056\nlcd_hv_hspw = 48\nlcd_hv_vspw = 3\nlcd_if = 3\nlcd_lvds_ch = "
                 "1\nlcd_lvds_mode = 1\nlcd_lvds_bitwidth = 0\n",
                 "30" H V " mapping=jeida-24 dual=on"},
                {FEX "lcd_vt = 528\nlcd_if = 0\nlcd_lvds_bitwidth = 1\nlcd_hv_sync_polarity = 1\n",
                 "30 800/40/1/135- 480/13/1/34+ link=parallel"},
                {FEX "lcd_vt = 528\nlcd_hv_hspw = 0\nlcd_hspw = 48\nlcd_hv_vspw =\nlcd_vspw = 3\n",
                 "30" H V},
                {"&lcd0 { lcd_x = <800>; lcd_y = <480>; lcd_dclk_freq = <30>;\nlcd_ht = <976>; "
                 "lcd_hbp = <136>; lcd_hspw = <48>;\n"
                 "lcd_vt = <528>; lcd_vbp = <35>; lcd_vspw = <3>; lcd_if = <3>; "
                 "lcd_lvds_colordepth = <1>; };",
                 "30" H V " mapping=jeida-18"});
}

#define DRM_SUMS                                                                                   \
    ".hdisplay = 800, .hsync_start = 800 + 40, .hsync_end = 888,\n.htotal = 888 +\n88, .vdisplay " \
    "= 480,"                                                                                       \
    ".vsync_start = 493, .vsync_end = 496, .vtotal = 528,"
#define ESP_PORCHES                                                                                \
    ".hsync_pulse_width = 48, .hsync_back_porch = 88, .hsync_front_porch = 40, "                   \
    ".vsync_pulse_width = 3, .vsync_back_porch = 32, .vsync_front_porch = 13,"
#define LTDC_V                                                                                     \
    "h.VerticalSync = 2; h.AccumulatedVBP = 34; h.AccumulatedActiveH = 514; h.TotalHeigh = 527;"

TEST(c_is_read_with_its_macros_and_variables)
{
    ASSERT_ROWS(
        {"static const struct drm_display_mode m[] = {{ .clock = 976 * 528 * 60 / 1000," DRM_SUMS
         ".flags = DRM_MODE_FLAG_PHSYNC |\n DRM_MODE_FLAG_NVSYNC }, { .clock = 20000," DRM_SUMS
         "}};"
         "struct panel_desc d = { .modes = m, .bus_format = MEDIA_BUS_FMT_RGB666_1X18, .bus_flags "
         "= DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE };",
         "30.919" H "+" V "- de- falling link=parallel bpc=6"},
        {"a = { .clock = 30000," DRM_SUMS "}; b = { .clock = 20000," DRM_SUMS "};",
         "refused: 1 = a, 800x480; 2 = b, 800x480"},
        {"a = { .clock = PCLK / 1000," DRM_SUMS "};", "refused: clock: the macro PCLK"},
        {"{ DRM_MODE(\"800x480\", DRM_MODE_TYPE_DRIVER, 30000, 800, 840,\n 888, 976, 0, 480, 493, "
         "496, 528, 0,\n DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC) },",
         "30" H "-" V "+"},
        {"t = { .pixelclock.typ = 30000000, .hactive.typ = 800, .hfront_porch = { 20, 40, 60 }, "
         ".hback_porch = { 99, 88, 1 }, .hsync_len.typ = 48,"
         ".vactive = 480, .vfront_porch = 13, .vback_porch = 32, .vsync_len = 3, .flags = "
         "DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_PIXDATA_POSEDGE };",
         "30" H V "+ rising"},
        {"#define W ((uint16_t)800)\n#define TIMING() { .pclk_hz = 12.5 * 1000 * 1000, .h_res = W, "
         "\\\n .v_res = 480," ESP_PORCHES " .flags.de_idle_high = true }\n",
         "12.5" H "-" V "- de- rising link=parallel~"},
        {"#if CONFIG_BIG\n#define W 1024\n#elif CONFIG_SMALL\n#define W 800\n#endif\nt = { .h_res "
         "= W, .v_res = 480," ESP_PORCHES "};",
         "refused: macro CONFIG_BIG"},
        {"const int hsw = 48, hbp = 88;\nvoid f() { h.HSPolarity = LTDC_HSPOLARITY_AH; "
         "h.DEPolarity = LTDC_DEPOLARITY_AH; h.HorizontalSync = (uint32_t)(hsw - 1U);"
         "h.AccumulatedHBP = hsw + hbp - 1; h.AccumulatedActiveW = h.AccumulatedHBP + 800; "
         "h.TotalWidth = 975;" LTDC_V "}",
         "30.91968?" H "+" V " de- link=parallel~"},
        {"if (a) w = 1; else w = 2; h.HorizontalSync = w; h.AccumulatedHBP = 9; "
         "h.AccumulatedActiveW = 90; h.TotalWidth = 99;" LTDC_V,
         "refused: w is given several values"},
        {"// #define OLD \"\\\"o\\\" 9 8 9 10 11 4 5 6 7\"\n#define M \"\\\"800x480\\\" 30 800 840 "
         "888 976 \" \\\n \"480 493 496 528 -HSync DoubleScan FrontPorchBegins\"\n",
         "30" H "- 960/26/6/64"},
        {"localparam H_ACTIVE = 800, H_FP = 40, H_SYNC = 48, H_BP = 88;\nlocalparam V_ACTIVE = "
         "480, V_FP = 13, V_SYNC = 3, V_BP = 32;",
         "30.91968?" H V},
        {"localparam [10:0] H_ACTIVE = 11'd800, H_FP = 040, H_SYNC = 'h30, H_BP = 8'b101_1000;\n"
         "localparam V_ACTIVE = 10'sd480, V_FP = 4'o15, V_SYNC = 003, V_BP = 6'H20;",
         "30.91968?" H V},
        {"constant H_ACTIVE : natural := 16#320#; constant H_FP : natural := 040;\n"
         "constant H_SYNC : natural := 2#11_0000#; constant H_BP : natural := 8#130#;\n"
         "constant V_ACTIVE : natural := 4_80; constant V_FP : natural := 16#D#;\n"
         "constant V_SYNC : natural := 3; constant V_BP : natural := 16#10# * 2;",
         "30.91968?" H V},
        {"t = {\"pix_clk\": 30e6, 'h_active': 800, \"h_blanking\": 40+48+88, # x = "
         "1\n\"h_sync_offset\": 40, \"h_sync_width\": 48,"
         "\"v_active\": 480, \"v_blanking\": 48, \"v_sync_offset\": 13, \"v_sync_width\": 3}",
         "30" H V});
}

TEST(esphome_fills_in_substitutions_and_defaults)
{
    ASSERT_ROWS(
        {"substitutions:\n  w: \"800\"\n  mhz: 30\nimage:\n  - width: 5\ndisplay:\n  - id: a\n    "
         "platform: rpi_dpi_rgb\n    dimensions:\n      width: ${w}\n      height: 480\n"
         "    data_pins:\n      red:\n        - number: 1\n    pclk_frequency: ${mhz}MHz\n    "
         "hsync_back_porch: 88 # ok\n    pclk_inverted: true\n",
         "30 800/20/10/88 480/10/10/10 falling link=parallel~"},
        {"- platform: mipi_rgb\n  dimensions: 800x480\n",
         "8~ 800/20/10/10 480/10/10/10 link=parallel~"},
        {"- platform: mipi_rgb\n  model: ST7701S\n  dimensions: 800x480\n",
         "refused: left to the model ST7701S"},
        {"- platform: st7701s\n  dimensions: {height: 480, width: 800}\n  hsync_back_porch: $x\n",
         "refused: substitution $x"});
}

#define ESPHOME_TIMING                                                                             \
    ".timing: &timing\n  hsync_back_porch: 88\n  hsync_front_porch: 1\n  pclk_frequency: 30MHz\n"
#define ESPHOME_DISPLAY "display:\n  - platform: rpi_dpi_rgb\n    dimensions: [800, 480]\n"

TEST(esphome_follows_merge_keys)
{
    ASSERT_ROWS(
        {ESPHOME_TIMING ESPHOME_DISPLAY "    <<: *timing\n    hsync_front_porch: 40\n",
         "30 800/40/10/88 480/10/10/10 link=parallel~"},
        {ESPHOME_TIMING ".wide: &wide {hsync_back_porch: 99}\n" ESPHOME_DISPLAY
                        "    <<: [*wide, *timing]\n",
         "30 800/1/10/99 480/10/10/10 link=parallel~"},
        {ESPHOME_DISPLAY "    <<: !include timing.yaml\n", "refused: line 4 merges timing.yaml"},
        {ESPHOME_DISPLAY "    <<: *timing\n",
         "refused: line 4 is not valid YAML: found undefined alias"},
        {".a: &a {<<: *a}\n" ESPHOME_DISPLAY "    <<: *a\n", "refused: limit of 100 merges"},
        {ESPHOME_DISPLAY "    hsync_back_porch: 1\n    hsync_back_porch: 2\n",
         "refused: hsync_back_porch appears twice"},
        {"LCD: &t\n  hsync_back_porch: 88\n" ESPHOME_DISPLAY "    <<: *t\n",
         "16~ 800/20/10/88 480/10/10/10 link=parallel~"},
        {ESPHOME_DISPLAY
         "    <<: !include pins.yaml\n    pclk_frequency: 30MHz\n"
         "    hsync_front_porch: 40\n    hsync_pulse_width: 48\n    hsync_back_porch: 88\n"
         "    vsync_front_porch: 13\n    vsync_pulse_width: 3\n    vsync_back_porch: 32\n",
         "30" H V " link=parallel~"},
        {ESPHOME_DISPLAY "  - id: !extend lcd\n    pclk_frequency: 30MHz\n", "refused: !extend"},
        {"packages:\n  a:\n    substitutions: {f: 1, b: 88}\nsubstitutions: {f: "
         "40}\n" ESPHOME_DISPLAY "    hsync_front_porch: $f\n    hsync_back_porch: $b\n",
         "16~ 800/40/10/88 480/10/10/10 link=parallel~"},
        {ESPHOME_TIMING, "refused: no display that uses them"});
}

TEST(esphome_is_read_from_a_paste)
{
    ASSERT_ROWS({"My config: see below\n" ESPHOME_DISPLAY "    ...\n    hsync_back_porch: 88\n"
                 "Error: it says: no\n- and it stays dark\n",
                 "16~ 800/20/10/88 480/10/10/10 link=parallel~"},
                {"- platform: st7701s\n    dimensions: 800x480\n    hsync_back_porch: 88\n",
                 "16~ 800/20/10/88 480/10/10/10 link=parallel~"},
                {ESPHOME_DISPLAY "The log:\n[C][rpi_dpi_rgb:12]: LCD\n  Height: 480\n",
                 "16~ 800/20/10/10 480/10/10/10 link=parallel~"},
                {" platform: st7701s\n dimensions: 800x480\npclk_frequency: 30MHz\n",
                 "refused: line 3 is not valid YAML"},
                {"display:\n\t- platform: st7701s\n\t\tdimensions: 800x480\n",
                 "16~ 800/20/10/10 480/10/10/10 link=parallel~"},
                {ESPHOME_DISPLAY "    hsync_back_porch 88\n    hsync_front_porch: 40\n",
                 "refused: is not valid YAML"});

    char deep[sizeof ESPHOME_DISPLAY + 200] = ESPHOME_DISPLAY "    pins: ";
    memset(deep + strlen(deep), '[', 100);
    assert_refuses(deep, "limit of 64 levels");
}

#define V_ROWS                                                                                     \
    "Vertical display area tvd - 480 - TH\nVS period time tv 510 528 650 TH\nVS pulse width tvpw " \
    "- 3 - TH\nVS back porch tvb - 32 - TH\nVS front porch tvfp 7 13 147 TH\n"

TEST(a_datasheet_table_is_tested_against_its_periods)
{
    ASSERT_ROWS({"Horizontal Display Area thd - 800 - DCLK\nDCLK Frequency fclk 26.4 30 46.8 "
                 "MHz\nDCLK cycle time 20 33 - ns\nOne Horizontal Line th 862 976 1200 DCLK\n"
                 "HS pulse width thpw 48 - 90 DCLK\nHS Blanking thb 136 136 136 DCLK\nHS Front "
                 "Porch thfp 16 40 354 DCLK Note 2\n" V_ROWS,
                 "30" H V},
                {" * Item | Typ | Min | Max | Unit\n * CLK | 30,0 | | 40 | MHz\n * HSYNC Period | "
                 "976 | 900 | 1,100 | CLK\n * HSYNC Display | 800 | | | CLK\n"
                 " * HSYNC Back porch | 88 | 8 | | CLK\n * HSYNC Front porch | 40 | | 90 | CLK\n * "
                 "HSYNC pulse width | | 1 | | CLK\n"
                 " * VSYNC Display | 480 | | | H\n * VSYNC Back porch | 32 | | | H\n * VSYNC Front "
                 "porch | 13 | | | H\n * VSYNC width | 3 | | | H\n",
                 "30" H V},
                {"Parameter\tSymbol\tMin.\tTyp.\tMax.\tUnit\nClock frequency\t1/ T "
                 "<sub>Clock</sub>\t-\t72\t80\tMHz\n\tPeriod\tT <sub>V</sub>\t1090\t1110\t1080+A\n"
                 "Vertical\tActive\t$T_{VD}$\t1080\n\tPeriod\tT "
                 "<sub>H</sub>\t1000\t1080\t1200\nHorizontal\tActive\tT_HD\t960\n",
                 "144~ 1920/52/80/108 1080/6/10/14 link=lvds~ dual=on?"},
                {"DCLK period 25 40 - ns\nHorizontal timing\nSync polarity is positive\nVisible "
                 "area\t800\t32.0\nFront porch\t40\t1.6\n"
                 "Sync pulse\t48\t1.92\nBack porch\t88\t3.52\nWhole line\t976\t39.04\n" V_ROWS,
                 "25~" H "+" V},
                {"HS period 976\nH active 800\nH front porch 40\nH back porch 80\nHS pulse width "
                 "48\n" V_ROWS,
                 "refused: come to 920, or 968 with the sync"},
                {"H active 800\nH front porch 20 40\nH back porch 88\nHS pulse width 48\n" V_ROWS,
                 "refused: put a dash"});
}

TEST(the_frame_of_a_paste_makes_no_difference)
{
    static const char *const texts[] = {
        "> > dpi_timings=" PI_LINE "\n> > #dpi_timings=1\n",
        " 9  #dpi_timings=1\n10  dpi_timings=" PI_LINE "\n11  #dpi_timings=2\n",
        "config.txt:4:dpi_timings=" PI_LINE "\nconfig.txt:90:#dpi_timings=1\n",
        "```ini\n\x1b[01;31m\x1b[Kdpi_timings\x1b[m\x1b[K=" PI_LINE "\n```\n",
        "Use `dpi_timings\xef\xbc\x9d" PI_LINE "` there.\n",
        "dpi_timings\xff=\xca" PI_LINE "\n",
        "; \x81\xe1\x94\r\n+dpi_timings=" PI_LINE "\r\n-dpi_timings=1\r\n"};
    for (size_t i = 0; i < PNL_COUNT(texts); i++)
        assert_reads(texts[i], "30" H "-" V "+ link=parallel");
}

static char *exported(const struct export_format *format, const struct pnl_panel *panel,
                      const struct pnl_link *link, struct pnl_findings *notes, size_t *size)
{
    char *text = NULL;
    FILE *file = must_open_text(&text, size);
    const bool ok = export_write(
        format, &(struct panel_output){file, panel, panel->modes, link, true, false, notes}, NULL);
    fclose(file);
    if (ok)
        return text;
    free(text);
    return NULL;
}

/* A level that was not stated is sent low. Only what a warning names may differ. */
static bool reads_back(const struct export_format *format, const struct pnl_panel *panel,
                       const struct pnl_link *link)
{
    static struct pnl_findings notes;
    struct pnl_error error;
    struct pnl_link again;
    struct bytes bytes;
    notes.count = 0;
    if (!(bytes.data = (uint8_t *)exported(format, panel, link, &notes, &bytes.size)))
        return false;
    if (!panel_from_bytes(&bytes, 0, &panel_read, &error))
        fail_msg("%s\n%s", error.message, bytes.data);
    struct pnl_mode modes[] = {panel->modes[0], panel_read.modes[0]};
    for (size_t i = 0; i < notes.count; i++) {
        const char *said = notes.items[i].message;
        modes[0].vs_phase *= !strstr(said, "VS phase");
        modes[0].de_active_low &= !strstr(said, "active-low DE");
        modes[0].clock_hz =
            strstr(said, "rounded") ? (modes[0].clock_hz + 500) / 1000 * 1000 : modes[0].clock_hz;
        if (strstr(said, "sync polarities"))
            modes[0].h.polarity = modes[0].v.polarity = PNL_POLARITY_UNSTATED;
    }
    for (int i = 0; i < 2; i++) {
        modes[i].h.polarity = level_of(modes[i].h.polarity == PNL_ACTIVE_HIGH);
        modes[i].v.polarity = level_of(modes[i].v.polarity == PNL_ACTIVE_HIGH);
        modes[i].data_edge = modes[!i].data_edge ? modes[i].data_edge : PNL_DATA_EDGE_UNSTATED;
    }
    if (!pnl_mode_same_timing(&modes[0], &modes[1]))
        fail_msg("%s differs:\n%s", format->name, bytes.data);
    assert_true(pnl_link_choose(&panel_read.link, panel_read.modes, &again, NULL, NULL) ||
                !(format->holds & HOLDS_LINK));
    if (format->holds & HOLDS_LINK && link->kind != PNL_LINK_EDP &&
        (again.kind != link->kind || again.bpc != link->bpc ||
         (link->kind == PNL_LINK_LVDS && again.lvds.mapping != link->lvds.mapping)))
        fail_msg("the link of %s differs:\n%s", format->name, bytes.data);
    free(bytes.data);
    return true;
}

static void randomise(uint64_t *seed, struct pnl_mode *mode)
{
    *mode = (struct pnl_mode){.name = "random",
                              .clock_hz = random_between(seed, 20000, 80000) *
                                          (random_between(seed, 0, 1) ? 1000LL : 997),
                              .de_active_low = !random_between(seed, 0, 3),
                              .data_edge = (enum pnl_data_edge)random_between(seed, 0, 2)};
    for (struct pnl_axis *a = &mode->h; a; a = a == &mode->h ? &mode->v : NULL)
        *a = (struct pnl_axis){2 * random_between(seed, 4, 900), 2 * random_between(seed, 0, 30),
                               2 * random_between(seed, 0, 30), 2 * random_between(seed, 1, 99),
                               (enum pnl_polarity)random_between(seed, 0, 2)};
    mode->vs_phase = random_between(seed, 0, 3) ? 0 : -mode->h.front;
}

TEST(what_is_exported_reads_back_the_same)
{
    static struct pnl_panel panel;
    uint64_t seed = 1;
    for (const struct export_format *format = export_formats(); format->name; format++) {
        unsigned count = 0;
        for (unsigned i = 0; i < 2 * pnl_catalogue_count(); i++) {
            struct pnl_link link;
            assert_true(pnl_catalogue_at(i / 2, &panel, NULL));
            if (i % 2) {
                randomise(&seed, panel.modes);
                panel.limits = (struct pnl_limits){0};
            }
            if (pnl_link_choose(&panel.link, panel.modes, &link, NULL, NULL))
                count += reads_back(format, &panel, &link);
        }
        assert_true(count > (strcmp(format->name, "edid") ? 300 : 80));
    }
}

RUN_TESTS(T(listings_give_the_built_in_connector_and_its_preferred_mode),
          T(a_raspberry_pi_is_read_as_its_firmware_reads_it),
          T(frame_buffers_and_allwinner_count_their_porches_differently),
          T(c_is_read_with_its_macros_and_variables),
          T(esphome_fills_in_substitutions_and_defaults), T(esphome_follows_merge_keys),
          T(esphome_is_read_from_a_paste), T(a_datasheet_table_is_tested_against_its_periods),
          T(the_frame_of_a_paste_makes_no_difference), T(what_is_exported_reads_back_the_same))
