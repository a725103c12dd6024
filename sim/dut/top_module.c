#include "top_module.h"

#include <string.h>

#include "base/text.h"
#include "io/process.h"

static bool is_in_word(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c == '_';
}

static const char *past(const char *at, const char *end)
{
    const char *found = strstr(at, end);
    return found ? found + strlen(end) : at + strlen(at);
}

/* The next word outside comments; its length is 0 at the end. */
static const char *next_word(const char *at, size_t *length)
{
    while (*at && !is_in_word(*at))
        at = pnl_starts_with(at, "//")   ? past(at, "\n")
             : pnl_starts_with(at, "/*") ? past(at + 2, "*/")
                                         : at + 1;
    for (*length = 0; is_in_word(at[*length]);)
        ++*length;
    return at;
}

char *top_module(const char *source, const char *path)
{
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path, *top = NULL;
    size_t length = 0, top_length = 0;
    bool is_name = false;
    for (const char *at = next_word(source, &length); length;
         at = next_word(at + length, &length)) {
        if (is_name && (!top || (length == strcspn(base, ".") && !strncmp(at, base, length)))) {
            top = at;
            top_length = length;
        }
        is_name = length == strlen("module") && !strncmp(at, "module", length);
    }
    return top ? must_format("%.*s", (int)top_length, top) : NULL;
}
