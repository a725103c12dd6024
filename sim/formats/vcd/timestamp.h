/* timestamp.h: parses the times of a VCD, eight digits at once. */
#pragma once
#include "formats/dump/timeline.h"
#include "parser.h"

/* Most times have as many digits as the one before, and differ from it only in the last eight, the
 * tail. This remembers the digits before those, the head. Zero is an empty cache. */
struct timestamp_cache {
    unsigned length;      /* 1 to 16 digits, or 0. */
    unsigned tail_at;     /* The offset of the tail. */
    unsigned unused_bits; /* By which the tail falls short of eight bytes. */
    uint64_t head, head_mask, head_ticks;
};

/* As timestamp_parse(), for a time that misses the cache. */
bool timestamp_parse_slowly(struct timestamp_cache *cache, const struct timeline *timeline,
                            const char *at, uint64_t *time_ps);

/* Parses what follows a #. False if that is not a time. The result may be past LATEST_DUMP_PS. */
static inline bool timestamp_parse(struct timestamp_cache *cache, const struct timeline *timeline,
                                   const char *at, uint64_t *time_ps)
{
    uint64_t digits = (pnl_load_bytes(at + cache->tail_at) ^ EACH_BYTE('0')) << cache->unused_bits;
    if (((digits + EACH_BYTE(0x80 - 10)) | digits) & EACH_BYTE(0x80) ||
        (pnl_load_bytes(at) & cache->head_mask) != cache->head || (uint8_t)at[cache->length] > ' ')
        return timestamp_parse_slowly(cache, timeline, at, time_ps);
    /* Combine adjacent digits into pairs, then into fours, then all eight. */
    digits = digits * (1 + (10 << 8)) >> 8 & 0x00ff00ff00ff00ff;
    digits = digits * (1 + (100 << 16)) >> 16 & 0x0000ffff0000ffff;
    *time_ps = timeline_ps(timeline, cache->head_ticks + (digits * (1 + (10000ULL << 32)) >> 32));
    return true;
}
