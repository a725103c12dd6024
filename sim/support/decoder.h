/* decoder.h: the one place where bytes become UTF-8 text. ICU detects UTF-8, UTF-16 and UTF-32, and
 * other text is read as Windows-1252. */
#pragma once
#include <stddef.h>

/* The largest factor by which conversion grows a text. */
enum { DECODER_GROWTH = 3 };

/* Detects the encoding from the first piece of a text. */
struct decoder *decoder_open(const char *bytes, size_t size);

/* Converts the next piece in place, drops a leading byte-order mark, and returns the new size. The
 * piece needs room for DECODER_GROWTH times its size, and 4 bytes more. UTF-8 is not checked. */
size_t decoder_convert(struct decoder *decoder, char *bytes, size_t size);

/* NULL is allowed. */
void decoder_close(struct decoder *decoder);
