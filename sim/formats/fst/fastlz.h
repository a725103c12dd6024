/* fastlz.h: unpacks a FastLZ block of level 1 or 2. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* False unless the block makes exactly `size` bytes. Whatever it holds, nothing outside the two
 * buffers is read or written. */
bool fastlz_unpack(const uint8_t *packed, size_t packed_size, uint8_t *into, size_t size);
