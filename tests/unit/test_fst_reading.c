/* FSTs that GTKWave's vcd2fst writes, whole and damaged. */
#include <fcntl.h>
#include <lz4.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "formats/dump/dump.h"
#include "fst_tools.h"
#include "random_run.h"
#include "support/process.h"
#include "testing.h"

static char path[32];
static struct pnl_error error;

/* For vcd2fst to write. */
static void new_file(void)
{
    skip_without("vcd2fst");
    snprintf(path, sizeof path, "/tmp/panelsim-fst-XXXXXX");
    assert_int_equal(close(mkstemp(path)), 0);
}

TEST(each_compression_gives_the_run)
{
    static const struct fst_style styles[] = {
        {"-Z", 10}, {"-F", 1}, {"-4", 20}, {"-4", 1}, {"-4 -c", 1}};
    new_file();
    for (size_t i = 0; i < 2 * PNL_COUNT(styles); i++) {
        const struct random_run run = {i + 1, i % 3 ? 40 : 300, i % 2 ? 40000 : 100};
        const uint64_t written = random_run_write_fst(run, styles[i / 2], path);
        uint64_t read = 0;
        if (!random_run_read(path, &read, &error))
            fail_msg("%s", error.message);
        assert_int_equal(read, written);
    }
    unlink(path);
}

TEST(any_cut_is_refused)
{
    static const struct fst_style styles[] = {{"-4", 2}, {"-4 -c", 1}};
    new_file();
    for (size_t i = 0; i < PNL_COUNT(styles); i++) {
        uint64_t digest = random_run_write_fst((struct random_run){1, 8, 80}, styles[i], path);
        assert_true(random_run_read(path, &digest, &error));
        const int descriptor = open(path, O_RDWR);
        for (off_t size = lseek(descriptor, 0, SEEK_END); size-- > 0;) {
            assert_int_equal(ftruncate(descriptor, size), 0);
            assert_false(random_run_read(path, &digest, &error));
        }
        close(descriptor);
    }
    unlink(path);
}

/* Most of the format has no checksum, so other values may come of it, but nothing worse. */
TEST(damage_does_no_harm)
{
    static const struct fst_style styles[] = {{"-Z", 1}, {"-F", 1}, {"-4", 5}};
    uint64_t seed = 1, digest = 0;
    new_file();
    for (size_t i = 0; i < PNL_COUNT(styles); i++) {
        random_run_write_fst((struct random_run){i, 18, 150}, styles[i], path);
        const int descriptor = open(path, O_RDWR), size = (int)lseek(descriptor, 0, SEEK_END);
        int refusals = 0;
        for (int at = 0; at < size; at++) {
            uint8_t sound = 0, broken = (uint8_t)random_between(&seed, 0, 255);
            assert_true(pread(descriptor, &sound, 1, at) == 1 &&
                        pwrite(descriptor, &broken, 1, at) == 1);
            refusals += !random_run_read(path, &digest, &error);
            assert_int_equal(pwrite(descriptor, &sound, 1, at), 1);
        }
        assert_true(refusals > size / 10);
        close(descriptor);
    }
    unlink(path);
}

static void add_to_sum(void *context, const struct changes *changes)
{
    uint64_t *sum = context;
    *sum = *sum * 31 + changes->channels[0].value;
}

/* Returns the size of the file. Its one chain has 9 bytes a step, of random values that repeat. */
static off_t check_fastlz_chain(int steps, int period)
{
    char *vcd = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&vcd, &size);
    uint64_t written = 0, read = 0, seed = 0;
    fputs("$timescale 1ps $end\n$var wire 64 ! v $end\n$enddefinitions $end\n", file);
    for (int step = 0; step < steps; step++) {
        uint64_t value = 0;
        seed = step % period ? seed : 1;
        fprintf(file, "#%d\nb", step);
        for (int i = 0; i < 64; i++) {
            value = value << 1 | (uint64_t)random_between(&seed, 0, 1);
            fputc(value & 1 ? '1' : '0', file);
        }
        fputs(" !\n", file);
        written = written * 31 + value;
    }
    fclose(file);
    run_vcd2fst(vcd, "-F", path);
    free(vcd);

    struct dump dump;
    struct changes changes;
    struct stat status;
    assert_true(dump_open_file(&dump, path, (struct dump_hints){0}, &error));
    changes_init(&changes, 1, add_to_sum, &read);
    changes_watch(&changes, tap_whole(dump.signals.nets), 0, 0);
    for (bool more = true; more;)
        assert_true(dump_read(&dump, &changes, &more, &error));
    changes_free(&changes);
    dump_close(&dump);
    assert_int_equal(read, written);
    assert_int_equal(stat(path, &status), 0);
    return status.st_size;
}

