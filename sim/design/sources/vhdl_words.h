/* vhdl_words.h: VHDL text as words that know their place, so that it can be rewritten. */
#pragma once
#include "tokens.h"

struct vhdl_word {
    enum token_kind kind;
    const char *text;        /* In lower case, unless it is a literal. */
    const char *start, *end; /* In the source. */
    const char *replacement; /* Or NULL. */
};

/* The first word. The list is padded as `struct tokens` is. */
struct vhdl_word *vhdl_words(struct pool *pool, const char *text);

/* The text with each word's replacement, or `text` itself if there is none. */
const char *vhdl_words_replaced(struct pool *pool, const char *text, const struct vhdl_word *first);

static inline bool vhdl_word_in(const struct vhdl_word *word, const char *list)
{
    return word->kind != TOKEN_END && word_is_in(word->text, list);
}

/* Whether a library comes with an FPGA vendor's tools. */
bool vhdl_is_vendor_library(const char *name);
