/* text.h: the one place where users' text comes in, and where it is made safe to go out. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

struct bytes {
    uint8_t *data; /* With a NUL behind it. Free it with free(). */
    size_t size;
};

/* Reads a whole file, or standard input for "-". One past `limit` bytes is refused. */
bool bytes_read(const char *path, size_t limit, struct bytes *bytes, struct pnl_error *error);

/* As UTF-8 with LF line ends and plain spaces, from any encoding of decoder.h. Free it with free().
 */
char *text_decode(const struct bytes *bytes);

/* A copy that is valid UTF-8 and has no control characters. Free it with free(). */
char *text_printable(const char *text);

/* Writes text_printable(), escaped for HTML and XML, attributes included. */
void text_put_markup(FILE *file, const char *text);

/* A copy with anything but letters, digits and `allowed` as '_'. Free it with free(). */
char *text_identifier(const char *text, const char *allowed);

/* A copy that a POSIX shell reads back as one word. Free it with free(). */
char *text_shell_word(const char *text);
