/* Takes a sound main link apart, plants a fault in its plain symbols, and sends it again. */
#include <stdlib.h>

#include "edp/tx_core.h"
#include "testing.h"
#include "vpanel/edp/parser.h"

enum { BOTH = 0x10001, LINES = 32, ACTIVE = 24, IDLE_STARTS = 6 };
#define ON_BOTH(symbol) ((uint64_t)BOTH * (symbol))

static struct {
    struct pnl_signal signal;
    uint64_t *rows; /* Two lanes, neither skewed nor scrambled. */
    size_t count;
    uint16_t seed;
    size_t skew, wrong_disparity_at, invalid_at;
    bool reversed, diagnose_all;
} link;

static struct pnl_verdict verdict;

static void scramble(uint16_t seed)
{
    uint16_t lfsr = 0;
    for (size_t i = 0; i < link.count; i++) {
        const uint8_t key = pnl_edp_next_key(&lfsr);
        link.rows[i] ^= link.rows[i] & PNL_EDP_K ? 0 : ON_BOTH(key);
        lfsr = (link.rows[i] & 0x1ff) == PNL_SYMBOL_SR ? seed : lfsr;
    }
}

static void start(unsigned frames)
{
    link.signal = signal_of("80 161 177 193 240 24 26 29 32 +hsync -vsync",
                            "lanes=2 rate=rbr bpc=8 framing=default assr=on", "testcard");
    link.rows = stream_rows(PNL_STREAM_EDP, &link.signal, frames, &link.count);
    link.count -= 2;
    for (size_t i = 0; i < link.count; i++)
        link.rows[i] = (link.rows[i] & 0xffff) | (link.rows[i + 2] & 0xffff0000);
    link.seed = pnl_edp_seed(true);
    link.skew = 2;
    link.wrong_disparity_at = link.invalid_at = 0;
    link.reversed = link.diagnose_all = false;
    scramble(link.seed);
}

/* The row of the nth such symbol, from 0. */
static uint64_t *find(unsigned symbol, unsigned n)
{
    for (size_t i = 0; i < link.count; i++)
        if ((link.rows[i] & 0x1ff) == symbol && !n--)
            return &link.rows[i];
    fail_msg("too few symbols %x", symbol);
    return link.rows;
}

static uint64_t *line_end(unsigned frame, unsigned line)
{
    return find(PNL_SYMBOL_BS, IDLE_STARTS - 1 + frame * LINES + line);
}

static unsigned reverse(unsigned code)
{
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < 10; bit++)
        reversed |= (code >> bit & 1) << (9 - bit);
    return reversed;
}

static void expect(const char *codes, const char *words)
{
    const struct pnl_signal *signal = &link.signal;
    struct pnl_vpanel *vpanel =
        pnl_vpanel_new(&(struct pnl_vpanel_setup){.link = signal->link,
                                                  .required = {~0U, signal->link},
                                                  .mode = &signal->mode,
                                                  .content = &signal->content,
                                                  .diagnose_all = link.diagnose_all},
                       NULL);
    bool positive[2] = {false, false};
    scramble(link.seed);
    for (size_t i = link.skew; i < link.count; i++) {
        positive[0] ^= i == link.wrong_disparity_at;
        unsigned first = pnl_encode_8b10b(link.rows[i] & 0x1ff, &positive[0]);
        const uint64_t second =
            pnl_encode_8b10b(link.rows[i - link.skew] >> 16 & 0x1ff, &positive[1]);
        first = i == link.invalid_at ? 0x3f8 : link.reversed ? reverse(first) : first;
        pnl_vpanel_edp_codes(vpanel, (int64_t)i * PNL_PS_PER_SECOND / 162000000,
                             first | (link.reversed ? reverse((unsigned)second) : second) << 16, 0);
    }
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
    free(link.rows);
    assert_findings(&verdict.findings, codes);
    if (words)
        assert_contains(verdict.findings.items[0].message, words);
}

TEST(a_sound_link_passes_with_its_first_frame_and_foreign_packets)
{
    start(3);
    uint64_t *packet = line_end(1, 26) + 20;
    for (int i = 0; i < 26; i++)
        packet[i] = ON_BOTH(i == 0 ? PNL_SYMBOL_SS : i == 25 ? PNL_SYMBOL_SE : 7U * (unsigned)i);
    line_end(0, LINES - 1)[1] = line_end(0, LINES - 1)[4] =
        ON_BOTH(0x10); /* The flag is cleared a line early. */
    expect("", NULL);
    assert_true(verdict.frames == 3 && verdict.timing.clock_hz == 80000000 &&
                verdict.timing.h.active == 161);
}

