/* The TMDS receiver, on words and on serial pins, with each fault planted. */
#include <stdlib.h>

#include "tmds_source.h"
#include "vpanel/tmds/codes.h"

/* HS lies wholly inside the data island. */
#define MODE "25 64 80 100 136 12 14 16 19 -hsync +vsync"

enum {
    LINE = 136,
    FIRST_PIXEL = 16,
    FRAME = 19 * LINE,
    BIT_PS = 4000,
    MID = FRAME + 3 * LINE + 30
};

struct wires {
    bool hdmi, words, no_picture, no_panel;
    const char *pattern;
    const char *order; /* For each wire, the lane on it. */
    unsigned inverted; /* As pins. */
    bool reversed, syncs_on_all, no_balance;
    int clock_lead;    /* In eighths of a bit ... */
    int skew;          /* ... as is the delay of wire 1. */
    int clock_eighths; /* Its period, if not 80. */
    int glitches, skipped;
    int slip_every, slips;     /* Every so many words, all pins stand still for a bit. */
    unsigned stopped, unknown; /* Pins, from word `from` on. */
    int from;
    int bad_at; /* The word in which lane 1 is `bad_word`. */
    unsigned bad_word;
};

static struct pnl_verdict verdict;

static unsigned word_on(const struct wires *w, const uint32_t *words, unsigned wire, int64_t index)
{
    const unsigned lane = w->order ? (unsigned)(w->order[wire] - '0') : wire;
    const bool blank = pnl_tmds_control(words[index] & 0x3ff) >= 0;
    unsigned word = words[index] >> 10 * (w->syncs_on_all && blank ? 0 : lane) & 0x3ff, sent = 0;
    if (w->no_balance && !blank)
        word = tmds_encode(&(int){0}, pnl_tmds_byte(word));
    if (w->bad_at && index == w->bad_at && lane == 1)
        word = w->bad_word;
    for (int bit = 0; bit < 10; bit++)
        sent |= (word >> (w->reversed ? 9 - bit : bit) & 1) << bit;
    if (w->stopped >> wire & 1 && index >= w->from)
        return 0;
    return w->inverted >> wire & 1 ? sent ^ 0x3ff : sent;
}

static unsigned pins_at(const struct wires *w, const uint32_t *words, int64_t eighth)
{
    const int period = w->clock_eighths ? w->clock_eighths : 80;
    const bool clock_stopped = w->stopped & PNL_LVDS_CLOCK && eighth / 80 >= w->from;
    unsigned pins =
        (eighth + w->clock_lead) % period < period / 2 && !clock_stopped ? PNL_LVDS_CLOCK : 0;
    for (unsigned wire = 0; wire < 3; wire++) {
        const int64_t bit = (eighth - (wire == 1 && eighth >= w->skew ? w->skew : 0)) / 8;
        pins |= (word_on(w, words, wire, bit / 10) >> bit % 10 & 1) << wire;
    }
    return pins;
}

static int64_t slips_by(const struct wires *w, int64_t eighth)
{
    const int64_t due = w->slips ? eighth / 80 / w->slip_every : 0;
    return due < w->slips ? due : w->slips;
}

static void send(const struct wires *w, struct pnl_vpanel *vpanel, const uint32_t *words,
                 int64_t count)
{
    const int step = (w->skew | w->clock_lead) % 8 ? 1 : 8;
    uint64_t seed = 1;
    for (int i = 0; i < w->glitches; i++)
        pnl_vpanel_tmds_pins(vpanel, 900LL * i, (unsigned)random_between(&seed, 0, 63),
                             i % 5 ? 0 : 3);
    for (int64_t i = w->skipped; w->words && i < count; i++)
        pnl_vpanel_tmds_words(vpanel, 10 * i * BIT_PS,
                              word_on(w, words, 0, i) | word_on(w, words, 1, i) << 10 |
                                  word_on(w, words, 2, i) << 20,
                              i >= w->from ? w->unknown : 0);
    for (int64_t eighth = 80LL * w->skipped; !w->words && eighth < 80 * count; eighth += step)
        pnl_vpanel_tmds_pins(vpanel,
                             900LL * w->glitches + (eighth + 8 * slips_by(w, eighth)) * BIT_PS / 8,
                             pins_at(w, words, eighth), eighth / 80 >= w->from ? w->unknown : 0);
}

