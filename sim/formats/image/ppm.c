/* ppm.c: PPM, including files that testbenches write in text mode on Windows. */
#include <stdlib.h>

#include "base/text.h"
#include "formats.h"
#include "support/process.h"

struct ppm {
    FILE *file;
    int last; /* The character that ended the last number. */
    int32_t top;
    size_t count; /* Samples in the picture. */
    struct pnl_picture *picture;
};

/* Reads the digits and the one character that ends them; -1 if there is no number. */
static int32_t read_number(struct ppm *ppm)
{
    int c = getc(ppm->file);
    for (bool comment = ppm->last == '#';
         c != EOF && (comment || c == '#' || pnl_is_space((char)c)); c = getc(ppm->file))
        comment = c == '#' || (comment && c != '\n' && c != '\r');
    int32_t number = -1;
    for (; c >= '0' && c <= '9' && number < 100000000; c = getc(ppm->file))
        number = (number < 0 ? 0 : number * 10) + (c - '0');
    ppm->last = c;
    return number;
}

static bool read_header(struct ppm *ppm, struct pnl_error *error)
{
    const int32_t width = read_number(ppm), height = read_number(ppm);
    ppm->top = read_number(ppm);
    if (width < 0 || height < 0 || ppm->top < 1 || ppm->top > 65535)
        return PNL_FAIL(error,
                        "the PPM header does not give a width, a height and a maximum value");
    ppm->count = (size_t)width * (size_t)height * 3;
    return pnl_picture_init(ppm->picture, width, height, 10, error);
}

static bool put_sample(const struct ppm *ppm, size_t index, int32_t sample, struct pnl_error *error)
{
    const int32_t top = ppm->top;
    if (sample < 0 || sample > top)
        return PNL_FAIL(error, "the PPM %s at pixel %zu",
                        sample < 0 ? "is cut short" : "has a value above its maximum", index / 3);
    const unsigned value =
        top & (top + 1)
            ? (unsigned)((sample * 1023 + top / 2) / top)
            : pnl_change_depth((unsigned)sample, (unsigned)__builtin_popcount((unsigned)top), 10);
    ppm->picture->pixels[index / 3] |= value << (20 - index % 3 * 10);
    return true;
}

bool image_read_text_ppm(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    struct ppm ppm = {.file = file, .picture = picture};
    bool ok = read_header(&ppm, error);
    for (size_t i = 0; ok && i < ppm.count; i++)
        ok = put_sample(&ppm, i, read_number(&ppm), error);
    return ok;
}

/* Text mode puts a CR before every 0A byte, even in pixel data. Removes those CRs if at least
 * `expected` bytes remain. Returns the new size. */
static size_t undo_text_mode(uint8_t *data, size_t size, size_t expected)
{
    size_t feeds = 0, kept = 0;
    for (size_t i = 0; i < size; i++) {
        if (data[i] == '\n' && (!i || data[i - 1] != '\r'))
            return size;
        feeds += data[i] == '\n';
    }
    if (size - feeds < expected)
        return size;
    for (size_t i = 0; i < size; i++)
        if (data[i] != '\r' || i + 1 == size || data[i + 1] != '\n')
            data[kept++] = data[i];
    return kept;
}

bool image_read_binary_ppm(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    struct ppm ppm = {.file = file, .picture = picture};
    if (!read_header(&ppm, error))
        return false;
    const size_t bytes = ppm.top > 255 ? 2 : 1, expected = ppm.count * bytes,
                 room = 2 * expected + 64;
    uint8_t *buffer = must_allocate(room, 1), *data = buffer;
    size_t size = fread(buffer, 1, room, file);

    /* One whitespace character ends the header. If the file has spare bytes, skip to the end of the
     * line. */
    bool crlf = false;
    for (; ppm.last != '\n' && size > expected && pnl_is_space((char)*data) &&
           (ppm.last != '\r' || *data == '\n');
         size--) {
        crlf = ppm.last == '\r';
        ppm.last = *data++;
    }
    if (crlf)
        size = undo_text_mode(data, size, expected);
    bool ok = true;
    for (size_t i = 0; ok && i < ppm.count; i++)
        ok = put_sample(&ppm, i,
                        (i + 1) * bytes > size ? -1
                        : bytes == 2           ? data[2 * i] << 8 | data[2 * i + 1]
                                               : data[i],
                        error);
    free(buffer);
    return ok;
}
