/* bmp.c: BMP without compression: 1, 4 or 8 bits with a palette, or 16, 24 or 32 bits. */
#include <stdlib.h>

#include "formats.h"
#include "support/process.h"

/* Offsets count from the start of the file. */
enum {
    DATA_AT = 10,
    INFO_AT = 14,
    MASKS_AT = 54,
    CORE_HEADER_SIZE = 12,
    INFO_HEADER_SIZE = 40,
    MAX_HEADER_BYTES = 1 << 16
};
enum { PLAIN = 0, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };

struct bmp {
    uint8_t headers[MAX_HEADER_BYTES];
    uint32_t size, info_size, bits;
    uint32_t masks[4]; /* R, G, B, and alpha or 0. */
};

static uint32_t little_endian(const uint8_t *bytes, unsigned count)
{
    uint32_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

static bool read_headers(FILE *file, struct bmp *bmp, struct pnl_error *error)
{
    if (fread(bmp->headers + 2, INFO_AT - 2, 1, file) != 1)
        return PNL_FAIL(error, "the BMP is cut short");
    bmp->size = little_endian(bmp->headers + DATA_AT, 4);
    if (bmp->size < INFO_AT + CORE_HEADER_SIZE || bmp->size > MAX_HEADER_BYTES ||
        fread(bmp->headers + INFO_AT, bmp->size - INFO_AT, 1, file) != 1)
        return PNL_FAIL(error, "the BMP's header is damaged or cut short");
    bmp->info_size = little_endian(bmp->headers + INFO_AT, 4);
    const bool is_core = bmp->info_size == CORE_HEADER_SIZE;
    const uint32_t packing = is_core ? PLAIN : little_endian(bmp->headers + 30, 4),
                   bits = bmp->bits = little_endian(bmp->headers + (is_core ? 24 : 28), 2);
    if ((!is_core && bmp->info_size < INFO_HEADER_SIZE) || bmp->info_size > bmp->size - INFO_AT ||
        (bits != 1 && bits != 4 && (bits % 8 || !bits || bits > 32)))
        return PNL_FAIL(error, "the BMP's header is damaged");
    if (packing != PLAIN && packing != BIT_FIELDS && packing != ALPHA_BIT_FIELDS)
        return PNL_FAIL(error, "the BMP is compressed; save it without compression, or as PNG");
    const unsigned width = bits == 16 ? 5 : 8,
                   fields = packing == ALPHA_BIT_FIELDS || bmp->info_size >= 56 ? 4 : 3;
    for (unsigned i = 0; i < (packing == PLAIN ? 3 : fields); i++)
        bmp->masks[i] = packing == PLAIN ? ((1U << width) - 1) << (2 - i) * width
                                         : little_endian(bmp->headers + MASKS_AT + 4 * i, 4);
    return true;
}

/* Extracts a bit field, scaled to 10 bits. */
static unsigned extract_field(uint32_t value, uint32_t mask)
{
    if (!mask)
        return 0;
    const unsigned low = (unsigned)__builtin_ctz(mask),
                   width = 32 - (unsigned)__builtin_clz(mask) - low;
    return pnl_change_depth((value & mask) >> low, width, 10);
}

static bool take_pixel(const struct bmp *bmp, const uint8_t *row, size_t x, uint32_t *pixel)
{
    const size_t bit = x * bmp->bits;
    uint32_t value = little_endian(row + bit / 8, (bmp->bits + 7) / 8);
    if (bmp->bits <= 8) {
        const uint32_t index = value >> (8 - bmp->bits - bit % 8) & ((1U << bmp->bits) - 1);
        const uint32_t at =
            INFO_AT + bmp->info_size + index * (bmp->info_size == CORE_HEADER_SIZE ? 3 : 4);
        if (at + 3 > bmp->size)
            return false;
        value = little_endian(bmp->headers + at, 3);
    }
    const unsigned alpha = bmp->masks[3] ? extract_field(value, bmp->masks[3]) : 1023;
    *pixel = pnl_rgb(extract_field(value, bmp->masks[0]) * alpha / 1023,
                     extract_field(value, bmp->masks[1]) * alpha / 1023,
                     extract_field(value, bmp->masks[2]) * alpha / 1023);
    return true;
}

/* Rows run upwards, unless the height is negative. */
static bool read_rows(FILE *file, const struct bmp *bmp, struct pnl_picture *picture,
                      struct pnl_error *error)
{
    const unsigned field = bmp->info_size == CORE_HEADER_SIZE ? 2 : 4;
    const int32_t width = (int32_t)little_endian(bmp->headers + 18, field),
                  height = (int32_t)little_endian(bmp->headers + 18 + field, field);
    if (!pnl_picture_init(picture, width, height < 0 && height != INT32_MIN ? -height : height, 10,
                          error))
        return false;
    const size_t stride = ((size_t)width * bmp->bits + 31) / 32 * 4;
    uint8_t *row = must_allocate(stride, 1);
    bool ok = true;
    for (int32_t y = 0; ok && y < picture->height; y++) {
        uint32_t *pixels = pnl_picture_row(picture, height < 0 ? y : height - 1 - y);
        ok = fread(row, stride, 1, file) == 1 ||
             PNL_FAIL(error, "the BMP is cut short, or its rows are not padded to four bytes");
        for (size_t x = 0; ok && x < (size_t)width; x++)
            ok = take_pixel(bmp, row, x, &pixels[x]) ||
                 PNL_FAIL(error, "the BMP has a colour that is not in its palette");
    }
    free(row);
    return ok;
}

bool image_read_bmp(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    struct bmp *bmp = must_allocate(1, sizeof *bmp);
    const bool ok = read_headers(file, bmp, error) && read_rows(file, bmp, picture, error);
    free(bmp);
    return ok;
}
