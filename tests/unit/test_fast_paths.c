/* Each short way gives what the long way gives. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/crc32.h"
#include "formats/stream/text.h"
#include "testing.h"
#include "vpanel/state.h"

TEST(both_paths_of_the_crc_equal_zlib)
{
    struct pnl_crc32 crc32;
    uint8_t bytes[1100];
    uint64_t seed = 1;
    pnl_crc32_init(&crc32);
    assert_int_equal(pnl_crc32_add(&crc32, 0, "123456789", 9), 0xcbf43926);
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)random_between(&seed, 0, 255);
    for (int path = crc32.vector; path >= 0; path--) {
        crc32.vector = path;
        for (size_t count = 0; count <= 1024; count++) {
            const uint8_t *from = bytes + random_between(&seed, 0, 63);
            const uint32_t before = (uint32_t)random_between(&seed, 0, INT32_MAX - 1) * 3;
            assert_int_equal(pnl_crc32_add(&crc32, before, from, count),
                             crc32_z(before, from, count));
        }
    }
}

TEST(the_environment_turns_the_vector_paths_off)
{
    setenv("PANELSIM_SIMD", "off", 1);
    assert_false(pnl_cpu_takes_vector_paths());
    unsetenv("PANELSIM_SIMD");
}

static void assert_row(enum pnl_stream_kind kind, const char *link, uint64_t first, uint64_t second,
                       const char *text)
{
    const struct pnl_signal signal = signal_of("50 128 136 152 176 24 27 29 34", link, "bars");
    char *row = malloc(LONGEST_ROW);
    *stream_text_rows(row, kind, &signal.link, (uint64_t[]){first, second}, 1) = 0;
    assert_string_equal(row, text);
    free(row);
}

TEST(stream_rows_are_hexadecimal)
{
    assert_row(PNL_STREAM_PIXEL, "link=parallel bpc=8", 5ULL << 32 | pnl_rgb(0x09, 0xa0, 0xff), 0,
               "1 0 1 09 a0 ff\n");
    assert_row(PNL_STREAM_PIXEL, "link=parallel bpc=10", 2ULL << 32 | pnl_rgb(0x3ff, 0x0a9, 0x19a),
               0, "0 1 0 3ff 0a9 19a\n");
    assert_row(PNL_STREAM_LVDS, "link=lvds mapping=jeida-18", 0x7f | 0x0a << 7 | 0x19 << 14, 0,
               "7f 0a 19\n");
    assert_row(PNL_STREAM_LVDS, "link=lvds mapping=vesa-30 dual=on", 0x5bULL << 28 | 0x3c << 21,
               0x7ffffffff, "00 00 00 3c 5b 7f 7f 7f 7f 7f\n");
    assert_row(PNL_STREAM_EDP, "link=edp lanes=1", 0x1bc, 0, "1bc\n");
    assert_row(PNL_STREAM_EDP10, "link=edp lanes=4", 0x03ff017c00090283, 0, "283 009 17c 3ff\n");
}

/* A sample for each bit, with the clock word 1100011. */
static uint64_t *serialize(const struct pnl_signal *signal, size_t *count)
{
    const unsigned links = 1 + signal->link.lvds.dual;
    size_t words = 0;
    uint64_t *rows = stream_rows(PNL_STREAM_LVDS, signal, 3, &words);
    uint64_t *samples = calloc(*count = 7 * words, sizeof *samples);
    for (size_t i = 0; i < *count; i++)
        for (unsigned link = 0; link < links; link++) {
            uint64_t pins = "1100011"[i % 7] == '1' ? PNL_LVDS_CLOCK : 0;
            for (unsigned lane = 0; lane < 5; lane++)
                pins |= (rows[i / 7 * links + link] >> (7 * lane + 6 - i % 7) & 1) << lane;
            samples[i] |= pins << link * PNL_LVDS_SECOND_LINK;
        }
    free(rows);
    return samples;
}

/* Flips bits, holds the pins still, or drops a sample. */
static void damage(uint64_t *samples, size_t count, unsigned width, uint64_t *seed)
{
    for (int faults = random_between(seed, -2, 6); faults > 0; faults--) {
        const size_t at = (size_t)random_between(seed, 1, (int32_t)count - 2);
        const int kind = random_between(seed, 0, 3);
        if (kind < 2)
            samples[at] ^= 1ULL << random_between(seed, 0, (int32_t)width - 1);
        else if (kind == 2)
            memmove(samples + at, samples + at + 1, (count - at - 1) * sizeof *samples);
        for (size_t i = at; kind == 3 && i < count && i < at + at % 900; i++)
            samples[i] = samples[at - 1];
    }
}

/* Returns whether they passed. */
static bool assert_same_verdicts(struct pnl_vpanel *const panels[2])
{
    static struct pnl_verdict verdicts[2];
    const struct pnl_verdict *a = &verdicts[0], *b = &verdicts[1];
    for (int i = 0; i < 2; i++)
        assert_true(pnl_vpanel_finish(panels[i], &verdicts[i], NULL));
    assert_int_equal(panels[0]->samples, panels[1]->samples);
    assert_int_equal(panels[0]->tracker.status.frame_crc, panels[1]->tracker.status.frame_crc);
    assert_int_equal(a->passed, b->passed);
    assert_int_equal(a->frames, b->frames);
    assert_int_equal(a->findings.count, b->findings.count);
    for (size_t i = 0; i < a->findings.count; i++) {
        assert_string_equal(a->findings.items[i].message, b->findings.items[i].message);
        assert_int_equal(a->findings.items[i].time_ps, b->findings.items[i].time_ps);
        assert_int_equal(a->findings.items[i].count, b->findings.items[i].count);
    }
    pnl_vpanel_free(panels[0]);
    pnl_vpanel_free(panels[1]);
    return a->passed;
}