/* A chain of 64 KiB gets level 2. The sizes show that the repeats were found, which past 8 KiB only
 * a far match can do. */
TEST(fastlz_is_read_at_both_levels)
{
    new_file();
    assert_in_range(check_fastlz_chain(7000, 900), 8 * 900, 12 * 900);
    assert_in_range(check_fastlz_chain(8000, 900), 8 * 900, 12 * 900);
    assert_in_range(check_fastlz_chain(8000, 2000), 8 * 2000, 12 * 2000);
    unlink(path);
}

static char seen[200];

static void note_step(void *context, const struct changes *changes)
{
    const size_t *count = context;
    pnl_append(seen, sizeof seen, "%lld:", (long long)changes->time_ps);
    for (const struct channel *c = changes->channels; c < changes->channels + *count; c++)
        pnl_append(seen, sizeof seen, c->unknown ? "x" : "%x", (unsigned)c->value);
    pnl_append(seen, sizeof seen, " ");
}

/* The nets, then "PS:VALUES " for each step, then where it ends. Or else the error. */
static const char *read_and_remove(void)
{
    struct dump dump;
    struct changes changes;
    *seen = '\0';
    bool ok = dump_open_file(&dump, path, (struct dump_hints){0}, &error);
    changes_init(&changes, dump.signals.net_count, note_step, &dump.signals.net_count);
    for (size_t i = 0; ok && i < dump.signals.net_count; i++) {
        const struct net *net = &dump.signals.nets[i];
        pnl_append(seen, sizeof seen, "%s.%s ", net->scope, net->name);
        changes_watch(&changes, tap_whole(net), i, 0);
    }
    for (bool more = true; ok && more;)
        ok = dump_read(&dump, &changes, &more, &error);
    pnl_append(seen, sizeof seen, "%lld", (long long)changes.time_ps);
    changes_free(&changes);
    dump_close(&dump);
    unlink(path);
    return ok ? seen : error.message;
}

/* The scope t has the bits a and b, with the codes ! and ", and then `definitions`. */
static void convert(const char *writer, const char *timescale, const char *definitions,
                    const char *changes)
{
    new_file();
    char *vcd = must_format("$version %s $end\n$timescale %s $end\n$scope module t $end\n"
                            "$var wire 1 ! a $end\n$var wire 1 \" b $end\n"
                            "%s$upscope $end\n$enddefinitions $end\n%s",
                            writer, timescale, definitions, changes);
    run_vcd2fst(vcd, "-4", path);
    free(vcd);
}

/* A VCD has no directions, so this one is put into the hierarchy, which is compressed again. */
static void make_a_an_input(void)
{
    enum { COMPRESSED_AT = 17, DIRECTION_AT = 6, INPUT = 1 };
    char plain[200], compressed[LZ4_COMPRESSBOUND(sizeof plain)];
    struct fst_parts parts = fst_parts_load(path);
    struct buffer *section = &parts.hierarchy;
    const int size = LZ4_decompress_safe((char *)section->start + COMPRESSED_AT, plain,
                                         (int)buffer_size(section) - COMPRESSED_AT, sizeof plain);
    assert_true(size > DIRECTION_AT);
    assert_memory_equal(plain + DIRECTION_AT, "\0a", 3);
    plain[DIRECTION_AT] = INPUT;
    section->at = section->start + COMPRESSED_AT;
    buffer_bytes(section, compressed,
                 (size_t)LZ4_compress_default(plain, compressed, size, sizeof compressed));
    buffer_set_u64(section, 1, buffer_size(section) - 1);
    fst_parts_save(&parts, path);
    fst_parts_free(&parts);
}

