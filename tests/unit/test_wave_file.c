/* What goes into a file of waves comes back, through zlib and through GTKWave's fst2vcd. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/text.h"
#include "commands/trace/trace.h"
#include "formats/fst/from_vcd.h"
#include "formats/fst/writer.h"
#include "fst_tools.h"
#include "support/process.h"
#include "testing.h"

enum { SIGNALS = WAVE_VALUE_BITS + 1 }; /* Each is as wide as its number; 0 is a real. */

static char path[32];

static FILE *open_scratch(void)
{
    snprintf(path, sizeof path, "/tmp/waves-XXXXXX");
    return fdopen(mkstemp(path), "w+");
}

/* The changes of each signal, in order, whatever the order of the signals at one time. */
struct digest {
    uLong crcs[SIGNALS];
    size_t changes;
};

static void digest_add(void *context, uint64_t time, unsigned signal, const char *value)
{
    struct digest *digest = context;
    assert_true(signal < SIGNALS);
    uLong *crc = &digest->crcs[signal];
    while (value[0] == value[1] && *value == 'x')
        value++;
    while (value[0] == '0' && value[1] && value[1] != '.')
        value++;
    *crc = crc32(crc32(*crc, (const void *)&time, sizeof time), (const void *)value,
                 (uInt)strlen(value));
    digest->changes++;
}

static void put_random_change(struct wave_file *waves, uint64_t *seed, int64_t time,
                              struct digest *digest)
{
    /* Those of 7 bits and more are mostly left alone, so that they have long waits. */
    const unsigned signal = (unsigned)random_between(seed, 0, random_between(seed, 0, 40) ? 6 : 24);
    const uint32_t value = (uint32_t)random_between(seed, 0, (1 << (signal ? signal : 12)) - 1);
    char text[32] = "";
    if (!signal) {
        wave_file_real(waves, 0, value / 8.0 - 9);
        snprintf(text, sizeof text, "%.9g", value / 8.0 - 9);
    } else if (random_between(seed, 0, 50) == 0) {
        wave_file_unknown(waves, signal);
        *text = 'x';
    } else {
        wave_file_value(waves, signal, value);
        for (unsigned i = 0; i < signal; i++)
            text[i] = (char)('0' + (value >> (signal - 1 - i) & 1));
    }
    digest_add(digest, (uint64_t)time, signal, text);
}

static struct wave_file *start_waves(FILE *file, enum wave_format format)
{
    struct wave_file *waves = wave_file_start(file, format, "", "$end\n#1", NULL);
    wave_file_scope(waves, false, "top");
    for (unsigned width = 0; width < SIGNALS; width++)
        assert_int_equal(wave_file_declare(waves, (char[]){(char)('a' + width), 0}, width), width);
    wave_file_scope(waves, true, NULL);
    return waves;
}

/* Time goes in steps of every size, past 2^62 ps. */
static struct digest write_random(enum wave_format format)
{
    FILE *file = open_scratch();
    struct wave_file *waves = start_waves(file, format);
    struct digest digest = {0};
    uint64_t seed = 3;
    for (int64_t time = 0, i = 0; i < 150000; i++) {
        wave_file_time(waves, time);
        wave_file_time(waves, time - 5);
        for (int left = random_between(&seed, 0, 3); left--;)
            put_random_change(waves, &seed, time, &digest);
        time += i > 100000 && i % 500 == 0 && time < 1LL << 62
                    ? time / 4
                    : random_between(&seed, 0, 1 << random_between(&seed, 0, i < 3000 ? 12 : 25));
    }
    assert_true(wave_file_finish(waves, "", NULL));
    fclose(file);
    return digest;
}

typedef void change_fn(void *context, uint64_t time, unsigned signal, const char *value);

static char definitions[2000]; /* With a space for each run of white space. */

