#include "picture.h"

#include <stdlib.h>

#include "base/bytes.h"
#include "base/crc32.h"
#include "mode/mode.h"

uint32_t pnl_pixel_change_depth(uint32_t pixel, unsigned from_bpc, unsigned to_bpc)
{
    return pnl_rgb(pnl_change_depth(pnl_channel(pixel, 0), from_bpc, to_bpc),
                   pnl_change_depth(pnl_channel(pixel, 1), from_bpc, to_bpc),
                   pnl_change_depth(pnl_channel(pixel, 2), from_bpc, to_bpc));
}

bool pnl_picture_init(struct pnl_picture *picture, int32_t width, int32_t height, unsigned bpc,
                      struct pnl_error *error)
{
    *picture = (struct pnl_picture){.width = width, .height = height, .bpc = bpc};
    if (width <= 0 || height <= 0 || (int64_t)width * height > PNL_MAX_PIXELS)
        return PNL_FAIL(error, "a picture of %d x %d is empty or past the limit of %d pixels",
                        width, height, PNL_MAX_PIXELS);
    picture->pixels = pnl_allocate(pnl_pixel_count(picture) * sizeof *picture->pixels, error);
    return picture->pixels;
}

void pnl_picture_free(struct pnl_picture *picture)
{
    free(picture->pixels);
    *picture = (struct pnl_picture){0};
}

void pnl_picture_fit(struct pnl_picture *to, const struct pnl_picture *from)
{
    const int32_t left = (to->width - from->width) / 2, top = (to->height - from->height) / 2;
    for (int32_t y = 0; y < to->height; y++) {
        uint32_t *row = pnl_picture_row(to, y);
        for (int32_t x = 0; x < to->width; x++) {
            const bool inside =
                y >= top && y - top < from->height && x >= left && x - left < from->width;
            row[x] = inside ? pnl_pixel_change_depth(pnl_picture_row(from, y - top)[x - left],
                                                     from->bpc, to->bpc)
                            : 0;
        }
    }
}

static inline size_t put_pixels(uint8_t *bytes, const uint32_t *pixels, size_t count,
                                unsigned width)
{
    for (size_t i = 0; i < count; i++)
        pnl_store_bytes(bytes + 3 * width * i,
                        pnl_channel(pixels[i], 0) | pnl_channel(pixels[i], 1) << 8 * width |
                            (uint64_t)pnl_channel(pixels[i], 2) << 16 * width);
    return 3 * width * count;
}

uint32_t pnl_picture_crc(const struct pnl_picture *picture)
{
    enum { BATCH = 1024 };
    struct pnl_crc32 crc32;
    pnl_crc32_init(&crc32);
    uint32_t crc = 0;
    const uint32_t *pixels = picture->pixels, *end = pnl_picture_row(picture, picture->height);
    while (pixels < end) {
        uint8_t bytes[6 * BATCH + 8];
        const size_t count = end - pixels < BATCH ? (size_t)(end - pixels) : BATCH;
        const size_t size = picture->bpc > 8 ? put_pixels(bytes, pixels, count, 2)
                                             : put_pixels(bytes, pixels, count, 1);
        crc = pnl_crc32_add(&crc32, crc, bytes, size);
        pixels += count;
    }
    return crc;
}