static void assert_same_samplers(struct pnl_vpanel *const panels[2])
{
    const struct pnl_lvds_sampler *a = &panels[0]->sampler, *b = &panels[1]->sampler;
    for (int link = 0; link < 2; link++) {
        struct pnl_lvds_clock_lane lane = a->lanes[link];
        lane.cursor = b->lanes[link].cursor; /* The short way keeps less history. */
        assert_memory_equal(&lane, &b->lanes[link], sizeof lane);
    }
    assert_int_equal(a->word_ps, b->word_ps);
    assert_int_equal(a->pending_ps, b->pending_ps);
    assert_int_equal(a->periods, b->periods);
    assert_int_equal(a->steady_run, b->steady_run);
    assert_memory_equal(&a->skew, &b->skew, sizeof a->skew);
    assert_memory_equal(&panels[0]->words.clock, &panels[1]->words.clock,
                        sizeof(struct pnl_clock_monitor));
    assert_int_equal(panels[0]->tracker.status.last_line_ps,
                     panels[1]->tracker.status.last_line_ps);
}

static struct pnl_vpanel *panel_for(const struct pnl_signal *signal)
{
    return pnl_vpanel_new(&(struct pnl_vpanel_setup){.link = signal->link,
                                                     .mode = &signal->mode,
                                                     .content = &signal->content,
                                                     .second_clock = true},
                          NULL);
}

TEST(lvds_samples_in_blocks_are_judged_as_single_ones)
{
    static const char *const links[] = {"link=lvds mapping=jeida-18",
                                        "link=lvds mapping=vesa-24 dual=on",
                                        "link=lvds mapping=jeida-30 mirror=on"};
    int passes = 0, cases = case_count(60), shortened = 0;
    for (int number = 0; number < cases; number++) {
        uint64_t seed = 1 + (uint64_t)number;
        struct pnl_signal signal = signal_of("50 256 264 280 304 24 27 29 34", links[number % 3],
                                             number % 2 ? "noise" : "testcard");
        signal.mode.clock_hz = random_between(&seed, 5000000, 200000000);
        const struct pnl_clock bits = {
            (uint64_t)signal.mode.clock_hz * (signal.link.lvds.dual ? 7 : 14), 1000};
        struct pnl_vpanel *const panels[] = {panel_for(&signal), panel_for(&signal)};
        size_t count = 0;
        uint64_t *samples = serialize(&signal, &count);
        damage(samples, count, 14, &seed);
        for (size_t at = 0, block; at < count; at += block) {
            block = (size_t)random_between(&seed, 1, random_between(&seed, 0, 1) ? 60 : 6000);
            block = block < count - at ? block : count - at;
            pnl_vpanel_lvds_samples(panels[0], pnl_clock_walk_from(&bits, 2 * at, 2), samples + at,
                                    block);
            for (size_t i = at; i < at + block; i++)
                pnl_vpanel_lvds_pins(panels[1], pnl_clock_time(&bits, 2 * i), (unsigned)samples[i],
                                     0);
            assert_same_samplers(panels);
        }
        shortened += panels[0]->sampler.changes < panels[1]->sampler.changes;
        passes += assert_same_verdicts(panels);
        free(samples);
    }
    assert_in_range(passes, cases / 8, cases - cases / 8);
    assert_in_range(shortened, cases / 2, cases);
}

TEST(edp_codes_in_blocks_are_judged_as_single_ones)
{
    static const char *const links[] = {"link=edp lanes=1 rate=hbr", "link=edp lanes=2 rate=hbr",
                                        "link=edp lanes=4 rate=hbr"};
    int passes = 0, cases = case_count(30);
    for (int number = 0; number < cases; number++) {
        uint64_t seed = 1 + (uint64_t)number;
        const struct pnl_signal signal =
            signal_of("50 128 144 160 200 24 27 29 34", links[number % 3], "noise");
        const struct pnl_clock symbols = {270000000, 0};
        struct pnl_clock_walk time = pnl_clock_walk_from(&symbols, 0, 1);
        struct pnl_vpanel *const panels[] = {panel_for(&signal), panel_for(&signal)};
        size_t count = 0;
        uint64_t *rows = stream_rows(PNL_STREAM_EDP10, &signal, 3, &count);
        damage(rows, count, 10, &seed);
        for (size_t at = 0; at < count; at += 500)
            pnl_vpanel_edp_code_rows(panels[0], &time, rows + at,
                                     count - at < 500 ? count - at : 500);
        for (size_t i = 0; i < count; i++)
            pnl_vpanel_edp_codes(panels[1], pnl_clock_time(&symbols, i), rows[i], 0);
        passes += assert_same_verdicts(panels);
        free(rows);
    }
    assert_in_range(passes, 1, cases - 1);
}

RUN_TESTS(T(both_paths_of_the_crc_equal_zlib), T(the_environment_turns_the_vector_paths_off),
          T(stream_rows_are_hexadecimal), T(lvds_samples_in_blocks_are_judged_as_single_ones),
          T(edp_codes_in_blocks_are_judged_as_single_ones))
