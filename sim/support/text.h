/* text.h: reads users' text, and sanitizes it for output. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

struct bytes {
    uint8_t *data; /* NUL-terminated. Free it with free(). */
    size_t size;
};

/* Reads a whole file, or standard input for "-". Fails if it has more than `limit` bytes. */
bool bytes_read(const char *path, size_t limit, struct bytes *bytes, struct pnl_error *error);

/* Converts any encoding of decoder.h to UTF-8 with LF line ends and plain spaces. The caller frees
 * it. */
char *text_decode(const struct bytes *bytes);

/* A copy that is valid UTF-8 and has no control characters. Free it with free(). */
char *text_printable(const char *text);

/* Writes text_printable(), escaped for HTML and XML, attributes included. */
void text_put_markup(FILE *file, const char *text);

/* The same, between two pieces of markup that are written as they are. */
void text_put_between(FILE *file, const char *before, const char *text, const char *after);
/* Prints "panelsim: " and a printable message to standard error, after flushing standard output. */
void text_print_message(const char *format, ...) PNL_PRINTF(1, 2);
/* A copy with '_' for everything but letters, digits and `allowed`. The caller frees it. */
char *text_identifier(const char *text, const char *allowed);

/* A copy that a POSIX shell reads back as one word. Free it with free(). */
char *text_shell_word(const char *text);
