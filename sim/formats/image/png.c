/* png.c: PNG, through libpng. */
#include "image.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"
#include "support/process.h"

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

bool image_read_png(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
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

/* True if few sampled pixels are close in green to the pixel above. */
static bool looks_like_noise(const struct pnl_picture *picture)
{
    unsigned sampled = 0, alike = 0;
    for (int32_t y = 1; y < picture->height; y += 7)
        for (int32_t x = 0; x < picture->width; x += 13, sampled++)
            alike += abs((int)pnl_channel(pnl_picture_row(picture, y)[x], 1) -
                         (int)pnl_channel(pnl_picture_row(picture, y - 1)[x], 1)) <
                     (1 << picture->bpc) / 16;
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
    /* Tuned for speed: test patterns mostly repeat the line above, and noise does not compress. */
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