/* The writer stores b's changes as a reference to a's. */
TEST(aliases_and_identical_signals_share_their_changes)
{
    convert("Icarus Verilog", "1ps",
            "$var wire 1 \" c $end\n$var parameter 1 # left_out $end\n"
            "$var enum 4 $ \\d [3:0] $end\n",
            "#0\n1!\n1\"\n#1\n0!\n0\"\n#2\n1!\n1\"\nb1100 $\n");
    make_a_an_input();
    assert_string_equal(read_and_remove(), "t.a t.b t.c t.d 0:111x 1:000x 2:111c 2");
}

/* It is known by the writer's name, and by having directions. */
TEST(verilators_signals_come_as_in_its_vcd)
{
    static const struct {
        const char *writer;
        bool has_directions;
        const char *result;
    } cases[] = {{"fstWriter", true, "t.a t.b t.x.p t.y.p 0:xxx1 0"},
                 {"Generated by VerilatedFst", true, "t.a t.b t.x.p t.y.p 0:xxx1 0"},
                 {"fstWriter", false, "t.a t.b t.y.p t.x.p 0:xx1x 0"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        convert(cases[i].writer, "1ps",
                "$scope module y $end\n$var parameter 1 # p $end\n$upscope $end\n"
                "$scope module x $end\n$var parameter 1 $ p $end\n$upscope $end\n",
                "#0\n1#\n");
        if (cases[i].has_directions)
            make_a_an_input();
        assert_string_equal(read_and_remove(), cases[i].result);
    }
}

TEST(values_from_before_the_first_time_count)
{
    convert("any", "1ns", "", "1!\n#5\n0\"\n#9\n");
    assert_string_equal(read_and_remove(), "t.a t.b 0:1x 5000:10 9000");
}

TEST(values_that_a_later_block_starts_with_are_no_changes)
{
    convert("any", "1ps", "", "#0\n1!\n#5\n");
    struct fst_parts first = fst_parts_load(path);
    unlink(path);
    convert("any", "1ps", "", "1!\n#5\n#9\n0\"\n");
    struct fst_parts both = fst_parts_load(path);
    buffer_set_u64(&both.blocks[0], FST_PARTS_BEGIN_TIME_AT, 5);
    both.blocks[both.block_count++] = both.blocks[0];
    both.blocks[0] = first.blocks[--first.block_count];
    fst_parts_save(&both, path);
    fst_parts_free(&both);
    fst_parts_free(&first);
    assert_string_equal(read_and_remove(), "t.a t.b 0:1x 9:10 9");
}

TEST(the_last_time_may_be_only_in_the_header)
{
    convert("any", "1ns", "", "#5\n1!\n");
    struct fst_parts parts = fst_parts_load(path);
    buffer_set_u64(&parts.header, FST_PARTS_END_TIME_AT, 9);
    fst_parts_save(&parts, path);
    fst_parts_free(&parts);
    assert_string_equal(read_and_remove(), "t.a t.b 5000:1x 9000");
}

TEST(times_have_limits)
{
    static const struct {
        const char *timescale, *changes, *result;
    } cases[] = {{"1fs", "#0\n1!\n#1500\n0!\n", " 2:0x 2"},
                 {"100s", "#0\n1!\n#3\n0!\n", " 300000000000000:0x "},
                 {"1s", "#0\n1!\n#400000\n0!\n", "past the limit of 80 hours"},
                 {"1as", "#0\n1!\n#5\n0!\n", "the timescale 1e-18 s"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        convert("any", cases[i].timescale, "", cases[i].changes);
        assert_contains(read_and_remove(), cases[i].result);
    }
}

RUN_TESTS(T(each_compression_gives_the_run), T(any_cut_is_refused), T(damage_does_no_harm),
          T(aliases_and_identical_signals_share_their_changes),
          T(values_from_before_the_first_time_count), T(verilators_signals_come_as_in_its_vcd),
          T(times_have_limits), T(values_that_a_later_block_starts_with_are_no_changes),
          T(the_last_time_may_be_only_in_the_header), T(fastlz_is_read_at_both_levels))
