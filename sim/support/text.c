#include "text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/utf8.h>

#include "base/text.h"
#include "decoder.h"
#include "inputs.h"
#include "process.h"

bool bytes_read(const char *path, size_t limit, struct bytes *bytes, struct pnl_error *error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!file)
        return PNL_FAIL(error, "cannot read %s: %s", path, strerror(errno));
    inputs_note(fileno(file), path);
    *bytes = (struct bytes){0};
    for (size_t room = 0; bytes->size == room && room <= limit;) {
        room = 4 * room + 4096 < limit ? 4 * room + 4096 : limit + 1;
        bytes->data = must_resize(bytes->data, room + 1, 1);
        bytes->size += fread(bytes->data + bytes->size, 1, room - bytes->size, file);
        bytes->data[bytes->size] = '\0';
    }
    const int failure = ferror(file) ? errno : 0;
    if (file != stdin)
        fclose(file);
    if (!failure && bytes->size <= limit)
        return true;
    free(bytes->data);
    *bytes = (struct bytes){0};
    if (failure)
        return PNL_FAIL(error, "cannot read %s: %s", path, strerror(failure));
    return PNL_FAIL(error, "%s is past the limit of %zu MiB for such a file", path, limit >> 20);
}

char *text_decode(const struct bytes *bytes)
{
    /* What word processors and web pages put in place of plain characters. */
    static const char *const plain[][2] = {
        {"\r\n", "\n"},         {"\r", "\n"},           {"\x1a", ""},
        {"\xef\xbb\xbf", ""},   {"\xe2\x80\x8b", ""},   {"\xc2\xa0", " "},
        {"\xe2\x80\xaf", " "},  {"\xe2\x80\x89", " "},  {"\xe3\x80\x80", " "},
        {"\xe2\x80\x9c", "\""}, {"\xe2\x80\x9d", "\""}, {"\xe2\x80\x93", "-"},
        {"\xe2\x88\x92", "-"},  {"\xe2\x80\xa6", ".."},
    };
    char *text = must_allocate(DECODER_GROWTH * bytes->size + 5, 1);
    char *out = memcpy(text, bytes->data, bytes->size);
    struct decoder *decoder = decoder_open(text, bytes->size);
    char *end = text + decoder_convert(decoder, text, bytes->size);
    decoder_close(decoder);
    *end = '\0';
    for (const char *in = text; in < end;) {
        size_t i = *in >= ' ' && *in <= '~' ? PNL_COUNT(plain) : 0;
        while (i < PNL_COUNT(plain) && strncmp(in, plain[i][0], strlen(plain[i][0])) != 0)
            i++;
        if (i < PNL_COUNT(plain)) {
            in += strlen(plain[i][0]);
            out = (char *)memcpy(out, plain[i][1], strlen(plain[i][1])) + strlen(plain[i][1]);
        } else if (*in++) {
            *out++ = in[-1];
        }
    }
    *out = '\0';
    return text;
}

char *text_printable(const char *text)
{
    char *copy = must_format("%s", text);
    const int32_t length = (int32_t)strlen(copy);
    for (int32_t next = 0; next < length;) {
        const int32_t at = next;
        UChar32 c = 0;
        U8_NEXT((const uint8_t *)text, next, length, c);
        /* Invalid UTF-8 gives a negative `c`. XML forbids U+FFFE and U+FFFF. */
        if (c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0xfffe || c == 0xffff)
            memset(copy + at, c == '\n' || c == '\t' ? ' ' : '?', (size_t)(next - at));
    }
    return copy;
}

void text_put_markup(FILE *file, const char *text)
{
    char *printable = text_printable(text);
    for (const char *c = printable; *c; c++)
        if (strchr("<>&\"'", *c))
            fprintf(file, "&#%d;", *c);
        else
            putc(*c, file);
    free(printable);
}

void text_put_between(FILE *file, const char *before, const char *text, const char *after)
{
    fputs(before, file);
    text_put_markup(file, text);
    fputs(after, file);
}

void text_print_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = must_vformat(format, arguments);
    va_end(arguments);

    char *printable = text_printable(message);
    fflush(stdout);
    fprintf(stderr, "panelsim: %s\n", printable);
    free(printable);
    free(message);
}

char *text_identifier(const char *text, const char *allowed)
{
    char *copy = must_format("%s", *text ? text : "_");
    for (char *c = copy; *c; c++)
        if (!pnl_is_letter(*c) && !pnl_is_digit(*c) && (c == copy || !strchr(allowed, *c)))
            *c = '_';
    return copy;
}

char *text_shell_word(const char *text)
{
    bool plain = *text;
    for (const char *c = text; *c; c++)
        plain &= pnl_is_letter(*c) || pnl_is_digit(*c) || strchr("_-+=/.,:@", *c);
    if (plain)
        return must_format("%s", text);
    char *word = must_allocate(4 * strlen(text) + 3, 1), *out = word;
    *out++ = '\'';
    for (; *text; text++)
        if (*text == '\'')
            out = stpcpy(out, "'\\''");
        else
            *out++ = *text;
    *out = '\'';
    return word;
}
