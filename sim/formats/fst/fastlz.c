/* fastlz.c: a block is a sequence of instructions. Each begins with a byte: 3 bits of kind, then 5
 * of N.
 *
 *   Kind 0       N + 1 bytes follow, to be taken as they are.
 *   Kind 1 to 7  A match of kind + 2 bytes. For kind 7, the next byte adds to that length. Then N
 *                and one more byte are the offset: how far before the latest byte the match starts.
 *
 * The first instruction is always of kind 0, and has the level, less one, in place of its kind.
 * At level 2, a length byte of 255 is followed by another, and the highest offset by two bytes that
 * add to it, the high one first. */
#include "fastlz.h"

#include <string.h>

enum { KIND_SHIFT = 5, N_MASK = 31, LITERALS = 0, LONG_MATCH = 7, HIGHEST_OFFSET = 8191 };

struct decoder {
    const uint8_t *at, *end;
    uint8_t *into;
    size_t done, size;
    bool is_level_2, overrun;
};

/* Past the end it gives 0, and sets `overrun`. */
static size_t take_byte(struct decoder *d)
{
    d->overrun |= d->at == d->end;
    return d->overrun ? 0 : *d->at++;
}

static bool take_literals(struct decoder *d, size_t count)
{
    if (count > (size_t)(d->end - d->at) || count > d->size - d->done)
        return false;
    memcpy(d->into + d->done, d->at, count);
    d->at += count;
    d->done += count;
    return true;
}

static bool take_match(struct decoder *d, size_t kind, size_t n)
{
    uint64_t length = kind + 2;
    for (bool more = kind == LONG_MATCH; more;) {
        const size_t part = take_byte(d);
        length += part;
        more = d->is_level_2 && part == UINT8_MAX;
    }
    size_t offset = n << 8 | take_byte(d);
    if (d->is_level_2 && offset == HIGHEST_OFFSET) {
        offset += take_byte(d) << 8;
        offset += take_byte(d);
    }
    if (d->overrun || offset >= d->done || length > d->size - d->done)
        return false;
    /* A match may overlap its own output, so each copy takes only bytes that already exist. */
    const size_t from = d->done - 1 - offset, end = d->done + (size_t)length;
    while (d->done < end) {
        const size_t ready = d->done - from, count = ready < end - d->done ? ready : end - d->done;
        memcpy(d->into + d->done, d->into + from, count);
        d->done += count;
    }
    return true;
}

bool fastlz_decompress(const uint8_t *compressed, size_t compressed_size, uint8_t *into,
                       size_t size)
{
    struct decoder d = {
        .at = compressed, .end = compressed + compressed_size, .into = into, .size = size};
    const size_t first = take_byte(&d), level = (first >> KIND_SHIFT) + 1;
    d.is_level_2 = level == 2;
    bool ok = level <= 2 && take_literals(&d, (first & N_MASK) + 1);
    while (ok && d.at < d.end) {
        const size_t code = take_byte(&d), kind = code >> KIND_SHIFT, n = code & N_MASK;
        ok = kind == LITERALS ? take_literals(&d, n + 1) : take_match(&d, kind, n);
    }
    return ok && d.done == size;
}
