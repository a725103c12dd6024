/* prefilter.h: finds the changes in VCD text that may be watched, with AVX2, 64 bytes at a time. It
 * handles only the usual layout of one time or one change per line. Other text goes through
 * vcd_token_at(). */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/cpu.h"
#include "support/map.h"

enum { PREFILTER_SLICE = 1 << 13, PREFILTER_MAX_MATCHES = PREFILTER_SLICE / 3 + 1 };

/* A change that may be watched. Offsets count from the start of the slice. */
struct prefilter_match {
    uint64_t value;     /* Valid if `is_binary` is set. */
    uint16_t timestamp; /* The offset after the last # before it, or 0 if there is none. */
    uint16_t code;
    bool is_binary; /* Up to 64 digits, each 0 or 1. */
};

struct prefilter {
    /* The first characters of the watched codes. Bit h of entry l stands for character 16 h + l. */
    uint8_t first_chars[16];
    /* A second filter for when many codes are watched, by the low 7 bits of a code's first two
     * bytes. */
    bool has_pairs, pairs[128][128];

    size_t count;
    uint16_t last_timestamp; /* As in a match. */
    struct prefilter_match matches[PREFILTER_MAX_MATCHES];
};

/* The keys of `watched` are identifier codes, by map_key(). */
void prefilter_set_up(struct prefilter *filter, const struct map *watched);

#if PNL_HAS_VECTOR_PATHS
/* The slice starts at a token, after white space, and ends at the end of a line. 100 bytes on
 * either side must be readable. False if it does not have the usual layout. */
bool prefilter_scan(struct prefilter *filter, const char *slice, size_t size);
#else
static inline bool prefilter_scan(struct prefilter *filter, const char *slice, size_t size)
{
    (void)filter, (void)slice, (void)size;
    return false;
}
#endif
