#include "paste.h"

#include <stdlib.h>

#include "scan.h"

#define DIGITS "0123456789"

static size_t line_size(const char *line)
{
    const size_t length = strcspn(line, "\n");
    return length + (line[length] == '\n');
}

static bool is_blank(const char *line)
{
    return strchr("\n", *skip_blanks(line));
}

/* Removes from each line as many leading bytes as `prefix` returns, but keeps the newline. */
static void cut_prefixes(char *text, size_t (*prefix)(const char *line, void *state), void *state)
{
    char *out = text;
    const char *line = text;
    for (size_t size; *line; line += size) {
        const size_t length = strcspn(line, "\n"), wanted = prefix(line, state),
                     cut = wanted < length ? wanted : length;
        size = line_size(line);
        memmove(out, line + cut, size - cut);
        out += size - cut;
    }
    *out = '\0';
}

/* The length of an ANSI escape sequence. ESC may appear as "^[", U+241B or U+FFFD. */
static size_t escape_length(const char *text)
{
    const size_t lead = *text == '\x1b'                         ? 1
                        : pnl_starts_with(text, "^[")           ? 2
                        : pnl_starts_with(text, "\xe2\x90\x9b") ? 3
                        : pnl_starts_with(text, "\xef\xbf\xbd") ? 3
                                                                : 0;
    if (lead && text[lead] == '[') {
        const size_t size = lead + 1 + strspn(text + lead + 1, DIGITS ";:?");
        return pnl_is_letter(text[size]) ? size + 1 : 0;
    }
    if (lead == 1 && text[1] == ']') { /* A window's title or a link. */
        const size_t size = 2 + strcspn(text + 2, "\a\x1b\n");
        return size + (text[size] == '\a');
    }
    if (lead == 1)
        return text[1] == '(' && text[2] ? 3 : text[1] && strchr("\\=>", text[1]) ? 2 : 1;
    return 0;
}

static void strip_escapes(char *text)
{
    char *out = text;
    const char *in = text;
    while (*in) {
        const size_t length = escape_length(in);
        if (length)
            in += length;
        else
            *out++ = *in++;
    }
    *out = '\0';
}

static size_t quote_prefix(const char *line, void *unused)
{
    const char *at = line;
    (void)unused;
    for (;;) {
        const char *mark = at + strspn(at, " ");
        const size_t size = *mark == '>' ? 1 : pnl_starts_with(mark, "&gt;") ? 4 : 0;
        /* A devicetree's value may close at the start of a line. */
        if (!size || (mark[size] && strchr(";,", mark[size]) && is_blank(mark + size + 1)))
            return (size_t)(at - line) + (at > line && *at == ' ');
        at = mark + size;
    }
}

static size_t fence_prefix(const char *line, void *unused)
{
    (void)unused;
    const char *mark = skip_blanks(line), *after = mark + strspn(mark, "`~");
    return after >= mark + 3 && is_blank(after + name_length(after)) ? SIZE_MAX : 0;
}

/* Reads a line number as `cat -n`, `grep -n`, editors and compilers print it. Returns its length,
 * or 0. */
static size_t read_line_number(const char *line, unsigned long *number, bool *marked)
{
    const char *at = skip_blanks(line);
    const size_t file = strcspn(at, ": \t\n");
    if (at[file] == ':' && memchr(at, '.', file) && !pnl_is_digit(*at))
        at += file + 1;
    const size_t digits = strspn(at, DIGITS);
    if (!digits || digits > 7)
        return 0;
    *number = strtoul(at, NULL, 10);
    at += digits;
    const char *mark = at + strspn(at, " ");
    const size_t mark_size = pnl_starts_with(mark, "\xe2\x94\x82")   ? 3
                             : pnl_starts_with(mark, "\xe2\x86\x92") ? 3
                             : *mark == '|'                          ? 1
                                                                     : 0;
    *marked = *at == ':';
    if (*mark == '=') /* A key that is a number. */
        return 0;
    if (mark_size)
        at = mark + mark_size;
    else if (*at && strchr(":.)-", *at) && (*at == ':' || !pnl_is_digit(at[1])))
        at++;
    else if (*at && !pnl_is_space(*at))
        return 0;
    return (size_t)(at - line) + (*at == ' ' || *at == '\t');
}

static size_t number_prefix(const char *line, void *unused)
{
    unsigned long number = 0;
    bool marked = false;
    (void)unused;
    return read_line_number(line, &number, &marked);
}

