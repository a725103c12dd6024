#include "vhdl_words.h"

#include "support/process.h"

enum { PADDING = 6 };

static const char *past_comments(const char *at)
{
    for (;;) {
        at = pnl_skip_spaces(at);
        if (pnl_starts_with(at, "--"))
            at += strcspn(at, "\n");
        else if (pnl_starts_with(at, "/*"))
            at = strstr(at, "*/") ? strstr(at, "*/") + 2 : at + strlen(at);
        else
            return at;
    }
}

static struct vhdl_word word_at(struct pool *pool, const char *at)
{
    const char *end = at + 1;
    enum token_kind kind = TOKEN_PUNCTUATION;
    if (*at == '"') {
        kind = TOKEN_STRING;
        end += strcspn(end, "\"\n");
        end += *end == '"';
    } else if (at[0] == '\'' && at[1] && at[2] == '\'' &&
               !(at[1] == '(' && at[3] && at[4] == '\'')) {
        kind = TOKEN_NUMBER;
        end = at + 3;
    } else if (is_identifier_char(*at)) {
        kind = pnl_is_digit(*at) ? TOKEN_NUMBER : TOKEN_WORD;
        while (is_identifier_char(*end) || (kind == TOKEN_NUMBER && *end == '.'))
            end++;
    }
    char *text = memcpy(pool_zeroed(pool, (size_t)(end - at) + 1), at, (size_t)(end - at));
    for (char *c = text; kind == TOKEN_WORD && *c; c++)
        *c = pnl_lower(*c);
    return (struct vhdl_word){kind, text, at, end, NULL};
}

struct vhdl_word *vhdl_words(struct pool *pool, const char *text)
{
    const struct vhdl_word padding = {TOKEN_END, "", NULL, NULL, NULL};
    struct vhdl_word *words = NULL;
    size_t count = 0;
    for (int i = 0; i < PADDING; i++)
        POOL_APPEND(pool, words, count, padding);
    for (const char *at = text; *(at = past_comments(at)); at = words[count - 1].end)
        POOL_APPEND(pool, words, count, word_at(pool, at));
    for (int i = 0; i < PADDING; i++)
        POOL_APPEND(pool, words, count, padding);
    return words + PADDING;
}

const char *vhdl_words_replaced(struct pool *pool, const char *text, const struct vhdl_word *first)
{
    char *copy = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&copy, &size);
    const char *at = text;
    for (const struct vhdl_word *word = first; word->kind != TOKEN_END; word++)
        if (word->replacement) {
            fprintf(file, "%.*s%s", (int)(word->start - at), at, word->replacement);
            at = word->end;
        }
    fputs(at, file);
    fclose(file);
    pool_keep(pool, copy);
    return at == text ? text : copy;
}

bool vhdl_is_vendor_library(const char *name)
{
    static const char *const prefixes[] = {"altera",  "arria", "cyclone", "ecp",    "gw1",
                                           "gw2",     "gw5",   "ice40",   "machxo", "sb_ice",
                                           "stratix", "lifcl", "lfcpnx",  "lfd2nx"};
    for (size_t i = 0; i < PNL_COUNT(prefixes); i++)
        if (pnl_starts_with(name, prefixes[i]))
            return true;
    return word_is_in(name, "unisim unimacro simprim xpm lpm fiftyfivenm twentynm maxii maxv "
                            "lattice pmi_work xp xp2 gowin synplify");
}
