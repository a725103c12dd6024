/* One DPCD in the forms that people have it in. */
#include <string.h>

#include "base/text.h"
#include "formats/panel/dpcd_file.h"
#include "testing.h"

#define BASE "000 = 14 0A 82 41 00 00 01 C0 02 00 00 00 0F 09 80"

static struct pnl_error error;

/* The rows with a bar after each, or the error. */
static const char *rows_of(const char *data, size_t size)
{
    static char rows[4096];
    struct pnl_dpcd dpcd;
    char row[80];
    if (!dpcd_parse(&(struct bytes){(uint8_t *)data, size ? size : strlen(data)}, &dpcd, &error))
        return error.message;
    *rows = '\0';
    for (uint32_t address = 0; pnl_dpcd_next_row(&dpcd, &address, row, sizeof row);)
        pnl_append(rows, sizeof rows, "%s|", row);
    return rows;
}

TEST(rows_and_hex_dumps_give_the_same_registers)
{
    static const char *const forms[] = {
        "000: 14 0A 82 41 00 00 01 C0 02 00 00 00 0F 09 80\n700: 04 FB FF",
        "# a panel\r\nF 000: 14 0A 82 41 00 00 01 C0 02 00 00 00 0F 09 80\r\nF 700: 04 FB FF\r\n",
        "0000: 14 0a 82 41 00 00 01 c0 02 00 00 00 0f 09 80\n0100: 0a 82\n0700: 04 fb ff ; eDP\n",
        "DPCD 0x000: 0x14, 0x0a, 0x82, 0x41, 0x00, 0x00, 0x01, 0xc0\n"
        "DPCD[0x008] = 02 00 00 00 0f 09 80\nDPCD 700h: 04 fb ff\n",
        "00000000: 140a 8241 0000 01c0 0200 0000 0f09 80    ...A...........\n"
        "00000700: 04fb ff                                  ...\n",
        "00000000  14 0a 82 41 00 00 01 c0  02 00 00 00 0f 09 80     |...A...........|\n"
        "00000700  04 fb ff                                          |...|\n00000703\n",
        "[    2.1] i915 0000:00:02.0: [drm:drm_dp_read_dpcd_caps [drm_display_helper]] AUX B/DDI "
        "B/PHY B: "
        "DPCD: 12 14 c4 01 01 00 01 80 02 00 06 00 00 00 00\n"
        "[    2.2] i915 0000:00:02.0: [drm:drm_dp_read_dpcd_caps [drm_display_helper]] AUX A/DDI "
        "A/PHY A: "
        "DPCD: 14 0a 82 41 00 00 01 c0 02 00 00 00 0f 09 80\n"
        "[    2.3] i915 0000:00:02.0: [drm:intel_edp_init_dpcd [i915]] eDP DPCD: 04 fb ff\n"
        "[    2.4] i915 0000:00:02.0: [drm:intel_dp_get_dsc_sink_cap [i915]] DSC DPCD: 01 21 00 "
        "14\n",
        "Aug 15 10:11:12 host kernel: [drm:drm_dp_dpcd_read] DPDDC-A: 0x00000 AUX -> (ret= 15) "
        "14 0a 82 41 00 00 01 c0 02 00 00 00 0f 09 80\n"
        "Aug 15 10:11:12 host kernel: [drm:drm_dp_dpcd_write] DPDDC-A: 0x00724 AUX <- (ret=  1) "
        "0a\n"
        "Aug 15 10:11:12 host kernel: [drm:drm_dp_dpcd_read] DPDDC-A: 0x00070 AUX -> (ret=-110)\n"
        "Aug 15 10:11:12 host kernel: [drm:drm_dp_dpcd_read] DPDDC-A: 0x00700 AUX -> (ret=  3) 04 "
        "fb ff\n"};
    for (size_t i = 0; i < PNL_COUNT(forms); i++)
        assert_string_equal(rows_of(forms[i], 0), BASE "|700 = 04 FB FF|");
    assert_string_equal(rows_of("14 0a 82 41 00 00 01 c0\n02 00 00 00 0f 09 80\n", 0), BASE "|");
    assert_string_equal(rows_of("\x14\x0a\x82\x41\0\0\x01\xc0\x02\0\0\0\x0f\x09\x80", 15),
                        BASE "|");
    assert_string_equal(
        rows_of("0000000 14 0a 82 41 00 00 01 c0\n0000010 02 00 00 00 0f 09 80\n0000017\n", 0),
        BASE "|");
    assert_string_equal(rows_of("0000000 0a14 4182\n0000004\n", 0), "000 = 14 0A 82 41|");
    assert_string_equal(rows_of("000000 11 0a 82 00\n000004 00 01\n*\n00000a 07\n", 0),
                        "000 = 11 0A 82 00 00 01 00 01 00 01 07|");
}

TEST(a_log_gives_the_extended_copy_the_rates_and_self_refresh)
{
    assert_string_equal(
        rows_of("[drm] AUX A: Base DPCD: 12 00 84\n[drm] AUX A: DPCD: 14 00 c4\n"
                "[drm] sink rates: 162000, 216000\n"
                "[drm] PSR support 1, DC PSR ver 0, sink PSR ver 3 DPCD caps 0x3b\n",
                0),
        "000 = 12 00 84|010 = A4 1F 30 2A 00 00 00 00 00 00 00 00 00 00 00 00|070 = 03 3B|2200 = "
        "14 00 C4|");
}

TEST(what_is_no_single_dpcd_is_refused)
{
    static const char *const cases[][2] = {
        {"", "holds no DPCD"},
        {"some words\n", "holds no DPCD"},
        {"000: 11 0A 8G\n", "line 1: '11 0A 8G' is not bytes"},
        {"000: 11 0A 8\n", "is not bytes"},
        {"000: 11 0A\n", "ends before register 002"},
        {"000: 00 FF FF FF\n", "no DPCD revision"},
        {"000: 11 0A 82\n000: 12 14 C2\n", "line 2: row 000 contradicts"},
        {"A 000: 11 0A 82\nH 700: 04\n", "rows of 'A' and of 'H'"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++)
        if (!strstr(rows_of(cases[i][0], 0), cases[i][1]))
            fail_msg("%s gives: %s", cases[i][0], rows_of(cases[i][0], 0));
}

RUN_TESTS(T(rows_and_hex_dumps_give_the_same_registers),
          T(a_log_gives_the_extended_copy_the_rates_and_self_refresh),
          T(what_is_no_single_dpcd_is_refused))