TEST(faults_around_bs_are_named)
{
    start(3);
    uint64_t *bs = line_end(1, 27);
    for (int i = 0; i < 7; i++)
        bs[100 + i] = bs[i];
    expect("edp-bs-count", "33 BS symbols");

    start(3);
    bs = line_end(1, 27);
    for (int i = 0; i < 7; i++) {
        bs[i - 60] = bs[i];
        bs[i] = 0;
    }
    expect("edp-bs-position", "early");

    start(3);
    line_end(1, 3)[4] ^= 0x10000;
    expect("edp-vbid-copies", "VB-ID");

    start(3);
    line_end(1, ACTIVE - 1)[1] = line_end(1, ACTIVE - 1)[4] = ON_BOTH(0x10);
    expect("edp-vbid-flags", NULL);

    start(3);
    line_end(1, 3)[1] = line_end(1, 3)[4] = ON_BOTH(0x14);
    expect("edp-vbid-flags", "interlaced");

    start(3);
    line_end(1, 27)[50] = ON_BOTH(PNL_SYMBOL_BF);
    expect("edp-control-symbol", NULL);

    start(3);
    line_end(1, 27)[50] = PNL_SYMBOL_SE;
    expect("edp-lane-mismatch", NULL);
}

TEST(faults_in_transfer_units_are_named)
{
    start(3);
    *find(PNL_SYMBOL_FE, 150) = 0;
    expect("edp-fill", "FS has no FE");

    start(3);
    for (size_t i = 0; i < link.count; i++)
        link.rows[i] = link.rows[i] == ON_BOTH(PNL_SYMBOL_FE) ? 0 : link.rows[i];
    expect("edp-fill", NULL);

    start(3);
    uint64_t *fill_end = find(PNL_SYMBOL_FE, 150);
    fill_end[-1] = fill_end[0];
    fill_end[0] = fill_end[1];
    expect("edp-tu", NULL);
}

TEST(a_fill_or_packet_that_is_never_closed_is_named)
{
    static const unsigned lines[] = {3, 27, LINES - 1};
    for (size_t i = 0; i < PNL_COUNT(lines); i++) {
        start(3);
        line_end(1, lines[i])[20] = ON_BOTH(PNL_SYMBOL_FS);
        expect("edp-fill", "FS in blanking has no FE");
        start(3);
        line_end(1, lines[i])[20] = ON_BOTH(PNL_SYMBOL_SS);
        expect("edp-control-symbol", "SS has no SE");
        start(3);
        line_end(1, lines[i])[20] = ON_BOTH(PNL_SYMBOL_FE);
        expect("edp-control-symbol?", "FE in blanking has no FS");
        start(3);
        line_end(1, lines[i])[20] = ON_BOTH(PNL_SYMBOL_SE);
        expect("edp-control-symbol?", "SE in blanking has no SS");
        start(3);
        line_end(1, lines[i])[20] = ON_BOTH(PNL_SYMBOL_FS);
        line_end(1, lines[i])[25] = ON_BOTH(PNL_SYMBOL_FE);
        expect("", NULL);
    }
    start(3);
    *find(PNL_SYMBOL_SE, 1) = 0;
    expect("edp-control-symbol", "An MSA has no SE");
    start(3);
    line_end(1, 27)[20] = line_end(1, 27)[30] = ON_BOTH(PNL_SYMBOL_SS);
    line_end(1, 27)[40] = ON_BOTH(PNL_SYMBOL_SE);
    expect("edp-control-symbol", "no SE before the next SS");
    start(3);
    find(PNL_SYMBOL_BE, 30)[3] = ON_BOTH(PNL_SYMBOL_SS);
    expect("edp-control-symbol", "among pixels");
}

TEST(faults_of_scrambler_and_coding_are_named)
{
    start(3);
    *find(PNL_SYMBOL_SR, 0) = ON_BOTH(PNL_SYMBOL_BS);
    expect("edp-no-sr", "no SR");
    start(17);
    *find(PNL_SYMBOL_SR, 1) = ON_BOTH(PNL_SYMBOL_BS);
    expect("edp-no-sr", "512");
    start(3);
    link.seed = pnl_edp_seed(false);
    expect("edp-seed", "seed is FFFF");
    assert_int_equal(verdict.frames, 3);
    start(3);
    link.seed = 0x1234;
    expect("edp-seed", "neither");
    start(3);
    link.seed = 0;
    expect("edp-seed", "not scrambled");
    start(3);
    link.skew = 0;
    expect("edp-skew", "lane 1 by 0");
    start(3);
    link.wrong_disparity_at = 50000;
    expect("edp-disparity", "Lane 0");
    start(3);
    link.invalid_at = 50000;
    expect("edp-invalid-code", "3F8");
    start(3);
    link.reversed = true;
    expect("edp-bit-order", NULL);
    start(3);
    link.reversed = true;
    link.signal.link.edp.lanes = 1; /* One lane alone soon shows a false SR. */
    expect("edp-bit-order", NULL);
}