static void expect(struct wires w, const char *codes, const char *text)
{
    const struct pnl_signal signal =
        signal_of(MODE, "link=tmds", w.pattern ? w.pattern : "testcard");
    struct pnl_vpanel *vpanel =
        pnl_vpanel_new(&(struct pnl_vpanel_setup){.link = signal.link,
                                                  .mode = w.no_panel ? NULL : &signal.mode,
                                                  .content = w.no_picture ? NULL : &signal.content},
                       NULL);
    size_t count = 0;
    uint32_t *words = tmds_words(&signal, 3, w.hdmi, &count);
    send(&w, vpanel, words, (int64_t)count - FIRST_PIXEL);
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
    free(words);
    assert_findings(&verdict.findings, codes);
    if (text)
        assert_contains(verdict.findings.items[0].message, text);
    if (*codes)
        return;
    assert_true(verdict.passed);
    assert_int_equal(verdict.frames, w.skipped || w.slips ? 2 : 3);
    assert_int_equal(verdict.timing.clock_hz, 25000000);
    assert_int_equal(verdict.timing.h.front, 16);
    assert_int_equal(verdict.timing.h.sync, 20);
    assert_int_equal(verdict.timing.v.sync, 2);
}

#define BOTH for (int hdmi = 0; hdmi < 2; hdmi++)

TEST(the_words_for_pixels_are_those_that_an_encoder_makes)
{
    static struct pnl_tmds_codes codes;
    bool made[1024] = {false};
    unsigned count = 0;
    pnl_tmds_codes_init(&codes);
    for (unsigned byte = 0; byte < 256; byte++)
        for (int before = -2; before <= 2; before += 2) {
            const unsigned word = tmds_encode(&(int){before}, byte);
            made[word] = true;
            assert_int_equal(pnl_tmds_byte(word), byte);
            assert_true(pnl_tmds_balances(codes.of[word], before));
        }
    for (unsigned word = 0; word < 1024; word++) {
        assert_int_equal(codes.of[word].is_pixel, made[word]);
        count += made[word];
    }
    assert_int_equal(count, 460);
}

TEST(sound_links_pass)
{
    BOTH
    {
        expect((struct wires){.hdmi = hdmi, .words = true}, "", NULL);
        expect((struct wires){.hdmi = hdmi, .glitches = 300}, "", NULL);
        expect((struct wires){.hdmi = hdmi, .no_panel = true, .no_picture = true}, "", NULL);
        expect((struct wires){.hdmi = hdmi, .skew = 37}, "", NULL);
    }
    expect((struct wires){.syncs_on_all = true}, "", NULL);
    expect((struct wires){.slip_every = 130, .slips = 4}, "", NULL);
}

TEST(the_clock_may_have_any_phase)
{
    for (int lead = 4; lead < 80; lead += 15)
        expect((struct wires){.clock_lead = lead, .hdmi = lead & 1}, "", NULL);
}

TEST(a_capture_may_begin_anywhere)
{
    for (int skipped = LINE + 3; skipped < 2 * LINE; skipped += 11)
        BOTH expect((struct wires){.hdmi = hdmi, .words = true, .skipped = skipped}, "", NULL);
}

TEST(pixels_that_look_like_guard_bands_are_pixels)
{
    BOTH
    {
        expect((struct wires){.hdmi = hdmi, .words = true, .pattern = "solid:ab55ab"}, "", NULL);
        expect((struct wires){.hdmi = hdmi, .words = true, .pattern = "solid:ababab"}, "", NULL);
    }
    expect((struct wires){.words = true, .syncs_on_all = true, .pattern = "solid:555555"}, "",
           NULL);
}

