#include <string.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "edp/tx_core.h"
#include "link/choice.h"
#include "link/edp_budget.h"
#include "testing.h"
#include "vpanel/edp/codes.h"

TEST(key_bytes_are_the_published_ones)
{
    static const char *const keys[] = {"FF 17 C0 14 B2 E7 02 82 72 6E 28 A6 BE 6D BF 8D ",
                                       "FF 97 C0 88 12 65 C9 94 BA BB AB 2A 01 14 61 2F "};
    for (int assr = 0; assr < 2; assr++) {
        uint16_t lfsr = pnl_edp_seed(assr);
        char text[64] = "";
        for (int i = 0; i < 16; i++)
            pnl_append(text, sizeof text, "%02X ", pnl_edp_next_key(&lfsr));
        assert_string_equal(text, keys[assr]);
    }
}

TEST(control_symbols_have_their_codes)
{
    static const unsigned codes[][4] = {
        {PNL_ROLE_BS, 0xbc, 0x17c, 0x283}, {PNL_ROLE_BE, 0xfb, 0x05b, 0x3a4},
        {PNL_ROLE_FS, 0xfe, 0x05e, 0x3a1}, {PNL_ROLE_FE, 0xf7, 0x057, 0x3a8},
        {PNL_ROLE_SS, 0x5c, 0x2bc, 0x143}, {PNL_ROLE_SE, 0xfd, 0x05d, 0x3a2},
        {PNL_ROLE_SR, 0x1c, 0x0bc, 0x343}, {PNL_ROLE_BF, 0x7c, 0x33c, 0x0c3}};
    for (size_t i = 0; i < PNL_COUNT(codes); i++) {
        bool negative = false, positive = true;
        assert_int_equal(pnl_edp_control_byte(codes[i][0]), codes[i][1]);
        assert_int_equal(pnl_encode_8b10b(PNL_EDP_K | codes[i][1], &negative), codes[i][2]);
        assert_int_equal(pnl_encode_8b10b(PNL_EDP_K | codes[i][1], &positive), codes[i][3]);
    }
}

static bool is_sent(unsigned symbol)
{
    bool sent = symbol < 256;
    for (unsigned role = 0; role < 16; role++)
        sent |= pnl_edp_control_byte(role) && symbol == (PNL_EDP_K | pnl_edp_control_byte(role));
    return sent;
}

static void assert_pair_is_sound(unsigned first, unsigned second, bool positive)
{
    int disparity = positive ? 1 : -1, run = 0;
    unsigned bits = pnl_encode_8b10b(first, &positive);
    bits |= (unsigned)pnl_encode_8b10b(second, &positive) << 10;
    for (unsigned i = 0; i < 20; i++) {
        disparity += bits >> i & 1 ? 1 : -1;
        run = i && (bits >> i & 1) == (bits >> (i - 1) & 1) ? run + 1 : 1;
        assert_true(run <= 5 && disparity >= -3 && disparity <= 3);
    }
    assert_int_equal(disparity, positive ? 1 : -1);
}

TEST(every_pair_of_symbols_keeps_the_rules_of_8b10b)
{
    uint16_t table[1024];
    unsigned valid = 0;
    pnl_edp_decode_table(table);
    for (unsigned i = 0; i < 1024; i++) {
        const unsigned symbol = i / 2;
        bool positive = i % 2;
        valid +=
            (table[i] & PNL_CODE_AT_NEGATIVE ? 1U : 0) + (table[i] & PNL_CODE_AT_POSITIVE ? 1U : 0);
        if (!is_sent(symbol))
            continue;
        const unsigned entry = table[pnl_encode_8b10b(symbol, &positive)];
        assert_int_equal(entry & 0x1ff, symbol);
        assert_true(entry & (i % 2 ? PNL_CODE_AT_POSITIVE : PNL_CODE_AT_NEGATIVE));
        assert_false(entry & (positive ? PNL_CODE_LEAVES_NEGATIVE : PNL_CODE_LEAVES_POSITIVE));
        for (unsigned next = 0; next < 512; next++)
            if (is_sent(next))
                assert_pair_is_sound(symbol, next, i % 2);
    }
    assert_int_equal(valid, 2 * (256 + 12));
}

