/* names.h: what a signal's name says about its role. Word lists are strings with spaces between. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "support/words.h"

bool name_has(const struct name *name, const char *words);

/* NAME_EXACT or a little less where the name is one of `words` with the usual prefixes and
 * suffixes, about half of that where it has other words too, and 0 where it has none of `words`. */
int name_score(const char *text, const char *words);

/* What is left of a name without the role's word, its bit number and marks of polarity. The pins of
 * one connector share it: "vga" for vga_hs_n and for vga_r0. */
struct prefix {
    char text[64];
};
struct prefix name_prefix(const char *text, const char *words);

/* Whether a word marks it as an output, as "lcd" and "out" do, or as an input. */
bool name_is_output(const char *text);
bool name_is_input(const char *text);

/* Whether the names share a word that marks an output. */
bool name_shares_output_word(const char *text, const char *other);

/* Whether the names differ only in words such as "o", "wire" and "reg". */
bool name_is_same_net(const char *a, const char *b);

/* Whether `minus` names the other wire of the pair whose + wire is `plus`. */
bool name_is_pair(const char *plus, const char *minus);

/* Whether the name has any word that pins of a display link tend to have. */
bool name_has_display_word(const char *text);

/* Whether a word marks it as a setting, a status or a part of another interface, as in lvds_mode
 * and eth_tx_d. */
bool name_rules_out_lane(const char *text);

/* Whether the name has "clk" or "clock" in it, or a word such as "ck" or "dotck". */
bool name_says_clock(const char *text);

/* Whether a word names another interface, such as SPI or SDRAM. */
bool name_is_other_bus(const char *text);

/* Whether it is the - wire of a pair. */
bool name_is_negative(const char *text);

/* The length of the start and the end that two names share. */
size_t name_common_length(const char *a, const char *b);

/* Splits off the `which`th number from the end of a name; `stem` has '#' in its place. In a name
 * without digits a letter may be the number, as in lvds_a. False if there is no such number. */
struct numbered_name {
    char stem[160];
    int number;
};
bool name_split_number(const char *text, int which, struct numbered_name *numbered_name);
