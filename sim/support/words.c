#include "words.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

static bool is_listed(const char *text, size_t length, const char *list, char separator,
                      int (*compare)(const char *, const char *, size_t))
{
    while (*list) {
        const char *end = list;
        while (*end && *end != separator)
            end++;
        if ((size_t)(end - list) == length && compare(list, text, length) == 0)
            return true;
        list = *end ? end + 1 : end;
    }
    return false;
}

bool span_is_in(const char *word, size_t length, const char *list)
{
    return length && is_listed(word, length, list, ' ', strncmp);
}

bool word_is_in(const char *word, const char *list)
{
    return span_is_in(word, strlen(word), list);
}

bool phrase_is_in(const char *phrase, size_t length, const char *list)
{
    return is_listed(phrase, length, list, '|', strncasecmp);
}

bool text_mentions(const char *text, const char *list)
{
    for (size_t length; *list; list += length + (list[length] == '|')) {
        length = strcspn(list, "|");
        const char lower = pnl_lower(*list);
        const char initials[] = {lower, (char)(pnl_is_letter(lower) ? lower - 'a' + 'A' : 0), 0};
        for (const char *at = text; (at = strpbrk(at, initials)); at++)
            if (strncasecmp(at, list, length) == 0)
                return true;
    }
    return false;
}

bool is_identifier_char(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c == '_';
}

static bool continues_word(char before, char next)
{
    if (pnl_is_digit(before))
        return pnl_is_digit(next);
    return pnl_is_letter(next) && !(before == pnl_lower(before) && next != pnl_lower(next));
}

bool name_next_word(const char **at, char word[LONGEST_WORD])
{
    const char *c = *at;
    size_t length = 0;
    while (*c && !pnl_is_letter(*c) && !pnl_is_digit(*c))
        c++;
    for (; *c && (!length || continues_word(c[-1], *c)); c++)
        if (length + 1 < LONGEST_WORD)
            word[length++] = pnl_lower(*c);
    word[length] = '\0';
    *at = c;
    return length;
}

bool name_has_word(const char *name, const char *list)
{
    for (char word[LONGEST_WORD]; name_next_word(&name, word);)
        if (word_is_in(word, list))
            return true;
    return false;
}

struct name name_split(const char *text)
{
    struct name name = {0};
    while (name.count < PNL_COUNT(name.words) && name_next_word(&text, name.words[name.count]))
        name.count++;
    return name;
}
