/* fastlz.c: a block is a row of instructions. Each begins with a byte: 3 bits of kind, then 5 of N.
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

struct unpacker {
    const uint8_t *at, *end;
    uint8_t *into;
    size_t done, size;
    bool is_level_2, overrun;
};

/* Past the end it gives 0, and sets `overrun`. */
static size_t take_byte(struct unpacker *u)
{
    u->overrun |= u->at == u->end;
    return u->overrun ? 0 : *u->at++;
}

static bool take_literals(struct unpacker *u, size_t count)
{
    if (count > (size_t)(u->end - u->at) || count > u->size - u->done)
        return false;
    memcpy(u->into + u->done, u->at, count);
    u->at += count;
    u->done += count;
    return true;
}

static bool take_match(struct unpacker *u, size_t kind, size_t n)
{
    uint64_t length = kind + 2;
    for (bool more = kind == LONG_MATCH; more;) {
        const size_t part = take_byte(u);
        length += part;
        more = u->is_level_2 && part == UINT8_MAX;
    }
    size_t offset = n << 8 | take_byte(u);
    if (u->is_level_2 && offset == HIGHEST_OFFSET) {
        offset += take_byte(u) << 8;
        offset += take_byte(u);
    }
    if (u->overrun || offset >= u->done || length > u->size - u->done)
        return false;
    /* A match may run on into its own bytes, so each copy takes only those that are there. */
    const size_t from = u->done - 1 - offset, end = u->done + (size_t)length;
    while (u->done < end) {
        const size_t ready = u->done - from, count = ready < end - u->done ? ready : end - u->done;
        memcpy(u->into + u->done, u->into + from, count);
        u->done += count;
    }
    return true;
}

bool fastlz_unpack(const uint8_t *packed, size_t packed_size, uint8_t *into, size_t size)
{
    struct unpacker u = {.at = packed, .end = packed + packed_size, .into = into, .size = size};
    const size_t first = take_byte(&u), level = (first >> KIND_SHIFT) + 1;
    u.is_level_2 = level == 2;
    bool ok = level <= 2 && take_literals(&u, (first & N_MASK) + 1);
    while (ok && u.at < u.end) {
        const size_t code = take_byte(&u), kind = code >> KIND_SHIFT, n = code & N_MASK;
        ok = kind == LITERALS ? take_literals(&u, n + 1) : take_match(&u, kind, n);
    }
    return ok && u.done == size;
}
