/* sieve.h: picks the few changes that may be watched out of VCD text, 64 bytes at a time.
 * It takes only the usual layout, a time or a change on each line. Whatever else a piece of text
 * holds, the portable reader in vcd.c must go through it. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/cpu.h"
#include "support/map.h"

enum { SIEVE_PIECE = 1 << 13, SIEVE_MOST_CHANGES = SIEVE_PIECE / 3 + 1 };

/* Places count from the start of the piece. */
struct sifted_change {
    uint64_t value; /* Where `is_binary`. */
    uint16_t stamp; /* After the # of the last time before it, or 0 if the piece has none. */
    uint16_t id;
    bool is_binary; /* Up to 64 digits, each 0 or 1. */
};

struct sieve {
    /* How the watched codes begin. Bit h of entry l is for the character 16 h + l. */
    uint8_t initials[16];
    /* Where so many are watched that those tell little: by the low 7 bits of the first two bytes.
     */
    bool has_pairs, pairs[128][128];

    size_t count;
    uint16_t last_stamp; /* As `stamp`. */
    struct sifted_change changes[SIEVE_MOST_CHANGES];
};

/* The keys are those of the codes, by map_key(). */
void sieve_set_up(struct sieve *sieve, const struct map *watched);

#if PNL_HAS_VECTOR_PATHS
/* The piece begins where a change or a time may, and ends with a line. White space comes before
 * it, and 100 bytes on either side can be read. False if its layout is not the usual one. */
bool sieve_sift(struct sieve *sieve, const char *piece, size_t size);
#else
static inline bool sieve_sift(struct sieve *sieve, const char *piece, size_t size)
{
    (void)sieve, (void)piece, (void)size;
    return false;
}
#endif
