/* phrase_match.h: finds how much of each phrase repeats the last one with its key. */
#pragma once
#include <string.h>

#include "base/cpu.h"
#include "deflate_code.h"
#include "phrase_gzip.h"

/* So many bytes can be read after the last phrase. */
enum { PHRASE_SPARE_TEXT = 32 };

struct match {
    uint16_t length; /* 0 for none. */
    uint16_t distance;
};

struct matcher {
    /* Places in all the text so far. They wrap, which only makes a hint wrong. */
    uint32_t place, places[1 << PHRASE_KEY_BITS];
};

/* `text` is where the first phrase starts. Before it stands all the text so far, or a window of it.
 */
typedef void match_fn(struct matcher *matcher, const char *text, const struct phrase *phrases,
                      size_t count, struct match *matches);

match_fn phrase_match_portable;
#if PNL_HAS_VECTOR_PATHS
match_fn phrase_match_vector;
#endif

/* How many bytes are equal at the start, or any number from `most` up if that many are. */
typedef size_t likeness_fn(const char *a, const char *b, size_t most);

/* The body of both. Inlined, along with `likeness`. */
__attribute__((always_inline)) static inline void
phrase_match_with(likeness_fn *likeness, struct matcher *matcher, const char *text,
                  const struct phrase *phrases, size_t count, struct match *matches)
{
    uint32_t place = matcher->place;
    for (size_t i = 0; i < count; i++) {
        const size_t size = (size_t)(phrases[i].end - text);
        const size_t most = size < DEFLATE_MOST_LENGTH ? size : DEFLATE_MOST_LENGTH;
        const uint32_t distance = place - matcher->places[phrases[i].key];
        matcher->places[phrases[i].key] = place;
        size_t length = distance - 1 < DEFLATE_WINDOW ? likeness(text, text - distance, most) : 0;
        length = length < most ? length : most;
        matches[i] = (struct match){(uint16_t)(length < DEFLATE_LEAST_LENGTH ? 0 : length),
                                    (uint16_t)distance};
        text = phrases[i].end;
        place += (uint32_t)size;
    }
    matcher->place = place;
}
