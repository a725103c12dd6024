#include "scan.h"

#include <math.h>

#include "support/process.h"

size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_name_character(text[length]))
        length++;
    return length;
}

const char *skip_string(const char *quote)
{
    const char *at = quote + 1;
    while (*at && *at != '"' && *at != '\n')
        at += *at == '\\' && at[1] && at[1] != '\n' ? 2 : 1;
    return at + (*at == '"');
}

bool take_line(const char **at, char line[MAX_TEXT_LINE])
{
    if (!**at)
        return false;
    const size_t length = strcspn(*at, "\n"),
                 kept = length < MAX_TEXT_LINE ? length : MAX_TEXT_LINE - 1;
    memcpy(line, *at, kept);
    line[kept] = '\0';
    *at += length + ((*at)[length] == '\n');
    return true;
}

size_t take_numbers(const char **at, const char *separators, double *numbers, size_t room)
{
    size_t count = 0;
    for (const char *next = *at; count < room; *at = next) {
        next = skip_blanks(next);
        next = skip_blanks(next + (count && *next && strchr(separators, *next)));
        if (!pnl_is_digit(*next))
            break;
        double number = 0, scale = 1;
        for (; pnl_is_digit(*next); next++)
            number = number * 10 + (*next - '0');
        if (*next == '.' && pnl_is_digit(next[1]))
            while (pnl_is_digit(*++next)) {
                number = number * 10 + (*next - '0');
                scale *= 10;
            }
        if (pnl_lower(*next) == 'x') /* Hex, or a size. */
            break;
        numbers[count++] = number / scale;
    }
    return count;
}

int64_t rounded(double number)
{
    const double most = 1e15;
    return fabs(number) < most ? llround(number) : (int64_t)most;
}

void text_buffer_add(struct text_buffer *buffer, const char *text, size_t length)
{
    if (!buffer->data || buffer->size + length >= buffer->room) {
        buffer->room = 2 * (buffer->size + length) + 64;
        buffer->data = must_resize(buffer->data, buffer->room, 1);
    }
    memcpy(buffer->data + buffer->size, text, length);
    buffer->size += length;
    buffer->data[buffer->size] = '\0';
}