TEST(a_bad_code_is_named)
{
    BOTH
    {
        expect((struct wires){.hdmi = hdmi, .bad_at = MID, .bad_word = 0x155}, "tmds-bad-code",
               "Lane 1 sends 0101010101 (bit 9 first) at x = 14");
        expect((struct wires){.hdmi = hdmi, .bad_at = MID, .bad_word = 0x354}, "tmds-bad-code",
               "words for a pixel");
        expect((struct wires){.hdmi = hdmi, .bad_at = MID + 51, .bad_word = 0x100}, "tmds-bad-code",
               "a control word");
    }
    expect((struct wires){.bad_at = FIRST_PIXEL + 5, .bad_word = 0x155}, "tmds-bad-code", "x = 5");
    expect((struct wires){.hdmi = true, .bad_at = MID + 70, .bad_word = 0x100}, "tmds-bad-code",
           "data island");
    expect((struct wires){.hdmi = true, .bad_at = MID - 15, .bad_word = 0x100}, "tmds-bad-code",
           "guard band");
    expect((struct wires){.no_balance = true}, "tmds-disparity?", "DC balance");
}

TEST(crossed_lanes_are_named)
{
    BOTH
    {
        expect((struct wires){.hdmi = hdmi, .order = "210"}, "tmds-lane-order",
               "Blue and the syncs: on lane 2, not 0.");
        expect((struct wires){.hdmi = hdmi, .order = "102", .no_panel = true}, "tmds-lane-order",
               "on lane 1, not 0.");
    }
    expect((struct wires){.hdmi = true, .order = "021"}, "tmds-lane-order", "Green: on lane 2");
    expect((struct wires){.order = "021"}, "channel-swap", NULL);
}

TEST(inverted_pairs_are_named)
{
    static const char *const lanes[] = {"lane 0 ",  "lane 1 ",       "lanes 0 and 1",
                                        "lane 2 ",  "lanes 0 and 2", "lanes 1 and 2",
                                        "all three"};
    for (unsigned set = 1; set < 8; set++)
        BOTH expect((struct wires){.hdmi = hdmi, .words = true, .inverted = set, .pattern = "bars"},
                    "tmds-pair-inverted", lanes[set - 1]);
    expect((struct wires){.inverted = 1, .no_panel = true, .no_picture = true, .pattern = "bars"},
           "tmds-pair-inverted?", "seem to be");
    expect((struct wires){.pattern = "solid:0000fe", .words = true}, "", NULL);
}

TEST(bit_order_and_skew_are_named)
{
    BOTH
    {
        expect((struct wires){.hdmi = hdmi, .reversed = true}, "tmds-bit-order", "bit 9");
        expect((struct wires){.hdmi = hdmi, .reversed = true, .words = true}, "tmds-bit-order.",
               NULL);
        expect((struct wires){.hdmi = hdmi, .skew = 160}, "tmds-skew", "Lane 1 comes 20 bit times");
    }
}

TEST(a_lane_that_stops_is_named)
{
    BOTH for (int from = 0; from <= 2 * MID; from += MID)
    {
        expect((struct wires){.hdmi = hdmi, .stopped = 1, .from = from}, "tmds-lane-stopped",
               "lane 0");
        expect((struct wires){.hdmi = hdmi, .stopped = 6, .from = from, .words = true},
               "tmds-lane-stopped", "lanes 1 and 2");
        expect((struct wires){.hdmi = hdmi, .unknown = 4, .from = from, .words = true},
               "unknown-value", "lane 2");
    }
    expect((struct wires){.stopped = 7, .from = 2 * MID}, "tmds-lane-stopped", "all three");
    expect((struct wires){.stopped = 7}, "no-frame", NULL);
}

TEST(faults_of_the_clock_lane_are_named)
{
    expect((struct wires){.stopped = PNL_LVDS_CLOCK}, "tmds-clock", "dead");
    expect((struct wires){.stopped = PNL_LVDS_CLOCK, .from = 2 * MID}, "tmds-clock", "stops");
    expect((struct wires){.slip_every = 50, .slips = 999}, "tmds-clock", "keeps changing");
    expect((struct wires){.clock_eighths = 16}, "tmds-clock", "about 2 bit times");
    expect((struct wires){.clock_eighths = 160}, "tmds-clock", "about 20 bit times");
}

RUN_TESTS(T(the_words_for_pixels_are_those_that_an_encoder_makes), T(sound_links_pass),
          T(the_clock_may_have_any_phase), T(a_capture_may_begin_anywhere),
          T(pixels_that_look_like_guard_bands_are_pixels), T(a_bad_code_is_named),
          T(crossed_lanes_are_named), T(inverted_pairs_are_named), T(bit_order_and_skew_are_named),
          T(a_lane_that_stops_is_named), T(faults_of_the_clock_lane_are_named))
