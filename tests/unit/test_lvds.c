#include <string.h>

#include "lvds/lvds_tx.h"
#include "testing.h"
#include "vpanel/lvds/map.h"

/* Where each bit goes, from bit 0 up, as lane and slot digits: from the published mapping tables.
 */
static const struct {
    const char *red, *green, *blue;
} places[PNL_MAPPINGS] = {
    [PNL_JEIDA_18] = {"06 05 04 03 02 01", "00 16 15 14 13 12", "11 10 26 25 24 23"},
    [PNL_JEIDA_24] = {"36 35 06 05 04 03 02 01", "34 33 00 16 15 14 13 12",
                      "32 31 11 10 26 25 24 23"},
    [PNL_VESA_24] = {"06 05 04 03 02 01 36 35", "00 16 15 14 13 12 34 33",
                     "11 10 26 25 24 23 32 31"},
    [PNL_JEIDA_30] = {"46 45 36 35 06 05 04 03 02 01", "44 43 34 33 00 16 15 14 13 12",
                      "42 41 32 31 11 10 26 25 24 23"},
    [PNL_VESA_30] = {"06 05 04 03 02 01 36 35 46 45", "00 16 15 14 13 12 34 33 44 43",
                     "11 10 26 25 24 23 32 31 42 41"},
};

static void assert_place(enum pnl_mapping mapping, uint64_t pixel, const char *place)
{
    const unsigned lane = (unsigned)(place[0] - '0'), slot = (unsigned)(place[1] - '0');
    const bool de = pixel >> 32 & 1, hs = pixel >> 33 & 1, vs = pixel >> 34 & 1;
    assert_int_equal(
        pnl_lvds_map(&(struct pnl_lvds_format){mapping, false, false}, (uint32_t)pixel, de, hs, vs),
        1ULL << (7 * lane + 6 - slot));
    assert_int_equal(
        pnl_lvds_map(&(struct pnl_lvds_format){mapping, true, false}, (uint32_t)pixel, de, hs, vs),
        1ULL << (7 * lane + slot));
    assert_int_equal(pnl_lvds_slot_bit(mapping, lane, slot), pixel);
}

TEST(transmitter_and_panel_have_every_bit_in_its_slot)
{
    for (enum pnl_mapping mapping = PNL_JEIDA_18; mapping < PNL_MAPPINGS; mapping++) {
        assert_int_equal(strlen(places[mapping].red) + 1, 3 * pnl_mapping_bpc(mapping));
        for (size_t bit = 0; bit < pnl_mapping_bpc(mapping); bit++) {
            assert_place(mapping, pnl_rgb(1U << bit, 0, 0), places[mapping].red + 3 * bit);
            assert_place(mapping, pnl_rgb(0, 1U << bit, 0), places[mapping].green + 3 * bit);
            assert_place(mapping, pnl_rgb(0, 0, 1U << bit), places[mapping].blue + 3 * bit);
        }
        assert_place(mapping, 1ULL << 32, "20");
        assert_place(mapping, 1ULL << 34, "21");
        assert_place(mapping, 1ULL << 33, "22");
    }
}

TEST(slot_0_goes_first_under_the_clock_word)
{
    struct pnl_lvds_serializer serializer = {0};
    char clock[18] = "", lane_1[18] = "";
    pnl_lvds_serializer_tick(&serializer, true, false, 0);
    for (int i = 0; i < 16; i++) {
        pnl_lvds_serializer_tick(&serializer, false, true, 0x58 << 7);
        clock[i] = (char)('0' + pnl_lvds_serializer_clock(&serializer));
        lane_1[i] = (char)('0' + pnl_lvds_serializer_data(&serializer) / 2);
    }
    assert_string_equal(clock, "0011000111100011");
    assert_string_equal(lane_1, "0010110001011000");
}

TEST(even_pixels_take_the_first_link)
{
    const struct pnl_signal signal = signal_of("10 64 66 68 70 4 5 6 7 +hsync +vsync",
                                               "mapping=jeida-18 dual=on", "checkerboard");
    struct pnl_stream *stream = pnl_stream_new(PNL_STREAM_LVDS, &signal, NULL);
    const struct pnl_sample first =
        pnl_stream_sample(PNL_STREAM_LVDS, &signal.link, pnl_stream_line(stream).values);
    const uint16_t white_then_black[] = {0x7f, 0x7f, 0x4f, 0, 0, 0x40};
    assert_int_equal(first.lane_count, 6);
    assert_memory_equal(first.lanes, white_then_black, sizeof white_then_black);
    pnl_stream_free(stream);
}

RUN_TESTS(T(transmitter_and_panel_have_every_bit_in_its_slot),
          T(slot_0_goes_first_under_the_clock_word), T(even_pixels_take_the_first_link))
