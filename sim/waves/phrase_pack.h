/* phrase_pack.h: the loops over a batch of phrases, for the portable and the vector path to inline.
 */
#pragma once
#include "base/cpu.h"
#include "deflate_code.h"
#include "phrase_gzip.h"

enum {
    PHRASE_SPARE_TEXT = 32, /* Can be read after the last phrase. */
    /* A number is looked up in two groups: of ten binary digits, or of three decimal ones. */
    GROUP_BITS = 10,
    GROUP = 1 << GROUP_BITS,
    DECIMAL_GROUP_DIGITS = 3
};

/* Both are 0 for none. */
struct match {
    uint16_t length, distance;
};

/* The last so many digits of a number: what to keep of it, and where its groups are in `digits`. */
struct tail {
    uint32_t mask;
    uint16_t high, low;
};

/* The bits for all that a phrase can hold, in the present block. */
struct phrase_tables {
    struct deflate_code code;
    bit_string lengths[DEFLATE_MOST_LENGTH + 1], distances[DEFLATE_WINDOW + 1];
    /* Binary groups, by their digits after a leading 1. Then decimal ones of 1, 2 and 3 digits. */
    bit_string digits[(2 + DECIMAL_GROUP_DIGITS) * GROUP];
    struct tail tails[2][32]; /* Binary and decimal, by the count of digits. */
};

struct phrase_packer {
    struct phrase phrases[PHRASE_BATCH + 1];
    struct match matches[PHRASE_BATCH + 1];
    /* Places in all the text so far. They wrap, which only makes a hint wrong. */
    uint32_t place, places[1 << PHRASE_KEY_BITS];
    struct bit_sink sink;
    struct phrase_tables tables;
};

/* Puts `count` phrases into the sink, and leaves their matches. `text` is where the first starts.
 * Before it stands all the text so far, or a window of it. */
typedef void phrase_pack_fn(struct phrase_packer *packer, const char *text, size_t count);

phrase_pack_fn phrase_pack_portable;
#if PNL_HAS_VECTOR_PATHS
phrase_pack_fn phrase_pack_vector;
#endif

/* How many bytes are equal at the start, or any number from `most` up if that many are. */
typedef size_t likeness_fn(const char *a, const char *b, size_t most);

__attribute__((always_inline)) static inline void
phrases_match(struct phrase_packer *p, const char *text, size_t count, likeness_fn *likeness)
{
    uint32_t place = p->place;
    for (size_t i = 0; i < count; i++) {
        const struct phrase *phrase = &p->phrases[i];
        const size_t size = (size_t)(phrase->end - text);
        const uint32_t distance = place - p->places[phrase->key];
        p->places[phrase->key] = place;
        size_t length = distance - 1 < DEFLATE_WINDOW ? likeness(text, text - distance, size) : 0;
        length = length < size ? length : size;
        p->matches[i] = (struct match){(uint16_t)length, (uint16_t)distance};
        if (__builtin_expect(length < DEFLATE_LEAST_LENGTH || length > DEFLATE_MOST_LENGTH, false))
            p->matches[i] = length < DEFLATE_LEAST_LENGTH
                                ? (struct match){0}
                                : (struct match){DEFLATE_MOST_LENGTH, (uint16_t)distance};
        text = phrase->end;
        place += (uint32_t)size;
    }
    p->place = place;
}

/* For a phrase that is more than a match and the digits of its number, or has too many bits. */
void phrase_put_bytewise(struct phrase_packer *packer, struct match match, const char *text,
                         const char *end);

__attribute__((always_inline)) static inline void phrases_put(struct phrase_packer *p,
                                                              const char *text, size_t count)
{
    const struct phrase_tables *t = &p->tables;
    struct bit_sink sink = p->sink;
    for (size_t i = 0; i < count; text = p->phrases[i++].end) {
        const struct phrase *phrase = &p->phrases[i];
        const struct match match = p->matches[i];
        const size_t left = (size_t)(phrase->end - text) - match.length;
        const struct tail *tail = &t->tails[phrase->decimal][left % 32];
        const uint32_t number = phrase->number & tail->mask;
        const bit_string length = t->lengths[match.length], distance = t->distances[match.distance],
                         high = t->digits[tail->high + number / GROUP],
                         low = t->digits[tail->low + number % GROUP];
        const bool fits = bits_count(length + distance + high + low) <= DEFLATE_MOST_BITS;
        if (__builtin_expect(left <= phrase->digits && fits, true)) {
            bits_add(&sink, length);
            bits_add(&sink, distance);
            bits_add(&sink, high);
            bits_put(&sink, low);
        } else {
            p->sink = sink;
            phrase_put_bytewise(p, match, text, phrase->end);
            sink = p->sink;
        }
    }
    p->sink = sink;
}
