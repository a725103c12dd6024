/* numbers.h: values, times and rates as analysers and spreadsheets write them. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Some text within a line. */
struct span {
    const char *at;
    size_t length;
};

/* Whether the text is this word, ignoring case, spaces, hyphens and underscores. */
bool span_is(struct span span, const char *word);
bool span_starts_with(struct span span, const char *prefix);
bool is_one_of(char c, const char *set);

/* RADIX_TEXT is for values that are not numbers, such as ASCII or the names of states. */
enum radix { RADIX_UNSTATED, RADIX_TEXT, RADIX_BINARY, RADIX_OCTAL, RADIX_DECIMAL, RADIX_HEX };

/* By a name such as HEX, SIGNED or "unsigned decimal". */
enum radix radix_named(struct span name);
const char *radix_name(enum radix radix);

enum { WIDEST_VALUE = 4096 };

/* Bit n of a value is bit n % 64 of word n / 64. */
struct value_word {
    uint64_t bits, unknown;
};

/* Parses a value of `width` bits. A prefix as in 0x1f or 8'h1f overrides the radix, a minus gives
 * the two's complement, and X or Z is unknown. False if it is invalid or does not fit. */
bool number_parse_value(struct span text, enum radix radix, uint32_t width,
                        struct value_word *words);

/* whole + picos / 10^12, where `picos` is not negative. */
struct instant {
    int64_t whole, picos;
};

/* A number with a decimal point or comma and perhaps an exponent, or a date as in ISO 8601, which
 * gives seconds. */
bool number_parse_instant(struct span text, struct instant *instant);

/* The same for an integer, which may have commas, points or spaces between thousands. */
bool number_parse_count(struct span text, struct instant *instant);

/* As "24 MHz", "2,5 MHz" or a bare number of hertz. */
bool number_parse_rate(const char *text, int64_t *hz);