/* Removes the file. Returns its last time. fst2vcd gives the signals their codes from "!" up. */
static uint64_t read_fst(change_fn *take, void *context)
{
    char *vcd = run_fst2vcd(path), *rest = NULL;
    const char *word = strtok_r(vcd, " \t\n", &rest);
    uint64_t time = 0;
    unlink(path);
    *definitions = '\0';
    for (; word && strcmp(word, "$enddefinitions") != 0; word = strtok_r(NULL, " \t\n", &rest))
        pnl_append(definitions, sizeof definitions, "%s ", word);
    assert_non_null(word);
    for (char *line; (line = strtok_r(NULL, "\n", &rest));) {
        if (*line == '#') {
            time = strtoull(line + 1, NULL, 10);
        } else if (*line != '$') {
            const size_t length = strlen(line);
            const unsigned signal = (unsigned)(line[length - 1] - '!');
            const bool is_scalar = length == 2;
            line[length - 2 + is_scalar] = '\0';
            take(context, time, signal, line + !is_scalar);
        }
    }
    free(vcd);
    return time;
}

TEST(a_vcd_has_every_change)
{
    const struct digest written = write_random(WAVE_VCD);
    struct digest read = {0};
    gzFile file = gzopen(path, "r");
    unlink(path);
    char line[64];
    for (uint64_t time = 0; gzgets(file, line, sizeof line);) {
        const size_t length = strlen(line);
        const unsigned signal = (unsigned)(line[length - 2] - '%');
        const bool is_scalar = length == 3;
        if (*line == '#') {
            const uint64_t next = strtoull(line + 1, NULL, 10);
            assert_true(next > time || (!next && !read.changes));
            time = next;
        } else if (*line != '$') {
            line[length - 3 + is_scalar] = '\0';
            digest_add(&read, time, signal, line + !is_scalar);
        }
    }
    assert_int_equal(gzclose(file), Z_OK);
    assert_memory_equal(&read, &written, sizeof read);
}

TEST(an_fst_has_every_change)
{
    skip_without("fst2vcd");
    const struct digest written = write_random(WAVE_FST);
    struct digest read = {0};
    struct fst_parts parts = fst_parts_load(path);
    const uint64_t end = read_fst(digest_add, &read);
    assert_true(end > 1ULL << 62);
    assert_int_equal(fst_parts_number(&parts.header, FST_PARTS_END_TIME_AT), end);
    fst_parts_free(&parts);
    assert_contains(definitions, "$timescale 1ps $end");
    assert_memory_equal(&read, &written, sizeof read);
}

static void print_change(void *file, uint64_t time, unsigned signal, const char *value)
{
    if (signal != 1)
        fprintf(file, "%llu:%u=%s ", (unsigned long long)time, signal + 1, value);
}

/* Of all but the second signal. */
static void assert_changes(const char *expected)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    read_fst(print_change, file);
    fclose(file);
    assert_string_equal(text, expected);
    free(text);
}

/* fst2vcd shows the values that a block starts with only for the first block, and only if that
 * begins before its first time. Returns how many blocks there were. */
static size_t keep_only_the_last_block(void)
{
    struct fst_parts parts = fst_parts_load(path), last = parts;
    assert_int_equal(fst_parts_number(&parts.header, FST_PARTS_BLOCK_COUNT_AT), parts.block_count);
    last.blocks[0] = parts.blocks[parts.block_count - 1];
    last.block_count = 1;
    buffer_set_u64(&last.blocks[0], FST_PARTS_BEGIN_TIME_AT, 0);
    fst_parts_save(&last, path);
    fst_parts_free(&parts);
    return parts.block_count;
}

TEST(a_later_block_starts_with_the_values_so_far)
{
    skip_without("fst2vcd");
    FILE *file = open_scratch();
    struct wave_file *waves = wave_file_start(file, WAVE_FST, "", "", NULL);
    const unsigned widths[] = {0, 1, 1, 1, 11, 11, 4};
    const int64_t end = FST_BLOCK_SIZE / 2 + 1000;
    for (size_t i = 0; i < PNL_COUNT(widths); i++)
        wave_file_declare(waves, "s", widths[i]);
    wave_file_time(waves, 0);
    wave_file_real(waves, 0, 2.5);
    wave_file_value(waves, 2, 1);
    wave_file_unknown(waves, 3);
    wave_file_value(waves, 4, 1);
    wave_file_unknown(waves, 5);
    for (int64_t time = 1; time <= end; time++) {
        wave_file_time(waves, time);
        wave_file_value(waves, time == 900 ? 4 : 1, time == 900 ? 0x603 : (uint32_t)time % 2);
    }
    assert_true(wave_file_finish(waves, "", NULL));
    fclose(file);
    assert_in_range(keep_only_the_last_block(), 2, 3);
    assert_changes("0:1=2.5 0:3=1 0:4=x 0:5=11000000011 0:6=xxxxxxxxxxx 0:7=xxxx ");
}

