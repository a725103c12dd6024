#include "dump.h"

#include <stdlib.h>

#include "base/text.h"
#include "read_ahead.h"
#include "support/platform.h"

extern const struct dump_format csv_format, fst_format, unsupported_format, sigrok_format,
    stream_format, vcd_format;

/* The first format that recognizes a file reads it. The last is the default. */
static const struct dump_format *const formats[] = {
    &fst_format, &unsupported_format, &sigrok_format, &csv_format, &stream_format, &vcd_format,
};

static bool open_reader(struct dump *dump, struct pnl_error *error)
{
    if (!dump->format->rewind)
        dump->journal = journal_new();
    if (!dump->format->open(dump, error))
        return false;
    signals_close(&dump->signals);
    return dump->signals.net_count || PNL_FAIL(error, "%s has no signals", dump->name);
}

bool dump_open_file(struct dump *dump, const char *path, struct dump_hints hints,
                    struct pnl_error *error)
{
    *dump = (struct dump){.name = path, .hints = hints, .unit_fs = 1000000};
    if (!input_open(&dump->input, path, error) || !input_next(&dump->input, error))
        return false;
    size_t i = 0;
    while (i + 1 < PNL_COUNT(formats) && !formats[i]->recognizes(dump))
        i++;
    dump->format = formats[i];
    return open_reader(dump, error);
}

bool dump_open_live(struct dump *dump, const char *name, const struct dump_format *format,
                    void *state, struct pnl_error *error)
{
    *dump = (struct dump){.name = name, .format = format, .state = state, .unit_fs = 1000};
    return open_reader(dump, error);
}

void dump_end_pass(struct dump *dump)
{
    read_ahead_stop(dump->ahead);
    dump->ahead = NULL;
}

void dump_close(struct dump *dump)
{
    dump_end_pass(dump);
    if (dump->format && dump->format->close)
        dump->format->close(dump);
    else
        free(dump->state);
    input_close(&dump->input);
    signals_free(&dump->signals);
    journal_free(dump->journal);
}

/* Not for a pipe: a thread that is blocked on one could not be stopped. */
static bool is_worth_a_thread(const struct dump *dump)
{
    enum { SMALL_FILE = 1 << 16 };
    return dump->format->can_read_ahead && dump->input.size > SMALL_FILE &&
           platform_core_count() > 1;
}

static bool read_file(struct dump *dump, struct changes *changes, bool *more,
                      struct pnl_error *error)
{
    if (!dump->begun && is_worth_a_thread(dump))
        dump->ahead = read_ahead_start(dump, changes);
    dump->begun = true;
    if (!dump->ahead)
        return dump->format->read(dump, changes, more, error);
    const bool ok = read_ahead_next(dump->ahead, changes, more, error);
    if (!ok || !*more)
        dump_end_pass(dump);
    return ok;
}

bool dump_read(struct dump *dump, struct changes *changes, bool *more, struct pnl_error *error)
{
    if (dump->format->rewind)
        return read_file(dump, changes, more, error);
    *more = journal_replay(dump->journal, changes);
    if (*more || dump->ended)
        return true;
    changes->journal = dump->last_pass ? NULL : dump->journal;
    const bool ok = dump->format->read(dump, changes, more, error);
    changes->journal = NULL;
    dump->ended = !*more;
    return ok;
}

bool dump_can_look_further(const struct dump *dump)
{
    return dump->format->rewind ? input_can_look_further(&dump->input)
                                : !journal_is_full(dump->journal);
}

bool dump_rewind(struct dump *dump, bool last, struct pnl_error *error)
{
    dump_end_pass(dump);
    dump->begun = false;
    dump->last_pass = last;
    dump->input.keeping &= !last;
    if (dump->format->rewind)
        return dump->format->rewind(dump, error);
    journal_rewind(dump->journal);
    return true;
}

void dump_set_rows(struct dump *dump, enum dump_clocking clocking, int64_t own_hz)
{
    const int64_t hz = dump->hints.sample_hz ? dump->hints.sample_hz : own_hz;
    dump->clocking = clocking;
    dump->untimed = hz <= 0;
    dump->unit_fs = hz > 0 ? (uint64_t)((1000000000000000 + hz / 2) / hz) : 10000000;
    dump->unit_fs = dump->unit_fs < 1000 ? 1000 : dump->unit_fs;
}

int64_t dump_row_ps(const struct dump *dump, uint64_t row)
{
    const double time_ps = (double)(int64_t)row * (double)(int64_t)dump->unit_fs * 0.001 + 0.5;
    return time_ps < (double)LATEST_DUMP_PS ? (int64_t)time_ps : LATEST_DUMP_PS;
}
