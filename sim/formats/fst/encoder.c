/* encoder.c: turns wave events into an FST. Common ones go straight into the writer's chains. */
#include <stdlib.h>

#include "base/bytes.h"
#include "formats/waves/wave_events.h"
#include "support/process.h"
#include "writer.h"

/* How a signal's change is stored when its varint is one byte; see writer.c. */
struct layout {
    uint8_t tag_bits;
    uint8_t shift; /* Puts the value in place, in 32 bits that start with the varint. */
    uint8_t size;
};

struct fst {
    struct fst_writer *writer;
    uint64_t time_ps;
    struct layout layouts[WAVE_MAX_SIGNALS];
};

static void *start(FILE *file, const char *mark, const char *comment)
{
    struct fst *fst = must_allocate(1, sizeof *fst);
    fst->writer = fst_writer_start(file);
    fst->writer->mark = mark;
    fst->time_ps = (uint64_t)-1;
    fst_writer_comment(fst->writer, comment);
    return fst;
}

static void scope(void *state, bool leaves, const char *name)
{
    const struct fst *fst = state;
    if (leaves)
        fst_writer_upscope(fst->writer);
    if (name)
        fst_writer_scope(fst->writer, FST_SCOPE_MODULE, name);
}

static void declare(void *state, const char *name, unsigned width)
{
    struct fst *fst = state;
    char *ranged = width > 1 ? must_format("%s [%u:0]", name, width - 1) : NULL;
    const uint32_t signal = fst_writer_declare(
        fst->writer, width ? FST_VARIABLE_WIRE : FST_VARIABLE_REAL, ranged ? ranged : name, width);
    free(ranged);
    fst->layouts[signal] =
        width == 1 ? (struct layout){2, 25, 1}
                   : (struct layout){1, (uint8_t)(24 - width), (uint8_t)(1 + (width + 7) / 8)};
}

/* Takes any event, and returns the next. */
static const uint32_t *take_one(struct fst *fst, const uint32_t *event)
{
    const unsigned kind = *event & 255;
    const uint32_t value = *event >> 8;
    char levels[WAVE_VALUE_BITS];
    if (kind == WAVE_STEP || kind == WAVE_LONG_STEP) {
        fst->time_ps += kind == WAVE_STEP ? value : (uint64_t)wave_long_step_of(event);
        fst_writer_time(fst->writer, fst->time_ps);
    } else if (kind == WAVE_REAL) {
        fst_writer_real(fst->writer, value, wave_real_of(event));
    } else if (kind == WAVE_UNKNOWN) {
        fst_writer_levels(fst->writer, value, memset(levels, 'x', sizeof levels));
    } else {
        const uint32_t width = fst->writer->signals[kind].width;
        for (uint32_t i = 0; i < width; i++)
            levels[i] = (char)('0' + (value >> (width - 1 - i) & 1));
        fst_writer_levels(fst->writer, kind, levels);
    }
    return event + 1 + (kind == WAVE_LONG_STEP || kind == WAVE_REAL ? WAVE_PAYLOAD_EVENTS : 0);
}

/* The fast path. Takes changes and steps while their varints are short and their chains have room.
 * Returns the first event that it did not take. */
static const uint32_t *take_fast(struct fst *fst, const uint32_t *event, const uint32_t *end)
{
    struct fst_writer *w = fst->writer;
    struct fst_signal *signals = w->signals;
    const uint32_t *first = event;
    uint8_t *times = buffer_room(&w->times, 2 * (size_t)(end - event) + 8);
    uint64_t time_ps = fst->time_ps;
    uint32_t time_index = w->time_count - 1;
    for (; event < end; event++) {
        const unsigned kind = *event & 255;
        const uint32_t value = *event >> 8;
        if (kind < WAVE_MAX_SIGNALS) {
            struct fst_signal *signal = &signals[kind];
            const struct layout layout = fst->layouts[kind];
            const uint32_t varint = (time_index - signal->time_index) << layout.tag_bits;
            uint8_t *at = signal->changes.at;
            if (varint >= 128 || signal->changes.end - at < 8)
                break;
            signal->time_index = time_index;
            signal->latest = at;
            signal->changes.at = at + layout.size;
            pnl_store_bytes(at, varint | __builtin_bswap32(value << layout.shift));
        } else if (kind == WAVE_STEP && value < 1 << 14) {
            const unsigned longer = value >= 128;
            pnl_store_bytes(times, (value & 127) | longer << 7 | value >> 7 << 8);
            times += 1 + longer;
            time_ps += value;
            time_index++;
        } else {
            break;
        }
    }
    w->times.at = times;
    w->time = fst->time_ps = time_ps;
    w->time_count = time_index + 1;
    w->block_size += 2 * (size_t)(event - first);
    return event;
}

static bool take(void *state, const uint32_t *events, size_t count)
{
    struct fst *fst = state;
    for (const uint32_t *end = events + count; events < end;) {
        /* The writer starts and ends its blocks itself. */
        if (fst->writer->time_count && fst->writer->block_size < FST_BLOCK_SIZE)
            events = take_fast(fst, events, end);
        if (events < end)
            events = take_one(fst, events);
    }
    return fst_writer_is_ok(fst->writer);
}

static bool finish(void *state)
{
    return fst_writer_finish(((struct fst *)state)->writer);
}

static void release(void *state)
{
    fst_writer_free(((struct fst *)state)->writer);
    free(state);
}

const struct wave_encoder *fst_encoder(void)
{
    static const struct wave_encoder encoder = {start, scope, declare, take, finish, release};
    return &encoder;
}
