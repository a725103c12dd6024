/* EDIDs in layouts that no sample shows, and with flaws that the corpus lacks. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "edid/edid.h"
#include "formats/panel/load.h"
#include "support/process.h"
#include "testing.h"

static struct pnl_panel panel;
static struct pnl_error error;
static uint8_t edid[256];

static void mend_checksum(uint8_t *block)
{
    block[127] = 0;
    while (!pnl_edid_checksum_ok(block))
        block[127]++;
}

/* A built-in EDID, and a CTA block that repeats its timing. */
static void make_edid(const char *name)
{
    assert_true(pnl_builtin_find(name, &panel, NULL));
    memset(edid, 0, sizeof edid);
    memcpy(edid, panel.edid, 128);
    memcpy(edid + 128, (uint8_t[]){2, 3, 4, 0}, 4);
    memcpy(edid + 132, edid + 54, 18);
    edid[126] = 1;
    mend_checksum(edid);
    mend_checksum(edid + 128);
}

struct layout {
    const char *row_start; /* Takes the offset, twice. */
    const char *byte, *row_end;
    unsigned per_row;
};

static void print_edid(FILE *file, const struct layout *layout)
{
    fputs("Read 256 bytes at 50, be 00 ff:\n", file);
    for (unsigned i = 0; i < sizeof edid; i++) {
        if (i % layout->per_row == 0)
            fprintf(file, layout->row_start, i, i);
        fprintf(file, layout->byte, edid[i], edid[i]);
        if ((i + 1) % layout->per_row == 0 || i + 1 == sizeof edid)
            fprintf(file, "%s\n%s", layout->row_end, i == 127 ? "\nBlock 1, add 80\n" : "");
    }
    fputs("done: 00 11 22\n", file);
}

static bool read_printed(const struct layout *layout, const char *second_panel, unsigned pick)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    print_edid(file, layout);
    if (second_panel) {
        make_edid(second_panel);
        print_edid(file, layout);
    }
    fclose(file);
    const bool ok = panel_from_bytes(&(struct bytes){(uint8_t *)text, size}, pick, &panel, &error);
    free(text);
    return ok;
}

static const struct layout layouts[] = {
    {"[   12.345678] \t[00] BAD  ", "%02x ", "", 16},
    {"[ 3.14] i915: raw edid: %08x: ", "%02x ", " ........ab cd", 16},
    {"(--) NVIDIA(0):   ", "%02x ", "", 16},
    {"%02X ", "%02X ", "", 8},
    {"%04d | ", "%02X | ", "", 10},
    {"0x%04x: ", "0x%x, ", "/* 12 */", 8},
    {"", "%02X-", "", 32},
    {"", "%02x:", "", 15},
    {"", "%u ", "", 20},
    {"", "%u", "", 1},
    {"", "%02x", "", 1},
    {"", "%02x", "", 24},
    {"  \"", "\\x%02x", "\"", 12},
    {"", "8'h%02X, ", "", 4},
    {"", "x\"%02X\", ", "-- 00", 8},
    {"db ", "%02Xh,", "", 16},
    {"rom[%u] = ", "8'h%02x;", "", 1},
    {"%u\t%02X\tsome field\t", "%02X\t%u", "", 1},
    {"%02Xh,Width 10,", "%02X", "", 1},
    {"%03o  ", "%02X;", "", 16},
};

TEST(any_row_layout_is_read_with_a_right_or_a_wrong_checksum)
{
    for (size_t i = 0; i < 2 * PNL_COUNT(layouts); i++) {
        make_edid("B125HAN02.2");
        edid[255] ^= i % 2;
        edid[127] ^= i % 2;
        if (!read_printed(&layouts[i / 2], NULL, 0) || panel.edid_size != sizeof edid ||
            memcmp(panel.edid, edid, sizeof edid) != 0)
            fail_msg("layout %zu, flaw %zu: %u bytes; %s", i / 2, i % 2, panel.edid_size,
                     error.message);
        assert_int_equal(panel.mode_count, 3);
        assert_findings(&panel.findings, i % 2 ? "edid-checksum? edid-checksum?" : "");
    }
    assert_contains(panel.findings.items[1].message, "block 1");
}

