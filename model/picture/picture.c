#include "picture.h"

#include <stdlib.h>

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
    picture->pixels = calloc((size_t)width * (size_t)height, sizeof *picture->pixels);
    return picture->pixels ? true : PNL_FAIL(error, "out of memory");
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

/* table[n][b] is the CRC of byte b followed by n zero bytes, so that six bytes take one step. */
static void make_crc_tables(uint32_t table[6][256])
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int n = 0; n < 6; n++) {
            for (int bit = 0; bit < 8; bit++)
                crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
            table[n][byte] = crc;
        }
    }
}

static uint32_t crc_six_bytes(uint32_t table[6][256], uint32_t crc, uint64_t bytes)
{
    bytes ^= crc;
    return table[5][bytes & 0xff] ^ table[4][bytes >> 8 & 0xff] ^ table[3][bytes >> 16 & 0xff] ^
           table[2][bytes >> 24 & 0xff] ^ table[1][bytes >> 32 & 0xff] ^ table[0][bytes >> 40];
}

static uint64_t pixel_bytes(uint32_t pixel, unsigned bits)
{
    return pnl_channel(pixel, 0) | (uint64_t)pnl_channel(pixel, 1) << bits |
           (uint64_t)pnl_channel(pixel, 2) << 2 * bits;
}

uint32_t pnl_picture_crc(const struct pnl_picture *picture)
{
    uint32_t table[6][256];
    make_crc_tables(table);
    const uint32_t *pixel = picture->pixels, *end = pnl_picture_row(picture, picture->height);
    uint32_t crc = 0xffffffff;
    if (picture->bpc > 8) {
        for (; pixel < end; pixel++)
            crc = crc_six_bytes(table, crc, pixel_bytes(*pixel, 16));
        return ~crc;
    }
    for (; pixel + 1 < end; pixel += 2)
        crc = crc_six_bytes(table, crc,
                            (pixel_bytes(pixel[0], 8) | pixel_bytes(pixel[1], 8) << 24) &
                                0xffffffffffff);
    for (unsigned channel = 0; pixel < end && channel < 3; channel++)
        crc = crc >> 8 ^ table[0][(crc ^ pnl_channel(*pixel, channel)) & 0xff];
    return ~crc;
}
