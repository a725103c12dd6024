/* phrase_gzip.h: an ordinary gzip file, of text whose writer knows what repeats.
 *
 * A phrase is words that have come before, and then a number: "\n0&\n#9432" and "06474". It becomes
 * one match, against the last phrase with its key, and the remaining digits come from a table. That
 * is several times as fast as a search for matches. Keys are only hints, since each match is
 * checked against the text. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    PHRASE_BATCH = 1024,
    PHRASE_BATCH_TEXT = 32 * PHRASE_BATCH,
    PHRASE_KEY_BITS = 13,
    PHRASE_BINARY_DIGITS = 20
};

/* It starts where the one before it ends, which may be in an earlier batch. */
struct phrase {
    const char *end;
    uint32_t number; /* What its last `digits` characters spell. */
    uint16_t key;    /* Equal for equal words. */
    uint8_t digits;  /* At most PHRASE_BINARY_DIGITS, or six decimal ones. May be 0. */
    bool decimal;
};

/* A decimal `number`, from two groups of three digits. */
static inline uint32_t phrase_decimal(uint32_t thousands, uint32_t ones)
{
    return thousands << 10 | ones;
}

struct phrase_batch {
    char *text;
    struct phrase *phrases;
};

/* Free it with free(). */
struct phrase_gzip *phrase_gzip_start(FILE *file);

/* Room for PHRASE_BATCH_TEXT bytes and PHRASE_BATCH phrases. */
struct phrase_batch phrase_gzip_room(struct phrase_gzip *gzip);

/* `end` is where the text and the phrases in that room end. */
void phrase_gzip_take(struct phrase_gzip *gzip, struct phrase_batch end);

/* These return false once a write has failed, and set errno. */
bool phrase_gzip_is_sound(const struct phrase_gzip *gzip);
bool phrase_gzip_finish(struct phrase_gzip *gzip);