/* Changes one byte of lane 0 or 1 in each of the three MSAs. */
static void change_msa(unsigned lane, unsigned index, unsigned flips)
{
    start(3);
    for (unsigned frame = 0; frame < 3; frame++)
        find(PNL_SYMBOL_SS, 2 * frame)[2 + index] ^= (uint64_t)flips << 16 * lane;
}

TEST(faults_in_the_msa_are_named)
{
    change_msa(0, 1, 0x04);
    expect("edp-mvid", "copies of Mvid differ");
    start(3);
    for (unsigned copy = 0; copy < 2; copy++)
        find(PNL_SYMBOL_SS, 2)[2 + 1 + 9 * copy] ^= ON_BOTH(0x04); /* In the middle frame alone. */
    expect("edp-mvid", "makes Mvid 16182");
    start(3);
    line_end(1, 3)[2] = line_end(1, 3)[5] = ON_BOTH(0x99);
    expect("edp-mvid?", "byte after a BS is 99");
    change_msa(1, 16, 0x80);
    expect("edp-msa-format", "luminance only");
    change_msa(1, 16, 0x01);
    expect("edp-msa-format", "interlaced");
    change_msa(1, 16, 0x02);
    expect("edp-msa-format", "stereo");
    start(3);
    find(PNL_SYMBOL_SS, 4)[2 + 7] ^= 0x80; /* The last MSA, which no line follows. */
    expect("edp-msa-mismatch", "H sync polarity changes");
    change_msa(0, 6, 0x01);
    expect("edp-msa-mismatch v-front", "Vtotal as 33");
    change_msa(0, 15, 0x01);
    expect("edp-msa-mismatch v-front", "height as 25");
    change_msa(1, 15, 0x02);
    expect("edp-msa-format", "MISC0");
    start(3);
    for (unsigned i = 0; i < 2; i++)
        *find(PNL_SYMBOL_SS, 2) = 0;
    *find(PNL_SYMBOL_SE, 1) = 0;
    expect("edp-no-msa", NULL);
}

TEST(a_waived_fault_of_a_blanking_hides_no_other)
{
    start(3);
    link.diagnose_all = true;
    uint64_t *bs = line_end(0, 27);
    for (int i = 0; i < 7; i++)
        bs[100 + i] = bs[i];
    for (unsigned i = 0; i < 2; i++)
        *find(PNL_SYMBOL_SS, 0) = 0;
    *find(PNL_SYMBOL_SE, 0) = 0;
    expect("edp-no-msa edp-bs-count edp-bs-position", NULL);
}

TEST(a_link_that_stops_is_lost)
{
    start(3);
    for (uint64_t *row = line_end(2, 3) + 20; row < link.rows + link.count; row++)
        *row = 0;
    expect("video-lost", "no BS comes");

    start(4);
    for (uint64_t *row = line_end(1, 27); row < link.rows + link.count - 7; row++)
        if (*row == ON_BOTH(PNL_SYMBOL_BS))
            row[1] = row[4] = ON_BOTH(0x19);
        else if (*row & PNL_EDP_K)
            *row = 0;
    expect("video-lost", "no video any more");
}

TEST(other_settings_than_the_panels_are_reported)
{
    start(3);
    link.signal.link.edp.enhanced = true;
    link.signal.link.bpc = 6;
    expect("edp-framing? edp-depth", NULL);
}

RUN_TESTS(T(a_sound_link_passes_with_its_first_frame_and_foreign_packets),
          T(faults_around_bs_are_named), T(faults_in_transfer_units_are_named),
          T(a_fill_or_packet_that_is_never_closed_is_named),
          T(faults_of_scrambler_and_coding_are_named), T(faults_in_the_msa_are_named),
          T(a_waived_fault_of_a_blanking_hides_no_other), T(a_link_that_stops_is_lost),
          T(other_settings_than_the_panels_are_reported))
