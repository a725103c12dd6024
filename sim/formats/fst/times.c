#include "times.h"

#include <string.h>

enum { TRAILER = 24 };

static const char TIMES[] = "a table of its times";

bool fst_times_open(struct fst_times *times, const struct fst_file *file,
                    const struct fst_section *section, uint64_t *start)
{
    uint8_t trailer[TRAILER];
    if (section->end - section->at < TRAILER)
        return fst_damaged(file, TIMES);
    const uint64_t end = section->end - TRAILER;
    if (!fst_read(file, end, trailer, sizeof trailer))
        return false;
    const uint64_t plain_size = fst_u64_at(trailer), size = fst_u64_at(trailer + 8);
    if (size > end - section->at)
        return fst_damaged(file, TIMES);
    *times = (struct fst_times){.left = fst_u64_at(trailer + 16),
                                .at = *start = end - size,
                                .end = end,
                                .compressed = size != plain_size};
    return (times->left && (!times->compressed || inflateInit(&times->stream) == Z_OK)) ||
           fst_damaged(file, TIMES);
}

void fst_times_close(struct fst_times *times)
{
    if (times->compressed)
        inflateEnd(&times->stream);
    times->compressed = false;
    times->left = 0;
}

/* `size` is the capacity of `into`, and gets the bytes read. */
static bool read_more(struct fst_times *times, const struct fst_file *file, uint8_t *into,
                      size_t *size)
{
    *size = times->end - times->at < *size ? (size_t)(times->end - times->at) : *size;
    times->at += *size;
    return fst_read(file, times->at - *size, into, *size);
}

static bool inflate_more(struct fst_times *times, const struct fst_file *file, uint8_t *into,
                         size_t *size)
{
    z_stream *stream = &times->stream;
    stream->next_out = into;
    stream->avail_out = (uInt)*size;
    while (stream->avail_out && !times->ended) {
        size_t count = sizeof times->raw;
        if (!stream->avail_in) {
            if (!read_more(times, file, times->raw, &count))
                return false;
            stream->next_in = times->raw;
            stream->avail_in = (uInt)count;
        }
        const int result = inflate(stream, Z_NO_FLUSH);
        times->ended = result == Z_STREAM_END;
        if (result != Z_OK && !times->ended)
            return fst_damaged(file, TIMES);
    }
    *size -= stream->avail_out;
    return true;
}

static bool refill(struct fst_times *times, const struct fst_file *file)
{
    if (times->ended)
        return true;
    times->filled -= times->taken;
    memmove(times->plain, times->plain + times->taken, times->filled);
    times->taken = 0;
    size_t size = sizeof times->plain - FST_PADDING - times->filled;
    if (!(times->compressed ? inflate_more : read_more)(times, file, times->plain + times->filled,
                                                        &size))
        return false;
    times->filled += size;
    times->ended |= !times->compressed && times->at == times->end;
    return true;
}

/* Each time is stored as the difference from the one before. */
bool fst_times_read(struct fst_times *times, const struct fst_file *file, uint64_t *ticks,
                    size_t count)
{
    uint64_t now = times->ticks;
    bool overflows = false;
    for (const uint64_t *const end = ticks + count; ticks < end;) {
        if (times->filled - times->taken <= FST_LONGEST_VARINT && !refill(times, file))
            return false;
        const uint8_t *at = times->plain + times->taken, *const stop =
                                                             times->plain + times->filled -
                                                             (times->ended ? 0
                                                                           : FST_LONGEST_VARINT);
        if (at == stop)
            return fst_damaged(file, TIMES);
        for (uint64_t step; at < stop && ticks < end; *ticks++ = now) {
            at = fst_varint_at(at, &step);
            overflows |= __builtin_add_overflow(now, step, &now);
        }
        times->taken = (size_t)(at - times->plain);
        if (overflows || times->taken > times->filled)
            return fst_damaged(file, TIMES);
    }
    times->ticks = now;
    times->left -= count;
    /* zlib checks the checksum only at the end of the stream. */
    return times->left ||
           (refill(times, file) &&
            ((times->ended && times->taken == times->filled) || fst_damaged(file, TIMES)));
}
