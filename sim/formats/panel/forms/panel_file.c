/* panel_file.c: reads our own INI format. An INI library would drop the comments that give a
 * value's origin, and the empty sections that get a note. */
#include <stdlib.h>

#include "builder/builder.h"
#include "forms.h"
#include "support/process.h"

enum { MAX_LINE = 8190, MAX_SECTION = 120, MAX_KEYS = 20000 };

struct reader {
    const char *line;
    size_t length;
    unsigned number, section_number;
    char section[MAX_SECTION + 1];
    bool section_is_empty;
    struct candidate *candidate;
};

static bool is_panel_file(const char *text)
{
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line = pnl_skip_spaces(line);
        const char *word = line + (*line == '[');
        word += strspn(word, " \t");
        const char *after = word + (pnl_starts_with(word, "panel")  ? 5
                                    : pnl_starts_with(word, "mode") ? 4
                                                                    : 0);
        if (*line == '[' && after > word && *after && strchr("] \t:", *after))
            return true;
    }
    return false;
}

static void end_section(struct reader *r)
{
    const char *kind = skip_blanks(r->section);
    if (r->section_is_empty &&
        !phrase_is_in(kind, strcspn(kind, " \t"), "panel|limits|supply|backlight|edid|dpcd"))
        candidate_note(r->candidate, PNL_CODE_SECTION_EMPTY,
                       "The section [%s] in line %u has no keys, and is left out.", r->section,
                       r->section_number);
}

static bool begin_section(struct reader *r)
{
    const char *close = *r->line == '[' ? memchr(r->line, ']', r->length) : NULL;
    if (!close)
        return false;
    end_section(r);
    snprintf(r->section, sizeof r->section, "%.*s", (int)(close - r->line - 1), r->line + 1);
    r->section_is_empty = true;
    r->section_number = r->number;
    return true;
}

/* Strips quotes and the comment from a value, and points `comment` at the comment's text. '#' and
 * ';' start a comment except inside quotes or, in free text, inside a word. */
static char *bare_value(const char *key, char *value, const char **comment)
{
    char *close = *value == '"' || *value == '\'' ? strrchr(value + 1, *value) : NULL;
    const char *rest = close ? pnl_skip_spaces(close + 1) : NULL;
    if (rest && (!*rest || *rest == ';' || *rest == '#')) {
        *comment = rest + (*rest != '\0');
        *close = '\0';
        return value + 1;
    }
    const bool is_text =
        pnl_same_name(key, "text") || pnl_same_name(key, "name") || pnl_same_name(key, "full_name");
    size_t length = 0;
    while (value[length] && !(strchr(";#", value[length]) &&
                              (!is_text || (length && pnl_is_space(value[length - 1])))))
        length++;
    *comment = value + length + (value[length] != '\0');
    value[pnl_trimmed_length(value, length)] = '\0';
    return value;
}

/* False if the line has no '=' or ':' before its comment. */
static bool take_entry(struct reader *r)
{
    const size_t sign = strcspn(r->line, "=:\n");
    const char *comment = "";
    if (sign >= r->length || *r->line == '[' || memchr(r->line, ';', sign))
        return false;
    const size_t key_length = pnl_trimmed_length(r->line, sign);
    const char *start = skip_blanks(r->line + sign + 1);
    char *key = must_format("%.*s", (int)key_length, r->line);
    char *whole_value = must_format("%.*s", (int)(r->line + r->length - start), start);
    const char *bare = bare_value(key, whole_value, &comment);
    if (r->candidate->key_count == MAX_KEYS)
        candidate_fail(r->candidate, "line %u: the file is past the limit of %d keys", r->number,
                       MAX_KEYS);
    else
        candidate_add_line(r->candidate, r->section, key, bare, pnl_origin_in_comment(comment),
                           r->number);
    r->section_is_empty = false;
    free(whole_value);
    free(key);
    return true;
}

static void read_line(struct reader *r, const char *line)
{
    while (*line != '\n' && pnl_is_space(*line))
        line++;
    r->line = line;
    r->length = strcspn(line, "\n");
    r->number++;
    if (!r->length || *line == ';' || *line == '#' || pnl_starts_with(line, "//") ||
        begin_section(r))
        return;
    if (r->length > MAX_LINE)
        candidate_fail(r->candidate, "line %u: the line is past the limit of %d bytes", r->number,
                       MAX_LINE);
    else if (!take_entry(r))
        candidate_fail(r->candidate, "line %u: this is neither '[section]' nor 'key = value'",
                       r->number);
}

void read_panel_file(const struct panel_input *input, struct candidates *candidates)
{
    if (!is_panel_file(input->stripped))
        return;
    struct reader r = {.candidate = candidates_add(candidates, RANK_IN_USE, "the panel file")};
    for (const char *line = input->stripped; line && !candidate_failed(r.candidate);
         line = pnl_next_line(line))
        read_line(&r, line);
    end_section(&r);
}