/* True if most lines count up: by one, or by any step in grep's format. */
static bool is_numbered(const char *text)
{
    size_t lines = 0, numbered = 0, counting = 0;
    unsigned long last = 0, number = 0;
    for (const char *line = text; *line; line += line_size(line)) {
        bool marked = false;
        lines += !is_blank(line);
        if (!read_line_number(line, &number, &marked))
            continue;
        counting += numbered++ && (number == last + 1 || (marked && number > last));
        last = number;
    }
    if (numbered == 1 && lines == 1) /* On a single line, only `cat -n` is unambiguous. */
        return *text == ' ' && skip_blanks(text)[strspn(skip_blanks(text), DIGITS)] == '\t';
    return counting && 2 * numbered > lines && 4 * counting >= 3 * (numbered - 1);
}

struct diff {
    size_t indent;
    bool has_hunks, in_hunk;
};

static bool is_changed_line(const char *line)
{
    const size_t length = strcspn(line, "\n");
    if ((*line != '+' && *line != '-') || line[1] == *line || line[1] == '-' || line[1] == '=')
        return false;
    /* A dash also starts an item of a list. */
    return *line == '+' || memchr(line, ';', length) ||
           (line[1] != ' ' && memchr(line, '=', length));
}

static bool is_diff(const char *text, struct diff *diff)
{
    bool changed = false;
    *diff = (struct diff){.indent = SIZE_MAX};
    for (const char *line = text; *line; line += line_size(line)) {
        const size_t indent = strspn(line, " \t");
        if (pnl_starts_with(line + indent, "@@")) {
            *diff = (struct diff){indent, true, false};
            return true;
        }
        if (is_blank(line) || indent > diff->indent)
            continue;
        changed = (changed && indent == diff->indent) || is_changed_line(line + indent);
        diff->indent = indent;
    }
    return changed;
}

static size_t diff_prefix(const char *line, void *state)
{
    struct diff *diff = state;
    if (strspn(line, " \t") < diff->indent)
        return 0;
    line += diff->indent;
    if (pnl_starts_with(line, "@@") || pnl_starts_with(line, "diff ")) {
        diff->in_hunk = *line == '@';
        return SIZE_MAX;
    }
    if ((diff->has_hunks && !diff->in_hunk) || *line == '-' || pnl_starts_with(line, "+++ ") ||
        pnl_starts_with(line, "\\ No newline"))
        return SIZE_MAX;
    return diff->indent + (*line == '+' || *line == ' ');
}

void paste_strip_decoration(char *text)
{
    struct diff diff;
    strip_escapes(text);
    cut_prefixes(text, quote_prefix, NULL);
    cut_prefixes(text, fence_prefix, NULL);
    if (is_numbered(text)) {
        cut_prefixes(text, number_prefix, NULL);
        cut_prefixes(text, quote_prefix, NULL);
    }
    if (is_diff(text, &diff))
        cut_prefixes(text, diff_prefix, &diff);
}

void paste_to_ascii(char *text)
{
    static const char *const plain[][2] = {
        {"&lt;", "<"},         {"&gt;", ">"},         {"&quot;", "\""},       {"&#34;", "\""},
        {"&#39;", "'"},        {"&amp;", "&"},        {"&nbsp;", " "},        {"`", " "},
        {"\xe2\x80\x98", "'"}, {"\xe2\x80\x99", "'"}, {"\xe2\x80\x9e", "\""}, {"\xc2\xab", "\""},
        {"\xc2\xbb", "\""},    {"\xe2\x80\x94", "-"}, {"\xe2\x80\x90", "-"},  {"\xe2\x80\x91", "-"},
        {"\xe2\x94\x82", "|"}, {"\xe2\x94\x83", "|"}, {"\xe2\x95\x91", "|"},  {"\xc3\x97", "x"},
        {"\xc2\xb5", "u"},     {"\xce\xbc", "u"}};
    char *out = text;
    bool quoted = false;
    for (const char *in = text; *in;) {
        const uint8_t *u = (const uint8_t *)in;
        size_t i = *in == '&' || *in == '`' || *u > 0x7f ? 0 : PNL_COUNT(plain);
        while (i < PNL_COUNT(plain) && !pnl_starts_with(in, plain[i][0]))
            i++;
        if (i < PNL_COUNT(plain)) {
            *out++ = *plain[i][1];
            in += strlen(plain[i][0]);
        } else if (u[0] == 0xef && ((u[1] == 0xbc && u[2] > 0x80) ||
                                    (u[1] == 0xbd && u[2] >= 0x80 && u[2] < 0x9f))) {
            *out++ = (char)(u[2] - (u[1] == 0xbc ? 0x60 : 0x20)); /* Full-width ASCII. */
            in += 3;
        } else if (!quoted && (u[0] == 0xc2 || u[0] == 0xc3) && u[1]) {
            /* Bars and no-break spaces from DOS and Mac code pages decode to these. */
            *out++ = u[0] == 0xc2 && (u[1] == 0xb3 || u[1] == 0xba) ? '|' : ' ';
            in += 2;
        } else {
            *out++ = *in++;
        }
        quoted = out[-1] != '\n' && quoted != (out[-1] == '"');
    }
    *out = '\0';
}
