/* words.h: splits names into words, and looks words up in lists. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

/* The list is separated by single spaces, as in "wire reg". Case matters. */
bool word_is_in(const char *word, const char *list);
bool span_is_in(const char *word, size_t length, const char *list);

/* The list is separated by bars, as in "lvds|fpd link". Case is ignored. */
bool phrase_is_in(const char *phrase, size_t length, const char *list);
bool text_mentions(const char *text, const char *list);

/* A letter, a digit or an underscore. */
bool is_identifier_char(char c);

enum { LONGEST_WORD = 24 };

/* A word is a run of letters or of digits, and a capital after a small letter starts a new one.
 * Copies the next word in lower case, cut to fit, and moves `at` past it. False after the last. */
bool name_next_word(const char **at, char word[LONGEST_WORD]);

/* Whether any word of the name is in a space-separated list. */
bool name_has_word(const char *name, const char *list);

/* The first words of a name. */
struct name {
    size_t count;
    char words[12][LONGEST_WORD];
};
struct name name_split(const char *text);
