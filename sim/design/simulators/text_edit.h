/* text_edit.h: small edits of a source's text. */
#pragma once
#include <string.h>

#include "support/pool.h"
#include "support/words.h"

/* A copy with `insert` in place of the `length` characters at `at`. */
static inline const char *spliced(struct pool *pool, const char *text, const char *at,
                                  size_t length, const char *insert)
{
    return pool_format(pool, "%.*s%s%s", (int)(at - text), text, insert, at + length);
}

/* The next whole word from `from` on, or NULL. */
static inline const char *find_word(const char *text, const char *from, const char *word)
{
    for (const char *at = from; (at = strstr(at, word)); at++)
        if ((at == text || !is_identifier_char(at[-1])) && !is_identifier_char(at[strlen(word)]))
            return at;
    return NULL;
}