/* GTKWave would take a reference to a reference, but Surfer's reader does not. */
TEST(identical_signals_all_refer_to_the_first)
{
    enum { ALIKE = 40 };
    FILE *file = tmpfile();
    struct wave_file *waves = wave_file_start(file, WAVE_FST, "", "", NULL);
    uint8_t bytes[4096], index[2 * (ALIKE - 1)];
    for (size_t i = 0; i < sizeof index; i++)
        index[i] = i % 2;
    for (unsigned i = 0; i < ALIKE; i++)
        wave_file_declare(waves, "s", 8);
    wave_file_time(waves, 0);
    for (unsigned i = 0; i < ALIKE; i++)
        wave_file_value(waves, i, 77);
    assert_true(wave_file_finish(waves, "", NULL));
    rewind(file);
    assert_non_null(memmem(bytes, fread(bytes, 1, sizeof bytes, file), index, sizeof index));
    fclose(file);
}

TEST(a_full_disk_is_reported)
{
    for (enum wave_format format = WAVE_VCD; format <= WAVE_FST; format++) {
        FILE *file = fopen("/dev/full", "w");
        struct wave_file *waves = start_waves(file, format);
        struct pnl_error error;
        uint64_t seed = 1;
        for (int64_t time = 0; time < 200000; time++) {
            wave_file_time(waves, time);
            wave_file_value(waves, 20, (uint32_t)random_between(&seed, 0, 0xfffff));
        }
        assert_false(wave_file_finish(waves, "waves", &error));
        assert_string_equal(error.message, "cannot write waves: No space left on device");
        fclose(file);
    }
}

static bool convert(const char *vcd, FILE *fst, struct pnl_error *error)
{
    FILE *text = tmpfile();
    fputs(vcd, text);
    rewind(text);
    const bool ok = vcd_to_fst(fileno(text), fst, "waves", error);
    assert_int_equal(lseek(fileno(text), 0, SEEK_CUR), strlen(vcd));
    fclose(text);
    fclose(fst);
    return ok;
}

static const char simulators_vcd[] =
    "$date\n today $end $timescale\n 10 fs\n$end $scope begin g[0] $end\n"
    "$var reg 10 ! v [9:0] $end $var wire 1 \" w $end $var real 1 !! r $end\n"
    "$var wire 10 ! again [9:0] $end $var wire 1 $ s $end $upscope $end\n"
    "$enddefinitions $end $dumpvars bx1 ! $end\n#5 b10 ! #6 U$ $comment 1$ $end\n"
    "#7 r-1e3 !! #8 bZ0 ! #8 #9 $dumpoff x$ $end #10 1? #11 b1 !";

TEST(a_simulators_vcd_becomes_an_fst)
{
    skip_without("fst2vcd");
    assert_true(convert(simulators_vcd, open_scratch(), NULL));
    struct fst_parts parts = fst_parts_load(path);
    assert_int_equal(fst_parts_number(&parts.header, FST_PARTS_VARIABLE_COUNT_AT), 5);
    assert_int_equal(fst_parts_number(&parts.header, FST_PARTS_SIGNAL_COUNT_AT), 4);
    fst_parts_free(&parts);
    assert_changes("0:1=xxxxxxxxx1 5:1=0000000010 6:4=u 7:3=-1000 8:1=zzzzzzzzz0 9:4=x ");
    assert_contains(definitions,
                    "$timescale 10fs $end $scope begin g[0] $end "
                    "$var reg 10 ! v [9:0] $end $var wire 1 \" w $end $var real 64 # r $end "
                    "$var wire 10 ! again [9:0] $end $var wire 1 $ s $end $upscope $end");

    assert_true(convert("", open_scratch(), NULL));
    assert_changes("");
}

TEST(a_vcd_that_is_cut_in_its_header_keeps_its_first_signals)
{
    assert_true(
        convert("$var wire 1 ! a $end\n$var wire 1 \" b $end\n$var wi", open_scratch(), NULL));
    struct fst_parts parts = fst_parts_load(path);
    assert_int_equal(fst_parts_number(&parts.header, FST_PARTS_SIGNAL_COUNT_AT), 2);
    fst_parts_free(&parts);
    unlink(path);
}

