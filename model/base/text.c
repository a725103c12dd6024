#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *pnl_skip_spaces(const char *text)
{
    while (pnl_is_space(*text))
        text++;
    return text;
}

size_t pnl_trimmed_length(const char *text, size_t length)
{
    while (length && pnl_is_space(text[length - 1]))
        length--;
    return length;
}

const char *pnl_next_line(const char *text)
{
    text = strchr(text, '\n');
    return text ? text + 1 : NULL;
}

bool pnl_starts_with(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (pnl_lower(*text) != pnl_lower(*prefix))
            return false;
    return true;
}

static const char *skip_separators(const char *text)
{
    while (pnl_is_space(*text) || *text == '-' || *text == '_')
        text++;
    return text;
}

bool pnl_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_separators(a);
        b = skip_separators(b);
        if (pnl_lower(*a) != pnl_lower(*b))
            return false;
        if (!*a)
            return true;
    }
}

unsigned pnl_name_distance(const char *a, const char *b)
{
    enum { LONGEST = 63 };
    unsigned row[LONGEST + 1];
    const unsigned columns = strlen(b) < LONGEST ? (unsigned)strlen(b) : LONGEST;
    for (unsigned j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (unsigned i = 0; a[i] && i < LONGEST; i++) {
        unsigned diagonal = row[0]++;
        for (unsigned j = 1; j <= columns; j++) {
            const unsigned change = diagonal + (pnl_lower(a[i]) != pnl_lower(b[j - 1]));
            const unsigned gap = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = change < gap ? change : gap;
        }
    }
    return row[columns];
}

bool pnl_choose(const char *what, const char *text, const char *const *names, int *index,
                struct pnl_error *error)
{
    char known[512] = "";
    for (int i = 0; names[i]; i++) {
        if (pnl_same_name(text, names[i])) {
            *index = i;
            return true;
        }
        pnl_append_item(known, sizeof known, "%s", names[i]);
    }
    return PNL_FAIL(error, "unknown %s '%.80s'; choose from %s", what, text, known);
}

bool pnl_parse_switch(const char *text, bool *value, struct pnl_error *error)
{
    static const char *const words[] = {"no", "yes", "off", "on", "false", "true", "0", "1", NULL};
    int index = 0;
    if (!pnl_choose("value", text, words, &index, error))
        return false;
    *value = index % 2;
    return true;
}

void pnl_append(char *buffer, size_t size, const char *format, ...)
{
    const size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);
}

void pnl_append_item(char *buffer, size_t size, const char *format, ...)
{
    if (*buffer)
        pnl_append(buffer, size, ", ");
    const size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);
}
