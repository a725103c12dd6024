/* scan.h: small steps through text, for the readers. */
#pragma once
#include <stdint.h>
#include <string.h>

#include "base/text.h"
#include "support/words.h"

enum { LONGEST_SCANNED_LINE = 1024 };

static inline bool is_name_character(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c == '_';
}

static inline const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

/* Of the letters, digits and underscores at `text`. */
size_t name_length(const char *text);

/* Behind the string literal at `quote`, or at the end of its line if it is not closed. */
const char *skip_string(const char *quote);

/* Copies the line at `*at`, cut to the buffer, and moves on. False after the last. */
bool take_line(const char **at, char line[LONGEST_SCANNED_LINE]);

/* Reads the decimal numbers that follow each other, between blanks or any of `joints`, and moves
 * behind them. Returns how many, up to `room`. */
size_t take_numbers(const char **at, const char *joints, double *numbers, size_t room);

/* The nearest whole number. What is too large stays so, without overflow. */
int64_t whole(double number);

/* Text that grows. Zero is empty; free() the `data`, which is a string after the first add. */
struct text_buffer {
    char *data;
    size_t size, room;
};
void text_buffer_add(struct text_buffer *buffer, const char *text, size_t length);