/* A line of several reads, then lines that straddle the ends of reads. */
TEST(a_conversion_takes_lines_of_any_length)
{
    enum { DIGITS = 3 << 20, IDLE_LINES = 50000 };
    char *vcd = NULL;
    size_t size = 0;
    skip_without("fst2vcd");
    FILE *text = must_open_text(&vcd, &size);
    fprintf(text, "$var wire 4 ! v $end\n$enddefinitions $end\n#1\nb%0*d !\n", DIGITS, 101);
    for (int i = 0; i < IDLE_LINES; i++)
        fputs("b1111 1!\n", text); /* An undeclared code. Split, it would set v to 1. */
    fputs("#2\nb11 !\n", text);
    fclose(text);
    assert_true(convert(vcd, open_scratch(), NULL));
    free(vcd);
    assert_changes("1:1=0101 2:1=0011 ");
}

TEST(a_conversion_that_fails_says_why)
{
    struct pnl_error error;
    assert_false(convert(simulators_vcd, fopen("/dev/full", "w"), &error));
    assert_string_equal(error.message, "cannot write waves: No space left on device");
    assert_false(convert("$var wire 99999999999 ! huge $end #0 ", tmpfile(), &error));
    assert_contains(error.message, "huge");
}

/* Random samples, in which few or many bits change. Returns the file's CRC. */
static uLong trace_random(const char *settings, bool with_model, const char *simd)
{
    enum { CLOCKS = 3000, WORDS = 4 * (2 * CLOCKS + 1) };
    static uint64_t samples[WORDS];
    uint64_t seed = 5;
    for (size_t i = 4; i < WORDS; i++) {
        samples[i] = samples[i - 4];
        for (int flips = random_between(&seed, 0, i % 400 < 200 ? 1 : 40); flips--;)
            samples[i] ^= 1ULL << random_between(&seed, 0, 63);
    }
    const struct pnl_link link = signal_of("40 32 36 40 48 6 7 8 10", settings, "bars").link;
    const struct clocks clocks = {.pixel = {200000000, 0}, .link = {310000000, 77}};
    const struct block rtl = {.end = {.pixel_edges = 2 * (uint64_t)CLOCKS,
                                      .link_edges = link.kind == PNL_LINK_PARALLEL ? 0 : 9300},
                              .samples = {samples, samples + 8}},
                       model = {.samples = {samples + 40, samples + 80}};
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&bytes, &size);
    struct wave_file *waves = wave_file_start(file, WAVE_VCD, "", "", NULL);
    struct trace trace;
    setenv("PANELSIM_SIMD", simd, 1);
    trace_declare(&trace, waves, &link, with_model);
    trace_block(&trace, &clocks, &rtl, &model, 3000, 9000000);
    trace_blank(&trace, true);
    trace_block(&trace, &clocks, &rtl, &model, 9500000, INT64_MAX);
    assert_true(wave_file_finish(waves, "", NULL));
    fclose(file);
    assert_true(size > 10000);
    const uLong crc = crc32(0, (uint8_t *)bytes, (uInt)size);
    free(bytes);
    return crc;
}

TEST(both_paths_find_the_same_changes)
{
    const char *links[] = {"link=parallel", "link=lvds mapping=jeida-18",
                           "link=lvds mapping=vesa-30 dual=on", "link=edp lanes=1",
                           "link=edp lanes=4"};
    for (size_t i = 0; i < 2 * PNL_COUNT(links); i++)
        assert_int_equal(trace_random(links[i / 2], i % 2, ""),
                         trace_random(links[i / 2], i % 2, "off"));
}

RUN_TESTS(T(a_vcd_has_every_change), T(an_fst_has_every_change),
          T(a_later_block_starts_with_the_values_so_far),
          T(identical_signals_all_refer_to_the_first), T(a_full_disk_is_reported),
          T(a_simulators_vcd_becomes_an_fst),
          T(a_vcd_that_is_cut_in_its_header_keeps_its_first_signals),
          T(a_conversion_takes_lines_of_any_length), T(a_conversion_that_fails_says_why),
          T(both_paths_find_the_same_changes))
