/* text.h: string helpers that use ASCII rules in any locale. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "error.h"

/* The values of an option that may repeat, in order. */
struct pnl_texts {
    size_t count;
    const char *items[96];
};

static inline bool pnl_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool pnl_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char pnl_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool pnl_is_letter(char c)
{
    return pnl_lower(c) >= 'a' && pnl_lower(c) <= 'z';
}

/* 0..15, or -1 if the character is not a hex digit. */
static inline int pnl_hex_digit(char c)
{
    if (pnl_is_digit(c))
        return c - '0';
    return pnl_lower(c) >= 'a' && pnl_lower(c) <= 'f' ? pnl_lower(c) - 'a' + 10 : -1;
}

/* The value of two hex digits. */
static inline uint8_t pnl_hex_byte(const char *digits)
{
    return (uint8_t)(pnl_hex_digit(digits[0]) * 16 + pnl_hex_digit(digits[1]));
}

const char *pnl_skip_spaces(const char *text);

/* `length`, less the white space that those bytes end with. */
size_t pnl_trimmed_length(const char *text, size_t length);

/* The start of the line after this one, or NULL after the last. */
const char *pnl_next_line(const char *text);

/* Whether `text` begins with `prefix`, in any letter case. */
bool pnl_starts_with(const char *text, const char *prefix);

/* Compares, ignoring letter case, spaces, hyphens and underscores. */
bool pnl_same_name(const char *a, const char *b);

/* The edit distance between two names, ignoring letter case. */
unsigned pnl_name_distance(const char *a, const char *b);

/* Finds `text` in the NULL-terminated `names`. The error is "unknown <what>", with the choices. */
bool pnl_choose(const char *what, const char *text, const char *const *names, int *index,
                struct pnl_error *error);

/* yes/no, on/off, true/false or 1/0. */
bool pnl_parse_switch(const char *text, bool *value, struct pnl_error *error);

/* Adds to the string in a buffer of `size` bytes; what does not fit is cut. */
void pnl_append(char *buffer, size_t size, const char *format, ...) PNL_PRINTF(3, 4);

/* The same for a list: adds ", " first, unless the string is empty. */
void pnl_append_item(char *buffer, size_t size, const char *format, ...) PNL_PRINTF(3, 4);
