#include "image.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "mode/mode.h"
#include "process.h"

static void png_fails(png_structp png, png_const_charp message)
{
    pnl_error_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void png_warns(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static unsigned sample_at(const uint8_t *row, size_t index, bool wide)
{
    return wide ? (unsigned)row[2 * index] << 8 | row[2 * index + 1] : row[index];
}

static void take_png_row(const uint8_t *bytes, bool wide, int32_t width, uint32_t *row)
{
    for (size_t x = 0; x < (size_t)width; x++) {
        unsigned colours[3];
        for (size_t i = 0; i < 3; i++)
            colours[i] = sample_at(bytes, 4 * x + i, wide) * sample_at(bytes, 4 * x + 3, wide) /
                             (wide ? 0xffff : 0xff) >>
                         (wide ? 6 : 0);
        row[x] = pnl_rgb(colours[0], colours[1], colours[2]);
    }
}

/* Values are taken as stored, with no gamma correction, so that they come back exactly. */
static bool decode_png(png_structp png, png_infop info, uint8_t *volatile *rows,
                       struct pnl_picture *picture, struct pnl_error *error)
{
    png_read_info(png, info);
    const bool wide = png_get_bit_depth(png, info) == 16;
    if (!pnl_picture_init(picture, (int32_t)png_get_image_width(png, info),
                          (int32_t)png_get_image_height(png, info), wide ? 10 : 8, error))
        return false;
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    const size_t size = png_get_rowbytes(png, info), stride = passes > 1 ? size : 0;
    *rows = must_allocate(passes > 1 ? (size_t)picture->height : 1, size);
    for (int pass = 1; pass <= passes; pass++)
        for (int32_t y = 0; y < picture->height; y++) {
            png_read_row(png, *rows + (size_t)y * stride, NULL);
            if (pass == passes)
                take_png_row(*rows + (size_t)y * stride, wide, picture->width,
                             pnl_picture_row(picture, y));
        }
    return true;
}

static bool read_png(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, png_fails, png_warns);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    uint8_t *volatile rows = NULL;
    volatile bool ok = false;
    pnl_error_set(error, "out of memory");
    if (info && !setjmp(png_jmpbuf(png))) {
        png_init_io(png, file);
        png_set_sig_bytes(png, 2);
        ok = decode_png(png, info, &rows, picture, error);
    }
    if (!ok && feof(file))
        pnl_error_set(error, "the PNG is cut short");
    png_destroy_read_struct(&png, &info, NULL);
    free(rows);
    return ok;
}

/* Reads the digits and the one character that ends them; -1 if there is no number. */
static int32_t ppm_number(FILE *file)
{
    int c = getc(file);
    for (bool comment = false; c != EOF && (comment || c == '#' || pnl_is_space((char)c));
         c = getc(file))
        comment = c == '#' || (comment && c != '\n' && c != '\r');
    int32_t number = -1;
    for (; c >= '0' && c <= '9' && number < 100000000; c = getc(file))
        number = (number < 0 ? 0 : number * 10) + (c - '0');
    return number;
}

static int32_t ppm_sample(FILE *file, bool text, int32_t top)
{
    if (text)
        return ppm_number(file);
    const int high = top > 255 ? getc(file) : 0, low = getc(file);
    return high == EOF || low == EOF ? -1 : high << 8 | low;
}

static bool read_ppm(FILE *file, bool text, struct pnl_picture *picture, struct pnl_error *error)
{
    const int32_t width = ppm_number(file), height = ppm_number(file), top = ppm_number(file);
    if (width < 0 || height < 0 || top < 1 || top > 65535)
        return PNL_FAIL(error,
                        "the PPM header does not give a width, a height and a maximum value");
    if (!pnl_picture_init(picture, width, height, 10, error))
        return false;
    unsigned bits = 1;
    while (top >> bits)
        bits++;
    for (size_t i = 0; i < (size_t)width * (size_t)height * 3; i++) {
        const int32_t sample = ppm_sample(file, text, top);
        if (sample < 0 || sample > top)
            return PNL_FAIL(error, "the PPM %s at pixel %zu",
                            sample < 0 ? "is cut short" : "has a value above its maximum", i / 3);
        const unsigned value = top + 1 == 1 << bits ? pnl_change_depth((unsigned)sample, bits, 10)
                                                    : (unsigned)((sample * 1023 + top / 2) / top);
        picture->pixels[i / 3] |= value << (20 - i % 3 * 10);
    }
    return true;
}

bool image_read(const char *path, struct pnl_picture *picture, struct pnl_error *error)
{
    struct pnl_error cause;
    uint8_t magic[2] = {0};
    *picture = (struct pnl_picture){0};
    FILE *file = fopen(path, "rbe");
    bool ok = file && (fread(magic, 1, sizeof magic, file) == sizeof magic || !ferror(file));
    if (!ok)
        pnl_error_set(&cause, "%s", strerror(errno));
    else if (magic[0] == 0x89 && magic[1] == 'P')
        ok = read_png(file, picture, &cause);
    else if (magic[0] == 'P' && (magic[1] == '3' || magic[1] == '6'))
        ok = read_ppm(file, magic[1] == '3', picture, &cause);
    else
        ok = PNL_FAIL(&cause, "it is %s",
                      magic[0] == 0xff && magic[1] == 0xd8 ? "a JPEG; convert it to PNG or PPM"
                                                           : "neither PNG nor PPM");
    if (file)
        fclose(file);
    if (!ok)
        pnl_picture_free(picture);
    return ok || PNL_FAIL(error, "cannot read the image %s: %s", path, cause.message);
}

/* Whether, in a sample, few pixels are near the one above them in green. */
static bool looks_like_noise(const struct pnl_picture *picture)
{
    unsigned sampled = 0, alike = 0;
    for (int32_t y = 1; y < picture->height; y += 7)
        for (int32_t x = 0; x < picture->width; x += 13, sampled++)
            alike += abs((int)pnl_channel(pnl_picture_row(picture, y)[x], 1) -
                         (int)pnl_channel(pnl_picture_row(picture, y - 1)[x], 1)) <
                     1 << (picture->bpc - 4);
    return sampled > 1000 && alike < sampled / 4;
}

static void encode_png(png_structp png, png_infop info, const struct pnl_picture *picture,
                       uint8_t *bytes)
{
    const unsigned depth = picture->bpc > 8 ? 16 : 8;
    uint16_t widened[1024];
    for (unsigned value = 0; value < PNL_COUNT(widened); value++)
        widened[value] = (uint16_t)pnl_change_depth(value, picture->bpc, depth);
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, (int)depth,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    /* Quick settings: test patterns mostly repeat the line above, and noise is not worth packing.
     */
    const bool stored = looks_like_noise(picture);
    png_set_filter(png, 0, stored ? PNG_FILTER_NONE : PNG_FILTER_UP);
    png_set_compression_level(png, !stored);
    png_set_compression_buffer_size(png, 1 << 17);
    png_set_compression_strategy(png, 3 /* Z_RLE */);
    png_write_info(png, info);
    for (int32_t y = 0; y < picture->height; y++) {
        const uint32_t *row = pnl_picture_row(picture, y);
        uint8_t *out = bytes;
        for (int32_t x = 0; x < picture->width; x++)
            for (unsigned channel = 0; channel < 3; channel++) {
                const unsigned value = widened[pnl_channel(row[x], channel)];
                if (depth == 16)
                    *out++ = (uint8_t)(value >> 8);
                *out++ = (uint8_t)value;
            }
        png_write_row(png, bytes);
    }
    png_write_end(png, NULL);
}

void image_write_png(FILE *file, const struct pnl_picture *picture)
{
    uint8_t *bytes = must_allocate((size_t)picture->width, 6);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, png_fails, png_warns);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info && !setjmp(png_jmpbuf(png))) {
        png_init_io(png, file);
        encode_png(png, info, picture, bytes);
    }
    png_destroy_write_struct(&png, &info);
    free(bytes);
}
