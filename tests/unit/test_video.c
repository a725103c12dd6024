#include <zlib.h>

#include "catalogue/catalogue.h"
#include "mode/modeline.h"
#include "testing.h"
#include "video/video.h"

/* Ticks until the pin has this level, and returns how many clocks that took. */
static long clocks_until(struct pnl_timing *timing, const struct pnl_mode *mode, const bool *pin,
                         bool level)
{
    long clocks = 0;
    do
        pnl_timing_tick(timing, false, true, mode);
    while (++clocks < 5000000 && *pin != level);
    return clocks;
}

TEST(b121ew10_has_its_datasheet_counts)
{
    struct pnl_panel panel;
    struct pnl_timing t;
    assert_true(pnl_builtin_find("B121EW10", &panel, NULL));
    const struct pnl_mode *mode = panel.modes;
    pnl_timing_tick(&t, true, true, mode);
    assert_true(!t.de && t.hs && t.vs);
    clocks_until(&t, mode, &t.frame_start, true);
    assert_int_equal(clocks_until(&t, mode, &t.frame_start, true), 1147296);
    assert_int_equal(clocks_until(&t, mode, &t.de, false), 1280);
    assert_int_equal(clocks_until(&t, mode, &t.hs, false), 48);
    assert_int_equal(clocks_until(&t, mode, &t.hs, true), 32);
    assert_int_equal(clocks_until(&t, mode, &t.de, true), 46);
    /* From the start of line 1 to the last DE fall, then hfront + vfront x htotal. */
    assert_int_equal(clocks_until(&t, mode, &t.vs, false), 798 * 1406 + 1280 + 48 + 3 * 1406);
    assert_int_equal(clocks_until(&t, mode, &t.vs, true), 6 * 1406);
}

TEST(a_new_mode_waits_for_the_frame_boundary)
{
    const struct pnl_mode small = signal_of("10 8 9 10 12 4 5 6 7", "", "bars").mode;
    const struct pnl_mode widest =
        signal_of("10 60000 60000 65535 65535 2 2 3 3", "link=parallel", "bars").mode;
    struct pnl_timing t;
    pnl_timing_tick(&t, true, true, &small);
    clocks_until(&t, &small, &t.frame_start, true);
    assert_int_equal(clocks_until(&t, &widest, &t.frame_start, true), 12 * 7);
    assert_int_equal(clocks_until(&t, &small, &t.frame_start, true), 65535 * 3);
}

static uint32_t pixel_of(const char *pattern, unsigned bpc, int32_t x, int32_t y)
{
    struct pnl_content content;
    struct pnl_picture picture;
    assert_true(pnl_content_parse(pattern, &content, NULL) &&
                pnl_picture_init(&picture, 512, 16, bpc, NULL));
    pnl_content_draw(&content, 0, &picture);
    const uint32_t pixel = pnl_picture_row(&picture, y)[x];
    pnl_picture_free(&picture);
    return pixel;
}

TEST(patterns_are_what_their_names_say)
{
    assert_int_equal(pixel_of("bars", 8, 63, 3), pnl_rgb(255, 255, 255));
    assert_int_equal(pixel_of("bars", 8, 64, 3), pnl_rgb(255, 255, 0));
    assert_int_equal(pixel_of("bars", 6, 447, 3), pnl_rgb(0, 0, 63));
    assert_int_equal(pixel_of("gray-ramp", 8, 511, 3), pnl_rgb(255, 255, 255));
    assert_int_equal(pixel_of("colour-ramp", 6, 256, 4), pnl_rgb(0, 32, 0));
    assert_int_equal(pixel_of("checkerboard", 10, 3, 5), pnl_rgb(1023, 1023, 1023));
    assert_int_equal(pixel_of("border", 6, 511, 7), pnl_rgb(63, 63, 63));
    assert_int_equal(pixel_of("border", 6, 510, 7), 0);
    assert_int_equal(pixel_of("walking-bit", 6, 8, 0), pnl_rgb(0, 4, 0));
    assert_int_equal(pixel_of("solid:ff8001", 6, 9, 9), pnl_rgb(63, 32, 0));
    assert_int_not_equal(pixel_of("noise:1", 8, 9, 9), pixel_of("noise:2", 8, 9, 9));
}

TEST(depth_changes_drop_low_bits_and_repeat_top_ones)
{
    assert_int_equal(pnl_change_depth(0x87, 8, 6), 0x21);
    assert_int_equal(pnl_change_depth(0x21, 6, 8), 0x86);
    assert_int_equal(pnl_change_depth(0xc1, 8, 10), 0x307);
    assert_int_equal(pnl_change_depth(1, 1, 10), 0x3ff);
}

TEST(the_crc_is_zlibs)
{
    uint32_t pixels[] = {pnl_rgb(1, 2, 3), pnl_rgb(255, 0, 128), pnl_rgb(7, 8, 9)},
             deep[] = {pnl_rgb(0x301, 2, 0x3ff)};
    assert_int_equal(pnl_picture_crc(&(struct pnl_picture){3, 1, 8, pixels}),
                     crc32(0, (const Bytef *)"\1\2\3\xff\0\x80\7\10\11", 9));
    assert_int_equal(pnl_picture_crc(&(struct pnl_picture){1, 1, 10, deep}),
                     crc32(0, (const Bytef *)"\1\3\2\0\xff\3", 6));
}

TEST(modelines_are_read_as_tools_print_them)
{
    static const char *const lines[] = {
        "Modeline \"1280x800_60.00\"   68.90  1280 1328 1360 1406  800 803 809 816 -hsync +vsync",
        "[  31.585] (II) intel(0): Modeline \"1280x800\"x60.1   68.90  1280 1328 1360 1406  800 "
        "803 809 816 -hsync +vsync (49.0 kHz eP)",
        "xrandr --newmode mine 68,90 1280 1328 1360 1406 800 803 809 816 -HSync +VSync",
        "68.9 1280 1328 1360 1406 800 803 809 816 +vsync -hsync"};
    for (size_t i = 0; i < PNL_COUNT(lines); i++) {
        struct pnl_mode mode;
        char text[128];
        assert_true(pnl_is_modeline(lines[i]) && pnl_modeline_parse(lines[i], &mode, NULL));
        pnl_modeline_format(&mode, text, sizeof text);
        assert_string_equal(
            text, "Modeline \"1280x800\" 68.9 1280 1328 1360 1406 800 803 809 816 -hsync +vsync");
    }
}

RUN_TESTS(T(b121ew10_has_its_datasheet_counts), T(a_new_mode_waits_for_the_frame_boundary),
          T(patterns_are_what_their_names_say), T(depth_changes_drop_low_bits_and_repeat_top_ones),
          T(the_crc_is_zlibs), T(modelines_are_read_as_tools_print_them))
