/* packing.h: compresses and checks whole buffers: with ISA-L where the build found it, else zlib.
 */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* The CRC of gzip. It starts at 0. */
uint32_t packing_crc32(uint32_t crc, const void *bytes, size_t size);

/* Makes a zlib stream, fast. Returns its size, or 0 if it needs more than `room`. */
size_t packing_zlib(uint8_t *packed, size_t room, uint8_t *bytes, size_t size);
