/* names.h: what a signal's name says about its role. Word lists are strings with spaces between. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "support/words.h"

bool name_has(const struct name *name, const char *words);

/* About 100 where the name is one of `words` but for the usual prefixes and suffixes, about 40
 * where one is merely in it, and 0 otherwise. */
int name_score(const char *text, const char *words);

/* What is left of a name without the role's word, its bit number and marks of polarity. The pins of
 * one connector share it: "vga" for vga_hs_n and for vga_r0. */
struct prefix {
    char text[64];
};
struct prefix name_prefix(const char *text, const char *words);

/* Whether a word in it says that it is a pin, as "lcd" and "out" do, or that it is an input. */
bool name_is_output(const char *text);
bool name_is_input(const char *text);

/* Whether `text` has one of the words that make `other` outward. */
bool name_shares_output_word(const char *text, const char *other);

/* Whether they differ only in words that tell a port from a wire or a register. */
bool name_is_same_net(const char *a, const char *b);

/* Whether `minus` names the other wire of the pair whose + wire is `plus`. */
bool name_is_pair(const char *plus, const char *minus);

/* Whether the name has any word that pins of a display link tend to have. */
bool name_has_display_word(const char *text);

/* Whether it is the - wire of a pair. */
bool name_is_negative(const char *text);

/* The length of the start and the end that two names share. */
size_t name_common_length(const char *a, const char *b);

/* A name as a member of a numbered family: `stem` has '#' for the `which`th number from the end.
 * A name without numbers may count with a letter, as lvds_a does. False if there is no such number.
 */
struct numbered_name {
    char stem[160];
    int number;
};
bool name_split_number(const char *text, int which, struct numbered_name *numbered_name);
