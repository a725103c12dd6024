/* deflate.h: fast gzip and zlib compression, by ISA-L where the build found it, else by zlib. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Compresses a whole buffer to a zlib stream. Returns its size, or 0 if it needs more than `room`.
 */
size_t deflate_buffer(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size);

/* Starts a gzip stream in `file`. With `short_window`, ISA-L looks back only 1 KiB for repeats.
 * zlib ignores it, because it would get slower. */
struct gzip *gzip_start(FILE *file, bool short_window);

/* `last` ends the stream. Returns false if writing fails, and sets errno. */
bool gzip_write(struct gzip *gzip, void *bytes, size_t size, bool last);

/* The file stays open. NULL is allowed. */
void gzip_free(struct gzip *gzip);
