#include "tokens.h"

enum { PADDING = 4 };

static void add_padding(struct pool *pool, struct tokens *tokens)
{
    for (int i = 0; i < PADDING; i++)
        POOL_APPEND(pool, tokens->items, tokens->count, ((struct token){.text = ""}));
}

void tokens_start(struct pool *pool, struct tokens *tokens)
{
    *tokens = (struct tokens){0};
    add_padding(pool, tokens);
}

void tokens_add(struct pool *pool, struct tokens *tokens, enum token_kind kind, const char *text,
                size_t length)
{
    const struct token token = {.kind = kind,
                                .text = memcpy(pool_zeroed(pool, length + 1), text, length)};
    POOL_APPEND(pool, tokens->items, tokens->count, token);
}

const struct token *tokens_end(struct pool *pool, struct tokens *tokens)
{
    add_padding(pool, tokens);
    return tokens->items + PADDING;
}

const struct token *token_past(const struct token *token)
{
    int depth = 0;
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_PUNCTUATION)
            depth += !!strchr("([{", *token->text) - !!strchr(")]}", *token->text);
        if (depth <= 0)
            return token + 1;
    }
    return token;
}

struct hdl_unit *unit_add(struct pool *pool, struct hdl_file *file, enum unit_kind kind,
                          const char *name)
{
    struct hdl_unit *unit = pool_zeroed(pool, sizeof *unit);
    *unit = (struct hdl_unit){.name = name, .kind = kind, .file = file};
    return POOL_APPEND(pool, file->units, file->unit_count, unit);
}
