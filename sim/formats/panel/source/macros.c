#include "macros.h"

#include <stdlib.h>

#include "support/process.h"

enum { MAX_WORK = 48 << 20, MAX_DEPTH = 128, MAX_ARGUMENTS = 64 };

struct arguments {
    size_t count;
    const char *start[MAX_ARGUMENTS + 1]; /* Each argument ends one byte before the next starts. */
};

void macros_define(struct macros *macros, const char *definition)
{
    const size_t length = name_length(definition);
    const char *body = definition + length;
    struct macro *macro = pool_zeroed(&macros->pool, sizeof *macro);
    macro->name = pool_format(&macros->pool, "%.*s", (int)length, definition);
    if (*body == '(') {
        const size_t size = strcspn(body + 1, ")\n");
        macro->parameters = pool_format(&macros->pool, "%.*s", (int)size, body + 1);
        body += 1 + size + (body[1 + size] == ')');
    }
    body = skip_blanks(body);
    const size_t size = pnl_trimmed_length(body, strcspn(body, "\n"));
    macro->body = pool_format(&macros->pool, "%.*s", (int)size, body);
    macro->older = macros->newest;
    macros->newest = macro;
    map_set(&macros->by_name, NULL, macro->name, length, macro);
}

struct macro *macros_find(const struct macros *macros, const char *name, size_t length)
{
    return map_find(&macros->by_name, NULL, name, length);
}

void macros_undefine(struct macros *macros, const char *name)
{
    const struct macro *macro = macros_find(macros, name, name_length(name));
    if (macro)
        map_set(&macros->by_name, NULL, macro->name, strlen(macro->name), NULL);
}

void macros_free(struct macros *macros)
{
    pool_free(&macros->pool);
    map_free(&macros->by_name);
}

static size_t token_length(const char *text)
{
    if (*text == '"')
        return (size_t)(skip_string(text) - text);
    return is_name_character(*text) ? name_length(text) : 1;
}

/* Returns the text after the closing bracket, or NULL if there is none. */
static const char *split_arguments(struct macros *macros, const char *open, struct arguments *a)
{
    const char *at = open + 1;
    a->count = 0;
    a->start[0] = at;
    for (int depth = 0; *at && a->count < MAX_ARGUMENTS; at += token_length(at)) {
        macros->work += token_length(at);
        if (!depth && (*at == ',' || *at == ')'))
            a->start[++a->count] = at + 1;
        if (!depth && *at == ')')
            return at + 1;
        depth += (*at == '(') - (*at == ')');
    }
    return NULL;
}

/* The argument for this parameter, joined into one line. NULL if the name is not a parameter. */
static char *argument_for(const struct macro *macro, const struct arguments *a, const char *name,
                          size_t length)
{
    const char *at = macro->parameters;
    for (size_t i = 0; at && is_name_character(*name) && i < MAX_ARGUMENTS; i++) {
        at = skip_blanks(at + (*at == ','));
        const bool takes_rest = at[name_length(at)] == '.';
        const char *own = *at == '.' ? "__VA_ARGS__" : at;
        if (name_length(own) == length && strncmp(own, name, length) == 0) {
            if (i >= a->count)
                return must_format("%s", "");
            const char *start = pnl_skip_spaces(a->start[i]),
                       *end = a->start[takes_rest ? a->count : i + 1] - 1;
            while (end > start && pnl_is_space(end[-1]))
                end--;
            char *argument = must_format("%.*s", (int)(end - start), start);
            for (char *c = argument; (c = strchr(c, '\n'));)
                *c = ' ';
            return argument;
        }
        at = strchr(at, ',');
    }
    return NULL;
}

static bool substitute(struct macros *macros, const struct macro *macro, const struct arguments *a,
                       struct text_buffer *out)
{
    bool ok = true, pasted = false;
    text_buffer_add(out, "", 0);
    for (const char *at = macro->body; ok && *at;) {
        const bool quoted = *at == '#';
        const char *token = quoted ? skip_blanks(at + 1) : at;
        size_t length = *token ? token_length(token) : 0;
        char *argument = argument_for(macro, a, token, length);
        if (!argument && quoted) { /* As in #address-cells. */
            token = at;
            length = 1;
        }
        const char *next = skip_blanks(token + length);
        const bool pastes = next[0] == '#' && next[1] == '#';
        const size_t before = out->size;
        text_buffer_add(out, "\"", argument && quoted);
        if (!argument)
            text_buffer_add(out, token, length);
        else if (quoted || pasted || pastes)
            text_buffer_add(out, argument, strlen(argument));
        else
            ok = macros_expand(macros, argument, out);
        text_buffer_add(out, "\"", argument && quoted);
        macros->work += out->size - before + (macro->parameters ? strlen(macro->parameters) : 0);
        ok = ok && macros->work < MAX_WORK;
        free(argument);
        at = pastes ? skip_blanks(next + 2) : token + length;
        pasted = pastes;
    }
    return ok;
}

/* An alias of a function-like macro takes that macro's arguments. */
static struct macro *follow_alias(const struct macros *macros, struct macro *macro)
{
    struct macro *named =
        macro->parameters ? NULL : macros_find(macros, macro->body, strlen(macro->body));
    return named && named->parameters ? named : macro;
}

/* Expands the macro whose name ends at `*at`, and advances `*at` past any arguments. */
static bool expand_use(struct macros *macros, struct macro *macro, const char *name,
                       const char **at, struct text_buffer *out)
{
    struct arguments arguments = {0};
    const char *open = pnl_skip_spaces(*at), *end = *at;
    macro = *open == '(' ? follow_alias(macros, macro) : macro;
    if (macro->parameters)
        end = *open == '(' ? split_arguments(macros, open, &arguments) : NULL;
    if (!end || macro->expanding) {
        text_buffer_add(out, name, (size_t)(*at - name));
        return true;
    }
    struct text_buffer body = {0};
    bool ok = substitute(macros, macro, &arguments, &body);
    macro->expanding = true;
    ok = ok && macros_expand(macros, body.data, out);
    macro->expanding = false;
    free(body.data);
    for (; *at < end; ++*at)
        text_buffer_add(out, "\n", **at == '\n');
    return ok;
}

bool macros_expand(struct macros *macros, const char *text, struct text_buffer *out)
{
    bool ok = ++macros->depth < MAX_DEPTH;
    const char *copied = text;
    while (ok && *text) {
        const char *token = text;
        const size_t length = token_length(token);
        struct macro *macro = is_name_character(*token) ? macros_find(macros, token, length) : NULL;
        text += length;
        macros->work += length;
        if (macro) {
            macros->work += 32;
            text_buffer_add(out, copied, (size_t)(token - copied));
            ok = expand_use(macros, macro, token, &text, out) && macros->work < MAX_WORK;
            copied = text;
        }
    }
    text_buffer_add(out, copied, (size_t)(text - copied));
    macros->depth--;
    return ok;
}
