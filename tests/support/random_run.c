#include "random_run.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/dump/dump.h"
#include "fst_tools.h"
#include "support/process.h"
#include "testing.h"

enum { WIDEST = 130, REAL = 0, PS_PER_TICK = 10 };

/* Signal n is named sN. */
static unsigned width_of(int signal)
{
    static const unsigned widths[] = {1,    3,  1,  8,  20, 1,      31, 32, 33,
                                      REAL, 63, 64, 65, 1,  WIDEST, 2,  9};
    return widths[signal % 17];
}

static bool is_followed(int signal)
{
    return signal % 3 != 2;
}

/* Of some signals, only the upper bits are followed. */
static struct tap tap_of(int signal, const struct net *net)
{
    const unsigned width = width_of(signal), low = signal % 2 || width > 64 ? width / 3 : 0;
    return (struct tap){net, low, width == REAL || width - low > 64 ? 64 : width - low};
}

static uint64_t mix(uint64_t sum, uint64_t value)
{
    sum = (sum ^ value) * 0x9e3779b97f4a7c15;
    return sum ^ sum >> 29;
}

/* A step's digest is the sum of these, so the order of its changes does not count. */
static uint64_t digest_of_change(uint64_t signal, uint64_t value, uint64_t unknown)
{
    return mix(mix(mix(0, signal + 1), value), unknown);
}

static uint64_t digest_of_levels(int signal, const char *levels)
{
    const struct tap tap = tap_of(signal, NULL);
    const char *top = levels + width_of(signal) - tap.low - tap.width;
    uint64_t value = 0, unknown = 0;
    for (const char *c = top; c < top + tap.width; c++) {
        value = value << 1 | (strchr("1hH", *c) != NULL);
        unknown = unknown << 1 | !strchr("01hHlL", *c);
    }
    return digest_of_change((uint64_t)signal, value, unknown);
}

struct writer {
    void (*time)(struct writer *w, uint64_t ticks, int step);
    void (*dumping)(struct writer *w, bool on);
    void (*change)(struct writer *w, int signal, const char *levels, double real);
    FILE *file;
    struct vcd_style vcd;
    int signals, steps_in_block;
    uint64_t ticks;
    long *block_starts; /* In `file`. */
};

static uint64_t write_change(struct writer *w, int signal, uint64_t *seed)
{
    static const char alphabet[] = "01xzXZhHlLuUwW-";
    const unsigned width = width_of(signal);
    const int last = random_between(seed, 0, 9) ? 1 : sizeof alphabet - 2;
    const struct channel real = {.real = random_between(seed, -999, 999) / 8.0};
    char levels[WIDEST + 1] = "";
    for (unsigned i = 0, zeros = (unsigned)random_between(seed, 0, 2) * width / 3; i < width; i++)
        levels[i] = alphabet[i < zeros ? 0 : random_between(seed, 0, last)];
    w->change(w, signal, levels, real.real);
    return width == REAL ? digest_of_change((uint64_t)signal, real.value, 0)
                         : digest_of_levels(signal, levels);
}

static uint64_t write_run(struct random_run run, struct writer *w)
{
    uint64_t digest = 0, ticks = 0, *seed = &run.seed;
    bool dumping = true;
    for (int step = 0; step < run.steps; step++) {
        /* Times of every length come up, to the 15 digits of a day. */
        ticks += (uint64_t)random_between(seed, 1, 300) +
                 (!random_between(seed, 0, run.steps / 60) && ticks < 1ULL << 48 ? ticks : 0);
        w->time(w, ticks, step);
        const bool switches = !random_between(seed, 0, dumping ? 700 : 3);
        if (switches)
            w->dumping(w, dumping = !dumping);
        uint64_t sum = 0;
        for (int signal = random_between(seed, 0, run.signals); signal < run.signals;
             signal += random_between(seed, 1, run.signals / 2)) {
            const uint64_t own = write_change(w, signal, seed);
            sum += dumping && is_followed(signal) ? own : 0;
        }
        if (sum || switches)
            digest = mix(mix(mix(digest, ticks * PS_PER_TICK), sum), dumping);
    }
    return mix(digest, ticks * PS_PER_TICK);
}

/* Any character may be in a code, and may begin one. */
static void vcd_code(const struct writer *w, int signal)
{
    for (int i = 0; i < w->vcd.code_length || signal; i++, signal /= 94)
        fputc('!' + signal % 94, w->file);
}

static void vcd_time(struct writer *w, uint64_t ticks, int step)
{
    (void)step;
    fprintf(w->file, "#%llu%s", (unsigned long long)ticks, w->vcd.after_time);
}

static void vcd_dumping(struct writer *w, bool on)
{
    fprintf(w->file, "$comment\n#0\n1!\n$end\n%s $end\n", on ? "$dumpon" : "$dumpoff");
}

static void vcd_change(struct writer *w, int signal, const char *levels, double real)
{
    while (w->vcd.drops_zeros && levels[0] == '0' && (levels[1] == '0' || levels[1] == '1'))
        levels++;
    if (width_of(signal) == REAL)
        fprintf(w->file, "r%g%s", real, w->vcd.before_code);
    else if (width_of(signal) > 1)
        fprintf(w->file, "%c%s%s", real > 100 ? 'B' : 'b', levels, w->vcd.before_code);
    else
        fputs(levels, w->file);
    vcd_code(w, signal);
    fputs(w->vcd.after_change, w->file);
}

