#include "entries.h"

#include <stdlib.h>
#include <string.h>

#include "panelsim/panelsim.h"
#include "support/ini.h"
#include "support/process.h"
#include "support/text.h"

enum { FORMAT = 1, LARGEST_FILE = 4 << 20, MAX_LINES = 10000 };

/* Each letter stands, after a backslash, for the character at the same place. */
static const char escape_letters[] = "nrt\"\\", escaped_characters[] = "\n\r\t\"\\";

struct entry *entries_find(const struct entries *entries, const char *key)
{
    for (size_t i = 0; i < entries->count; i++)
        if (pnl_same_name(entries->items[i].key, key))
            return &entries->items[i];
    return NULL;
}

static bool unescape(char *text, struct pnl_error *error)
{
    char *out = text;
    for (const char *in = text; *in; out++) {
        const char *letter = *in == '\\' && in[1] ? strchr(escape_letters, in[1]) : NULL;
        if (*in == '"')
            return PNL_FAIL(error, "write a quote inside quotes as \\\", and put a comment that "
                                   "has quotes on a line of its own");
        if (*in != '\\') {
            *out = *in++;
        } else if (letter) {
            *out = escaped_characters[letter - escape_letters];
            in += 2;
        } else if (in[1] == 'x' && pnl_hex_digit(in[2]) >= 0 && pnl_hex_digit(in[3]) >= 0 &&
                   pnl_hex_byte(in + 2)) {
            *out = (char)pnl_hex_byte(in + 2);
            in += 4;
        } else {
            return PNL_FAIL(error, "inside quotes, write a backslash as \\\\");
        }
    }
    *out = '\0';
    return true;
}

struct reader {
    struct pool *pool;
    struct entries *entries;
    struct names comment;
    unsigned number;
};

static bool take_entry(struct reader *r, const struct ini_line *line, struct pnl_error *error)
{
    const char *key = pool_format(r->pool, "%.*s", line->name_length, line->name), *unused = NULL;
    char *whole = pool_format(r->pool, "%.*s", line->rest_length, line->rest);
    char *value = ini_bare_value(whole, true, &unused);
    if (value != whole && *whole == '"' && !unescape(value, error))
        return false;
    const struct entry entry = {key + strspn(key, "-"), value,
                                r->comment.count ? names_joined(r->pool, &r->comment, "\n") : NULL,
                                r->number};
    POOL_APPEND(r->pool, r->entries->items, r->entries->count, entry);
    return true;
}

static bool ends_line(const char *rest)
{
    const enum ini_kind kind = ini_split_line(rest).kind;
    return kind == INI_BLANK || kind == INI_COMMENT;
}

static bool take_line(struct reader *r, const char *text, struct pnl_error *error)
{
    const struct ini_line line = ini_split_line(text);
    bool ok = true;
    if (line.kind == INI_COMMENT) {
        names_add(r->pool, &r->comment, pool_format(r->pool, "%.*s", line.rest_length, line.rest));
        return true;
    }
    if (line.kind == INI_ENTRY)
        ok = take_entry(r, &line, error);
    else if (line.kind == INI_INVALID)
        ok = PNL_FAIL(error, "this is not 'key = value'");
    else if (line.kind == INI_SECTION &&
             !pnl_same_name(pool_format(r->pool, "%.*s", line.name_length, line.name), "run"))
        ok = PNL_FAIL(error, "a run.ini has no section [%.*s], only [run]",
                      line.name_length < 80 ? line.name_length : 80, line.name);
    else if (line.kind == INI_SECTION && !ends_line(line.name + line.name_length + 1))
        ok = PNL_FAIL(error, "[run] needs a line of its own");
    r->comment = (struct names){0};
    return ok;
}