static void assert_packs(unsigned bpc, const uint32_t *pixels, unsigned count, const char *bytes)
{
    struct pnl_fifo_core fifo = {.written.far = 1};
    struct pnl_edp_packer packer;
    char text[64] = "";
    pnl_edp_packer_tick(&packer, false, bpc, count, (uint8_t[]){PNL_ROLE_BE, PNL_ROLE_DUMMY},
                        &fifo);
    for (unsigned taken = 0; strlen(text) < strlen(bytes);) {
        fifo.head.lanes[0] = taken < count ? pnl_edp_pixel_bits(pixels[taken], bpc) : UINT32_MAX;
        taken += pnl_edp_packer_tick(&packer, false, bpc, count,
                                     (uint8_t[]){PNL_ROLE_PIXEL, PNL_ROLE_FE}, &fifo);
        pnl_append(text, sizeof text, "%s%02X", *text ? " " : "",
                   (unsigned)(packer.bytes[0] & 0xff));
    }
    assert_string_equal(text, bytes);
}

TEST(pixels_pack_as_in_the_worked_examples)
{
    assert_packs(6,
                 (uint32_t[]){pnl_rgb(0x3f, 0, 0x15), pnl_rgb(0x2a, 1, 0x20),
                              pnl_rgb(3, 0x30, 0x0c), pnl_rgb(0x11, 0x22, 0x33)},
                 4, "FC 05 6A 06 00 F0 31 18 B3");
    assert_packs(10, (uint32_t[]){pnl_rgb(0x3ff, 0, 0x155), pnl_rgb(0x2aa, 1, 0x200)}, 2,
                 "FF C0 05 56 AA 00 60 00");
}

TEST(training_patterns_have_their_codes)
{
    static const char *const periods[] = {
        "2AA 2AA 2AA 2AA ", "17C 18B 283 18B 2AA 2AA 2AA 2AA 2AA 2AA 17C 18B ",
        "17C 283 17C 283 2AA 2AA 2AA 2AA 2AA 2AA 2AA 2AA 17C 283 31E 0E1 31E 0E1 31E 0E1 31E 0E1 "
        "31E 0E1 31E 0E1 31E 0E1 31E 0E1 31E 0E1 31E 0E1 17C 283 "};
    static struct pnl_edp_tx_core tx;
    const struct pnl_video_in video = {.rst = true, .picture.bpc = 8};
    for (unsigned pattern = 1; pattern <= 3; pattern++) {
        struct pnl_edp_in link = {
            .rst = true, .format = {.lanes = 1, .tu = 64}, .training = pattern};
        char text[256] = "";
        pnl_edp_tx_core_init(&tx);
        for (int clock = 0; strlen(text) < strlen(periods[pattern - 1]);
             clock++, link.rst = false) {
            pnl_edp_tx_core_tick(&tx, &video, &link, true, true);
            if (clock >= 2)
                pnl_append(text, sizeof text, "%03X %03X ", tx.lanes[0].code & 0x3ff,
                           tx.lanes[0].code >> 10);
        }
        assert_string_equal(text, periods[pattern - 1]);
    }
}

TEST(budgets_are_those_of_the_fact_sheet)
{
    static const struct {
        const char *panel, *mode, *bpc;
        enum pnl_edp_rate rate;
        int64_t payload_kbps;
        unsigned valid_hundredths, bytes;
    } rows[] = {{"B125XTN01.0", "edid", "6", PNL_HBR, 1360800, 4032, 3074},
                {"B125HAN02.2", "edid", "8", PNL_HBR, 3384000, 5013, 2880},
                {"B125HAN02.2", "edid2", "8", PNL_HBR, 2707200, 4011, 2880},
                {"B125HAN02.2", "edid", "6", PNL_RBR, 2538000, 6267, 2160}};
    for (size_t i = 0; i < PNL_COUNT(rows); i++) {
        struct pnl_panel panel;
        struct pnl_link link;
        struct pnl_edp_budget budget;
        assert_true(pnl_builtin_find(rows[i].panel, &panel, NULL) &&
                    pnl_link_request_set(&panel.link, PNL_KEY_BPC, rows[i].bpc, NULL));
        const struct pnl_mode *mode = pnl_panel_mode(&panel, rows[i].mode, NULL);
        assert_true(pnl_link_choose(&panel.link, mode, &link, NULL, NULL));
        assert_true(pnl_edp_budget(mode, &link.edp, link.bpc, &budget, NULL));
        assert_true(link.edp.rate == rows[i].rate && link.edp.enhanced && link.edp.assr);
        assert_int_equal(budget.payload_bps, rows[i].payload_kbps * 1000);
        assert_int_equal((budget.tu_valid * 100 + 32768) >> 16, rows[i].valid_hundredths);
        assert_int_equal(budget.line_bytes, rows[i].bytes);
    }
}

RUN_TESTS(T(key_bytes_are_the_published_ones), T(control_symbols_have_their_codes),
          T(every_pair_of_symbols_keeps_the_rules_of_8b10b),
          T(pixels_pack_as_in_the_worked_examples), T(training_patterns_have_their_codes),
          T(budgets_are_those_of_the_fact_sheet))
