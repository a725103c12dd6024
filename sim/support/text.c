#include "text.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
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

/* The length of the UTF-8 character at `text`, or 0 if it is none. */
static size_t character_length(const uint8_t *text)
{
    const size_t length = *text < 0x80   ? 1
                          : *text < 0xc2 ? 0
                          : *text < 0xe0 ? 2
                          : *text < 0xf0 ? 3
                          : *text < 0xf5 ? 4
                                         : 0;
    uint32_t point = *text & (0xffU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        point = point << 6 | (text[i] & 0x3f);
    }
    const bool overlong = (length == 3 && point < 0x800) || (length == 4 && point < 0x10000);
    const bool unused = (point >= 0xd800 && point < 0xe000) || point == 0xfffe || point == 0xffff ||
                        point > 0x10ffff;
    return overlong || unused ? 0 : length;
}

static const char *encoding_of(const struct bytes *bytes)
{
    const uint8_t *data = bytes->data;
    const size_t sample = bytes->size < 1024 ? bytes->size : 1024;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += !data[i];
    if (sample >= 4 && memcmp(data, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (sample >= 4 && memcmp(data, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (sample >= 2 &&
        (memcmp(data, "\xff\xfe", 2) == 0 || (zeros[1] > sample / 3 && zeros[0] < sample / 16)))
        return "UTF-16LE";
    if (sample >= 2 &&
        (memcmp(data, "\xfe\xff", 2) == 0 || (zeros[0] > sample / 3 && zeros[1] < sample / 16)))
        return "UTF-16BE";
    for (size_t at = 0; at < bytes->size; at += character_length(data + at))
        if (!character_length(data + at))
            return "WINDOWS-1252";
    return "UTF-8";
}

/* What cannot be converted is dropped. Returns the length. */
static size_t convert(const struct bytes *bytes, char *text, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", encoding_of(bytes));
    if ((intptr_t)converter == -1) {
        memcpy(text, bytes->data, bytes->size);
        return bytes->size;
    }
    char *in = (char *)bytes->data, *out = text;
    for (size_t left = bytes->size;
         iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ; left--)
        in++;
    iconv_close(converter);
    return (size_t)(out - text);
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
    char *text = must_allocate(3 * bytes->size + 4, 1), *out = text;
    const char *end = text + convert(bytes, text, 3 * bytes->size);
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
    for (uint8_t *c = (uint8_t *)copy; *c; c += character_length(c))
        if (*c < ' ' || *c == 0x7f || !character_length(c) || (*c == 0xc2 && c[1] < 0xa0))
            *c = *c == '\n' || *c == '\t' ? ' ' : '?';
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
