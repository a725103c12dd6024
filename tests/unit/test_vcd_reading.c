/* The changes of a VCD, by the vector path and by the portable one, with and without a thread. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "formats/vcd/prefilter.h"
#include "random_run.h"
#include "support/platform.h"
#include "support/process.h"
#include "testing.h"

struct outcome {
    uint64_t digest;
    struct pnl_error error; /* Empty if it was read. */
};

/* Asserts that both paths agree. */
static struct outcome read_text(const char *text, size_t size)
{
    struct outcome outcomes[2] = {0};
    char path[32];
    const int descriptor = platform_memory_file();
    assert_int_equal(pwrite(descriptor, text, size, 0), size);
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    for (struct outcome *o = outcomes; o < outcomes + 2; o++) {
        setenv("PANELSIM_SIMD", o == outcomes ? "off" : "", true);
        if (random_run_read(path, &o->digest, &o->error))
            o->error = (struct pnl_error){""};
    }
    close(descriptor);
    assert_string_equal(outcomes[0].error.message, outcomes[1].error.message);
    assert_int_equal(outcomes[0].digest, outcomes[1].digest);
    return outcomes[0];
}

static const struct vcd_style styles[] = {
    {" ", "\n", "\n", 1, true},  {" ", "\n", "\n", 1, false},   {" ", "\r\n", "\r\n", 2, true},
    {" ", "\r", "\r", 7, true},  {" ", "\n\n", "\n", 8, false}, {" ", "\n", " ", 20, true},
    {"\t", "\n", "\n", 1, true}, {" ", " ", "\n", 1, true},     {"  ", " \n ", "\n", 3, true},
    {" ", "\t", "\n", 1, true}};

TEST(each_layout_gives_the_run)
{
    for (size_t i = 0; i < 2 * PNL_COUNT(styles); i++) {
        /* The long ones have several chunks, and are read ahead. */
        const struct random_run run = {i + 1, i % 4 ? 40 : 300, i % 2 ? 9000 : 200};
        char *text = NULL;
        size_t size = 0;
        FILE *file = must_open_text(&text, &size);
        const uint64_t digest = random_run_write_vcd(run, styles[i / 2], file);
        fclose(file);
        const struct outcome outcome = read_text(text, size);
        assert_string_equal(outcome.error.message, "");
        assert_int_equal(outcome.digest, digest);
        free(text);
    }
}

TEST(both_paths_agree_on_damaged_text)
{
    static const char likely[] = " \n\t\r#$bBrRsS01xzhluw-.!";
    uint64_t seed = 1;
    int failures = 0, count = case_count(2500);
    for (int i = 0; i < count; i++) {
        char *text = NULL;
        size_t size = 0;
        FILE *file = must_open_text(&text, &size);
        random_run_write_vcd((struct random_run){(uint64_t)i, 20, i % 50 ? 12 : 300}, styles[i % 3],
                             file);
        fclose(file);
        const int body = (int)(strstr(text, "\n#") - text);
        for (int n = random_between(&seed, 1, 2); n; n--)
            text[random_between(&seed, body, (int)size - 1)] =
                (char)(i % 2 ? random_between(&seed, 0, 255)
                             : likely[random_between(&seed, 0, sizeof likely - 2)]);
        failures += *read_text(text, size).error.message != '\0';
        free(text);
    }
    assert_in_range(failures, count / 10, count - count / 10);
}

TEST(bad_times_are_named)
{
    static const char *const cases[][2] = {
        {"#123456789\n1!\n#12345678x\n0!\n", ":4: '#12345678x' is not a time"},
        {"#200000000\n1!\n#100000001\n0!\n", ":4: time goes backwards here"},
        {"#10\n1!\n#11\n0!\n#\n1!\n", ":6: '#' is not a time"},
        {"#10\n1!\n#18446744073709551626\n0!\n", ":4: the time is past the limit"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        char *text = must_format(
            "$timescale 1fs $end $var wire 1 ! s0 $end $enddefinitions $end\n%s", cases[i][0]);
        assert_contains(read_text(text, strlen(text)).error.message, cases[i][1]);
        free(text);
    }
}

/* Otherwise the tests above would compare the portable path with itself. */
TEST(the_prefilter_takes_the_usual_layout)
{
    static struct prefilter filter = {.first_chars = {['%' % 16] = 1 << '%' / 16}};
    static char room[400] = "";
    char *slice = room + 128;
    snprintf(slice, 128, "%s", "1%\n#10\n0&\nb101 %a\r\n#20\nb1x %\nr1.5 &\n#30\n");
    setenv("PANELSIM_SIMD", "", true);
    if (!pnl_cpu_takes_vector_paths())
        skip();
    assert_true(prefilter_scan(&filter, slice, strlen(slice)));
    assert_int_equal(filter.count, 3);
    assert_true(filter.matches[0].is_binary && filter.matches[0].value == 1);
    assert_true(filter.matches[1].is_binary && filter.matches[1].value == 5);
    assert_false(filter.matches[2].is_binary);
    assert_int_equal(filter.matches[0].timestamp, 0);
    assert_memory_equal(slice + filter.matches[1].timestamp, "10\n", 3);
    assert_memory_equal(slice + filter.matches[1].code, "%a", 2);
    assert_string_equal(slice + filter.last_timestamp, "30\n");
}

RUN_TESTS(T(each_layout_gives_the_run), T(both_paths_agree_on_damaged_text), T(bad_times_are_named),
          T(the_prefilter_takes_the_usual_layout))
