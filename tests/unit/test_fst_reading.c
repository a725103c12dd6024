/* FSTs that GTKWave's own library writes, whole and damaged. */
#include <fcntl.h>
#include <fstapi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "dump/dump.h"
#include "random_run.h"
#include "testing.h"

static char path[32];
static struct pnl_error error;

/* The writer makes other files beside it, so it needs a name. */
static void new_file(void)
{
    snprintf(path, sizeof path, "/tmp/panelsim-fst-XXXXXX");
    assert_int_equal(close(mkstemp(path)), 0);
}

static const struct fst_style styles[] = {{FST_WR_PT_ZLIB, false, 4000},
                                          {FST_WR_PT_FASTLZ, false, 1000000},
                                          {FST_WR_PT_LZ4, false, 37},
                                          {FST_WR_PT_LZ4, false, 1000000},
                                          {FST_WR_PT_LZ4, true, 9000}};

TEST(each_packing_gives_the_run)
{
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
    new_file();
    for (size_t i = 2; i < PNL_COUNT(styles); i += 2) {
        uint64_t digest = random_run_write_fst((struct random_run){1, 8, 80}, styles[i], path);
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
    uint64_t seed = 1, digest = 0;
    new_file();
    for (size_t i = 0; i < 3; i++) {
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
static const char *close_and_read(void *writer)
{
    struct dump dump;
    struct changes changes;
    fstWriterClose(writer);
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

/* With the bits a and b, handles 1 and 2. */
static void *new_writer(int timescale)
{
    new_file();
    void *writer = fstWriterCreate(path, 1);
    fstWriterSetTimescale(writer, timescale);
    fstWriterSetScope(writer, FST_ST_VCD_MODULE, "t", NULL);
    fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_INPUT, 1, "a", 0);
    fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_OUTPUT, 1, "b", 0);
    return writer;
}

static void set_at(void *writer, uint64_t ticks, fstHandle handle, const char *value)
{
    fstWriterEmitTimeChange(writer, ticks);
    fstWriterEmitValueChange(writer, handle, value);
}

/* The writer stores b's changes as "like a's". */
TEST(aliases_and_twins_share_their_changes)
{
    void *writer = new_writer(-12);
    fstWriterSetVersion(writer, "Icarus Verilog");
    fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "c", 2);
    fstWriterCreateVar(writer, FST_VT_VCD_PARAMETER, FST_VD_IMPLICIT, 1, "left_out", 0);
    const fstHandle bus = fstWriterCreateVar(writer, FST_VT_SV_ENUM, 0, 4, "\\d [3:0]", 0);
    for (uint64_t ticks = 0; ticks < 3; ticks++) {
        set_at(writer, ticks, 1, ticks % 2 ? "0" : "1");
        fstWriterEmitValueChange(writer, 2, ticks % 2 ? "0" : "1");
    }
    set_at(writer, 2, bus, "1100");
    assert_string_equal(close_and_read(writer), "t.a t.b t.c t.d 0:111x 1:000x 2:111c 2");
}

TEST(verilators_signals_come_as_in_its_vcd)
{
    void *writer = new_writer(-12);
    for (const char *scope = "y\0x\0"; *scope; scope += 2) {
        fstWriterSetScope(writer, FST_ST_VCD_MODULE, scope, NULL);
        fstWriterCreateVar(writer, FST_VT_VCD_PARAMETER, FST_VD_IMPLICIT, 1, "p", 0);
        fstWriterSetUpscope(writer);
    }
    set_at(writer, 0, 3, "1");
    assert_string_equal(close_and_read(writer), "t.a t.b t.x.p t.y.p 0:xxx1 0");
}

TEST(values_from_before_the_first_time_count)
{
    void *writer = new_writer(-9);
    fstWriterEmitValueChange(writer, 1, "1");
    set_at(writer, 5, 2, "0");
    fstWriterFlushContext(writer);
    fstWriterEmitTimeChange(writer, 9);
    assert_string_equal(close_and_read(writer), "t.a t.b 0:1x 5000:10 9000");
}

TEST(times_have_limits)
{
    static const struct {
        int timescale;
        uint64_t ticks;
        const char *result;
    } cases[] = {{-15, 1500, " 2:0x 2"},
                 {2, 3, " 300000000000000:0x "},
                 {0, 400000, "past the limit of 80 hours"},
                 {-18, 5, "the timescale 1e-18 s"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        void *writer = new_writer(cases[i].timescale);
        set_at(writer, 0, 1, "1");
        set_at(writer, cases[i].ticks, 1, "0");
        assert_contains(close_and_read(writer), cases[i].result);
    }
}

RUN_TESTS(T(each_packing_gives_the_run), T(any_cut_is_refused), T(damage_does_no_harm),
          T(aliases_and_twins_share_their_changes), T(values_from_before_the_first_time_count),
          T(verilators_signals_come_as_in_its_vcd), T(times_have_limits))
