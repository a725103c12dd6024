#include "ini.h"

#include <string.h>

#include "base/text.h"

static void set_rest(struct ini_line *line, const char *from, const char *end)
{
    line->rest = from + strspn(from, " \t");
    line->rest_length = (int)(end - line->rest);
}

struct ini_line ini_split_line(const char *text)
{
    while (*text != '\n' && pnl_is_space(*text))
        text++;
    struct ini_line line = {.kind = INI_INVALID, .length = strcspn(text, "\n")};
    const char *end = text + line.length;
    const char *close = memchr(text, ']', line.length);
    const size_t sign = strcspn(text, "=:\n");

    if (!line.length) {
        line.kind = INI_BLANK;
    } else if (*text == ';' || *text == '#' || pnl_starts_with(text, "//")) {
        line.kind = INI_COMMENT;
        set_rest(&line, text + (*text == '/' ? 2 : 1), end);
    } else if (*text == '[' && close) {
        line.kind = INI_SECTION;
        line.name = text + 1;
        line.name_length = (int)(close - line.name);
    } else if (*text != '[' && sign < line.length && !memchr(text, ';', sign)) {
        line.kind = INI_ENTRY;
        line.name = text;
        line.name_length = (int)pnl_trimmed_length(text, sign);
        set_rest(&line, text + sign + 1, end);
    }
    return line;
}

char *ini_bare_value(char *value, bool is_text, const char **comment)
{
    char *close = *value == '"' || *value == '\'' ? strrchr(value + 1, *value) : NULL;
    const char *rest = close ? pnl_skip_spaces(close + 1) : NULL;
    if (rest && (!*rest || *rest == ';' || *rest == '#')) {
        *comment = rest + (*rest != '\0');
        *close = '\0';
        return value + 1;
    }
    size_t length = 0;
    while (value[length] && !(strchr(";#", value[length]) &&
                              (!is_text || (length && pnl_is_space(value[length - 1])))))
        length++;
    *comment = value + length + (value[length] != '\0');
    value[pnl_trimmed_length(value, length)] = '\0';
    return value;
}
