#include "phrase_match.h"

static inline size_t likeness(const char *a, const char *b, size_t most)
{
    size_t length = 0;
    for (; length < most; length += 8) {
        const uint64_t unlike = little_endian_load(a + length) ^ little_endian_load(b + length);
        if (unlike)
            return length + (size_t)__builtin_ctzll(unlike) / 8;
    }
    return length;
}

void phrase_match_portable(struct matcher *matcher, const char *text, const struct phrase *phrases,
                           size_t count, struct match *matches)
{
    phrase_match_with(likeness, matcher, text, phrases, count, matches);
}
