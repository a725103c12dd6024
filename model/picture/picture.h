/* picture.h: pixels and frames. A colour value is at the picture's depth, unshifted. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* A pixel is three 10-bit fields: red in bits 29:20, green in 19:10, blue in 9:0. */
static inline uint32_t pnl_rgb(unsigned red, unsigned green, unsigned blue)
{
    return (uint32_t)(red << 20 | green << 10 | blue);
}

/* Channel 0 is red, 1 green, 2 blue. */
static inline unsigned pnl_channel(uint32_t pixel, unsigned channel)
{
    return pixel >> (20 - 10 * channel) & 0x3ff;
}

static inline uint32_t pnl_white(unsigned bpc)
{
    return pnl_rgb(1, 1, 1) * ((1U << bpc) - 1);
}

/* Changes a value's depth: narrower drops low bits, wider repeats the top ones. */
static inline unsigned pnl_change_depth(unsigned value, unsigned from_bits, unsigned to_bits)
{
    for (; from_bits < to_bits; from_bits *= 2)
        value = value << from_bits | value;
    return value >> (from_bits - to_bits);
}

uint32_t pnl_pixel_change_depth(uint32_t pixel, unsigned from_bpc, unsigned to_bpc);

struct pnl_picture {
    int32_t width, height;
    unsigned bpc;
    uint32_t *pixels; /* Row by row, from the top left. */
};

static inline size_t pnl_pixel_count(const struct pnl_picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

static inline uint32_t *pnl_picture_row(const struct pnl_picture *picture, int32_t y)
{
    return picture->pixels + (size_t)y * (size_t)picture->width;
}

/* Allocates a black picture; release it with pnl_picture_free(). */
bool pnl_picture_init(struct pnl_picture *picture, int32_t width, int32_t height, unsigned bpc,
                      struct pnl_error *error);
void pnl_picture_free(struct pnl_picture *picture);

/* Fills `to` with `from` at the depth of `to`: centred on black, or cropped about its centre. */
void pnl_picture_fit(struct pnl_picture *to, const struct pnl_picture *from);

/* zlib's CRC-32 over R, G, B of each pixel: a byte each, or two (low first) above 8 bits. */
uint32_t pnl_picture_crc(const struct pnl_picture *picture);
