/* encoding.h: brings a dump's text to UTF-8, a piece at a time. */
#pragma once
#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

/* Zero is the state before the first piece. */
struct encoding {
    bool known, converts;
    iconv_t converter;
    char *waiting; /* The part of a character that the last piece ended in, and room for a piece. */
    size_t waiting_size;
};

/* Drops a byte-order mark, and converts UTF-16 and UTF-32 with or without one; other text stays as
 * it is. No piece may be larger than the first, and each needs room for twice its size. Returns the
 * new size. */
size_t encoding_convert(struct encoding *encoding, char *bytes, size_t size);

/* Leaves it zero. */
void encoding_free(struct encoding *encoding);