static void vcd_declare(const struct writer *w, const char *type)
{
    for (int signal = 0; signal < w->signals; signal++) {
        const unsigned width = width_of(signal);
        fprintf(w->file, "$var %s %u ", width == REAL ? "real" : type, width == REAL ? 64 : width);
        vcd_code(w, signal);
        fprintf(w->file, " s%d $end\n", signal);
    }
    fprintf(w->file, "$upscope $end\n$enddefinitions $end\n");
}

uint64_t random_run_write_vcd(struct random_run run, struct vcd_style style, FILE *file)
{
    struct writer w = {vcd_time,     vcd_dumping,  vcd_change,
                       .file = file, .vcd = style, .signals = run.signals};
    fprintf(file, "$timescale 10 ps $end\n$scope module top $end\n");
    vcd_declare(&w, "wire");
    const uint64_t digest = write_run(run, &w);
    fputc('\n', file);
    return digest;
}

/* As in a simulator's FST, a later block begins with the last time of the one before. */
static void fst_time(struct writer *w, uint64_t ticks, int step)
{
    if (step % w->steps_in_block == 0) {
        w->block_starts[step / w->steps_in_block] = ftell(w->file);
        if (step)
            vcd_time(w, w->ticks, step);
    }
    vcd_time(w, w->ticks = ticks, step);
    if (step % 5 == 0)
        fputs("sidle ~~~\n", w->file);
}

static void fst_dumping(struct writer *w, bool on)
{
    fputs(on ? "$dumpon $end\n" : "$dumpoff $end\n", w->file);
}

/* vcd2fst drops a change that begins with a capital: a scalar's level, or a vector's B. */
static void fst_change(struct writer *w, int signal, const char *levels, double real)
{
    const char scalar[] = {(char)tolower(*levels), '\0'};
    vcd_change(w, signal, width_of(signal) == 1 ? scalar : levels,
               width_of(signal) == REAL ? real : 0);
}

/* vcd2fst ends a block only at over 100 MB. So each part of the VCD is converted by itself, and
 * their blocks replace the one in the file. */
static void split_into_blocks(const char *path, struct fst_style style, const char *vcd,
                              const long *starts)
{
    struct fst_parts whole = fst_parts_load(path);
    free(whole.blocks[0].start);
    whole.block_count = 0;
    for (int i = 0; i < style.blocks; i++) {
        char *part = must_format("%.*s%.*s", (int)starts[0], vcd, (int)(starts[i + 1] - starts[i]),
                                 vcd + starts[i]);
        run_vcd2fst(part, style.options, path);
        free(part);
        struct fst_parts own = fst_parts_load(path);
        assert_int_equal(own.block_count, 1);
        whole.blocks[whole.block_count++] = own.blocks[--own.block_count];
        fst_parts_free(&own);
    }
    fst_parts_save(&whole, path);
    fst_parts_free(&whole);
}

uint64_t random_run_write_fst(struct random_run run, struct fst_style style, const char *path)
{
    char *vcd = NULL;
    size_t size = 0;
    long starts[FST_PARTS_MAX_BLOCKS + 1] = {0};
    assert_true(style.blocks <= FST_PARTS_MAX_BLOCKS && run.steps % style.blocks == 0);
    struct writer w = {fst_time,
                       fst_dumping,
                       fst_change,
                       .file = must_open_text(&vcd, &size),
                       .vcd = {" ", "\n", "\n", 1, false},
                       .signals = run.signals,
                       .steps_in_block = run.steps / style.blocks,
                       .block_starts = starts};
    fputs("$timescale 10ps $end\n$timezero -5 $end\n$scope module top $end\n"
          "$comment random $end\n$var string 0 ~~~ state $end\n",
          w.file);
    vcd_declare(&w, "logic");
    const uint64_t digest = write_run(run, &w);
    starts[style.blocks] = ftell(w.file);
    fclose(w.file);
    run_vcd2fst(vcd, style.options, path);
    if (style.blocks > 1)
        split_into_blocks(path, style, vcd, starts);
    free(vcd);
    return digest;
}

static void take_step(void *context, const struct changes *changes)
{
    uint64_t *digest = context, sum = 0;
    for (size_t i = 0; i < changes->changed_count; i++) {
        const struct channel *channel = &changes->channels[changes->changed[i]];
        sum += digest_of_change(changes->changed[i], channel->value, channel->unknown);
    }
    *digest = mix(mix(mix(*digest, (uint64_t)changes->time_ps), sum), changes->dumping);
}

static bool read_pass(struct dump *dump, uint64_t *digest, struct pnl_error *error)
{
    const struct signals *signals = &dump->signals;
    struct changes changes;
    bool ok = true;
    *digest = 0;
    changes_init(&changes, signals->net_count, take_step, digest);
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++) {
        const long signal = *net->name ? strtol(net->name + 1, NULL, 10) : -1;
        if (signal >= 0 && (size_t)signal < signals->net_count && is_followed((int)signal))
            changes_watch(&changes, tap_of((int)signal, net), (size_t)signal, 0);
    }
    for (bool more = true; ok && more;)
        ok = dump_read(dump, &changes, &more, error);
    *digest = mix(*digest, (uint64_t)changes.time_ps);
    changes_free(&changes);
    return ok;
}

bool random_run_read(const char *path, uint64_t *digest, struct pnl_error *error)
{
    struct dump *dump = must_allocate(1, sizeof *dump);
    uint64_t again = 0;
    const bool ok = dump_open_file(dump, path, (struct dump_hints){0}, error) &&
                    read_pass(dump, digest, error) && dump_rewind(dump, true, error) &&
                    read_pass(dump, &again, error);
    dump_close(dump);
    free(dump);
    assert_true(!ok || again == *digest);
    return ok;
}