TEST(several_edids_are_listed_to_pick_from)
{
    make_edid("B125HAN02.2");
    assert_true(read_printed(layouts, "B125HAN02.2", 0));
    assert_false(read_printed(layouts, "B121EW10", 0));
    assert_contains(error.message, "1 = B125HAN02.2, 1920x1080; 2 = B121EW10 V2, 1280x800");
    make_edid("B125HAN02.2");
    assert_true(read_printed(layouts, "B121EW10", 2));
    assert_int_equal(panel.modes[0].h.active, 1280);
}

TEST(labelled_rows_of_uneven_length_are_read)
{
    static const struct {
        const char *label;
        unsigned count;
    } rows[] = {{"header", 8},        {"serial number", 10}, {"version", 2},
                {"basic params", 5},  {"chroma info", 10},   {"established", 3},
                {"standard", 16},     {"descriptor 1", 18},  {"descriptor 2", 18},
                {"descriptor 3", 18}, {"descriptor 4", 18},  {"extensions", 1},
                {"checksum", 1}};
    char text[1024] = "Extracted contents:";
    make_edid("B121EW10");
    for (unsigned row = 0, at = 0; row < PNL_COUNT(rows); row++) {
        pnl_append(text, sizeof text, "\n%s:  ", rows[row].label);
        for (unsigned i = 0; i < rows[row].count; i++)
            pnl_append(text, sizeof text, " %02x", edid[at++]);
    }
    pnl_append(text, sizeof text, "\n\nMade week 01 of 20\n");
    assert_true(
        panel_from_bytes(&(struct bytes){(uint8_t *)text, strlen(text)}, 0, &panel, &error));
    assert_int_equal(panel.edid_size, 128);
    assert_memory_equal(panel.edid, edid, 128);
}

TEST(of_two_range_descriptors_the_one_that_admits_the_mode_holds)
{
    for (int wide = 0; wide < 2; wide++) {
        make_edid("B125XTN01.0");
        memcpy(edid + (wide ? 72 : 90), (uint8_t[]){0, 0, 0, 0xfd, 0, 40, 48, 30, 40, 6}, 10);
        memcpy(edid + (wide ? 90 : 72), (uint8_t[]){0, 0, 0, 0xfd, 0, 50, 60, 30, 80, 9}, 10);
        mend_checksum(edid);
        assert_true(pnl_edid_parse(edid, sizeof edid, &panel, NULL));
        assert_int_equal(panel.limits.clock.max, 90000000);
        assert_findings(&panel.findings, "limits-conflict.");
    }
}

TEST(missing_bytes_are_reported)
{
    make_edid("B125HAN02.2");
    assert_true(pnl_edid_parse(edid, 128, &panel, NULL));
    assert_findings(&panel.findings, "edid-missing-block?");
    assert_false(panel_from_bytes(&(struct bytes){edid, 100}, 0, &panel, &error));
    assert_contains(error.message, "only 100 of its 128 bytes");
}

TEST(range_limits_are_taken)
{
    make_edid("B125XTN01.0");
    memcpy(edid + 72, (uint8_t[]){0, 0, 0, 0xfd, 0x02, 48, 45, 30, 80, 9}, 10);
    mend_checksum(edid);
    assert_true(pnl_edid_parse(edid, sizeof edid, &panel, NULL));
    assert_true(panel.limits.refresh.min == 48 && panel.limits.refresh.max == 300);
    assert_true(panel.limits.line_rate.max == 80000 && panel.limits.clock.max == 90000000);
}

TEST(a_value_that_does_not_fit_is_refused)
{
    static const char *const cases[][2] = {
        {"100 4096 4100 4110 4200 100 101 102 110", "hactive is 4096"},
        {"100 800 810 820 900 100 164 165 170", "vfront is 64"},
        {"655.36 800 810 820 900 100 101 102 110", "clock in kHz"},
        {"25.175 800 810 820 900 100 101 102 110", "nearest that fits is 25.18 MHz"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        assert_true(pnl_panel_from_modeline(cases[i][0], &panel, NULL));
        assert_false(
            pnl_edid_build(&panel, panel.modes, &(struct pnl_link){.bpc = 8}, edid, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

RUN_TESTS(T(any_row_layout_is_read_with_a_right_or_a_wrong_checksum),
          T(several_edids_are_listed_to_pick_from), T(labelled_rows_of_uneven_length_are_read),
          T(of_two_range_descriptors_the_one_that_admits_the_mode_holds),
          T(missing_bytes_are_reported), T(range_limits_are_taken),
          T(a_value_that_does_not_fit_is_refused))
