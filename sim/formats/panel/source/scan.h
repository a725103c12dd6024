/* scan.h: text-scanning helpers for the readers. */
#pragma once
#include <stdint.h>
#include <string.h>

#include "base/text.h"
#include "support/words.h"

enum { MAX_TEXT_LINE = 1024 };

static inline bool is_name_character(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c == '_';
}

static inline const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

/* The length of the identifier at `text`. */
size_t name_length(const char *text);

/* The text after one identifier, or after one character of any other kind. */
static inline const char *skip_token(const char *text)
{
    return text + (is_name_character(*text) ? name_length(text) : 1);
}

/* The text after the string literal at `quote`, or the end of the line if it is not closed. */
const char *skip_string(const char *quote);

/* Copies the line at `*at`, cut to the buffer, and moves on. False after the last. */
bool take_line(const char **at, char line[MAX_TEXT_LINE]);

/* Reads up to `room` decimal numbers, separated by blanks or any of `separators`, and advances
 * `*at` past them. Returns how many. */
size_t take_numbers(const char **at, const char *separators, double *numbers, size_t room);

/* Rounds to an integer. Huge values saturate instead of overflowing. */
int64_t rounded(double number);

/* A growing string. Zero-initialize it, and free() `data`, which is NULL until the first add. */
struct text_buffer {
    char *data;
    size_t size, room;
};
void text_buffer_add(struct text_buffer *buffer, const char *text, size_t length);