static bool take_format(const char *path, struct entries *entries, struct pnl_error *error)
{
    struct entry *entry = entries_find(entries, KEY_FORMAT);
    int64_t format = 0;
    if (!entry)
        return PNL_FAIL(error, "%s has no line 'format = %d', so it is not a run.ini", path,
                        FORMAT);
    if (!pnl_parse_integer(entry->value, 1, INT32_MAX, &format, error))
        return PNL_FAIL(error, "%s: line %u: format: %s", path, entry->line, error->message);
    if (format > FORMAT)
        return PNL_FAIL(error,
                        "%s: line %u: format %lld needs a newer panelsim; this is %s, which reads "
                        "format %d",
                        path, entry->line, (long long)format, pnl_version(), FORMAT);
    entries->count--;
    memmove(entry, entry + 1, (size_t)(entries->items + entries->count - entry) * sizeof *entry);
    return true;
}

bool entries_read(struct pool *pool, const char *path, struct entries *entries,
                  struct pnl_error *error)
{
    struct reader r = {.pool = pool, .entries = entries};
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_FILE, &bytes, error))
        return false;
    const char *line = pool_keep(pool, text_decode(&bytes));
    free(bytes.data);

    bool ok = true;
    for (; line && r.number++ < MAX_LINES; line = pnl_next_line(line)) {
        struct pnl_error cause;
        if (!take_line(&r, line, &cause) && ok)
            ok = PNL_FAIL(error, "%s: line %u: %s", path, r.number, cause.message);
    }
    if (line)
        ok = PNL_FAIL(error, "%s is past the limit of %d lines", path, MAX_LINES);
    if (take_format(path, entries, error))
        return ok;
    entries->count = 0;
    return false;
}

/* Whether text_decode() leaves the characters beyond ASCII as they are. */
static bool survives_decoding(const char *value)
{
    char *printable = text_printable(value);
    char *decoded = text_decode(&(struct bytes){(uint8_t *)printable, strlen(printable)});
    bool same = strcmp(printable, decoded) == 0;
    for (size_t i = 0; same && value[i]; i++)
        same = (uint8_t)value[i] < 0x80 || value[i] == printable[i];
    free(decoded);
    free(printable);
    return same;
}

static bool is_control(char c)
{
    return (uint8_t)c < ' ' || c == 0x7f;
}

static bool needs_quotes(const char *value)
{
    const size_t length = strlen(value);
    for (size_t i = 0; i < length; i++)
        if (is_control(value[i]) || strchr(";#", value[i]))
            return true;
    return !length || strchr(" \"'", *value) || value[length - 1] == ' ';
}

static void write_value(FILE *file, const char *value)
{
    const bool is_plain_text = survives_decoding(value);
    if (is_plain_text && !needs_quotes(value)) {
        fputs(value, file);
        return;
    }
    putc('"', file);
    for (const char *c = value; *c; c++) {
        const char *special = strchr(escaped_characters, *c);
        if (special)
            fprintf(file, "\\%c", escape_letters[special - escaped_characters]);
        else if (is_control(*c) || (!is_plain_text && (uint8_t)*c >= 0x80))
            fprintf(file, "\\x%02x", (uint8_t)*c);
        else
            putc(*c, file);
    }
    putc('"', file);
}

static void write_comment(FILE *file, const char *comment)
{
    for (const char *line = comment; line; line = pnl_next_line(line)) {
        char *text = must_format("%.*s", (int)strcspn(line, "\n"), line);
        char *printable = text_printable(text);
        fprintf(file, *printable ? "# %s\n" : "#%s\n", printable);
        free(printable);
        free(text);
    }
}

void entries_write(FILE *file, const struct entries *entries)
{
    fprintf(file,
            "# A run of panelsim %s, which --config repeats. Correct it, and copy it into your\n"
            "# project to keep it. Paths are relative to the folder that the run started in.\n"
            "[run]\n%s = %d\n",
            pnl_version(), KEY_FORMAT, FORMAT);
    for (size_t i = 0; i < entries->count; i++) {
        const struct entry *entry = &entries->items[i];
        if (entry->comment || (i && entry[-1].comment))
            putc('\n', file);
        write_comment(file, entry->comment);
        fprintf(file, "%s = ", entry->key);
        write_value(file, entry->value);
        putc('\n', file);
    }
}
