#include "encoding.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"

/* Dumps are mostly ASCII, so the places of the zero bytes tell. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    const size_t sample = (size < 1024 ? size : 1024) / 4;
    size_t zeros[4] = {0};
    unsigned places = 0;
    for (size_t i = 0; i < 4 * sample; i++)
        zeros[i % 4] += !bytes[i];
    for (unsigned place = 0; place < 4; place++)
        places |= (unsigned)(2 * zeros[place] > sample) << place;
    if (places == 14 || places == 7)
        return places == 14 ? "UTF-32LE" : "UTF-32BE";
    if (places == 10 || (size >= 2 && memcmp(bytes, "\xff\xfe", 2) == 0))
        return "UTF-16LE";
    return places == 5 || (size >= 2 && memcmp(bytes, "\xfe\xff", 2) == 0) ? "UTF-16BE" : NULL;
}

/* What is no character is dropped. */
static size_t convert(struct encoding *e, char *bytes, size_t size)
{
    char *in = e->waiting, *out = bytes;
    size_t left = e->waiting_size + size, room = 2 * size;
    memcpy(e->waiting + e->waiting_size, bytes, size);
    while (iconv(e->converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ &&
           left >= 2) {
        in += 2;
        left -= 2;
    }
    e->waiting_size = left < 4 ? left : 0;
    memmove(e->waiting, in, e->waiting_size);
    return (size_t)(out - bytes);
}

size_t encoding_convert(struct encoding *encoding, char *bytes, size_t size)
{
    const bool first = !encoding->known;
    const char *name = first ? wide_encoding(bytes, size) : NULL;
    encoding->known = true;
    if (name) {
        encoding->converter = iconv_open("UTF-8", name);
        encoding->converts = (intptr_t)encoding->converter != -1;
        encoding->waiting = must_allocate(size + 4, 1);
    }
    if (encoding->converts)
        size = convert(encoding, bytes, size);
    /* A file that was saved twice may have two. */
    while (first && size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0)
        memmove(bytes, bytes + 3, size -= 3);
    return size;
}

void encoding_free(struct encoding *encoding)
{
    if (encoding->converts)
        iconv_close(encoding->converter);
    free(encoding->waiting);
    *encoding = (struct encoding){0};
}
