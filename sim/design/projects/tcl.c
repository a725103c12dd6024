#include "tcl.h"

#include <string.h>

#include "base/text.h"
#include "support/words.h"

enum { DEEPEST_BODY = 16 };

/* The length of a backslash that continues the line, with the line's end, or 0. */
static size_t continuation(const char *at)
{
    const size_t blanks = *at == '\\' ? strspn(at + 1, " \t") : 0;
    return *at == '\\' && at[1 + blanks] == '\n' ? blanks + 2 : 0;
}

/* The bracket or brace that closes the one at `at`, or the end of the text. */
static const char *closing(const char *at)
{
    const char open = *at;
    const char close = open == '{' ? '}' : ']';
    for (int depth = 0; *at; at++) {
        depth += (*at == open) - (*at == close);
        if (!depth)
            break;
        at += *at == '\\' && at[1];
    }
    return at;
}

/* Where a word that is bare or in quotes ends. */
static const char *word_end(const char *at, bool quoted, bool *is_computed)
{
    while (*at && (quoted ? *at != '"' : !pnl_is_space(*at) && *at != ';' && !continuation(at))) {
        *is_computed |= *at == '$' || *at == '[';
        if (*at == '[')
            at = closing(at);
        else if (*at == '\\' && at[1])
            at++;
        at += *at != '\0';
    }
    return at;
}

/* A backslash before a letter stays, since it is part of a Windows path. */
static const char *unescaped(struct pool *pool, const char *at, const char *end)
{
    char *text = pool_zeroed(pool, (size_t)(end - at) + 1);
    for (char *out = text; at < end; at++) {
        at += *at == '\\' && at + 1 < end && strchr("\\\"$[]{} ", at[1]);
        *out++ = *at;
    }
    return text;
}

static const char *take_word(struct pool *pool, const char *at, struct tcl_word *word)
{
    const bool enclosed = *at == '{' || *at == '"';
    const char *start = at + enclosed;
    const char *end = *at == '{' ? closing(at) : word_end(start, enclosed, &word->is_computed);
    word->text = *at == '{' || word->is_computed
                     ? pool_format(pool, "%.*s", (int)(end - start), start)
                     : unescaped(pool, start, end);
    return end + (enclosed && *end);
}

static unsigned count_lines(const char *at, const char *end)
{
    unsigned count = 0;
    for (; at < end; at++)
        count += *at == '\n';
    return count;
}

static const char *comment_end(const char *at)
{
    const bool is_tcl = *at == '#';
    while (*at && *at != '\n')
        at += is_tcl && at[0] == '\\' && at[1] ? 2 : 1;
    return at;
}

static bool has_bodies(const struct tcl_command *command)
{
    return command->count &&
           word_is_in(command->words[0].text, "if else elseif for foreach while proc switch catch");
}

static void split(struct pool *pool, const char *at, unsigned line, unsigned depth,
                  struct tcl_script *script)
{
    struct tcl_command command = {.is_conditional = depth};
    for (const char *next = at; next; at = next) {
        if (!*at || *at == '\n' || *at == ';') {
            if (command.count)
                POOL_APPEND(pool, script->commands, script->count, command);
            command = (struct tcl_command){.is_conditional = depth};
            next = *at ? at + 1 : NULL;
        } else if (pnl_is_space(*at) || continuation(at)) {
            next = at + (pnl_is_space(*at) ? 1 : continuation(at));
        } else if (*at == '#' || pnl_starts_with(at, "//")) {
            next = comment_end(at);
        } else if (pnl_starts_with(at, "/*") && !command.count && strstr(at, "*/")) {
            next = strstr(at, "*/") + 2;
        } else {
            struct tcl_word word = {0};
            next = take_word(pool, at, &word);
            if (*at == '{' && has_bodies(&command) && depth < DEEPEST_BODY)
                split(pool, word.text, line, depth + 1, script);
            command.line = command.count ? command.line : line;
            POOL_APPEND(pool, command.words, command.count, word);
        }
        line += next ? count_lines(at, next) : 0;
    }
}

struct tcl_script tcl_split(struct pool *pool, const char *text)
{
    struct tcl_script script = {0};
    split(pool, text, 1, 0, &script);
    return script;
}

const struct tcl_word *tcl_option(const struct tcl_command *command, const char *option)
{
    for (size_t i = 1; i + 1 < command->count; i++)
        if (strcmp(command->words[i].text, option) == 0)
            return &command->words[i + 1];
    return NULL;
}

const struct tcl_command *tcl_inner(struct pool *pool, const struct tcl_word *word)
{
    const char *text = word->text;
    const char *end = *text == '[' ? closing(text) : "";
    if (!word->is_computed || strcmp(end, "]") != 0)
        return NULL;
    const struct tcl_script script =
        tcl_split(pool, pool_format(pool, "%.*s", (int)(end - text - 1), text + 1));
    return script.count == 1 ? script.commands : NULL;
}
