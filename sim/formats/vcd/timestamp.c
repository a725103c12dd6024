#include "timestamp.h"

#include "base/text.h"

static double fraction_at(const char *digits)
{
    double fraction = 0, scale = 1;
    for (; pnl_is_digit(*digits); digits++) {
        scale /= 10;
        fraction += scale * (*digits - '0');
    }
    return fraction;
}

static struct timestamp_cache cache_for(const char *at, unsigned length, uint64_t ticks)
{
    const unsigned tail = length < 8 ? length : 8;
    const uint64_t head_mask = low_bits(8 * (length - tail));
    return (struct timestamp_cache){.length = length,
                                    .tail_at = length - tail,
                                    .unused_bits = 8 * (8 - tail),
                                    .head = pnl_load_bytes(at) & head_mask,
                                    .head_mask = head_mask,
                                    .head_ticks = ticks - ticks % 100000000};
}

bool timestamp_parse_slowly(struct timestamp_cache *cache, const struct timeline *timeline,
                            const char *at, uint64_t *time_ps)
{
    const char *end = at;
    uint64_t ticks = 0;
    bool overflows = false;
    for (; pnl_is_digit(*end); end++)
        overflows |= __builtin_mul_overflow(ticks, 10, &ticks) ||
                     __builtin_add_overflow(ticks, (uint64_t)(*end - '0'), &ticks);
    if (end == at || ((uint8_t)*end > ' ' && *end != '.'))
        return false;
    if (end - at <= 16)
        *cache = cache_for(at, (unsigned)(end - at), ticks);
    *time_ps = overflows ? UINT64_MAX : timeline_ps(timeline, ticks);
    /* Migen writes times such as #2.5. */
    if (*end == '.' && pnl_is_digit(end[1]) && *time_ps <= LATEST_DUMP_PS)
        *time_ps += (uint64_t)(fraction_at(end + 1) * (double)timeline->tick_fs / 1000 + 0.5);
    return true;
}
