/* fastlz.h: decompresses a FastLZ block of level 1 or 2. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* False unless the block yields exactly `size` bytes. No input makes it read or write outside the
 * two buffers. */
bool fastlz_decompress(const uint8_t *compressed, size_t compressed_size, uint8_t *into,
                       size_t size);
